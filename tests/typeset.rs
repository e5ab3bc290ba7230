//! `typeset`: where its LaTeX goes, and what it says of bad input.

use crate::support::Project;

#[test]
fn the_latex_goes_to_standard_output_or_a_file() {
    let project = Project::new(r"A == x \in S");
    let latex = project.run("typeset M.tla").exits(0).stdout;
    assert!(latex.starts_with(r"\documentclass[10pt]") && latex.contains(r"$\in$"), "{latex}");
    assert_eq!(project.run("typeset M.tla -o M.tex").exits(0).stdout, "");
    assert_eq!(project.read("M.tex"), latex);
    let styled = project.run("typeset M.tla --point-size 12 --number --no-shade").exits(0).stdout;
    assert!(
        ["[12pt]", r"\renewcommand\tlanumber", "{0.9}"].map(|it| styled.contains(it))
            == [true, true, false]
    );
}

#[test]
fn a_module_is_never_overwritten() {
    let project = Project::new("A == 1");
    let before = project.read("M.tla");
    project.run("typeset M.tla -o M.tla").exits(3);
    assert_eq!(project.read("M.tla"), before);
}

#[test]
fn errors_and_missing_characters_get_a_warning_and_no_module_an_error() {
    let project = Project::new(r"A == ; \* 中");
    let warnings = project.run("typeset M.tla").exits(0).stderr;
    assert!(warnings.contains("M.tla has errors") && warnings.contains("U+4E2D"), "{warnings}");
    let run = project.write("Text.tla", "words").run("typeset Text.tla").exits(3);
    assert!(run.stdout.is_empty() && run.stderr.contains("missing-module"), "{run:?}");
    project.run("typeset None.tla").exits(3);
}
