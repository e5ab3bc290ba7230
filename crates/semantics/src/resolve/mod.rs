//! One pass over a file's syntax that resolves names, checks arities and levels, and builds terms.
//!
//! Every bound name is a fresh symbol while its scope is read, and is abstracted at the end of it.
//! So each term that the pass holds is closed, and can be put anywhere without capture.

mod application;
mod binder;
mod budget;
mod builtins;
mod citation;
mod definition;
mod entry;
mod expression;
mod import;
mod instance;
mod label;
mod module;
mod path;
mod proof;
mod recursion;
mod reference;
mod replacement;
mod scope;
mod selector;
mod statement;
mod substitution;
mod suggestion;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tlaps_syntax::{Span, ast};

pub(crate) use self::definition::is_foreign_local;
pub(crate) use self::module::Interface;
pub(crate) use self::path::{citation, lookup};
pub(crate) use self::scope::Visible;
use self::{budget::Budget, entry::Node, label::Labels, module::OpenModule, scope::Scope};
use crate::database::{Db, File, syntax};
use crate::levels::Demands;
use crate::{Analysis, Declaration, Diagnostic, Fact, Module, Site, Source};

struct Resolver<'a> {
    db: &'a dyn Db,
    file: File,
    source: Arc<Source>,
    syntax: &'a ast::Module,
    analysis: &'a mut Analysis,
    /// The modules of other files, by name; none where the import failed.
    imported: FxHashMap<String, Option<Arc<Module>>>,
    /// The bundled module that has the name of this file's.
    twin: Option<Arc<Module>>,
    /// The modules after the main one that are being read.
    open_appended: Vec<String>,
    module: OpenModule,
    submodules: Vec<Arc<Module>>,
    scope: Scope,
    demands: Demands,
    budget: Budget,
    labels: Labels,
    /// What `@` stands for.
    at: Option<Node>,
    is_in_except: bool,
    /// The theorem whose proof is being read.
    open_theorem: Option<Arc<Fact>>,
    step_count: u32,
}

/// The file as far as it is understood without resolving any name.
pub(crate) fn unresolved(db: &dyn Db, file: File) -> Analysis {
    let (source, syntax) = (file.contents(db).source.clone(), syntax(db, file).clone());
    let diagnostics = syntax.diagnostics.iter().cloned();
    Analysis {
        diagnostics: diagnostics.map(|found| Diagnostic::from_syntax(&source, found)).collect(),
        source,
        syntax,
        module: None,
        imports: Vec::new(),
        occurrences: Vec::new(),
        visible: Vec::new(),
        is_too_large: false,
    }
}

pub(crate) fn resolve_file(db: &dyn Db, file: File) -> Analysis {
    let mut analysis = unresolved(db, file);
    if let Some(module) = &syntax(db, file).module {
        Resolver::new(db, file, module, &mut analysis).run();
    }
    analysis.diagnostics.sort_by_key(|found| found.site.span.start);
    analysis.occurrences.sort_by_key(|occurrence| occurrence.span.start);
    analysis
}

impl<'a> Resolver<'a> {
    fn new(
        db: &'a dyn Db,
        file: File,
        syntax: &'a ast::Module,
        analysis: &'a mut Analysis,
    ) -> Self {
        Resolver {
            db,
            file,
            source: analysis.source.clone(),
            syntax,
            budget: Budget::for_text(analysis.source.text()),
            analysis,
            imported: FxHashMap::default(),
            twin: None,
            open_appended: Vec::new(),
            module: OpenModule::default(),
            submodules: Vec::new(),
            scope: Scope::default(),
            demands: Demands::default(),
            labels: Labels::outside_definitions(),
            at: None,
            is_in_except: false,
            open_theorem: None,
            step_count: 0,
        }
    }

    fn run(mut self) {
        self.twin = self.bundled_twin();
        self.analysis.module = Some(self.module(self.syntax));
        self.check_file_name();
        self.check_namesake_files();
        self.report_changed_names();
        self.analysis.visible.extend(self.scope.into_visible());
    }

    fn site(&self, span: Span) -> Site {
        Site { source: self.source.clone(), span }
    }

    fn error(
        &mut self,
        code: &'static str,
        span: Span,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.report(tlaps_syntax::Diagnostic::error(code, span, message))
    }

    fn warning(&mut self, code: &'static str, span: Span, message: String) -> &mut Diagnostic {
        self.report(tlaps_syntax::Diagnostic::warning(code, span, message))
    }

    fn report(&mut self, found: tlaps_syntax::Diagnostic) -> &mut Diagnostic {
        self.analysis.diagnostics.push_mut(Diagnostic::from_syntax(&self.source, found))
    }

    /// Reports an error, and gives what stands for the faulty expression.
    fn fail(&mut self, code: &'static str, span: Span, message: impl Into<String>) -> Node {
        self.error(code, span, message);
        Node::faulty()
    }

    fn occurs(&mut self, span: Span, declaration: &Arc<Declaration>) {
        self.analysis
            .occurrences
            .push(crate::Occurrence { span, declaration: declaration.clone() });
    }
}

/// `1 argument`, `no arguments` and so on.
fn count_of(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

fn without_parentheses(mut expression: &ast::Expression) -> &ast::Expression {
    while let ast::ExpressionKind::Parentheses(inner) = &expression.kind {
        expression = inner;
    }
    expression
}
