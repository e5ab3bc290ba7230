//! What a failing obligation is given beyond its citations, and in which order.
//!
//! Older provers took the types of terms for granted, so proofs written for them mostly lack the
//! type invariant's DEF. Every choice here depends on the obligation alone.

use std::sync::Arc;

use indexmap::IndexSet;
use tlaps_logic::{Definition, Level, Sequent, Term};
use tlaps_obligations::{Cited, Known, Leaf, Provenance, Task};
use tlaps_semantics::Analysis;
use tlaps_syntax::Span;

use crate::candidates::Names;
use crate::definitions::{self, Definitions, below, is_worth_expanding};
use crate::relevance::Relevance;

/// A step seldom leans on one further back than this without citing it.
const NEAR_STEPS: usize = 6;
/// More facts than this drown the solver.
const MOST_STEPS: usize = 24;
/// Several times a large type invariant.
const MOST_ADDED_NODES: u64 = 3_000;

/// Definitions that occur in an obligation, and steps in its scope, that its proof does not cite.
#[derive(Clone, Debug, Default)]
pub struct Uncited {
    pub definitions: IndexSet<Definition>,
    pub steps: Vec<Arc<Known>>,
}

impl Uncited {
    /// The task as it would be if its proof cited these too.
    pub fn added_to(&self, task: &Task) -> Task {
        let leaf = Leaf {
            facts: vec![(Cited::Facts(self.steps.clone()), Span::default())],
            definitions: self.definitions.iter().map(|it| (it.clone(), Span::default())).collect(),
            ..Leaf::default()
        };
        Task { context: task.context.citing(&leaf), goal: task.goal.clone() }
    }

    /// The labels of the steps and then the names of the definitions, as written at `offset`.
    pub fn names(&self, analysis: &Analysis, offset: u32) -> Vec<String> {
        let names = Names::at(analysis, offset);
        let labels = self.steps.iter().filter_map(|it| it.name.as_deref().map(String::from));
        let definitions =
            self.definitions.iter().map(|it| names.of(it).unwrap_or_else(|| it.name().to_string()));
        labels.chain(definitions).collect::<IndexSet<_>>().into_iter().collect()
    }

    pub fn is_empty(&self) -> bool {
        self.definitions.is_empty() && self.steps.is_empty()
    }

    /// Whether these make the task so much larger that an attempt is slow and all but hopeless.
    pub(crate) fn swamps(&self, task: &Task) -> bool {
        let size =
            |task: &Task| task.sequent().formulas().map(|it| u64::from(it.size())).sum::<u64>();
        let wider = self.added_to(task);
        wider.passes_expansion_limit() || size(&wider) > size(task) + MOST_ADDED_NODES
    }

    pub(crate) fn includes(&self, other: &Uncited) -> bool {
        let has = |step: &Arc<Known>| self.steps.iter().any(|it| Arc::ptr_eq(it, step));
        other.definitions.is_subset(&self.definitions) && other.steps.iter().all(has)
    }

    /// Every definition that occurs, however deep, and no step.
    pub(crate) fn all_definitions(task: &Task) -> Uncited {
        Scope::new(task, Vec::new()).with(Scope::everything)
    }
}

/// The additions to try, each list with the likeliest and lightest first. None is empty.
pub(crate) struct Plans {
    /// These only give types, which is of no help to a step that does not need them.
    pub types: Vec<Uncited>,
    pub others: Vec<Uncited>,
    /// A few of the above, which deserve more than a glance.
    pub persistent: Vec<Uncited>,
}

impl Plans {
    pub fn of(task: &Task) -> Plans {
        let bare = Scope::new(task, Vec::new());
        let steps = task.uncited_steps();
        let near = Scope::new(task, nearest(&steps));
        let far = Scope::new(task, most_relevant(&steps, &bare.sequent));
        if task.goal.level() == Level::Temporal || task.problem().hints.temporal {
            let others = [bare.with(Scope::temporal), far.with(Scope::temporal)];
            return Plans {
                types: Vec::new(),
                others: distinct(others, &[]),
                persistent: Vec::new(),
            };
        }
        let types =
            distinct([Scope::types, Scope::domains, Scope::sets].map(|it| bare.with(it)), &[]);
        let others = [
            bare.with(Scope::goal),
            near.with(|_| Definitions::new()),
            near.with(Scope::domains),
            bare.with(Scope::predicates),
            bare.with(Scope::surface),
            far.with(Scope::domains),
            near.with(Scope::goal),
            far.with(Scope::goal),
            bare.with(Scope::everything),
            near.with(Scope::predicates),
            far.with(Scope::everything),
        ];
        let persistent =
            [bare.with(Scope::domains), bare.with(Scope::goal), near.with(Scope::domains)];
        Plans { others: distinct(others, &types), types, persistent: distinct(persistent, &[]) }
    }
}

fn distinct(plans: impl IntoIterator<Item = Uncited>, earlier: &[Uncited]) -> Vec<Uncited> {
    let mut kept: Vec<Uncited> = Vec::new();
    for plan in plans.into_iter().filter(|plan| !plan.is_empty()) {
        if !earlier.iter().chain(&kept).any(|it| it.includes(&plan) && plan.includes(it)) {
            kept.push(plan);
        }
    }
    kept
}

/// An obligation with some steps added, in which to choose definitions.
struct Scope<'a> {
    task: &'a Task,
    steps: Vec<Arc<Known>>,
    sequent: Sequent,
}

impl<'a> Scope<'a> {
    fn new(task: &'a Task, steps: Vec<Arc<Known>>) -> Scope<'a> {
        let uncited = Uncited { steps, definitions: Definitions::new() };
        Scope { task, sequent: uncited.added_to(task).sequent(), steps: uncited.steps }
    }

    fn with(&self, choose: impl Fn(&Self) -> Definitions) -> Uncited {
        let mut definitions = choose(self);
        definitions.retain(|it| !self.task.context.expands(it));
        Uncited { definitions, steps: self.steps.clone() }
    }

    fn types(&self) -> Definitions {
        definitions::giving_types(&self.sequent)
    }

    fn domains(&self) -> Definitions {
        let types = self.types();
        &types | &definitions::of_domains(&self.sequent, &types)
    }

    fn sets(&self) -> Definitions {
        let types = self.types();
        &types | &definitions::of_sets(&self.sequent, &types)
    }

    fn goal(&self) -> Definitions {
        &self.sets() | &below([&self.sequent.goal], 1, is_worth_expanding)
    }

    /// The constant operators, which the facts are worded in.
    fn predicates(&self) -> Definitions {
        let is_wanted = |it: &Definition| {
            is_worth_expanding(it) && (it.level() == Level::Constant || !it.parameters().is_empty())
        };
        &self.goal() | &below(self.sequent.formulas(), usize::MAX, is_wanted)
    }

    fn surface(&self) -> Definitions {
        let is_wanted = |it: &Definition| is_worth_expanding(it) && it.level() <= Level::State;
        &self.sets() | &below(self.sequent.formulas(), 1, is_wanted)
    }

    fn temporal(&self) -> Definitions {
        below(self.sequent.formulas(), usize::MAX, |it| it.level() == Level::Temporal)
    }

    fn everything(&self) -> Definitions {
        below(self.sequent.formulas(), usize::MAX, is_worth_expanding)
    }
}

/// The hypotheses of the steps around the obligation, and the last few steps before it.
fn nearest(steps: &[Arc<Known>]) -> Vec<Arc<Known>> {
    let (assumed, derived): (Vec<_>, Vec<_>) =
        steps.iter().partition(|it| matches!(it.provenance, Provenance::Assumed));
    let near = assumed.into_iter().take(MOST_STEPS).chain(derived.into_iter().take(NEAR_STEPS));
    in_written_order(steps, &near.collect::<Vec<_>>())
}

fn most_relevant(steps: &[Arc<Known>], sequent: &Sequent) -> Vec<Arc<Known>> {
    let formulas = steps.iter().map(|it| &it.formula);
    let relevance = Relevance::new(std::slice::from_ref(sequent), formulas);
    let score = |formula: &Term| relevance.of(formula);
    let mut ranked: Vec<_> = steps.iter().map(|it| (score(&it.formula), it)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let near = nearest(steps);
    let best = ranked.into_iter().take(MOST_STEPS).map(|(_, step)| step);
    in_written_order(steps, &best.chain(&near).collect::<Vec<_>>())
}

/// A label cites all that it stands for, so each chosen fact brings those of the same name.
fn in_written_order(steps: &[Arc<Known>], chosen: &[&Arc<Known>]) -> Vec<Arc<Known>> {
    let is_chosen = |step: &&Arc<Known>| chosen.iter().any(|it| it.name == step.name);
    steps.iter().rev().filter(is_chosen).cloned().collect()
}
