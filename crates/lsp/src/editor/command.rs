//! The commands of `workspace/executeCommand`.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp_server::ls_types::{self, Range, Uri};

use super::abilities::Dialect;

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
    FixTheorem,
    FixFile,
    FindProof,
    CiteFact,
    CiteDefinition,
    Strengthen,
    CloseInvariant,
    ModelCheck,
    Translate,
    /// Makes the edit of the code action with this title.
    Apply,
    /// Ends the search that the user has asked for, and nothing else.
    Cancel,
}

/// The first four are those of tlapm's server.
const NAMES: &[(Command, &str)] = &[
    (Command::Check, "check-step.lsp"),
    (Command::FetchMarkers, "proofStepMarkers.fetch.lsp"),
    (Command::SetCursor, "currentProofStep.set.lsp"),
    (Command::SetSearchPaths, "moduleSearchPaths.updated.lsp"),
    (Command::Fix, "fix-step.lsp"),
    (Command::Trim, "trim-step.lsp"),
    (Command::Induct, "induct.lsp"),
    (Command::Stop, "stop.lsp"),
    (Command::FixTheorem, "fix-theorem.lsp"),
    (Command::FixFile, "fix-file.lsp"),
    (Command::FindProof, "find-proof.lsp"),
    (Command::CiteFact, "cite-fact.lsp"),
    (Command::CiteDefinition, "cite-definition.lsp"),
    (Command::Strengthen, "strengthen.lsp"),
    (Command::CloseInvariant, "close-invariant.lsp"),
    (Command::ModelCheck, "model-check.lsp"),
    (Command::Translate, "translate.lsp"),
    (Command::Apply, "apply.lsp"),
    (Command::Cancel, "cancel.lsp"),
];

/// The arguments of a command about a document: `[{uri, version}, Range, name]`, or less.
#[derive(Deserialize)]
pub struct Target {
    pub uri: Uri,
    pub version: Option<i32>,
    #[serde(skip)]
    pub range: Option<Range>,
    #[serde(skip)]
    pub name: Option<String>,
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
        let mut arguments = vec![document, json!(target.range)];
        arguments.extend(target.name.as_deref().map(Value::from));
        ls_types::Command::new(title.into(), self.name(dialect), Some(arguments))
    }

    /// Whether it ends in `workspace/applyEdit`.
    pub fn edits(self) -> bool {
        use Command::*;
        matches!(self, Fix | Trim | FixTheorem | FixFile | CiteFact | CiteDefinition)
            || matches!(self, FindProof | Strengthen | Translate | Apply)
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
        let (range, name) = (range(argument(1))?, Option::deserialize(argument(2))?);
        Ok(Target { range, name, ..Target::deserialize(argument(0))? })
    }
}

/// VS Code writes its own ranges as `[start, end]`, which serde reads as well.
fn range(value: &Value) -> serde_json::Result<Option<Range>> {
    Option::deserialize(value)
}
