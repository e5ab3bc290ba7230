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
