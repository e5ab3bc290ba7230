//! All that is known about one file: its module, its errors and what its names refer to.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tlaps_logic::{Level, Name};
use tlaps_syntax::{Parsed, Span};

use crate::resolve::Visible;
use crate::{Diagnostic, Module, Site, Source};

pub struct Analysis {
    pub source: Arc<Source>,
    pub syntax: Arc<Parsed>,
    /// Absent only if there is an error.
    pub module: Option<Arc<Module>>,
    /// This file's errors and warnings, in the order of the text. Importing a module that has
    /// errors is an error too.
    pub diagnostics: Vec<Diagnostic>,
    /// The files that it extends or instantiates directly.
    pub imports: Vec<Arc<Analysis>>,
    /// Every name in the text that was resolved, declarations included, in the order of the text.
    pub occurrences: Vec<Occurrence>,
    pub(crate) visible: Vec<Visible>,
    /// Whether it, or a file that it imports, went past [`crate::MAX_EXPANSION`].
    pub(crate) is_too_large: bool,
}

#[derive(Clone, Debug)]
pub struct Occurrence {
    pub span: Span,
    pub declaration: Arc<Declaration>,
}

/// What introduces a name. Two occurrences mean the same when their declarations' sites are equal.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Name,
    pub kind: DeclarationKind,
    /// The name itself.
    pub site: Site,
    /// The whole definition or statement, without any proof.
    pub extent: Span,
    pub arity: usize,
    /// With constant arguments, and before any instantiation.
    pub level: Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DeclarationKind {
    Module,
    Constant,
    Variable,
    /// An operator or function, at any depth.
    Definition,
    Pragma,
    Instance,
    Assumption,
    Theorem,
    Step,
    /// A NEW symbol.
    New,
    /// A parameter of a definition or LAMBDA.
    Parameter,
    /// Bound by a quantifier or the like, or by TAKE or PICK.
    Bound,
    Label,
}

impl DeclarationKind {
    /// Whether the name alone can be cited after BY or USE.
    pub fn is_citable(self) -> bool {
        matches!(self, Self::Pragma | Self::Assumption | Self::Theorem | Self::Step)
    }
}

impl Analysis {
    /// Whether it has no errors, and neither has anything that it imports.
    pub fn is_legal(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The files that it imports directly or not, each once, and each after those that it imports.
    pub fn dependencies(&self) -> Vec<&Arc<Analysis>> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        self.collect_dependencies(&mut found, &mut seen);
        found
    }

    fn collect_dependencies<'a>(
        &'a self,
        found: &mut Vec<&'a Arc<Analysis>>,
        seen: &mut FxHashSet<*const Analysis>,
    ) {
        for import in &self.imports {
            if seen.insert(Arc::as_ptr(import)) {
                import.collect_dependencies(found, seen);
                found.push(import);
            }
        }
    }

    /// The errors of its dependencies, and then its own errors and warnings.
    pub fn all_diagnostics(&self) -> Vec<&Diagnostic> {
        let imported = self.dependencies().into_iter().flat_map(|import| &import.diagnostics);
        imported.filter(|found| found.is_error()).chain(&self.diagnostics).collect()
    }

    /// The name that a cursor at `offset` touches.
    pub fn occurrence_at(&self, offset: u32) -> Option<&Occurrence> {
        let after = self.occurrences.partition_point(|it| it.span.start <= offset);
        self.occurrences[..after].last().filter(|it| it.span.touches(offset))
    }

    /// The names in scope at `offset`, as they would be written there: `Inv`, `<1>2`, `I!Safe`.
    pub fn names_at(&self, offset: u32) -> Vec<(String, Arc<Declaration>)> {
        let mut names = Vec::new();
        for visible in self.visible.iter().filter(|it| it.span.touches(offset)) {
            visible.list(&mut names);
        }
        names
    }
}
