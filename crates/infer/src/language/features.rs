//! The features that can be made of some variables.

use tlaps_logic::{Definition, Expansion, Op, Symbol, SymbolKind, Term};

use super::terms::{Candidate, Filling};
use super::{FEATURE_COST, Language, SortId, Test};
use crate::types::{Phrase, Type};

/// What a feature may cost above the plainest.
const MOST_EXTRA_COST: u32 = 7;
/// What the terms in the holes of a phrase, or in the fields of a record, may cost together.
const MOST_FILLING_COST: u32 = 4;
/// The extra cost of a feature that few lemmas need, such as `a = b + 1`.
const UNUSUAL: u32 = 3;
/// A long phrase makes a lemma that is hard to read and to prove, so it costs more.
const NODES_PER_COST: u32 = 12;
/// The most outcomes that a set of them has room for.
const MOST_LABELS: usize = 63;

/// A test, its cost, and the variable that it bounds.
type Found = (Test, u32, Option<usize>);

struct Collector {
    /// A bit for each variable. A test must use them all.
    variables: u32,
    found: Vec<Found>,
}

impl Collector {
    fn add(&mut self, variables: u32, extra_cost: u32, test: impl FnOnce() -> Test) {
        if variables == self.variables && extra_cost <= MOST_EXTRA_COST {
            self.found.push((test(), FEATURE_COST + extra_cost, None));
        }
    }

    fn formula(&mut self, variables: u32, extra_cost: u32, formula: impl FnOnce() -> Term) {
        self.add(variables, extra_cost, || Test::Holds(formula()));
    }
}

impl Language {
    pub(super) fn tests(&self, sorts: &[SortId]) -> Vec<Found> {
        let (terms, mut out) =
            (self.terms(sorts), Collector { variables: (1 << sorts.len()) - 1, found: Vec::new() });
        self.equations.iter().for_each(|equation| out.formula(0, 0, || equation.clone()));
        self.own_predicates.iter().for_each(|predicate| out.formula(0, 0, || predicate.clone()));
        for (index, term) in terms.iter().enumerate() {
            self.of_one(term, sorts, &mut out);
            self.memberships(term, &terms, &mut out);
            terms[..index]
                .iter()
                .filter(|it| it.of == term.of)
                .for_each(|it| self.of_two(it, term, &mut out));
        }
        self.types.phrases.iter().for_each(|phrase| self.of_phrase(phrase, &terms, &mut out));
        out.found
    }

    pub(super) fn set_of(&self, of: Type) -> Option<&Term> {
        self.sorts.iter().find(|sort| sort.of == of)?.set()
    }

    /// The labels that a term may have. A member's variant may allow only some.
    fn labels(&self, term: &Candidate, sorts: &[SortId]) -> Vec<Term> {
        let of_variant = || {
            let [_, key] = term
                .term
                .args_of(Op::Apply)
                .filter(|it| it[0].args().is_empty() && term.is_variable_or_field())?
            else {
                return None;
            };
            let sort = &self.sorts[sorts[term.variables.trailing_zeros() as usize]];
            let tags = self.types[sort.of].variants.get(sort.keys()?)?;
            Some(tags.iter().find(|it| it.0.to_term() == *key)?.1.iter().cloned().collect())
        };
        of_variant()
            .unwrap_or_else(|| self.types[term.of].strings().take(MOST_LABELS).cloned().collect())
    }

    fn of_one(&self, one: &Candidate, sorts: &[SortId], out: &mut Collector) {
        let (uses, Candidate { term, variables, cost, .. }) = (&self.types[one.of], one.clone());
        if variables != out.variables {
            return;
        }
        if uses.is_boolean && uses.literals.is_empty() {
            out.formula(variables, cost, || term.clone());
        } else if uses.is_boolean {
            [true, false].into_iter().for_each(|it| {
                out.formula(variables, cost, || term.clone().equals(Term::boolean(it)))
            });
        }
        if uses.is_enumeration() {
            let labels = self.labels(one, sorts);
            let has_other = uses.strings().count() < uses.literals.len()
                || uses.strings().count() > MOST_LABELS
                || uses.is_structured()
                || uses.sets.keys().any(|set| !set.symbols().is_empty());
            if labels.len() > 1 || has_other {
                out.add(variables, cost, || Test::Which(term.clone(), labels, has_other));
            }
        }
        let zero = Some(Term::int(0)).filter(|_| term.is(Op::Len));
        for literal in uses
            .literals
            .iter()
            .chain(&zero)
            .filter(|it| !uses.is_enumeration() || it.as_str().is_none())
        {
            let is_outsider = self.types.outsiders.contains_key(literal);
            // A lemma about one particular process or one amount seldom generalises.
            let extra = if is_outsider {
                0
            } else if term.is_constant() {
                UNUSUAL
            } else {
                1
            };
            if !(is_outsider && one.is_variable()) {
                out.add(variables, cost + extra, || self.comparison(one.of, &term, literal));
            }
        }
        if one.is_variable_or_field() && !uses.is_structured() {
            let subsets = uses.sets.keys().filter(|it| {
                Some(*it) != self.set_of(one.of) && it.args().is_empty() && !it.symbols().is_empty()
            });
            subsets.for_each(|set| {
                out.formula(variables, cost, || term.clone().member_of(set.clone()))
            });
        }
        if let Some(element) = self.types.element(one.of).filter(|_| !term.is_constant()) {
            out.formula(variables, cost + UNUSUAL, || term.clone().equals(Term::op(Op::SetOf, [])));
            self.set_of(element).into_iter().for_each(|all| {
                out.formula(variables, cost + UNUSUAL, || term.clone().equals(all.clone()))
            });
        }
    }

    fn comparison(&self, of: Type, a: &Term, b: &Term) -> Test {
        match self.types[of].is_ordered && !self.types.outsiders.contains_key(b) {
            true => Test::Compares(a.clone(), b.clone()),
            false => Test::Holds(a.clone().equals(b.clone())),
        }
    }

    fn of_two(&self, a: &Candidate, b: &Candidate, out: &mut Collector) {
        let (uses, variables, cost) =
            (&self.types[a.of], a.variables | b.variables, a.cost + b.cost);
        if variables != out.variables
            || (variables == 0 && a.term.is_constant() && b.term.is_constant())
        {
            return;
        }
        // People write `ticket[i] < next` and `owner[k] = n`.
        let rank = |it: &Candidate| (it.variables == 0, it.is_variable());
        let (a, b) = if rank(a) <= rank(b) { (a, b) } else { (b, a) };
        let (left, right) = (a.term.clone(), b.term.clone());
        if a.sort.is_some() && b.sort.is_some() {
            if a.sort == b.sort {
                out.formula(variables, cost, || left.equals(right));
            }
        } else if uses.element.is_some() {
            for (part, whole) in
                [(&left, &right), (&right, &left)].into_iter().filter(|it| !it.0.is_constant())
            {
                out.formula(variables, cost + 2 * UNUSUAL, || {
                    Term::op(Op::Subseteq, [part.clone(), whole.clone()])
                });
            }
        } else if uses.is_structured() || uses.is_enumeration() || uses.is_boolean {
            out.formula(variables, cost + UNUSUAL, || left.equals(right));
        } else {
            out.add(variables, cost, || self.comparison(a.of, &left, &right));
            for (more, less) in
                [(&left, &right), (&right, &left)].into_iter().filter(|_| uses.has_arithmetic())
            {
                let next = || Term::op(Op::Plus, [less.clone(), Term::int(1)]);
                out.formula(variables, cost + UNUSUAL + 1, || more.clone().equals(next()));
            }
        }
    }

    fn memberships(&self, set: &Candidate, all: &[Candidate], out: &mut Collector) {
        let uses = &self.types[set.of];
        let (element, term) = match (self.types.element(set.of), self.types.function(set.of)) {
            (Some(element), _) if Some(&set.term) != self.set_of(element) => {
                (element, set.term.clone())
            }
            (_, Some((position, _))) if self.types.is_sequence(set.of) => (
                position,
                Term::op(Op::Range, [Term::int(1), Term::op(Op::Len, [set.term.clone()])]),
            ),
            (_, Some((from, _))) if uses.is_sequence || uses.domains.contains(&None) => {
                (from, Term::op(Op::Domain, [set.term.clone()]))
            }
            _ => return,
        };
        for Filling { terms, variables, cost } in self.arguments(element, all, MOST_FILLING_COST) {
            let is_member = all.iter().any(|it| it.term == terms[0] && it.sort.is_some());
            let is_made = terms[0].is(Op::Record) || terms[0].is(Op::Tuple);
            let count = out.found.len();
            out.formula(
                set.variables | variables,
                set.cost + cost + 2 * u32::from(is_made),
                || terms[0].clone().member_of(term.clone()),
            );
            if is_member && !term.is_constant() && set.variables & variables == 0 {
                out.found[count..]
                    .iter_mut()
                    .for_each(|it| it.2 = Some(variables.trailing_zeros() as usize));
            }
        }
    }

    /// The cost of using the phrase as a feature, unless the plain features already say what it does.
    fn cost_of_phrase(&self, phrase: &Phrase) -> Option<u32> {
        let mut is_compound = false;
        phrase.term.visit(|part| {
            use Op::*;
            is_compound |= (part.as_definition().is_some() && !part.args().is_empty())
                || matches!(
                    part.as_op(),
                    Some(Plus | Minus | Times | Quotient | Remainder | Range | If | Case)
                )
                || matches!(
                    part.as_op(),
                    Some(Union | Intersection | Difference | Filter | Image | SubSeq)
                );
            true
        });
        let is_about_quorums = phrase
            .term
            .args_of(Op::In)
            .is_some_and(|it| it[1].as_symbol().is_some() && !it[0].is_constant());
        let length = Expansion::new(|it: &Definition| !it.is_bundled()).term(&phrase.term).size()
            / NODES_PER_COST;
        match phrase.term.as_op() {
            _ if !self.types[phrase.result].is_boolean => None,
            None => Some(1 + length),
            Some(Op::Forall | Op::Exists) => Some(2 + length),
            Some(Op::Or) => Some(2 * UNUSUAL + length),
            Some(Op::Not | Op::And | Op::Implies | Op::Apply | Op::If | Op::Case) => None,
            _ => (is_compound || is_about_quorums).then_some(2),
        }
    }

    fn of_phrase(&self, phrase: &Phrase, all: &[Candidate], out: &mut Collector) {
        let Some(own_cost) = self.cost_of_phrase(phrase).filter(|it| *it <= MOST_EXTRA_COST) else {
            return;
        };
        let holes: Vec<Type> = phrase.holes.iter().map(|hole| hole.1).collect();
        for Filling { terms, variables, cost } in self.fillings(&holes, all, MOST_FILLING_COST) {
            // With a label or one term twice in its holes, a phrase mostly says something plainer.
            let is_degenerate = terms
                .iter()
                .enumerate()
                .any(|(at, it)| it.as_str().is_some() || terms[..at].contains(it));
            if !is_degenerate {
                out.formula(variables, own_cost + cost, || phrase.filled(&terms));
            }
        }
        // What was once a guard for some parameter often still holds for some value of it.
        let is_existential = phrase.term.unfolded().unwrap_or(phrase.term.clone()).is(Op::Exists);
        for (at, (hole, of)) in
            phrase.holes.iter().enumerate().filter(|_| is_existential && holes.len() > 1)
        {
            let Some(set) = self.set_of(*of) else { continue };
            let name = self.types[*of].names.first().map_or("x", |name| name);
            let bound = Symbol::fresh(name, SymbolKind::Constant, 0);
            let body = phrase.term.replaced(|it| (it == hole).then(|| Term::symbol(&bound)));
            let term = Term::binding(Op::Exists, &bound, Some(set.clone()), &body);
            let (mut others, mut types) = (phrase.holes.clone(), holes.clone());
            others.remove(at);
            types.remove(at);
            let closed = Phrase { term, holes: others, result: phrase.result };
            for Filling { terms, variables, cost } in self.fillings(&types, all, 1) {
                out.formula(variables, own_cost + UNUSUAL + cost, || closed.filled(&terms));
            }
        }
    }
}
