//! What could be added to a step's proof: the hidden facts and the definitions that it can name.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use tlaps_logic::{Definition, Level, Op, Sequent, Term};
use tlaps_obligations::{
    Cited, Context, Known, Leaf, Obligation, Pragma, Proof, Provenance, Role, Step, Task, Theorem,
};
use tlaps_semantics::{Analysis, DeclarationKind, FactKind};
use tlaps_syntax::Span;

use super::probe::task;
use super::relevance::Relevance;
use super::uncited::Uncited;

#[derive(Clone)]
pub(super) enum Addition {
    /// With the text that cites it.
    Fact(String, Cited),
    /// With the name that it has here.
    Definition(String, Definition),
}

/// Each list has the likeliest first.
pub(super) struct Candidates<'a> {
    pub steps: Vec<Addition>,
    pub assumptions: Vec<Addition>,
    pub theorems: Vec<Addition>,
    /// PTL, if the goal is temporal and it is not in force.
    pub temporal_pragma: Option<Addition>,
    /// New facts go before the cited ones, because one of those needs help.
    pub go_first: bool,
    leaf: Leaf,
    step: &'a Step,
    failing: Vec<Sequent>,
    names: Names<'a>,
}

/// The names in scope at a step.
pub struct Names<'a> {
    analysis: &'a Analysis,
    kinds: IndexMap<String, DeclarationKind>,
}

/// An unnamed assumption is cited by restating it, which is only worth reading if it is short.
const MAX_RESTATED_SIZE: u32 = 40;

impl<'a> Candidates<'a> {
    pub fn new(
        analysis: &'a Analysis,
        theorem: &Theorem,
        step: &'a Step,
        leaf: Leaf,
        failures: &[Obligation],
    ) -> Candidates<'a> {
        let names = Names::at(analysis, step.span.end);
        let (context, failing) = (step.context.citing(&leaf), sequents(failures));
        let go_first = failures.iter().any(|failure| failure.role == Role::Side);
        let hidden = citable(&context, &names);
        let formulas = hidden.values().flatten().map(|known| &known.formula);
        let relevance = Relevance::new(&failing, formulas);
        let cited = cited_in(theorem);
        let mut lists: [Vec<(f64, Addition)>; 3] = Default::default();
        for (text, facts) in hidden {
            let score = facts.iter().map(|it| relevance.of(&it.formula)).fold(0.0, f64::max);
            let recency = 1.0 / (1.0 + lists[0].len() as f64 / 4.0);
            // A step that nothing cites was presumably written for this one.
            let is_spare = !cited.contains(&Arc::as_ptr(&facts[0]));
            let (list, bonus) = match &facts[0].provenance {
                Provenance::Module(fact) if fact.kind == FactKind::Theorem => (2, 0.0),
                Provenance::Module(_) => (1, 0.0),
                Provenance::Assumed => (0, recency + if is_spare { 1.5 } else { 0.75 }),
                _ => (0, recency + if is_spare { 1.0 } else { 0.0 }),
            };
            lists[list].push((score + bonus, Addition::Fact(text, Cited::Facts(facts))));
        }
        lists[2].retain(|(score, _)| *score > 0.0);
        let [steps, assumptions, theorems] = lists.map(|mut list| {
            list.sort_by(|a, b| b.0.total_cmp(&a.0));
            list.into_iter().map(|(_, addition)| addition).collect()
        });
        let temporal_pragma = temporal_pragma(Task { context, goal: step.goal.clone() }, &names);
        Candidates {
            steps,
            assumptions,
            theorems,
            temporal_pragma,
            go_first,
            leaf,
            step,
            failing,
            names,
        }
    }

    pub fn leaf_with(&self, additions: &[Addition]) -> Leaf {
        let (mut leaf, mut facts) = (self.leaf.clone(), Vec::new());
        for addition in in_written_order(additions) {
            match addition {
                Addition::Fact(_, cited) => facts.push((cited.clone(), Span::default())),
                Addition::Definition(_, it) => leaf.definitions.push((it.clone(), Span::default())),
            }
        }
        let at = if self.go_first { 0 } else { leaf.facts.len() };
        leaf.facts.splice(at..at, facts);
        leaf
    }

    /// `additions`, and the definitions that then occur, down to `levels` below the surface.
    /// Those of bundled modules stay closed: their theorems say more than their bodies do.
    pub fn with_definitions(&self, additions: &[Addition], levels: usize) -> Vec<Addition> {
        let mut plan: Vec<Addition> =
            self.temporal_pragma.iter().chain(additions).cloned().collect();
        for _ in 0..levels {
            let obligations = self.step.obligations_with(&self.leaf_with(&plan));
            let sequents = sequents(&obligations);
            let closed = closed_definitions(&sequents).into_iter().filter(|it| !it.is_bundled());
            let before = plan.len();
            plan.extend(closed.filter_map(|definition| self.names.addition(definition)));
            if plan.len() == before {
                break;
            }
        }
        plan
    }

    /// The same additions, less any definition that has no name here.
    pub fn citing(&self, uncited: &Uncited) -> Vec<Addition> {
        let mut steps = IndexMap::<String, Vec<Arc<Known>>>::new();
        for known in &uncited.steps {
            steps
                .entry(known.name.as_deref().unwrap_or_default().into())
                .or_default()
                .push(known.clone());
        }
        let definitions =
            uncited.definitions.iter().filter_map(|it| self.names.addition(it.clone()));
        let steps =
            steps.into_iter().rev().map(|(label, it)| Addition::Fact(label, Cited::Facts(it)));
        definitions.chain(steps).collect()
    }

    /// Every candidate, taking turns between the kinds.
    pub fn singles(&self) -> Vec<Addition> {
        let closed = closed_definitions(&self.failing).into_iter();
        let definitions: Vec<_> = closed.filter_map(|it| self.names.addition(it)).collect();
        let kinds =
            [(&definitions, 1), (&self.steps, 1), (&self.assumptions, 3), (&self.theorems, 3)];
        let mut turns = Vec::new();
        for (list, pace) in kinds {
            turns.extend(list.iter().enumerate().map(|(rank, it)| ((rank + 1) * pace, it)));
        }
        turns.sort_by_key(|(turn, _)| *turn);
        turns.into_iter().map(|(_, addition)| addition.clone()).collect()
    }
}

impl Addition {
    /// The facts and the definitions, as they are to be written.
    pub fn names(additions: &[Addition]) -> (Vec<String>, Vec<String>) {
        let (mut facts, mut definitions) = (Vec::new(), Vec::new());
        for addition in in_written_order(additions) {
            match addition {
                Addition::Fact(text, _) => facts.push(text.clone()),
                Addition::Definition(name, _) => definitions.push(name.clone()),
            }
        }
        (facts, definitions)
    }
}

impl PartialEq for Addition {
    fn eq(&self, other: &Addition) -> bool {
        match (self, other) {
            (Addition::Fact(a, _), Addition::Fact(b, _)) => a == b,
            (Addition::Definition(a, _), Addition::Definition(b, _)) => a == b,
            _ => false,
        }
    }
}

/// Steps by their labels, then other facts, then pragmas, as people write them.
fn in_written_order(additions: &[Addition]) -> Vec<&Addition> {
    let mut ordered: Vec<&Addition> = additions.iter().collect();
    ordered.sort_by_key(|addition| match addition {
        Addition::Fact(label, _) if label.starts_with('<') => {
            (0, label.split_inclusive('>').map(|part| (part.len(), part)).collect())
        }
        Addition::Fact(_, Cited::Pragma(_)) => (2, Vec::new()),
        _ => (1, Vec::new()),
    });
    ordered
}

impl<'a> Names<'a> {
    pub fn at(analysis: &'a Analysis, offset: u32) -> Names<'a> {
        let names = analysis.names_at(offset).into_iter();
        Names { analysis, kinds: names.map(|(name, it)| (name, it.kind)).collect() }
    }

    fn addition(&self, definition: Definition) -> Option<Addition> {
        Some(Addition::Definition(self.of(&definition)?, definition))
    }

    /// Its own name, or else the name that it has through an instance that leaves it unchanged.
    pub fn of(&self, definition: &Definition) -> Option<String> {
        let own = without_parameters(definition.name());
        let top_level = |name: &str| self.analysis.module.as_ref()?.lookup(name);
        let is_it = |term: Term| term.body().as_definition() == Some(definition);
        if self.kinds.contains_key(&own) && top_level(&own).is_none_or(is_it) {
            return Some(own);
        }
        let suffix = format!("!{own}");
        let mut through_instances = self.kinds.keys().filter(|name| name.ends_with(&suffix));
        through_instances.find(|name| top_level(name).is_some_and(is_it)).cloned()
    }

    fn citing(&self, known: &Known) -> Option<String> {
        match (&known.name, &known.provenance) {
            (Some(name), Provenance::Module(_)) if !self.kinds.contains_key(&**name) => None,
            (Some(name), _) => Some(name.to_string()),
            (None, Provenance::Module(fact)) if fact.kind != FactKind::Theorem => {
                let is_named = |it: &Definition| self.kinds.contains_key(&**it.name());
                let formula = &known.formula;
                (formula.size() <= MAX_RESTATED_SIZE && formula.definitions().iter().all(is_named))
                    .then(|| formula.to_string())
            }
            (None, _) => None,
        }
    }

    fn theorems_of_instances(&self) -> impl Iterator<Item = (String, Arc<Known>)> {
        let names = self.kinds.iter().filter(|(name, _)| name.contains('!'));
        names.filter(|(_, kind)| **kind == DeclarationKind::Theorem).filter_map(|(name, _)| {
            let citation = self.analysis.module.as_ref()?.citation(name)?;
            Some((name.clone(), Known::cited(&citation, name)?))
        })
    }
}

/// `I(_, _)!Op` is `I!Op` after DEF.
fn without_parameters(name: &str) -> String {
    let bare = |part: &'_ str| part.split_once("(_").map_or(part, |(bare, _)| bare).to_owned();
    name.split('!').map(bare).collect::<Vec<_>>().join("!")
}

/// The hidden facts, newest first, by the text that cites them.
fn citable(context: &Context, names: &Names) -> IndexMap<String, Vec<Arc<Known>>> {
    let hidden = context.hidden().filter_map(|known| Some((names.citing(known)?, known.clone())));
    let usable = context.usable();
    let is_usable = |known: &Known| usable.iter().any(|it| it.formula == known.formula);
    let mut citable = IndexMap::<String, Vec<Arc<Known>>>::new();
    for (text, known) in hidden.chain(names.theorems_of_instances().filter(|it| !is_usable(&it.1)))
    {
        citable.entry(text).or_default().insert(0, known);
    }
    citable
}

/// The facts that some BY of the theorem cites by name.
fn cited_in(theorem: &Theorem) -> FxHashSet<*const Known> {
    let mut cited = FxHashSet::default();
    for step in theorem.root.descendants() {
        let Proof::Leaf(leaf) = &step.proof else { continue };
        for (citation, _) in &leaf.facts {
            if let Cited::Facts(facts) = citation {
                cited.extend(facts.iter().map(Arc::as_ptr));
            }
        }
    }
    cited
}

fn temporal_pragma(main: Task, names: &Names) -> Option<Addition> {
    let is_wanted = main.goal.level() == Level::Temporal && !main.problem().hints.temporal;
    let pragma = Pragma { name: "PTL".into(), arguments: Vec::new() };
    (is_wanted && names.kinds.get("PTL") == Some(&DeclarationKind::Pragma))
        .then(|| Addition::Fact("PTL".into(), Cited::Pragma(pragma)))
}

fn sequents(obligations: &[Obligation]) -> Vec<Sequent> {
    obligations.iter().filter_map(task).map(Task::sequent).collect()
}

/// The definitions that occur unexpanded. First come those that hide a whole goal or hypothesis,
/// or a conjunct of one, and then the rest from the goal back to the oldest hypothesis.
fn closed_definitions(sequents: &[Sequent]) -> IndexSet<Definition> {
    let mut formulas: Vec<&Term> = sequents.iter().flat_map(Sequent::formulas).collect();
    formulas.reverse();
    let conjuncts = formulas.iter().flat_map(|formula| formula.flatten(Op::And));
    let whole = conjuncts.filter_map(|conjunct| {
        let unprimed = conjunct.args_of(Op::Prime).map_or(&conjunct, |operand| &operand[0]);
        unprimed.as_definition().cloned()
    });
    whole.chain(formulas.iter().flat_map(|formula| formula.definitions())).collect()
}
