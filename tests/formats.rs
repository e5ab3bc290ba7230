//! What people and CI services see. Whatever a module or its path holds stays text.

use expect_test::expect;
use serde_json::json;

use crate::prove::MIXED;
use crate::support::{Finished, Project};

const HOSTILE_PATH: &str = "a,b:c&\"<i>\n::error::x/M.tla";
const HOSTILE: &str = "\\* \x1b[2J </code><script>\nTHEOREM \"</pre><script>%0A&\" = \"\" OBVIOUS";

fn hostile(flags: &str) -> (Project, Finished) {
    let project = Project::empty();
    project.module(HOSTILE_PATH.trim_end_matches(".tla"), HOSTILE);
    let run = Finished::of(project.command(&format!("prove {flags}")).arg(HOSTILE_PATH)).exits(10);
    (project, run)
}

/// Without the line that holds the elapsed time.
fn before_summary(run: &Finished) -> &str {
    run.stdout.split_once("Proved ").unwrap().0
}

#[test]
fn a_failure_shows_the_step_the_obligation_and_a_counterexample() {
    let run = Project::new(MIXED).run("prove M.tla").exits(10);
    expect![[r#"
        error[refuted]
          × step <1>2 of Bad does not follow from the usable facts
            ╭─[M.tla:10:3]
          8 │ <1>1. N > 0 BY Positive
          9 │ <1>2. QED
            · ────┬────
            ·     ╰── the statement
         10 │   BY <1>1, Positive
            ·   ─┬
            ·    ╰── there is a counterexample
         11 │ THEOREM Gap == N >= 1
            ╰────
          help: `tlaps-rs suggest M.tla:10` looks for missing facts and DEFs

          Obligation:
            ASSUME N > 0,
                   N \in Nat /\ N > 0
            PROVE  N > 1

          Counterexample:
            N = 1

        M.tla:12:13: the proof of step <1>1 of Gap is omitted
        M.tla:13:1: step <1>2 of Gap has no proof
    "#]]
    .assert_eq(before_summary(&run));
    assert!(run.stdout.ends_with(" s: 1 refuted, 2 omitted.\n"));
    assert_eq!(run.stderr, "");
}

#[test]
fn an_error_shows_both_its_places_however_far_apart() {
    let project = Project::new(&format!("A == 1{}(* é *) A == 2", "\r\n".repeat(100)));
    expect![[r#"
        error[duplicate-name]
          × `A` is already in use
             ╭─[M.tla:102:9]
         101 │ 
         102 │ (* é *) A == 2
             ·         ─
         103 │ ====
             ╰────
          help: choose another name: in TLA+ no name may hide another

        Advice: 
          ☞ the earlier `A`
           ╭─[M.tla:2:1]
         1 │ ---- MODULE M ----
         2 │ A == 1
           · ─
         3 │ 
           ╰────

        Checked 1 module: 1 error.
    "#]]
    .assert_eq(&project.run("check M.tla").exits(3).stdout);
}

#[test]
fn errors_in_odd_places_are_still_located() {
    let project = Project::new(&format!("A == {}B", " ".repeat(100_000)));
    assert!(project.run("check M.tla").exits(3).stdout.contains("at M.tla:2:100006"));
    for text in ["", "\n", "---- MODULE M ----\rA == ", "---- MODULE M ----\n\tA == (*\n\n"] {
        assert!(project.write("M.tla", text).run("check M.tla").exits(3).stdout.contains("M.tla"));
    }
}

#[test]
fn colour_is_for_those_who_want_it() {
    let project = Project::new(MIXED);
    let has_colour = |variables: &[(&str, &str)]| {
        let run = Finished::of(project.command("prove M.tla").envs(variables.iter().copied()));
        run.stdout.contains('\x1b')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
    assert!(!hostile("").1.stdout.contains('\x1b'));
}

#[test]
fn junit_counts_failures_gaps_and_errors() {
    let project = Project::new(MIXED);
    project.module("Illegal", "A == B");
    for (flags, counts) in [
        ("", r#"tests="6" failures="3" errors="0" skipped="0""#),
        ("--allow-omitted Illegal.tla", r#"tests="7" failures="1" errors="1" skipped="2""#),
        ("--theorem Absent", r#"tests="1" failures="0" errors="1" skipped="0""#),
    ] {
        let xml = project.run(&format!("prove M.tla --format junit {flags}")).stdout;
        assert!(xml.contains(&format!(r#"<testsuites name="tlaps-rs" {counts}"#)), "{xml}");
    }
    let xml = hostile("--format junit").1.stdout;
    assert!(xml.contains("&lt;/pre&gt;&lt;script&gt;%0A&amp;") && !xml.contains("<i>"), "{xml}");
}

#[test]
fn sarif_locates_each_finding() {
    let log = Project::new(MIXED).run("prove ./M.tla --format sarif --allow-omitted").json();
    let results = log["runs"][0]["results"].as_array().unwrap();
    let kinds: Vec<_> = results.iter().map(|it| json!([it["ruleId"], it["level"]])).collect();
    let expected =
        [["refuted", "error"], ["omitted-proof", "warning"], ["missing-proof", "warning"]];
    assert_eq!(json!(kinds), json!(expected));
    let region = json!({"startLine": 10, "startColumn": 3, "endLine": 10, "endColumn": 5});
    let place = json!({"artifactLocation": {"uri": "M.tla"}, "region": region});
    assert_eq!(results[0]["locations"][0]["physicalLocation"], place);
    let log = hostile("--format sarif").1.stdout;
    assert!(log.contains(r#""uri":"a%2Cb%3Ac%26%22%3Ci%3E%0A%3A%3Aerror%3A%3Ax/M.tla""#), "{log}");
}

#[test]
fn a_github_annotation_is_one_line() {
    expect![[r#"
        ::error file=a%2Cb%3Ac&"<i>%0A%3A%3Aerror%3A%3Ax/M.tla,line=3,col=35,endColumn=42,title=refuted::the theorem does not follow from the usable facts: there is a counterexample%0A%0AObligation:%0A"</pre><script>%250A&" = ""%0A%0ACounterexample:%0Athe goal is false whatever the symbols are%0A%0AHelp: `tlaps-rs suggest a,b:c&"<i>%0A::error::x/M.tla:3` looks for missing facts and DEFs
    "#]].assert_eq(before_summary(&hostile("--format github").1));
}

#[test]
fn the_page_marks_and_folds_steps_and_needs_no_other_file() {
    let project = Project::new(MIXED);
    project.run("prove M.tla --report out.html").exits(10);
    let page = project.read("out.html");
    for (line, mark) in
        [(5, "proved"), (7, "refuted"), (8, "proved"), (9, "refuted"), (13, "omitted")]
    {
        assert!(page.contains(&format!(r#"<b>{line}</b><i class="{mark}""#)), "{line}");
    }
    for tag in ["<details open>", "</summary>", "</details>"] {
        assert_eq!(page.matches(tag).count(), 2, "{tag}");
    }
    assert!(page.contains("<pre>N = 1</pre>") && page.contains("Slowest steps"));
    assert!(!page.contains("src=") && !page.contains("<link") && !page.contains("url("));
    let page = hostile("--report out.html").0.read("out.html");
    assert_eq!(page.matches("<script>").count(), 1);
    assert!(!page.contains("&\"<i>"));
}

#[test]
fn a_page_that_cannot_be_written_is_an_error_and_costs_no_module() {
    let project = Project::new("THEOREM TRUE OBVIOUS");
    project.run("prove M.tla --report absent/out.html").exits(3);
    project.run("prove M.tla --report M.tla").exits(3);
    project.run("prove M.tla").exits(0);
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Project::empty().run(&format!("completions {shell}")).exits(0).stdout;
        assert!(script.contains("allow-omitted"), "{shell}");
    }
}

#[test]
fn the_benchmark_accounts_for_the_work() {
    let project = Project::new(MIXED);
    let figures = project.run("bench . --format json").exits(0).json();
    let total = &figures["total"];
    assert_eq!(json!([total["obligations"], total["proved"]]), json!([4, 3]));
    assert!(
        total["cpu_seconds"].as_object().unwrap().values().all(|it| it.as_f64() > Some(0.0)),
        "{total}"
    );
    assert!(figures["peak_megabytes"].as_u64() > total["worker_megabytes"].as_u64());
    assert!(!project.path(".tlacache").exists());
    assert!(project.run("bench M.tla").stdout.contains("Peak memory"));
}

#[test]
fn sarif_describes_its_rules_and_doubles_braces() {
    for (body, code, cause, message) in [
        ("THEOREM {0} = {} OBVIOUS", "refuted", "A step does not follow", "{{0}} = {{}}"),
        ("A == {1", "unclosed-construct", "A bracket, IF", "`{{` has no `}}`"),
    ] {
        let run = Project::new(body).run("prove M.tla --format sarif").json()["runs"][0].clone();
        let (rule, text) =
            (&run["tool"]["driver"]["rules"][0], &run["results"][0]["message"]["text"]);
        assert_eq!(rule["id"], code);
        for field in ["shortDescription", "fullDescription"] {
            assert!(rule[field]["text"].as_str().unwrap().starts_with(cause), "{rule}");
        }
        assert!(rule["help"]["text"].as_str().unwrap().contains("`tlaps-rs "));
        assert!(text.as_str().unwrap().contains(message), "{text}");
    }
}
