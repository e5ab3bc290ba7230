//! The claims being made inductive, and what each has been shown to rest on in the instances.

use std::cell::RefCell;
use std::collections::BTreeMap;

use indexmap::IndexSet;
use tlaps_logic::Term;

use crate::circuit::Bit;
use crate::ground::Truth;
use crate::instance::{ANY_STATE, FIRST_ACTION, Instance, START};
use crate::language::Cube;
use crate::sat::Answer;

pub type ClaimId = usize;

/// Nobody reads more lemmas than this from a search that has failed.
const MOST_SALVAGED: usize = 40;

pub struct Claim {
    pub formula: Term,
    pub kind: Kind,
    /// A claim is dropped for good when a sample breaks it.
    pub is_dropped: bool,
    /// In each instance, for the kinds that are state predicates.
    pub truths: Vec<Truth>,
}

pub enum Kind {
    Invariant,
    Consequence,
    /// With its position among the problem's.
    Step(usize),
    /// That the action with this position depends on no unspecified value, such as a function
    /// outside its domain. The prover could say nothing of the next state otherwise.
    Specified(usize),
    /// The type of the variable with this position.
    Type(usize),
    Lemma(Cube),
}

/// One claim on one occasion in one instance.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Duty {
    pub claim: ClaimId,
    pub instance: usize,
    pub occasion: usize,
}

pub struct Counterexample {
    /// The inputs of the circuit.
    pub answer: Vec<bool>,
    /// The bits that make it one, besides the invariant.
    pub culprits: Vec<Bit>,
}

#[derive(Default)]
pub struct Claims {
    pub all: Vec<Claim>,
    /// For each duty that is done, the guesses that it rests on.
    supports: BTreeMap<Duty, Vec<ClaimId>>,
    /// For a claim and an occasion, the size of instance at which the solver gave up.
    too_hard: RefCell<BTreeMap<(ClaimId, usize), usize>>,
}

impl Claim {
    pub fn cost(&self) -> u32 {
        if let Kind::Lemma(cube) = &self.kind { cube.cost } else { 0 }
    }

    pub fn is_lemma(&self) -> bool {
        matches!(self.kind, Kind::Lemma(_))
    }

    pub fn is_guess(&self) -> bool {
        matches!(self.kind, Kind::Lemma(_) | Kind::Type(_))
    }

    fn is_conjunct(&self) -> bool {
        !self.is_dropped && (self.is_guess() || matches!(self.kind, Kind::Invariant))
    }

    fn occasions(&self, count: usize) -> impl Iterator<Item = usize> {
        (0..count).filter(move |occasion| match self.kind {
            Kind::Consequence => *occasion == ANY_STATE,
            Kind::Step(_) => *occasion >= FIRST_ACTION,
            Kind::Specified(action) => *occasion == FIRST_ACTION + action,
            // The invariant must give a lemma a value: a step can change one that is unspecified,
            // such as that of `log[0]`, and the circuit would not show it.
            Kind::Lemma(_) => true,
            _ => *occasion != ANY_STATE,
        })
    }
}

impl Claims {
    fn supports_of(&self, claim: ClaimId) -> impl Iterator<Item = (&Duty, &Vec<ClaimId>)> {
        let first = |claim| Duty { claim, instance: 0, occasion: 0 };
        self.supports.range(first(claim)..first(claim + 1))
    }

    /// All that are no lemmas, and the lemmas that those rest on, directly or not.
    pub fn needed(&self) -> IndexSet<ClaimId> {
        let is_root = |id: &ClaimId| !self.all[*id].is_lemma() && !self.all[*id].is_dropped;
        let (mut needed, mut done): (IndexSet<ClaimId>, _) =
            ((0..self.all.len()).filter(is_root).collect(), 0);
        while let Some(claim) = needed.get_index(done).copied() {
            needed.extend(self.supports_of(claim).flat_map(|(_, support)| support));
            done += 1;
        }
        needed
    }

    /// The duties of one needed claim in one instance that are still to do. The newest claim comes
    /// first, so that a false lemma is found out before more is built on it.
    pub fn open_duties(&self, instances: &[Instance]) -> Vec<Duty> {
        let needed = self.needed();
        let duties = |instance: usize, claim: ClaimId| {
            let occasions = self.all[claim].occasions(instances[instance].occasions.len());
            let all = occasions.map(|occasion| Duty { claim, instance, occasion });
            all.filter(|duty| !self.supports.contains_key(duty)).collect::<Vec<_>>()
        };
        let mut open = (0..instances.len())
            .flat_map(|instance| needed.iter().rev().map(move |claim| (instance, *claim)));
        open.find_map(|(instance, claim)| Some(duties(instance, claim)).filter(|it| !it.is_empty()))
            .unwrap_or_default()
    }

    pub fn drop(&mut self, claim: ClaimId) {
        self.all[claim].is_dropped = true;
        self.supports.retain(|duty, support| duty.claim != claim && !support.contains(&claim));
    }

    /// Does the duty with the help of any lemma, and of as few new ones as it can.
    pub fn discharge(
        &mut self,
        duty: Duty,
        instance: &mut Instance,
        needed: &mut IndexSet<ClaimId>,
    ) -> Option<Counterexample> {
        let mut usable: Vec<ClaimId> =
            (0..self.all.len()).filter(|it| self.all[*it].is_conjunct()).collect();
        usable.sort_by_key(|it| (!needed.contains(it), self.all[*it].cost()));
        let mut support = match self.attempt(duty, instance, &usable) {
            Ok(support) => support,
            Err(counterexample) => return Some(counterexample),
        };
        for newcomer in usable.clone().iter().rev().filter(|it| !needed.contains(*it)) {
            if support.contains(newcomer) {
                usable.retain(|it| it != newcomer && (needed.contains(it) || support.contains(it)));
                match self.attempt(duty, instance, &usable) {
                    Ok(smaller) => support = smaller,
                    Err(_) => usable.push(*newcomer),
                }
            }
        }
        needed.extend(&support);
        self.supports.insert(duty, support);
        None
    }

    /// Drops from the invariant each lemma that the others can do without, the costliest first.
    pub fn prune(&mut self, instances: &mut [Instance], is_stopped: impl Fn() -> bool) {
        let mut lemmas: Vec<ClaimId> =
            self.needed().into_iter().filter(|it| self.all[*it].is_lemma()).collect();
        lemmas.sort_by_key(|it| self.all[*it].cost());
        while let Some(lemma) = lemmas.pop().filter(|_| !is_stopped()) {
            let needed = self.needed();
            let others: Vec<ClaimId> = needed
                .iter()
                .copied()
                .filter(|it| *it != lemma && self.all[*it].is_conjunct())
                .collect();
            let relies = |(duty, support): &(&Duty, &Vec<ClaimId>)| {
                duty.claim != lemma && needed.contains(&duty.claim) && support.contains(&lemma)
            };
            let mut duties: Vec<Duty> =
                self.supports.iter().filter(relies).map(|(duty, _)| *duty).collect();
            duties.sort_by_key(|duty| duty.instance);
            for duty in duties {
                let Ok(support) = self.attempt(duty, &mut instances[duty.instance], &others) else {
                    break;
                };
                self.supports.insert(duty, support);
            }
        }
    }

    /// The conjuncts, with the largest set of the cheaper lemmas that is inductive beside the others
    /// in the first two instances, less those that the rest imply.
    pub fn inductive_part(
        &self,
        instances: &mut [Instance],
        is_stopped: impl Fn() -> bool,
    ) -> Vec<ClaimId> {
        let mut kept: Vec<ClaimId> =
            (0..self.all.len()).filter(|it| self.all[*it].is_conjunct()).collect();
        kept.sort_by_key(|it| self.all[*it].cost());
        kept.truncate(kept.iter().filter(|it| !self.all[**it].is_lemma()).count() + MOST_SALVAGED);
        let mut holds = |claim: ClaimId, is_implied: bool, usable: &[ClaimId]| {
            instances.iter_mut().enumerate().take(2).all(|(index, instance)| {
                let occasions: Vec<usize> = if is_implied {
                    vec![ANY_STATE]
                } else {
                    self.all[claim].occasions(instance.occasions.len()).collect()
                };
                occasions.into_iter().all(|occasion| {
                    self.attempt(Duty { claim, instance: index, occasion }, instance, usable)
                        .is_ok()
                })
            })
        };
        for drops_implied in [false, true] {
            let mut count = usize::MAX;
            while kept.len() < count && !is_stopped() {
                count = kept.len();
                for lemma in kept.clone().into_iter().rev().filter(|it| self.all[*it].is_lemma()) {
                    let others: Vec<ClaimId> =
                        kept.iter().copied().filter(|it| *it != lemma).collect();
                    if holds(lemma, drops_implied, if drops_implied { &others } else { &kept })
                        == drops_implied
                    {
                        kept = others;
                    }
                }
            }
        }
        kept
    }

    /// The lemmas among `usable` that the claim rests on, or a counterexample.
    fn attempt(
        &self,
        duty: Duty,
        instance: &mut Instance,
        usable: &[ClaimId],
    ) -> Result<Vec<ClaimId>, Counterexample> {
        let (claim, occasion) = (&self.all[duty.claim], &instance.occasions[duty.occasion]);
        let (mut premise, mut guard) = (occasion.is_taken, occasion.guard);
        let parts = match claim.kind {
            Kind::Step(index) => vec![occasion.step_claims[index].yes],
            Kind::Specified(_) => {
                (premise, guard) = (Bit::TRUE, Bit::TRUE);
                vec![!occasion.is_unspecified]
            }
            _ if duty.occasion < FIRST_ACTION => vec![claim.truths[duty.instance].yes],
            _ => instance.changed_parts(duty.occasion, claim.truths[duty.instance].yes),
        };
        let is_broken = !instance.grounder.circuit.all(parts);
        if is_broken == Bit::FALSE {
            return Ok(Vec::new());
        }
        let usable = if duty.occasion == START { &[] } else { usable };
        let limit = self.too_hard.borrow().get(&(duty.claim, duty.occasion)).copied();
        if limit.is_some_and(|it| it <= instance.sizes.processes) {
            return Ok(self
                .supports_of(duty.claim)
                .flat_map(|it| it.1)
                .filter(|it| usable.contains(it))
                .copied()
                .collect());
        }
        let assumed = usable.iter().map(|it| !self.all[*it].truths[duty.instance].no);
        let bits: Vec<Bit> = assumed.chain([premise, is_broken]).collect();
        match instance.solve(duty.occasion, &bits) {
            Answer::Possible(answer) => {
                Err(Counterexample { answer, culprits: vec![guard, is_broken] })
            }
            Answer::Impossible(blamed) => {
                Ok(blamed.iter().filter_map(|at| usable.get(*at)).copied().collect())
            }
            // The prover has the last word.
            Answer::TooHard => {
                let needed = self.needed();
                self.too_hard
                    .borrow_mut()
                    .insert((duty.claim, duty.occasion), instance.sizes.processes);
                Ok(usable.iter().copied().filter(|it| needed.contains(it)).collect())
            }
        }
    }
}
