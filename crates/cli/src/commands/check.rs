//! `tlaps-rs check`: are these modules legal TLA+?

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use serde::Serialize;
use tlaps_engine::algorithms::Algorithms;
use tlaps_engine::run::{JSON_VERSION, ModuleReport, Report, serialize_diagnostics};
use tlaps_semantics::{Analysis, Diagnostic};

use crate::arguments::{Common, Format};
use crate::exit::Exit;
use crate::render::human;
use crate::{inputs, terminal};

#[derive(Args)]
pub struct Arguments {
    /// Files, or folders to search for .tla files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Only parse, whatever the file is called
    #[arg(long)]
    syntax_only: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    common: Common,
}

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    modules: Vec<Module<'a>>,
}

#[derive(Serialize)]
struct Module<'a> {
    name: &'a str,
    path: &'a str,
    #[serde(serialize_with = "serialize_diagnostics")]
    diagnostics: &'a [Diagnostic],
}

impl Arguments {
    pub fn run(self) -> Exit {
        let database = self.common.database();
        let analyse = |path: &PathBuf| match self.syntax_only {
            true => Arc::new(database.parse(path)),
            false => database.analyse(path),
        };
        let files = inputs::files(&self.paths);
        let report = Report::new(files.iter().map(analyse).map(ModuleReport::new).collect());
        let exit = present(&report, self.format);
        // Freeing them would only delay the exit.
        std::mem::forget((database, report));
        exit
    }
}

/// For the commands that need one legal module. If it is not, reports as `check` does.
/// A stale PlusCal translation gets a warning on standard error.
pub fn load_legal(path: &Path, common: &Common, format: Format) -> Result<Arc<Analysis>, Exit> {
    legal(common.database().analyse(path), format)
}

/// The same for a module that has been read.
pub fn legal(analysis: Arc<Analysis>, format: Format) -> Result<Arc<Analysis>, Exit> {
    if analysis.is_legal() {
        terminal::print_error(&human::diagnostics(&Algorithms::of(&analysis).warnings));
        return Ok(analysis);
    }
    Err(present(&Report::new(vec![ModuleReport::new(analysis)]), format))
}

fn present(report: &Report, format: Format) -> Exit {
    match format {
        Format::Human => terminal::print(&human::check_report(report)),
        Format::Json => terminal::print_json(&document(report)),
    }
    Exit::of(report, false)
}

fn document(report: &Report) -> Document<'_> {
    let modules = report.modules.iter().map(|module| Module {
        name: &module.name,
        path: &module.path,
        diagnostics: &module.diagnostics,
    });
    Document { version: JSON_VERSION, modules: modules.collect() }
}
