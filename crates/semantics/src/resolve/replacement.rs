//! A user's file that has the name of a module which a bundled module imports.
//!
//! SANY and TLC read that file wherever the name is imported. A bundled module cannot, since its
//! theorems are true of the bundled definitions only. So the file's names are brought in beside
//! the bundled ones and win over them, and a bundled name that the file would change is reported.

use rustc_hash::FxHashMap;
use tlaps_syntax::ast;

use super::Resolver;
use crate::database::{analysis, syntax};
use crate::imports::imports;
use crate::{Analysis, DeclarationKind, Module, Occurrence, Origin, Site};

/// For each bundled name that means something else to SANY, the user's definition that causes it.
type Changed = FxHashMap<(Origin, u32), Site>;

impl Resolver<'_> {
    /// Extends the user's versions of the modules that `module` extends, if that is bundled.
    pub(super) fn extend_replacements(&mut self, module: &Module, written: &ast::Name) {
        if module.site.source.is_bundled() {
            self.extend_replacements_below(module.site.source.origin(), written);
        }
    }

    fn extend_replacements_below(&mut self, bundled: &Origin, written: &ast::Name) {
        let parsed = syntax(self.db, self.db.file(bundled.clone())).clone();
        for extended in parsed.module.iter().flat_map(|module| &module.extends) {
            let found = imports(self.db, self.file).iter().find(|(it, _)| *it == extended.text);
            let is_replaced =
                found.is_some_and(|(_, file)| !file.contents(self.db).source.is_bundled());
            if is_replaced {
                let name = ast::Name { text: extended.text.clone(), span: written.span };
                match self.imported_module(&name) {
                    Some(replacement) => self.merge(&replacement, &name),
                    None => self.module.is_incomplete = true,
                }
            } else if let Some(inner) = tlaps_library::find(&extended.text) {
                self.extend_replacements_below(&Origin::Bundled(inner.name), written);
            }
        }
    }

    /// Reports the first use of each bundled name whose meaning a user's file would change.
    pub(super) fn report_changed_names(&mut self) {
        let mut changed = Changed::default();
        for bundled in self.analysis.dependencies() {
            if bundled.source.is_bundled() && !self.source.is_bundled() {
                let replacement = self.replacement_of(bundled);
                note_changes(bundled, replacement.as_deref(), &mut changed);
            }
        }
        let uses = self.analysis.occurrences.iter();
        let uses = uses.filter_map(|it| Some((it.clone(), changed.remove(&key(it))?)));
        for (Occurrence { span, declaration }, cause) in uses.collect::<Vec<_>>() {
            let (name, other) = (&declaration.name, cause.text());
            let message = format!(
                "`{name}` is about the bundled `{other}`, which {} defines differently",
                cause.source.origin()
            );
            // A theorem is still true, of operators that the user can no longer name.
            let found = match declaration.kind {
                DeclarationKind::Theorem => self.warning("replaced-module", span, message),
                _ => self.error("replaced-module", span, message),
            };
            let home = declaration.site.source.origin().module_name().unwrap_or_default();
            found
                .see(&cause, "the other definition")
                .help(format!("remove or rename that file, or put your own {home}.tla beside it"));
        }
    }

    /// What this file would get for the name of a bundled module, unless it is that module.
    fn replacement_of(&self, bundled: &Analysis) -> Option<std::sync::Arc<Analysis>> {
        let name = bundled.source.origin().module_name()?;
        let (_, file) = imports(self.db, self.file).iter().find(|(it, _)| it == name)?;
        let is_cyclic = || crate::imports::refusal(self.db, self.file, *file).is_some();
        (!file.contents(self.db).source.is_bundled() && !is_cyclic())
            .then(|| analysis(self.db, *file).clone())
    }
}

fn key(occurrence: &Occurrence) -> (Origin, u32) {
    let site = &occurrence.declaration.site;
    (site.source.origin().clone(), site.span.start)
}

/// Adds the names of `bundled` that `replacement` defines differently, and those that use one.
fn note_changes(bundled: &Analysis, replacement: Option<&Analysis>, changed: &mut Changed) {
    if replacement.is_none() && changed.is_empty() {
        return;
    }
    let Some(module) = &bundled.module else { return };
    let own = bundled.occurrences.iter().filter(|it| {
        it.declaration.site.source.origin() == bundled.source.origin()
            && it.declaration.site.span == it.span
            && matches!(it.declaration.kind, DeclarationKind::Definition | DeclarationKind::Theorem)
    });
    for declared in own {
        let (name, extent) = (&declared.declaration.name, declared.declaration.extent);
        let redefined = replacement.and_then(|it| it.module.as_ref()).and_then(|other| {
            let site = &other.interface.top_level(name)?.declaration.site;
            let is_operator = declared.declaration.kind == DeclarationKind::Definition;
            (is_operator && other.lookup(name) != Some(module.lookup(name)?)).then(|| site.clone())
        });
        let mut parts = bundled.occurrences.iter().filter(|it| extent.touches(it.span.start));
        if let Some(cause) =
            redefined.or_else(|| parts.find_map(|it| changed.get(&key(it)).cloned()))
        {
            changed.insert(key(declared), cause);
        }
    }
}
