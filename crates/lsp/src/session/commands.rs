//! Carries out commands and changes of settings.

use std::path::PathBuf;

use serde_json::Value;
use tlaps_semantics::SearchPath;
use tlaps_syntax::Span;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{ExecuteCommandParams, MessageType, Uri};

use super::documents::EVERYTHING;
use super::{Session, open_key};
use crate::protocol::command::{Command, Target};

impl Session {
    pub fn execute(&mut self, params: &ExecuteCommandParams) -> Result<()> {
        let unknown = || Error::invalid_params(format!("there is no command {}", params.command));
        match Command::named(&params.command, self.editor.dialect).ok_or_else(unknown)? {
            Command::SetSearchPaths => self.set_search_paths(&params.arguments),
            Command::Stop => self.stop(),
            command => {
                let target = Target::parse(&params.arguments);
                self.execute_on(
                    command,
                    &target.map_err(|it| Error::invalid_params(it.to_string()))?,
                );
            }
        }
        Ok(())
    }

    /// The official extension names files of any kind, so one that is not open is no error.
    fn execute_on(&mut self, command: Command, target: &Target) {
        let uri = &target.uri;
        let Some(view) = self.view(uri) else {
            if command == Command::SetCursor {
                self.focus = None;
                self.resend_step();
            }
            return;
        };
        let span = target.range.map(|range| view.span(range));
        let is_outdated = target.version.is_some_and(|it| it != view.document.version);
        let offset = span.unwrap_or_default().start;
        match command {
            Command::Check => self.check(uri, span),
            Command::FetchMarkers => self.resend(uri),
            Command::SetCursor => {
                self.set_cursor(uri, offset);
                self.resend_step();
            }
            Command::Fix | Command::Trim if is_outdated => {
                self.editor.say(MessageType::WARNING, "The text has changed; please ask again.");
            }
            Command::Fix => self.fix(uri, offset),
            Command::Trim => self.trim(uri, offset),
            Command::Induct => self.induct(uri, offset),
            Command::SetSearchPaths | Command::Stop => {}
        }
    }

    fn set_cursor(&mut self, uri: &Uri, offset: u32) {
        self.documents[uri].move_cursor(offset);
        self.focus = Some(uri.clone());
        self.search_soon();
    }

    /// Proves the steps of `span`, or all. What has failed there is tried again.
    fn check(&mut self, uri: &Uri, span: Option<Span>) {
        span.into_iter().for_each(|span| self.set_cursor(uri, span.start));
        let document = &mut self.documents[uri];
        let Some(plan) = &document.plan else { return };
        let span = span.map_or(EVERYTHING, |span| plan.widened(span));
        let chosen = plan.items.iter().filter(|item| span.touches(item.span.start));
        chosen.filter_map(|item| open_key(&item.state)).for_each(|key| self.scheduler.retry(key));
        document.demand = Some(if self.setup.on_demand { span } else { EVERYTHING });
        document.publish_now();
    }

    /// Proves nothing more until the next edit or request.
    pub fn stop(&mut self) {
        self.analyse();
        self.demand_all(None);
        self.drop_errands();
        self.errands.search_due = None;
    }

    fn demand_all(&mut self, demand: Option<Span>) {
        for document in self.documents.values_mut() {
            document.demand = demand;
            document.publish_soon();
        }
    }

    /// Takes those of `onDemand` and `moduleSearchPaths` that are there.
    pub fn configure(&mut self, settings: &Value) {
        if let Some(paths) = settings["moduleSearchPaths"].as_array() {
            self.set_search_paths(paths);
        }
        if let Some(on_demand) = settings["onDemand"].as_bool()
            && on_demand != std::mem::replace(&mut self.setup.on_demand, on_demand)
        {
            self.demand_all((!on_demand).then_some(EVERYTHING));
        }
    }

    fn set_search_paths(&mut self, paths: &[Value]) {
        let resolved = |entry: &str| match self.folders.first() {
            Some(folder) if !entry.contains(':') => folder.join(entry),
            _ => PathBuf::from(entry),
        };
        let given = paths.iter().filter_map(Value::as_str).map(resolved);
        // The prover knows the bundled modules, and would not know their copies.
        let all = self.setup.include.iter().cloned().chain(given);
        self.search_path = SearchPath::new(all.filter(|entry| !self.library.contains(entry)));
        self.database.set_search_path(self.search_path.clone());
        self.is_stale = true;
    }
}
