//! Learns first-order lemmas that rule out the steps of a lasso.
//!
//! A lemma says that some predicates and actions cannot hold of one step. The oracle proves it
//! from the background alone, which holds of every step, so the lemma does too.

use rustc_hash::FxHashMap;
use tlaps_logic::{Expansion, Level, Op, Sequent, Term};

use crate::lasso::{Model, blocks, is_background, is_enabled_of_an_instance};
use crate::signed;
use crate::values::Enumerations;

const MAX_QUESTIONS: usize = 300;
/// A question whose answer is no costs the oracle its whole budget.
const MAX_FAILURES: usize = 100;
/// How many times more may be asked about enumerations, whose questions are small and many.
const WIDENED_ALLOWANCE: usize = 6;
/// How many pairs of an instance's ENABLED and another are compared.
const MAX_COMPARISONS: usize = 6;

pub struct Learner<'a> {
    oracle: &'a mut dyn FnMut(&Sequent) -> bool,
    background: Vec<Term>,
    answers: FxHashMap<Vec<Term>, bool>,
    failures: usize,
    lemmas: Vec<Term>,
    /// Predicates to speak of, besides those that the sequent is made of.
    predicates: Vec<Term>,
    has_compared: bool,
}

impl<'a> Learner<'a> {
    pub fn new(oracle: &'a mut dyn FnMut(&Sequent) -> bool) -> Learner<'a> {
        let (background, lemmas, predicates) = Default::default();
        Learner {
            oracle,
            background,
            answers: FxHashMap::default(),
            failures: 0,
            lemmas,
            predicates,
            has_compared: false,
        }
    }

    /// Starts to track the values of small enumerations. Whether there are any that it did not.
    pub fn widen(&mut self, sequent: &Sequent) -> bool {
        if !self.predicates.is_empty() {
            return false;
        }
        let enumerations = Enumerations::of(sequent);
        self.predicates.extend(enumerations.predicates().cloned());
        // A tautology makes each an atom of the next model.
        self.lemmas.extend(self.predicates.iter().map(|it| it.clone().or(it.clone().negated())));
        for group in enumerations.lemmas(sequent).into_iter().filter(|it| !it.is_empty()) {
            let lemma = Term::op(Op::And, group);
            if (self.oracle)(&Sequent::new([], lemma.clone())) {
                self.lemmas.push(lemma);
            }
        }
        !self.predicates.is_empty()
    }

    /// Asks, once, whether an instance's ENABLED and one of the sequent's own imply each other.
    /// Proofs for TLAPS take them to be the same and cite nothing, so all definitions are expanded.
    pub fn compare_enabledness(&mut self, sequent: &Sequent) -> bool {
        if std::mem::replace(&mut self.has_compared, true) {
            return false;
        }
        let (blocks, known) = (blocks(sequent), self.lemmas.len());
        let own = || blocks.iter().filter(|it| it.is(Op::Enabled));
        let instances = blocks.iter().filter(|it| is_enabled_of_an_instance(it));
        let pairs = instances.flat_map(|instance| own().map(move |own| (instance, own)));
        let mut expansion = Expansion::new(|definition| !definition.is_bundled());
        for (instance, own) in pairs.take(MAX_COMPARISONS) {
            for (premise, conclusion) in [(instance, own), (own, instance)] {
                let hypotheses = self.background.iter().chain([premise]).cloned();
                let question = Sequent::new(hypotheses, conclusion.clone());
                if (self.oracle)(&question.map(|formula| expansion.term(formula))) {
                    self.lemmas.push(premise.clone().implies(conclusion.clone()));
                }
            }
        }
        self.lemmas.len() > known
    }

    pub fn lemmas(&self) -> &[Term] {
        &self.lemmas
    }

    /// Whether it learned a lemma that the model breaks.
    pub fn refute(&mut self, sequent: &Sequent, model: &mut Model) -> bool {
        self.background.clear();
        for hypothesis in sequent.hypotheses.iter().filter(|h| is_background(h)) {
            let formula = &hypothesis.formula;
            self.background.push(formula.clone());
            self.background
                .extend((formula.level() == Level::State).then(|| formula.clone().primed()));
        }
        let mut blocks = blocks(sequent);
        blocks.retain(|block| block.level() < Level::Temporal);
        blocks.extend(self.predicates.iter().cloned());
        let states: Vec<Vec<Term>> = model
            .positions()
            .map(|at| {
                model.values(&blocks, at).iter().map(|(b, holds)| signed(b, *holds)).collect()
            })
            .collect();
        let predicates = |at: usize| states[at].iter().filter(|l| l.level() <= Level::State);
        // What is wrong with one state is cheaper to find, and rules out more, than a step.
        let single = model.positions().map(|at| predicates(at).cloned().collect());
        let steps = model.positions().map(|at| {
            let next = predicates(model.after(at)).filter(|literal| !literal.is_constant());
            states[at].iter().cloned().chain(next.map(|literal| literal.clone().primed())).collect()
        });
        let Some(literals) = single.chain(steps).find(|l: &Vec<Term>| self.contradictory(l)) else {
            return false;
        };
        let core = self.core(&[], &literals, true);
        self.lemmas.push(Term::all(core).negated());
        true
    }

    /// Some of `literals` that contradict `given`, as all of them do (Junker's QuickXplain).
    /// Each literal is dropped on the strength of a proof without it, whatever the oracle misses.
    fn core(&mut self, given: &[Term], literals: &[Term], asked: bool) -> Vec<Term> {
        if !asked && self.contradictory(given) {
            return Vec::new();
        }
        if literals.len() <= 1 {
            return literals.to_vec();
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let right = self.core(&[given, left].concat(), right, false);
        let left = self.core(&[given, &right].concat(), left, right.is_empty());
        [left, right].concat()
    }

    fn contradictory(&mut self, literals: &[Term]) -> bool {
        if let Some(answer) = self.answers.get(literals) {
            return *answer;
        }
        let allowance = if self.predicates.is_empty() { 1 } else { WIDENED_ALLOWANCE };
        if self.answers.len() >= MAX_QUESTIONS * allowance
            || self.failures >= MAX_FAILURES * allowance
        {
            return false;
        }
        let hypotheses = self.background.iter().chain(literals).cloned();
        let answer = (self.oracle)(&Sequent::new(hypotheses, Term::boolean(false)));
        self.failures += usize::from(!answer);
        self.answers.insert(literals.to_vec(), answer);
        answer
    }
}
