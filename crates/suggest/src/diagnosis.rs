//! Finds out, by asking the prover smaller questions, why an obligation fails.

use std::collections::VecDeque;
use std::fmt;

use tlaps_logic::{Definition, Hypothesis, Level, Problem, Term};
use tlaps_obligations::Task;
use tlaps_prover::refute::{Binding, Counterexample};
use tlaps_prover::verdict::{Reason, Verdict};

use crate::conjuncts::{self, GoalPart};
use crate::definitions::giving_types;
use crate::requirements::{self, Requirement};
use crate::trial::GLANCE;
use crate::uncited::Uncited;

/// The share of the budget for a question about one conjunct.
const CONJUNCT_SHARE: f64 = 0.05;
/// The share for the obligation with every definition expanded, which buys a fair search for a
/// counterexample too.
const EXPANDED_SHARE: f64 = 0.15;
/// In term nodes. Questions about a larger obligation are slow, so it gets only those that matter.
const LARGEST_SMALL: u32 = 300;
/// After this many failing conjuncts, the user has enough to go on.
const MOST_CONJUNCTS: usize = 3;

/// What is known about a failure besides its verdict. Each part may be empty.
#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    /// The first few conjuncts of the goal that fail alone. Empty if the goal is not a conjunction.
    pub conjuncts: Vec<FailingConjunct>,
    /// Types and domains with which it is proved, and none of which can be left out.
    pub missing: Vec<Requirement>,
    /// Definitions with which it is proved. There are some only if it was to be proved as cited.
    pub blamed: Vec<Definition>,
}

#[derive(Clone, Debug)]
pub struct FailingConjunct {
    /// `Mutex` or `TypeOK!2`. Empty if nothing around it has a name.
    pub name: String,
    pub formula: Term,
}

/// The questions that lead to a [`Diagnosis`].
pub(crate) struct Inquiry {
    task: Task,
    /// Its problem, with symbols for the bound variables that requirements may mention.
    opened: Problem,
    agenda: VecDeque<Probe>,
    /// One that holds with the definitions expanded.
    counterexample: Option<Counterexample>,
    /// Whether expanding every definition may prove it, or overturn a doubtful counterexample.
    can_change_verdict: bool,
    is_clarified: bool,
    /// The goal, or its first conjunct that fails.
    failing_goal: Term,
    diagnosis: Diagnosis,
}

enum Probe {
    /// Would it be proved, or still be refuted, with these expanded? The flag says they are all.
    Expanded(Uncited, bool),
    Conjunct(GoalPart),
    /// Has a conjunct, with every definition expanded and its `\A`s opened, a counterexample?
    Plainest(Problem),
    /// Would it be proved if all of these held, but for the one at this position?
    Requirements(Vec<Requirement>, Option<usize>),
}

impl Inquiry {
    /// With `has_retried`, the definitions that give types are known not to help.
    pub fn new(task: &Task, verdict: &Verdict, has_retried: bool) -> Inquiry {
        let found = match verdict {
            Verdict::Refuted(counterexample) => Some(counterexample),
            _ => None,
        };
        let counterexample = found.filter(|it| it.unexpanded.is_empty()).cloned();
        let mut agenda = VecDeque::new();
        let is_temporal = task.goal.level() == Level::Temporal;
        let all = Uncited::all_definitions(task);
        let mut types = Uncited { definitions: giving_types(&task.sequent()), steps: Vec::new() };
        types.definitions.retain(|it| !has_retried && all.definitions.contains(it));
        for (uncited, is_all) in [(types, false), (all, true)] {
            // A counterexample that may be no true one is worth a large question, if that could
            // yet prove the step.
            let is_too_large = || match found {
                Some(_) if has_retried => uncited.added_to(task).passes_expansion_limit(),
                _ => uncited.swamps(task),
            };
            if counterexample.is_none() && !uncited.is_empty() && !is_too_large() {
                agenda.push_back(Probe::Expanded(uncited, is_all));
            }
        }
        if !is_temporal {
            agenda.extend(conjuncts::of_goal(task).into_iter().map(Probe::Conjunct));
        }
        let Problem { sequent, hints } = task.problem();
        let (sequent, requirements) = requirements::of(&sequent);
        if !is_temporal && found.is_none() && !requirements.is_empty() {
            agenda.push_back(Probe::Requirements(requirements, None));
        }
        let mut inquiry = Inquiry {
            task: task.clone(),
            opened: Problem { sequent, hints },
            agenda,
            counterexample,
            can_change_verdict: has_retried || found.is_some(),
            is_clarified: false,
            failing_goal: task.goal.clone(),
            diagnosis: Diagnosis::default(),
        };
        inquiry.clarify_last();
        inquiry
    }

    /// With its share of the budget.
    pub fn question(&self) -> Option<(Problem, f64)> {
        Some(match self.agenda.front()? {
            Probe::Expanded(uncited, is_all) => {
                let problem = uncited.added_to(&self.task).problem();
                let is_fair = *is_all && (self.can_change_verdict || is_small(&problem));
                (problem, if is_fair { EXPANDED_SHARE } else { GLANCE })
            }
            Probe::Conjunct(part) => {
                // Once the cause is known, the conjuncts are only worth a glance.
                let share = if self.diagnosis.blamed.is_empty() { CONJUNCT_SHARE } else { GLANCE };
                (Task { goal: part.goal.clone(), ..self.task.clone() }.problem(), share)
            }
            Probe::Plainest(problem) => (problem.clone(), EXPANDED_SHARE),
            Probe::Requirements(requirements, left_out) => {
                let kept = requirements.iter().enumerate().filter(|(at, _)| Some(*at) != *left_out);
                let mut problem = self.opened.clone();
                let facts = kept.map(|(_, it)| Hypothesis::local(it.formula.clone()));
                problem.sequent.hypotheses.extend(facts);
                (problem, GLANCE)
            }
        })
    }

    /// What the question adds to the obligation, if a proof of it is one of the obligation too.
    pub fn addition(&self) -> Option<Uncited> {
        match self.agenda.front()? {
            Probe::Expanded(uncited, _) => Some(uncited.clone()),
            _ => None,
        }
    }

    pub fn answer(&mut self, verdict: &Verdict) {
        if matches!(verdict, Verdict::Unknown(it) if it.reason == Reason::Interrupted) {
            return self.agenda.clear();
        }
        let Diagnosis { conjuncts, missing, blamed } = &mut self.diagnosis;
        match (self.agenda.pop_front(), verdict) {
            (Some(Probe::Expanded(uncited, _)), Verdict::Proved(_)) => {
                blamed.extend(uncited.definitions);
                let goes_on = is_small(&self.opened);
                self.agenda.retain(|it| goes_on && !matches!(it, Probe::Expanded(..)));
            }
            (Some(Probe::Expanded(_, true)), Verdict::Refuted(found)) => {
                self.counterexample = Some(found.clone());
                self.agenda.retain(|it| !matches!(it, Probe::Requirements(..)));
            }
            (Some(Probe::Requirements(mut requirements, left_out)), _)
                if verdict.is_proved() || left_out.is_some() =>
            {
                if let Some(needless) = left_out.filter(|_| verdict.is_proved()) {
                    requirements.remove(needless);
                }
                // From the last, so that those of inner terms, which are the causes, stay.
                match left_out.unwrap_or(requirements.len()).checked_sub(1) {
                    Some(next) => {
                        self.agenda.push_front(Probe::Requirements(requirements, Some(next)))
                    }
                    None => *missing = requirements,
                }
            }
            (_, Verdict::Proved(_)) => {}
            (Some(Probe::Plainest(_)), Verdict::Refuted(found)) => {
                // What is left of these are the witnesses of hypotheses, which few want to see.
                let mut found = found.clone();
                found.bindings.retain(|binding| !is_namesake(binding));
                self.counterexample = Some(found);
            }
            (Some(Probe::Conjunct(GoalPart { name, formula, goal })), _) => {
                if conjuncts.is_empty() {
                    self.failing_goal = goal;
                }
                conjuncts.push(FailingConjunct { name, formula });
            }
            _ => {}
        }
        if conjuncts.len() == MOST_CONJUNCTS {
            self.agenda.retain(|probe| !matches!(probe, Probe::Conjunct(_)));
        }
        self.clarify_last();
    }

    /// A counterexample in which two values have one name is hard to read.
    fn clarify_last(&mut self) {
        let is_confusing = |it: &Counterexample| it.bindings.iter().any(is_namesake);
        if self.agenda.is_empty()
            && self.counterexample.as_ref().is_some_and(is_confusing)
            && !std::mem::replace(&mut self.is_clarified, true)
        {
            let task = Task { goal: self.failing_goal.clone(), ..self.task.clone() };
            let problem = Uncited::all_definitions(&task).added_to(&task).problem();
            let sequent = conjuncts::introduced(&problem.sequent);
            if sequent.goal != problem.sequent.goal {
                self.agenda.push_back(Probe::Plainest(Problem { sequent, ..problem }));
            }
        }
    }

    /// Also gives `verdict` a counterexample that rests on no unexpanded definition, if it can.
    pub fn conclude(self, verdict: &mut Verdict) -> Diagnosis {
        if let Some(found) = self.counterexample {
            *verdict = Verdict::Refuted(found);
        }
        self.diagnosis
    }
}

fn is_small(problem: &Problem) -> bool {
    problem.sequent.formulas().map(Term::size).fold(0, u32::saturating_add) <= LARGEST_SMALL
}

fn is_namesake(binding: &Binding) -> bool {
    binding.name.starts_with("another ")
}

impl fmt::Display for FailingConjunct {
    /// Its name if it has one, and the formula, which may take several lines.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WIDTH: usize = 80;
        let formula = self.formula.pretty(WIDTH);
        if self.name.is_empty() || formula.trim_end_matches('\'') == self.name {
            f.write_str(&formula)
        } else {
            write!(f, "\\* {}\n{formula}", self.name)
        }
    }
}
