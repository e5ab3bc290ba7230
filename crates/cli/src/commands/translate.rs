//! `tlaps-rs translate`: writes the translation of a PlusCal algorithm into its file.

use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;
use serde_json::json;
use tlaps_engine::run::{JSON_VERSION, serialize_diagnostics};
use tlaps_engine::suggest::{Edit, write_edits};
use tlaps_semantics::{Database, Diagnostic};
use tlaps_syntax::Span;

use crate::arguments::{Common, Format};
use crate::exit::Exit;
use crate::render::human;
use crate::{inputs, terminal};

#[derive(Args)]
pub struct Arguments {
    /// Files, or folders to search for .tla files that have an algorithm
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Write nothing, and exit with 10 if a translation is out of date
    #[arg(long)]
    check: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    common: Common,
}

#[derive(Serialize)]
struct Outcome {
    path: String,
    status: Status,
    #[serde(serialize_with = "serialize_diagnostics")]
    diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Status {
    Unchanged,
    Translated,
    OutOfDate,
    Failed,
}

impl Arguments {
    pub fn run(self) -> Exit {
        let (database, files) = (self.common.database(), inputs::files(&self.paths));
        let outcomes: Vec<Outcome> =
            files.iter().filter_map(|it| self.translate(&database, it)).collect();
        match self.format {
            Format::Human if outcomes.is_empty() => {
                terminal::print("No file has a PlusCal algorithm.\n")
            }
            Format::Human => {
                outcomes.iter().for_each(|outcome| terminal::print(&outcome.describe()))
            }
            Format::Json => {
                terminal::print_json(&json!({ "version": JSON_VERSION, "modules": outcomes }))
            }
        }
        let has = |status| outcomes.iter().any(|outcome| outcome.status == status);
        if has(Status::Failed) {
            Exit::Illegal
        } else if has(Status::OutOfDate) {
            Exit::Unproved
        } else if outcomes.is_empty() {
            Exit::NothingSelected
        } else {
            Exit::Success
        }
    }

    /// Gives nothing for a file without an algorithm that was found in a folder.
    fn translate(&self, database: &Database, path: &Path) -> Option<Outcome> {
        let module = database.parse(path);
        let (source, text) = (&module.source, module.source.text());
        let locate = |found| Diagnostic::from_syntax(source, found);
        let error = |code, span, message: String| {
            locate(tlaps_syntax::Diagnostic::error(code, span, message))
        };
        let outcome = |status, diagnostics| {
            Some(Outcome { path: path.display().to_string(), status, diagnostics })
        };
        let Some(analysis) = tlaps_pluscal::analyse(text) else {
            if module.syntax.module.is_none() && !module.diagnostics.is_empty() {
                return outcome(Status::Failed, module.diagnostics.clone());
            }
            self.paths.iter().find(|named| *named == path)?;
            let mut missing = error(
                "missing-algorithm",
                Span::default(),
                "there is no PlusCal algorithm here".into(),
            );
            missing.help =
                Some("an algorithm starts with `--algorithm Name`, inside a comment".into());
            return outcome(Status::Failed, vec![missing]);
        };
        let mut diagnostics: Vec<Diagnostic> =
            analysis.diagnostics.into_iter().map(locate).collect();
        let status = match analysis.translation.map(|translation| translation.edit) {
            None => Status::Failed,
            Some(None) => Status::Unchanged,
            Some(Some(_)) if self.check => Status::OutOfDate,
            Some(Some(edit)) => {
                match write_edits(path, text, &[Edit { span: edit.span, text: edit.text }]) {
                    Ok(()) => Status::Translated,
                    Err(reason) => {
                        let message =
                            format!("cannot write the translation into the file: {reason}");
                        diagnostics.push(error("unwritable-file", analysis.keyword, message));
                        Status::Failed
                    }
                }
            }
        };
        outcome(status, diagnostics)
    }
}

impl Outcome {
    fn describe(&self) -> String {
        let path = terminal::printable(&self.path);
        human::diagnostics(&self.diagnostics)
            + &match self.status {
                Status::Unchanged => format!("{path} is up to date.\n"),
                Status::Translated => format!("Translated {path}.\n"),
                Status::OutOfDate => {
                    format!("{path} is out of date: run `tlaps-rs translate {path}`.\n")
                }
                Status::Failed => format!("{path} was left as it is.\n"),
            }
    }
}
