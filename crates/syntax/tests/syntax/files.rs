//! Files as editors save them.

use expect_test::expect;
use tlaps_syntax::{LineIndex, Position, decode, parse};

use crate::printer::shape;
use crate::{SAMPLE, check, codes, module};

/// The tree, and the line and column of each unit.
fn read(bytes: &[u8]) -> (String, Vec<Position>) {
    let text = decode(bytes);
    let parsed = parse(&text);
    assert_eq!(parsed.diagnostics, []);
    let (module, lines) = (parsed.module.unwrap(), LineIndex::new(&text));
    (shape(&module), module.units.iter().map(|unit| lines.position(unit.span.end)).collect())
}

#[test]
fn every_form_reads_like_the_clean_file() {
    let marked = format!("\u{FEFF}{SAMPLE}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let (before, after) = SAMPLE.split_once("tour").unwrap();
    let forms: [Vec<u8>; 10] = [
        marked.clone().into(),
        SAMPLE.replace('\n', "\r\n").into(),
        SAMPLE.replace('\n', "\r").into(),
        SAMPLE[..SAMPLE.rfind("\nSo").unwrap()].into(),
        SAMPLE.replace("\n  <2>", "\n\t<2>").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(SAMPLE, u16::to_le_bytes),
        utf16(SAMPLE, u16::to_be_bytes),
        [before.as_bytes(), b"d\xE9tour \x93\xE0\x94", after.as_bytes()].concat(),
    ];
    for (index, form) in forms.iter().enumerate() {
        assert!(read(form) == read(SAMPLE.as_bytes()), "form {index}");
    }
}

#[test]
fn a_legacy_code_page_is_refused_in_a_string() {
    let text = decode(b"---- MODULE M ----\nTHEOREM \"\xE9\" = \"\xE8\"\n====");
    assert_eq!(codes(&text), ["invalid-encoding"]);
}

#[test]
fn a_legacy_byte_is_one_column() {
    let (clean, _) = read(module("A == (*ab*) /\\ a\n            /\\ b").as_bytes());
    let legacy = b"---- MODULE M ----\nA == (*\xE9\xA9*) /\\ a\n            /\\ b\n====";
    assert_eq!(read(legacy).0, clean);
}

#[test]
fn tabs_work_where_their_width_does_not_matter() {
    check(
        "A ==\n\t/\\ a\n\t/\\\t\\/ b\n\t\t\\/ c\nInit == /\\ a\n\t\t/\\ b\n\t\t/\\ c",
        expect![[r#"
            A == ‹ /\ a /\ ‹ \/ b \/ c › ›
            Init == ‹ /\ a /\ b /\ c ›
        "#]],
    );
}

#[test]
fn tabs_that_change_the_meaning_are_refused() {
    check(
        "Init == /\\ a => b\n\t\t/\\ c\nNext == /\\ \\/ a\n\t   \\/ b\n        /\\ c",
        expect![[r#"
            ERROR Init
            Next == ‹ /\ ‹ \/ a \/ b › /\ c ›
            2:3 ambiguous-tabs: tabs make this bullet list ambiguous: its meaning depends on their width
              help: indent the list with spaces
        "#]],
    );
}

#[test]
fn positions_count_characters_or_utf16_units() {
    let text = "a\r\né𝒜b\rc\n";
    let lines = LineIndex::new(text);
    let at = |line, column| Position { line, column };
    let offset = text.find('b').unwrap() as u32;
    assert_eq!((lines.position(offset), lines.utf16_position(offset)), (at(2, 3), at(2, 4)));
    assert_eq!((lines.offset(at(2, 3)), lines.utf16_offset(at(2, 4))), (offset, offset));
    assert_eq!(lines.utf16_offset(at(2, 3)), offset - 4, "half a pair gives its start");
    assert_eq!(lines.offset(at(1, 99)), 1);
    assert_eq!(lines.offset(at(99, 1)), text.len() as u32);
    assert_eq!(lines.position(u32::MAX), at(4, 1));
    assert_eq!(&text[lines.line_span(3).range()], "c");
}
