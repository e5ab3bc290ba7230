//! The rule Hiding: a fact that holds of every behaviour holds whatever its variables stand for.

use std::sync::Arc;

use tlaps_logic::{Instantiation, Level, Op, Symbol, SymbolKind, Term};

use super::conditions::Conditions;
use super::{Applied, together};
use crate::{Context, Known};

/// The usable facts that hold of every behaviour, given the values of the constants. Any behaviour
/// is a suffix of one that starts in the current state, so these are the boxed ones that do not
/// depend on what follows it. An axiom about variables leaves only the constant facts.
pub fn universal_facts(context: &Context) -> Vec<Arc<Known>> {
    let are_constant = context.theorems_are_universal();
    let is_universal = |known: &&Arc<Known>| {
        known.formula.is_constant() || (are_constant && known.boxed && known.whatever_follows)
    };
    context.usable().into_iter().filter(is_universal).cloned().collect()
}

/// The variables of a universal fact that do not occur in the goal. None if it mentions a declared
/// state function, action or formula, which may depend on them.
pub fn spare_variables(fact: &Term, goal: &Term) -> Vec<Symbol> {
    let (symbols, used) = (fact.symbols(), goal.symbols());
    if symbols.iter().any(|symbol| symbol.level() > Level::Constant && !symbol.is_variable()) {
        return Vec::new();
    }
    symbols.into_iter().filter(|symbol| symbol.is_variable() && !used.contains(symbol)).collect()
}

pub fn renamed(formula: &Term, variable: &Symbol, image: &Symbol) -> Term {
    Instantiation::inlining([(variable.clone(), Term::symbol(image))]).term(formula)
}

pub fn hiding(goal: &Term, _: &[Term], out: &mut Conditions) -> Applied {
    let universal = universal_facts(out.context);
    let (mut facts, mut generalised) = (Vec::new(), Vec::new());
    for known in out.context.usable() {
        let spare = spare_variables(&known.formula, goal);
        let is_universal = universal.iter().any(|it| Arc::ptr_eq(it, known));
        if spare.is_empty() || !is_universal || known.formula.level() < Level::Temporal {
            facts.push(known.clone());
            continue;
        }
        generalised.push(spare.iter().fold(known.formula.clone(), |formula, variable| {
            let bound = Symbol::fresh(variable.name(), SymbolKind::Variable, 0);
            Term::binding(Op::TemporalForall, &bound, None, &renamed(&formula, variable, &bound))
        }));
    }
    for formula in out.context.usable().into_iter().map(|known| &known.formula).chain([goal]) {
        formula.visit_deeply(|term| {
            out.unfolded
                .extend(term.as_definition().filter(|it| it.level() == Level::Temporal).cloned());
            term.level() == Level::Temporal
        });
    }
    let formulas = out.context.usable().into_iter().map(|known| known.formula.clone());
    generalised.extend(together::instances(formulas.chain([goal.clone()]).collect(), out.context));
    let what = "the facts, whatever their hidden variables stand for, imply the goal";
    out.add(what.into(), facts, generalised, goal.clone());
    Ok(())
}
