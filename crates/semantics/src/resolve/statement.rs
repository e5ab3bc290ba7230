//! Assumptions, theorems and ASSUME/PROVE.

use std::sync::Arc;

use tlaps_logic::{Level, Symbol, SymbolKind, Term};
use tlaps_syntax::Span;
use tlaps_syntax::ast::{self, NewKind};

use super::Resolver;
use super::entry::{Entry, Meaning, Node, Shape, joined};
use crate::levels::{Demand, Levels, Signature};
use crate::{
    Declaration, DeclarationKind, Fact, FactKind, Formula, Hypothesis, Statement, Theorem, Unit,
};

/// A statement that has been read. Its NEW symbols are no longer in scope.
pub struct Stated {
    pub statement: Statement,
    pub node: Node,
    pub news: Vec<Arc<Entry>>,
}

impl Resolver<'_> {
    pub(super) fn assumption(&mut self, written: &ast::Assumption, span: Span) {
        let mut node = self.labelled_if_named(&written.name, |this| this.expression(&written.body));
        if written.is_axiom {
            self.module.is_constant &= node.level() == Level::Constant;
        } else if node.level() > Level::Constant {
            let message = format!(
                "an assumption must be constant, but this is {}",
                crate::levels::describe(node.level())
            );
            node = self.fail("non-constant-assumption", written.body.span, message);
        }
        self.demands.impose(&node.levels, &Demand::at_most(Level::Action));
        let kind = if written.is_axiom { FactKind::Axiom } else { FactKind::Assumption };
        let fact = self.fact(kind, &written.name, written.keyword, &node);
        if let Some(name) = &written.name {
            let entry = self.fact_entry(name, &fact, node, span);
            self.claim(&entry.declaration);
            self.bind_fact(entry, span.end);
        }
        self.module.assume(&fact);
        self.module.units.push(Unit::Assumption(fact));
    }

    pub(super) fn theorem(&mut self, written: &ast::Theorem, span: Span) {
        let Stated { statement, node, news } =
            self.labelled_if_named(&written.name, |this| this.statement(&written.statement, None));
        let (level, extent) = (node.level(), written.keyword.to(written.statement.span()));
        self.module.is_constant &= level == Level::Constant;
        let fact = self.fact(FactKind::Theorem, &written.name, written.keyword, &node);
        // A repeated name goes on meaning the earlier fact until this one is proved.
        let entry = written.name.as_ref().map(|name| self.fact_entry(name, &fact, node, extent));
        let (first, repeated): (Vec<_>, Vec<_>) =
            entry.into_iter().partition(|it| self.claim(&it.declaration));
        first.into_iter().for_each(|entry| self.bind_fact(entry, extent.end));
        self.open_theorem = Some(fact.clone());
        let proof = self.proof(written.proof.as_ref(), &news, level == Level::Temporal);
        self.open_theorem = None;
        repeated.into_iter().for_each(|entry| self.bind_fact(entry, span.end));
        self.module.units.push(Unit::Theorem(Theorem { fact, statement, proof, span }));
    }

    fn labelled_if_named<T>(
        &mut self,
        name: &Option<ast::Name>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if name.is_some() { self.with_own_labels(work) } else { work(self) }
    }

    fn fact(
        &self,
        kind: FactKind,
        name: &Option<ast::Name>,
        keyword: Span,
        node: &Node,
    ) -> Arc<Fact> {
        let (name, module) =
            (name.as_ref().map(|name| name.text.as_str().into()), self.module.name.clone());
        Arc::new(Fact { kind, name, module, site: self.site(keyword), formula: node.term.clone() })
    }

    fn fact_entry(
        &self,
        name: &ast::Name,
        fact: &Arc<Fact>,
        statement: Node,
        extent: Span,
    ) -> Arc<Entry> {
        let kind = if fact.kind == FactKind::Theorem {
            DeclarationKind::Theorem
        } else {
            DeclarationKind::Assumption
        };
        let declaration =
            Declaration { extent, level: statement.level(), ..self.declaration(name, kind) };
        let (fact, assumed) = (fact.clone(), self.module.assumed.clone());
        Entry::new(Arc::new(declaration), Meaning::Fact { fact, statement, assumed })
    }

    fn bind_fact(&mut self, entry: Arc<Entry>, offset: u32) {
        self.scope.bind(&entry, offset);
        self.module.export(entry);
    }

    /// `at` is what `@` stands for in the goal.
    pub(super) fn statement(&mut self, written: &ast::Statement, at: Option<Node>) -> Stated {
        match written {
            ast::Statement::AssumeProve(sequent) => self.sequent(sequent, at, false),
            ast::Statement::Expression(expression) => {
                let node = self.goal(expression, at);
                let goal = Formula { term: node.term.clone(), span: expression.span };
                let statement = Statement { hypotheses: Vec::new(), whole: goal.clone(), goal };
                Stated { statement, node, news: Vec::new() }
            }
        }
    }

    fn goal(&mut self, goal: &ast::Expression, at: Option<Node>) -> Node {
        self.at = at;
        let node = self.expression(goal);
        self.at = None;
        node
    }

    fn sequent(&mut self, written: &ast::AssumeProve, at: Option<Node>, is_nested: bool) -> Stated {
        let (mut hypotheses, mut parts, mut news) = (Vec::new(), Vec::new(), Vec::new());
        let forbidden = self.labels.forbidden;
        let goal = self.scoped(written.span.end, |this| {
            for hypothesis in &written.hypotheses {
                let (hypothesis, part) = match hypothesis {
                    ast::Hypothesis::New(new) => this.new_symbol(new, &mut news),
                    ast::Hypothesis::Fact(fact) => {
                        let part = always_if(written.boxed, this.hypothesis(fact));
                        let formula = Formula { term: part.term.clone(), span: fact.span() };
                        (Hypothesis::Fact(formula), part)
                    }
                };
                if is_nested && !news.is_empty() {
                    this.labels.forbidden = Some("after a NEW in a nested ASSUME/PROVE");
                }
                hypotheses.push(hypothesis);
                parts.push(part);
            }
            always_if(written.boxed, this.goal(&written.goal, at))
        });
        self.labels.forbidden = forbidden;
        let term = as_formula(&hypotheses, goal.term.clone());
        let formula = Formula { term: goal.term.clone(), span: written.goal.span };
        parts.push(goal);
        let node = Node { term, levels: joined(&parts), shape: Shape::Sequent(parts.into()) };
        let node = self.within_depth(node, written.span);
        self.demands.impose(&node.levels, &Demand::at_most(Level::Action));
        let whole = Formula { term: node.term.clone(), span: written.span };
        Stated { statement: Statement { hypotheses, goal: formula, whole }, node, news }
    }

    fn hypothesis(&mut self, written: &ast::Statement) -> Node {
        match written {
            ast::Statement::Expression(expression) => self.expression(expression),
            ast::Statement::AssumeProve(sequent) => match &sequent.label {
                Some(label) => {
                    self.label(label, &[], |this| this.sequent(sequent, None, true).node)
                }
                None => self.sequent(sequent, None, true).node,
            },
        }
    }

    fn new_symbol(
        &mut self,
        written: &ast::NewSymbol,
        news: &mut Vec<Arc<Entry>>,
    ) -> (Hypothesis, Node) {
        let kind = match written.kind {
            NewKind::Constant => SymbolKind::Constant,
            NewKind::Variable => SymbolKind::Variable,
            NewKind::State => SymbolKind::State,
            NewKind::Action => SymbolKind::Action,
            NewKind::Temporal => SymbolKind::Temporal,
        };
        let domains = self.values("a domain", &written.domain);
        let domain = domains.first().map(|domain| domain.term.clone());
        let ast::Declaration { name, arity } = &written.declaration;
        let (symbol, own) = (Symbol::fresh(&name.text, kind, *arity), Levels::of(kind.level()));
        news.push(self.declare_symbol(
            name,
            DeclarationKind::New,
            &symbol,
            Signature::declared(&own, *arity),
        ));
        let part = Node { levels: Levels::join([&own, &joined(&domains)]), ..Node::group(domains) };
        (Hypothesis::New { symbol, domain, span: written.span }, part)
    }
}

/// `[]ASSUME A []PROVE B` is `ASSUME []A PROVE []B`.
fn always_if(is_boxed: bool, part: Node) -> Node {
    if !is_boxed {
        return part;
    }
    let levels = Levels::join([&part.levels, &Levels::of(Level::Temporal)]);
    Node { term: part.term.always(), levels, ..part }
}

/// Stops short once the formula is too deep, for the caller to refuse it.
fn as_formula(hypotheses: &[Hypothesis], goal: Term) -> Term {
    let both_facts = |a: &Hypothesis, b: &Hypothesis| {
        matches!((a, b), (Hypothesis::Fact(_), Hypothesis::Fact(_)))
    };
    hypotheses.chunk_by(both_facts).rev().fold(goal, |rest, run| match &run[0] {
        _ if rest.depth() > crate::MAX_DEPTH => rest,
        Hypothesis::New { symbol, domain, .. } => Term::for_new(symbol, domain.clone(), &rest),
        Hypothesis::Fact(_) => {
            let facts = run.iter().filter_map(|hypothesis| match hypothesis {
                Hypothesis::Fact(formula) => Some(formula.term.clone()),
                Hypothesis::New { .. } => None,
            });
            Term::all(facts).implies(rest)
        }
    })
}
