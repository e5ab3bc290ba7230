//! The rules for labels. Where one is missing, it is added or reported.

use std::collections::{BTreeMap, HashSet};

use tlaps_syntax::ast::Name;
use tlaps_syntax::{Diagnostic, Span};

use crate::ast::{Algorithm, Label, Routine, Sequel, Statement, StatementKind};
use crate::options::Options;

pub fn place(algorithm: &mut Algorithm, options: &Options, errors: &mut Vec<Diagnostic>) {
    let labels = algorithm.routines.iter().flat_map(Routine::labels);
    let taken: HashSet<String> = labels.map(|label| label.name.text.clone()).collect();
    let adds_labels = options.adds_labels || taken.is_empty() && !algorithm.has_processes();
    let mut fresh = (1_usize..)
        .map(|number| format!("{}{number}", options.label_root))
        .filter(|name| !taken.contains(name));
    // Added labels are numbered in the processes first.
    let procedures = if algorithm.has_processes() { algorithm.procedures().count() } else { 0 };
    let (procedures, others) = algorithm.routines.split_at_mut(procedures);
    for routine in others.iter_mut().chain(procedures) {
        let frame = routine.own_variables().filter(|_| routine.is_procedure());
        let mut placer = Placer {
            fresh: adds_labels.then_some(&mut fresh),
            routine: routine.name.text.clone(),
            frame: frame.map(|variable| variable.name.text.clone()).collect(),
            errors,
        };
        placer.block(&mut routine.body, Some(Need::First), None, &mut Assigned::new());
    }
}

/// The variables that the current step may have assigned, and where.
type Assigned = BTreeMap<String, Span>;

/// Why a statement must have a label.
enum Need {
    First,
    Loop,
    AfterJump(Span),
    AfterBranches(Span),
    Reassigns { variable: String, first: Span, second: Span },
}

struct Placer<'a> {
    /// The names of labels to add, if they are to be added.
    fresh: Option<&'a mut dyn Iterator<Item = String>>,
    routine: String,
    /// What a `return` or a recursive call assigns.
    frame: Vec<String>,
    errors: &'a mut Vec<Diagnostic>,
}

impl Placer<'_> {
    /// `with` is the outermost `with` around the block. Tells whether a step may end in the block.
    fn block(
        &mut self,
        block: &mut [Statement],
        mut need: Option<Need>,
        with: Option<Span>,
        assigned: &mut Assigned,
    ) -> bool {
        // The reference translator holds a `with` against what was assigned before its block,
        // even across labels. Added labels must be numbered as it numbers them.
        let inherited = if self.fresh.is_some() { assigned.clone() } else { Assigned::new() };
        let mut ends_step = false;
        for statement in block {
            let targets = self.targets(statement);
            let is_loop = matches!(statement.kind, StatementKind::While(..));
            let own_need = need.take().or(is_loop.then_some(Need::Loop));
            if let (Some(label), Some(with)) = (&statement.label, with) {
                let message = "a label cannot be inside a `with`";
                self.errors.push(inside_with("misplaced-label", label.name.span, message, with));
            } else if let Some(need) = own_need.or_else(|| clash(assigned, &targets)) {
                self.require(statement, need, with);
            }
            if statement.label.is_some() {
                assigned.clear();
            }
            assigned.extend(targets);
            need = self.inside(statement, with, assigned, &inherited);
            ends_step |= statement.label.is_some() || need.is_some();
        }
        ends_step
    }

    /// Goes through the statement's blocks, and gives the need of the statement after it.
    fn inside(
        &mut self,
        statement: &mut Statement,
        with: Option<Span>,
        assigned: &mut Assigned,
        inherited: &Assigned,
    ) -> Option<Need> {
        let span = statement.visible_span();
        if statement.blocks().is_empty() {
            return statement.is_jump().then_some(Need::AfterJump(span));
        }
        let ends_step = match &mut statement.kind {
            StatementKind::While(_, body) => {
                self.block(body, None, None, &mut Assigned::new());
                false
            }
            // No label can go inside, so a clash with earlier statements puts one before it.
            StatementKind::With(_, _, body) if with.is_none() => {
                let mut own = Assigned::new();
                let ends_step = self.block(body, None, Some(span), &mut own);
                assigned.extend(inherited.clone());
                if let Some(need) = clash(assigned, &own) {
                    self.require(statement, need, None);
                    assigned.clear();
                }
                assigned.extend(own);
                ends_step
            }
            _ => {
                let (before, mut ends_step) = (std::mem::take(assigned), false);
                for block in statement.blocks_mut() {
                    let mut after = before.clone();
                    ends_step |= self.block(block, None, with, &mut after);
                    assigned.extend(after);
                }
                ends_step
            }
        };
        ends_step.then_some(Need::AfterBranches(span))
    }

    fn targets(&self, statement: &Statement) -> Assigned {
        let frame =
            || self.frame.iter().map(|name| (name.clone(), statement.visible_span())).collect();
        match &statement.kind {
            StatementKind::Assign(assignments) => {
                let span = |name: &Name| statement.macro_call.map_or(name.span, |(call, _)| call);
                assignments
                    .iter()
                    .map(|it| (it.variable.text.clone(), span(&it.variable)))
                    .collect()
            }
            StatementKind::Return | StatementKind::Call { sequel: Sequel::Return, .. } => frame(),
            StatementKind::Call { procedure, .. } if procedure.text == self.routine => frame(),
            _ => Assigned::new(),
        }
    }

    fn require(&mut self, statement: &mut Statement, need: Need, with: Option<Span>) {
        if statement.label.is_some() {
            return;
        }
        let span = statement.visible_span();
        let added = self.fresh.as_mut().filter(|_| with.is_none()).and_then(Iterator::next);
        if added.is_none() {
            self.errors.push(need.error(span, with));
        }
        // After an error too, so that one missing label is reported once.
        let name = Name { text: added.unwrap_or_default(), span };
        statement.label = Some(Label { name, modifier: None });
    }
}

fn clash(assigned: &Assigned, targets: &Assigned) -> Option<Need> {
    targets.iter().find_map(|(variable, &second)| {
        let first = *assigned.get(variable)?;
        Some(Need::Reassigns { variable: variable.clone(), first, second })
    })
}

impl Need {
    fn error(self, statement: Span, with: Option<Span>) -> Diagnostic {
        const ADD: &str = "write `name:` before it; or, to have labels added, put \
            `PlusCal options (label)` in a comment";
        let missing = |message: &str| match with {
            None => Diagnostic::error("missing-label", statement, message).with_help(ADD),
            Some(with) => inside_with("missing-label", statement, message, with),
        };
        match self {
            Need::First => missing("the first statement of a body needs a label"),
            Need::Loop => missing("a `while` statement needs a label"),
            Need::AfterJump(jump) => missing("this statement needs a label")
                .with_related(jump, "a step ends with a `call`, `return` or `goto`"),
            Need::AfterBranches(branches) => missing("this statement needs a label")
                .with_related(branches, "this has a label, `call`, `return` or `goto` inside"),
            Need::Reassigns { variable, first, second } => {
                let message = format!("`{variable}` is assigned twice in one step");
                let help = match with {
                    None => "put a label between the two, or join them as `x[1] := a || x[2] := b`",
                    Some(_) => "a `with` is one step: join them as `x[1] := a || x[2] := b`",
                };
                let error = Diagnostic::error("assigned-twice", second, message).with_help(help);
                if first == second { error } else { error.with_related(first, "first here") }
            }
        }
    }
}

fn inside_with(code: &'static str, span: Span, message: &str, with: Span) -> Diagnostic {
    Diagnostic::error(code, span, message)
        .with_related(with, "all of this `with` is one step")
        .with_help("assign the chosen value to a variable, and go on after the `with`")
}
