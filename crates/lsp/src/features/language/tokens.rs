//! Semantic tokens: each name coloured by what it refers to.

use tlaps_pluscal::Highlight as PlusCal;
use tlaps_semantics::{Analysis, DeclarationKind, Occurrence};
use tlaps_syntax::{Highlight, Span, highlights};
use tower_lsp_server::ls_types::{Position, SemanticToken, SemanticTokens};

use crate::editor::Dialect;
use crate::features::words::is_identifier;
use crate::places::range;

pub const TYPES: [&str; 11] = [
    "namespace",
    "variable",
    "function",
    "macro",
    "type",
    "label",
    "parameter",
    "comment",
    "keyword",
    "number",
    "string",
];
pub const MODIFIERS: [&str; 2] = ["declaration", "readonly"];

type Token = (Span, &'static str, u32);

/// Keywords, literals and comments are left to our own extension's grammar.
pub fn tokens(analysis: &Analysis, dialect: Dialect) -> SemanticTokens {
    let source = &analysis.source;
    let mut all: Vec<Token> =
        analysis.occurrences.iter().filter_map(|it| name(analysis, it)).collect();
    let algorithm = tlaps_pluscal::highlights(source.text());
    let extent = algorithm.first().zip(algorithm.last()).map(|(first, last)| first.0.to(last.0));
    all.extend(algorithm.into_iter().filter_map(|it| of_algorithm(source.text(), it, dialect)));
    if dialect != Dialect::Own {
        let outside = highlights(source.text()).into_iter().flat_map(|it| outside(it, extent));
        all.extend(outside.map(|it| lexical(source.text(), it)));
    }
    all.sort_by_key(|(span, ..)| span.start);
    let (mut data, mut last, mut done) = (Vec::new(), Position::default(), 0);
    for (span, kind, token_modifiers_bitset) in all {
        if span.start < done {
            continue;
        }
        done = span.end;
        let token_type = TYPES.iter().position(|it| *it == kind).unwrap_or_default() as u32;
        let lines = source.lines();
        for line in lines.position(span.start).line..=lines.position(span.end).line {
            let line = lines.line_span(line);
            let part = Span::new(line.start.max(span.start), line.end.min(span.end));
            if part.start < part.end {
                let part = range(source, part);
                let (start, delta_line) = (part.start, part.start.line - last.line);
                let delta_start =
                    start.character - if delta_line == 0 { last.character } else { 0 };
                let length = part.end.character - start.character;
                data.push(SemanticToken {
                    delta_line,
                    delta_start,
                    length,
                    token_type,
                    token_modifiers_bitset,
                });
                last = start;
            }
        }
    }
    SemanticTokens { result_id: None, data }
}

fn name(analysis: &Analysis, Occurrence { span, declaration }: &Occurrence) -> Option<Token> {
    let kind = match declaration.kind {
        DeclarationKind::Step | DeclarationKind::Label => "label",
        _ if !is_identifier(&analysis.source.text()[span.range()]) => return None,
        DeclarationKind::Module | DeclarationKind::Instance => "namespace",
        DeclarationKind::Constant | DeclarationKind::Variable => "variable",
        DeclarationKind::Definition => "function",
        DeclarationKind::Pragma => "macro",
        DeclarationKind::Assumption | DeclarationKind::Theorem => "type",
        DeclarationKind::New | DeclarationKind::Parameter | DeclarationKind::Bound => "parameter",
    };
    let site = &declaration.site;
    let declares = site.span == *span && site.source.origin() == analysis.source.origin();
    let is_constant = declaration.kind == DeclarationKind::Constant;
    Some((*span, kind, u32::from(declares) | u32::from(is_constant) << 1))
}

/// To TLA+, the algorithm is part of a comment. This gives the parts before and after it.
fn outside((span, kind): (Span, Highlight), algorithm: Option<Span>) -> Vec<(Span, Highlight)> {
    match algorithm.filter(|it| span.start <= it.start && it.start < span.end) {
        Some(it) => {
            let after = Span::new(it.end.min(span.end), span.end);
            vec![(Span::new(span.start, it.start), kind), (after, kind)]
        }
        None => vec![(span, kind)],
    }
}

fn of_algorithm(text: &str, (span, kind): (Span, PlusCal), dialect: Dialect) -> Option<Token> {
    let highlight = match kind {
        PlusCal::Label => Highlight::Step,
        _ if dialect == Dialect::Own => return None,
        PlusCal::Comment => Highlight::Comment,
        PlusCal::Keyword => Highlight::Keyword,
        PlusCal::Literal => Highlight::Literal,
        PlusCal::Name | PlusCal::Symbol => return None,
    };
    Some(lexical(text, (span, highlight)))
}

fn lexical(text: &str, (span, highlight): (Span, Highlight)) -> Token {
    let kind = match highlight {
        Highlight::Comment => "comment",
        Highlight::Keyword => "keyword",
        Highlight::Step => "label",
        Highlight::Literal if text[span.range()].starts_with('"') => "string",
        Highlight::Literal => "number",
    };
    (span, kind, 0)
}
