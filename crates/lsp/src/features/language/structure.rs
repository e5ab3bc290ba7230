//! The outline of a module with its proof trees, and what can be folded.

use tlaps_semantics::{Analysis, Source};
use tlaps_syntax::ast::{DefinitionKind, Module, Name, Proof, ProofKind, Unit, UnitKind};
use tlaps_syntax::{Highlight, Span, highlights};
use tower_lsp_server::ls_types::{
    DocumentSymbol, DocumentSymbolResponse, FoldingRange, FoldingRangeKind, Location,
    SymbolInformation, SymbolKind,
};

use crate::features::words::abridged;
use crate::places::{position, range};
use crate::workspace::View;

/// Editors read JSON of limited depth, and each level of the outline takes two.
const DEEPEST: usize = 50;

struct Tree<'a> {
    source: &'a Source,
}

/// A tree, or a list if the editor takes no other.
#[expect(deprecated, reason = "the field must be given")]
pub fn outline(view: &View) -> DocumentSymbolResponse {
    let tree = symbols(view.analysis());
    if view.abilities().nests_symbols {
        return tree.into();
    }
    let mut pending: Vec<_> = tree.into_iter().map(|symbol| (None, symbol)).collect();
    let mut list = Vec::new();
    while let Some((container_name, symbol)) = pending.pop() {
        let DocumentSymbol { name, kind, range, children, .. } = symbol;
        pending.extend(children.into_iter().flatten().rev().map(|it| (Some(name.clone()), it)));
        let (location, tags) = (Location::new(view.document.uri.clone(), range), None);
        list.push(SymbolInformation {
            name,
            kind,
            tags,
            deprecated: None,
            location,
            container_name,
        });
    }
    list.into()
}

fn symbols(analysis: &Analysis) -> Vec<DocumentSymbol> {
    let tree = Tree { source: &analysis.source };
    analysis.syntax.module.iter().map(|module| tree.module(module, DEEPEST)).collect()
}

pub fn folds(analysis: &Analysis) -> Vec<FoldingRange> {
    let (source, mut folds) = (&analysis.source, Vec::new());
    let mut pending = symbols(analysis).pop().and_then(|it| it.children).unwrap_or_default();
    while let Some(symbol) = pending.pop() {
        folds.push((symbol.range.start.line, symbol.range.end.line, None));
        pending.extend(symbol.children.into_iter().flatten());
    }
    for (span, _) in highlights(source.text()).iter().filter(|(_, it)| *it == Highlight::Comment) {
        let text = &source.text()[span.range()];
        let start = position(source, span.end - text.trim_start().len() as u32);
        let end = position(source, span.start + text.trim_end().len() as u32);
        folds.push((start.line, end.line, Some(FoldingRangeKind::Comment)));
    }
    folds.retain(|(start, end, _)| start < end);
    folds.sort_by_key(|(start, end, _)| (*start, std::cmp::Reverse(*end)));
    let fold = |(start_line, end_line, kind)| FoldingRange {
        start_line,
        end_line,
        kind,
        ..Default::default()
    };
    folds.into_iter().map(fold).collect()
}

impl Tree<'_> {
    fn module(&self, module: &Module, depth: usize) -> DocumentSymbol {
        let units = module.units.iter().filter(|_| depth > 0);
        let children = units.flat_map(|unit| self.unit(unit, depth - 1)).collect();
        DocumentSymbol {
            children: Some(children),
            ..self.named(&module.name, SymbolKind::MODULE, module.span)
        }
    }

    fn unit(&self, unit: &Unit, depth: usize) -> Vec<DocumentSymbol> {
        let statement = |name: &Option<Name>, keyword: Span, body: Span, kind| {
            let keyword = Name { text: self.source.text()[keyword.range()].into(), span: keyword };
            let symbol = self.named(name.as_ref().unwrap_or(&keyword), kind, unit.span);
            DocumentSymbol { detail: self.detail(body), ..symbol }
        };
        match &unit.kind {
            UnitKind::Variables(names) => {
                names.iter().map(|it| self.named(it, SymbolKind::VARIABLE, it.span)).collect()
            }
            UnitKind::Constants(all) => all
                .iter()
                .map(|it| self.named(&it.name, SymbolKind::CONSTANT, it.name.span))
                .collect(),
            UnitKind::Definition { definition, .. } => {
                let is_instance = matches!(definition.kind, DefinitionKind::Instance { .. });
                let kind = if is_instance { SymbolKind::NAMESPACE } else { SymbolKind::FUNCTION };
                vec![self.named(&definition.name, kind, unit.span)]
            }
            UnitKind::Assumption(it) => {
                vec![statement(&it.name, it.keyword, it.body.span, SymbolKind::BOOLEAN)]
            }
            UnitKind::Theorem(it) => {
                let symbol =
                    statement(&it.name, it.keyword, it.statement.span(), SymbolKind::INTERFACE);
                vec![DocumentSymbol { children: self.steps(it.proof.as_ref(), depth), ..symbol }]
            }
            UnitKind::Module(inner) => vec![self.module(inner, depth)],
            _ => Vec::new(),
        }
    }

    fn steps(&self, proof: Option<&Proof>, depth: usize) -> Option<Vec<DocumentSymbol>> {
        let (ProofKind::Steps(steps), depth) = (&proof?.kind, depth.checked_sub(1)?) else {
            return None;
        };
        let symbols = steps.iter().map(|step| {
            let label = Name { text: step.label.to_string(), span: step.label.span };
            DocumentSymbol {
                detail: self.detail(Span::new(label.span.end, step.statement_span.end)),
                children: self.steps(step.proof.as_ref(), depth),
                ..self.named(&label, SymbolKind::KEY, step.span)
            }
        });
        Some(symbols.collect())
    }

    fn detail(&self, span: Span) -> Option<String> {
        Some(abridged(self.source.text().get(span.range())?.trim_start_matches('.'), 60))
    }

    #[expect(deprecated, reason = "the field must be given")]
    fn named(&self, name: &Name, kind: SymbolKind, whole: Span) -> DocumentSymbol {
        DocumentSymbol {
            // Editors refuse an empty name, which a module has while its header is being written.
            name: if name.text.is_empty() { "?".into() } else { name.text.clone() },
            detail: None,
            kind,
            tags: None,
            deprecated: None,
            range: range(self.source, whole.to(name.span)),
            selection_range: range(self.source, name.span),
            children: None,
        }
    }
}
