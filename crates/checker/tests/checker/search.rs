//! Threads, limits, simulation and the state graph.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tlaps_checker::{Options, Report, Simulation, Stop, Verdict};

use crate::{analysed, model, on_large_stack, run, summary};

/// 20 736 states, each with a value of its own.
const DIALS: &str = r"EXTENDS Naturals, TLC  VARIABLES dial, last
    Init == dial = [i \in 1..4 |-> 0] /\ last = {}
    Turn(i) == dial' = [dial EXCEPT ![i] = (@ + 1) % 12] /\ last' = {<<dial', n>> : n \in 1..8}
    Stuck == FALSE /\ UNCHANGED <<dial, last>>
    Next == Stuck \/ \E i \in 1..4 : Turn(i)
    Dial == dial
    Shut == dial # <<9, 3, 7, 5>>
    Near == dial[1] + dial[2] < 9";

fn dials(config: &str, options: &Options) -> Report {
    run(&analysed(DIALS, &[]), &format!("INIT Init NEXT Next {config}"), options)
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for (config, states) in [("VIEW Dial", 20_736), ("INVARIANT Shut", 0)] {
        let facts = |threads| {
            let report = dials(config, &Options { threads, ..Options::default() });
            let new_states: Vec<u64> = report.coverage.iter().map(|it| it.new_states).collect();
            (report.progress.states, report.progress.generated, new_states, report.counterexample)
        };
        let alone = facts(1);
        assert_eq!(alone, facts(3));
        assert!(alone.0 == states || alone.3.is_some_and(|trace| trace.actions.len() == 24));
    }
}

#[test]
fn garbage_is_collected_before_memory_runs_out() {
    let within = |megabytes: usize| {
        dials("", &Options { memory_limit: megabytes << 20, ..Options::default() })
    };
    let report = within(8);
    assert_eq!(summary(&report), "ok 20737");
    let steps: Vec<_> = report.coverage.iter().map(|it| (&it.action[..], it.steps)).collect();
    assert_eq!(steps, [("Stuck", 0), ("Turn", 4 * 20_737)]);
    assert_eq!(within(1).verdict, Verdict::Incomplete(Stop::Memory));
}

#[test]
fn a_search_that_is_cut_short_is_not_ok() {
    let calls = AtomicUsize::new(0);
    let cancel = Arc::new(move || calls.fetch_add(1, Ordering::Relaxed) > 5);
    let cancelled = dials("", &Options { cancel: Some(cancel), ..Options::default() });
    assert_eq!(cancelled.verdict, Verdict::Incomplete(Stop::Cancelled));
    assert!(cancelled.progress.queued > 0);
    for options in [
        Options { most_states: 100, ..Options::default() },
        Options { most_work: 100, ..Options::default() },
    ] {
        assert_eq!(dials("", &options).verdict, Verdict::Incomplete(Stop::Budget));
    }
}

#[test]
fn a_simulation_depends_on_its_seed_alone() {
    let analysis = analysed(DIALS, &[]);
    let simulate = |invariant: &str, seed, threads| {
        let options = Options { seed, threads, ..Options::default() };
        let config = format!("INIT Init NEXT Next INVARIANT {invariant}");
        on_large_stack(|| {
            model(&analysis, &config).unwrap().simulate(
                Simulation { behaviours: 200, depth: 15 },
                &options,
                &mut (),
            )
        })
    };
    let found = summary(&simulate("Near", 1, 1));
    assert!(found.starts_with("safety Near: Turn("), "{found}");
    assert_eq!(found, summary(&simulate("Near", 1, 2)));
    assert_ne!(found, summary(&simulate("Near", 2, 1)));
    assert_eq!(summary(&simulate("Shut", 1, 2)), "incomplete 3000");
}

#[test]
fn the_graph_has_every_step_with_its_action() {
    let body =
        r#"VARIABLE x  Set(v) == x' = v  Init == x = "a"  Next == \E v \in {"a", "\""} : Set(v)"#;
    let graph = |limit| {
        run(
            &analysed(body, &[]),
            "INIT Init NEXT Next",
            &Options { graph_limit: Some(limit), ..Options::default() },
        )
        .graph
    };
    assert_eq!(graph(1), None);
    let expected = r#"digraph states {
  node [shape=box, fontname=monospace];
  0 [label="x = \"a\"\l", peripheries=2];
  1 [label="x = \"\\\"\"\l"];
  0 -> 1 [label="Set(\"\\\"\")"];
  1 -> 0 [label="Set(\"a\")"];
}
"#;
    assert_eq!(graph(2).unwrap().to_dot(), expected);
}
