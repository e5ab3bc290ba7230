//! What each theorem finally rests on.

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde::Serialize;
use tlaps_logic::Name;
use tlaps_obligations::Outline;
use tlaps_semantics::{Fact, FactKind};

use super::{ModuleReport, TheoremStatus};

/// Something that a theorem uses and that this run has not proved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Foundation {
    pub kind: FoundationKind,
    pub name: Option<Name>,
    pub module: Name,
    pub path: String,
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FoundationKind {
    Assumption,
    Axiom,
    Theorem,
    /// A theorem of a bundled module.
    LibraryTheorem,
}

impl Foundation {
    pub(super) fn of(fact: &Fact) -> Foundation {
        let kind = match fact.kind {
            FactKind::Assumption => FoundationKind::Assumption,
            FactKind::Axiom => FoundationKind::Axiom,
            FactKind::Theorem if fact.site.source.is_bundled() => FoundationKind::LibraryTheorem,
            FactKind::Theorem => FoundationKind::Theorem,
        };
        let (path, line) = (fact.site.source.origin().to_string(), fact.site.start().line);
        Foundation { kind, name: fact.name.clone(), module: fact.module.clone(), path, line }
    }

    /// Its name or, failing that, `Module:line`.
    pub fn title(&self) -> String {
        self.name.as_deref().map_or_else(|| format!("{}:{}", self.module, self.line), str::to_owned)
    }
}

/// Fills in `rests_on`, once every theorem has its status.
pub(super) fn trace(modules: &mut [ModuleReport]) {
    let outlines: Vec<Arc<Outline>> = modules.iter().map(|it| it.outline.clone()).collect();
    let stated = outlines.iter().flat_map(|outline| &outline.theorems);
    let reported = modules.iter().flat_map(|module| &module.theorems);
    let proved = reported.filter(|theorem| theorem.status == TheoremStatus::Proved);
    let mut tracer = Tracer {
        uses: stated.map(|it| (Arc::as_ptr(&it.fact), it.uses.as_slice())).collect(),
        proved: proved.map(|theorem| Arc::as_ptr(&theorem.fact)).collect(),
        traced: FxHashMap::default(),
    };
    for theorem in modules.iter_mut().flat_map(|module| &mut module.theorems) {
        let below = tracer.below(Arc::as_ptr(&theorem.fact));
        theorem.foundations = below.values().map(|fact| Foundation::of(fact)).collect();
        theorem.foundations.sort_by_key(|it| (it.kind, it.module.clone(), it.line));
        theorem.rests_on = theorem.foundations.iter().map(Foundation::title).collect();
    }
}

type Facts<'a> = IndexMap<*const Fact, &'a Fact, FxBuildHasher>;

struct Tracer<'a> {
    uses: FxHashMap<*const Fact, &'a [Arc<Fact>]>,
    proved: FxHashSet<*const Fact>,
    traced: FxHashMap<*const Fact, Rc<Facts<'a>>>,
}

impl<'a> Tracer<'a> {
    /// It ends because a proof can only use what is stated before it.
    fn below(&mut self, fact: *const Fact) -> Rc<Facts<'a>> {
        if let Some(traced) = self.traced.get(&fact) {
            return traced.clone();
        }
        let mut found = Facts::default();
        for used in self.uses.get(&fact).copied().unwrap_or_default() {
            if !self.proved.contains(&Arc::as_ptr(used)) {
                found.insert(Arc::as_ptr(used), used);
            }
            found.extend(self.below(Arc::as_ptr(used)).iter());
        }
        self.traced.entry(fact).or_insert(Rc::new(found)).clone()
    }
}
