//! The theorems of bundled modules, which a proof may use without citing them.

use indexmap::IndexMap;
use tlaps_logic::{Name, Term};
use tlaps_semantics::{Database, FactKind, Origin, SearchPath};

/// The theorems that one bundled module states or inherits. No user's file is read for it.
pub struct Library(IndexMap<Term, Option<Name>>);

impl Library {
    /// Nothing if the module has constants or variables: its theorems may rest on assumptions.
    pub fn bundled(name: &'static str) -> Option<Library> {
        let analysis = Database::new(SearchPath::default()).analyse_origin(Origin::Bundled(name));
        let module = analysis.module.as_ref().filter(|_| analysis.is_legal())?;
        let is_plain = |formula: &Term| formula.is_constant() && formula.symbols().is_empty();
        let theorems = module.facts().filter(|fact| fact.kind == FactKind::Theorem);
        let named = theorems.map(|fact| (fact.formula.clone(), fact.name.clone()));
        module.facts().all(|fact| is_plain(&fact.formula)).then(|| Library(named.collect()))
    }

    pub fn theorems(&self) -> impl Iterator<Item = &Term> {
        self.0.keys()
    }

    pub fn theorem(&self, name: &str) -> Option<&Term> {
        self.0.iter().find(|(_, own)| own.as_deref() == Some(name)).map(|(formula, _)| formula)
    }

    pub(crate) fn has(&self, formula: &Term) -> bool {
        self.0.contains_key(formula)
    }
}
