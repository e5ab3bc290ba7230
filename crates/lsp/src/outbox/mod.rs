//! Tells the editor things, and asks it to do things.

mod output;

use serde::Serialize;
use serde_json::json;
use tokio::runtime::Handle;
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::*;

pub use output::Output;

use crate::editor::{Abilities, FileEdit};

pub struct Outbox {
    abilities: Abilities,
    output: Output,
    client: Client,
    runtime: Handle,
}

#[derive(Serialize)]
struct Notification<'a, Params> {
    jsonrpc: &'a str,
    method: &'a str,
    params: Params,
}

impl Outbox {
    pub fn new(client: Client, output: Output, abilities: Abilities) -> Outbox {
        Outbox { abilities, output, client, runtime: Handle::current() }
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

    pub fn refresh_lenses(&self) {
        if self.abilities.refreshes_lenses {
            let client = self.client.clone();
            self.runtime.spawn(async move { client.code_lens_refresh().await });
        }
    }

    pub fn apply(&self, edit: FileEdit) {
        let (client, edit) = (self.client.clone(), self.abilities.workspace_edit(vec![edit]));
        self.runtime.spawn(async move { client.apply_edit(edit).await });
    }

    /// Calls `then` if the editor agrees.
    pub fn create_progress(&self, token: ProgressToken, then: impl FnOnce() + Send + 'static) {
        let client = self.client.clone();
        self.runtime
            .spawn(async move { client.create_work_done_progress(token).await.map(|()| then()) });
    }

    pub fn watch_modules(&self) {
        if self.abilities.watches_files {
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
