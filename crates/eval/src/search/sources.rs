//! Reads the equations and memberships of a case as the sources of the symbols' values.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_logic::{Level, Op, Symbol, Term};

use crate::Moment;
use crate::compile::{Code, Kind};
use crate::machine::{CURRENT, Machine, NEXT, Place, Scope, Source};

/// A case, ready for the search.
pub(super) struct Plan {
    pub sources: FxHashMap<Place, Source>,
    /// The formulas that do not hold by construction.
    pub constraints: Vec<(Code, Scope)>,
    /// The symbols that must get a whole value, each with the code that reads it.
    pub results: Vec<(Place, Code)>,
}

/// A formula's claim that a symbol, primed or not, equals `origin` or is an element of it.
pub(super) struct Offer {
    pub target: Term,
    origin: Term,
    is_equation: bool,
}

pub(super) fn offers(formula: &Term) -> Vec<Offer> {
    let offer = |target: &Term, origin: Term, is_equation| {
        let core = if target.is(Op::Prime) { &target.args()[0] } else { target };
        let is_plain =
            core.as_symbol().is_some_and(|s| s.arity() == 0 && s.level() <= Level::State);
        is_plain.then(|| Offer { target: target.clone(), origin, is_equation })
    };
    let offers = match (formula.as_op(), formula.args()) {
        (Some(Op::Eq), [a, b]) => [offer(a, b.clone(), true), offer(b, a.clone(), true)],
        (Some(Op::In), [x, set]) => [offer(x, set.clone(), false), None],
        (Some(Op::Subseteq), [x, set]) => {
            [offer(x, Term::op(Op::PowerSet, [set.clone()]), false), None]
        }
        _ => [None, None],
    };
    offers.into_iter().flatten().collect()
}

#[derive(Default)]
pub(super) struct Planner {
    places: FxHashMap<(Term, usize), Rc<[Place]>>,
}

impl Planner {
    pub fn plan(
        &mut self,
        machine: &mut Machine,
        case: &[Term],
        later: &[Term],
        required: &[(Symbol, Moment)],
    ) -> Plan {
        let mut plan = Plan { sources: FxHashMap::default(), constraints: vec![], results: vec![] };
        let mut reads: FxHashMap<Place, Rc<[Place]>> = FxHashMap::default();
        let mut used = FxHashSet::default();
        for (formula, offer) in ranked_offers(case) {
            let (target, origin) = (machine.compile(&offer.target), machine.compile(&offer.origin));
            let (&[place], needed) =
                (&*self.places(&target, CURRENT), self.places(&origin, CURRENT))
            else {
                continue;
            };
            if used.contains(formula)
                || reads.contains_key(&place)
                || reaches(&reads, &needed, place)
            {
                continue;
            }
            used.insert(formula);
            reads.insert(place, needed);
            let source = if offer.is_equation { Source::Equal } else { Source::Member };
            plan.sources.insert(place, source(origin, Scope::step()));
            plan.results.push((place, target));
        }
        let now = case.iter().filter(|formula| !used.contains(formula)).map(|f| (f, Scope::step()));
        let all = now.chain(later.iter().map(|formula| (formula, Scope::stuttering())));
        plan.constraints = all.map(|(formula, scope)| (machine.compile(formula), scope)).collect();
        for (symbol, moment) in required {
            let term = Term::symbol(symbol);
            let code = machine.compile(&if *moment == Moment::Next { term.primed() } else { term });
            if let [place] = *self.places(&code, CURRENT)
                && !plan.sources.contains_key(&place)
            {
                plan.results.push((place, code));
            }
        }
        plan
    }

    /// A superset of the symbols that the code reads.
    fn places(&mut self, code: &Code, state: usize) -> Rc<[Place]> {
        if let Some(known) = self.places.get(&(code.term.clone(), state)) {
            return known.clone();
        }
        let inner = if matches!(code.kind, Kind::Op(Op::Prime)) { NEXT } else { state };
        let mut places = Vec::new();
        for arg in &code.args {
            places.extend_from_slice(&self.places(arg, inner));
        }
        if let Kind::Symbol(slot, level) = code.kind {
            places.push(Place {
                state: if level == Level::Constant { CURRENT } else { state },
                slot,
            });
        }
        places.sort_unstable();
        places.dedup();
        let places: Rc<[Place]> = places.into();
        self.places.insert((code.term.clone(), state), places.clone());
        places
    }
}

/// Best first: an equation for a symbol that has no set, any equation, and then the smaller sets.
fn ranked_offers(case: &[Term]) -> Vec<(&Term, Offer)> {
    let mut all: Vec<(&Term, Offer)> = case
        .iter()
        .flat_map(|formula| offers(formula).into_iter().map(move |o| (formula, o)))
        .collect();
    let with_set: FxHashSet<Term> =
        all.iter().filter(|(_, o)| !o.is_equation).map(|(_, o)| o.target.clone()).collect();
    all.sort_by_key(|(_, Offer { target, origin, is_equation })| {
        let is_infinite = origin.is(Op::Nat) || origin.is(Op::Int);
        (!is_equation, with_set.contains(target), !target.is(Op::Prime), is_infinite)
    });
    all
}

/// Whether reading one of `from` leads to reading `goal`.
fn reaches(reads: &FxHashMap<Place, Rc<[Place]>>, from: &[Place], goal: Place) -> bool {
    let (mut pending, mut seen) = (from.to_vec(), FxHashSet::default());
    while let Some(place) = pending.pop() {
        if seen.insert(place) {
            pending.extend(reads.get(&place).into_iter().flat_map(|places| places.iter()));
        }
    }
    seen.contains(&goal)
}
