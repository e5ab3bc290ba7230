//! What must hold of any input. The fuzz target checks this too.

use tlaps_syntax::{Diagnostic, LineIndex, decode, parse};

use crate::printer::{print, shape};

/// Errors lie in the text, and a module without errors survives printing and parsing.
pub fn check_bytes(bytes: &[u8]) {
    let text = decode(bytes);
    let parsed = parse(&text);
    let lines = LineIndex::new(&text);
    for diagnostic in &parsed.diagnostics {
        let related = diagnostic.related.iter().map(|related| related.span);
        for span in related.chain([diagnostic.span]) {
            assert!(text.get(span.range()).is_some(), "{diagnostic:?} in {text:?}");
            assert_eq!(lines.offset(lines.position(span.start)), span.start);
        }
    }
    if parsed.diagnostics.iter().any(Diagnostic::is_error) {
        return;
    }
    let module = parsed.module.expect("a text without errors has a module");
    let printed = print(&module);
    let again = parse(&printed);
    assert!(
        !again.diagnostics.iter().any(Diagnostic::is_error),
        "{text}\n{printed}\n{:?}",
        again.diagnostics
    );
    assert!(again.module.as_ref().map(shape) == Some(shape(&module)), "{text}\n{printed}");
}
