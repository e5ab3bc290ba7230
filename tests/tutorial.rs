//! Follows `docs/tutorial.md` from an empty folder, as its reader would.
//!
//! The first `tla` block is the file, and each later one goes at its end. A `diff` block changes it.
//! In a `console` block each `$` line is run, and the lines after it must be in what it prints, with
//! `...` for any text.

use std::fs;

use crate::support::{Project, repository};

const FILE: &str = "Lock.tla";

fn run(project: &Project, session: &str) {
    for command in session.split("$ tlaps-rs ").skip(1) {
        let (arguments, expected) = command.split_once('\n').unwrap();
        let printed = project.run(arguments).stdout;
        let mut rest = printed.as_str();
        for piece in expected.lines().flat_map(|line| line.split("...")).map(str::trim) {
            let missing = || panic!("{arguments} does not print {piece:?} where shown:\n{printed}");
            rest = &rest[rest.find(piece).unwrap_or_else(missing) + piece.len()..];
        }
    }
}

fn changed(text: &str, diff: &str) -> String {
    let side = |sign| -> String {
        diff.lines()
            .filter_map(|line| line.strip_prefix(sign))
            .map(|it| format!("{it}\n"))
            .collect()
    };
    assert!(text.contains(&side('-')), "{diff} does not fit\n{text}");
    text.replacen(&side('-'), &side('+'), 1)
}

#[test]
fn the_tutorial_works_as_written() {
    let (page, project) =
        (fs::read_to_string(repository("docs/tutorial.md")).unwrap(), Project::empty());
    for block in page.split("```").skip(1).step_by(2) {
        let text = match block.split_once('\n').unwrap() {
            ("tla", text) if text.starts_with("----") => text.to_owned(),
            ("tla", text) => project.read(FILE).replace("\n====", &format!("\n\n{text}====")),
            ("diff", diff) => changed(&project.read(FILE), diff),
            ("console", session) => {
                run(&project, session);
                continue;
            }
            _ => continue,
        };
        project.write(FILE, text);
    }
    assert_eq!(project.prove("Lock.tla --as-cited").exits(0).all("theorems").len(), 4);
}
