//! `tlaps-rs bench`: proves modules one at a time, and says where the time and memory go.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use serde::Serialize;
use tlaps_engine::pool::{cpu_time, ended_workers_cpu_time, peak_memory};
use tlaps_engine::run::{Event, JSON_VERSION, Run, Settings};

use crate::arguments::{Common, Format};
use crate::exit::Exit;
use crate::{inputs, terminal};

const PHASES: [&str; 9] =
    ["parse", "resolve", "outline", "build", "submit", "prover", "solver", "workers", "other"];
const SOLVER: usize = 6;

#[derive(Args)]
pub struct Arguments {
    /// Files, or folders to search for .tla files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Use the cache, which is otherwise left alone
    #[arg(long, conflicts_with = "no_cache")]
    warm: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Default)]
struct Measurement {
    obligations: usize,
    proved: usize,
    illegal_modules: usize,
    elapsed: Duration,
    /// CPU time, in the order of [`PHASES`].
    phases: [Duration; PHASES.len()],
    worker_memory: u64,
}

#[derive(Serialize)]
struct Figures {
    name: String,
    obligations: usize,
    proved: usize,
    illegal_modules: usize,
    seconds: f64,
    obligations_per_second: f64,
    solver_share: f64,
    cpu_seconds: serde_json::Map<String, serde_json::Value>,
    /// Summed over the workers.
    worker_megabytes: u64,
}

impl Arguments {
    pub fn run(mut self) -> Exit {
        self.common.no_cache = !self.warm;
        let is_human = self.format == Format::Human;
        if is_human {
            terminal::print("obligations   proved  seconds  per second  solver  module\n");
        }
        let (mut modules, mut total) = (Vec::new(), Measurement::default());
        for file in inputs::files(&self.paths) {
            let measurement = self.measure(&file);
            total.add(&measurement);
            let figures = measurement.figures(file.display().to_string());
            if is_human {
                terminal::print(&figures.row());
            }
            modules.push(figures);
        }
        let (figures, own_megabytes) = (total.figures("total".into()), peak_memory() >> 20);
        let peak = own_megabytes + figures.worker_megabytes;
        if is_human {
            let memory =
                format!("{peak} MB over all processes, {own_megabytes} MB outside the workers");
            terminal::print(&format!(
                "{}\n{}\nPeak memory: {memory}\n",
                figures.row(),
                total.phase_table()
            ));
        } else {
            terminal::print_json(&serde_json::json!({
                "version": JSON_VERSION, "modules": modules, "total": figures, "peak_megabytes": peak,
            }));
        }
        match total.illegal_modules {
            _ if modules.is_empty() => Exit::NothingSelected,
            0 => Exit::Success,
            _ => Exit::Illegal,
        }
    }

    /// With a database and workers of its own, as a run of `prove` would have.
    fn measure(&self, file: &Path) -> Measurement {
        let (started, own_before, workers_before) =
            (Instant::now(), cpu_time(), ended_workers_cpu_time());
        let (database, prover) = (self.common.database(), self.common.prover());
        prover.warm_up();
        let (_, parse) = timed(|| database.parse(file));
        let (analysis, resolve) = timed(|| database.analyse(file));
        let settings = Settings { options: self.common.options(), ..Settings::default() };
        let mut run = Run::plan(&[analysis], &prover, &settings);
        while run.advance() != Event::Done {}
        let (report, usage) = (run.finish(), prover.pool().usage());
        drop(prover);
        let timings = report.timings;
        let own = parse + resolve + timings.outlining + timings.building + timings.submitting;
        Measurement {
            obligations: report.summary.total() - report.summary.omitted,
            proved: report.summary.proved,
            illegal_modules: report.has_errors().into(),
            elapsed: started.elapsed(),
            phases: [
                parse,
                resolve,
                timings.outlining,
                timings.building,
                timings.submitting,
                timings.proving.saturating_sub(usage.solver_time),
                usage.solver_time,
                (ended_workers_cpu_time() - workers_before).saturating_sub(timings.proving),
                (cpu_time() - own_before).saturating_sub(own),
            ],
            worker_memory: usage.peak_memory,
        }
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let before = cpu_time();
    (work(), cpu_time() - before)
}

impl Measurement {
    fn add(&mut self, other: &Measurement) {
        self.obligations += other.obligations;
        self.proved += other.proved;
        self.illegal_modules += other.illegal_modules;
        self.elapsed += other.elapsed;
        self.phases.iter_mut().zip(other.phases).for_each(|(sum, time)| *sum += time);
        self.worker_memory = self.worker_memory.max(other.worker_memory);
    }

    fn share(&self, time: Duration) -> f64 {
        time.div_duration_f64(self.phases.iter().sum::<Duration>().max(Duration::from_nanos(1)))
    }

    fn figures(&self, name: String) -> Figures {
        let seconds = self.elapsed.as_secs_f64();
        let phases = PHASES.iter().zip(self.phases);
        Figures {
            name,
            obligations: self.obligations,
            proved: self.proved,
            illegal_modules: self.illegal_modules,
            seconds,
            obligations_per_second: self.obligations as f64 / seconds.max(f64::EPSILON),
            solver_share: self.share(self.phases[SOLVER]),
            cpu_seconds: phases
                .map(|(it, time)| (it.to_string(), time.as_secs_f64().into()))
                .collect(),
            worker_megabytes: self.worker_memory >> 20,
        }
    }

    fn phase_table(&self) -> String {
        let rows = PHASES.iter().zip(self.phases).map(|(name, time)| {
            format!("{name:<8} {:>11.3} {:>5.1}%\n", time.as_secs_f64(), 100.0 * self.share(time))
        });
        format!("phase    CPU seconds  share\n{}", rows.collect::<String>())
    }
}

impl Figures {
    fn row(&self) -> String {
        let Figures { obligations, proved, seconds, obligations_per_second: rate, .. } = self;
        let (share, name) = (100.0 * self.solver_share, terminal::printable(&self.name));
        let note = if self.illegal_modules > 0 { " (has errors)" } else { "" };
        format!(
            "{obligations:>11} {proved:>8} {seconds:>8.2} {rate:>11.0} {share:>6.0}%  {name}{note}\n"
        )
    }
}
