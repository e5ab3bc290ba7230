//! What the rules need of actions, beyond the cases that `tlaps_spec` splits them into.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Op, Term};
use tlaps_spec::{Case, NextState};

use super::quoted;

/// The formula that a user would know the case by.
pub fn subject(case: &Case) -> &Term {
    case.part.as_ref().or(case.name.as_ref()).unwrap_or(&case.body)
}

pub fn title(case: &Case) -> String {
    match (&case.part, &case.name, case.position) {
        (Some(part), Some(name), _) => format!("{} of {}", quoted(part), quoted(name)),
        (None, Some(name), Some(position)) => format!("{} (case {position})", quoted(name)),
        _ => quoted(subject(case)),
    }
}

/// The definitions that stand between an action and its named subactions.
pub fn disjunctions(action: &Term) -> IndexSet<Definition> {
    Case::by_name(action, &|_| true).into_iter().flat_map(|case| case.unfolded).collect()
}

/// Whether the state function cannot change in a step that leaves the subscript unchanged.
pub fn is_fixed_by(function: &Term, subscript: &Term) -> bool {
    NextState { action: Term::boolean(false), subscript: subscript.clone() }.fixes(function)
}

pub fn unchanged(function: &Term) -> Term {
    Term::op(Op::Unchanged, [function.clone()])
}
