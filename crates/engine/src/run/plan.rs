//! From analysed modules and a selection to a report in which nothing is proved yet.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_obligations::{Obligation, Outline, Theorem};
use tlaps_semantics::{Analysis, Fact};

use super::{ModuleReport, ObligationReport, Report, Selection, TheoremReport};

type Facts = FxHashSet<*const Fact>;

pub fn report(given: &[Arc<Analysis>], selection: &Selection) -> Report {
    let mut modules = distinct(given.iter());
    let given_count = modules.len();
    if selection.recursive {
        let imports = given.iter().flat_map(|analysis| analysis.dependencies());
        modules = distinct(given.iter().chain(imports.filter(|it| !it.source.is_bundled())));
    }
    modules.iter_mut().filter(|module| module.analysis.is_legal()).for_each(outline);

    let mut chooser = Chooser { selection, needed: Facts::default(), dealt: 0 };
    let given = &modules[..given_count];
    let unmatched = chooser.unmatched(given);
    if selection.recursive && selection.is_narrow() {
        chooser.needed = used_by(chooser.chosen_theorems(given).collect(), &modules);
    }
    for (index, module) in modules.iter_mut().enumerate() {
        chooser.fill(module, index < given_count);
    }
    let mut report = Report::new(modules);
    report.unmatched.extend(unmatched);
    report
}

fn distinct<'a>(analyses: impl Iterator<Item = &'a Arc<Analysis>>) -> Vec<ModuleReport> {
    let mut seen = FxHashSet::default();
    analyses.filter(|it| seen.insert(Arc::as_ptr(it))).cloned().map(ModuleReport::new).collect()
}

fn outline(module: &mut ModuleReport) {
    module.outline = Arc::new(Outline::of(&module.analysis));
    module.diagnostics.extend(module.outline.warnings.iter().cloned());
    if let Some(resolved) = &module.analysis.module {
        module.diagnostics.extend(super::closure::warnings(resolved, &module.outline));
    }
}

/// The facts that the theorems use, directly or not.
fn used_by<'a>(mut pending: Vec<&'a Theorem>, modules: &'a [ModuleReport]) -> Facts {
    let theorems = modules.iter().flat_map(|module| &module.outline.theorems);
    let theorems: FxHashMap<_, _> = theorems.map(|it| (Arc::as_ptr(&it.fact), it)).collect();
    let mut used = Facts::default();
    while let Some(theorem) = pending.pop() {
        let new = theorem.uses.iter().map(Arc::as_ptr).filter(|fact| used.insert(*fact));
        pending.extend(new.filter_map(|fact| theorems.get(&fact).copied()));
    }
    used
}

struct Chooser<'a> {
    selection: &'a Selection,
    /// Theorems to prove in full because chosen ones use them.
    needed: Facts,
    /// How many obligations have been dealt to the shards.
    dealt: usize,
}

impl Chooser<'_> {
    fn chooses(&self, module: &ModuleReport, theorem: &Theorem, obligation: &Obligation) -> bool {
        let line = |offset| module.analysis.source.lines().position(offset).line;
        self.selection.has_theorem(theorem.fact.name.as_deref())
            && self.selection.has_lines(line(obligation.span.start), line(obligation.span.end))
    }

    fn chosen_theorems<'m>(&self, given: &'m [ModuleReport]) -> impl Iterator<Item = &'m Theorem> {
        given.iter().flat_map(move |module| {
            module.outline.theorems.iter().filter(move |theorem| {
                theorem.obligations().any(|(_, it)| self.chooses(module, theorem, it))
            })
        })
    }

    /// The parts of the selection that match nothing, in words.
    fn unmatched(&self, given: &[ModuleReport]) -> Vec<String> {
        if given.is_empty() || !given.iter().all(|module| module.analysis.is_legal()) {
            return Vec::new();
        }
        let theorems = || given.iter().flat_map(|module| &module.outline.theorems);
        let exists = |name: &str| theorems().any(|it| it.fact.name.as_deref() == Some(name));
        let missing = self.selection.theorems.iter().filter(|name| !exists(name));
        let mut unmatched: Vec<_> =
            missing.map(|name| format!("there is no theorem named {name}")).collect();
        if self.selection.lines.is_some() && self.chosen_theorems(given).next().is_none() {
            unmatched.push("there is no obligation on the selected lines".into());
        }
        unmatched
    }

    fn fill(&mut self, module: &mut ModuleReport, is_given: bool) {
        let outline = module.outline.clone();
        let mut ordinal = 0;
        for theorem in &outline.theorems {
            let is_whole =
                !self.selection.is_narrow() || self.needed.contains(&Arc::as_ptr(&theorem.fact));
            let (first, mut skipped) = (module.obligations.len(), 0);
            for (step, obligation) in theorem.obligations() {
                let is_chosen = is_whole || is_given && self.chooses(module, theorem, obligation);
                if is_chosen && self.deal() {
                    let report = ObligationReport::new(theorem, step, obligation, ordinal);
                    module.obligations.push(report);
                } else {
                    skipped += 1;
                }
                ordinal += 1;
            }
            let obligations = first..module.obligations.len();
            if !obligations.is_empty() {
                module.theorems.push(TheoremReport::new(theorem, obligations, skipped));
            }
        }
    }

    /// Whether the next obligation belongs to this shard.
    fn deal(&mut self) -> bool {
        self.dealt += 1;
        self.selection.shard.is_none_or(|shard| shard.has(self.dealt - 1))
    }
}
