//! Finds the citations with which one `BY` proves a goal.
//!
//! A try that succeeds is cheap and one that fails is not. So it starts from generous lists, and
//! shortens the first that works.

use tlaps_logic::{Definition, Level, Sequent, Term};
use tlaps_suggest::{Relevance, minimal};

use crate::probe::{FIRST_TACTIC, Miss, QUICK, TOKEN};
use crate::scope::{Citation, formulas};
use crate::search::Search;

/// How many of the user's theorems, and of the library's, are cited at once.
const MOST_THEOREMS: usize = 6;
/// Theorems that are less relevant than this are not tried.
const LEAST_RELEVANCE: f64 = 0.25;
/// Citations times obligations. A longer list is left as it is, since each try proves them all.
const LARGEST_SHORTENED: usize = 1_500;

pub type Citations = Result<Vec<Citation>, Miss>;

impl Search<'_> {
    /// For a goal that is not temporal, or with a rule among `known`.
    pub fn leaf(&mut self, known: &[Citation], goal: &Term) -> Citations {
        let plans = self.plans(known, goal);
        self.first_of(&plans, goal)
    }

    /// As [`Search::leaf`], and then with the whole budget for the list that got furthest.
    pub fn hard_leaf(&mut self, known: &[Citation], goal: &Term) -> Citations {
        let plans = self.plans(known, goal);
        let miss = match self.first_of(&plans, goal) {
            Err(miss) if miss.counterexample.is_none() && self.is_thorough => miss,
            settled => return settled,
        };
        // These failures are remembered, so asking again costs nothing.
        let best = plans.iter().rev().max_by_key(|plan| {
            self.check(plan, goal, QUICK).err().map(|it| (it.proved, it.is_out_of_budget))
        });
        let plan = best.filter(|_| self.has_budget()).ok_or(miss)?;
        self.check(plan, goal, 1.0).map(|()| plan.clone())
    }

    /// Whether a short search finds a counterexample, with every definition expanded.
    pub fn is_refuted(&mut self, known: &[Citation], goal: &Term) -> bool {
        let plan = self.likeliest_plan(known, goal);
        self.check(&plan, goal, TOKEN).is_err_and(|miss| miss.counterexample.is_some())
    }

    /// By temporal logic from `known`, with the temporal definitions and `further` expanded.
    pub fn temporal_leaf(
        &mut self,
        known: &[Citation],
        further: &[Term],
        goal: &Term,
    ) -> Citations {
        let is_wanted = |it: &Definition| {
            it.level() == Level::Temporal
                || further.iter().any(|term| term.as_definition() == Some(it))
        };
        let definitions = self.scope.definitions(formulas(known).chain([goal]), is_wanted);
        let pragma = Vec::from_iter(self.scope.pragma("PTL", &[]));
        self.first_of(&[[known, &pragma, &definitions].concat()], goal)
    }

    pub fn first_of(&mut self, plans: &[Vec<Citation>], goal: &Term) -> Citations {
        let mut best: Option<Miss> = None;
        for plan in plans.iter().take(if self.is_thorough { plans.len() } else { 1 }) {
            match self.check(plan, goal, QUICK) {
                Ok(()) => return Ok(self.shortened(plan, goal)),
                // It is false with every definition expanded, so no theorem can help.
                Err(miss) if miss.counterexample.is_some() => return Err(miss),
                Err(miss) => best = best.filter(|it| it.proved >= miss.proved).or(Some(miss)),
            }
        }
        Err(best.unwrap_or_else(|| Miss::because("there is nothing to try")))
    }

    /// The first of [`Search::plans`]: no theorem, and every definition.
    pub fn likeliest_plan(&self, known: &[Citation], goal: &Term) -> Vec<Citation> {
        self.plan(known, goal, &[], &|_| true)
    }

    /// `known`, the assumptions and `theorems`, with the wanted definitions that AutoDEF leaves.
    fn plan(
        &self,
        known: &[Citation],
        goal: &Term,
        theorems: &[Citation],
        is_wanted: &dyn Fn(&Definition) -> bool,
    ) -> Vec<Citation> {
        let facts = [known, &self.scope.assumptions, theorems].concat();
        let arguments = known.iter().flat_map(|it| match it {
            Citation::Pragma(_, _, arguments) => arguments.as_slice(),
            _ => &[],
        });
        let terms = [goal].into_iter().chain(formulas(&facts)).chain(arguments);
        let mut definitions = self.scope.definitions(terms, is_wanted);
        if is_automatic(known) {
            definitions.retain(
                |it| !matches!(it, Citation::Definition(_, it) if it.level() > Level::Constant),
            );
        }
        [facts, definitions].concat()
    }

    /// Lists of citations, the likeliest first.
    fn plans(&self, known: &[Citation], goal: &Term) -> Vec<Vec<Citation>> {
        let base = [known, &self.scope.assumptions].concat();
        let plan = |theorems: &[Citation], is_wanted: &dyn Fn(&Definition) -> bool| {
            self.plan(known, goal, theorems, is_wanted)
        };
        let sequent = [Sequent::new(formulas(&base).cloned(), goal.clone())];
        let (own, library) =
            (relevant(&self.scope.theorems, &sequent), relevant(&self.scope.library, &sequent));
        // An operator that theorems describe is often better left closed.
        let is_described = |it: &Definition| {
            it.level() == Level::Constant
                && !it.parameters().is_empty()
                && formulas(&own).any(|theorem| theorem.definitions().contains(it))
        };
        let surface = goal.definitions();
        let mut plans = vec![
            self.likeliest_plan(known, goal),
            plan(&own, &|it| !is_described(it)),
            plan(&own, &|_| true),
            plan(&[own.as_slice(), &library].concat(), &|_| true),
        ];
        if !is_automatic(known) {
            plans.push(plan(&own, &|it| surface.contains(it)));
        }
        let mut distinct = Vec::new();
        for plan in plans {
            if !distinct.contains(&plan) {
                distinct.push(plan);
            }
        }
        distinct
    }

    /// Keeps the pragmas, and what is needed of the rest. Tidiness is not charged to the search.
    fn shortened(&mut self, plan: &[Citation], goal: &Term) -> Vec<Citation> {
        let is_optional = |it: &Citation| it.is_written() && !matches!(it, Citation::Pragma(..));
        let optional = Vec::from_iter((0..plan.len()).filter(|at| is_optional(&plan[*at])));
        let with = |kept: &[usize]| {
            let is_kept = |at: &usize| !is_optional(&plan[*at]) || kept.contains(at);
            Vec::from_iter((0..plan.len()).filter(is_kept).map(|at| plan[at].clone()))
        };
        let spent = self.probe.spent;
        let passes = |search: &mut Self, citations: &[Citation], share: f64| {
            search.probe.spent = 0.0;
            search.check(citations, goal, share).is_ok()
        };
        let is_small = optional.len() * self.obligations(plan, goal).len() <= LARGEST_SHORTENED;
        let mut kept = optional;
        for share in [FIRST_TACTIC, TOKEN].into_iter().filter(|_| is_small) {
            let before = kept.len();
            kept = minimal(kept, |kept| passes(self, &with(kept), share));
            if kept.len() < before {
                break;
            }
        }
        self.probe.spent = spent;
        with(&kept)
    }
}

fn is_automatic(known: &[Citation]) -> bool {
    known.iter().any(|it| matches!(it, Citation::Pragma(_, "AutoDEF", _)))
}

/// The theorems that are not temporal and have most to do with the sequent.
fn relevant(theorems: &[Citation], sequent: &[Sequent]) -> Vec<Citation> {
    let relevance = Relevance::new(sequent, formulas(theorems));
    let scored = theorems.iter().filter_map(|it| {
        let formula = it.formula().filter(|formula| formula.level() < Level::Temporal)?;
        Some((relevance.of(formula), it)).filter(|(score, _)| *score >= LEAST_RELEVANCE)
    });
    let mut scored = Vec::from_iter(scored);
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(MOST_THEOREMS).map(|(_, it)| it.clone()).collect()
}
