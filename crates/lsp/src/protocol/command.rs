//! The commands of `workspace/executeCommand`.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp_server::ls_types::{self, Range, Uri};

use super::editor::Dialect;

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Check,
    FetchMarkers,
    SetCursor,
    SetSearchPaths,
    Fix,
    Trim,
    Induct,
    Stop,
}

/// The first four are those of tlapm's server.
const NAMES: [(Command, &str); 8] = [
    (Command::Check, "check-step.lsp"),
    (Command::FetchMarkers, "proofStepMarkers.fetch.lsp"),
    (Command::SetCursor, "currentProofStep.set.lsp"),
    (Command::SetSearchPaths, "moduleSearchPaths.updated.lsp"),
    (Command::Fix, "fix-step.lsp"),
    (Command::Trim, "trim-step.lsp"),
    (Command::Induct, "induct.lsp"),
    (Command::Stop, "stop.lsp"),
];

/// The arguments of a command about a document: `[{uri, version}, Range]`, or less.
#[derive(Deserialize)]
pub struct Target {
    pub uri: Uri,
    pub version: Option<i32>,
    #[serde(skip)]
    pub range: Option<Range>,
}

impl Command {
    pub fn names(dialect: Dialect) -> Vec<String> {
        NAMES.iter().map(|(command, _)| command.name(dialect)).collect()
    }

    pub fn named(name: &str, dialect: Dialect) -> Option<Command> {
        NAMES.iter().map(|(command, _)| *command).find(|command| command.name(dialect) == name)
    }

    /// What the editor sends back to have it run.
    pub fn offer(self, dialect: Dialect, title: &str, target: &Target) -> ls_types::Command {
        let document = json!({ "uri": target.uri, "version": target.version });
        let arguments = vec![document, json!(target.range)];
        ls_types::Command::new(title.into(), self.name(dialect), Some(arguments))
    }

    fn name(self, dialect: Dialect) -> String {
        let prefix = if dialect == Dialect::Own { "tlaps-rs" } else { "tlaplus.tlaps" };
        let name = NAMES.iter().find(|(command, _)| *command == self).map_or("", |it| it.1);
        format!("{prefix}.{name}")
    }
}

impl Target {
    pub fn parse(arguments: &[Value]) -> serde_json::Result<Target> {
        let argument = |index: usize| arguments.get(index).unwrap_or(&Value::Null);
        Ok(Target { range: range(argument(1))?, ..Target::deserialize(argument(0))? })
    }
}

/// VS Code writes its own ranges as `[start, end]`, which serde reads as well.
fn range(value: &Value) -> serde_json::Result<Option<Range>> {
    Option::deserialize(value)
}
