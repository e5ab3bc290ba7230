//! False theorems that aim at instances, levels and the proof language, each beside a true one.
//! The modules of `tests/traps/` are marked as those of `tests/rules/` are.

use crate::rules::check_marks;
use crate::support::Project;

#[test]
fn substitutes_that_do_not_keep_theorems_true() {
    check_marks("tests/traps/Substitutes.tla");
}

#[test]
fn operators_that_bind_variables() {
    check_marks("tests/traps/Binding.tla");
}

#[test]
fn arguments_for_bound_variables() {
    check_marks("tests/traps/Selections.tla");
}

#[test]
fn changes_that_do_not_show() {
    check_marks("tests/traps/Unseen.tla");
}

#[test]
fn modules_of_one_name_at_the_end_of_two_files_share_no_constant() {
    let project =
        Project::new("EXTENDS A, B\nTHEOREM OfA = 1 BY InA DEF OfA\nTHEOREM FALSE BY InA, InB");
    for (name, value) in [("A", 1), ("B", 2)] {
        let text = format!(
            "---- MODULE {name} ----\nEXTENDS Shared\nASSUME In{name} == N = {value}\n\
             Of{name} == N\n====\n---- MODULE Shared ----\nCONSTANT N\n====\n"
        );
        project.write(&format!("{name}.tla"), text);
    }
    let run = project.prove("M.tla --stretch 0.1").exits(10);
    assert_eq!(run.statuses(), "3: proved, 4: refuted");
    assert_eq!(run.all("diagnostics")[0]["code"], "ambiguous-import");
}

#[test]
fn facts_about_one_behaviour() {
    check_marks("tests/traps/Behaviours.tla");
}

#[test]
fn witnesses_of_different_prefixes() {
    check_marks("tests/traps/Prefixes.tla");
}

#[test]
fn kinds_of_bound_names() {
    check_marks("tests/traps/Kinds.tla");
}

#[test]
fn new_symbols_beside_hidden_variables() {
    check_marks("tests/traps/Schemas.tla");
}

#[test]
fn a_property_that_passes_an_action_to_enabled_must_hold_in_every_state() {
    let project = Project::new(
        r"
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == x < 2 /\ x' = x + 1
Inv == x \in 0..2
Can(A) == ENABLED A
Moves == Can(Next)
MovesOrIsDone == Can(Next) \/ x = 2",
    );
    project.run("induct M.tla --inv Inv --property Moves --threads 1").exits(10);
    project.run("induct M.tla --inv Inv --property MovesOrIsDone --threads 1").exits(0);
}
