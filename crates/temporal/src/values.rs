//! Proposes predicates `t = c` that track small enumerations, and lemmas about them.
//!
//! A behaviour may pass through values that no formula names, as a counter does on its way round.
//! Nothing here is trusted: the predicates only give the learner more to speak of, and the oracle
//! proves each lemma.

use indexmap::{IndexMap, IndexSet};
use tlaps_logic::{Level, Op, Sequent, Symbol, Term};

/// Each predicate may double the tableau, and lengthens every question to the oracle.
const MAX_PREDICATES: usize = 20;
/// The widest range of integers whose members are each tracked.
const MAX_RANGE: i64 = 8;

/// For each state function, the predicates that equate it with a literal.
pub struct Enumerations(Vec<Vec<Term>>);

impl Enumerations {
    /// A function is tracked if a formula compares it. Its values are the literals in the
    /// comparisons of it.
    pub fn of(sequent: &Sequent) -> Enumerations {
        let mut literals = IndexMap::<Term, IndexSet<Term>>::new();
        for formula in sequent.formulas() {
            formula.visit(|term| {
                if let Some((function, other)) = comparison(term) {
                    let values = literals.entry(function).or_default();
                    other.visit(|part| {
                        values.extend(is_literal(part).then(|| part.clone()));
                        true
                    });
                }
                !term.is_constant()
            });
        }
        let predicates = |(function, values): (Term, IndexSet<Term>)| {
            Vec::from_iter(filled(values).into_iter().map(|it| function.clone().equals(it)))
        };
        let all = Enumerations(literals.into_iter().map(predicates).collect());
        if all.predicates().count() > MAX_PREDICATES { Enumerations(Vec::new()) } else { all }
    }

    pub fn predicates(&self) -> impl Iterator<Item = &Term> {
        self.0.iter().flatten()
    }

    /// Groups of likely lemmas: a function has one value, and keeps it in a stuttering step.
    pub fn lemmas(&self, sequent: &Sequent) -> Vec<Vec<Term>> {
        let mut groups = Vec::new();
        for predicates in &self.0 {
            let pairs = predicates.iter().enumerate().flat_map(|(at, one)| {
                predicates[..at].iter().map(|other| one.clone().and(other.clone()).negated())
            });
            groups.push(pairs.collect());
            for subscript in subscripts(sequent) {
                let unchanged = Term::op(Op::Unchanged, [subscript]);
                let keeps = |it: &Term| Term::op(Op::Equiv, [it.clone(), it.clone().primed()]);
                groups.push(vec![unchanged.implies(Term::all(predicates.iter().map(keeps)))]);
            }
        }
        groups
    }
}

/// A state function, now or next, and what it is compared with.
fn comparison(term: &Term) -> Option<(Term, &Term)> {
    let is_order = |op| matches!(op, Op::Less | Op::LessEq | Op::Greater | Op::GreaterEq);
    term.as_op().filter(|op| matches!(op, Op::Eq | Op::In) || is_order(*op))?;
    let [left, right] = term.args() else { return None };
    [(left, right), (right, left)].into_iter().find_map(|(side, other)| {
        let function = side.args_of(Op::Prime).map_or(side, |operand| &operand[0]);
        let is_named = function.as_symbol().is_some_and(Symbol::is_variable) || is_literal(other);
        let is_tracked = is_named && function.is_closed() && function.level() == Level::State;
        is_tracked.then(|| (function.clone(), other))
    })
}

fn is_literal(term: &Term) -> bool {
    term.as_int().is_some() || term.as_str().is_some() || term.is(Op::True) || term.is(Op::False)
}

/// With the integers that lie between those it has, and with both truth values if it has one.
fn filled(mut values: IndexSet<Term>) -> IndexSet<Term> {
    let integers = || values.iter().filter_map(|it| i64::try_from(it.as_int()?).ok());
    if let (Some(low), Some(high)) = (integers().min(), integers().max())
        && high.saturating_sub(low) <= MAX_RANGE
    {
        values.extend((low..=high).map(Term::int));
    }
    if values.iter().any(|it| it.is(Op::True) || it.is(Op::False)) {
        values.extend([true, false].map(Term::boolean));
    }
    values
}

fn subscripts(sequent: &Sequent) -> IndexSet<Term> {
    let mut found = IndexSet::new();
    for formula in sequent.formulas() {
        formula.visit(|term| {
            let is_subscripted = matches!(
                term.as_op(),
                Some(Op::StepOrStutter | Op::StepAndChange | Op::WeakFair | Op::StrongFair)
            );
            found.extend(term.args().get(1).filter(|it| is_subscripted && it.is_closed()).cloned());
            term.level() > Level::State
        });
    }
    found
}
