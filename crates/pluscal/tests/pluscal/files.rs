//! The translation's place in its file, its freshness, and the map back to the algorithm.

use expect_test::expect;
use tlaps_pluscal::{Freshness, Highlight, analyse, highlights};

use crate::{SAMPLES, diagnostics, module, translated, translation};

const COUNT: &str = "--algorithm A { variable n = 0; { up: n := n + 1; assert n > 0 } }";

#[test]
fn markers_are_added_after_the_comment_with_the_files_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let head = format!("---- MODULE M ----{end}(* {COUNT} *) (* a{end}b *) \\* c{end}");
        let text = translated(&format!("{head}X == 1{end}===="));
        assert!(text.starts_with(&format!("{head}\\* BEGIN TRANSLATION{end}VARIABLES")), "{text}");
        assert!(text.ends_with(&format!("\\* END TRANSLATION{end}X == 1{end}====")), "{text}");
        assert!(!text.replace(end, "").contains(['\r', '\n']));
    }
}

#[test]
fn a_translation_needs_a_place() {
    let cases = [
        module(COUNT).replace("END TRANSLATION", ""),
        module(COUNT).replace("BEGIN TRANSLATION", ""),
        format!("{COUNT}\n---- MODULE M ----\n===="),
        format!(
            "---- MODULE M ----\n\\* BEGIN TRANSLATION\n(* {COUNT} *)\n\\* END TRANSLATION\n===="
        ),
    ];
    expect![[r#"
        4:1 `\* BEGIN TRANSLATION` translation-markers: this translation has no end marker
        5:1 `\* END TRANSLATION` translation-markers: this translation has no begin marker
        1:1 `--algorithm` translation-markers: there is no place for this algorithm's translation
        2:1 `\* BEGIN TRANSLATION` translation-markers: these markers enclose the algorithm
    "#]]
    .assert_eq(&cases.map(|text| diagnostics(&text)).concat());
}

#[test]
fn a_translation_above_its_algorithm_settles() {
    let markers = "---- MODULE M ----\n\\* BEGIN TRANSLATION\n\\* END TRANSLATION\n";
    let text = translated(&format!("{markers}====\n{COUNT}"));
    assert_eq!(translation(&text).freshness, Freshness::Current);
}

#[test]
fn checksums_go_only_when_the_translation_changes() {
    let suffixes = [
        (r#" (chksum(pcal) = "1a" /\ chksum(tla) = "2b")"#, " "),
        (" - the hash of the PCal code: PCal-1a", " - the hash of the generated TLA code: TLA-2b"),
    ];
    for (begin, end) in suffixes {
        let text = translated(&module(COUNT))
            .replace("BEGIN TRANSLATION", &format!("BEGIN TRANSLATION{begin}"))
            .replace("END TRANSLATION", &format!("END TRANSLATION{end}"));
        assert_eq!(translated(&text), text);
        let changed = translated(&text.replacen("n + 1", "n + 2", 1));
        assert!(changed.contains("BEGIN TRANSLATION\n") && !changed.contains("2b"), "{changed}");
    }
}

#[test]
fn freshness_goes_by_meaning() {
    let text = translated(&module(COUNT));
    let after = |old: &str, new: &str| {
        assert!(text.contains(old), "{old}");
        translation(&text.replacen(old, new, 1)).freshness
    };
    assert_eq!(translation(&module(COUNT)).freshness, Freshness::Absent);
    assert_eq!(after("n' = n + 1", "n'=n+1 (* mine *)"), Freshness::Current);
    assert_eq!(after("--algorithm", "\n--algorithm"), Freshness::Equivalent);
    assert_eq!(after("VARIABLES pc, n", "VARIABLES n, pc"), Freshness::Equivalent);
    assert_eq!(after("n := n + 1", "n := n - 1"), Freshness::Stale);
    assert_eq!(after("n' = n + 1", "n' = n + + ("), Freshness::Stale);
    assert_eq!(after("Next == up", "Next == FALSE"), Freshness::Stale);
    assert_eq!(after("Terminating == pc", "Terminating == n' = 7 \\/ pc"), Freshness::Stale);
    assert_eq!(after("--algorithm", "--fair algorithm"), Freshness::Stale);
}

#[test]
fn prose_about_algorithms_is_none() {
    for text in ["(* see `--algorithm' *)", r"\* --algorithm A { }", "(* --fairalgorithm A *)"] {
        assert!(analyse(&format!("---- MODULE M ----\n{text}\n====")).is_none(), "{text}");
    }
}

#[test]
fn the_map_leads_both_ways() {
    let text = translated(SAMPLES[0]);
    let map = translation(&text).map;
    let at = |part: &str| text.find(part).unwrap() as u32;
    let pairs = [("lock ==", "lock:"), ("count_(self) ==", "count:+"), ("Keeper ==", "Keeper = 0")];
    for (definition, source) in pairs {
        assert_eq!(map.to_algorithm(at(definition)).unwrap().start, at(source), "{source}");
        assert_eq!(map.to_translation(at(source)).unwrap().start, at(definition), "{source}");
    }
    assert_eq!(map.to_algorithm(at("note, stack")).unwrap().start, at("note;"));
    assert_eq!(
        map.to_algorithm(text.rfind("\"opened\"").unwrap() as u32).unwrap().start,
        at("\"opened\"")
    );
    assert_eq!(map.label_of_action("rest(2)").unwrap().start, at("rest:-"));
    assert_eq!(map.label_of_action("Terminating"), None);
}

#[test]
fn a_broken_algorithm_has_colours() {
    let text = module("--algorithm A { { l: x.end := 1 (* c *); if \"s\"");
    let show = |(span, colour): (tlaps_syntax::Span, Highlight)| {
        (colour != Highlight::Symbol).then(|| format!("{colour:?} {}\n", text[span.range()].trim()))
    };
    expect![[r#"
        Keyword --algorithm
        Name A
        Label l
        Name x
        Name end
        Literal 1
        Comment (* c *)
        Keyword if
        Literal "s"
    "#]]
    .assert_eq(&highlights(&text).into_iter().filter_map(show).collect::<String>());
}
