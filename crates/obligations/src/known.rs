//! Facts in context, and how far beyond the behaviour at hand each is known to hold.

use std::sync::Arc;

use tlaps_logic::{Features, Level, Name, Term};
use tlaps_semantics::{CitationKind, Fact, FactKind};

use crate::is_box_like;

/// A fact in some context, usable or hidden.
#[derive(Clone, Debug)]
pub struct Known {
    /// With no definition expanded.
    pub formula: Term,
    /// What to cite to make it usable: `<1>2` or `TypeInvariant`.
    pub name: Option<Name>,
    pub provenance: Provenance,
    /// For a theorem of an instance, the instantiated assumptions that `formula` starts with.
    pub premises: Vec<(Arc<Fact>, Term)>,
    /// It holds of every suffix of the behaviour.
    pub boxed: bool,
    /// It holds, and is boxed if it is here, whatever states follow the current one.
    pub(crate) whatever_follows: bool,
    /// Facts that enter a proof later have greater ages.
    pub(crate) age: u32,
}

#[derive(Clone, Debug)]
pub enum Provenance {
    /// The `x \in S` of a NEW, TAKE or PICK, which is always usable.
    Domain,
    /// A hypothesis of ASSUME, CASE, HAVE or PICK.
    Assumed,
    /// A step's assertion, or a cited expression.
    Derived,
    /// An assumption or theorem of a module.
    Module(Arc<Fact>),
}

/// For some facts, the age of the oldest that is not boxed, and of the oldest that depends on what
/// follows the current state.
#[derive(Clone, Copy)]
pub(crate) struct Reliance {
    unboxed: u32,
    on_what_follows: u32,
}

impl Known {
    /// A module's facts hold of every behaviour, given constants that satisfy its assumptions.
    pub(crate) fn of_module(fact: &Arc<Fact>, formula: Term) -> Known {
        let (name, provenance) = (fact.name.clone(), Provenance::Module(fact.clone()));
        let premises = Vec::new();
        Known { formula, name, provenance, premises, boxed: true, whatever_follows: true, age: 0 }
    }

    /// What `citation` brings, if it is the `name` of an assumption or theorem that holds.
    pub fn cited(citation: &CitationKind, name: &str) -> Option<Arc<Known>> {
        let CitationKind::Fact { fact, formula, premises } = citation else { return None };
        let known = Known { premises: premises.clone(), ..Known::of_module(fact, formula.clone()) };
        Some(known.named(Some(&name.into())))
    }

    /// A hypothesis holds of the behaviour at hand, and further only if its form says so.
    pub(crate) fn assumed(formula: Term, provenance: Provenance, age: u32) -> Known {
        let (boxed, whatever_follows) = (is_box_like(&formula), formula.level() <= Level::State);
        Known {
            formula,
            name: None,
            provenance,
            premises: Vec::new(),
            boxed,
            whatever_follows,
            age,
        }
    }

    /// A formula proved from `reliance`, in which facts of at least `age` were the proof's own.
    /// The same proof goes through for any other behaviour of which the older facts hold.
    pub(crate) fn derived(formula: Term, reliance: Reliance, age: u32) -> Known {
        let by_form = Known::assumed(formula, Provenance::Derived, age);
        let (boxed_by_proof, follows_by_proof) = reliance.verdicts_at(age);
        let boxed = by_form.boxed || boxed_by_proof;
        let whatever_follows =
            follows_by_proof || (by_form.whatever_follows && boxed == by_form.boxed);
        Known { boxed, whatever_follows, ..by_form }
    }

    pub(crate) fn named(self, name: Option<&Name>) -> Arc<Known> {
        Arc::new(Known { name: name.cloned(), ..self })
    }

    pub fn is_domain(&self) -> bool {
        matches!(self.provenance, Provenance::Domain)
    }

    /// Whether it is a module's ASSUME or AXIOM.
    pub(crate) fn is_axiom(&self) -> bool {
        matches!(&self.provenance, Provenance::Module(it) if it.kind != FactKind::Theorem)
    }

    /// Whether it may declare a variable, state function, action or temporal formula with NEW.
    pub(crate) fn is_temporal_schema(&self) -> bool {
        self.formula.has(Features::SCHEMA) && self.formula.level() == Level::Temporal
    }
}

impl Reliance {
    pub const NONE: Reliance = Reliance { unboxed: u32::MAX, on_what_follows: u32::MAX };

    pub fn add(&mut self, known: &Known) {
        let age_unless = |holds: bool| if holds { u32::MAX } else { known.age };
        self.merge(Reliance {
            unboxed: age_unless(known.boxed),
            on_what_follows: age_unless(known.whatever_follows),
        });
    }

    /// Whether a fact of this age that is proved from these is boxed, and holds whatever follows.
    pub fn verdicts_at(self, age: u32) -> (bool, bool) {
        (self.unboxed >= age, self.on_what_follows >= age)
    }

    pub fn merge(&mut self, other: Reliance) {
        self.unboxed = self.unboxed.min(other.unboxed);
        self.on_what_follows = self.on_what_follows.min(other.on_what_follows);
    }
}
