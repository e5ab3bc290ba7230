//! Finds the definitions that could be invariants.

use tlaps_logic::{Level, Op, Term};
use tlaps_semantics::Analysis;
use tlaps_syntax::Span;
use tlaps_syntax::ast::UnitKind;

use super::shapes::{Behaviour, Exposed};

/// The names of the state predicates that are no initial predicate, if there is a specification.
pub fn candidates(analysis: &Analysis) -> Vec<Span> {
    let (Some(written), Some(module)) = (&analysis.syntax.module, &analysis.module) else {
        return Vec::new();
    };
    let specification = module.lookup("Spec").map(|spec| Behaviour::of(&spec));
    let initial = match (specification.filter(|it| !it.steps.is_empty()), module.lookup("Init")) {
        (Some(specification), _) => specification.initially,
        (None, Some(init)) if module.lookup("Next").is_some() => vec![init],
        _ => return Vec::new(),
    };
    let names = written.units.iter().filter_map(|unit| match &unit.kind {
        UnitKind::Definition { definition, .. } => Some(&definition.name),
        _ => None,
    });
    let is_candidate = |term: Term| !initial.contains(&term) && is_state_predicate(&term);
    names.filter(|it| module.lookup(&it.text).is_some_and(is_candidate)).map(|it| it.span).collect()
}

fn is_state_predicate(term: &Term) -> bool {
    use Op::*;
    let is_boolean = |op| {
        matches!(op, Not | And | Or | Implies | Equiv | Forall | Exists | Eq | In | Subseteq)
            || matches!(op, Less | LessEq | Greater | GreaterEq)
    };
    term.level() == Level::State && Exposed::of(term).formula.as_op().is_some_and(is_boolean)
}
