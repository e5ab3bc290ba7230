//! Proves `P ~> Q` by a chain of stages, each of which one fair action leads out of.
//!
//! The stages are sets of states of small instances (`graph`, `stages`). Each is then described by
//! a formula (`describe`) made of the specification's own tests (`vocabulary`).

mod describe;
mod graph;
mod stages;
mod vocabulary;

use tlaps_logic::{Features, Level, Op, Symbol, Term};
use tlaps_prooftext::{Binding, Writer};
use tlaps_spec::Fairness;

use crate::leaf::Citations;
use crate::scope::Citation;
use crate::search::Search;
use crate::structure::close;
use crate::temporal::{Premise, constant};
use graph::Graph;
use vocabulary::Vocabulary;

/// `from ~> to`. Each stage leads to `to` or to a stage before it, and `from` implies one of them.
pub struct Chain {
    from: Term,
    to: Term,
    stages: Vec<Stage>,
}

struct Stage {
    predicate: Term,
    helpful: Fairness,
    /// A natural number that no step raises and the helpful action lowers, short of leaving.
    rank: Option<Term>,
}

impl Search<'_> {
    /// Puts the definitions of the stages above the theorem. Nothing if no action is fair.
    pub fn chain(
        &mut self,
        premise: &Premise,
        bindings: &[Binding],
        from: Term,
        to: Term,
    ) -> Option<Chain> {
        self.effort.say("looking for the stages of progress");
        let vocabulary = Vocabulary::new(&premise.read, bindings, [&from, &to]);
        let graph = Graph::new(self.scope.module, premise, bindings, [&from, &to]);
        let found = graph.and_then(|mut graph| stages::find(&mut graph, &vocabulary, &from, &to));
        // With no instance to go by, the likeliest proof has one stage and the first fair action.
        let helpful = vocabulary.helpful.first()?.fairness.clone();
        let mut stages =
            found.unwrap_or(vec![Stage { predicate: from.clone(), helpful, rank: None }]);
        let parameters: Vec<Symbol> = bindings.iter().map(|(symbol, _)| symbol.clone()).collect();
        let named = |search: &mut Self, stem: String, term: &mut Term| {
            let used = term.symbols();
            let own = Vec::from_iter(parameters.iter().filter(|it| used.contains(*it)).cloned());
            *term = search.define(&stem, &own, term);
        };
        for (stage, number) in stages.iter_mut().zip(1..) {
            if stage.predicate != from {
                named(self, format!("Stage{number}"), &mut stage.predicate);
            }
            if let Some(rank) = stage.rank.as_mut().filter(|rank| rank.is(Op::Case)) {
                named(self, format!("Rank{number}"), rank);
            }
        }
        Some(Chain { from, to, stages })
    }

    /// The whole proof as one use of a rule, if the chain has one stage.
    pub fn in_one_step(
        &mut self,
        writer: &Writer,
        chain: &Chain,
        known: &[Citation],
        goal: &Term,
    ) -> Option<Citations> {
        let [only] = chain.stages.as_slice() else { return None };
        (only.predicate == chain.from).then(|| self.leaving(writer, only, known, goal))
    }

    /// The steps from which the chain follows by temporal logic, and whether all are proved.
    pub fn write_stages(
        &mut self,
        writer: &mut Writer,
        premise: &Premise,
        chain: &Chain,
        known: &[Citation],
    ) -> (Vec<Citation>, bool) {
        let (mut steps, mut are_proved) = (Vec::new(), true);
        for (at, stage) in chain.stages.iter().enumerate() {
            let leads = Term::op(Op::LeadsTo, [stage.predicate.clone(), chain.target(at)]);
            let statement = premise.formula.clone().implies(leads);
            steps.push(Citation::Fact(writer.assert(at + 1, &statement), statement.clone()));
            // With no invariant, one failure is enough to go and find one.
            if are_proved || !premise.invariants.is_empty() {
                let leaf = self.leaving(writer, stage, known, &statement);
                are_proved &= close(writer, leaf);
            }
        }
        if chain.stages.iter().all(|stage| stage.predicate != chain.from) {
            let covers = premise.given(&chain.from).implies(chain.target(steps.len()));
            let (step, is_proved) =
                self.step(writer, steps.len() + 1, &constant(known), &covers, 1);
            steps.push(step);
            are_proved &= is_proved;
        }
        (steps, are_proved)
    }

    fn leaving(
        &mut self,
        writer: &Writer,
        stage: &Stage,
        known: &[Citation],
        goal: &Term,
    ) -> Citations {
        let rule = match (stage.helpful.is_strong, &stage.rank) {
            (false, None) => "WF1",
            (false, Some(_)) => "WF1Rank",
            (true, None) => "SF1",
            (true, Some(_)) => "SF1Rank",
        };
        let arguments = [stage.helpful.action()].into_iter().chain(&stage.rank);
        let arguments =
            Vec::from_iter(arguments.map(|it| (writer.show_on_one_line(it), it.clone())));
        self.by_rule(rule, &arguments, known, goal)
    }
}

impl Chain {
    /// What the stage at this position leads to.
    fn target(&self, position: usize) -> Term {
        let earlier = self.stages[..position].iter().map(|stage| stage.predicate.clone());
        Term::any([self.to.clone()].into_iter().chain(earlier))
    }

    /// The predicates and the actions that the rules will ask of every state and step.
    pub fn claims(&self) -> (Vec<Term>, Vec<Term>) {
        let mut predicates = vec![self.from.clone().implies(self.target(self.stages.len()))];
        let mut steps = Vec::new();
        for (at, Stage { predicate, helpful, rank }) in self.stages.iter().enumerate() {
            let waits = predicate.clone().and(self.target(at).negated());
            let (mut stays, mut progress) = (predicate.clone().primed(), self.target(at).primed());
            if let Some(rank) = rank {
                let compared = |op| Term::op(op, [rank.clone().primed(), rank.clone()]);
                (stays, progress) =
                    (stays.and(compared(Op::LessEq)), progress.or(compared(Op::Less)));
                predicates
                    .push(waits.clone().implies(rank.clone().member_of(Term::op(Op::Nat, []))));
            }
            predicates.push(waits.clone().implies(guard(helpful.action())));
            steps.push(waits.clone().implies(stays.or(self.target(at).primed())));
            steps.push(waits.and(helpful.taken.clone()).implies(progress));
        }
        (predicates, steps)
    }
}

/// What the action asks of the state that it starts in. That is mostly all that ENABLED says, and
/// is far easier to infer from.
fn guard(action: &Term) -> Term {
    let is_predicate = |it: &Term| it.level() <= Level::State;
    match (action.as_op(), action.args()) {
        _ if is_predicate(action) && !action.has(Features::MODAL) => action.clone(),
        (Some(Op::And | Op::Or), _) => action.map_args(guard),
        (Some(Op::If), [condition, ..]) if is_predicate(condition) => action.map_args(guard),
        (Some(Op::Exists), [set, lambda]) if is_predicate(set) => {
            action.with_args(vec![set.clone(), lambda.map_args(guard)])
        }
        _ => action.unfolded().map_or(Term::boolean(true), |body| guard(&body)),
    }
}
