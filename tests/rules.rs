//! Proves the modules of `tests/rules/`. A theorem after a line `\* fails: TEXT` must fail, and
//! only in obligations whose [`explanation`] has that text. Every other theorem must be proved.
//! Both kinds run at one budget.

use std::fs;

use serde_json::Value;

use crate::support::{Finished, Project, repository};

fn line(entry: &Value) -> usize {
    entry["line"].as_u64().unwrap() as usize
}

/// Starts like `step <1>2 does not follow` or `the goal is unsupported`, and goes on with the
/// report's own words. A crash, a time-out and a missing proof explain nothing.
fn explanation(obligation: &Value) -> Result<String, String> {
    let text = |field: &str| obligation[field].as_str().unwrap_or_default();
    let place = obligation["step"].as_str().map_or("the goal".into(), |it| format!("step {it}"));
    let outcome = match (text("status"), text("reason")) {
        ("refuted", _) | (_, "incomplete" | "budget") => "does not follow",
        (_, "mismatch") => "does not fit",
        (_, "unsupported") => "is unsupported",
        (status, reason) => return Err(format!("{place} is {status} {reason}")),
    };
    Ok(format!("{place} {outcome}: {} {}", text("description"), text("detail")))
}

fn check(module: &str) {
    check_marks(&format!("tests/rules/{module}.tla"));
}

pub fn check_marks(file: &str) {
    let path = repository(file);
    let text = fs::read_to_string(&path).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    let project = Project::empty();
    let mut command = project.command("prove --format json --threads 1 --stretch 0.04");
    let report = Finished::of(command.arg(&path)).exits(10);
    let (theorems, obligations) = (report.all("theorems"), report.all("obligations"));
    let (mut wrong, mut marked) = (Vec::new(), 0);
    for (at, theorem) in theorems.iter().enumerate() {
        let span = line(theorem)..theorems.get(at + 1).map_or(usize::MAX, line);
        let failures =
            obligations.iter().filter(|it| span.contains(&line(it)) && it["status"] != "proved");
        let failures: Vec<_> = failures.map(explanation).collect();
        let expected = lines[span.start - 2].strip_prefix(r"\* fails:").map(str::trim);
        marked += usize::from(expected.is_some());
        let is_right = match expected {
            Some("") => panic!("{file}:{}: give a reason, from {failures:?}", span.start - 1),
            Some(text) => {
                let says_so =
                    |it: &Result<String, _>| it.as_ref().is_ok_and(|it| it.contains(text));
                !failures.is_empty() && failures.iter().all(says_so)
            }
            None => theorem["status"] == "proved",
        };
        if !is_right {
            wrong.push(format!("{file}:{}: failures are {failures:?}", span.start));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert_eq!(marked, text.matches("\n\\* fails:").count(), "a mark precedes no theorem");
}

#[test]
fn invariance_and_refinement() {
    check("Safety");
}

#[test]
fn liveness() {
    check("Liveness");
}

#[test]
fn what_holds_in_the_end() {
    check("Progress");
}

#[test]
fn contracts_and_components() {
    check("Contracts");
}

#[test]
fn prophecies_that_move_or_outlive_their_use() {
    check("Pending");
}

#[test]
fn quantifiers_and_hiding() {
    check("Quantifiers");
}

#[test]
fn declared_actions_under_enabled() {
    check("Enabledness");
}

#[test]
fn history_variables() {
    check("History");
}

#[test]
fn prophecy_variables() {
    check("Prophecies");
}

#[test]
fn facts_from_the_surrounding_proof() {
    check("Scopes");
}

#[test]
fn stuttering_variables() {
    check("Stutters");
}

#[test]
fn a_wrong_guess_is_no_refutation() {
    let text = r"
EXTENDS Integers, ProofRules
VARIABLE x
Draw == x' \in 0..1
Swaps(p) == p' \in [0..1 -> 0..1] /\ p'[0] = p[1] /\ p'[1] = p[0]
THEOREM [][Draw]_x => \EE p : p \in [0..1 -> 0..1] /\ [][Draw /\ Swaps(p)]_<<x, p>>
  BY RULE
";
    let statuses = |rule: &str| {
        let run = Project::new(&text.replace("RULE", rule)).prove("M.tla --stretch 0.1");
        let statuses = run.all("obligations").into_iter().map(|it| it["status"].to_string());
        statuses.filter(|it| it != r#""proved""#).collect::<String>()
    };
    assert_eq!(statuses("ProphecyVariable([0..1 -> 0..1])"), r#""unknown""#);
    assert_eq!(statuses("ProphecyByMap([0..1 -> 0..1], LAMBDA d : d)"), r#""refuted""#);
    assert_eq!(statuses("ProphecyByMap([0..1 -> 0..1], LAMBDA d : 1 - d)"), "");
}

#[test]
fn a_conjunct_past_the_limit_of_parts_is_still_asked_for() {
    let text = r"
EXTENDS Integers, ProofRules
VARIABLE x
Step == STEP
SpecH(h) ==
  /\ (LET Box(A) == []A IN Box(Step))
  /\ x = 0 /\ h = 0
  /\ [][x' = x + 1 /\ h' = h]_<<x, h>>
PADDING
THEOREM x = 0 /\ [][x' = x + 1]_x => \EE h : SpecH(h)
  BY HistoryVariable DEF Step
";
    let text = text.replace("PADDING", &"  /\\ TRUE\n".repeat(10_000));
    Project::new(&text.replace("STEP", "[x' = x + 1 \\/ x' = 0]_x")).prove("M.tla").exits(0);
    let run = Project::new(&text.replace("STEP", "[FALSE]_x")).prove("M.tla").exits(10);
    assert!(run.statuses().contains("refuted"), "{}", run.statuses());
}

#[test]
fn hiding_asks_for_finiteness_whatever_the_user_calls_it() {
    let text = r"
EXTENDS Integers, ProofRules
VARIABLE x
FS == INSTANCE FiniteSets
NAMESAKE
Waits(q, i) == q = 0 /\ [][(q' = q + 1 /\ x' = x) \/ (q >= i /\ q' = q)]_<<q, x>>
THEOREM (\A i \in Nat : \EE q : Waits(q, i)) => \EE h : \A i \in Nat : Waits(h[i], i)
  BY Hiding
";
    for namesake in [
        "IsFiniteSet(S) == FS!IsFiniteSet({})",
        "IsFiniteSet(S, T) == FS!IsFiniteSet(T)",
        "THEOREM IsFiniteSet == FS!IsFiniteSet({}) OBVIOUS",
        "INSTANCE Namesake WITH v <- x",
    ] {
        let project = Project::new(&text.replace("NAMESAKE", namesake));
        let operator = "IsFiniteSet(F(_)) == G!IsFiniteSet({ENABLED (v' = v)})";
        project.module("Namesake", &format!("VARIABLE v\nG == INSTANCE FiniteSets\n{operator}"));
        let last = project.prove("M.tla --stretch 0.1").exits(10).all("obligations").pop().unwrap();
        assert!(
            explanation(&last).unwrap().contains("whatever their hidden"),
            "{namesake}: {last}"
        );
    }
}

#[test]
fn fairness_that_is_not_machine_closed_is_pointed_out() {
    let text = r"
EXTENDS Integers
VARIABLES x, y
Up == x' = x + 1
Down == x > 2 /\ x' = x - 1
Closed == x = 0 /\ [][Up]_x /\ WF_x(x < 5 /\ Up) /\ [][y' = x]_y
Open == x = 0 /\ [][Up]_x /\ WF_x(Down)
THEOREM Closed => TRUE OBVIOUS
THEOREM Open => TRUE OBVIOUS
";
    let warnings = Project::new(text).prove("M.tla").exits(0).all("diagnostics");
    let [warning] = &warnings[..] else { panic!("{warnings:?}") };
    assert_eq!(warning["code"], "not-machine-closed");
    assert_eq!(warning["message"], "`Down` is fair, but has steps that `Open` does not allow");
}
