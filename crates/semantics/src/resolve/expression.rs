//! Expressions that bind no names, with the abbreviations of Specifying Systems, 16.1, written out.

use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use tlaps_logic::{Level, Op, Term};
use tlaps_syntax::Span;
use tlaps_syntax::ast::{self, ExpressionKind, Junction, PathStep, SubscriptForm};

use super::entry::{Defined, Meaning, Node, Shape, joined, terms};
use super::{Resolver, count_of};
use crate::levels::{Demand, Levels};

impl Resolver<'_> {
    pub(super) fn expression(&mut self, expression: &ast::Expression) -> Node {
        use ExpressionKind::*;
        let span = expression.span;
        let node = match &expression.kind {
            Reference(reference) => self.reference(reference, span),
            Operation { operator, operands } => self.named(operator, operands),
            Parentheses(inner) => self.expression(inner),
            Number(value) => Node::constant(Term::int(value.clone())),
            Decimal { digits, scale } => decimal(digits.clone().into(), *scale),
            String(text) => Node::constant(Term::string(text)),
            At => self.at(span),
            Product(factors) => self.constructor(Op::Product, "a factor of a product", factors),
            Set(elements) => self.constructor(Op::SetOf, "an element of a set", elements),
            Tuple(components) => self.constructor(Op::Tuple, "a component of a tuple", components),
            FunctionSet { domain, range } => {
                self.constructor(Op::FunctionSet, "a set", [&**domain, range])
            }
            Bullets { junction, items } => self.bullets(*junction, items),
            Application { function, arguments } => self.application(function, arguments),
            Record(fields) => self.record(Op::Record, fields),
            RecordSet(fields) => self.record(Op::RecordSet, fields),
            Field { record, field } => self.field(record, field),
            Except { base, updates } => self.except(base, updates),
            Subscripted { form, action, subscript } => self.subscripted(*form, action, subscript),
            If { condition, then, otherwise } => self.conditional([condition, then, otherwise]),
            Case { arms, other } => self.case(arms, other.as_deref()),
            Quantified { quantifier, binders, body } => self.quantified(*quantifier, binders, body),
            Choose { pattern, domain, body } => {
                self.such_that(Op::Choose, pattern, domain.as_deref(), body)
            }
            SetFilter { pattern, domain, predicate } => {
                self.such_that(Op::Filter, pattern, Some(domain), predicate)
            }
            SetMap { element, bounds } => self.image(bounds, element),
            Function { bounds, body } => self.function(bounds, body),
            Let { items, body } => self.let_in(items, body),
            Label { name, parameters, body } => {
                self.label(name, parameters, |this| this.expression(body))
            }
            Lambda { .. } => {
                self.fail("operator-argument", span, "expected an expression, but this is a LAMBDA")
            }
        };
        self.within_depth(node, span)
    }

    fn at(&mut self, span: Span) -> Node {
        if let Some(node) = &self.at {
            return node.clone();
        }
        self.error("misplaced-at", span, "`@` stands for nothing here").help(
            "use it in the new value of an EXCEPT, or in a step that follows one like `a = b`",
        );
        Node::faulty()
    }

    fn constructor<'e>(
        &mut self,
        op: Op,
        what: &str,
        parts: impl IntoIterator<Item = &'e ast::Expression>,
    ) -> Node {
        let parts = self.values(what, parts);
        Node::over(Term::op(op, terms(&parts)), parts)
    }

    fn bullets(&mut self, junction: Junction, items: &[ast::Expression]) -> Node {
        let nodes: Vec<Node> = items.iter().map(|item| self.expression(item)).collect();
        let (op, name, term) = match junction {
            Junction::And => (Op::And, r"/\", Term::all(terms(&nodes))),
            Junction::Or => (Op::Or, r"\/", Term::any(terms(&nodes))),
        };
        let is_legal = self.check_actions(op, name, &nodes, &items.iter().collect::<Vec<_>>());
        if is_legal { Node::over(term, nodes) } else { Node::faulty() }
    }

    fn conditional(&mut self, parts: [&ast::Expression; 3]) -> Node {
        let parts: Vec<Node> = parts.iter().map(|part| self.expression(part)).collect();
        Node::over(Term::op(Op::If, terms(&parts)), parts)
    }

    fn case(&mut self, arms: &[ast::CaseArm], other: Option<&ast::Expression>) -> Node {
        let (mut arguments, mut parts) = (Vec::new(), Vec::new());
        for arm in arms {
            let pair = vec![self.expression(&arm.guard), self.expression(&arm.value)];
            arguments.extend(terms(&pair));
            parts.push(Node::group(pair));
        }
        if let Some(other) = other {
            let value = self.expression(other);
            arguments.push(value.term.clone());
            parts.push(Node::group(vec![Node::group(Vec::new()), value]));
        }
        Node::over(Term::op(Op::Case, arguments), parts)
    }

    /// `a, b` between square brackets is `<<a, b>>`.
    fn index(&mut self, indices: &[ast::Expression]) -> Node {
        let what = "the argument of a function";
        match indices {
            [index] => self.value(what, index),
            _ => self.constructor(Op::Tuple, what, indices),
        }
    }

    fn application(&mut self, function: &ast::Expression, arguments: &[ast::Expression]) -> Node {
        self.check_function_arity(function, arguments.len());
        let parts = vec![self.value("a function", function), self.index(arguments)];
        Node::over(Term::op(Op::Apply, terms(&parts)), parts)
    }

    fn check_function_arity(&mut self, function: &ast::Expression, count: usize) {
        if count > 1
            && let ExpressionKind::Reference(reference) = &function.kind
            && reference.selectors.is_empty()
            && let Some(entry) = self.scope.get(&reference.head.text).cloned()
            && let Meaning::Defined(Defined { function_arities: Some(arities), .. }) =
                &entry.meaning
            && !arities.contains(&count)
        {
            let (name, expected) = (&reference.head.text, count_of(arities[0], "argument"));
            let message = format!("function `{name}` takes {expected}, but is given {count}");
            self.error("function-arity", function.span, message)
                .see(&entry.declaration.site, "defined here");
        }
    }

    fn field(&mut self, record: &ast::Expression, field: &ast::Name) -> Node {
        let parts = vec![self.value("a record", record), Node::constant(Term::string(&field.text))];
        Node::over(Term::op(Op::Apply, terms(&parts)), parts)
    }

    fn record(&mut self, op: Op, fields: &[(ast::Name, ast::Expression)]) -> Node {
        let (mut seen, mut pairs, mut parts) = (FxHashMap::default(), Vec::new(), Vec::new());
        for (name, value) in fields {
            let value =
                if op == Op::Record { self.expression(value) } else { self.value("a set", value) };
            match seen.insert(&name.text, name.span) {
                None => pairs.push((name.text.as_str().into(), value.term.clone())),
                Some(first) => {
                    let (first, message) =
                        (self.site(first), format!("field `{}` is given twice", name.text));
                    self.error("duplicate-field", name.span, message)
                        .see(&first, "first given here");
                }
            }
            parts.push(value);
        }
        Node::over(Term::record(op, pairs), parts)
    }

    /// Updates apply from left to right, and `@` reads what the earlier ones have made.
    fn except(&mut self, base: &ast::Expression, updates: &[ast::Update]) -> Node {
        let mut parts = vec![self.value("a function", base)];
        let (mut term, mut levels) = (parts[0].term.clone(), parts[0].levels.clone());
        for update in updates {
            let keys: Vec<Node> = update.path.iter().map(|step| self.key(step)).collect();
            levels = Levels::join([&levels, &joined(&keys)]);
            let mut containers = Vec::new();
            for key in &keys {
                containers.push(term.clone());
                term = term.at(key.term.clone());
            }
            let value = self.new_value(&update.value, Node::leaf(term, levels.clone()));
            let nested = containers.into_iter().zip(terms(&keys)).rev();
            term = nested
                .fold(value.term.clone(), |new, (old, key)| Term::op(Op::Except, [old, key, new]));
            levels = Levels::join([&levels, &value.levels]);
            parts.push(value);
            if term.depth() > crate::MAX_DEPTH {
                break;
            }
        }
        Node { term, levels, shape: Shape::Operands(parts.into()) }
    }

    fn key(&mut self, step: &PathStep) -> Node {
        match step {
            PathStep::Field(field) => Node::constant(Term::string(&field.text)),
            PathStep::Index(indices) => self.index(indices),
        }
    }

    fn new_value(&mut self, value: &ast::Expression, old: Node) -> Node {
        let outer = (self.at.replace(old), std::mem::replace(&mut self.is_in_except, true));
        let value = self.value("the new value in an EXCEPT", value);
        (self.at, self.is_in_except) = outer;
        value
    }

    fn subscripted(
        &mut self,
        form: SubscriptForm,
        action: &ast::Expression,
        subscript: &ast::Expression,
    ) -> Node {
        let action = self.limited(action, &Demand::modal(Level::Action), "what has a subscript");
        let subscript = self.limited(subscript, &Demand::modal(Level::State), "a subscript");
        let arguments = [action.term.clone(), subscript.term.clone()];
        let (op, level, parts) = match form {
            SubscriptForm::Square => (Op::StepOrStutter, Level::Action, [action, subscript]),
            SubscriptForm::Angle => (Op::StepAndChange, Level::Action, [action, subscript]),
            SubscriptForm::WeakFairness => (Op::WeakFair, Level::Temporal, [subscript, action]),
            SubscriptForm::StrongFairness => (Op::StrongFair, Level::Temporal, [subscript, action]),
        };
        let shape = Shape::Operands(Arc::new(parts));
        Node { term: Term::op(op, arguments), levels: Levels::of(level), shape }
    }
}

fn decimal(digits: BigInt, scale: u32) -> Node {
    Node::constant(Term::op(
        Op::Divide,
        [Term::int(digits), Term::int(BigInt::from(10).pow(scale))],
    ))
}
