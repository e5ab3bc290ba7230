//! Local simplification of constant terms. Every rule preserves the value, whatever the operands.
//!
//! Booleans are liberal: a value used as a formula means that it equals TRUE. A conjunction with
//! one operand therefore turns any value into the Boolean that it counts as.

use indexmap::IndexSet;
use num_traits::ToPrimitive;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tlaps_logic::{Head, Op, Term};

use crate::arithmetic;

/// Keep one for related terms: it remembers its work.
#[derive(Default)]
pub struct Simplifier {
    done: FxHashMap<Term, Term>,
    /// How many times a quantifier was distributed, which copies formulas.
    pub(crate) distributions: u32,
}

/// Whether its value is a Boolean whatever its operands are. `<=` is not: it is defined by cases.
pub fn is_boolean(term: &Term) -> bool {
    use Op::*;
    matches!(
        term.as_op(),
        Some(
            True | False
                | Not
                | And
                | Or
                | Implies
                | Equiv
                | Eq
                | Forall
                | Exists
                | In
                | Subseteq
                | Less
                | Schema(_)
        )
    )
}

/// The Boolean that a value counts as.
fn truth(term: Term) -> Term {
    if is_boolean(&term) { term } else { Term::op(Op::And, [term]) }
}

/// Undoes [`truth`], for a place where a formula is expected.
pub(crate) fn as_formula(term: &Term) -> &Term {
    match term.args_of(Op::And) {
        Some([only]) => only,
        _ => term,
    }
}

fn literal_truth(term: &Term) -> Option<bool> {
    term.is(Op::True).then_some(true).or(term.is(Op::False).then_some(false))
}

pub(crate) fn not(term: &Term) -> Term {
    match (literal_truth(term), term.args_of(Op::Not)) {
        (Some(value), _) => Term::boolean(!value),
        (_, Some([operand])) => truth(operand.clone()),
        _ => as_formula(term).clone().negated(),
    }
}

pub(crate) fn junction(op: Op, operands: impl IntoIterator<Item = Term>) -> Term {
    let unit = op == Op::And;
    let mut kept = IndexSet::<Term, FxBuildHasher>::default();
    for operand in operands {
        let operand = as_formula(&operand);
        match (literal_truth(operand), operand.args_of(op)) {
            (Some(value), _) if value != unit => return Term::boolean(value),
            (Some(_), _) => {}
            (_, Some(inner)) => kept.extend(inner.iter().cloned()),
            _ => _ = kept.insert(operand.clone()),
        }
    }
    truth(if unit { Term::all(kept) } else { Term::any(kept) })
}

fn implies(premise: &Term, conclusion: &Term) -> Term {
    match (literal_truth(premise), literal_truth(conclusion)) {
        (Some(false), _) | (_, Some(true)) => Term::boolean(true),
        (Some(true), _) => truth(conclusion.clone()),
        (_, Some(false)) => not(premise),
        _ if premise == conclusion => Term::boolean(true),
        _ => premise.clone().implies(conclusion.clone()),
    }
}

fn equivalent(left: &Term, right: &Term) -> Term {
    match (literal_truth(left).map(|value| (value, right)), literal_truth(right)) {
        (Some((true, other)), _) => truth(other.clone()),
        (Some((false, other)), _) => not(other),
        (None, Some(_)) => equivalent(right, left),
        _ if left == right => Term::boolean(true),
        _ => Term::op(Op::Equiv, [as_formula(left).clone(), as_formula(right).clone()]),
    }
}

/// Whether they are different literals of one kind. TLA+ does not say whether `1 = "a"`.
fn differ(left: &Term, right: &Term) -> bool {
    match (left.head(), right.head()) {
        (Head::Int(a), Head::Int(b)) => a != b,
        (Head::Str(a), Head::Str(b)) => a != b,
        _ => false,
    }
}

fn equal(left: &Term, right: &Term) -> Term {
    match (left.as_op(), right.as_op()) {
        _ if left == right => Term::boolean(true),
        _ if differ(left, right) => Term::boolean(false),
        _ if is_boolean(left) && is_boolean(right) => equivalent(left, right),
        (_, Some(Op::True)) => truth(left.clone()),
        (Some(Op::True), _) => truth(right.clone()),
        // Functions are equal when their domains and values are. Sorted field names line up.
        (Some(Op::Tuple), Some(Op::Tuple)) | (Some(Op::Record), Some(Op::Record)) => {
            let pairs = left.args().iter().zip(right.args()).map(|(a, b)| equal(a, b));
            junction(Op::And, pairs.chain([Term::boolean(left.args().len() == right.args().len())]))
        }
        _ => left.clone().equals(right.clone()),
    }
}

fn lists_strings(set: &Term) -> bool {
    set.args_of(Op::SetOf).is_some_and(|items| items.iter().all(|item| item.as_str().is_some()))
}

fn index_of(term: &Term) -> Option<usize> {
    term.as_int()?.to_usize()
}

/// Operators applied to tuples and records that are written out.
fn on_explicit(op: Op, args: &[Term]) -> Option<Term> {
    let tuple = |items: &[Term]| Term::op(Op::Tuple, items);
    if let (Op::Apply, [record, field]) = (op, args)
        && let Some(fields) = record.args_of(Op::Record)
    {
        return fields.chunks(2).find(|pair| pair[0] == *field).map(|pair| pair[1].clone());
    }
    let items = args.first()?.args_of(Op::Tuple)?;
    match (op, &args[1..]) {
        (Op::Apply, [index]) => items.get(index_of(index)?.checked_sub(1)?).cloned(),
        (Op::Len, []) => Some(Term::int(items.len())),
        (Op::Append, [_]) => Some(tuple(&[items, &args[1..]].concat())),
        (Op::Concat, [other]) => Some(tuple(&[items, other.args_of(Op::Tuple)?].concat())),
        (Op::Tail, []) => items.get(1..).map(tuple),
        (Op::SubSeq, [from, to]) => {
            items.get(index_of(from)?.checked_sub(1)?..index_of(to)?).map(tuple)
        }
        _ => None,
    }
}

/// Whether the guards compare one expression with different literals, so that at most one holds.
fn exclusive(guards: &[&Term]) -> bool {
    let cases = |guard: &Term| match (guard.as_op(), guard.args()) {
        (Some(Op::Eq), [subject, value]) => Some((subject.clone(), vec![value.clone()])),
        (Some(Op::In), [subject, set]) => Some((subject.clone(), set.args_of(Op::SetOf)?.to_vec())),
        _ => None,
    };
    let disjoint = |a: &Term, b: &Term| match (cases(a), cases(b)) {
        _ if a.is(Op::False) || b.is(Op::False) || not(a) == *b => true,
        (Some((x, us)), Some((y, vs))) => {
            x == y && us.iter().all(|u| vs.iter().all(|v| differ(u, v)))
        }
        _ => false,
    };
    guards.iter().enumerate().all(|(at, a)| guards[..at].iter().all(|b| disjoint(a, b)))
}

/// CASE is a CHOOSE among the values of the arms whose guards hold (Specifying Systems, 16.1.4).
fn case(args: &[Term]) -> Term {
    let arms = args.chunks_exact(2);
    let other = arms.remainder().first().cloned();
    let guards: Vec<&Term> = arms.clone().map(|arm| &arm[0]).collect();
    let choose = |body| Term::binder(Op::Choose, "v", None, body);
    if exclusive(&guards) {
        let otherwise = other.unwrap_or_else(|| choose(Term::boolean(false)));
        return arms
            .rev()
            .fold(otherwise, |rest, arm| Term::op(Op::If, [arm[0].clone(), arm[1].clone(), rest]));
    }
    let taken = |arm: &[Term]| arm[0].shifted(1).and(Term::bound(0).equals(arm[1].shifted(1)));
    let chosen = choose(Term::any(arms.map(taken)));
    match other {
        Some(other) => Term::op(Op::If, [Term::any(guards.into_iter().cloned()), chosen, other]),
        None => chosen,
    }
}

impl Simplifier {
    pub fn term(&mut self, term: &Term) -> Term {
        if term.args().is_empty() {
            return term.clone();
        }
        if let Some(done) = self.done.get(term) {
            return done.clone();
        }
        let rebuilt = term.map_args(|arg| self.term(arg));
        let result = self.at_head(&rebuilt).unwrap_or(rebuilt);
        self.done.insert(term.clone(), result.clone());
        self.done.insert(result.clone(), result.clone());
        result
    }

    /// Simplifies a term of which only the truth matters.
    pub fn formula(&mut self, term: &Term) -> Term {
        as_formula(&self.term(term)).clone()
    }

    /// `{x \in S \cup {e} : P(x)}`, where `P(e)` is plainly true or plainly false.
    fn filter_of_addition(&mut self, set: &Term, test: &Term) -> Option<Term> {
        let [old, added] = set.args_of(Op::Union)? else { return None };
        let item @ [_] = added.args_of(Op::SetOf)? else { return None };
        let passes = literal_truth(&self.formula(&test.call(item)))?;
        let rest = self.term(&Term::op(Op::Filter, [old.clone(), test.clone()]));
        Some(if passes { Term::op(Op::Union, [rest, added.clone()]) } else { rest })
    }

    fn at_head(&mut self, term: &Term) -> Option<Term> {
        if let Some(definition) = term.as_definition() {
            let is_function = definition.is("TLC", ":>") || definition.is("TLC", "@@");
            return is_function.then(|| self.term(&definition.unfold(term.args())));
        }
        let op = term.as_op()?;
        Some(match (op, term.args()) {
            (Op::Not, [operand]) => not(operand),
            (Op::And | Op::Or, operands) => junction(op, operands.iter().cloned()),
            (Op::Implies, [premise, conclusion]) => {
                implies(as_formula(premise), as_formula(conclusion))
            }
            (Op::Equiv, [left, right]) => equivalent(left, right),
            (Op::Eq, [left, right]) => equal(left, right),
            (Op::If, [condition, yes, no]) => match literal_truth(condition) {
                Some(false) => no.clone(),
                None if yes != no => {
                    term.with_args(vec![as_formula(condition).clone(), yes.clone(), no.clone()])
                }
                _ => yes.clone(),
            },
            (Op::Case, args) => self.term(&case(args)),
            (Op::Forall | Op::Exists | Op::Choose, [set @ .., lambda]) => {
                self.binder(op, set.first(), lambda)
            }
            (Op::In, [element, set]) => match (set.as_op()?, set.args()) {
                (Op::PowerSet, [base]) => {
                    self.term(&Term::op(Op::Subseteq, [element.clone(), base.clone()]))
                }
                (Op::SetOf, items) if items.contains(element) => Term::boolean(true),
                (Op::SetOf, items) if items.iter().all(|item| differ(item, element)) => {
                    Term::boolean(false)
                }
                (Op::SetOf, [only]) => equal(element, only),
                _ => return None,
            },
            (Op::Subseteq, [left, right]) if left == right => Term::boolean(true),
            // One spelling for each set of strings, such as the domain of a record.
            (Op::SetOf, items) if lists_strings(term) => {
                let mut items = items.to_vec();
                items.sort_by(|a, b| a.as_str().cmp(&b.as_str()));
                items.dedup();
                term.with_args(items)
            }
            (Op::Union, parts) if parts.iter().all(lists_strings) => {
                let items = parts.iter().flat_map(|part| part.args().iter().cloned());
                self.term(&Term::op(Op::SetOf, Vec::from_iter(items)))
            }
            (Op::Intersection, [left, right]) if left == right => left.clone(),
            // These three are definitions in the standard modules.
            (Op::Greater, [a, b]) => self.term(&Term::op(Op::Less, [b.clone(), a.clone()])),
            (Op::GreaterEq, [a, b]) => self.term(&Term::op(Op::LessEq, [b.clone(), a.clone()])),
            (Op::Head, [sequence]) => self.term(&sequence.clone().at(Term::int(1))),
            // A string is a sequence of characters (16.1.10). Outside ASCII, what a character is varies.
            (Op::Len, [string])
                if let Some(text) = string.as_str().filter(|text| text.is_ascii()) =>
            {
                Term::int(text.len())
            }
            (Op::Concat, [a, b]) if let Some((a, b)) = a.as_str().zip(b.as_str()) => {
                Term::string(&format!("{a}{b}"))
            }
            (Op::Domain, [function]) if function.is(Op::Function) => function.args()[0].clone(),
            (Op::Filter | Op::Image, [set, ..])
                if set.args_of(Op::SetOf).is_some_and(<[Term]>::is_empty) =>
            {
                set.clone()
            }
            (Op::Filter, [set, test]) => self.filter_of_addition(set, test)?,
            (_, args) => return on_explicit(op, args).or_else(|| arithmetic::fold(op, args)),
        })
    }
}
