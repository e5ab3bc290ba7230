//! Why a theorem whose steps are all proved may still not be worth a plain tick.

use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_semantics::Fact;

use super::plan::Plan;
use super::scheduler::Scheduler;
use super::status::{Status, Statuses};

pub enum Caveat {
    /// It uses these theorems of its file, directly or not, which fail or lack a proof.
    RestsOn(IndexSet<String>),
    Vacuous,
}

/// By the index of the theorem's root among the steps.
pub fn caveats(
    plan: &Plan,
    statuses: &Statuses,
    scheduler: &Scheduler,
) -> FxHashMap<usize, Caveat> {
    let mut found = FxHashMap::default();
    let mut unproved_behind = FxHashMap::<*const Fact, IndexSet<String>>::default();
    for (theorem, planned) in plan.outline.theorems.iter().zip(&plan.theorems) {
        let used = theorem.uses.iter().filter_map(|it| unproved_behind.get(&Arc::as_ptr(it)));
        let mut unproved: IndexSet<String> = used.flatten().cloned().collect();
        let mut contradiction = planned.contradiction.iter();
        match statuses.steps[planned.root] {
            Status::Proved if !unproved.is_empty() => {
                found.insert(planned.root, Caveat::RestsOn(unproved.clone()));
            }
            Status::Proved => {
                if contradiction.any(|it| Status::of(&it.state, scheduler) == Status::Proved) {
                    found.insert(planned.root, Caveat::Vacuous);
                }
            }
            Status::Failed | Status::Missing | Status::Omitted => {
                unproved.insert(title(&theorem.fact));
            }
            Status::Pending | Status::Progress => {}
        }
        unproved_behind.insert(Arc::as_ptr(&theorem.fact), unproved);
    }
    found
}

fn title(fact: &Fact) -> String {
    let by_line = || format!("the fact on line {}", fact.site.start().line);
    fact.name.as_deref().map_or_else(by_line, str::to_owned)
}

impl Caveat {
    /// The code of its diagnostic.
    pub fn code(&self) -> &'static str {
        match self {
            Caveat::RestsOn(_) => "unproved-lemma",
            Caveat::Vacuous => "vacuous",
        }
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Caveat::RestsOn(names) = self else {
            return f.write_str("Its assumptions contradict each other, so it says nothing.");
        };
        let verb = if names.len() == 1 { "is" } else { "are" };
        let names = names.iter().map(String::as_str).collect::<Vec<_>>().join(", ");
        write!(f, "It rests on {names}, which {verb} not proved.")
    }
}
