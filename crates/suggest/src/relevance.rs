//! How much a fact has to do with a sequent, judged by the names that they share. A name counts
//! for more the fewer facts mention it, as in the relevance filter of Meng and Paulson (2009).

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_logic::{Head, Op, Sequent, Term};

pub struct Relevance {
    /// How prominent each name is in the sequents, from 0 to 1.
    prominence: FxHashMap<Head, f64>,
    /// How many facts mention each name.
    mentions: FxHashMap<Head, f64>,
}

impl Relevance {
    pub fn new<'a>(sequents: &[Sequent], facts: impl Iterator<Item = &'a Term>) -> Relevance {
        let (mut prominence, mut mentions) = (FxHashMap::default(), FxHashMap::default());
        let mut note = |term: &Term, weight: f64| {
            if let Some(name) = name(term) {
                let known: &mut f64 = prominence.entry(name).or_default();
                *known = known.max(weight);
            }
            true
        };
        for sequent in sequents {
            sequent.goal.visit(|term| note(term, 1.0));
            for formula in sequent.formulas() {
                formula.visit(|term| note(term, 0.7));
                formula.visit_deeply(|term| note(term, 0.3));
            }
        }
        facts.flat_map(names).for_each(|name| *mentions.entry(name).or_default() += 1.0);
        Relevance { prominence, mentions }
    }

    /// From 0, for a fact that shares no name, towards 1.
    pub fn of(&self, fact: &Term) -> f64 {
        let (mut shared, mut all) = (0.0, 0.5);
        for name in names(fact) {
            let rarity = 1.0 / (2.0 + self.mentions.get(&name).unwrap_or(&0.0)).ln();
            shared += rarity * self.prominence.get(&name).unwrap_or(&0.0);
            all += rarity;
        }
        shared / all
    }
}

fn names(fact: &Term) -> IndexSet<Head> {
    let mut names = IndexSet::new();
    fact.visit(|term| {
        names.extend(name(term));
        true
    });
    names
}

/// The head, unless it is mere logic.
fn name(term: &Term) -> Option<Head> {
    use Op::{And, Eq, Equiv, Exists, Forall, Implies, In, Not, Or, Schema};
    match term.head() {
        Head::Bound(_) | Head::Lambda(_) | Head::Int(_) => None,
        Head::Op(And | Or | Not | Implies | Equiv | Eq | In | Forall | Exists | Schema(_)) => None,
        head => Some(head.clone()),
    }
}
