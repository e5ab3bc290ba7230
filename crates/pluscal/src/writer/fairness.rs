//! `Spec`, with the fairness of the algorithm and of each process.

use std::collections::{HashMap, HashSet};

use super::Writer;
use crate::ast::{Choice, Fairness, Modifier, Routine, RoutineKind};
use crate::options::FairnessOption;

const HEAD: &str = "Spec == ";
const AND: &str = r" /\ ";

/// What a process asks of one routine.
struct Conditions {
    whole: String,
    /// For the labels with `+`, or empty.
    strong: String,
}

impl Writer<'_> {
    pub(super) fn specification(&mut self) {
        let (algorithm, option) = (self.algorithm, self.options.fairness);
        let is_allowed = option != Some(FairnessOption::Suppressed)
            || algorithm.is_fair && !algorithm.has_processes();
        let is_next_fair = algorithm.is_fair
            || option == Some(FairnessOption::Next)
            || option.is_some() && !algorithm.has_processes();
        let fair_processes = algorithm.routines.iter().filter_map(|routine| {
            let RoutineKind::Process { identity, fairness } = &routine.kind else { return None };
            match (fairness, &option) {
                (Some(fairness), _) | (_, Some(FairnessOption::Processes(fairness))) => {
                    Some((routine, identity, *fairness))
                }
                _ => None,
            }
        });
        let fair_processes: Vec<_> = fair_processes.collect();
        let is_fair = is_allowed && (is_next_fair || !fair_processes.is_empty());
        self.page.put(HEAD).put(if is_fair { r"/\ " } else { "" }).put(r"Init /\ [][Next]_vars");
        if is_fair && is_next_fair {
            self.page.new_line(HEAD.len()).put(r"/\ WF_vars(Next)");
        }
        let procedures = algorithm.procedures().map(|it| (it.name.text.as_str(), it)).collect();
        for (process, identity, fairness) in fair_processes {
            if is_fair && !self.page.is_full() {
                self.process(&reachable(process, &procedures), identity, fairness);
            }
        }
        self.page.end_paragraph();
    }

    /// `routines` are the process and then its procedures.
    fn process(&mut self, routines: &[&Routine], identity: &Choice, fairness: Fairness) {
        self.page.origin = Some(routines[0].name.span);
        let left = self.page.new_line(HEAD.len()).put(r"/\ ").column();
        let mut subject = String::from("self");
        if identity.is_member {
            self.page.put(r"\A self \in ").expression(&identity.value).put(" : ");
        } else if identity.value.is_multiline() {
            self.page.put("LET self == ").expression(&identity.value).new_line(left).put("IN ");
        } else {
            subject = identity.value.first_line();
        }
        let conditions = routines.iter().map(|routine| {
            let has_argument = identity.is_member || routine.is_procedure();
            let argument = if has_argument { format!("({subject})") } else { String::new() };
            Conditions::new(routine, fairness, &subject, &argument)
        });
        let conditions: Vec<Conditions> = conditions.collect();
        let formulas =
            conditions.iter().flat_map(|it| [&it.whole, &it.strong]).filter(|it| !it.is_empty());
        let formulas: Vec<&str> = formulas.map(String::as_str).collect();
        // The reference translator counts neither the quantifier nor most of the `/\`s.
        let inner_ands = conditions[1..].iter().filter(|it| !it.strong.is_empty()).count();
        let width =
            formulas.iter().map(|it| it.chars().count()).sum::<usize>() + inner_ands * AND.len();
        if formulas.len() == 1 || left + width <= self.options.line_width {
            self.page.put(&formulas.join(AND));
            return;
        }
        let column = self.page.column();
        for (index, formula) in formulas.iter().enumerate() {
            if index > 0 {
                self.page.new_line(column);
            }
            self.page.put(r"/\ ").put(formula);
        }
    }
}

impl Conditions {
    /// `subject` is the process, and `argument` what follows the name of an action.
    fn new(routine: &Routine, fairness: Fairness, subject: &str, argument: &str) -> Conditions {
        let marked = |modifier| {
            let labels = routine.labels().filter(move |label| label.modifier == Some(modifier));
            labels.map(|label| label.name.text.as_str())
        };
        let unfair: Vec<String> = marked(Modifier::Unfair).map(|it| format!("\"{it}\"")).collect();
        let guard = match &unfair[..] {
            [] => String::new(),
            [label] => format!(r"(pc[{subject}] # {label}) /\ "),
            _ => format!(r"(pc[{subject}] \notin {{{}}}) /\ ", unfair.join(", ")),
        };
        let operator = if fairness == Fairness::Weak { "WF" } else { "SF" };
        let strong = marked(Modifier::Strong).filter(|_| fairness == Fairness::Weak);
        let strong: Vec<String> = strong.map(|it| format!("SF_vars({it}{argument})")).collect();
        let whole = format!("{operator}_vars({guard}{}{argument})", routine.name.text);
        Conditions { whole, strong: strong.join(AND) }
    }
}

/// The process, and the procedures that it may call, breadth first.
fn reachable<'a>(
    process: &'a Routine,
    procedures: &HashMap<&str, &'a Routine>,
) -> Vec<&'a Routine> {
    let (mut found, mut seen, mut done) = (vec![process], HashSet::new(), 0);
    while let Some(&caller) = found.get(done) {
        let new = caller.callees().filter(|name| seen.insert(&name.text));
        found.extend(new.map(|name| procedures[name.text.as_str()]));
        done += 1;
    }
    found
}
