//! What the server says it can do.

use std::path::Path;

use serde_json::json;
use tower_lsp_server::ls_types::InitializeResult;

use crate::editor::{Abilities, Command, Dialect};
use crate::features::actions::KINDS;
use crate::features::language::tokens;

pub fn announcement(abilities: &Abilities, library: Option<&Path>) -> InitializeResult {
    let dialect = abilities.dialect;
    let mut capabilities = json!({
        // VS Code holds back whole texts for a moment, and sends changes at once.
        "textDocumentSync": if dialect == Dialect::Own { 2 } else { 1 },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": { "prepareProvider": true },
        "completionProvider": { "triggerCharacters": ["!", ">"] },
        "documentSymbolProvider": !abilities.is_official,
        "documentOnTypeFormattingProvider": {
            "firstTriggerCharacter": " ",
            "moreTriggerCharacter": Vec::from_iter(abilities.moves_cursor.then_some("\n")),
        },
        "foldingRangeProvider": true,
        "semanticTokensProvider": {
            "legend": { "tokenTypes": tokens::TYPES, "tokenModifiers": tokens::MODIFIERS },
            "full": true,
        },
        "codeActionProvider": true,
        "codeLensProvider": { "resolveProvider": false },
        "executeCommandProvider": { "commands": Command::names(dialect), "workDoneProgress": true },
        "experimental": { "moduleSearchPaths": Vec::from_iter(library.and_then(Path::to_str)) },
    });
    if abilities.waits_before_saving {
        let change = capabilities["textDocumentSync"].take();
        capabilities["textDocumentSync"] =
            json!({ "openClose": true, "change": change, "willSaveWaitUntil": true });
    }
    if abilities.takes_action_literals {
        capabilities["codeActionProvider"] =
            json!({ "resolveProvider": false, "codeActionKinds": KINDS });
    }
    if dialect == Dialect::Tlapm {
        capabilities["diagnosticProvider"] = json!({
            "identifier": "TLAPM", "interFileDependencies": false, "workspaceDiagnostics": false,
        });
    }
    let server = json!({ "name": "tlaps-rs", "version": env!("CARGO_PKG_VERSION") });
    serde_json::from_value(json!({ "capabilities": capabilities, "serverInfo": server }))
        .expect("these are the protocol's own fields")
}
