//! Carries out commands and changes of settings.

use std::path::PathBuf;

use serde_json::{Value, json};
use tlaps_engine::suggest::adding;
use tlaps_semantics::SearchPath;
use tlaps_syntax::Span;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{ExecuteCommandParams, MessageType, Uri};

use super::state::Session;
use crate::editor::{Command, Target};
use crate::features::actions::edits_titled;
use crate::features::pluscal;
use crate::features::searches::Proposal;
use crate::features::searches::citations::{self, NO_FIX, NO_STEP};
use crate::features::searches::fix_all::fix_all;
use crate::features::searches::strengthen::strengthen;
use crate::workspace::{EVERYTHING, Fix, specification_is_sound};

/// Why a command cannot be carried out, for the user.
type Refusal = &'static str;

const NO_INVARIANT: &str = "Put the cursor on an invariant's name.";

impl Session {
    pub fn execute(&mut self, params: &ExecuteCommandParams) -> Result<()> {
        let unknown = || Error::invalid_params(format!("there is no command {}", params.command));
        match Command::named(&params.command, self.workspace.abilities.dialect)
            .ok_or_else(unknown)?
        {
            Command::SetSearchPaths => self.set_search_paths(&params.arguments),
            Command::Stop => self.stop(),
            Command::Cancel => self.cancel_search(),
            Command::CloseInvariant => self.close_invariant(),
            command => {
                let target = Target::parse(&params.arguments);
                let target = target.map_err(|it| Error::invalid_params(it.to_string()))?;
                if let Err(refusal) = self.execute_on(command, target) {
                    self.outbox.say(MessageType::INFO, refusal);
                }
            }
        }
        Ok(())
    }

    /// The official extension names files of any kind, so one that is not open is no error.
    fn execute_on(&mut self, command: Command, target: Target) -> std::result::Result<(), Refusal> {
        let uri = &target.uri;
        let Some(view) = self.view(uri) else {
            if command == Command::SetCursor {
                self.focus = None;
                self.resend_step();
            }
            return Ok(());
        };
        if command.edits() && !view.abilities().applies_edits {
            return Err("This editor does not take edits from the server.");
        }
        if command.edits() && target.version.is_some_and(|it| it != view.document.version) {
            return Err("The text has changed; please ask again.");
        }
        let span = target.range.map(|range| view.span(range));
        let offset = span.unwrap_or_default().start;
        let point = view.plan.point_at(offset).ok_or(NO_STEP);
        let at_cursor = view.analysis().occurrence_at(offset).filter(|_| span.is_some());
        let name = target.name.or_else(|| at_cursor.map(|it| it.declaration.name.to_string()));
        let is_sound =
            specification_is_sound(view.analysis()).then_some(()).ok_or("The module has errors.");
        match command {
            Command::Check => self.check(uri, span),
            Command::FetchMarkers => self.resend(uri),
            Command::SetCursor => {
                self.set_cursor(uri, offset);
                self.resend_step();
            }
            Command::Fix => {
                let step = point?.step.span;
                match view.document.fixes.get(&step) {
                    Some(Fix::Found(found)) => {
                        let proposal = Proposal::edits(found.edits.clone());
                        self.propose(uri, proposal);
                    }
                    Some(Fix::NotFound) => return Err(NO_FIX),
                    _ => self.search_for_edit(
                        uri,
                        "Looking for a fix",
                        move |resources, snapshot| citations::fix(resources, snapshot, step.start),
                    ),
                }
            }
            Command::Trim => {
                let start = point?.step.span.start;
                self.search_for_edit(uri, "Trimming the proof", move |resources, snapshot| {
                    citations::trim(resources, snapshot, start)
                });
            }
            Command::FixTheorem | Command::FixFile => {
                let is_all = command == Command::FixFile;
                let scope = if is_all { EVERYTHING } else { point?.theorem.root.span };
                self.search_for_edit(uri, "Fixing all", move |resources, snapshot| {
                    fix_all(resources, snapshot, scope)
                });
            }
            Command::FindProof => {
                let line = point?.theorem.fact.site.start().line;
                view.analysis().is_legal().then_some(()).ok_or("The module has errors.")?;
                self.find_proof(uri, line);
            }
            Command::CiteFact | Command::CiteDefinition => {
                let (mut facts, mut definitions) = (Vec::from_iter(name), Vec::new());
                if command == Command::CiteDefinition {
                    std::mem::swap(&mut facts, &mut definitions);
                }
                let step = point.ok().filter(|it| it.takes_citations()).ok_or(NO_STEP)?.step;
                let found = adding(view.analysis(), step, facts, definitions, false);
                self.propose(uri, Proposal::edits(found.ok_or(NO_STEP)?.edits));
            }
            Command::Apply => {
                let edits = name.and_then(|it| edits_titled(&view, span.unwrap_or_default(), &it));
                self.propose(uri, Proposal::edits(edits.ok_or("That is no longer on offer.")?));
            }
            Command::ModelCheck => {
                is_sound?;
                self.check_model(uri, name);
            }
            Command::Translate => {
                let edit = pluscal::translating(&view)?;
                self.propose(uri, Proposal::edits(vec![edit]));
            }
            Command::Induct => self.watch_invariant(uri, name.ok_or(NO_INVARIANT)?),
            Command::Strengthen => {
                let name = name.ok_or(NO_INVARIANT)?;
                is_sound?;
                self.search_for_edit(
                    uri,
                    &format!("Strengthening {name}"),
                    move |resources, it| strengthen(resources, it, &name),
                );
            }
            Command::SetSearchPaths | Command::Stop | Command::Cancel | Command::CloseInvariant => {
            }
        }
        Ok(())
    }

    pub fn cancel_progress(&mut self, token: &Value) {
        if *token == json!(self.search_progress.token()) {
            self.cancel_search()
        } else {
            self.stop()
        }
    }

    fn set_cursor(&mut self, uri: &Uri, offset: u32) {
        self.workspace.documents[uri].move_cursor(offset);
        self.focus = Some(uri.clone());
        self.search_for_fix_soon();
    }

    /// Proves the steps of `span`, or all. What has failed there is tried again.
    fn check(&mut self, uri: &Uri, span: Option<Span>) {
        span.into_iter().for_each(|span| self.set_cursor(uri, span.start));
        let document = &mut self.workspace.documents[uri];
        let Some(plan) = &document.plan else { return };
        let span = span.map_or(EVERYTHING, |span| plan.widened(span));
        let chosen = plan.items.iter().filter(|item| span.touches(item.span.start));
        chosen
            .filter_map(|item| item.state.trial())
            .for_each(|trial| self.workspace.scheduler.retry(trial));
        document.demand = Some(if self.setup.on_demand { span } else { EVERYTHING });
        document.publish_now();
    }

    /// Proves nothing more until the next edit or request.
    pub fn stop(&mut self) {
        self.analyse();
        self.demand_all(None);
        self.drop_fix_search();
        self.cancel_search();
        (self.searches.fix_due, self.searches.false_theorem) = (None, None);
        if self.workspace.invariant.as_ref().is_some_and(|it| it.current().is_none()) {
            self.close_invariant();
        }
    }

    fn demand_all(&mut self, demand: Option<Span>) {
        for document in self.workspace.documents.values_mut() {
            document.demand = demand;
            document.publish_soon();
        }
    }

    /// Takes the settings that are there, and leaves the others.
    pub fn configure(&mut self, settings: &Value) {
        if let Some(paths) = settings["moduleSearchPaths"].as_array() {
            self.set_search_paths(paths);
        }
        if let Some(translates) = settings["translateOnSave"].as_bool() {
            self.workspace.translates_on_save = translates;
        }
        if let Some(on_demand) = settings["onDemand"].as_bool()
            && on_demand != std::mem::replace(&mut self.setup.on_demand, on_demand)
        {
            self.demand_all((!on_demand).then_some(EVERYTHING));
        }
    }

    fn set_search_paths(&mut self, paths: &[Value]) {
        let resolved = |entry: &str| match self.workspace.folders.first() {
            Some(folder) if !entry.contains(':') => folder.join(entry),
            _ => PathBuf::from(entry),
        };
        let given = paths.iter().filter_map(Value::as_str).map(resolved);
        // The prover knows the bundled modules, and would not know their copies.
        let all = self.setup.include.iter().cloned().chain(given);
        self.workspace.search_path =
            SearchPath::new(all.filter(|entry| !self.workspace.library.contains(entry)));
        self.database.set_search_path(self.workspace.search_path.clone());
        self.is_stale = true;
    }
}
