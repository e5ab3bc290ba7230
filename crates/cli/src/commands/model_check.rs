//! `tlaps-rs model-check`: explores a finite instance, as TLC does.

use std::fs;
use std::num::{NonZeroU32, NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueHint};
use serde_json::json;
use tlaps_checker::{Config, Model, Options, Report, Setup, SetupError, Simulation, Stop, Verdict};
use tlaps_engine::run::JSON_VERSION;
use tlaps_semantics::{Analysis, Database, SearchPath};

use super::check::legal;
use super::induct::trace_file;
use crate::arguments::Format;
use crate::configuration::{ConfigFile, embedded};
use crate::exit::Exit;
use crate::render::exploration::{self, Status};
use crate::{interrupt, terminal};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    file: PathBuf,

    /// TLC's configuration [default: the .cfg beside the module, or else small constants]
    #[arg(long, value_name = "FILE.cfg", value_hint = ValueHint::FilePath)]
    config: Option<PathBuf>,

    /// The specification, in place of the configuration's
    #[arg(long = "spec", value_name = "NAME")]
    specification: Option<String>,

    /// Also check this invariant (repeatable)
    #[arg(long = "inv", value_name = "NAME")]
    invariants: Vec<String>,

    /// Also check this temporal property (repeatable)
    #[arg(long = "property", value_name = "NAME")]
    properties: Vec<String>,

    /// Report a state that has no successor [default: yes with a configuration, no without]
    #[arg(long, value_name = "true|false", require_equals = true, num_args = 0..=1, default_missing_value = "true")]
    deadlock: Option<bool>,

    /// Follow this many random behaviours, instead of exploring every state
    #[arg(long, value_name = "N", require_equals = true, num_args = 0..=1, default_missing_value = "10000")]
    simulate: Option<NonZeroU64>,

    /// The most states in a simulated behaviour
    #[arg(long, value_name = "N", default_value = "100", requires = "simulate")]
    depth: NonZeroU32,

    /// Decides what a simulation and RandomElement pick
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Show how often each action is taken
    #[arg(long)]
    coverage: bool,

    /// Write the counterexample in the Informal Trace Format
    #[arg(long, value_name = "FILE.json", value_parser = trace_file)]
    trace: Option<PathBuf>,

    /// Write the state graph for Graphviz, if it has at most 10000 states
    #[arg(long, value_name = "FILE.dot", value_parser = trace_file, conflicts_with = "simulate")]
    graph: Option<PathBuf>,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Also look for modules in this folder, jar or zip archive (repeatable)
    #[arg(short = 'I', value_name = "DIR_OR_JAR", value_hint = ValueHint::AnyPath)]
    include: Vec<PathBuf>,

    /// How many threads to run [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// Stop when the search needs this many megabytes [default: half of the machine's]
    #[arg(long, value_name = "MB")]
    memory_limit: Option<NonZeroU32>,

    #[command(flatten)]
    _for_the_prover: ProverFlags,
}

/// Flags that all commands take, and that mean nothing here.
#[derive(Args)]
struct ProverFlags {
    #[arg(long, hide = true)]
    stretch: Option<f64>,
    #[arg(long, hide = true)]
    no_cache: bool,
    #[arg(long, hide = true)]
    retry: bool,
    #[arg(long, hide = true)]
    cache_dir: Option<PathBuf>,
}

const LARGEST_GRAPH: usize = 10_000;
/// With no configuration nothing bounds the states, so each instance gets only this many.
const MOST_STATES_UNCONFIGURED: u64 = 1_000_000;
/// Where the system does not say how much memory there is.
const USUAL_MEMORY: usize = 8 << 30;
const MOST_THREADS: usize = 256;

impl Arguments {
    pub fn run(self) -> Exit {
        let analysis = Database::new(SearchPath::new(&self.include)).analyse(&self.file);
        let analysis = match legal(analysis, self.format) {
            Ok(analysis) => analysis,
            Err(exit) => return exit,
        };
        interrupt::catch(Exit::Interrupted as u8);
        let mut status = Status::new(self.format);
        let beside = Some(self.file.with_extension("cfg")).filter(|path| path.exists());
        let inside = embedded(analysis.source.text()).map(|_| self.file.clone());
        let reports = match self.config.clone().or(beside).or(inside) {
            Some(path) => self.configured(&analysis, &path, &mut status),
            None => self
                .unconfigured(&analysis, &mut status)
                .map_err(|error| format!("{}: {error}", self.file.display())),
        };
        let printed = status.finish();
        match reports {
            Ok(reports) => self.present(&analysis, &reports, &printed),
            Err(message) => {
                terminal::complain(&message);
                if self.format == Format::Json {
                    terminal::print_json(&json!({
                        "version": JSON_VERSION, "verdict": Verdict::Error.name(), "error": message,
                    }));
                }
                Exit::Illegal
            }
        }
    }

    /// The configuration with what the flags add to it.
    fn amended(&self, mut config: Config) -> Config {
        if self.specification.is_some() {
            (config.specification, config.init, config.next) =
                (self.specification.clone(), None, None);
        }
        config.invariants.extend_from_slice(&self.invariants);
        config.properties.extend_from_slice(&self.properties);
        Config { checks_deadlock: self.deadlock.or(config.checks_deadlock), ..config }
    }

    fn configured(
        &self,
        analysis: &Analysis,
        path: &Path,
        status: &mut Status,
    ) -> Result<Vec<Report>, String> {
        let file = ConfigFile::read(path)?;
        let setup = Setup::configured(analysis, &self.amended(file.config.clone()));
        let report = setup.and_then(|setup| self.explore(&setup, u64::MAX, status));
        report
            .map(|it| vec![it])
            .map_err(|error| format!("{}: {error}", file.place_of(error.word.as_deref())))
    }

    /// A report for each small instance, up to the first that is broken.
    fn unconfigured(
        &self,
        analysis: &Analysis,
        status: &mut Status,
    ) -> Result<Vec<Report>, SetupError> {
        let setup = Setup::guessed(analysis, self.amended(Config::default()))?;
        let (module, mut reports) = (analysis.module.as_ref().expect("it is legal"), Vec::new());
        for instance in setup.small(module, &[]) {
            let report = self.explore(&instance, MOST_STATES_UNCONFIGURED, status)?;
            if reports.push_mut(report).verdict.is_finding() || interrupt::is_requested() {
                break;
            }
        }
        let message =
            "no small values of the constants satisfy the ASSUMEs; give some in a .cfg file";
        if reports.is_empty() {
            Err(SetupError { message: message.into(), word: None })
        } else {
            Ok(reports)
        }
    }

    fn explore(
        &self,
        setup: &Setup,
        most_states: u64,
        status: &mut Status,
    ) -> Result<Report, SetupError> {
        let model = interrupt::abruptly(|| Model::new(setup))?;
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        let options = Options {
            threads: threads.map_or(1, NonZeroUsize::get).min(MOST_THREADS),
            memory_limit: self
                .memory_limit
                .map_or_else(|| installed_memory() / 2, |it| (it.get() as usize) << 20),
            most_states,
            seed: self.seed,
            graph_limit: self.graph.as_ref().map(|_| LARGEST_GRAPH),
            may_write: true,
            cancel: Some(Arc::new(interrupt::is_requested)),
            ..Options::default()
        };
        Ok(match self.simulate {
            Some(count) => {
                let simulation =
                    Simulation { behaviours: count.get(), depth: self.depth.get() as usize };
                model.simulate(simulation, &options, status)
            }
            None => model.check(&options, status),
        })
    }

    fn present(&self, analysis: &Analysis, reports: &[Report], printed: &[String]) -> Exit {
        let report = &reports[reports.len() - 1];
        match self.format {
            Format::Human => {
                terminal::print(&exploration::reports(analysis, reports, self.coverage))
            }
            Format::Json => {
                terminal::print_json(&exploration::document(analysis, reports, printed))
            }
        }
        let mut exit = match report.verdict {
            Verdict::Incomplete(Stop::Cancelled) => Exit::Interrupted,
            Verdict::Incomplete(Stop::Memory) => Exit::Illegal,
            Verdict::Incomplete(Stop::Budget | Stop::Narrowed) => Exit::Incomplete,
            Verdict::Ok | Verdict::Incomplete(Stop::Simulated | Stop::Exited) => Exit::Success,
            _ => Exit::Unproved,
        };
        let trace =
            report.counterexample.as_ref().map(|it| it.to_itf(&self.file.to_string_lossy()));
        let trace =
            self.trace.as_ref().zip(trace).map(|(path, trace)| (path, Ok(format!("{trace:#}\n"))));
        let graph = self.graph.as_ref().map(|path| {
            let too_large = || {
                std::io::Error::other(format!(
                    "there is no graph of at most {LARGEST_GRAPH} states"
                ))
            };
            (
                path,
                reports
                    .iter()
                    .rev()
                    .find_map(|it| it.graph.as_ref())
                    .map(|it| it.to_dot())
                    .ok_or_else(too_large),
            )
        });
        for (path, text) in trace.into_iter().chain(graph) {
            if let Err(error) = text.and_then(|text| fs::write(path, text)) {
                terminal::complain(format!("cannot write {}: {error}", path.display()));
                exit = Exit::Illegal;
            }
        }
        exit
    }
}

/// In bytes: the machine's, or its container's if that is less.
fn installed_memory() -> usize {
    let first_number = |path: &str| {
        fs::read_to_string(path)
            .ok()?
            .split_whitespace()
            .find_map(|word| word.parse::<usize>().ok())
    };
    let machine = first_number("/proc/meminfo").map_or(USUAL_MEMORY, |kilobytes| kilobytes << 10);
    first_number("/sys/fs/cgroup/memory.max").map_or(machine, |container| container.min(machine))
}
