//! Circuits against the evaluator, on the states of a system that has values of every kind.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use tlaps_eval::{Assignment, Evaluator, Moment};
use tlaps_logic::Term;
use tlaps_semantics::{Database, SearchPath};

use crate::circuit::Probe;
use crate::ground::Scope;
use crate::instance::{FIRST_ACTION, Instance, Sizes};
use crate::sat::Answer;
use crate::types::Types;
use crate::{Control, Problem};

const SYSTEM: &str = r#"
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANTS Node, Nil, Trusted
ASSUME Nil \notin Node /\ Trusted \subseteq Node
VARIABLES count, owner, log, seen, mail
Init == /\ count = [n \in Node |-> 0] /\ owner = Nil /\ log = <<>>
        /\ seen = <<>> /\ mail = {}
Next == \E n \in Node :
  \/ count' = [count EXCEPT ![n] = @ + 1] /\ owner' \in {n, Nil} /\ UNCHANGED <<log, seen, mail>>
  \/ /\ IF Len(log) < 2 THEN log' = Append(log, n) ELSE log' = Tail(log)
     /\ UNCHANGED <<count, owner, seen, mail>>
  \/ seen' = (n :> count[n]) @@ seen /\ UNCHANGED <<count, owner, log, mail>>
  \/ /\ \E S \in SUBSET {m \in mail : m.to = n} :
          mail' = (mail \ S) \cup {[to |-> n, at |-> count[n]], [to |-> n]}
     /\ UNCHANGED <<count, owner, log, seen>>
RECURSIVE Total(_)
Total(S) == IF S = {} THEN 0 ELSE LET n == CHOOSE n \in S : TRUE IN count[n] + Total(S \ {n})"#;

/// Each is true in some sampled state and false in another.
const FORMULAS: &[&str] = &[
    r"\A n, m \in Node : count[n] < count[m] => n \in Trusted",
    r"owner # Nil /\ count[owner] % 2 = 1",
    r"count[owner] > 1",
    r"Head(log) = owner",
    r"Len(log \o log) = 2 * Cardinality({log[i] : i \in DOMAIN log})",
    r"SubSeq(log, 2, Len(log)) = SelectSeq(log, LAMBDA n : n \in Trusted)",
    r"log \in Seq(Trusted) <=> DOMAIN seen \subseteq Trusted",
    r"\E n \in DOMAIN seen : seen[n] \in 1..(count[n] - 1)",
    r"seen \in [Trusted -> Nat]",
    r"[count EXCEPT ![owner] = 0] = [n \in Node |-> 0]",
    r"mail \subseteq [to : Trusted] \cup [to : Node, at : {0}]",
    r"\E n \in Node : [to |-> n, at |-> count[n]] \in mail",
    r"UNION {{m.to} : m \in mail} = Node \ Trusted",
    r"Total(Node) > 2",
    r"\E <<n, i>> \in Trusted \X (1..2) : count[n] = i",
    r"LET f[i \in 0..2] == IF i = 0 THEN Len(log) ELSE f[i - 1] + i IN f[2] = 4",
    r"CASE owner = Nil -> log = <<>> [] owner \in Trusted -> TRUE [] OTHER -> FALSE",
    r"<<owner, Len(log)>> \in Trusted \X {0, 2}",
];

/// The formulas are the problem's hints.
fn sampled() -> (Problem, Instance) {
    let definitions: String =
        FORMULAS.iter().enumerate().map(|(at, it)| format!("F{at} == {it}\n")).collect();
    let (mut database, path) = (Database::new(SearchPath::default()), Path::new("M.tla"));
    database.set_text(path, format!("---- MODULE M ----{SYSTEM}\n{definitions}===="));
    let analysis = database.analyse(path);
    assert!(analysis.is_legal(), "{:?}", analysis.diagnostics.first().map(|it| &it.message));
    let module = analysis.module.as_ref().unwrap();
    let named = |name: &str| module.lookup(name).unwrap();
    let mut problem = Problem {
        constants: module.constants.clone(),
        variables: module.variables.clone(),
        assumptions: module.assumptions.iter().map(|it| it.formula.clone()).collect(),
        init: named("Init"),
        actions: vec![named("Next")],
        known: Vec::new(),
        invariants: Vec::new(),
        consequences: Vec::new(),
        step_claims: Vec::new(),
        untyped: Vec::new(),
        hints: Vec::new(),
        cardinality: None,
    };
    let types = Types::read(&problem).unwrap();
    let sizes = Sizes { processes: 2, others: 2, largest_number: 3, longest_sequence: 3 };
    let mut instance = Instance::new(&problem, &types, &types.roles(&problem, false), sizes, 500)
        .unwrap()
        .unwrap();
    let cancel = AtomicBool::new(false);
    instance.sample(
        &problem,
        300,
        &Control { effort: 1.0, threads: 1, cancel: &cancel, progress: &drop },
    );
    problem.hints = (0..FORMULAS.len()).map(|at| named(&format!("F{at}"))).collect();
    (problem, instance)
}

fn evaluator(problem: &Problem, instance: &Instance, states: &[&[bool]]) -> Evaluator {
    let mut evaluator = Evaluator::new(1_000_000).choosing_least();
    instance.constants(states[0]).into_iter().for_each(|(it, value)| evaluator.bind(&it, value));
    for (state, moment) in states.iter().zip([Moment::Current, Moment::Next]) {
        for (symbol, value) in problem.variables.iter().cloned().zip(instance.state(state)) {
            evaluator.assign(Assignment { symbol, moment, arguments: Vec::new(), value });
        }
    }
    evaluator
}

fn states(instance: &Instance) -> Vec<Vec<bool>> {
    let batch = &instance.samples.reachable[0];
    (0..batch.count).map(|at| batch.state(at)).collect()
}

#[test]
fn a_circuit_has_the_value_of_its_formula() {
    let (problem, mut instance) = sampled();
    let ground = |it: &Term| instance.grounder.formula(it, &Scope::default()).unwrap();
    let truths: Vec<_> = problem.hints.iter().map(ground).collect();
    let mut seen = vec![[false; 2]; truths.len()];
    for state in states(&instance) {
        let (mut judge, mut probe) = (
            evaluator(&problem, &instance, &[&state]),
            Probe::new(state.iter().copied().map(Some)),
        );
        for (at, truth) in truths.iter().enumerate() {
            let [yes, no] =
                [truth.yes, truth.no].map(|bit| probe.holds(&instance.grounder.circuit, bit));
            let (found, wanted) =
                ((yes != no).then_some(yes), judge.truth(&problem.hints[at]).ok());
            assert_eq!(found, wanted, "{} in {:?}", FORMULAS[at], instance.state(&state));
            found.into_iter().for_each(|value| seen[at][usize::from(value)] = true);
        }
    }
    for (formula, seen) in FORMULAS.iter().zip(seen) {
        assert_eq!(seen, [true; 2], "{formula}");
    }
}

#[test]
fn a_step_of_a_circuit_is_a_step_of_its_action() {
    let (problem, mut instance) = sampled();
    let (inputs, mut steps) = (instance.grounder.circuit.inputs.clone(), 0);
    for state in states(&instance).into_iter().take(20) {
        let mut bits: Vec<_> =
            // A cell of an absent entry holds no value in a sample, and some value for the solver.
instance.cells.iter().filter(|cell| cell.len() == 1 || state[(*cell).clone()].contains(&true)).flat_map(Clone::clone).map(|at| inputs[at].negated_if(!state[at])).collect();
        bits.push(instance.occasions[FIRST_ACTION].is_taken);
        while let Answer::Possible(answer) = instance.solve(FIRST_ACTION, &bits) {
            let next = instance.after(FIRST_ACTION, &answer);
            let holds = evaluator(&problem, &instance, &[&state, &next]).truth(&problem.actions[0]);
            assert_eq!(
                holds.ok(),
                Some(true),
                "{:?} to {:?}",
                instance.state(&state),
                instance.state(&next)
            );
            // Asks next for other choices. Those among subsets are too many, and are left alone.
            let choices = answer.iter().zip(&inputs).skip(state.len()).take(6);
            bits.push(instance.grounder.circuit.any(choices.map(|(it, bit)| bit.negated_if(*it))));
            steps += 1;
        }
    }
    assert!(steps > 40, "{steps}");
}
