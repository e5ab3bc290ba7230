//! Turns a change of citations into the smallest edits of the text.

use tlaps_obligations::{Proof, Step};
use tlaps_semantics::{Analysis, Source};
use tlaps_syntax::Span;
use tlaps_syntax::ast::{self, ProofKind, UnitKind, Usable, Usables};

use super::Suggestion;

/// Puts `text` in place of `span`, which is empty for an insertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// `text` after `edits`, which are in order and do not overlap.
pub fn edited(text: &str, edits: &[Edit]) -> String {
    edited_within(text, Span::new(0, text.len() as u32), edits)
}

fn edited_within(text: &str, within: Span, edits: &[Edit]) -> String {
    let (mut result, mut done) = (String::new(), within.start);
    for edit in edits {
        result += &text[Span::new(done, edit.span.start).range()];
        result += &edit.text;
        done = edit.span.end;
    }
    result + &text[Span::new(done, within.end).range()]
}

/// The edits that make the step's proof cite `facts` and `definitions` too. New facts go after
/// those that are cited already, unless they must `go_first`.
pub fn adding(
    analysis: &Analysis,
    step: &Step,
    facts: Vec<String>,
    definitions: Vec<String>,
    go_first: bool,
) -> Option<Suggestion> {
    let source = &analysis.source;
    let whole = new_proof(&facts, &definitions);
    let replacing = |span| (whole.clone(), vec![Edit { span, text: whole.clone() }]);
    let (proof, edits) = match &step.proof {
        Proof::Omitted(keyword) => replacing(*keyword),
        Proof::Leaf(leaf) if leaf.span == leaf.keyword => replacing(leaf.keyword),
        Proof::Leaf(leaf) => {
            let by = Written::find(analysis, leaf.keyword)?;
            let edits = [by.adding_facts(&facts, go_first), by.adding_definitions(&definitions)];
            let edits: Vec<Edit> = edits.into_iter().flatten().collect();
            (edited_within(source.text(), by.span, &edits), edits)
        }
        _ => (whole.clone(), vec![below_statement(source, step, &whole)]),
    };
    Some(Suggestion { facts, definitions, proof, edits })
}

/// Gives nothing if that could lose a comment or move the first line of a bullet list.
pub(super) fn dropping(analysis: &Analysis, keyword: Span, dropped: &[Span]) -> Option<Suggestion> {
    let by = Written::find(analysis, keyword)?;
    let text = |span: &Span| &by.source.text()[span.range()];
    let texts = |spans: &[Span]| -> Vec<String> {
        spans.iter().filter(|span| dropped.contains(span)).map(|span| text(span).into()).collect()
    };
    let (facts, definitions) = (texts(&by.facts), texts(&by.definitions));
    let is_delicate = ["(*", r"\*"].iter().any(|comment| text(&by.span).contains(comment))
        || by.facts.iter().any(|fact| by.is_multiline(*fact));
    if is_delicate || (facts.is_empty() && definitions.is_empty()) {
        return None;
    }
    let edits = if facts.len() == by.facts.len() && definitions.len() == by.definitions.len() {
        vec![Edit { span: by.span, text: if by.only { "BY ONLY TRUE" } else { "OBVIOUS" }.into() }]
    } else {
        let lists = [(by.keywords_end, &by.facts), (by.facts_end(), &by.definitions)];
        let spans = lists.into_iter().flat_map(|(lead, items)| deletions(lead, items, dropped));
        spans.map(|span| Edit { span, text: String::new() }).collect()
    };
    let proof = edited_within(by.source.text(), by.span, &edits);
    Some(Suggestion { facts, definitions, proof, edits })
}

/// An item goes with the comma after it or, past the last that stays, the one before it. If none
/// stays, everything from `lead` goes.
fn deletions(lead: u32, items: &[Span], dropped: &[Span]) -> Vec<Span> {
    let staying = items.iter().rposition(|item| !dropped.contains(item)).map_or(0, |at| at + 1);
    let inner = items[..staying].windows(2).filter(|pair| dropped.contains(&pair[0]));
    let tail_start = items[..staying].last().map_or(lead, |item| item.end);
    let tail = items[staying..].last().map(|last| Span::new(tail_start, last.end));
    inner.map(|pair| Span::new(pair[0].start, pair[1].start)).chain(tail).collect()
}

fn new_proof(facts: &[String], definitions: &[String]) -> String {
    let list = |lead: &str, names: &[String]| match names {
        [] => String::new(),
        _ => format!("{lead}{}", names.join(", ")),
    };
    match (facts, definitions) {
        ([], []) => "OBVIOUS".into(),
        _ => format!("BY{}{}", list(" ", facts), list(" DEF ", definitions)),
    }
}

/// On a line of its own, after any comment that ends the statement's line.
fn below_statement(source: &Source, step: &Step, proof: &str) -> Edit {
    let (lines, end) = (source.lines(), step.statement_span.end);
    let line_end = lines.line_span(lines.position(end).line).end;
    let rest = source.text()[Span::new(end, line_end).range()].trim_start();
    let at = if rest.is_empty() || rest.starts_with(r"\*") { line_end } else { end };
    insertion(at, format!("{}  {proof}", line_break_to(source, step.span.start)))
}

/// A line end like that of the line of `offset`, and blanks up to its column.
fn line_break_to(source: &Source, offset: u32) -> String {
    let line = source.lines().line_span(source.lines().position(offset).line);
    let after = &source.text()[line.end as usize..];
    let line_end = ["\r\n", "\r"].into_iter().find(|it| after.starts_with(it)).unwrap_or("\n");
    let before = source.text()[Span::new(line.start, offset).range()].chars();
    line_end.chars().chain(before.map(|c| if c == '\t' { c } else { ' ' })).collect()
}

fn insertion(at: u32, text: String) -> Edit {
    Edit { span: Span::new(at, at), text }
}

/// Where the parts of a BY are. The resolved proof will not do, since it leaves some names out.
struct Written<'a> {
    source: &'a Source,
    span: Span,
    only: bool,
    /// The end of `BY` or `BY ONLY`.
    keywords_end: u32,
    facts: Vec<Span>,
    definitions: Vec<Span>,
}

impl<'a> Written<'a> {
    fn find(analysis: &'a Analysis, keyword: Span) -> Option<Written<'a>> {
        let by = by_in_module(analysis.syntax.module.as_ref()?, keyword)?;
        let spans = |items: &[Usable]| -> Vec<Span> {
            let span = |item: &Usable| match item {
                Usable::Expression(expression) => expression.span,
                Usable::Module(name) => name.span,
            };
            items.iter().map(span).collect()
        };
        let (facts, definitions) = (spans(&by.facts), spans(&by.definitions));
        let first = facts.iter().chain(&definitions).next()?;
        let between = &analysis.source.text()[Span::new(keyword.end, first.start).range()];
        let only_end = between.rfind("ONLY").filter(|_| by.only).map_or(0, |at| at + "ONLY".len());
        let (source, keywords_end) = (&*analysis.source, keyword.end + only_end as u32);
        Some(Written { source, span: by.span, only: by.only, keywords_end, facts, definitions })
    }

    fn facts_end(&self) -> u32 {
        self.facts.last().map_or(self.keywords_end, |last| last.end)
    }

    fn is_multiline(&self, span: Span) -> bool {
        self.source.text()[span.range()].contains(['\n', '\r'])
    }

    fn adding_facts(&self, facts: &[String], go_first: bool) -> Option<Edit> {
        let names = facts.join(", ");
        (!facts.is_empty()).then(|| match self.facts.first() {
            None => insertion(self.keywords_end, format!(" {names}")),
            Some(_) if !go_first => insertion(self.facts_end(), format!(", {names}")),
            // A bullet list must keep its column.
            Some(first) if self.facts.iter().any(|fact| self.is_multiline(*fact)) => {
                let line_break = line_break_to(self.source, first.start);
                insertion(first.start, format!("{names},{line_break}"))
            }
            Some(first) => insertion(first.start, format!("{names}, ")),
        })
    }

    fn adding_definitions(&self, definitions: &[String]) -> Option<Edit> {
        let lead = if self.definitions.is_empty() { " DEF " } else { ", " };
        let text = format!("{lead}{}", definitions.join(", "));
        (!definitions.is_empty()).then(|| insertion(self.span.end, text))
    }
}

fn by_in_module(module: &ast::Module, keyword: Span) -> Option<&Usables> {
    match &module.units.iter().rfind(|unit| unit.span.touches(keyword.start))?.kind {
        UnitKind::Module(inner) => by_in_module(inner, keyword),
        UnitKind::Theorem(theorem) => by_in_proof(theorem.proof.as_ref()?, keyword),
        _ => None,
    }
}

fn by_in_proof(proof: &ast::Proof, keyword: Span) -> Option<&Usables> {
    match &proof.kind {
        ProofKind::By(by) if by.keyword == keyword => Some(by),
        ProofKind::Steps(steps) => {
            let step = steps.iter().rfind(|step| step.span.touches(keyword.start))?;
            by_in_proof(step.proof.as_ref()?, keyword)
        }
        _ => None,
    }
}
