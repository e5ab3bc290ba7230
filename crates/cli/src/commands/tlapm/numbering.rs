//! Obligations as tlapm counts them: a cited fact or pragma is one, even if it needs no proof.

use tlaps_engine::run::{ModuleReport, Selection, Status};
use tlaps_obligations::{Role, Step};
use tlaps_syntax::Span;

/// The selected obligations that are not omitted.
pub struct Numbering {
    /// In the order of their ids.
    pub entries: Vec<Entry>,
    /// For each obligation of the report, omitted ones included.
    ids: Vec<usize>,
}

pub struct Entry {
    /// From 1, over the whole module, so a selection leaves gaps.
    pub id: usize,
    pub span: Span,
    /// The index in the report. A trivial obligation has none.
    pub obligation: Option<usize>,
}

impl Numbering {
    pub fn of(module: &ModuleReport, selection: &Selection) -> Numbering {
        let line = |offset| module.analysis.source.lines().position(offset).line;
        let mut numbering =
            Numbering { entries: Vec::new(), ids: vec![0; module.obligations.len()] };
        let mut ordinals = 0..;
        let steps = module.outline.theorems.iter().flat_map(|theorem| theorem.root.descendants());
        for (id, (span, ordinal)) in (1..).zip(steps.flat_map(|it| in_order(it, &mut ordinals))) {
            let find = |ordinal| module.obligations.binary_search_by_key(&ordinal, |it| it.ordinal);
            let obligation = match ordinal.map(find) {
                None if selection.has_lines(line(span.start), line(span.end)) => None,
                Some(Ok(index)) if module.obligations[index].status != Status::Omitted => {
                    numbering.ids[index] = id;
                    Some(index)
                }
                _ => continue,
            };
            numbering.entries.push(Entry { id, span, obligation });
        }
        numbering
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn with_id(&self, id: usize) -> Option<&Entry> {
        let index = self.entries.binary_search_by_key(&id, |entry| entry.id).ok()?;
        self.entries.get(index)
    }

    pub fn of_obligation(&self, index: usize) -> Option<&Entry> {
        self.with_id(self.ids[index])
    }
}

/// A step's side obligations in the order of the text, then its main one; each with its ordinal.
fn in_order(step: &Step, ordinals: &mut impl Iterator<Item = usize>) -> Vec<(Span, Option<usize>)> {
    let real = step.obligations.iter().map(|it| (it.role == Role::Main, it.span, ordinals.next()));
    let mut all: Vec<_> =
        real.chain(step.trivial.iter().map(|span| (false, *span, None))).collect();
    all.sort();
    all.into_iter().map(|(_, span, ordinal)| (span, ordinal)).collect()
}
