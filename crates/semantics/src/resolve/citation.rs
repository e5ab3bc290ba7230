//! What follows BY, USE and HIDE: which cited facts need no proof, and which definitions are named.

use std::sync::Arc;

use indexmap::IndexSet;
use tlaps_logic::Definition;
use tlaps_syntax::Span;
use tlaps_syntax::ast::{self, ExpressionKind, Usable};

use super::entry::{Entry, Meaning, terms};
use super::instance::Reliance;
use super::path::{self, Frame};
use super::selector::{End, Path};
use super::{Resolver, builtins, without_parentheses};
use crate::{Citation, CitationKind, Citations, DeclarationKind, Fact};

impl Resolver<'_> {
    pub(super) fn citations(&mut self, written: &ast::Usables) -> Citations {
        let (mut facts, mut definitions) = (Vec::new(), Vec::new());
        for usable in &written.facts {
            let (kinds, span) = match usable {
                Usable::Expression(fact) => (Vec::from_iter(self.cited(fact)), fact.span),
                Usable::Module(name) => (self.facts_of_module(name), name.span),
            };
            facts.extend(kinds.into_iter().map(|kind| Citation { kind, span }));
        }
        for usable in &written.definitions {
            let (named, span) = match usable {
                Usable::Expression(name) => (self.named_definitions(name), name.span),
                Usable::Module(name) => (self.definitions_of_module(name), name.span),
            };
            definitions.extend(named.into_iter().map(|definition| (definition, span)));
        }
        Citations {
            keyword: written.keyword,
            only: written.only,
            facts,
            definitions,
            span: written.span,
        }
    }

    /// As in SANY, an operator application cannot be hidden, and so neither can a pragma.
    pub(super) fn hidden(&mut self, written: &ast::Usables) -> Citations {
        let errors = self.analysis.diagnostics.len();
        let citations = self.citations(written);
        if errors < self.analysis.diagnostics.len() {
            return citations;
        }
        for Citation { kind, span } in &citations.facts {
            if matches!(kind, CitationKind::Expression(_) | CitationKind::Pragma { .. })
                && !self.ends_in_fact(*span)
            {
                self.error(
                    "bad-hide",
                    *span,
                    "only the name of a step, theorem or assumption can be hidden",
                )
                .help("to hide a definition, write `HIDE DEF`");
            }
        }
        citations
    }

    fn ends_in_fact(&self, span: Span) -> bool {
        let mut names =
            self.analysis.occurrences.iter().rev().skip_while(|it| it.span.end > span.end);
        names.next().is_some_and(|last| {
            last.span.end == span.end
                && matches!(
                    last.declaration.kind,
                    DeclarationKind::Theorem | DeclarationKind::Assumption
                )
        })
    }

    fn cited(&mut self, written: &ast::Expression) -> Option<CitationKind> {
        let Some(reference) = as_name(written) else {
            return Some(CitationKind::Expression(self.expression(written).term));
        };
        let Some(path) = self.follow(reference) else {
            return Some(CitationKind::Expression(self.unapplied(&reference.arguments).term));
        };
        if let End::Entry(entry) = &path.end {
            match &entry.meaning {
                Meaning::Step { id, .. } if reference.arguments.is_empty() => {
                    return Some(CitationKind::Step(*id));
                }
                Meaning::Instance(_) => return None,
                Meaning::Fact { fact, assumed, .. } if self.holds(fact, &path.frames) => {
                    let assumed = if path.frames.is_empty() { Vec::new() } else { assumed.facts() };
                    return self.established(fact, &path, Reliance::on(assumed), written.span);
                }
                _ if entry.declaration.kind == DeclarationKind::Pragma => {
                    return Some(self.pragma(entry, &path, written.span));
                }
                _ => {}
            }
        }
        let node = self.applied(&path, true, written.span);
        Some(CitationKind::Expression(self.within_depth(node, written.span).term))
    }

    /// A theorem is no fact in its own proof.
    fn holds(&self, fact: &Arc<Fact>, frames: &[Frame]) -> bool {
        path::survives(fact, frames)
            && !self.open_theorem.as_ref().is_some_and(|open| Arc::ptr_eq(open, fact))
    }

    fn established(
        &mut self,
        fact: &Arc<Fact>,
        path: &Path,
        mut reliance: Reliance,
        span: Span,
    ) -> Option<CitationKind> {
        let operator = self.operator_at(path, true, &mut reliance, span)?;
        let node = self.call_along(path, &operator, span);
        let node = self.within_depth(node, span);
        if !node.is_faulty()
            && !path::stays_true(
                fact,
                &reliance,
                &path.frames,
                &terms(node.parts()),
                &mut self.budget,
            )
        {
            let message = "this instance of the theorem needs a proof of its own".to_owned();
            self.warning("unsafe-instance", span, message).help(
                "a substitute may read its argument in another state, or has too high a level",
            );
            return Some(CitationKind::Expression(node.term));
        }
        let formula = node.term;
        Some(CitationKind::Fact {
            fact: fact.clone(),
            premises: reliance.premises(&formula),
            formula,
        })
    }

    fn pragma(&mut self, entry: &Entry, path: &Path, span: Span) -> CitationKind {
        let arguments = self.applied(path, true, span).term.args().to_vec();
        CitationKind::Pragma { name: entry.declaration.name.clone(), arguments }
    }

    fn named_definitions(&mut self, written: &ast::Expression) -> Vec<Definition> {
        let Some(reference) = as_name(written) else {
            self.error(
                "not-a-definition",
                written.span,
                "expected the name of a definition after DEF",
            );
            return Vec::new();
        };
        let Some(Path { frames, calls, end, .. }) = self.follow(reference) else {
            return Vec::new();
        };
        let is_applied = calls.last().is_some_and(|call| !call.arguments.is_empty());
        let End::Entry(entry) = end else {
            self.error(
                "not-a-definition",
                written.span,
                "a subexpression has no definition to expand",
            );
            return Vec::new();
        };
        let name = &entry.declaration.name;
        let message = match (&entry.meaning, entry.declaration.kind) {
            _ if is_applied => format!("after DEF, write `{name}` without arguments"),
            (Meaning::Step { definitions, .. }, _) => return definitions.clone(),
            (
                _,
                DeclarationKind::Constant
                | DeclarationKind::Variable
                | DeclarationKind::New
                | DeclarationKind::Bound,
            ) => {
                format!("`{name}` is declared, not defined, so there is nothing to expand")
            }
            _ => {
                let namesakes = self
                    .module
                    .namesakes
                    .iter()
                    .filter(|it| reference.selectors.is_empty() && it.name() == name);
                let mut all: IndexSet<Definition> = namesakes.cloned().collect();
                all.extend(self.definition_behind(&entry, &frames, written.span));
                return all.into_iter().collect();
            }
        };
        self.error("not-a-definition", written.span, message)
            .see(&entry.declaration.site, "declared here");
        Vec::new()
    }

    fn facts_of_module(&mut self, name: &ast::Name) -> Vec<CitationKind> {
        self.check_module_is_known(name);
        let facts = self.module.facts().filter(|fact| *fact.module == name.text);
        facts
            .map(|fact| CitationKind::Fact {
                fact: fact.clone(),
                formula: fact.formula.clone(),
                premises: Vec::new(),
            })
            .collect()
    }

    fn definitions_of_module(&mut self, name: &ast::Name) -> Vec<Definition> {
        self.check_module_is_known(name);
        let definitions = self.module.exported.values().filter_map(|entry| entry.definition());
        definitions
            .filter(|it| it.origin().rsplit('!').next() == Some(&name.text))
            .cloned()
            .collect()
    }

    fn check_module_is_known(&mut self, name: &ast::Name) {
        let imported = self.analysis.dependencies().into_iter().filter_map(|it| it.module.as_ref());
        let is_known = imported.chain(&self.submodules).any(|module| *module.name == name.text)
            || self.module.path.split('!').any(|own| own == name.text);
        if !is_known && !self.module.is_incomplete {
            self.error(
                "unknown-module",
                name.span,
                format!("module `{}` is not imported here", name.text),
            );
        }
    }
}

fn as_name(expression: &ast::Expression) -> Option<&ast::Reference> {
    match &without_parentheses(expression).kind {
        ExpressionKind::Reference(reference) if builtins::find(&reference.head.text).is_none() => {
            Some(reference)
        }
        _ => None,
    }
}
