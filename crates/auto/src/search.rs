//! The search for one theorem's proof: its state, and the choice of method.

use rustc_hash::FxHashSet;
use tlaps_logic::{Definition, Level, Name, Symbol, Term};
use tlaps_obligations::{Cited, Known, Leaf, Obligation, Outline, Pragma, Theorem};
use tlaps_prooftext::{Writer, hanging};
use tlaps_semantics::{Analysis, CitationKind};
use tlaps_syntax::Span;

use crate::draft::Draft;
use crate::probe::{Miss, Probe};
use crate::scope::{Citation, Scope};
use crate::{Effort, Found, refutation};

/// What the prover may spend on one theorem, in the units of a failure at its whole budget.
const ALLOWANCE: f64 = 8.0;

pub enum Attempt {
    False(Box<Found>),
    Drafts {
        /// Each is expected to check, and the first is the best.
        complete: Vec<Draft>,
        partial: Option<Draft>,
    },
}

pub struct Search<'a> {
    pub scope: Scope<'a>,
    pub effort: Effort<'a>,
    pub probe: Probe<'a>,
    /// Writes what goes above the theorem, and knows the names that this takes.
    pub above: Writer<'a>,
    pub preamble: Vec<String>,
    /// Unset while it tries to do without an invariant. That mostly fails, and so gets one try.
    pub is_thorough: bool,
    /// A longer proof, in case the one that is written does not check.
    pub fallback: Option<Draft>,
    /// Its root stands in for each step that is tried.
    theorem: Theorem,
}

/// The theorem is the last one of `scene`.
pub fn attempt(scene: &Analysis, unproved: &FxHashSet<Name>, effort: Effort) -> Attempt {
    let theorem = Outline::of(scene).theorems.pop().expect("the scene ends with the theorem");
    let scope = Scope::new(scene, &theorem.fact, unproved);
    effort.say("looking for a counterexample");
    if let Some(found) = refutation::of(scope.module, &theorem.fact.formula, effort) {
        return Attempt::False(Box::new(found));
    }
    let (goal, context) = (theorem.root.goal.clone(), theorem.root.context.clone());
    let usable = context.usable().into_iter().map(|it| Citation::usable(it.formula.clone()));
    let known: Vec<Citation> = usable.collect();
    // Its steps are one level down, and so start at level 1.
    let above = Writer::new(scope.module, scope.names.clone(), (0, 0), |_| false);
    let (probe, preamble, fallback) = (Probe::new(effort), Vec::new(), None);
    let mut search =
        Search { scope, effort, probe, above, preamble, is_thorough: true, fallback, theorem };
    let declared = Vec::from_iter(context.declared().into_iter().cloned());
    let (proof, is_complete) = match goal.level() == Level::Temporal {
        true => search.prove_temporal(&declared, &known, &goal),
        false => {
            let mut writer = search.writer(&declared);
            let is_complete = search.prove(&mut writer, &known, &goal, 0);
            (writer.text(), is_complete)
        }
    };
    let draft = Draft { preamble: search.preamble, proof, ..Draft::default() };
    let (complete, partial) = if is_complete { (Some(draft), None) } else { (None, Some(draft)) };
    Attempt::Drafts { complete: complete.into_iter().chain(search.fallback).collect(), partial }
}

impl<'a> Search<'a> {
    /// For a proof in which these symbols are in scope.
    pub fn writer(&self, declared: &[Symbol]) -> Writer<'a> {
        let mut writer = self.above.clone();
        declared.iter().for_each(|symbol| drop(writer.new_name(symbol.name())));
        writer
    }

    pub fn has_budget(&self) -> bool {
        self.probe.spent < ALLOWANCE && !self.effort.is_cancelled()
    }

    /// Puts a definition above the theorem, and gives its use on the same parameters.
    pub fn define(&mut self, stem: &str, parameters: &[Symbol], body: &Term) -> Term {
        let name = self.above.new_name(stem);
        let definition = Definition::new(&name, "inferred", body.abstracted(parameters));
        let names = Vec::from_iter(parameters.iter().map(|it| it.name().to_string()));
        let head = if names.is_empty() { name } else { format!("{name}({})", names.join(", ")) };
        self.preamble.push(hanging(&format!("{head} == "), &self.writer(parameters).show(body)));
        self.scope.invented.push(definition.clone());
        Term::defined(&definition, Vec::from_iter(parameters.iter().map(Term::symbol)))
    }

    /// Those that a step would have if it stated `goal` and cited `citations`.
    pub fn obligations(&mut self, citations: &[Citation], goal: &Term) -> Vec<Obligation> {
        let mut leaf = Leaf::default();
        for citation in citations {
            let cited = match citation {
                Citation::Definition(_, it) => {
                    leaf.definitions.push((it.clone(), Span::default()));
                    continue;
                }
                Citation::Pragma(_, name, arguments) => {
                    Cited::Pragma(Pragma { name: (*name).into(), arguments: arguments.clone() })
                }
                Citation::Fact(text, formula) => {
                    let (fact, formula) = (self.theorem.fact.clone(), formula.clone());
                    let as_theorem = CitationKind::Fact { fact, formula, premises: Vec::new() };
                    Cited::Facts(Vec::from_iter(Known::cited(&as_theorem, text)))
                }
            };
            leaf.facts.push((cited, Span::default()));
        }
        self.theorem.root.goal = goal.clone();
        self.theorem.root.obligations_with(&leaf)
    }

    pub fn check(&mut self, citations: &[Citation], goal: &Term, share: f64) -> Result<(), Miss> {
        if !self.has_budget() {
            return Err(Miss::because("the search ran out of budget; --stretch gives it more"));
        }
        let obligations = self.obligations(citations, goal);
        self.probe.decide(&Vec::from_iter(&obligations), share)
    }
}
