//! What the editor has announced. It is sent nothing else.

use std::collections::HashMap;

use serde_json::{Value, json};
use tower_lsp_server::ls_types::*;

/// Which extensions of the protocol the editor speaks.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// Those of tlapm's server, which the official TLA+ extension expects. Other editors ignore them.
    Tlapm,
    /// Those of our own extension. Its commands have other names, so both extensions can run.
    Own,
}

#[derive(Clone, Copy)]
pub struct Abilities {
    pub dialect: Dialect,
    /// It is the official TLA+ extension, which has an outline and finds definitions by itself.
    pub is_official: bool,
    pub shows_progress: bool,
    pub watches_files: bool,
    pub applies_edits: bool,
    pub refreshes_lenses: bool,
    pub waits_before_saving: bool,
    pub reads_markdown: bool,
    pub nests_symbols: bool,
    /// A code action may be more than a command.
    pub takes_action_literals: bool,
    pub takes_snippets: bool,
    /// Text inserted at the cursor ends up before it. In Emacs it does not, and our mode for it
    /// asks for the start of a new line by itself.
    pub moves_cursor: bool,
    checks_versions: bool,
}

/// Changes to one file, at a version if it is open.
pub struct FileEdit {
    pub uri: Uri,
    pub version: Option<i32>,
    pub edits: Vec<TextEdit>,
}

impl Abilities {
    pub fn of(params: &InitializeParams) -> Abilities {
        let capabilities = json!(params.capabilities);
        let announced = |path| capabilities.pointer(path).unwrap_or(&Value::Null);
        let can = |path| announced(path) == true;
        let options = params.initialization_options.as_ref().unwrap_or(&Value::Null);
        let is_own = options["goals"] == true;
        // VS Code has many names, but always this Markdown parser.
        let is_other_editor =
            params.client_info.is_some() && announced("/general/markdown/parser") != "marked";
        let formats = announced("/textDocument/hover/contentFormat").as_array();
        Abilities {
            dialect: if is_own { Dialect::Own } else { Dialect::Tlapm },
            is_official: !is_own && !is_other_editor && options.get("moduleSearchPaths").is_some(),
            shows_progress: can("/window/workDoneProgress") && !is_own,
            watches_files: can("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            applies_edits: can("/workspace/applyEdit"),
            refreshes_lenses: can("/workspace/codeLens/refreshSupport"),
            waits_before_saving: can("/textDocument/synchronization/willSaveWaitUntil"),
            reads_markdown: formats.is_some_and(|all| all.iter().any(|it| it == "markdown")),
            nests_symbols: can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            takes_action_literals: announced("/textDocument/codeAction/codeActionLiteralSupport")
                .is_object(),
            takes_snippets: can("/textDocument/completion/completionItem/snippetSupport"),
            moves_cursor: params.client_info.as_ref().is_none_or(|it| it.name != "Eglot"),
            checks_versions: can("/workspace/workspaceEdit/documentChanges"),
        }
    }

    /// It has marks in the gutter and a panel for the goal. Others get diagnostics and hovers.
    pub fn shows_proofs(&self) -> bool {
        self.dialect == Dialect::Own || self.is_official
    }

    pub fn workspace_edit(&self, files: Vec<FileEdit>) -> WorkspaceEdit {
        if !self.checks_versions {
            let changes: HashMap<_, _> = files.into_iter().map(|it| (it.uri, it.edits)).collect();
            return WorkspaceEdit::new(changes);
        }
        let versioned = |FileEdit { uri, version, edits }| TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        let changes = DocumentChanges::Edits(files.into_iter().map(versioned).collect());
        WorkspaceEdit { document_changes: Some(changes), ..WorkspaceEdit::default() }
    }
}
