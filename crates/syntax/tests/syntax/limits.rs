//! Input past a limit is refused, on a thread with an ordinary stack.

use tlaps_syntax::{MAX_FILE_SIZE, MAX_NESTING};

use crate::{codes, module};

/// Each shape nests `(before, after)` around `x`.
const SHAPES: &[(&str, &str)] = &[
    ("(", ")"),
    ("F(", ")"),
    ("{", "}"),
    ("~ ", ""),
    ("x + ", ""),
    ("", "'"),
    ("", "[1]"),
    ("", ".a"),
    ("a :: ", ""),
    (r"/\ ", ""),
    (r"\A y : ", ""),
    ("IF x THEN x ELSE ", ""),
    ("CASE x -> ", ""),
    ("LET y == ", " IN y"),
    ("ASSUME ", " PROVE x"),
];

fn nest((before, after): (&str, &str), depth: usize) -> String {
    module(&format!("THEOREM {} x {}", before.repeat(depth), after.repeat(depth)))
}

#[test]
fn deep_expressions_are_refused() {
    for &shape in SHAPES {
        assert_eq!(codes(&nest(shape, MAX_NESTING)), ["nesting-too-deep"], "{shape:?}");
        assert_eq!(codes(&nest(shape, MAX_NESTING / 3)), [""; 0], "{shape:?}");
    }
}

#[test]
fn short_chains_inside_each_other_add_up() {
    let chain = format!("){}", " + x".repeat(100));
    assert_eq!(codes(&nest(("(", &chain), 100)), ["nesting-too-deep"]);
}

#[test]
fn deep_proofs_and_modules_are_refused() {
    let proof = module(&format!("THEOREM x {}", "<+> QED ".repeat(MAX_NESTING)));
    let modules = "---- MODULE M ----\n".repeat(MAX_NESTING);
    let large_stack = std::thread::Builder::new().stack_size(32 << 20);
    let outcome = large_stack.spawn(move || [codes(&proof), codes(&modules)]).unwrap();
    assert_eq!(outcome.join().unwrap(), [["nesting-too-deep"]; 2]);
}

#[test]
fn long_lists_are_not_deep() {
    let items = 2 * MAX_NESTING;
    let units =
        format!("A == {{{}1}}\nB ==\n{}", "1 + 1, ".repeat(items), "/\\ 1 = 1\n".repeat(items));
    assert_eq!(codes(&module(&units)), [""; 0]);
}

#[test]
fn large_files_and_numerals_are_refused() {
    assert_eq!(codes(&module(&" ".repeat(MAX_FILE_SIZE))), ["file-too-large"]);
    assert_eq!(codes(&module(&format!("A == {}", "9".repeat(100_001)))), ["numeral-too-long"]);
}

#[test]
fn reading_stops_after_a_hundred_errors() {
    assert_eq!(codes(&module(&"A == )\n".repeat(1000))), ["unexpected-token"; 100]);
}
