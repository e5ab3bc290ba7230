//! Decides what part each constant plays in a small instance.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use tlaps_eval::Value;
use tlaps_logic::{Definition, Expansion, Op, Symbol, Term};

use super::{Type, Types};
use crate::Problem;
use crate::ground::Builtin;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// A set such as `Node`, whose elements are of this type and are made up for the instance.
    Carrier(Type),
    /// A number such as the `N` of `1..N`, which decides the shape of a state.
    Size,
    /// A value outside every set, such as `Nil`.
    Outsider,
    /// Any other. It is part of the state, so one instance covers all its values.
    Free,
}

fn expanded(formulas: impl IntoIterator<Item = Term>) -> Term {
    let is_plain = |it: &Definition| Builtin::of(&Term::defined(it, [])).is_none();
    Expansion::new(is_plain).term(&Term::op(Op::And, formulas.into_iter().collect::<Vec<_>>()))
}

/// The two sides of each assumption whose operator is one of `ops`.
fn assumed(problem: &Problem, ops: &[Op], is_negated: bool) -> Vec<(Term, Term)> {
    let sides = |fact: Term| {
        let fact = if is_negated { fact.args_of(Op::Not)?[0].clone() } else { fact };
        ops.contains(&fact.as_op()?).then(|| (fact.args()[0].clone(), fact.args()[1].clone()))
    };
    expanded(problem.assumptions.clone()).flatten(Op::And).into_iter().filter_map(sides).collect()
}

/// Definitions as `CHOOSE x : x \notin S`, and constants that are in no set and are only compared.
pub(super) fn outsiders(problem: &Problem) -> IndexMap<Term, Value> {
    let mut found = IndexMap::new();
    let formulas: Vec<Term> = problem.formulas().cloned().collect();
    Term::op(Op::And, formulas.clone()).visit_deeply(|term| {
        if let Some(definition) = term.as_definition()
            && let Some((None, lambda)) = definition.value().as_binder(Op::Choose)
            && matches!(lambda.body().args_of(Op::Not), Some([inner]) if inner.is(Op::In))
        {
            found.insert(term.clone(), Value::model(definition.name()));
        }
        true
    });
    let mut has_structure = FxHashSet::default();
    expanded(formulas).visit(|term| {
        let args = term.args();
        let used: &[Term] = match term.as_op() {
            Some(Op::Eq | Op::SetOf | Op::Tuple | Op::Record | Op::If | Op::Case) => &[],
            Some(Op::In) => &args[1..],
            Some(Op::Apply | Op::Except | Op::Append) => &args[..1],
            _ if term.is_lambda() => &[],
            _ => args,
        };
        has_structure.extend(used.iter().cloned());
        true
    });
    let inside = assumed(problem, &[Op::In, Op::Eq], false);
    for constant in problem.constants.iter().filter(|it| it.arity() == 0) {
        let term = Term::symbol(constant);
        if !has_structure.contains(&term) && !inside.iter().any(|(it, _)| *it == term) {
            found.insert(term, Value::model(constant.name()));
        }
    }
    found
}

impl Types {
    /// The constants in the intervals that the state is indexed by, or has sets of.
    fn sizes(&self, problem: &Problem) -> FxHashSet<Symbol> {
        let (mut parts, mut sizes) = (IndexSet::new(), FxHashSet::default());
        problem
            .variables
            .iter()
            .filter_map(|it| self.of(it))
            .for_each(|it| self.parts(it, &mut parts));
        let mut indices = IndexSet::new();
        problem
            .constants
            .iter()
            .filter_map(|it| self.function(self.of(it)?))
            .for_each(|(from, _)| self.parts(from, &mut indices));
        for part in parts {
            let arguments = self.function(part).map(|(from, _)| from);
            arguments
                .into_iter()
                .chain(self.element(part))
                .for_each(|it| self.parts(it, &mut indices));
        }
        expanded(indices.iter().flat_map(|it| self[*it].sets.keys().cloned())).visit(|term| {
            sizes.extend(term.args_of(Op::Range).into_iter().flatten().flat_map(Term::symbols));
            true
        });
        sizes
    }

    /// With `shares_elements`, the sets of one type are all subsets of the first.
    pub fn roles(&self, problem: &Problem, shares_elements: bool) -> IndexMap<Symbol, Role> {
        let sizes = self.sizes(problem);
        let mut bounded = assumed(problem, &[Op::Subseteq, Op::In, Op::Eq], false);
        bounded.retain(|(_, bound)| !bound.symbols().is_empty() || bound.is(Op::SetOf));
        let mut roles = IndexMap::new();
        for constant in &problem.constants {
            let (term, of) = (Term::symbol(constant), self.of(constant));
            let is_carrier = |element: &Type| {
                let has_rival =
                    shares_elements && roles.values().any(|it| *it == Role::Carrier(*element));
                !has_rival
                    && !self[*element].is_structured()
                    && !bounded.iter().any(|it| it.0 == term)
            };
            // Beside records, as in `Value \cup [id : Nat]`, a set that nothing bounds is a carrier too.
            let is_beside_records = |element: &Type| {
                !self[*element].variants.is_empty()
                    && !expanded(problem.assumptions.clone()).symbols().contains(constant)
            };
            let role = match of.and_then(|it| self.element(it)) {
                _ if self.outsiders.contains_key(&term) => Role::Outsider,
                Some(element) if is_carrier(&element) || is_beside_records(&element) => {
                    Role::Carrier(element)
                }
                _ if sizes.contains(constant) && of.is_some_and(|it| self[it].is_number) => {
                    Role::Size
                }
                _ => Role::Free,
            };
            roles.insert(constant.clone(), role);
        }
        roles
    }
}
