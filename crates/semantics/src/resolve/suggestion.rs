//! Errors about names that are not known, with a guess at what was meant.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;
use tlaps_syntax::ast::{self, UnitKind};

use super::Resolver;
use super::entry::Entry;
use crate::{DeclarationKind, Module, Site};

/// A guess takes time in proportion to the module, so only the first errors get one.
const MOST_GUESSES: usize = 100;

/// The candidate that `name` is most likely a slip for.
fn nearest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<String> {
    let (lower, most) = (name.to_lowercase(), (name.len() / 3).min(3));
    let candidates =
        candidates.into_iter().filter(|it| it.len().abs_diff(name.len()) <= most && it.len() < 100);
    let ranked = candidates.map(|it| (strsim::osa_distance(&lower, &it.to_lowercase()), it));
    let (_, best) = ranked.filter(|(distance, _)| *distance <= most).min()?;
    Some(format!("did you mean `{best}`?"))
}

fn names<'e>(entries: impl Iterator<Item = &'e Arc<Entry>>) -> impl Iterator<Item = &'e str> {
    entries.map(|entry| &*entry.declaration.name)
}

fn introduced_by(unit: &ast::Unit) -> Vec<&ast::Name> {
    match &unit.kind {
        UnitKind::Definition { definition, .. } => vec![&definition.name],
        UnitKind::Variables(names) => names.iter().collect(),
        UnitKind::Constants(declarations) => declarations.iter().map(|it| &it.name).collect(),
        UnitKind::Assumption(ast::Assumption { name, .. })
        | UnitKind::Theorem(ast::Theorem { name, .. }) => name.iter().collect(),
        _ => Vec::new(),
    }
}

/// The bundled module that exports `name`.
fn bundled_home(name: &str) -> Option<&'static str> {
    static HOMES: LazyLock<FxHashMap<String, &str>> = LazyLock::new(|| {
        let mut homes = FxHashMap::default();
        for module in tlaps_library::MODULES {
            let units =
                tlaps_syntax::parse(module.text).module.map(|it| it.units).unwrap_or_default();
            let exported = units
                .iter()
                .filter(|unit| !matches!(unit.kind, UnitKind::Definition { local: true, .. }));
            for name in exported.flat_map(introduced_by) {
                homes.entry(name.text.clone()).or_insert(module.name);
            }
        }
        homes
    });
    HOMES.get(name).copied()
}

impl Resolver<'_> {
    pub(super) fn report_unknown(&mut self, name: &ast::Name) {
        let is_step = name.text.starts_with('<')
            && name.text[1..].starts_with(|it: char| it.is_ascii_digit());
        if is_step {
            self.error("unknown-step", name.span, format!("there is no step `{}` in scope", name.text))
                .help("a step can be cited in its own proof, and by the later steps of the proof that it is in");
        } else if !self.module.is_incomplete {
            let (help, place) = if self.analysis.diagnostics.len() < MOST_GUESSES {
                self.guess(name)
            } else {
                (None, None)
            };
            let shown = if name.text == "-." { "-" } else { &name.text };
            let error = self.error("unknown-name", name.span, format!("`{shown}` is not defined"));
            error.help = help;
            if let Some(place) = place {
                error.see(&place, "it is introduced here");
            }
        }
    }

    fn guess(&self, name: &ast::Name) -> (Option<String>, Option<Site>) {
        let text = name.text.as_str();
        for unit in self.syntax.units.iter().filter(|unit| unit.span.end >= name.span.end) {
            let Some(later) = introduced_by(unit).into_iter().find(|it| it.text == text) else {
                continue;
            };
            let is_recursive = unit.span.start <= name.span.start
                && matches!(unit.kind, UnitKind::Definition { .. });
            let help = if is_recursive {
                "to use it in its own definition, declare it RECURSIVE first"
            } else {
                "a name must be introduced before it is used"
            };
            return (Some(help.into()), Some(self.site(later.span)));
        }
        if let Some(home) = bundled_home(text) {
            return (Some(format!("add `{home}` to EXTENDS")), None);
        }
        let mut imported =
            self.imported.values().flatten().chain(&self.submodules).collect::<Vec<_>>();
        imported.sort_by_key(|module| &module.name);
        if let Some((help, site)) = imported.into_iter().find_map(|module| hidden_in(module, text))
        {
            return (Some(help), Some(site));
        }
        let entries =
            self.scope.entries().filter(|entry| entry.declaration.kind != DeclarationKind::Step);
        (nearest(text, names(entries).chain(["TRUE", "FALSE", "BOOLEAN", "STRING"])), None)
    }

    pub(super) fn report_unknown_member(&mut self, module: &Module, name: &ast::Name) {
        let interface = &module.interface;
        if interface.is_incomplete {
            return;
        }
        let help = if interface.parameter(&name.text).is_some() {
            Some("constants and variables are substituted for: write the substitute itself".into())
        } else {
            let hidden = hidden_in(module, &name.text).map(|(help, _)| help);
            hidden.or_else(|| nearest(&name.text, names(interface.instantiable())))
        };
        let message = format!("module `{}` does not define `{}`", module.name, name.text);
        self.error("unknown-name", name.span, message).help = help;
    }

    pub(super) fn report_unknown_parameter(&mut self, module: &Module, name: &ast::Name) {
        if module.interface.is_incomplete {
            return;
        }
        let message =
            format!("`{}` is not a constant or variable of module `{}`", name.text, module.name);
        let error = self.error("unknown-substitution", name.span, message);
        error.help =
            nearest(&name.text, module.interface.parameters.iter().map(|it| &**it.symbol.name()));
        if let Some(entry) = module.interface.top_level(&name.text) {
            error.see(&entry.declaration.site, "it is defined here");
        }
    }

    pub(super) fn report_missing_module(&mut self, name: &ast::Name) {
        let bundled = tlaps_library::MODULES.iter().map(|module| module.name);
        let help = nearest(&name.text, bundled.chain(self.submodules.iter().map(|it| &*it.name)));
        let advice = || {
            format!(
                "put `{}.tla` beside this file, or name its folder or archive with -I",
                name.text
            )
        };
        self.error("unknown-module", name.span, format!("cannot find module `{}`", name.text))
            .help(help.unwrap_or_else(advice));
    }
}

fn hidden_in(module: &Module, name: &str) -> Option<(String, Site)> {
    let site = module.interface.locals.get(name)?.declaration.site.clone();
    Some((format!("it is LOCAL to module `{}`", module.name), site))
}
