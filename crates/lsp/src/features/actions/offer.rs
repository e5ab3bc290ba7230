//! A code action, before it is put in the form that the editor takes.

use tlaps_engine::suggest::Edit;
use tlaps_obligations::Theorem;
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{self, CodeAction, CodeActionKind, CodeActionOrCommand};

use crate::editor::{Command, Target};
use crate::workspace::View;

pub const CHECK: &str = "tlaplus.tlaps.check-step.ca";
pub const REWRITE: &str = "refactor.rewrite";
pub const QUICK_FIX: &str = "quickfix";
pub const KINDS: [&str; 3] = [CHECK, "refactor", QUICK_FIX];

pub struct Rewrite {
    pub title: String,
    pub edits: Vec<Edit>,
}

pub struct Offer {
    pub title: String,
    pub kind: &'static str,
    pub effect: Effect,
    pub is_preferred: bool,
}

pub enum Effect {
    Edit(Vec<Edit>),
    Run(Command, Span),
}

impl Rewrite {
    pub fn offer(self, kind: &'static str) -> Offer {
        Offer { title: self.title, kind, effect: Effect::Edit(self.edits), is_preferred: false }
    }
}

impl Offer {
    pub fn to_run(kind: &'static str, title: &str, command: Command, span: Span) -> Offer {
        Offer { title: title.into(), kind, effect: Effect::Run(command, span), is_preferred: false }
    }

    /// Nothing while the module has errors.
    pub fn to_find_proof(view: &View, theorem: &Theorem) -> Option<Offer> {
        let offer =
            Offer::to_run(QUICK_FIX, "Find a proof", Command::FindProof, theorem.fact.site.span);
        view.analysis().is_legal().then_some(offer)
    }

    /// Nothing if the editor could not carry it out. It was offered at `span`.
    pub fn for_editor(self, view: &View, span: Span) -> Option<CodeActionOrCommand> {
        if !view.abilities().takes_action_literals {
            return self.as_command(view, span).map(Into::into);
        }
        let (edit, command) = match &self.effect {
            Effect::Edit(edits) => {
                (Some(view.abilities().workspace_edit(vec![view.file_edit(edits)])), None)
            }
            Effect::Run(..) => (None, Some(self.as_command(view, span)?)),
        };
        let (title, kind) = (self.title, Some(CodeActionKind::new(self.kind)));
        let is_preferred = self.is_preferred.then_some(true);
        Some(CodeAction { title, kind, edit, command, is_preferred, ..Default::default() }.into())
    }

    pub fn as_command(&self, view: &View, span: Span) -> Option<ls_types::Command> {
        let (command, target) = match self.effect {
            Effect::Edit(_) => {
                (Command::Apply, Target { name: Some(self.title.clone()), ..view.target(span) })
            }
            Effect::Run(command, span) => (command, view.target(span)),
        };
        let abilities = view.abilities();
        (abilities.applies_edits || !command.edits())
            .then(|| command.offer(abilities.dialect, &self.title, &target))
    }
}
