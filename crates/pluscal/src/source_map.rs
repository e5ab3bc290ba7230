//! Between the algorithm and the translation in the same text.

use std::collections::HashMap;

use tlaps_syntax::Span;

use crate::actions::Program;
use crate::ast::RoutineKind;
use crate::writer::Page;

#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    /// Tokens of the translation, in order, and what each stands for in the algorithm.
    links: Vec<(Span, Span)>,
    labels: HashMap<String, Span>,
}

impl SourceMap {
    /// `matches` pairs the tokens in `body`, counted from its start, with those of `page`.
    pub(crate) fn new(
        program: &Program,
        page: &Page,
        matches: &[(Span, Span)],
        body: Span,
    ) -> SourceMap {
        let links = matches.iter().filter_map(|(present, wanted)| {
            let token = Span::new(body.start + present.start, body.start + present.end);
            Some((token, page.origin_at(wanted.start)?))
        });
        let mut labels = HashMap::new();
        for (routine, actions) in program.algorithm.routines.iter().zip(&program.actions) {
            labels.extend(actions.iter().map(|action| {
                let name = match routine.kind {
                    _ if program.has_pc => &action.label.name.text,
                    RoutineKind::Main => "Next",
                    _ => &routine.name.text,
                };
                (name.to_owned(), action.label.name.span)
            }));
        }
        SourceMap { links: links.collect(), labels }
    }

    /// What the token of the translation at `offset` stands for: a token of an expression, a
    /// declaration, a label, or the first token of a statement.
    pub fn to_algorithm(&self, offset: u32) -> Option<Span> {
        let before = &self.links[..self.links.partition_point(|(token, _)| token.start <= offset)];
        before.last().filter(|(token, _)| token.touches(offset)).map(|(_, origin)| *origin)
    }

    /// The first token that stands for the token of the algorithm at `offset`. For a label, that
    /// is the name in the definition of its action.
    pub fn to_translation(&self, offset: u32) -> Option<Span> {
        let touching = self.links.iter().filter(|(_, origin)| origin.touches(offset));
        touching.min_by_key(|(_, origin)| origin.end == offset).map(|(token, _)| *token)
    }

    /// The label whose step the action `name` takes. Arguments, as in `enter(2)`, are ignored.
    pub fn label_of_action(&self, name: &str) -> Option<Span> {
        self.labels.get(name.split('(').next()?).copied()
    }
}
