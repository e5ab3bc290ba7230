//! The compositional hiding rule (Specifying Systems, 10.6.2): finitely many hidden variables can
//! be kept in one array.
//!
//! Each component asks for some stuttering steps between two steps of the behaviour. Finitely many
//! components can take turns in one finite run of them, or for ever once the behaviour has halted.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Instantiation, Level, Op, Symbol, SymbolKind, Term};
use tlaps_spec::through_definitions;

use crate::Context;

/// Nested definitions with parameters can unfold to exponentially many formulas.
const MAX_SEARCHED: usize = 2_000;

/// An instance of the rule for each `\A i \in C : \EE q : F` in the formulas, outside other
/// quantifiers. None unless module FiniteSets is there to say that `C` is finite.
pub fn instances(formulas: Vec<Term>, context: &Context) -> Vec<Term> {
    // The user's name only leads to the bundled definition: it may apply that to anything.
    let named = context.expanded.module.lookup("IsFiniteSet");
    let finite = named.as_ref().and_then(|operator| operator.body().as_definition());
    let Some(finite) = finite.filter(|it| it.is("FiniteSets", "IsFiniteSet")) else {
        return Vec::new();
    };
    let (mut pending, mut seen, mut found) = (formulas, IndexSet::new(), Vec::new());
    while let Some(term) = pending.pop().filter(|_| seen.len() < MAX_SEARCHED) {
        if term.level() == Level::Temporal && !term.is_lambda() && seen.insert(term.clone()) {
            found.extend(instance(&term, finite));
            pending.extend(term.unfolded().map_or_else(|| term.args().to_vec(), |body| vec![body]));
        }
    }
    found
}

/// `IsFiniteSet(C) /\ formula => \EE h : (\A i \in C : F(h[i])) /\ [](h = [i \in C |-> h[i]])`.
fn instance(formula: &Term, finite: &Definition) -> Option<Term> {
    let set = formula.as_binder(Op::Forall)?.0.filter(|set| set.is_constant())?;
    let (index, _, body) = formula.opened()?;
    let (mut body, mut arrays) = (through_definitions(&body), Vec::new());
    while body.is(Op::TemporalExists) {
        let (variable, _, inner) = body.opened()?;
        arrays.push((variable, Symbol::fresh("h", SymbolKind::Variable, 0)));
        body = inner;
    }
    let is_unseen = arrays.iter().any(|(variable, _)| body.passes_unseen(variable));
    if arrays.is_empty() || is_unseen || !body.ignores_stuttering() {
        return None;
    }
    let entry = |array: &Symbol| Term::symbol(array).at(Term::symbol(&index));
    let over_set = |op, body: &Term| Term::binding(op, &index, Some(set.clone()), body);
    let images = arrays.iter().map(|(variable, array)| (variable.clone(), entry(array)));
    let components = over_set(Op::Forall, &Instantiation::inlining(images).term(&body));
    let is_function =
        |array: &Symbol| Term::symbol(array).equals(over_set(Op::Function, &entry(array))).always();
    let together =
        Term::all([components].into_iter().chain(arrays.iter().map(|it| is_function(&it.1))));
    let hidden =
        Term::nested(Op::TemporalExists, arrays.iter().map(|(_, it)| (it, None)), together);
    Some(Term::defined(finite, [set.clone()]).and(formula.clone()).implies(hidden))
}
