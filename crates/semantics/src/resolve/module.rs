//! A module's units in order, and what the finished module offers to those that import it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tlaps_logic::{Definition, Level, Name, Symbol, SymbolKind};
use tlaps_syntax::ast::{self, UnitKind};

use super::Resolver;
use super::definition::Place;
use super::entry::{Entry, Meaning, Operator};
use super::recursion::Section;
use crate::levels::{Demand, Formal, Levels, Signature};
use crate::{Declaration, DeclarationKind, Fact, FactKind, Module, Unit};

type Names = IndexMap<Name, Arc<Entry>, FxBuildHasher>;

pub struct Interface {
    /// `Outer!Inner` for a submodule.
    pub(super) path: Name,
    pub(super) declaration: Arc<Declaration>,
    exported: Names,
    pub(super) locals: FxHashMap<Name, Arc<Entry>>,
    pub(super) parameters: Vec<ModuleParameter>,
    pub(super) submodules: Vec<Arc<Module>>,
    namesakes: IndexSet<Definition>,
    /// How many of its inherited facts come from the modules around it.
    enclosing_facts: usize,
    /// Whether anything at all may be put for its constants.
    pub(super) is_constant: bool,
    /// Whether an import failed, so that it may lack names.
    pub(super) is_incomplete: bool,
}

/// A constant or variable, with what an INSTANCE may put for it.
#[derive(Clone)]
pub struct ModuleParameter {
    pub declaration: Arc<Declaration>,
    pub symbol: Symbol,
    pub formal: Formal,
}

/// The module that is being read.
#[derive(Default)]
pub struct OpenModule {
    pub name: Name,
    pub path: Name,
    pub exported: Names,
    locals: FxHashMap<Name, Arc<Entry>>,
    parameters: IndexMap<Symbol, ModuleParameter, FxBuildHasher>,
    pub units: Vec<Unit>,
    inherited: Vec<Arc<Fact>>,
    enclosing_facts: usize,
    /// The addresses of the facts of extended modules.
    is_inherited: FxHashSet<usize>,
    assumptions: Vec<Arc<Fact>>,
    pub assumed: Assumed,
    /// Imported definitions that have one name between them. DEF expands them all.
    pub namesakes: IndexSet<Definition>,
    pub is_constant: bool,
    pub is_incomplete: bool,
}

/// The assumptions in force at some point of a module, those of the modules around it included.
/// All points share one list, which only grows.
#[derive(Clone, Default)]
pub struct Assumed {
    all: Arc<Mutex<Vec<Arc<Fact>>>>,
    count: usize,
}

impl Assumed {
    fn all(&self) -> MutexGuard<'_, Vec<Arc<Fact>>> {
        self.all.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn facts(&self) -> Vec<Arc<Fact>> {
        self.all()[..self.count].to_vec()
    }

    fn push(&mut self, fact: Arc<Fact>) {
        self.all().push(fact);
        self.count += 1;
    }
}

impl Interface {
    pub(super) fn exported(&self) -> impl Iterator<Item = &Arc<Entry>> {
        self.exported.values()
    }

    pub(super) fn top_level(&self, name: &str) -> Option<&Arc<Entry>> {
        self.exported.get(name).or_else(|| self.locals.get(name))
    }

    /// What an INSTANCE brings in.
    pub(super) fn instantiable(&self) -> impl Iterator<Item = &Arc<Entry>> {
        self.exported().filter(|entry| !is_parameter(entry))
    }

    pub(super) fn member(&self, name: &str) -> Option<&Arc<Entry>> {
        self.exported.get(name).filter(|entry| !is_parameter(entry))
    }

    pub(super) fn parameter(&self, name: &str) -> Option<&Arc<Declaration>> {
        Some(&self.exported.get(name).filter(|entry| is_parameter(entry))?.declaration)
    }
}

fn is_parameter(entry: &Entry) -> bool {
    matches!(entry.declaration.kind, DeclarationKind::Constant | DeclarationKind::Variable)
}

impl OpenModule {
    fn inside(outer: &OpenModule, name: &str) -> OpenModule {
        let path =
            if outer.path.is_empty() { name.to_owned() } else { format!("{}!{name}", outer.path) };
        let mut assumed = Assumed::default();
        outer.assumed.facts().into_iter().for_each(|fact| assumed.push(fact));
        // A theorem that rests on an AXIOM about variables may need its constants to be constant.
        let is_constant = assumed.all().iter().all(|fact| fact.formula.is_constant());
        let inherited: Vec<_> = outer.facts().cloned().collect();
        let (name, path, is_incomplete) = (name.into(), path.into(), outer.is_incomplete);
        OpenModule {
            name,
            path,
            assumed,
            enclosing_facts: inherited.len(),
            inherited,
            is_constant,
            is_incomplete,
            ..OpenModule::default()
        }
    }

    pub fn facts(&self) -> impl Iterator<Item = &Arc<Fact>> {
        self.inherited.iter().chain(self.units.iter().filter_map(Unit::fact))
    }

    pub fn export(&mut self, entry: Arc<Entry>) {
        self.exported.insert(entry.declaration.name.clone(), entry);
    }

    fn add(&mut self, entries: impl IntoIterator<Item = (Arc<Entry>, Place)>) {
        for (entry, place) in entries {
            if matches!(entry.meaning, Meaning::Defined(_))
                && entry.declaration.level > Level::Constant
            {
                self.is_constant = false;
            }
            if place == (Place::Module { is_local: true }) {
                self.locals.insert(entry.declaration.name.clone(), entry);
            } else {
                self.export(entry);
            }
        }
    }

    pub fn assume(&mut self, fact: &Arc<Fact>) {
        self.assumptions.push(fact.clone());
        self.assumed.push(fact.clone());
    }

    /// Takes from an extended module all but its names.
    pub fn inherit(&mut self, module: &Module) {
        for fact in module.facts().skip(module.interface.enclosing_facts) {
            if self.is_inherited.insert(Arc::as_ptr(fact) as usize) {
                self.inherited.push(fact.clone());
                if fact.kind != FactKind::Theorem {
                    self.assume(fact);
                }
            }
        }
        for parameter in &module.interface.parameters {
            self.parameters.entry(parameter.symbol.clone()).or_insert_with(|| parameter.clone());
        }
        self.namesakes.extend(module.interface.namesakes.iter().cloned());
        self.is_constant &= module.interface.is_constant;
        self.is_incomplete |= module.interface.is_incomplete;
    }
}

impl Resolver<'_> {
    pub(super) fn module(&mut self, written: &ast::Module) -> Arc<Module> {
        let inner = OpenModule::inside(&self.module, &written.name.text);
        let (outer, submodules) =
            (std::mem::replace(&mut self.module, inner), self.submodules.len());
        self.scoped(written.span.end, |this| {
            this.module.is_constant &=
                !written.units.iter().any(|unit| matches!(unit.kind, UnitKind::Variables(_)));
            written.extends.iter().for_each(|name| this.extend(name));
            let mut section = Section::default();
            for index in 0..written.units.len() {
                this.db.unwind_if_revision_cancelled();
                this.unit(&written.units[index..], &mut section);
            }
            let unfinished = this.close_section(&mut section);
            this.module.add(unfinished);
        });
        let mut submodules = self.submodules.split_off(submodules);
        let mut seen = FxHashSet::default();
        submodules.retain(|module| seen.insert(Arc::as_ptr(module)));
        let module = std::mem::replace(&mut self.module, outer);
        Arc::new(self.finish(module, written, submodules))
    }

    /// Reads the first of `units`.
    fn unit(&mut self, units: &[ast::Unit], section: &mut Section) {
        let unit = &units[0];
        self.check_outside(section, unit);
        match &unit.kind {
            UnitKind::Variables(names) => {
                names.iter().for_each(|it| self.parameter(it, SymbolKind::Variable, 0))
            }
            UnitKind::Constants(declarations) => {
                declarations
                    .iter()
                    .for_each(|it| self.parameter(&it.name, SymbolKind::Constant, it.arity));
            }
            UnitKind::Recursive(declarations) => {
                let later = units.iter().filter_map(|unit| match &unit.kind {
                    UnitKind::Definition { definition, .. } => Some(definition),
                    _ => None,
                });
                self.declare_recursive(declarations, later, section);
            }
            UnitKind::Definition { local, definition } => {
                let entries = self.define(definition, Place::Module { is_local: *local }, section);
                self.module.add(entries);
            }
            UnitKind::Instance { local, instance } => {
                let place = Place::Module { is_local: *local };
                let entries = self.unnamed_instance(instance, place, section);
                self.module.add(entries.into_iter().map(|entry| (entry, place)));
            }
            UnitKind::Assumption(assumption) => self.assumption(assumption, unit.span),
            UnitKind::Theorem(theorem) => self.theorem(theorem, unit.span),
            UnitKind::Use(usables) => {
                let citations = self.citations(usables);
                self.module.units.push(Unit::Use(citations));
            }
            UnitKind::Hide(usables) => {
                let citations = self.hidden(usables);
                self.module.units.push(Unit::Hide(citations));
            }
            UnitKind::Module(written) => {
                let module = self.module(written);
                self.add_submodule(&module, &written.name);
                self.module.units.push(Unit::Module(module));
            }
            UnitKind::Error(names) => {
                for name in names {
                    section.forget(&name.text);
                    self.declare_faulty(name)
                        .into_iter()
                        .for_each(|entry| self.module.export(entry));
                }
            }
        }
    }

    /// Only definitions may come between a RECURSIVE declaration and the end of its section.
    fn check_outside(&mut self, section: &Section, unit: &ast::Unit) {
        let (what, span) = match &unit.kind {
            UnitKind::Variables(_) | UnitKind::Constants(_) => ("a declaration", unit.span),
            UnitKind::Assumption(assumption) => ("an assumption", assumption.keyword),
            UnitKind::Theorem(theorem) => ("a theorem", theorem.keyword),
            UnitKind::Use(usables) | UnitKind::Hide(usables) => ("USE or HIDE", usables.keyword),
            UnitKind::Module(module) => ("a module", module.name.span),
            _ => return,
        };
        if let Some(declared) = section.first_undefined().map(|span| self.site(span)) {
            let message =
                format!("{what} cannot come between a RECURSIVE declaration and its definition");
            self.error("recursive-section", span, message).see(&declared, "not yet defined");
        }
    }

    fn parameter(&mut self, name: &ast::Name, kind: SymbolKind, arity: usize) {
        let formal = Formal::new(arity, Demand::NONE);
        let declared = if kind == SymbolKind::Constant {
            DeclarationKind::Constant
        } else {
            DeclarationKind::Variable
        };
        // Only a constant can be put for a constant of a module that is not constant.
        let signature = if self.module.is_constant || arity > 0 {
            Signature::unknown(formal.unknown, arity)
        } else {
            Signature::declared(&Levels::of(kind.level()), 0)
        };
        let declaration = Arc::new(Declaration {
            arity,
            level: kind.level(),
            ..self.declaration(name, declared)
        });
        if !self.claim(&declaration) {
            return;
        }
        // Two files may each append a module of one name, and its symbols are then not the same.
        let owner = match &self.analysis.syntax.module {
            Some(host) if !self.open_appended.is_empty() => {
                format!("{}/{}", host.name.text, self.module.path)
            }
            _ => self.module.path.to_string(),
        };
        let symbol = Symbol::new(&name.text, &owner, kind, arity);
        let entry = Entry::new(
            declaration.clone(),
            Meaning::Primitive(Operator::symbol(&symbol, signature)),
        );
        self.scope.bind(&entry, name.span.end);
        self.module.export(entry);

        self.module
            .parameters
            .insert(symbol.clone(), ModuleParameter { declaration, symbol, formal });
    }

    fn finish(
        &mut self,
        open: OpenModule,
        written: &ast::Module,
        submodules: Vec<Arc<Module>>,
    ) -> Module {
        let declaration = self.declaration(&written.name, DeclarationKind::Module);
        let declaration = Arc::new(Declaration { extent: written.span, ..declaration });
        self.occurs(written.name.span, &declaration);
        let OpenModule {
            name,
            path,
            exported,
            locals,
            units,
            inherited,
            assumptions,
            is_constant,
            is_incomplete,
            ..
        } = open;
        let mut parameters: Vec<ModuleParameter> = open.parameters.into_values().collect();
        for ModuleParameter { symbol, formal, .. } in &mut parameters {
            formal.demand = self.demands.get(formal.unknown);
            if !is_constant {
                formal.demand.highest = symbol.level();
            }
        }
        let (variables, constants) =
            parameters.iter().map(|it| it.symbol.clone()).partition(Symbol::is_variable);
        let (site, span) = (declaration.site.clone(), written.span);
        let interface = Interface {
            path,
            declaration,
            exported,
            locals,
            parameters,
            submodules,
            namesakes: open.namesakes,
            enclosing_facts: open.enclosing_facts,
            is_constant,
            is_incomplete,
        };
        Module { name, site, span, units, inherited, constants, variables, assumptions, interface }
    }
}
