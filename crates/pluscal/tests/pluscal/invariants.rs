//! What holds of any text. The fuzz target uses this file too.

use tlaps_pluscal::{Edit, Freshness, analyse, highlights};

pub fn apply(text: &str, edit: &Edit) -> String {
    let mut edited = text.to_owned();
    edited.replace_range(edit.span.range(), &edit.text);
    edited
}

/// Tells whether the text was translated.
pub fn check(text: &str) -> bool {
    let colours = highlights(text);
    assert!(colours.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start), "{text}");
    let Some(analysis) = analyse(text) else { return false };
    for diagnostic in &analysis.diagnostics {
        let mut spans = diagnostic.related.iter().map(|it| it.span).chain([diagnostic.span]);
        assert!(spans.all(|span| text.get(span.range()).is_some()), "{diagnostic:?}\n{text}");
    }
    let has_errors = analysis.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    assert_eq!(has_errors, analysis.translation.is_none(), "{text}");
    let Some(edit) = analysis.translation.and_then(|it| it.edit) else { return !has_errors };
    let translated = apply(text, &edit);
    let again = analyse(&translated).and_then(|analysis| analysis.translation);
    assert_eq!(again.map(|it| it.freshness), Some(Freshness::Current), "{translated}");
    true
}
