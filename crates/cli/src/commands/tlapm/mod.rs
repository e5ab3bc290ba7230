//! `tlaps-rs tlapm`: a stand-in for tlapm, for existing scripts and the TLA+ Toolbox.

mod arguments;
pub mod installation;
mod messages;
mod numbering;
mod toolbox;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use clap::error::ErrorKind;
use tlaps_engine::cache::Cache;
use tlaps_engine::pool::Limits;
use tlaps_engine::prover::Prover;
use tlaps_engine::run::{Event, ModuleReport, Report, Run, Selection, Settings, Summary};
use tlaps_engine::strategy::Options;
use tlaps_semantics::{Database, SearchPath};
use tlaps_syntax::MAX_FILE_SIZE;

pub use arguments::Arguments;

use crate::arguments::DEFAULT_CACHE;
use crate::exit::Exit;
use crate::render::human::uncited_note;
use crate::{interrupt, terminal};
use numbering::Numbering;
use toolbox::Toolbox;

const AFTER_SECOND_INTERRUPT: u8 = 255;

impl Arguments {
    pub fn run(self) -> Exit {
        if let Some(exit) = installation::answer(&self) {
            return exit;
        }
        if self.files.is_empty() || self.stdin && self.files.len() > 1 {
            let message = "give a FILE, and only one with --stdin";
            Arguments::command().error(ErrorKind::WrongNumberOfValues, message).exit();
        }
        interrupt::catch(AFTER_SECOND_INTERRUPT);
        let files: Vec<PathBuf> = self.files.iter().map(|file| module_file(file)).collect();
        let mut database = Database::new(self.search_path(&files));
        if self.stdin {
            match read_standard_input() {
                Ok(text) => database.set_text(&files[0], text),
                Err(error) => {
                    terminal::complain(format!("cannot read standard input: {error}"));
                    return Exit::Illegal;
                }
            }
        }
        let prover = self.prover();
        let mut toolbox = Toolbox::start(&self);
        let exits = files.iter().map(|file| self.check(file, &database, &prover, &mut toolbox));
        let exit = exits.filter(|exit| *exit != Exit::Success).min_by_key(|exit| *exit as u8);
        // Freeing it would only delay the exit.
        std::mem::forget(database);
        exit.unwrap_or(Exit::Success)
    }

    fn search_path(&self, files: &[PathBuf]) -> SearchPath {
        let include = self.include.iter().map(PathBuf::as_path);
        let include = include.filter(|entry| !installation::is_library(entry));
        let own_folders = files.iter().filter_map(|file| file.parent());
        let entries = [Path::new(".")].into_iter().chain(include).chain(own_folders);
        let search_path = SearchPath::new(entries).in_tlapm_order();
        if self.prefer_stdlib { search_path.preferring_bundled() } else { search_path }
    }

    fn cache_folder(&self) -> PathBuf {
        let from_environment = std::env::var_os("TLAPM_CACHE_DIR").filter(|it| !it.is_empty());
        let chosen = self.cache_dir.clone().or(from_environment.map(PathBuf::from));
        chosen.unwrap_or_else(|| DEFAULT_CACHE.into())
    }

    fn limits(&self) -> Limits {
        let usual = Limits::default();
        Limits { workers: self.threads.unwrap_or(usual.workers), ..usual }
    }

    fn prover(&self) -> Prover {
        let prover = Prover::new(self.limits(), Some(Cache::new(&self.cache_folder())));
        if self.gives_verdict() {
            prover.warm_up();
        }
        prover
    }

    fn gives_verdict(&self) -> bool {
        !self.generates_only() && !self.noproving
    }

    fn check(
        &self,
        file: &Path,
        database: &Database,
        prover: &Prover,
        toolbox: &mut Option<Toolbox>,
    ) -> Exit {
        let settings = Settings {
            selection: Selection {
                lines: self.lines(),
                wholly_within_lines: true,
                ..Selection::default()
            },
            options: Options { stretch: self.stretch },
            refreshed_lines: self.refreshed_lines(),
            cached_only: self.noproving,
            as_cited: self.as_cited,
        };
        let mut run = Run::plan(&[database.analyse(file)], prover, &settings);
        let said = say_diagnostics(run.report(), 0, toolbox);
        if run.report().has_errors() {
            return Exit::Illegal;
        }
        let numbering = Numbering::of(&run.report().modules[0], &settings.selection);
        toolbox
            .iter_mut()
            .for_each(|toolbox| toolbox.announce(&run.report().modules[0], &numbering));
        while !self.generates_only() && !interrupt::is_requested() {
            let event = run.advance();
            let goes_on = toolbox.as_mut().is_none_or(|it| it.follow(&run, event, &numbering));
            if event == Event::Done || !goes_on {
                break;
            }
        }
        let report = run.finish();
        say_diagnostics(&report, said, toolbox);
        uncited_note(&report).iter().for_each(|note| messages::say(&format!("[INFO]: {note}\n")));
        toolbox.iter_mut().for_each(|toolbox| toolbox.conclude(&report.modules[0], &numbering));
        if let Some(error) = prover.take_cache_error() {
            terminal::complain(format!("warning: cannot write to the cache: {error}"));
        }
        self.conclude(&report.modules[0], &numbering)
    }

    fn conclude(&self, module: &ModuleReport, numbering: &Numbering) -> Exit {
        let summary = Summary::of(&module.obligations);
        if self.summary {
            terminal::print(&messages::summary(module, numbering));
        }
        if self.gives_verdict() {
            messages::say(&messages::verdict(module, numbering.count()));
        }
        let has_failed = self.gives_verdict() && summary.failed() > 0;
        if !self.strict {
            return if has_failed && self.protocol().is_none() {
                Exit::Illegal
            } else {
                Exit::Success
            };
        }
        let is_empty = self.lines().is_some() && numbering.count() + summary.omitted == 0;
        if summary.omitted > 0 {
            messages::say(&messages::incomplete(module));
        } else if is_empty {
            messages::say(&messages::nothing_selected(module));
        }
        let exits = [
            (has_failed, Exit::Unproved),
            (summary.omitted > 0, Exit::Incomplete),
            (is_empty, Exit::NothingSelected),
        ];
        exits.into_iter().find(|(applies, _)| *applies).map_or(Exit::Success, |(_, exit)| exit)
    }
}

/// Says those after the first `said`, and gives how many there are in all.
fn say_diagnostics(report: &Report, said: usize, toolbox: &Option<Toolbox>) -> usize {
    for diagnostic in report.diagnostics().skip(said) {
        let text = messages::diagnostic(diagnostic);
        toolbox.iter().filter(|_| diagnostic.is_error()).for_each(|it| it.complain(&text));
        messages::say(&text);
    }
    report.diagnostics().count()
}

/// With the suffix, and spelled as tlapm's messages spell it.
fn module_file(given: &Path) -> PathBuf {
    let is_bare = given.parent() == Some(Path::new(""));
    let mut file = if is_bare { Path::new(".").join(given) } else { given.to_owned() };
    if given.extension().is_none_or(|extension| extension != "tla") {
        file.as_mut_os_string().push(".tla");
    }
    file
}

fn read_standard_input() -> io::Result<String> {
    let mut bytes = Vec::new();
    io::stdin().take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_SIZE {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    Ok(tlaps_syntax::decode(&bytes))
}
