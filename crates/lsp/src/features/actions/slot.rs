//! The place of one step's proof, for steps that are to be written there.

use tlaps_engine::suggest::Edit;
use tlaps_obligations::{Proof, Step};
use tlaps_prooftext::{By, Writer};
use tlaps_semantics::{Analysis, Declaration, DeclarationKind};
use tlaps_syntax::Span;

use super::offer::Rewrite;
use crate::features::words::line_break;

pub struct ProofSlot<'a> {
    pub step: &'a Step,
    /// What the step cited before.
    pub old: By,
    /// It has written nothing. Clone it to write.
    pub writer: Writer<'a>,
    analysis: &'a Analysis,
}

impl<'a> ProofSlot<'a> {
    /// Nothing if the step has steps or takes no proof, or if a comment in its BY would be lost.
    pub fn of(analysis: &'a Analysis, step: &'a Step) -> Option<ProofSlot<'a>> {
        let text = |span: Span| analysis.source.text()[span.range()].to_owned();
        let old = match &step.proof {
            Proof::Steps(_) | Proof::NotNeeded => return None,
            Proof::Missing | Proof::Omitted(_) => By::default(),
            Proof::Leaf(leaf) if ["(*", r"\*"].iter().any(|it| text(leaf.span).contains(it)) => {
                return None;
            }
            Proof::Leaf(leaf) => By {
                facts: leaf.facts.iter().map(|(_, span)| text(*span)).collect(),
                definitions: leaf.definitions.iter().map(|(_, span)| text(*span)).collect(),
            },
        };
        // A bullet list would lose its alignment.
        if old.facts.iter().any(|fact| fact.contains('\n')) {
            return None;
        }
        let level = step.label.trim_start_matches('<').split('>').next()?.parse().unwrap_or(0) + 1;
        let column = analysis.source.lines().position(step.span.start).column as usize - 1;
        // The scope of a quantifier that ends the statement touches that end, and no more.
        let has_ended = |it: &Declaration| {
            it.kind == DeclarationKind::Bound
                && step.statement_span.touches(it.site.span.start)
                && !text(step.statement_span).contains("PICK")
        };
        let names = analysis.names_at(step.statement_span.end).into_iter();
        let names = names.filter(|(_, declaration)| !has_ended(declaration));
        let (module, names) = (analysis.module.as_ref()?, names.map(|(name, _)| name).collect());
        let indent = column + if step.label.is_empty() { 0 } else { 2 };
        let writer = Writer::new(module, names, (level, indent), |it| step.context.expands(it));
        Some(ProofSlot { step, old, writer, analysis })
    }

    pub fn filled(&self, writer: &Writer, title: impl Into<String>) -> Rewrite {
        let (source, step) = (&self.analysis.source, self.step);
        let start = match &step.proof {
            Proof::Leaf(leaf) => leaf.span.start,
            Proof::Omitted(keyword) => keyword.start,
            _ => step.span.end,
        };
        let line_end = source.lines().line_span(source.lines().position(step.span.end).line).end;
        let rest = source.text()[Span::new(step.span.end, line_end).range()].trim_start();
        let span = match step.proof {
            Proof::Missing if rest.starts_with(r"\*") => Span::new(line_end, line_end),
            _ => Span::new(source.text()[..start as usize].trim_end().len() as u32, step.span.end),
        };
        let text = format!("\n{}", writer.text()).replace('\n', line_break(source.text()));
        Rewrite { title: title.into(), edits: vec![Edit { span, text }] }
    }
}
