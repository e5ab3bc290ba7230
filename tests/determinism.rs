//! A verdict depends on the obligation alone, and not on threads, order, names or other text.

use std::collections::BTreeMap;

use crate::support::Project;

const DECLARATIONS: &str = r"
EXTENDS Integers, Sequences, TLAPS
CONSTANTS Procs, aa, bb
VARIABLES ff, qq
";

const THEOREMS: [&str; 8] = [
    r"T1 == ff \in [Procs -> Nat] => \A ii \in Procs : [ff EXCEPT ![ii] = @ + 1] \in [Procs -> Nat]",
    r"T2 == qq \in Seq(Procs) /\ qq # << >> => Len(Tail(qq)) < Len(qq)",
    r"T3 == qq \in Seq(Procs) => \A ii \in Procs : Append(qq, ii)[Len(qq) + 1] = ii",
    r"T4 == aa \in Nat /\ bb \in Nat => (aa + bb) * (aa + bb) >= aa * aa + bb * bb",
    r"T5 == aa \subseteq bb => SUBSET aa \subseteq SUBSET bb",
    r"T6 == aa \in Int /\ bb \in Int => aa - bb < aa",
    r"T7 == (\A ii \in Int : \E rr \in Int : ff[ii] = ff[rr] + 1) => ff[0] = ff[1]",
    r"T8 == [](ff = aa) /\ <>(qq = bb) => <>(ff = aa /\ qq = bb)",
];

fn verdicts(
    theorems: &[&str],
    edit: impl Fn(String) -> String,
    flags: &str,
) -> BTreeMap<String, String> {
    let theorems: String = theorems.iter().map(|it| format!("THEOREM {it} OBVIOUS\n")).collect();
    let project = Project::new(&edit(format!("{DECLARATIONS}{theorems}")));
    let run = project.prove(&format!("M.tla --no-cache {flags}")).exits(10);
    let verdict =
        |it: &serde_json::Value| format!("{} {} {}", it["status"], it["reason"], it["method"]);
    run.all("obligations").iter().map(|it| (it["theorem"].to_string(), verdict(it))).collect()
}

fn rename(text: String) -> String {
    let names =
        [("aa", "zebra"), ("bb", "Ant"), ("ff", "y"), ("qq", "b"), ("ii", "w"), ("Procs", "Z")];
    let text = names.iter().fold(text, |text, (old, new)| text.replace(old, new));
    text.replace("VARIABLES", "(* unrelated *) ASSUME FALSE\nSpare == 1\nVARIABLES spare,")
}

/// The smallest budget leaves some theorems at its edge, where a dependence would show.
#[test]
fn verdicts_survive_threads_reordering_and_renaming() {
    let mut random = fastrand::Rng::with_seed(7);
    for stretch in ["0.002", "0.05"] {
        let expected =
            verdicts(&THEOREMS, |text| text, &format!("--threads 1 --stretch {stretch}"));
        assert!(expected.values().any(|verdict| verdict.starts_with("\"proved\"")));
        let mut shuffled = THEOREMS;
        random.shuffle(&mut shuffled);
        let flags = format!("--threads 2 --stretch {stretch}");
        assert_eq!(verdicts(&THEOREMS, |text| text, &flags), expected);
        assert_eq!(verdicts(&shuffled, rename, &flags), expected);
    }
}
