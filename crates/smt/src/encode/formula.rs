//! Connectives, membership and comparisons.

use tlaps_logic::{Op, Term};

use super::{Encoder, Polarity};
use crate::ir::{Expr, Operator, Sort};
use crate::shape::Form;
use crate::theory::{self, Primitive};
use crate::universe::{self, INTEGERS, IS_FUNCTION, IS_STRING, MEMBER, REALS};

/// Past these, a membership stays an atom.
const DEEPEST_REDUCTION: usize = 100;
const MOST_FORMULAS: usize = 200_000;

impl Encoder<'_> {
    pub(super) fn formula(&mut self, term: &Term, polarity: Polarity) -> Expr {
        let key = (term.clone(), polarity);
        if let Some(done) = self.formulas.get(&key) {
            return done.clone();
        }
        let formula = match Primitive::of(term).filter(|primitive| primitive.is_predicate()) {
            Some(primitive) => self.primitive(primitive, term),
            None => self.connective(term, polarity),
        };
        self.formulas.insert(key, formula.clone());
        formula
    }

    fn connective(&mut self, term: &Term, polarity: Polarity) -> Expr {
        let mut each = |parts: &[Term]| {
            parts.iter().map(|part| self.formula(part, polarity)).collect::<Vec<_>>()
        };
        match (term.as_op(), term.args()) {
            (Some(op @ (Op::True | Op::False)), _) => Expr::boolean(op == Op::True),
            (Some(Op::And), parts) => Expr::all(each(parts)),
            (Some(Op::Or), parts) => Expr::any(each(parts)),
            (Some(Op::Not), [part]) => self.formula(part, polarity.flipped()).not(),
            (Some(Op::Implies), [premise, conclusion]) => self
                .formula(premise, polarity.flipped())
                .implies(&self.formula(conclusion, polarity)),
            (Some(Op::Equiv), [left, right]) => self.equivalence(left, right, polarity),
            (Some(Op::If), [condition, yes, no]) => {
                let (yes, no) = (self.formula(yes, polarity), self.formula(no, polarity));
                let (holds, fails) = (
                    self.formula(condition, polarity.flipped()),
                    self.formula(condition, polarity),
                );
                if holds == fails {
                    holds.ite(&yes, &no)
                } else {
                    holds.implies(&yes).and(&fails.not().implies(&no))
                }
            }
            (Some(Op::Eq), [left, right]) => self.equality(left, right, polarity),
            (Some(Op::In), [element, set]) => self.membership(element, set, polarity),
            (Some(Op::Subseteq), [subset, set]) => {
                self.membership(subset, &Term::op(Op::PowerSet, [set.clone()]), polarity)
            }
            (Some(Op::Forall | Op::Exists), _) => self.quantified(term, polarity),
            (Some(op @ (Op::Less | Op::LessEq)), [left, right]) => self.comparison(op, left, right),
            // The solver cannot instantiate an operator, so this is an atom.
            (Some(Op::Schema(_)), _) => self.bare_name(term, Sort::Bool),
            _ => universe::holds(&self.value(term)),
        }
    }

    pub(super) fn equivalence(&mut self, left: &Term, right: &Term, polarity: Polarity) -> Expr {
        let [a, b] = [left, right].map(|side| self.formula(side, polarity));
        let [a_premise, b_premise] =
            [left, right].map(|side| self.formula(side, polarity.flipped()));
        if a == a_premise && b == b_premise {
            a.equals(&b)
        } else {
            a_premise.implies(&b).and(&b_premise.implies(&a))
        }
    }

    fn primitive(&mut self, primitive: Primitive, term: &Term) -> Expr {
        match (primitive, term.args()) {
            (Primitive::Same, [left, right]) => self.same(left, right),
            (Primitive::Member, [element, set]) => {
                self.note_argument(MEMBER, 0, element);
                Expr::apply(MEMBER, vec![self.value(element), self.value(set)], Sort::Bool)
            }
            (Primitive::IsFunction, [value]) => {
                Expr::apply(IS_FUNCTION, vec![self.value(value)], Sort::Bool)
            }
            _ => self.name(term, Sort::Bool),
        }
    }

    fn membership(&mut self, element: &Term, set: &Term, polarity: Polarity) -> Expr {
        let set = &self.resolved(set);
        self.note_named(set);
        self.note_named(element);
        match set.as_op() {
            Some(Op::Int) => return INTEGERS.contains(&self.value(element)),
            Some(Op::Real) => return REALS.contains(&self.value(element)),
            Some(Op::Strings) => {
                return Expr::apply(IS_STRING, vec![self.value(element)], Sort::Bool);
            }
            _ => {}
        }
        // These hide a quantifier, so the atom stays too: it is what triggers facts about such sets.
        let hides_quantifier =
            matches!(set.as_op(), Some(Op::FunctionSet | Op::Seq | Op::PowerSet));
        let keeps_atom =
            hides_quantifier || (polarity != Polarity::Both && self.passed.contains(set));
        // Reducing `R \in R`, for Russell's set R, leads back to itself.
        let is_circular = set.is(Op::Filter) && self.reducing.contains(set);
        let is_past_limits =
            self.reducing.len() >= DEEPEST_REDUCTION || self.formulas.len() >= MOST_FORMULAS;
        let may_reduce =
            !(is_circular || is_past_limits || hides_quantifier && polarity == Polarity::Both);
        let Some(reduced) = may_reduce.then(|| theory::membership(element, set)).flatten() else {
            return self.formula(&Primitive::Member.call([element, set]), polarity);
        };
        self.reducing.push(set.clone());
        let reduced = self.simplified(&reduced, polarity);
        self.reducing.pop();
        if !keeps_atom {
            return reduced;
        }
        let atom = Expr::apply(
            MEMBER,
            vec![self.value(element), self.bare_name(set, Sort::Value)],
            Sort::Bool,
        );
        match hides_quantifier {
            true => either_form(atom, reduced.aside(), polarity),
            false => either_form(atom.aside(), reduced, polarity),
        }
    }

    /// The set itself, or what it is known to equal if it is a DOMAIN.
    pub(super) fn resolved(&mut self, set: &Term) -> Term {
        let Some([function]) = set.args_of(Op::Domain) else { return set.clone() };
        match (self.knowledge.shape(function).form, function.args_of(Op::Except)) {
            (_, Some([old, ..])) => self.resolved(&Term::op(Op::Domain, [old.clone()])),
            (Form::Function(domain, _), _)
                if function.is(Op::Function) || !mentions_domain(&domain) =>
            {
                domain
            }
            (Form::Tuple(items), _) => Term::op(Op::Range, [Term::int(1), Term::int(items.len())]),
            (Form::Sequence(_), _) => Term::op(Op::Range, [Term::int(1), theory::length(function)]),
            _ => set.clone(),
        }
    }

    fn comparison(&mut self, op: Op, left: &Term, right: &Term) -> Expr {
        let operator = if op == Op::Less { Operator::Less } else { Operator::LessEq };
        if let Some([a, b]) = self.numbers(left, right) {
            return a.arithmetic(operator, &b);
        }
        let [a, b] = [left, right].map(|side| self.value(side));
        let at_most = universe::holds(
            &self.name(&Term::op(Op::LessEq, [left.clone(), right.clone()]), Sort::Value),
        );
        // `a < b` is defined as `a <= b /\ a # b`.
        let otherwise = if op == Op::Less { at_most.and(&a.equals(&b).not()) } else { at_most };
        let integers = INTEGERS.contains(&a).and(&INTEGERS.contains(&b));
        integers.ite(
            &INTEGERS.project(&a).arithmetic(operator, &INTEGERS.project(&b)),
            &otherwise.aside(),
        )
    }
}

/// Two equivalent formulas: both are there to use, or either is enough to show.
pub(super) fn either_form(first: Expr, second: Expr, polarity: Polarity) -> Expr {
    match polarity {
        Polarity::Assumed => Expr::all([first, second]),
        Polarity::Shown => Expr::any([first, second]),
        Polarity::Both => second,
    }
}

/// Putting such a set for a DOMAIN could go round in a circle.
fn mentions_domain(set: &Term) -> bool {
    let mut found = false;
    set.visit(|part| {
        found |= part.is(Op::Domain);
        !found
    });
    found
}
