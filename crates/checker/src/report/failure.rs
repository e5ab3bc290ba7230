//! An expression that has no value, and where it is written.

use std::sync::Arc;

use tlaps_logic::{Definition, Op, Term};
use tlaps_semantics::{Analysis, DeclarationKind, Site};
use tlaps_syntax::Span;

use crate::expr::Compiler;
use crate::machine::Fault;
use crate::natives::identify;

#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Failure {
    pub message: String,
    /// With arguments in the place of parameters, and LETs written out.
    pub expression: Option<Term>,
    /// The definitions that it is a part of, from the inside out.
    pub within: Vec<Definition>,
    /// The statement that it is a part of, if that is no definition.
    pub statement: Option<Site>,
}

/// A longer expression is not printed, since sharing can make it huge.
const LARGEST_SHOWN: u32 = 2_000;

impl Failure {
    pub(crate) fn new(fault: Fault, compiler: &Compiler) -> Failure {
        let origin =
            fault.expression.map(|id| compiler.node(id).origin.clone()).unwrap_or_default();
        let within = std::iter::successors(origin.within, |it| it.outer.clone());
        Failure {
            message: fault.message,
            expression: origin.term.filter(|term| term.size() <= LARGEST_SHOWN),
            within: within.map(|it| it.definition.clone()).collect(),
            statement: None,
        }
    }

    /// Terms have no places, so this looks for the expression's text in the definitions around it.
    /// Failing that, it gives the name of the innermost one that the user wrote.
    pub fn site(&self, analysis: &Analysis) -> Option<Site> {
        let declared = self.within.iter().filter_map(|it| Failure::declaration(it, analysis));
        let declared: Vec<(Site, Span)> = declared.filter(|it| !it.0.source.is_bundled()).collect();
        let spellings = self.expression.iter().flat_map(spellings).collect::<Vec<_>>();
        let exact = declared.iter().find_map(|(name, extent)| {
            let body = Span::new(name.span.end.max(extent.start), extent.end);
            let span = spellings.iter().find_map(|text| find(name.source.text(), body, text))?;
            Some(Site { span, ..name.clone() })
        });
        exact.or_else(|| Some(declared.first()?.0.clone())).or_else(|| self.statement.clone())
    }

    /// The name where a definition is written, and the whole of it.
    pub fn declaration(definition: &Definition, analysis: &Analysis) -> Option<(Site, Span)> {
        let (path, name) = identify(definition);
        let file_name = path.split('!').next()?;
        let mut files = analysis.dependencies().into_iter().map(Arc::as_ref).chain([analysis]);
        let file =
            files.find(|it| it.module.as_ref().is_some_and(|module| &*module.name == file_name));
        let declarations = file.unwrap_or(analysis).occurrences.iter().map(|it| &it.declaration);
        let own =
            declarations.filter(|it| &*it.name == name && it.kind == DeclarationKind::Definition);
        own.max_by_key(|it| it.extent.end - it.extent.start).map(|it| (it.site.clone(), it.extent))
    }
}

/// How it may have been written. The logic has `a = b` inside `a # b`, for one.
fn spellings(term: &Term) -> Vec<String> {
    let mut texts = vec![term.to_string()];
    if term.is(Op::Eq) || term.is(Op::In) {
        texts.push(term.clone().negated().to_string());
    }
    let others =
        [(" # ", " /= "), (r"\cup", r"\union"), (r"\cap", r"\intersect"), (" <= ", r" \leq ")];
    for (usual, other) in others {
        texts.extend(
            texts.clone().iter().filter(|it| it.contains(usual)).map(|it| it.replace(usual, other)),
        );
    }
    texts
}

/// Where `wanted` stands within `span`, ignoring spaces and parentheses.
fn find(text: &str, span: Span, wanted: &str) -> Option<Span> {
    let counts = |byte: &u8| !byte.is_ascii_whitespace() && !b"()".contains(byte);
    let wanted: Vec<u8> = wanted.bytes().filter(counts).collect();
    let kept: Vec<(usize, u8)> =
        span.range().zip(text[span.range()].bytes()).filter(|it| counts(&it.1)).collect();
    let is_word = |at: usize| {
        text.as_bytes().get(at).is_some_and(|it| it.is_ascii_alphanumeric() || *it == b'_')
    };
    let splits_word = |at: usize| at > 0 && is_word(at - 1) && is_word(at);
    let mut windows = kept.windows(wanted.len().max(1));
    windows.find_map(|window| {
        let (start, mut end) = (window[0].0, window[window.len() - 1].0 + 1);
        if !window.iter().map(|it| &it.1).eq(&wanted) || splits_word(start) || splits_word(end) {
            return None;
        }
        while text[start..end].matches('(').count() > text[start..end].matches(')').count()
            && text[end..].starts_with(')')
        {
            end += 1;
        }
        Some(Span::new(start as u32, end as u32))
    })
}
