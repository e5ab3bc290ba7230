//! Quantifiers, CHOOSE, and the constructors of sets and functions.
//!
//! The logic binds one variable at a time, so several variables and tuples of them are written out
//! as Specifying Systems, 16.1.1 to 16.1.7, defines them.

use std::sync::Arc;

use tlaps_logic::{Level, Op, Parameter, Symbol, SymbolKind, Term};
use tlaps_syntax::ast::{self, Pattern, Quantifier};

use super::Resolver;
use super::entry::{BoundNames, Entry, Node, Shape, joined};
use crate::Binder;
use crate::levels::{Demand, Demands, Formal, Levels, Unknown};

/// The names that one construct binds.
#[derive(Default)]
pub struct Bindings {
    pub binders: Vec<Binder>,
    /// One for each `\in` that was written.
    pub domains: Vec<Node>,
    pub entries: Vec<Arc<Entry>>,
    unknowns: Vec<Unknown>,
}

impl Bindings {
    fn symbols(&self) -> Vec<Symbol> {
        self.binders.iter().flat_map(|binder| binder.symbols.clone()).collect()
    }

    /// `body` with each bound tuple or name replaced by `element`, which is given its position.
    fn projected(&self, body: &Term, element: impl Fn(usize) -> Term) -> Term {
        let lambda = body.abstracted(&self.symbols());
        let binders = self.binders.iter().enumerate();
        let images: Vec<Term> =
            binders.flat_map(|(at, binder)| components(binder, element(at))).collect();
        let is_in_place =
            images.iter().rev().zip(0..).all(|(image, index)| *image == Term::bound(index));
        if is_in_place { lambda.body().clone() } else { lambda.call(&images) }
    }

    fn sets(&self) -> Vec<Term> {
        self.binders.iter().filter_map(|binder| binder.domain.clone()).collect()
    }

    /// `\A <<x, y>> \in S : P` is `\A x, y : <<x, y>> \in S => P`, and likewise for `\E` with `/\`.
    pub fn quantify(&self, op: Op, body: &Term) -> Term {
        let body = body.abstracted(&self.symbols()).body().clone();
        self.binders.iter().rev().fold(body, |body, binder| {
            let Some(domain) = binder.domain.clone().filter(|_| binder.is_tuple) else {
                return Term::binder(op, binder.symbols[0].name(), binder.domain.clone(), body);
            };
            let tuple: Vec<Term> =
                (0..binder.symbols.len() as u32).rev().map(Term::bound).collect();
            let member = Term::op(Op::Tuple, tuple).member_of(domain);
            let body = if op == Op::Forall { member.implies(body) } else { member.and(body) };
            binder
                .symbols
                .iter()
                .rev()
                .fold(body, |body, it| Term::binder(op, it.name(), None, body))
        })
    }

    pub fn node(&self, term: Term, body: Node, demands: &mut Demands) -> Node {
        let formals: Arc<[Formal]> =
            self.unknowns.iter().map(|it| demands.formal(*it, 0)).collect();
        let levels = Levels::join([&joined(&self.domains), &body.levels.without(&formals)]);
        let names = BoundNames { symbols: self.symbols().into(), formals };
        let (domains, body) = (self.domains.as_slice().into(), Arc::new(body));
        Node { term, levels, shape: Shape::Binder { domains, names, body } }
    }
}

/// What to call the one variable that stands for the binder.
fn name_of(binder: &Binder) -> &str {
    if binder.is_tuple { "t" } else { binder.symbols[0].name() }
}

fn projections(tuple: &Term, length: usize) -> Vec<Term> {
    (1..=length).map(|at| tuple.clone().at(Term::int(at))).collect()
}

/// The condition that `element`, which is in the binder's domain, is a tuple of the right length.
/// None if the domain says so already.
fn tuple_condition(binder: &Binder, element: &Term) -> Option<Term> {
    let length = binder.symbols.len();
    let factors = binder.domain.as_ref().and_then(|domain| domain.args_of(Op::Product));
    (binder.is_tuple && factors.is_none_or(|factors| factors.len() != length))
        .then(|| element.clone().equals(Term::op(Op::Tuple, projections(element, length))))
}

/// The values of the binder's symbols. The book takes them from `CHOOSE <<x, y>> : e = <<x, y>>`,
/// which is `e` if that is a pair, and otherwise the one value that every hopeless CHOOSE has.
fn components(binder: &Binder, element: Term) -> Vec<Term> {
    if !binder.is_tuple {
        return vec![element];
    }
    let tuple = match tuple_condition(binder, &element) {
        Some(is_tuple) => {
            let hopeless = Term::binder(Op::Choose, "t", None, Term::boolean(false));
            Term::op(Op::If, [is_tuple, element, hopeless])
        }
        None => element,
    };
    projections(&tuple, binder.symbols.len())
}

impl Resolver<'_> {
    /// Declares the names in the current scope, after resolving all their domains outside it.
    pub(super) fn bindings(&mut self, binders: &ast::Binders, kind: SymbolKind) -> Bindings {
        match binders {
            ast::Binders::Bounded(bounds) => self.bounded(bounds),
            ast::Binders::Unbounded(names) => {
                let mut bindings = Bindings::default();
                for name in names {
                    self.bind_names(&mut bindings, std::slice::from_ref(name), kind);
                }
                bindings
            }
        }
    }

    fn bounded(&mut self, bounds: &[ast::Bound]) -> Bindings {
        let domains = self.values("a domain", bounds.iter().map(|bound| &bound.domain));
        self.bind_bounds(bounds, domains)
    }

    fn bind_bounds(&mut self, bounds: &[ast::Bound], domains: Vec<Node>) -> Bindings {
        let mut bindings = Bindings::default();
        for (bound, domain) in bounds.iter().zip(&domains) {
            for pattern in &bound.patterns {
                self.bind_pattern(&mut bindings, pattern, Some(domain));
            }
        }
        Bindings { domains, ..bindings }
    }

    fn bind_pattern(&mut self, bindings: &mut Bindings, pattern: &Pattern, domain: Option<&Node>) {
        let binder = self.bind_names(bindings, pattern.names(), SymbolKind::Constant);
        binder.is_tuple = matches!(pattern, Pattern::Tuple(_));
        binder.domain = domain.map(|domain| domain.term.clone());
    }

    fn bind_names<'b>(
        &mut self,
        bindings: &'b mut Bindings,
        names: &[ast::Name],
        kind: SymbolKind,
    ) -> &'b mut Binder {
        let symbols: Vec<Symbol> =
            names.iter().map(|name| Symbol::fresh(&name.text, kind, 0)).collect();
        for (name, symbol) in names.iter().zip(&symbols) {
            let unknown = *bindings.unknowns.push_mut(Unknown::fresh());
            bindings.entries.push(self.declare_bound(name, symbol, unknown));
        }
        bindings.binders.push_mut(Binder { symbols, is_tuple: false, domain: None })
    }

    pub(super) fn quantified(
        &mut self,
        quantifier: Quantifier,
        binders: &ast::Binders,
        body: &ast::Expression,
    ) -> Node {
        let (op, kind) = match quantifier {
            Quantifier::Forall => (Op::Forall, SymbolKind::Constant),
            Quantifier::Exists => (Op::Exists, SymbolKind::Constant),
            Quantifier::TemporalForall => (Op::TemporalForall, SymbolKind::Variable),
            Quantifier::TemporalExists => (Op::TemporalExists, SymbolKind::Variable),
        };
        let (bindings, body) = self
            .scoped(body.span.end, |this| (this.bindings(binders, kind), this.expression(body)));
        if body.level() == Level::Temporal && !self.check_domains(binders, &bindings, Level::State)
        {
            return Node::faulty();
        }
        let node = bindings.node(bindings.quantify(op, &body.term), body, &mut self.demands);
        if kind == SymbolKind::Constant {
            return node;
        }
        self.demands.impose(&node.levels, &Demand::modal(Level::Temporal));
        Node { levels: Levels::of(Level::Temporal), ..node }
    }

    /// Whether the domains around a temporal formula are low enough. Reports the first that is not.
    pub(super) fn check_domains(
        &mut self,
        binders: &ast::Binders,
        bindings: &Bindings,
        highest: Level,
    ) -> bool {
        let ast::Binders::Bounded(bounds) = binders else { return true };
        bounds.iter().zip(&bindings.domains).all(|(bound, domain)| {
            let known = Node::leaf(domain.term.clone(), Levels::of(domain.level()));
            let subject = "a domain for a temporal formula";
            self.require(&known, &Demand::at_most(highest), subject, bound.domain.span)
        })
    }

    /// CHOOSE or `{x \in S : P}`. For a tuple, the book's `\E x, y : t = <<x, y>> /\ P` can hold only
    /// of `t[1]` and `t[2]`, so those are put in.
    pub(super) fn such_that(
        &mut self,
        op: Op,
        pattern: &Pattern,
        domain: Option<&ast::Expression>,
        body: &ast::Expression,
    ) -> Node {
        let mut bindings = Bindings::default();
        let domains = self.values("a domain", domain);
        let body = self.scoped(body.span.end, |this| {
            this.bind_pattern(&mut bindings, pattern, domains.first());
            this.value("a condition on a value", body)
        });
        bindings.domains = domains;
        let (binder, element) = (&bindings.binders[0], Term::bound(0));
        let lambda = body.term.abstracted(&binder.symbols);
        let condition = if binder.is_tuple {
            let holds = lambda.call(&projections(&element, binder.symbols.len()));
            Term::all(tuple_condition(binder, &element).into_iter().chain([holds]))
        } else {
            lambda.body().clone()
        };
        let term = Term::binder(op, name_of(binder), binder.domain.clone(), condition);
        bindings.node(term, body, &mut self.demands)
    }

    pub(super) fn image(&mut self, bounds: &[ast::Bound], element: &ast::Expression) -> Node {
        let (bindings, element) = self.scoped(element.span.end, |this| {
            let mark = this.scope.mark();
            let bindings = this.bounded(bounds);
            this.scope.backdate(mark, element.span.start);
            (bindings, this.value("an element of a set", element))
        });
        let last = bindings.binders.len() - 1;
        let body = bindings.projected(&element.term, |at| Term::bound((last - at) as u32));
        let parameters = bindings.binders.iter().map(|binder| Parameter::value(name_of(binder)));
        let mut arguments = bindings.sets();
        arguments.push(Term::lambda(parameters.collect(), body));
        bindings.node(Term::op(Op::Image, arguments), element, &mut self.demands)
    }

    pub(super) fn function(&mut self, bounds: &[ast::Bound], body: &ast::Expression) -> Node {
        let domains = self.values("a domain", bounds.iter().map(|bound| &bound.domain));
        self.function_over(bounds, domains, body, Level::Action)
    }

    /// A function of several arguments is one of a tuple, whose domain is the product.
    pub(super) fn function_over(
        &mut self,
        bounds: &[ast::Bound],
        domains: Vec<Node>,
        body: &ast::Expression,
        highest: Level,
    ) -> Node {
        let (bindings, body) = self.scoped(body.span.end, |this| {
            let bindings = this.bind_bounds(bounds, domains);
            (bindings, this.limited(body, &Demand::at_most(highest), "the value of a function"))
        });
        let term = if let [binder] = bindings.binders.as_slice() {
            let value = bindings.projected(&body.term, |_| Term::bound(0));
            Term::binder(Op::Function, name_of(binder), binder.domain.clone(), value)
        } else {
            let value = bindings.projected(&body.term, |at| Term::bound(0).at(Term::int(at + 1)));
            Term::binder(Op::Function, "t", Some(Term::op(Op::Product, bindings.sets())), value)
        };
        bindings.node(term, body, &mut self.demands)
    }
}
