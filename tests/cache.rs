//! The cache proves again exactly what an edit touches, and survives what happens to its folder.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Finished, Project};

const BASE: &str = "EXTENDS Naturals\nFloor == 2";
const PROOFS: &str = r"
EXTENDS Base
CONSTANT N
ASSUME Large == N \in Nat /\ N > 9
Double(n) == 2 * n
Opaque == 5
THEOREM A == Double(N) > N BY Large DEF Double
THEOREM B == N > Floor BY Large DEF Floor
THEOREM C == Opaque \in {Opaque, N}
<1>1. Opaque \in {Opaque} OBVIOUS
<1>2. QED BY <1>1
";

fn project() -> Project {
    let project = Project::new(PROOFS);
    project.module("Base", BASE);
    project
}

/// The theorem of each obligation that did not come from the cache.
fn proved_again(run: &Finished) -> String {
    let fresh = run.all("obligations").into_iter().filter(|it| it["cached"] == false);
    fresh.map(|it| it["theorem"].as_str().unwrap().to_owned()).collect()
}

fn files_below(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else { return vec![path.to_owned()] };
    entries.flat_map(|entry| files_below(&entry.unwrap().path())).collect()
}

#[test]
fn an_edit_proves_again_exactly_what_depends_on_it() {
    let project = project();
    assert_eq!(proved_again(&project.prove("M.tla").exits(0)), "ABCC");
    for (old, new, expected) in [
        ("", "", ""),
        ("CONSTANT N", "(* a\ncomment *) CONSTANTS Unused, N\nMore == Unused", ""),
        ("<1>", "<3>step", ""),
        ("Double", "Twice", ""),
        ("Opaque == 5", "Opaque == 6", ""),
        ("2 * n", "3 * n", "A"),
        ("N > 9", "N > 8", "AB"),
    ] {
        project.module("M", &PROOFS.replace(old, new));
        assert_eq!(proved_again(&project.prove("M.tla").exits(0)), expected, "{new}");
    }
    project.module("M", PROOFS).module("Base", &BASE.replace('2', "3"));
    assert_eq!(proved_again(&project.prove("M.tla").exits(0)), "B");
}

#[test]
fn an_edit_that_makes_a_theorem_false_is_never_cached_as_proved() {
    let project = project();
    project.prove("M.tla").exits(0);
    project.module("Base", &BASE.replace('2', "10"));
    for _ in 0..2 {
        assert_eq!(proved_again(&project.prove("M.tla").exits(10)), "B");
    }
}

#[test]
fn a_failure_is_remembered_for_its_names_and_budget() {
    let text = r"EXTENDS Naturals THEOREM ASSUME NEW n \in Nat PROVE n > 0 OBVIOUS";
    let project = Project::new(text);
    let failure = |flags| project.prove(&format!("M.tla {flags}")).exits(10).all("obligations");
    let is_remembered = |flags| failure(flags)[0]["remembered"] == true;
    let (first, second) = (failure("").remove(0), failure("").remove(0));
    assert_eq!((&first["remembered"], &second["remembered"]), (&().into(), &true.into()));
    assert_eq!(first["counterexample"], second["counterexample"]);
    assert!(!is_remembered("--retry") && !is_remembered("--stretch 2"));
    project.module("M", &text.replace(" n ", " k "));
    assert!(failure("")[0]["counterexample"]["values"].get("k").is_some());
}

#[test]
fn pruning_removes_only_what_is_asked_for() {
    let project = project();
    project.prove("M.tla").exits(0);
    let own = files_below(&project.path(".tlacache"));
    let foreign = format!(".tlacache/v1/older/{}", own[0].file_name().unwrap().display());
    project.write(&foreign, "of another prover").write(".tlacache/v1/older/notes", "mine");
    let backdate = |path: &Path| {
        let long_ago = std::time::SystemTime::now() - std::time::Duration::from_secs(90 * 86_400);
        fs::File::open(path).unwrap().set_modified(long_ago).unwrap();
    };
    files_below(&project.path(".tlacache")).iter().for_each(|path| backdate(path));
    let left_after = |command| {
        project.run(command).exits(0);
        files_below(&project.path(".tlacache")).len()
    };
    assert_eq!(left_after("prove M.tla --theorem A"), 6);
    assert_eq!(left_after("prune --dry-run --other-provers"), 6);
    assert_eq!(left_after("prune"), 3);
    assert_eq!(left_after("prune --other-provers"), 2);
    assert_eq!(proved_again(&project.prove("M.tla").exits(0)), "BCC");
    assert_eq!(left_after("prune --older-than 0 --other-provers"), 1);
}

#[test]
fn no_cache_neither_reads_nor_writes() {
    let project = project();
    project.prove("M.tla --no-cache").exits(0);
    assert!(!project.path(".tlacache").exists());
    project.prove("M.tla").exits(0);
    assert_eq!(proved_again(&project.prove("M.tla --no-cache")), "ABCC");
}

#[test]
fn damaged_entries_are_misses_and_get_mended() {
    let project = project();
    project.prove("M.tla").exits(0);
    let entries = files_below(&project.path(".tlacache"));
    let other = fs::read(&entries[3]).unwrap();
    for (entry, damage) in entries.iter().zip([&b""[..], b"\xff\0", &other, &other[..20]]) {
        fs::write(entry, damage).unwrap();
    }
    assert_eq!(proved_again(&project.prove("M.tla").exits(0)), "ABCC");
    assert_eq!(proved_again(&project.prove("M.tla").exits(0)), "");
}

#[test]
fn a_cache_that_cannot_be_written_costs_one_warning() {
    let project = project();
    let run = project.write("file", "").prove("M.tla --cache-dir file/cache").exits(0);
    assert_eq!(run.stderr.matches("cannot write to the cache").count(), 1, "{}", run.stderr);
}

#[test]
fn runs_share_a_cache_at_the_same_time() {
    let project = project();
    let runs = [(); 3].map(|()| project.command("prove M.tla").spawn().unwrap());
    for run in runs {
        assert_eq!(Finished::from(run.wait_with_output().unwrap()).exits(0).stderr, "");
    }
    assert_eq!(files_below(&project.path(".tlacache")).len(), 4);
    assert_eq!(proved_again(&project.prove("M.tla")), "");
}

#[test]
fn shards_are_even_and_merge_into_one_run() {
    let project = project();
    let whole = project.prove("M.tla --cache-dir whole").exits(0);
    let mut lines = Vec::new();
    for (index, size) in [(1, 2), (2, 1), (3, 1)] {
        let folder = format!("shard{index}");
        let shard =
            project.prove(&format!("M.tla --shard {index}/3 --cache-dir {folder}")).exits(0);
        assert_eq!(shard.all("obligations").len(), size);
        lines.extend(shard.all("obligations").iter().map(|it| it["line"].as_u64().unwrap()));
        for entry in files_below(&project.path(&folder)) {
            let inner = entry.strip_prefix(project.path(&folder)).unwrap();
            project.write(&format!("merged/{}", inner.display()), fs::read(&entry).unwrap());
        }
    }
    lines.sort();
    assert_eq!(lines, [7, 8, 10, 11]);
    let merged = project.prove("M.tla --cache-dir merged").exits(0);
    assert_eq!(proved_again(&merged), "");
    assert_eq!(
        (merged.statuses(), merged.all("theorems")),
        (whole.statuses(), whole.all("theorems"))
    );
    assert_eq!(project.prove("M.tla --shard 9/9").exits(0).statuses(), "");
}

#[test]
fn equal_obligations_are_proved_once_but_fail_in_their_own_names() {
    let run = Project::new(
        r"
EXTENDS Naturals
THEOREM ASSUME NEW a \in Nat PROVE a + 1 > a OBVIOUS
THEOREM ASSUME NEW b \in Nat PROVE b + 1 > b OBVIOUS
THEOREM ASSUME NEW c \in Nat PROVE c > 0 OBVIOUS
THEOREM ASSUME NEW d \in Nat PROVE d > 0 OBVIOUS
",
    )
    .prove("M.tla --no-cache --threads 2");
    let obligations = run.exits(10).all("obligations");
    assert_eq!(obligations[..2].iter().filter(|it| it["seconds"] != 0.0).count(), 1);
    assert!(obligations[2]["counterexample"]["values"].get("c").is_some());
    assert!(obligations[3]["counterexample"]["values"].get("d").is_some());
}
