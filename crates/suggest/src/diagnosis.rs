//! Finds out, by asking the prover smaller questions, why an obligation fails.

use std::collections::VecDeque;
use std::fmt;

use tlaps_logic::{Definition, Hypothesis, Level, Problem, Sequent, Term};
use tlaps_obligations::Task;
use tlaps_prover::refute::{Binding, Counterexample};
use tlaps_prover::verdict::{Reason, Verdict};

use crate::conjuncts::{self, GoalPart};
use crate::definitions::giving_types;
use crate::requirements::{self, Requirement};
use crate::uncited::Uncited;

/// The share of the budget for a question about one conjunct or one type.
const SIDE_SHARE: f64 = 0.05;
/// The share for the obligation with every definition expanded, which buys a fair search for a
/// counterexample too.
const EXPANDED_SHARE: f64 = 0.15;
/// After this many failing conjuncts, or missing types, the user has enough to go on.
const MOST_REPORTED: usize = 3;

/// What is known about a failure besides its verdict. Each part may be empty.
#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    /// The first few conjuncts of the goal that fail alone. Empty if the goal is not a conjunction.
    pub conjuncts: Vec<FailingConjunct>,
    /// Types and domains that do not follow from the usable facts, and with which the goal would.
    pub missing: Vec<Requirement>,
    /// Definitions with which, once they are expanded, the obligation is proved or at least has
    /// lost its counterexample.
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
    agenda: VecDeque<Probe>,
    /// The definitions to which its counterexample gives values, if it has one.
    guessed: Vec<String>,
    /// One that holds with the definitions expanded.
    counterexample: Option<Counterexample>,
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
    /// Would it be proved if all of these held?
    AllRequirements(Problem, Vec<(Requirement, Problem)>),
    Requirement(Requirement, Problem),
}

impl Inquiry {
    pub fn new(task: &Task, verdict: &Verdict) -> Inquiry {
        let guessed = match verdict {
            Verdict::Refuted(counterexample) => Some(counterexample.unexpanded.clone()),
            _ => None,
        };
        let mut agenda = VecDeque::new();
        let is_temporal = task.goal.level() == Level::Temporal;
        let all = Uncited::all_definitions(task);
        let mut types = Uncited { definitions: giving_types(&task.sequent()), steps: Vec::new() };
        types.definitions.retain(|it| all.definitions.contains(it));
        for (uncited, is_all) in [(types, false), (all, true)] {
            let may_matter =
                !uncited.is_empty() && guessed.as_ref().is_none_or(|it| !it.is_empty());
            if may_matter && !uncited.added_to(task).passes_expansion_limit() {
                agenda.push_back(Probe::Expanded(uncited, is_all));
            }
        }
        if !is_temporal {
            agenda.extend(conjuncts::of_goal(task).into_iter().map(Probe::Conjunct));
            agenda.extend(requirements_probe(task).filter(|_| guessed.is_none()));
        }
        let mut inquiry = Inquiry {
            task: task.clone(),
            agenda,
            guessed: guessed.unwrap_or_default(),
            counterexample: match verdict {
                Verdict::Refuted(found) if found.unexpanded.is_empty() => Some(found.clone()),
                _ => None,
            },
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
            Probe::Expanded(uncited, _) => (uncited.added_to(&self.task).problem(), EXPANDED_SHARE),
            Probe::Conjunct(part) => {
                (Task { goal: part.goal.clone(), ..self.task.clone() }.problem(), SIDE_SHARE)
            }
            Probe::Plainest(problem) => (problem.clone(), EXPANDED_SHARE),
            Probe::AllRequirements(problem, _) | Probe::Requirement(_, problem) => {
                (problem.clone(), SIDE_SHARE)
            }
        })
    }

    pub fn answer(&mut self, verdict: &Verdict) {
        if matches!(verdict, Verdict::Unknown(it) if it.reason == Reason::Interrupted) {
            return self.agenda.clear();
        }
        let Diagnosis { conjuncts, missing, blamed } = &mut self.diagnosis;
        match (self.agenda.pop_front(), verdict) {
            (Some(Probe::Expanded(uncited, _)), Verdict::Proved(_)) => {
                blamed.extend(uncited.definitions);
                self.agenda.retain(|it| !matches!(it, Probe::Expanded(..)));
            }
            (Some(Probe::Expanded(_, true)), Verdict::Refuted(found)) => {
                self.counterexample = Some(found.clone());
                self.agenda.retain(|it| !matches!(it, Probe::AllRequirements(..)));
            }
            (Some(Probe::Expanded(uncited, true)), _) => {
                let is_guessed = |it: &Definition| self.guessed.iter().any(|n| **n == **it.name());
                blamed.extend(uncited.definitions.into_iter().filter(is_guessed));
            }
            (Some(Probe::AllRequirements(_, each)), Verdict::Proved(_)) => {
                self.agenda
                    .extend(each.into_iter().map(|(it, problem)| Probe::Requirement(it, problem)));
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
            (Some(Probe::Requirement(requirement, _)), _) => missing.push(requirement),
            _ => {}
        }
        self.agenda.retain(|probe| match probe {
            Probe::Conjunct(_) => conjuncts.len() < MOST_REPORTED,
            Probe::Requirement(..) => missing.len() < MOST_REPORTED,
            _ => true,
        });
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

fn is_namesake(binding: &Binding) -> bool {
    binding.name.starts_with("another ")
}

fn requirements_probe(task: &Task) -> Option<Probe> {
    let problem = task.problem();
    let (mut sequent, requirements) = requirements::of(&problem.sequent);
    let hints = problem.hints;
    let each = requirements.iter().map(|it| {
        let sequent = Sequent { goal: it.formula.clone(), ..sequent.clone() };
        (it.clone(), Problem { sequent, hints })
    });
    let each: Vec<_> = each.collect();
    sequent.hypotheses.extend(requirements.into_iter().map(|it| Hypothesis::local(it.formula)));
    (!each.is_empty()).then_some(Probe::AllRequirements(Problem { sequent, hints }, each))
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
