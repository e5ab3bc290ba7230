//! What a proof of the theorem can cite.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use tlaps_logic::{Definition, Level, Name, Op, Term};
use tlaps_prooftext::By;
use tlaps_semantics::{Analysis, CitationKind, DeclarationKind, Fact, Module};
use tlaps_suggest::Names;

/// One item of a BY, with the text that names it.
#[derive(Clone, Debug, PartialEq)]
pub enum Citation {
    /// Its text is empty if it is usable without being cited.
    Fact(String, Term),
    Pragma(String, &'static str, Vec<Term>),
    Definition(String, Definition),
}

pub struct Scope<'a> {
    pub module: &'a Module,
    pub names: Vec<String>,
    pub assumptions: Vec<Citation>,
    /// The user's own, which are proved or imported.
    pub theorems: Vec<Citation>,
    pub library: Vec<Citation>,
    /// The definitions that the search has made up.
    pub invented: Vec<Definition>,
    of_definitions: Names<'a>,
}

impl<'a> Scope<'a> {
    /// At the end of the module. `own` is the theorem itself.
    pub fn new(analysis: &'a Analysis, own: &Fact, unproved: &FxHashSet<Name>) -> Scope<'a> {
        let module = analysis.module.as_deref().expect("a legal analysis has a module");
        let mut declared = analysis.names_at(module.span.end - 1);
        declared.sort_by_key(|(name, _)| name.contains('!'));
        let names = Vec::from_iter(declared.iter().map(|(name, _)| name.clone()));
        let (mut theorems, mut library, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        for (name, _) in declared.iter().filter(|(_, it)| it.kind == DeclarationKind::Theorem) {
            let Some(CitationKind::Fact { fact, formula, .. }) = module.citation(name) else {
                continue;
            };
            let is_open = fact.site.source.origin() == analysis.source.origin()
                && (fact.site == own.site
                    || fact.name.as_ref().is_some_and(|it| unproved.contains(it)));
            if !is_open && !formula.is(Op::True) && seen.insert(formula.clone()) {
                let list = if fact.site.source.is_bundled() { &mut library } else { &mut theorems };
                list.push(Citation::Fact(name.clone(), formula));
            }
        }
        let cited = |fact: &std::sync::Arc<Fact>| {
            let name = fact.name.as_deref().filter(|it| names.iter().any(|name| name == it));
            // An assumption with no name is cited by saying it again, on one line.
            let restated = || fact.formula.pretty_among(usize::from(u16::MAX), &names);
            Citation::Fact(name.map_or_else(restated, String::from), fact.formula.clone())
        };
        let own_assumptions = module.assumptions.iter().filter(|it| !it.site.source.is_bundled());
        let assumptions = own_assumptions.map(cited).collect();
        let of_definitions = Names::at(analysis, module.span.end - 1);
        Scope {
            module,
            names,
            assumptions,
            theorems,
            library,
            invented: Vec::new(),
            of_definitions,
        }
    }

    /// A pragma of module TLAPS or ProofRules, under whatever name it has here.
    pub fn pragma(&self, name: &'static str, arguments: &[(String, Term)]) -> Option<Citation> {
        let is_pragma = |text: &&String| {
            let definition =
                self.module.lookup(text).and_then(|it| it.body().as_definition().cloned());
            definition.is_some_and(|it| it.value().body().is(Op::True) && it.is_bundled())
        };
        let mut spellings = self.names.iter().filter(|it| it.rsplit('!').next() == Some(name));
        let mut text = spellings.find(is_pragma)?.clone();
        let (texts, terms): (Vec<String>, Vec<Term>) = arguments.iter().cloned().unzip();
        if !texts.is_empty() {
            text += &format!("({})", texts.join(", "));
        }
        Some(Citation::Pragma(text, name, terms))
    }

    /// The definitions that the formulas depend on, looking only into those that are `wanted`.
    /// Those of bundled modules stay closed: their theorems say more than their bodies do.
    pub fn definitions<'t>(
        &self,
        formulas: impl IntoIterator<Item = &'t Term>,
        wanted: impl Fn(&Definition) -> bool,
    ) -> Vec<Citation> {
        let mut found: IndexSet<Definition> =
            formulas.into_iter().flat_map(Term::definitions).collect();
        let (mut citations, mut next) = (Vec::new(), 0);
        while let Some(definition) = found.get_index(next).cloned() {
            next += 1;
            let is_closed = definition.is_bundled() && definition.level() == Level::Constant;
            if self.module.sees_through(&definition) {
                found.extend(definition.value().definitions());
            } else if !is_closed && wanted(&definition) {
                found.extend(definition.value().definitions());
                citations.extend(self.expanding(&definition));
            }
        }
        citations
    }

    pub fn expanding(&self, definition: &Definition) -> Option<Citation> {
        let name = match self.invented.contains(definition) {
            true => definition.name().to_string(),
            false => self.of_definitions.of(definition)?,
        };
        Some(Citation::Definition(name, definition.clone()))
    }
}

impl Citation {
    /// A fact that is usable without being cited.
    pub fn usable(formula: Term) -> Citation {
        Citation::Fact(String::new(), formula)
    }

    pub fn formula(&self) -> Option<&Term> {
        match self {
            Citation::Fact(_, formula) => Some(formula),
            Citation::Pragma(..) | Citation::Definition(..) => None,
        }
    }

    pub fn is_written(&self) -> bool {
        !matches!(self, Citation::Fact(text, _) if text.is_empty())
    }
}

pub fn formulas(citations: &[Citation]) -> impl Iterator<Item = &Term> {
    citations.iter().filter_map(Citation::formula)
}

pub fn by(citations: &[Citation]) -> By {
    let mut by = By::default();
    for citation in citations.iter().filter(|it| it.is_written()) {
        match citation {
            Citation::Fact(text, _) | Citation::Pragma(text, ..) => by.facts.insert(text.clone()),
            Citation::Definition(text, _) => by.definitions.insert(text.clone()),
        };
    }
    by
}
