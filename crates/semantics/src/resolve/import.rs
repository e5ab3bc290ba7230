//! Finding the modules that EXTENDS and INSTANCE name, and merging their names into scope.

use std::mem::{replace, take};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tlaps_syntax::ast;

use super::Resolver;
use super::entry::{Entry, Meaning};
use super::label::Labels;
use super::path;
use crate::database::{File, analysis};
use crate::imports::{self, Refusal};
use crate::{Declaration, DeclarationKind, MAX_IMPORTS, Module, Origin};

/// Kinds that SANY lets two extended modules both declare, with a warning, are in one class.
fn class(kind: DeclarationKind) -> DeclarationKind {
    match kind {
        DeclarationKind::Variable => DeclarationKind::Constant,
        DeclarationKind::Assumption => DeclarationKind::Theorem,
        DeclarationKind::Pragma => DeclarationKind::Definition,
        _ => kind,
    }
}

impl Resolver<'_> {
    pub(super) fn bundled_twin(&self) -> Option<Arc<Module>> {
        let name =
            tlaps_library::find(&self.syntax.name.text).filter(|_| !self.source.is_bundled())?.name;
        analysis(self.db, self.db.file(Origin::Bundled(name))).module.clone()
    }

    /// A submodule in scope, or the module of another file. Reports it if there is none.
    pub(super) fn find_module(&mut self, name: &ast::Name) -> Option<Arc<Module>> {
        let submodule = self.submodules.iter().rfind(|module| *module.name == name.text);
        let module = submodule.cloned().or_else(|| self.imported_module(name))?;
        self.occurs(name.span, &module.interface.declaration);
        Some(module)
    }

    pub(super) fn imported_module(&mut self, name: &ast::Name) -> Option<Arc<Module>> {
        if let Some(known) = self.imported.get(&name.text) {
            return known.clone();
        }
        let module = self.load(name);
        self.imported.insert(name.text.clone(), module.clone());
        module
    }

    /// tlapm lets the module that it is given have any name. Two modules still cannot share one,
    /// since a declared symbol is known by its name and its module's.
    pub(super) fn check_file_name(&mut self) {
        let (source, name) = (self.source.clone(), &self.syntax.name);
        let Some(expected) = source.origin().module_name().filter(|it| *it != name.text) else {
            return;
        };
        let message = format!("module `{}` is in a file named `{expected}`", name.text);
        let help = format!("call the module `{expected}`, or the file `{}.tla`", name.text);
        let mut imported = self.analysis.dependencies().into_iter().flat_map(|it| &it.module);
        if self.db.search_path().is_for_tlapm() && imported.all(|it| *it.name != name.text) {
            self.warning("module-name-mismatch", name.span, message).help(help);
        } else {
            self.error("module-name-mismatch", name.span, message).help(help);
        }
    }

    /// A declared symbol is known by its name and its module's, as if a name had only one file.
    pub(super) fn check_namesake_files(&mut self) {
        let mut first = FxHashMap::<&str, &Module>::default();
        let modules = self.analysis.dependencies().into_iter().flat_map(|it| it.module.as_deref());
        let clash = modules.filter(|it| !it.site.source.is_bundled()).find_map(|module| {
            let other = *first.entry(&module.name).or_insert(module);
            let declares = |it: &Module| !it.interface.parameters.is_empty();
            (declares(module)
                && declares(other)
                && module.site.source.text() != other.site.source.text())
            .then(|| (module.name.clone(), other.site.clone(), module.site.clone()))
        });
        if let Some((name, one, other)) = clash {
            let message = format!("this imports two different files of module `{name}`");
            self.warning("two-files", self.syntax.name.span, message)
                .see(&one, "one")
                .see(&other, "the other")
                .help("a constant or variable that both declare is taken to be the same one");
        }
    }

    fn load(&mut self, name: &ast::Name) -> Option<Arc<Module>> {
        let Some((_, file)) =
            imports::imports(self.db, self.file).iter().find(|(it, _)| *it == name.text)
        else {
            return self.appended(name);
        };
        if let Some(refusal) = imports::refusal(self.db, self.file, *file) {
            self.report_refusal(name, refusal);
            return None;
        }
        let imported = analysis(self.db, *file);
        if let Some(first) = imported.diagnostics.iter().find(|found| found.is_error()) {
            let message = format!("module `{}` has errors", name.text);
            self.error("faulty-import", name.span, message).see(&first.site, &first.message);
        } else if let Some(other) = imported.module.as_ref().filter(|it| *it.name != name.text) {
            let message = format!("the file of module `{}` holds another module", name.text);
            self.error("module-name-mismatch", name.span, message).see(&other.site, "this one");
        }
        if imported.is_too_large {
            // Otherwise each module of a long chain would spend a whole budget before it gave up.
            self.budget.exhaust();
            self.analysis.is_too_large = true;
        }
        self.analysis.imports.push(imported.clone());
        imported.module.clone()
    }

    /// A module that follows the main one in this file, as tools that pack a model write them. It
    /// is read as if it had a file of its own.
    fn appended(&mut self, name: &ast::Name) -> Option<Arc<Module>> {
        let Some((module, diagnostics)) = imports::find_appended(self.db, self.file, &name.text)
        else {
            self.report_missing_module(name);
            return None;
        };
        if self.open_appended.contains(&name.text) {
            self.error(
                "import-cycle",
                name.span,
                format!("module `{}` imports itself in a cycle", name.text),
            );
            return None;
        }
        diagnostics.iter().for_each(|found| _ = self.report(found.clone()));
        self.open_appended.push(name.text.clone());
        let outer = (take(&mut self.module), take(&mut self.submodules), take(&mut self.scope));
        let place = (
            replace(&mut self.labels, Labels::outside_definitions()),
            self.at.take(),
            take(&mut self.is_in_except),
        );
        let theorem = self.open_theorem.take();
        let resolved = self.module(module);
        self.analysis.visible.extend(take(&mut self.scope).into_visible());
        (self.module, self.submodules, self.scope) = outer;
        (self.labels, self.at, self.is_in_except) = place;
        self.open_theorem = theorem;
        self.open_appended.pop();
        Some(resolved)
    }

    /// Whether `declaration` is in a bundled module that the user has a version of. Theirs is the
    /// one that they wrote against, and it may well lack the name. So may the TLAPS that they use.
    pub(super) fn is_superseded(&self, declaration: &Declaration) -> bool {
        let Origin::Bundled(name) = declaration.site.source.origin() else { return false };
        let mut origins = self.analysis.dependencies().into_iter().map(|it| it.source.origin());
        tlaps_library::is_for_old_proofs(name, &declaration.name)
            || origins.any(|it| !matches!(it, Origin::Bundled(_)) && it.module_name() == Some(name))
    }

    fn report_refusal(&mut self, name: &ast::Name, refusal: Refusal) {
        match refusal {
            Refusal::TooManyFiles => {
                let message =
                    format!("module `{}` imports more than {MAX_IMPORTS} files", name.text);
                self.error("too-many-imports", name.span, message);
            }
            Refusal::Cycle(files) => {
                let name_of = |file: &File| file.contents(self.db).source.origin().module_name();
                let names: Vec<&str> =
                    [&self.file].into_iter().chain(&files).filter_map(name_of).collect();
                let message =
                    format!("modules import each other in a cycle: {}", names.join(" -> "));
                self.error("import-cycle", name.span, message);
            }
        }
    }

    pub(super) fn extend(&mut self, name: &ast::Name) {
        let Some(module) = self.find_module(name) else {
            self.module.is_incomplete = true;
            return;
        };
        self.extend_replacements(&module, name);
        self.merge(&module, name);
    }

    /// Brings in all that `module` exports. `name` is where it is asked for.
    pub(super) fn merge(&mut self, module: &Arc<Module>, name: &ast::Name) {
        for entry in module.interface.exported() {
            match self.module.exported.get(&entry.declaration.name).cloned() {
                Some(old) if !self.settle_clash(&old, entry, name, false) => {}
                _ => {
                    self.scope.bind(entry, name.span.end);
                    self.module.export(entry.clone());
                }
            }
        }
        for parameter in &module.interface.parameters {
            self.demands.add(parameter.formal.unknown, &parameter.formal.demand);
        }
        for submodule in &module.interface.submodules {
            self.add_submodule(submodule, name);
        }
        self.module.inherit(module);
    }

    /// Binds a name of an unnamed instance, unless it is bound. Gives the entry that is in force.
    pub(super) fn import_by_instance(
        &mut self,
        entry: Arc<Entry>,
        written: &ast::Instance,
    ) -> Arc<Entry> {
        match self.scope.get(&entry.declaration.name).cloned() {
            Some(old) if !self.settle_clash(&old, &entry, &written.module, true) => old,
            _ => {
                self.scope.bind(&entry, written.span.end);
                entry
            }
        }
    }

    /// Reports two meanings for one name, unless they agree. Says whether the new one is to win.
    fn settle_clash(
        &mut self,
        old: &Arc<Entry>,
        new: &Arc<Entry>,
        module: &ast::Name,
        arity_matters: bool,
    ) -> bool {
        let is_faulty = |entry: &Entry| matches!(entry.original().meaning, Meaning::Faulty);
        if is_faulty(old) || is_faulty(new) || self.agree(old, new) {
            return is_faulty(old);
        }
        let [kept, lost] = [old, new].map(|entry| {
            let mut frames = Vec::new();
            let entry = path::unwrap_imports(entry.clone(), &mut frames);
            self.definition_behind(&entry, &frames, module.span)
        });
        self.module.namesakes.extend(kept.iter().chain(&lost).cloned());
        if kept.zip(lost).is_some_and(|(kept, lost)| kept.value() == lost.value()) {
            return false;
        }
        let (first, second) = (&old.declaration, &new.declaration);
        if self.is_superseded(first) || self.is_superseded(second) {
            return self.is_superseded(first);
        }
        let message = format!("module `{}` brings in a second `{}`", module.text, first.name);
        let is_tolerated = class(first.kind) == class(second.kind)
            && (first.arity == second.arity || !arity_matters);
        let found = if is_tolerated {
            self.warning("ambiguous-import", module.span, message).help("the first one is used")
        } else {
            self.error("conflicting-import", module.span, message)
        };
        found.see(&first.site, "the first").see(&second.site, "the second");
        false
    }

    /// One definition that is reached by two routes is still one.
    fn agree(&mut self, old: &Arc<Entry>, new: &Arc<Entry>) -> bool {
        if std::ptr::eq(unchanged(old), unchanged(new)) {
            return true;
        }
        let [old, new] = [old, new].map(|entry| path::term_of(entry, Vec::new(), &mut self.budget));
        old.is_some() && old == new
    }

    pub(super) fn add_submodule(&mut self, submodule: &Arc<Module>, written: &ast::Name) {
        let imported = self.imported.get(&*submodule.name).and_then(Option::as_ref);
        match self.submodules.iter().find(|it| it.name == submodule.name).or(imported).cloned() {
            Some(old) if Arc::ptr_eq(&old, submodule) => {}
            Some(old) => {
                let message = format!("there are two modules named `{}`", old.name);
                self.error("duplicate-module", written.span, message)
                    .see(&old.site, "the other one");
            }
            None => {}
        }
        self.submodules.push(submodule.clone());
    }
}

/// The entry behind the unnamed instances that substitute nothing.
fn unchanged(entry: &Entry) -> &Entry {
    match &entry.meaning {
        Meaning::Imported { instance, entry } if instance.changes_nothing => unchanged(entry),
        _ => entry,
    }
}
