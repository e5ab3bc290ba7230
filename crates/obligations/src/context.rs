//! What is declared, known and expanded at one point of a proof. Clones share almost everything.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tlaps_logic::{Definition, Symbol, Term};
use tlaps_semantics::Module;

use crate::expanded::Expanded;
use crate::known::Reliance;
use crate::list::List;
use crate::uncited::Derivation;
use crate::{Cited, Known, Leaf, Pragma, Provenance};

#[derive(Clone)]
pub struct Context {
    declared: List<Symbol>,
    /// Hidden and usable alike.
    known: List<Arc<Known>>,
    pub(crate) usable: List<Arc<Known>>,
    pub(crate) expanded: Expanded,
    pub(crate) pragmas: Arc<[Pragma]>,
    /// Covers every hypothesis in scope, hidden or not.
    pub(crate) hypotheses: Reliance,
    /// The facts that an obligation helps to derive, if it may use steps that it does not cite.
    pub(crate) open_derivations: Option<List<Derivation>>,
}

impl Context {
    /// The symbols of the NEWs, TAKEs and PICKs in scope, oldest first.
    pub fn declared(&self) -> Vec<&Symbol> {
        self.declared.oldest_first()
    }

    /// The facts that a prover sees, oldest first and each once.
    pub fn usable(&self) -> Vec<&Arc<Known>> {
        let (mut usable, mut seen) = (self.usable.oldest_first(), FxHashSet::default());
        usable.retain(|known| seen.insert(&known.formula));
        usable
    }

    /// The facts that would have to be cited, newest first, down to the module's own and inherited
    /// ones. Theorems of instances are not listed.
    pub fn hidden(&self) -> impl Iterator<Item = &Arc<Known>> {
        let usable: FxHashSet<&Term> = self.usable.newest_first().map(|it| &it.formula).collect();
        self.known.newest_first().filter(move |known| !usable.contains(&known.formula))
    }

    /// The definitions that DEFINE and DEF have made visible, oldest first.
    pub fn expanded(&self) -> impl Iterator<Item = &Definition> {
        self.expanded.chosen()
    }

    pub fn expands(&self, definition: &Definition) -> bool {
        self.expanded.contains(definition)
    }

    /// The term as a prover sees it here.
    pub fn expand(&self, term: &Term) -> Term {
        self.expanded.with(|expander| expander.term(term))
    }

    /// The context of a leaf's main obligation. It takes what the leaf cites to be true.
    pub fn citing(&self, leaf: &Leaf) -> Context {
        let mut context = self.clone();
        if leaf.only {
            context.hide_all();
        }
        leaf.definitions.iter().for_each(|(definition, _)| context.expanded.insert(definition));
        let mut pragmas = Vec::new();
        for (cited, _) in &leaf.facts {
            context.cite(cited, &mut pragmas);
        }
        context
    }
}

impl Context {
    pub(crate) fn new(module: Arc<Module>) -> Context {
        Context {
            declared: List::default(),
            known: List::default(),
            usable: List::default(),
            expanded: Expanded::new(module),
            pragmas: Arc::default(),
            hypotheses: Reliance::NONE,
            open_derivations: None,
        }
    }

    /// Whether the theorems in scope hold of every behaviour. An AXIOM about variables may admit
    /// only some, and an instance asks for it of the behaviour at hand alone.
    pub(crate) fn theorems_are_universal(&self) -> bool {
        self.known.newest_first().all(|known| !known.is_axiom() || known.formula.is_constant())
    }

    /// Whether all that is assumed here also holds of the behaviour with other stuttering steps.
    pub(crate) fn ignores_stuttering(&self) -> bool {
        let is_assumed = |it: &&Arc<Known>| {
            it.is_axiom() || it.is_domain() || matches!(it.provenance, Provenance::Assumed)
        };
        let mut assumed = self.known.newest_first().filter(is_assumed);
        assumed.all(|it| it.formula.ignores_stuttering())
    }

    pub(crate) fn declare(&mut self, symbol: &Symbol) {
        self.declared.push(symbol.clone());
    }

    pub(crate) fn add(&mut self, known: Arc<Known>, usable: bool) {
        if usable {
            self.usable.push(known.clone());
        }
        self.known.push(known);
    }

    /// Adds a fact that does not follow from the others.
    pub(crate) fn assume(&mut self, known: Arc<Known>, usable: bool) {
        self.hypotheses.add(&known);
        self.add(known, usable);
    }

    /// `pragmas` collects those of one BY or USE, which replace all earlier ones.
    pub(crate) fn cite(&mut self, cited: &Cited, pragmas: &mut Vec<Pragma>) {
        match cited {
            Cited::Facts(facts) => facts.iter().for_each(|known| self.add(known.clone(), true)),
            Cited::Expression(known) => self.add(known.clone(), true),
            Cited::Pragma(pragma) => {
                pragmas.push(pragma.clone());
                self.pragmas = pragmas.as_slice().into();
            }
        }
    }

    pub(crate) fn hide(&mut self, formula: &Term) {
        self.usable.retain(|known| known.is_domain() || known.formula != *formula);
    }

    /// As ONLY does.
    pub(crate) fn hide_all(&mut self) {
        self.usable.retain(|known| known.is_domain());
        self.pragmas = Arc::default();
    }

    /// A fact, hidden or not, that is `formula` once both are expanded. A boxed one if possible.
    pub(crate) fn find(&self, formula: &Term) -> Option<&Arc<Known>> {
        let best = |matches: &dyn Fn(&Term) -> bool| {
            let mut found = self.known.newest_first().filter(|known| matches(&known.formula));
            let first = found.next()?;
            Some(if first.boxed { first } else { found.find(|it| it.boxed).unwrap_or(first) })
        };
        best(&|known| known == formula)
            .or_else(|| best(&|known| self.expanded.equates(known, formula)))
    }
}
