//! What the server says it can do.

use std::path::Path;

use serde_json::json;
use tower_lsp_server::ls_types::InitializeResult;

use super::command::Command;
use super::editor::Dialect;
use crate::actions::CHECK_KIND;
use crate::language::tokens;

pub fn announcement(dialect: Dialect, library: Option<&Path>) -> InitializeResult {
    let mut capabilities = json!({
        // VS Code holds back whole texts for a moment, and sends changes at once.
        "textDocumentSync": if dialect == Dialect::Own { 2 } else { 1 },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": { "prepareProvider": true },
        "completionProvider": { "triggerCharacters": ["!", ">"] },
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "semanticTokensProvider": {
            "legend": { "tokenTypes": tokens::TYPES, "tokenModifiers": tokens::MODIFIERS },
            "full": true,
        },
        "codeActionProvider": {
            "resolveProvider": false,
            "codeActionKinds": [CHECK_KIND, "refactor", "quickfix"],
        },
        "codeLensProvider": { "resolveProvider": false },
        "executeCommandProvider": { "commands": Command::names(dialect), "workDoneProgress": true },
        "experimental": { "moduleSearchPaths": Vec::from_iter(library.and_then(Path::to_str)) },
    });
    if dialect == Dialect::Tlapm {
        capabilities["diagnosticProvider"] = json!({
            "identifier": "TLAPM", "interFileDependencies": false, "workspaceDiagnostics": false,
        });
    }
    let server = json!({ "name": "tlaps-rs", "version": env!("CARGO_PKG_VERSION") });
    serde_json::from_value(json!({ "capabilities": capabilities, "serverInfo": server }))
        .expect("these are the protocol's own fields")
}
