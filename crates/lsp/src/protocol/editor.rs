//! The editor at the other end: what it can do, and how to tell it things.

use std::collections::HashMap;

use serde::Serialize;
use serde_json::json;
use tokio::runtime::Handle;
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::*;

use super::transport::Output;

/// Which extensions of the protocol the editor speaks.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// Those of tlapm's server, which the official TLA+ extension expects. Other editors ignore them.
    Tlapm,
    /// Those of our own extension. Its commands have other names, so both extensions can run.
    Own,
}

pub struct Editor {
    pub dialect: Dialect,
    pub shows_progress: bool,
    watches_files: bool,
    checks_versions: bool,
    output: Output,
    client: Client,
    runtime: Handle,
}

/// Changes to one file, at a version if it is open.
pub struct FileEdit {
    pub uri: Uri,
    pub version: Option<i32>,
    pub edits: Vec<TextEdit>,
}

#[derive(Serialize)]
struct Notification<'a, Params> {
    jsonrpc: &'a str,
    method: &'a str,
    params: Params,
}

impl Editor {
    pub fn new(client: Client, output: Output, params: &InitializeParams) -> Editor {
        let capabilities = json!(params.capabilities);
        let can = |path| capabilities.pointer(path).is_some_and(|it| it == true);
        let is_own = params.initialization_options.as_ref().is_some_and(|it| it["goals"] == true);
        Editor {
            dialect: if is_own { Dialect::Own } else { Dialect::Tlapm },
            shows_progress: can("/window/workDoneProgress") && !is_own,
            watches_files: can("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            checks_versions: can("/workspace/workspaceEdit/documentChanges"),
            output,
            client,
            runtime: Handle::current(),
        }
    }

    pub fn notify(&self, method: &str, params: impl Serialize) {
        self.output.send(&Notification { jsonrpc: "2.0", method, params });
    }

    /// VS Code makes a link, which may run a command, of any `[text](target)` in a message.
    pub fn say(&self, typ: MessageType, message: impl AsRef<str>) {
        let message = message.as_ref().replace("](", "] (");
        self.notify("window/showMessage", ShowMessageParams { typ, message });
    }

    pub fn show_diagnostics(&self, uri: &Uri, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
        let params = PublishDiagnosticsParams::new(uri.clone(), diagnostics, version);
        self.notify("textDocument/publishDiagnostics", params);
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

    pub fn apply(&self, edit: FileEdit) {
        let (client, edit) = (self.client.clone(), self.workspace_edit(vec![edit]));
        self.runtime.spawn(async move { client.apply_edit(edit).await });
    }

    /// Calls `then` if the editor agrees.
    pub fn create_progress(&self, token: ProgressToken, then: impl FnOnce() + Send + 'static) {
        let client = self.client.clone();
        self.runtime
            .spawn(async move { client.create_work_done_progress(token).await.map(|()| then()) });
    }

    pub fn watch_modules(&self) {
        if self.watches_files {
            let registration = Registration {
                id: "modules".into(),
                method: "workspace/didChangeWatchedFiles".into(),
                register_options: Some(json!({ "watchers": [{ "globPattern": "**/*.tla" }] })),
            };
            let client = self.client.clone();
            self.runtime.spawn(async move { client.register_capability(vec![registration]).await });
        }
    }
}
