//! Walks the units of a module: assumptions, theorems, USE, HIDE and submodules.

use std::sync::Arc;

use tlaps_logic::Term;
use tlaps_semantics::{self as resolved, Analysis, Citations, Fact, FactKind, Module, Unit};
use tlaps_syntax::Span;

use crate::walk::Walk;
use crate::{Cited, Context, Known, Outline, Step, Task, Theorem};

impl Outline {
    /// Needs a thread with a large stack. It is empty if the file holds no module, which is one of
    /// the analysis's errors.
    pub fn of(analysis: &Analysis) -> Outline {
        let Some(module) = &analysis.module else { return Outline::default() };
        let errors = analysis.diagnostics.iter().filter(|it| it.is_error());
        let mut units = Units {
            walk: Walk::new(analysis.source.clone()),
            errors: errors.map(|error| error.site.span).collect(),
            theorems: Vec::new(),
        };
        units.module(module, Context::new(module.clone()));
        Outline { theorems: units.theorems, warnings: units.walk.warnings }
    }
}

struct Units {
    walk: Walk,
    errors: Vec<Span>,
    theorems: Vec<Theorem>,
}

impl Units {
    fn module(&mut self, module: &Module, mut context: Context) {
        let hidden = |fact: &Arc<Fact>| Arc::new(Known::of_module(fact, fact.formula.clone()));
        for fact in &module.inherited {
            context.add(hidden(fact), false);
        }
        for unit in &module.units {
            match unit {
                Unit::Assumption(fact) => context.add(hidden(fact), false),
                Unit::Theorem(theorem) => {
                    self.theorem(theorem, &context);
                    context.add(hidden(&theorem.fact), false);
                }
                Unit::Use(citations) => self.use_facts(module, citations, &mut context),
                Unit::Hide(citations) => self.walk.hide(citations, &mut context),
                Unit::Module(inner) => self.module(inner, context.clone()),
            }
        }
    }

    fn theorem(&mut self, theorem: &resolved::Theorem, context: &Context) {
        let statement = &theorem.statement;
        let start = Task { context: context.clone(), goal: statement.goal.term.clone() };
        let statement_span = theorem.fact.site.span.to(statement.whole.span);
        let mut root = Step::new("".into(), statement_span, theorem.span, start);
        self.walk.uses.clear();
        self.walk.assume_all(&statement.hypotheses, None, &mut root.context);
        self.walk.proof(&mut root, theorem.proof.as_ref());
        self.finish(theorem.fact.clone(), root);
    }

    /// An expression that needs a proof becomes a theorem, so that those after it rest on it.
    fn use_facts(&mut self, module: &Module, citations: &Citations, context: &mut Context) {
        let mut leaf = crate::citations::without_facts(citations);
        let (mut earlier, mut pragmas) = (crate::citations::for_sides(context, &leaf), Vec::new());
        for citation in &citations.facts {
            let start = Task { context: earlier.clone(), goal: Term::boolean(true) };
            let mut root = Step::new("".into(), citation.span, citation.span, start);
            self.walk.uses.clear();
            let mut cited = self.walk.citation(&mut root, citation, &earlier);
            if let (Cited::Expression(known), [_]) = (&mut cited, root.obligations.as_slice()) {
                root.goal = known.formula.clone();
                let fact = Arc::new(Fact {
                    kind: FactKind::Theorem,
                    name: None,
                    module: module.name.clone(),
                    site: self.walk.site(citation.span),
                    formula: root.goal.clone(),
                });
                *known = Arc::new(Known::of_module(&fact, root.goal.clone()));
                self.finish(fact, root);
            }
            earlier.cite(&cited, &mut pragmas);
            leaf.facts.push((cited, citation.span));
        }
        *context = context.citing(&leaf);
    }

    fn finish(&mut self, fact: Arc<Fact>, mut root: Step) {
        let lies_within = |error: &Span| root.span.touches(error.start);
        if self.errors.iter().any(lies_within) {
            self.walk.mismatch(&mut root, "its text has errors");
        } else if !self.errors.is_empty() && is_not_understood(&fact.formula) {
            self.walk.mismatch(&mut root, "it uses a definition that has errors");
        }
        let uses = self.walk.uses.drain(..).map(|(_, fact)| fact).collect();
        self.theorems.push(Theorem { fact, root, uses });
    }
}

/// The resolver puts a symbol named `?` for each expression that has errors.
fn is_not_understood(formula: &Term) -> bool {
    formula.symbols().iter().any(|symbol| &**symbol.name() == "?")
}
