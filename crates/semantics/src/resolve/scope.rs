//! The names in scope, and the rules for adding one.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tlaps_logic::{Level, Name, Symbol};
use tlaps_syntax::{Span, ast};

use super::entry::{Entry, Meaning, Operator};
use super::{Resolver, builtins};
use crate::levels::{Signature, Unknown};
use crate::{Declaration, DeclarationKind, Module};

/// One map for all nested scopes, with a log by which to leave them.
#[derive(Default)]
pub struct Scope {
    names: FxHashMap<Name, Arc<Entry>>,
    /// For each binding in force, its place in `visible` and what it hides.
    log: Vec<(usize, Option<Arc<Entry>>)>,
    visible: Vec<Visible>,
}

/// A name, and the text in which it is in scope.
pub struct Visible {
    declaration: Arc<Declaration>,
    instance_of: Option<Arc<Module>>,
    pub span: Span,
}

/// Instances of instances can hold exponentially many names.
const MOST_LISTED: usize = 20_000;

impl Scope {
    pub fn get(&self, name: &str) -> Option<&Arc<Entry>> {
        self.names.get(name)
    }

    pub fn entries(&self) -> impl Iterator<Item = &Arc<Entry>> {
        self.names.values()
    }

    /// Binds the entry's name from `offset` on.
    pub fn bind(&mut self, entry: &Arc<Entry>, offset: u32) {
        let hidden = self.names.insert(entry.declaration.name.clone(), entry.clone());
        self.log.push((self.visible.len(), hidden));
        self.visible.push(Visible::new(entry, Span::new(offset, u32::MAX)));
    }

    /// Gives a name that is bound a better meaning.
    pub fn rebind(&mut self, entry: &Arc<Entry>) {
        self.names.insert(entry.declaration.name.clone(), entry.clone());
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// Lets the names bound since `mark` start at `offset`, as in `{x : x \in S}`.
    pub fn backdate(&mut self, mark: usize, offset: u32) {
        self.log[mark..].iter().for_each(|(index, _)| self.visible[*index].span.start = offset);
    }

    /// Undoes at `offset` the bindings made since `mark`.
    pub fn leave(&mut self, mark: usize, offset: u32) {
        for (index, hidden) in self.log.drain(mark..).rev() {
            let visible = &mut self.visible[index];
            visible.span.end = offset;
            match hidden {
                Some(hidden) => self.names.insert(visible.declaration.name.clone(), hidden),
                None => self.names.remove(&visible.declaration.name),
            };
        }
    }

    pub fn into_visible(self) -> Vec<Visible> {
        self.visible
    }
}

impl Visible {
    fn new(entry: &Entry, span: Span) -> Visible {
        let instance_of = match &entry.original().meaning {
            Meaning::Instance(instance) => Some(instance.module.clone()),
            _ => None,
        };
        Visible { declaration: entry.declaration.clone(), instance_of, span }
    }

    /// Adds the name, and the names that can follow it after `!`.
    pub fn list(&self, names: &mut Vec<(String, Arc<Declaration>)>) {
        self.list_after("", names);
    }

    fn list_after(&self, prefix: &str, names: &mut Vec<(String, Arc<Declaration>)>) {
        let name = format!("{prefix}{}", self.declaration.name);
        let prefix = format!("{name}!");
        names.push((name, self.declaration.clone()));
        if let Some(module) = self.instance_of.as_ref().filter(|_| names.len() < MOST_LISTED) {
            for entry in module.interface.instantiable() {
                Visible::new(entry, self.span).list_after(&prefix, names);
            }
        }
    }
}

/// SANY only warns when a name is declared again in the same way.
fn may_repeat(old: &Declaration, new: &Declaration) -> bool {
    use DeclarationKind::*;
    old.arity == new.arity
        && match (old.kind, new.kind) {
            (Constant, Constant) | (Variable, Variable) => true,
            (New, New) => old.level == new.level,
            (Assumption | Theorem, Assumption | Theorem) | (Step, Step) => true,
            _ => false,
        }
}

impl Resolver<'_> {
    /// Runs `work` in a scope of its own, which ends at `offset`.
    pub(super) fn scoped<T>(&mut self, offset: u32, work: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, bound) = (self.scope.mark(), self.labels.bound.len());
        let result = work(self);
        self.scope.leave(mark, offset);
        self.labels.bound.truncate(bound);
        result
    }

    /// The declaration of a constant that takes no arguments, to be adjusted.
    pub(super) fn declaration(&self, name: &ast::Name, kind: DeclarationKind) -> Declaration {
        Declaration {
            name: name.text.as_str().into(),
            kind,
            site: self.site(name.span),
            extent: name.span,
            arity: 0,
            level: Level::Constant,
        }
    }

    /// Notes where a name is declared, and reports it if it is taken. Says whether it was free.
    pub(super) fn claim(&mut self, declaration: &Arc<Declaration>) -> bool {
        let (name, span) = (&declaration.name, declaration.site.span);
        self.occurs(span, declaration);
        if builtins::find(name).is_some() {
            let message = format!("`{name}` is built in, and cannot be redefined");
            self.error("built-in-redefined", span, message);
            return false;
        }
        let old = match self.scope.get(name) {
            Some(old) if !matches!(old.meaning, Meaning::Faulty) => old.declaration.clone(),
            _ => return true,
        };
        if self.is_superseded(&old) {
            return true;
        }
        let found = if may_repeat(&old, declaration) {
            self.warning("repeated-name", span, format!("`{name}` is declared a second time"))
        } else {
            let error = self.error("duplicate-name", span, format!("`{name}` is already in use"));
            error.help("choose another name: in TLA+ no name may hide another")
        };
        found.see(&old.site, format!("the earlier `{name}`"));
        false
    }

    /// Declares a name from `offset` on. It hides any earlier meaning, since its uses mean it.
    pub(super) fn declare(
        &mut self,
        declaration: Declaration,
        meaning: Meaning,
        offset: u32,
    ) -> Arc<Entry> {
        let entry = Entry::new(Arc::new(declaration), meaning);
        self.claim(&entry.declaration);
        self.scope.bind(&entry, offset);
        entry
    }

    pub(super) fn declare_symbol(
        &mut self,
        name: &ast::Name,
        kind: DeclarationKind,
        symbol: &Symbol,
        signature: Signature,
    ) -> Arc<Entry> {
        let (arity, level) = (symbol.arity(), signature.result.level);
        let declaration = Declaration { arity, level, ..self.declaration(name, kind) };
        let meaning = Meaning::Primitive(Operator::symbol(symbol, signature));
        self.declare(declaration, meaning, name.span.end)
    }

    /// Declares a name that a quantifier or the like binds.
    pub(super) fn declare_bound(
        &mut self,
        name: &ast::Name,
        symbol: &Symbol,
        unknown: Unknown,
    ) -> Arc<Entry> {
        self.labels.bound.push((symbol.clone(), unknown));
        self.declare_symbol(name, DeclarationKind::Bound, symbol, Signature::unknown(unknown, 0))
    }

    /// Lets a name that text with an error seems to declare be used without further errors.
    pub(super) fn declare_faulty(&mut self, name: &ast::Name) -> Option<Arc<Entry>> {
        if self.scope.get(&name.text).is_some() {
            return None;
        }
        let declaration = self.declaration(name, DeclarationKind::Definition);
        let entry = Entry::new(Arc::new(declaration), Meaning::Faulty);
        self.scope.bind(&entry, name.span.end);
        Some(entry)
    }
}
