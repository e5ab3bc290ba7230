//! Behaviours that end in a loop: as values of atoms, and as they are shown to the user.

use std::fmt;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_logic::{Hypothesis, Level, Op, Sequent, Term};

use crate::contract::Contract;
use crate::formula::{Id, Node};
use crate::signed;
use crate::translate::{Translation, simpler};

/// What holds in each state of a behaviour. The last state is followed by that at `loop_start`.
#[derive(Clone, Debug)]
pub struct Lasso {
    /// The value of each predicate and action that the temporal formulas are made of.
    pub states: Vec<Vec<(Term, bool)>>,
    pub loop_start: usize,
}

pub(crate) struct Model {
    translation: Translation,
    states: Vec<Vec<bool>>,
    loop_start: usize,
    values: FxHashMap<(Id, usize), Option<bool>>,
}

impl Model {
    pub fn new(
        translation: Translation,
        mut states: Vec<Vec<bool>>,
        mut loop_start: usize,
    ) -> Model {
        // States that differed only in their promises may now be folded into the loop.
        while loop_start > 0 && states[loop_start - 1] == states[states.len() - 1] {
            states.pop();
            loop_start -= 1;
        }
        Model { translation, states, loop_start, values: FxHashMap::default() }
    }

    pub fn is_fine(&self) -> bool {
        self.translation.is_fine()
    }

    pub fn positions(&self) -> std::ops::Range<usize> {
        0..self.states.len()
    }

    pub fn after(&self, position: usize) -> usize {
        if position + 1 == self.states.len() { self.loop_start } else { position + 1 }
    }

    /// The value of a formula at a position, unless it needs an atom that the model lacks.
    pub fn value(&mut self, formula: &Term, position: usize) -> Option<bool> {
        let id = self.translation.formula(formula, true);
        self.evaluate(id, position)
    }

    fn evaluate(&mut self, id: Id, position: usize) -> Option<bool> {
        if let Some(value) = self.values.get(&(id, position)) {
            return *value;
        }
        let node = self.translation.formulas.node(id).clone();
        let all = matches!(node, Node::And(_) | Node::Always(_));
        let operands: Vec<(Id, usize)> = match node {
            Node::Constant(value) => return Some(value),
            Node::Literal { atom, holds, next } => {
                let position = if next { self.after(position) } else { position };
                return self.states[position].get(atom).map(|value| *value == holds);
            }
            Node::Until { meanwhile, end, for_ever } => {
                return self.until(meanwhile, end, for_ever, position);
            }
            Node::And(ids) | Node::Or(ids) => ids.into_iter().map(|id| (id, position)).collect(),
            Node::Always(id) | Node::Eventually(id) => {
                (position.min(self.loop_start)..self.states.len()).map(|at| (id, at)).collect()
            }
        };
        let values: Vec<_> = operands.into_iter().map(|(id, at)| self.evaluate(id, at)).collect();
        let value = if values.contains(&Some(!all)) {
            Some(!all)
        } else {
            values.iter().all(Option::is_some).then_some(all)
        };
        self.values.insert((id, position), value);
        value
    }

    fn until(&mut self, meanwhile: Id, end: Id, for_ever: bool, mut at: usize) -> Option<bool> {
        for _ in self.positions() {
            let (lasts, ends) = (self.evaluate(meanwhile, at)?, self.evaluate(end, at)?);
            if ends || !lasts {
                return Some(if for_ever { lasts } else { ends });
            }
            at = self.after(at);
        }
        Some(for_ever)
    }

    /// The value of each of `formulas` that has one.
    pub fn values(&mut self, formulas: &IndexSet<Term>, position: usize) -> Vec<(Term, bool)> {
        formulas.iter().filter_map(|f| Some((f.clone(), self.value(f, position)?))).collect()
    }

    pub fn lasso(mut self, sequent: &Sequent) -> Lasso {
        let blocks = blocks(sequent);
        let states = self.positions().map(|position| self.values(&blocks, position)).collect();
        Lasso { states, loop_start: self.loop_start }
    }
}

/// Whether a hypothesis is a predicate or an action that holds everywhere in the behaviour.
pub(crate) fn is_background(hypothesis: &Hypothesis) -> bool {
    hypothesis.boxed && hypothesis.formula.level() < Level::Temporal
}

/// The largest parts of a sequent's formulas that have no temporal operator on top or inside, and
/// its opaque temporal formulas. The background is left out.
pub(crate) fn blocks(sequent: &Sequent) -> IndexSet<Term> {
    let hypotheses = sequent.hypotheses.iter().filter(|hypothesis| !is_background(hypothesis));
    let mut pending: Vec<Term> = hypotheses.map(|h| h.formula.clone()).collect();
    pending.push(sequent.goal.clone());
    pending.reverse();
    let (mut blocks, mut seen) = (IndexSet::new(), IndexSet::new());
    while let Some(term) = pending.pop() {
        let temporal = term.level() == Level::Temporal;
        match term.as_op() {
            _ if !seen.insert(term.clone()) => {}
            Some(Op::True | Op::False) => {}
            Some(Op::Not) => pending.push(term.args()[0].clone()),
            Some(Op::Guarantee) => {
                let contract = Contract::of(&term, true).or_else(|| Contract::of(&term, false));
                blocks.extend(contract.is_none().then(|| term.clone()));
                pending.extend(term.args().iter().cloned());
                pending.extend(contract.into_iter().flat_map(Contract::parts));
            }
            Some(Op::And | Op::Or | Op::Always | Op::Eventually) if temporal => {
                pending.extend(term.args().iter().rev().cloned());
            }
            _ => match simpler(&term).filter(|_| temporal) {
                Some(simpler) => pending.push(simpler),
                None => blocks.extend([term]),
            },
        }
    }
    blocks
}

const SHOWN_WIDTH: usize = 100;

impl Lasso {
    fn line(&self, f: &mut fmt::Formatter, title: &str, at: usize, level: Level) -> fmt::Result {
        let literals = self.states[at].iter().filter(|(term, _)| term.level() == level);
        let shown: Vec<String> = literals.map(|(term, holds)| short(term, *holds)).collect();
        match shown.is_empty() {
            true if level == Level::State => write!(f, "\n  {title}"),
            true => Ok(()),
            false => write!(f, "\n  {title}: {}", shown.join(", ")),
        }
    }
}

fn short(term: &Term, holds: bool) -> String {
    if term.size() > 10_000 {
        return format!("{}(a long formula)", if holds { "" } else { "~" });
    }
    let text = signed(term, holds).to_string();
    match text.char_indices().nth(SHOWN_WIDTH) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

impl fmt::Display for Lasso {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("The facts do not rule out this behaviour, in which the goal is false:")?;
        self.line(f, "throughout", 0, Level::Constant)?;
        self.line(f, "not looked into", 0, Level::Temporal)?;
        for position in 0..self.states.len() {
            self.line(f, &format!("state {}", position + 1), position, Level::State)?;
            self.line(f, "   step", position, Level::Action)?;
        }
        write!(f, "\n  and so on for ever, from state {}", self.loop_start + 1)?;
        let has = |test: fn(&Term) -> bool| self.states[0].iter().any(|(term, _)| test(term));
        if has(is_enabled_of_an_instance) && has(|term| term.is(Op::Enabled)) {
            f.write_str(FAIRNESS_OF_AN_INSTANCE)?;
        }
        Ok(())
    }
}

const FAIRNESS_OF_AN_INSTANCE: &str = "
An instance's ENABLED asks for next values of its own variables, so its WF is not
`WF_I!vars(I!A)`. Name or select that conjunct of the instance, or cite Refinement.";

/// Whether it has the form that ENABLED takes when its variables are substituted for.
pub(crate) fn is_enabled_of_an_instance(term: &Term) -> bool {
    match term.as_binder(Op::Exists) {
        Some((None, lambda)) => {
            lambda.body().is(Op::Enabled) || is_enabled_of_an_instance(lambda.body())
        }
        _ => false,
    }
}
