//! `tlaps-rs prove`: check the proofs in modules, once or whenever they change.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::thread;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use tlaps_engine::prover::Prover;
use tlaps_engine::run::{Event, Report, Run, Selection, Settings, Shard};
use tlaps_semantics::Database;

use crate::arguments::Common;
use crate::exit::Exit;
use crate::render::progress::Progress;
use crate::render::{github, html, human, junit, sarif};
use crate::{inputs, interrupt, terminal};

const WATCH_INTERVAL: Duration = Duration::from_millis(200);

#[derive(Args)]
pub struct Arguments {
    /// Files, or folders to search for .tla files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Only this theorem (repeatable)
    #[arg(long = "theorem", value_name = "NAME")]
    theorems: Vec<String>,

    /// Only the obligations on these lines; either end may be left out
    #[arg(long, value_name = "A:B", value_parser = line_range)]
    lines: Option<RangeInclusive<u32>>,

    /// Also prove the theorems of imported modules, and list what each theorem rests on
    #[arg(long)]
    recursive: bool,

    /// Exit with 0 even if proofs are missing or OMITTED
    #[arg(long)]
    allow_omitted: bool,

    /// Do not try a failing step again with definitions and steps that it does not cite
    #[arg(long)]
    as_cited: bool,

    /// Only the Ith of N equal parts of the obligations, counting from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    /// Prove again whenever a module changes, until Ctrl-C
    #[arg(long)]
    watch: bool,

    /// Also write the results as one self-contained web page
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Human,
    Json,
    Junit,
    Sarif,
    Github,
}

/// The files of a run, and what has been read of them.
struct Sources<'a> {
    paths: &'a [PathBuf],
    files: Vec<PathBuf>,
    database: Database,
    looked: Instant,
    has_changed: bool,
}

impl Arguments {
    pub fn run(self) -> Exit {
        interrupt::catch(Exit::Interrupted as u8);
        let prover = self.common.prover();
        prover.warm_up();
        let mut sources = Sources::new(&self.paths, self.common.database());
        if self.watch {
            return self.watch(&mut sources, &prover);
        }
        let started = Instant::now();
        let report = self.prove(&mut sources, &prover);
        let exit = self.present(&report, started.elapsed());
        // Freeing them would only delay the exit.
        std::mem::forget((sources, report));
        exit
    }

    fn watch(&self, sources: &mut Sources, prover: &Prover) -> Exit {
        while !interrupt::is_requested() {
            let started = Instant::now();
            let report = self.prove(sources, prover);
            if !sources.has_changed {
                self.present(&report, started.elapsed());
                terminal::print_error("Watching for changes. Ctrl-C stops.\n");
            }
            while !sources.look_for_changes() && !interrupt::is_requested() {
                thread::sleep(WATCH_INTERVAL / 4);
            }
            sources.has_changed = false;
        }
        Exit::Interrupted
    }

    /// Stops early on Ctrl-C or, when watching, on a change.
    fn prove(&self, sources: &mut Sources, prover: &Prover) -> Report {
        let settings = self.settings();
        let mut run = interrupt::abruptly(|| {
            let analyses = sources.files.iter().map(|file| sources.database.analyse(file));
            Run::plan(&analyses.collect::<Vec<_>>(), prover, &settings)
        });
        let mut progress = Progress::new(run.remaining());
        while !(interrupt::is_requested() || self.watch && sources.look_for_changes()) {
            match run.advance() {
                Event::Finished(place) => progress.count(run.report().obligation(place)),
                Event::Working => progress.tick(),
                Event::Done => break,
            }
        }
        drop(progress);
        self.common.warn_of_cache_error(prover);
        let mut report = run.finish();
        if !report.interrupted {
            report.look_for_false_theorems(std::sync::Arc::new(interrupt::is_requested));
        }
        report
    }

    fn settings(&self) -> Settings {
        let selection = Selection {
            theorems: self.theorems.clone(),
            lines: self.lines.clone(),
            wholly_within_lines: false,
            recursive: self.recursive,
            shard: self.shard,
        };
        let (options, as_cited) = (self.common.options(), self.as_cited);
        Settings { selection, options, as_cited, ..Settings::default() }
    }

    fn present(&self, report: &Report, elapsed: Duration) -> Exit {
        let allow_omitted = self.allow_omitted;
        let style = human::Style { allow_omitted, lists_foundations: self.recursive };
        match self.format {
            Format::Human => terminal::print(&human::prove_report(report, style, elapsed)),
            Format::Json => terminal::print_json(report),
            Format::Junit => terminal::print(&junit::document(report, allow_omitted)),
            Format::Sarif => terminal::print_json(&sarif::document(report, allow_omitted)),
            Format::Github => terminal::print(&github::commands(report, allow_omitted, elapsed)),
        }
        if let Some(path) = &self.report
            && let Err(error) = html::write(report, elapsed, path)
        {
            terminal::complain(format!("cannot write {}: {error}", path.display()));
            return Exit::Illegal;
        }
        Exit::of(report, allow_omitted)
    }
}

impl<'a> Sources<'a> {
    fn new(paths: &'a [PathBuf], database: Database) -> Sources<'a> {
        let files = inputs::files(paths);
        Sources { paths, files, database, looked: Instant::now(), has_changed: false }
    }

    /// Compares contents, so it works on every file system and with every way of saving.
    fn look_for_changes(&mut self) -> bool {
        if self.looked.elapsed() >= WATCH_INTERVAL {
            let files = inputs::files(self.paths);
            self.has_changed |= self.database.refresh() | (files != self.files);
            (self.files, self.looked) = (files, Instant::now());
        }
        self.has_changed
    }
}

/// `A:B`, `A:`, `:B` or just `A`.
fn line_range(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (first, last) = text.split_once(':').unwrap_or((text, text));
    let end = |text: &str, default| if text.is_empty() { Ok(default) } else { text.parse() };
    match (end(first, 1), end(last, u32::MAX)) {
        (Ok(first), Ok(last)) if 1 <= first && first <= last => Ok(first..=last),
        _ => Err("expected A:B with lines counted from 1 and A at most B, such as 10:25"),
    }
}
