//! Verdicts on random specifications and properties, against a literal reading of every short lasso.

use fastrand::Rng;
use tlaps_checker::{Options, Value, Verdict};

use crate::{analysed, check, run};

const STATES: usize = 4;
const ACTIONS: usize = 3;
const PROPERTIES: usize = 8;
const LONGEST_LASSO: usize = 8;

/// The steps that it allows, from one value of `x` to another.
type Action = Vec<(usize, usize)>;

enum Formula {
    Among(Vec<usize>),
    Not(Box<Formula>),
    And(Box<Formula>, Box<Formula>),
    Or(Box<Formula>, Box<Formula>),
    LeadsTo(Box<Formula>, Box<Formula>),
    Always(Box<Formula>),
    Eventually(Box<Formula>),
    /// `<><<A>>_x`.
    Happens(usize),
    Fair {
        action: usize,
        is_strong: bool,
    },
}

struct Lasso<'a> {
    states: &'a [usize],
    start: usize,
    actions: &'a [Action],
}

impl Formula {
    fn random(random: &mut Rng, depth: usize) -> Formula {
        let kind = if depth == 0 { random.usize(..6) } else { random.usize(6..14) };
        let (action, is_strong) = (random.usize(..ACTIONS), random.bool());
        let mut part = || {
            let depth = depth.saturating_sub(1 + random.usize(..4) / 3);
            Box::new(Formula::random(random, depth))
        };
        match kind {
            0..4 => Formula::Among((0..STATES).filter(|_| random.bool()).collect()),
            4 => Formula::Happens(action),
            5 => Formula::Fair { action, is_strong },
            6 => Formula::Not(part()),
            7 => Formula::And(part(), part()),
            8 => Formula::Or(part(), part()),
            9 => Formula::LeadsTo(part(), part()),
            10 | 11 => Formula::Always(part()),
            _ => Formula::Eventually(part()),
        }
    }

    fn text(&self) -> String {
        match self {
            Formula::Among(values) => {
                format!(r"(x \in {{{}}})", listed(values.iter().map(usize::to_string)))
            }
            Formula::Not(a) => format!("(~{})", a.text()),
            Formula::And(a, b) => format!(r"({} /\ {})", a.text(), b.text()),
            Formula::Or(a, b) => format!(r"({} \/ {})", a.text(), b.text()),
            Formula::LeadsTo(a, b) => format!("({} ~> {})", a.text(), b.text()),
            Formula::Always(a) => format!("([]{})", a.text()),
            Formula::Eventually(a) => format!("(<>{})", a.text()),
            Formula::Happens(action) => format!("(<><<A{action}>>_x)"),
            Formula::Fair { action, is_strong } => {
                format!("{}F_x(A{action})", if *is_strong { 'S' } else { 'W' })
            }
        }
    }
}

fn listed(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

impl Lasso<'_> {
    fn takes(&self, action: usize, at: usize) -> bool {
        let next = *self.states.get(at + 1).unwrap_or(&self.states[self.start]);
        next != self.states[at] && self.actions[action].contains(&(self.states[at], next))
    }

    fn holds(&self, formula: &Formula, at: usize) -> bool {
        let (mut later, mut cycle) =
            (at.min(self.start)..self.states.len(), self.start..self.states.len());
        match formula {
            Formula::Among(values) => values.contains(&self.states[at]),
            Formula::Not(a) => !self.holds(a, at),
            Formula::And(a, b) => self.holds(a, at) && self.holds(b, at),
            Formula::Or(a, b) => self.holds(a, at) || self.holds(b, at),
            Formula::LeadsTo(a, b) => later.all(|from| {
                !self.holds(a, from)
                    || (from.min(self.start)..self.states.len()).any(|to| self.holds(b, to))
            }),
            Formula::Always(a) => later.all(|at| self.holds(a, at)),
            Formula::Eventually(a) => later.any(|at| self.holds(a, at)),
            Formula::Happens(action) => later.any(|at| self.takes(*action, at)),
            Formula::Fair { action, is_strong } => {
                let is_enabled = |at: usize| {
                    self.actions[*action]
                        .iter()
                        .any(|(from, to)| *from == self.states[at] && from != to)
                };
                let is_owed = if *is_strong {
                    cycle.clone().any(is_enabled)
                } else {
                    cycle.clone().all(is_enabled)
                };
                !is_owed || cycle.any(|at| self.takes(*action, at))
            }
        }
    }

    fn is_counterexample(&self, fairness: &[Formula], property: &Formula) -> bool {
        let last = self.states.len() - 1;
        let is_step = |at: usize| {
            (0..ACTIONS).any(|action| self.takes(action, at)) || (at == last && self.start == last)
        };
        self.states[0] < 2
            && (0..=last).all(is_step)
            && fairness.iter().all(|it| self.holds(it, 0))
            && !self.holds(property, 0)
    }
}

/// Whether some lasso that begins with `states` is bad.
fn has_bad_lasso(
    states: &mut Vec<usize>,
    actions: &[Action],
    is_bad: &dyn Fn(&Lasso) -> bool,
) -> bool {
    let last = states[states.len() - 1];
    let is_next = |to: &usize| *to != last && actions.iter().any(|it| it.contains(&(last, *to)));
    (0..states.len()).any(|start| is_bad(&Lasso { states, start, actions }))
        || states.len() < LONGEST_LASSO
            && (0..STATES).filter(is_next).any(|next| {
                states.push(next);
                let found = has_bad_lasso(states, actions, is_bad);
                states.pop();
                found
            })
}

fn module(actions: &[Action], fairness: &[Formula], properties: &[Formula]) -> String {
    let mut text = String::from("VARIABLE x\n");
    for (at, action) in actions.iter().enumerate() {
        let steps = listed(action.iter().map(|(from, to)| format!("<<{from}, {to}>>")));
        text += &format!("A{at} == \\E <<a, b>> \\in {{{steps}}} : x = a /\\ x' = b\n");
    }
    text += r"Spec == x \in {0, 1} /\ [][A0 \/ A1 \/ A2]_x";
    text.extend(fairness.iter().map(|it| format!(r" /\ {}", it.text())));
    // A disjunction is never taken for a safety property.
    text.extend(
        properties
            .iter()
            .enumerate()
            .map(|(at, it)| format!("\nP{at} == <>FALSE \\/ {}", it.text())),
    );
    text
}

#[test]
fn verdicts_agree_with_brute_force() {
    let mut counts = [0, 0];
    for seed in 0..120 {
        let random = &mut Rng::with_seed(seed);
        let step = |random: &mut Rng| (random.usize(..STATES), random.usize(..STATES));
        let actions: Vec<Action> =
            (0..ACTIONS).map(|_| (0..random.usize(1..4)).map(|_| step(random)).collect()).collect();
        let fair = |action| {
            (random.usize(..4) > 0).then(|| Formula::Fair { action, is_strong: random.bool() })
        };
        let mut fairness: Vec<Formula> = (0..ACTIONS).filter_map(fair).collect();
        fairness.extend(
            (seed % 4 == 0).then(|| Formula::Eventually(Box::new(Formula::random(random, 2)))),
        );
        let properties: Vec<Formula> =
            (0..PROPERTIES).map(|at| Formula::random(random, 1 + at % 4)).collect();
        let text = module(&actions, &fairness, &properties);
        let analysis = analysed(&text, &[]);
        for (at, property) in properties.iter().enumerate() {
            let report = run(
                &analysis,
                &format!("SPECIFICATION Spec PROPERTY P{at} CHECK_DEADLOCK FALSE"),
                &Options::default(),
            );
            let is_bad = |lasso: &Lasso| lasso.is_counterexample(&fairness, property);
            let is_right = match (report.verdict, &report.counterexample) {
                (Verdict::Ok, _) => {
                    !(0..2).any(|first| has_bad_lasso(&mut vec![first], &actions, &is_bad))
                }
                (Verdict::Liveness, Some(trace)) => {
                    let number = |state: &Vec<Value>| state[0].to_string().parse().unwrap();
                    let states: Vec<usize> = trace.states.iter().map(number).collect();
                    is_bad(&Lasso {
                        states: &states,
                        start: trace.loop_start.unwrap(),
                        actions: &actions,
                    })
                }
                _ => false,
            };
            assert!(is_right, "seed {seed}, P{at}: {report:?}\n{text}");
            counts[usize::from(report.verdict == Verdict::Ok)] += 1;
        }
    }
    assert!(counts.iter().all(|count| *count > 200), "{counts:?}");
}

#[test]
fn strong_fairness_takes_what_weak_fairness_may_miss() {
    let body = r"VARIABLES x, done
        Flip == x' = 1 - x /\ UNCHANGED done
        Finish == x = 1 /\ done' = TRUE /\ UNCHANGED x
        Base == x = 0 /\ done = FALSE /\ [][Flip \/ Finish]_<<x, done>> /\ WF_x(Flip)
        Weak == Base /\ WF_done(Finish)
        Strong == Base /\ SF_done(Finish)
        Ends == <>done";
    assert_eq!(check(body, "SPECIFICATION Weak PROPERTY Ends"), "liveness Ends: Flip Flip loop 0");
    assert_eq!(check(body, "SPECIFICATION Strong PROPERTY Ends"), "ok 4");
}
