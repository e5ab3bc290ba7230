//! Compiles the initial predicate and the actions of a specification.

use tlaps_logic::{Definition, Level, Op, Symbol, Term};
use tlaps_spec::{Action, Fairness, Partial, Specification};

use super::{Behaviour, Model, Named, Setup, SetupError, too_high};
use crate::code::{Code, Steps};
use crate::expr::Id;

pub struct CompiledAction {
    pub name: String,
    pub steps: Steps,
    /// What to blame if it leaves a variable without a value.
    pub formula: Id,
    /// What to show after the name. They read the action's parameters.
    pub arguments: Vec<Code>,
    /// The innermost definition that it is in.
    pub definition: Option<Definition>,
}

impl Model {
    /// Gives the conjuncts that remain, which are mostly fairness.
    pub(super) fn add_steps(
        &mut self,
        behaviour: &Behaviour,
        setup: &Setup,
    ) -> Result<Vec<Named>, SetupError> {
        let variables =
            Term::op(Op::Tuple, setup.variables.iter().map(Term::symbol).collect::<Vec<_>>());
        let (name, Partial { read, unread }) = match behaviour {
            Behaviour::Specification(it) => (&it.name, Partial::of(&it.term)),
            Behaviour::Steps { init, .. } if init.term.level() > Level::State => {
                return Err(too_high(init, "a state predicate"));
            }
            Behaviour::Steps { next, .. } if next.term.level() > Level::Action => {
                return Err(too_high(next, "an action"));
            }
            Behaviour::Steps { init, next } => {
                let read =
                    Specification::new(init.term.clone(), next.term.clone(), variables.clone());
                (&next.name, Partial { read, unread: Vec::new() })
            }
        };
        let Some(step) = read.steps.first() else {
            return Err(SetupError::about(
                name,
                format!("`{name}` has no conjunct of the form `[][Next]_vars`"),
            ));
        };
        let (mut actions, restrictions) =
            (Action::split("Next", &step.action), read.restrictions());
        if read.steps.len() > 1 {
            // What leaves the first subscript alone is left to the other conjuncts.
            let moves = Term::op(Op::Unchanged, [variables]).negated();
            let formula = Term::all(
                [step.stuttering()].into_iter().chain(restrictions.clone()).chain([moves]),
            );
            actions.push(Action {
                formula,
                ..Action::split("UNCHANGED", &step.stuttering()).remove(0)
            });
        } else if let Some(loose) =
            setup.variables.iter().find(|it| !step.subscript.symbols().contains(*it))
        {
            self.warnings.push(format!(
                "the subscript in `{name}` leaves out `{}`; as in TLC, it changes only in steps of the action",
                loose.name()
            ));
        }
        let is_possible =
            |it: &Fairness| it.action() == &step.action || is_subaction(it.action(), &actions);
        self.is_machine_closed = unread.is_empty()
            && (read.fairness.is_empty() || restrictions.is_empty())
            && read.fairness.iter().all(is_possible);
        if !unread.is_empty() {
            self.warnings.push(format!(
                "`{name}` has a conjunct that is not of a usual form; as in TLC, it counts only for liveness"
            ));
        }
        let init = self.compiler.lower(&read.initial_predicate(), true);
        let steps = self.compiler.compile_actions(&[init], setup.narrows).remove(0);
        self.init = Some(CompiledAction {
            name: String::new(),
            steps,
            formula: init,
            arguments: Vec::new(),
            definition: None,
        });
        self.add_actions(&actions, &restrictions, setup.narrows);
        let conjuncts = read.fairness.iter().map(Fairness::closed).chain(unread);
        Ok(conjuncts.map(|term| Named::new(name, term)).collect())
    }

    fn add_actions(&mut self, actions: &[Action], restrictions: &[Term], narrows: bool) {
        let compiler = &mut self.compiler;
        let lower = |action: &Action| {
            let formula = Term::all([&action.formula].into_iter().chain(restrictions).cloned());
            compiler.inside(&action.unfolded, |it| it.lower_exists(&action.parameters, &formula))
        };
        let roots: Vec<Id> = actions.iter().map(lower).collect();
        for (action, steps) in actions.iter().zip(compiler.compile_actions(&roots, narrows)) {
            let parameters: Vec<Symbol> = action.parameters.iter().map(|it| it.0.clone()).collect();
            let shown =
                action.arguments.iter().filter(|it| !it.is_lambda() && it.level() < Level::Action);
            let (_, arguments) = compiler.with_bound(&parameters, |it| {
                shown.map(|term| it.lower(term, false)).collect::<Vec<_>>()
            });
            self.actions.push(CompiledAction {
                name: action.name.clone(),
                steps,
                formula: compiler.lower(&action.formula, false),
                arguments: compiler.compile_all(&arguments),
                definition: action.formula.as_definition().or(action.unfolded.last()).cloned(),
            });
        }
    }
}

/// Whether each case of `action` is one of `actions` by its name, or has one for a conjunct.
fn is_subaction(action: &Term, actions: &[Action]) -> bool {
    let is_listed = |definition: &Definition| {
        let has = |it: &Action| {
            it.formula.as_definition() == Some(definition) || it.unfolded.contains(definition)
        };
        actions.iter().any(has)
    };
    Action::split("", action).iter().all(|case| {
        let conjuncts = tlaps_spec::through_definitions(&case.formula).flatten(Op::And);
        let definitions = conjuncts.iter().chain([&case.formula]).filter_map(Term::as_definition);
        definitions.chain(&case.unfolded).any(is_listed)
    })
}
