//! Splits formulas into cases, each a list of formulas that together imply the originals.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_logic::{Op, Symbol, SymbolKind, Term};

use super::sources::offers;
use crate::narrow::simplified;

/// The origin of the constants that stand for existentially bound variables begins with this.
const WITNESS: &str = "witness ";

pub(super) fn is_witness(symbol: &Symbol) -> bool {
    symbol.origin().starts_with(WITNESS)
}

/// At most about `most` cases. Those that no evaluation could confirm are left out.
pub(super) fn split(facts: &[Term], denial: &Term, most: usize) -> Vec<Vec<Term>> {
    let mut splitter = Splitter::default();
    let mut first = Case::default();
    splitter.add(&mut first, denial, true);
    facts.iter().for_each(|fact| splitter.add(&mut first, fact, false));
    let (mut pending, mut cases) = (VecDeque::from([first]), Vec::new());
    let mut made = 1;
    while let Some(mut case) = pending.pop_front() {
        if case.literals.iter().any(|literal| is_beyond_evaluation(&literal.formula)) {
            continue;
        }
        let Some(at) = splitter.most_useful(&case).filter(|_| made < most) else {
            cases.push(case.ordered());
            continue;
        };
        let Literal { formula, from_goal } = case.literals.remove(at);
        let alternatives = splitter.alternatives(&formula);
        made += alternatives.len().saturating_sub(1);
        for alternative in alternatives {
            let mut narrower = case.clone();
            splitter.add(&mut narrower, &alternative, from_goal);
            pending.push_back(narrower);
        }
    }
    cases
}

#[derive(Clone)]
struct Literal {
    formula: Term,
    from_goal: bool,
}

#[derive(Clone, Default)]
struct Case {
    literals: Vec<Literal>,
    /// Every formula added so far, so that sharing cannot blow up.
    seen: FxHashSet<Term>,
}

impl Case {
    /// In the order in which to satisfy them: guards, the denied goal, and then by size.
    fn ordered(mut self) -> Vec<Term> {
        const GUARD_SIZE: u32 = 8;
        self.literals.sort_by_key(|literal| {
            let size = literal.formula.size();
            (size > GUARD_SIZE, !literal.from_goal, size)
        });
        self.literals.into_iter().map(|literal| literal.formula).collect()
    }
}

#[derive(Clone)]
enum Form {
    All(Vec<Term>),
    Any(Vec<Term>),
    Atom(Term),
}

#[derive(Default)]
struct Splitter {
    forms: FxHashMap<Term, Form>,
    targets: FxHashMap<Term, Vec<Term>>,
    witnesses: usize,
}

impl Splitter {
    fn add(&mut self, case: &mut Case, formula: &Term, from_goal: bool) {
        if !case.seen.insert(formula.clone()) {
            return;
        }
        match self.form(formula) {
            Form::All(parts) => parts.iter().for_each(|part| self.add(case, part, from_goal)),
            Form::Any(_) => case.literals.push(Literal { formula: formula.clone(), from_goal }),
            Form::Atom(formula) => case.literals.push(Literal { formula, from_goal }),
        }
    }

    fn alternatives(&mut self, formula: &Term) -> Vec<Term> {
        match self.form(formula) {
            Form::Any(alternatives) => alternatives,
            _ => Vec::new(),
        }
    }

    /// A disjunction that says where some symbol's value comes from; failing that, one of the goal.
    fn most_useful(&mut self, case: &Case) -> Option<usize> {
        let literals = &case.literals;
        let sourced: FxHashSet<Term> =
            literals.iter().flat_map(|l| offers(&l.formula)).map(|offer| offer.target).collect();
        let open: Vec<usize> = (0..literals.len())
            .filter(|at| !self.alternatives(&literals[*at].formula).is_empty())
            .collect();
        let gives_source = |at: &usize| {
            self.targets(&literals[*at].formula).iter().any(|target| !sourced.contains(target))
        };
        let giving = open.iter().copied().find(gives_source);
        giving.or_else(|| open.into_iter().find(|at| literals[*at].from_goal))
    }

    /// The symbols that some way of splitting the formula gives a source to, bar bounded witnesses.
    fn targets(&mut self, formula: &Term) -> Vec<Term> {
        if let Some(known) = self.targets.get(formula) {
            return known.clone();
        }
        let mut targets = Vec::new();
        let found: Vec<Term> = match self.form(formula) {
            Form::All(parts) | Form::Any(parts) => {
                parts.iter().flat_map(|part| self.targets(part)).collect()
            }
            Form::Atom(atom) => offers(&atom)
                .into_iter()
                .filter(|offer| !offer.target.as_symbol().is_some_and(is_witness))
                .map(|offer| offer.target)
                .collect(),
        };
        for target in found {
            if !targets.contains(&target) {
                targets.push(target);
            }
        }
        self.targets.insert(formula.clone(), targets.clone());
        targets
    }

    fn form(&mut self, formula: &Term) -> Form {
        if let Some(known) = self.forms.get(formula) {
            return known.clone();
        }
        let form = self.take_apart(formula, true, false);
        self.forms.insert(formula.clone(), form.clone());
        form
    }

    /// The form of `core`, which is negated unless `positive` and may be under a prime.
    fn take_apart(&mut self, core: &Term, positive: bool, primed: bool) -> Form {
        let moved =
            |t: &Term| if primed && !t.is_constant() { t.clone().primed() } else { t.clone() };
        let signed =
            |t: &Term, positive: bool| if positive { moved(t) } else { moved(t).negated() };
        let junction = |all: bool, parts| if all { Form::All(parts) } else { Form::Any(parts) };
        if let Some(simpler) = simplified(core) {
            return self.take_apart(&simpler, positive, primed);
        }
        match (core.as_op(), core.args()) {
            (Some(Op::Not), [inner]) => self.take_apart(inner, !positive, primed),
            (Some(Op::Prime), [inner]) if !primed => self.take_apart(inner, positive, true),
            (Some(op @ (Op::And | Op::Or)), parts) if !parts.is_empty() => {
                let parts = parts.iter().map(|part| signed(part, positive)).collect();
                junction((op == Op::And) == positive, parts)
            }
            (Some(Op::Implies), [premise, conclusion]) => {
                junction(!positive, vec![signed(premise, !positive), signed(conclusion, positive)])
            }
            (Some(Op::If), [test, yes, no]) => Form::Any(vec![
                signed(test, true).and(signed(yes, positive)),
                signed(test, false).and(signed(no, positive)),
            ]),
            (Some(op @ (Op::Exists | Op::Forall)), [set @ .., lambda])
                if (op == Op::Exists) == positive =>
            {
                let witness = self.witness(&lambda.parameters()[0].name);
                let memberships = set.iter().map(|set| witness.clone().member_of(moved(set)));
                let body = signed(&lambda.call(std::slice::from_ref(&witness)), positive);
                Form::All(memberships.chain([body]).collect())
            }
            (Some(Op::Eq | Op::In | Op::Subseteq), _) if positive => {
                Form::Atom(core.map_args(moved))
            }
            _ => Form::Atom(signed(core, positive)),
        }
    }

    fn witness(&mut self, name: &str) -> Term {
        self.witnesses += 1;
        let origin = format!("{WITNESS}{}", self.witnesses);
        Term::symbol(&Symbol::new(name, &origin, SymbolKind::Constant, 0))
    }
}

/// Whether the formula claims something of infinitely many values, or of a behaviour.
fn is_beyond_evaluation(formula: &Term) -> bool {
    let (core, universal) = match formula.args_of(Op::Not) {
        Some([inner]) => (inner, Op::Exists),
        _ => (formula, Op::Forall),
    };
    let is_infinite = |set: &Term| [Op::Int, Op::Strings, Op::Seq].map(Some).contains(&set.as_op());
    core.as_binder(universal).is_some_and(|(set, _)| set.is_none_or(is_infinite))
        || core.as_op().is_some_and(|op| op.is_temporal() || matches!(op, Op::Schema(_)))
}
