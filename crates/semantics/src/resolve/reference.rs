//! Names with their arguments and selectors: through instances, and into subexpressions.

use std::sync::Arc;

use tlaps_logic::Symbol;
use tlaps_syntax::Span;
use tlaps_syntax::ast::{self, SelectorKind};

use super::entry::{Entry, Meaning, Node, Operator, Shape, free_symbols};
use super::path::{self, Frame};
use super::{Resolver, builtins, count_of, label};
use crate::{Declaration, DeclarationKind, Fact};

/// A compound name that has been followed to its end.
pub struct Path<'e> {
    pub frames: Vec<Frame>,
    pub calls: Vec<Call<'e>>,
    pub end: End,
    /// The NEW symbols of the sequents that it goes into.
    news: Vec<Symbol>,
}

pub enum End {
    Entry(Arc<Entry>),
    Part(Node),
}

/// One part of a name that takes arguments, with those that it is given.
pub struct Call<'e> {
    declaration: Option<Arc<Declaration>>,
    expected: usize,
    pub arguments: &'e [ast::Expression],
    span: Span,
}

impl<'e> Path<'e> {
    fn enter(&mut self, entry: Arc<Entry>, name: &ast::Name, arguments: &'e [ast::Expression]) {
        let entry = path::unwrap_imports(entry, &mut self.frames);
        let (declaration, expected) = (Some(entry.declaration.clone()), entry.declaration.arity);
        self.calls.push(Call { declaration, expected, arguments, span: name.span });
        self.end = End::Entry(entry);
    }

    /// Moves from a name to what it names. Says whether there is anything to go into.
    fn open(&mut self) -> Option<Node> {
        let entry = match &self.end {
            End::Part(node) => return Some(node.clone()),
            End::Entry(entry) => entry,
        };
        match &entry.meaning {
            Meaning::Fact { statement, .. } | Meaning::Step { statement, .. } => {
                Some(statement.clone())
            }
            Meaning::Defined(defined) => {
                if !defined.recursion.is_empty() {
                    self.frames.push(Frame::Recursion(defined.recursion.clone()));
                }
                let formals = defined.operator.formals().to_vec();
                self.frames.push(Frame::Parameters(defined.parameters.clone(), formals));
                Some(defined.body.clone())
            }
            _ => None,
        }
    }

    fn bind(&mut self, symbols: &Arc<[Symbol]>, body: &Node, call: Call<'e>) {
        self.frames.push(Frame::Bound(symbols.clone()));
        self.calls.push(call);
        self.end = End::Part(body.clone());
    }
}

impl Resolver<'_> {
    /// Finds a name in scope, or reports it. A faulty declaration has been reported already.
    pub(super) fn look_up(&mut self, name: &ast::Name) -> Option<Arc<Entry>> {
        let Some(entry) = self.scope.get(&name.text).cloned() else {
            self.report_unknown(name);
            return None;
        };
        self.found(entry, name)
    }

    fn found(&mut self, entry: Arc<Entry>, name: &ast::Name) -> Option<Arc<Entry>> {
        self.occurs(name.span, &entry.declaration);
        (!matches!(entry.original().meaning, Meaning::Faulty)).then_some(entry)
    }

    pub(super) fn reference(&mut self, reference: &ast::Reference, span: Span) -> Node {
        if reference.selectors.is_empty() {
            return self.named(&reference.head, &reference.arguments);
        }
        match self.follow(reference) {
            Some(path) => self.applied(&path, false, span),
            None => self.unapplied(&reference.arguments),
        }
    }

    /// A simple name or an operator symbol, with its arguments.
    pub(super) fn named(&mut self, name: &ast::Name, arguments: &[ast::Expression]) -> Node {
        if let Some(operator) = builtins::find(&name.text) {
            let call = Call {
                declaration: None,
                expected: operator.formals().len(),
                arguments,
                span: name.span,
            };
            return self.call(&name.text, operator, &[call]);
        }
        let Some(entry) = self.look_up(name) else { return self.unapplied(arguments) };
        let path = start(entry, name, arguments);
        self.applied(&path, false, name.span)
    }

    /// Checks what it can of the arguments of an operator that is not known.
    pub(super) fn unapplied(&mut self, arguments: &[ast::Expression]) -> Node {
        for argument in arguments {
            match &argument.kind {
                ast::ExpressionKind::Lambda { parameters, .. } => {
                    drop(self.operand(argument, parameters.len()))
                }
                ast::ExpressionKind::Reference(it) if it.arguments.is_empty() => {
                    if builtins::find(&it.head.text).is_none() {
                        self.look_up(&it.head);
                    }
                }
                _ => drop(self.expression(argument)),
            }
        }
        Node::faulty()
    }

    /// The expression that a path stands for. Only a cited fact may be an ASSUME/PROVE.
    pub(super) fn applied(&mut self, path: &Path, is_cited: bool, span: Span) -> Node {
        match self.operator_at(path, is_cited, Vec::new(), span) {
            Some(operator) => self.call_along(path, &operator, span),
            None => Node::faulty(),
        }
    }

    pub(super) fn call_along(&mut self, path: &Path, operator: &Operator, span: Span) -> Node {
        let source = self.source.clone();
        let name = match &path.end {
            End::Entry(entry) => &entry.declaration.name,
            End::Part(_) => &source.text()[span.range()],
        };
        let node = self.call(name, operator, &path.calls);
        match &path.end {
            // Its operands are not the arguments, and cannot be selected from here.
            End::Part(_) => Node { shape: Shape::Leaf, ..node },
            End::Entry(_) => node,
        }
    }

    fn call(&mut self, name: &str, operator: &Operator, calls: &[Call]) -> Node {
        if let Some(call) = calls.iter().find(|call| call.expected != call.arguments.len()) {
            self.report_arity(name, call);
            return self.unapplied(call.arguments);
        }
        self.apply(
            name,
            operator,
            &calls.iter().flat_map(|call| call.arguments).collect::<Vec<_>>(),
        )
    }

    pub(super) fn report_arity(&mut self, name: &str, call: &Call) {
        let name = call.declaration.as_ref().map_or(name, |declaration| &declaration.name);
        let (expected, given) = (count_of(call.expected, "argument"), call.arguments.len());
        let given = if given == 0 { "none".to_owned() } else { given.to_string() };
        let error = self.error(
            "wrong-arity",
            call.span,
            format!("`{name}` takes {expected}, but is given {given}"),
        );
        if let Some(declaration) = &call.declaration {
            error.see(&declaration.site, "declared here");
        }
    }

    /// A name that is passed as an operator, and so is given no arguments.
    pub(super) fn bare_operator(&mut self, reference: &ast::Reference) -> Option<Operator> {
        let span = reference.head.span;
        if let Some(operator) = builtins::find(&reference.head.text) {
            return Some(operator.clone())
                .filter(|_| reference.arguments.is_empty())
                .or_else(|| Some(Operator::of(&self.reference(reference, span))));
        }
        let path = self.follow(reference)?;
        let operator = self.operator_at(&path, false, Vec::new(), span)?;
        if path.calls.iter().all(|call| call.arguments.is_empty()) {
            return Some(operator);
        }
        Some(self.call_along(&path, &operator, span))
            .filter(|node| !node.is_faulty())
            .map(|it| Operator::of(&it))
    }

    /// The operator at the end of the path, which takes the arguments of all its calls.
    pub(super) fn operator_at(
        &mut self,
        path: &Path,
        is_cited: bool,
        assumed: Vec<Arc<Fact>>,
        span: Span,
    ) -> Option<Operator> {
        let operator = match &path.end {
            End::Part(node) => self.selected(node, path, is_cited, span)?,
            End::Entry(entry) => match &entry.meaning {
                Meaning::Fact { statement, .. } | Meaning::Step { statement, .. } => {
                    self.selected(statement, path, is_cited, span)?
                }
                _ => {
                    entry.operator().cloned().or_else(|| self.report_bare_instance(entry, span))?
                }
            },
        };
        let closed = path::close(&path.frames, operator, assumed, &mut self.budget);
        if closed.is_none() {
            self.over_budget(span);
        }
        closed
    }

    fn report_bare_instance(&mut self, entry: &Entry, span: Span) -> Option<Operator> {
        let name = &entry.declaration.name;
        self.error(
            "not-an-expression",
            span,
            format!("`{name}` is an instance, not an expression"),
        )
        .see(&entry.declaration.site, "defined here")
        .help(format!("name one of its definitions, as in `{name}!Op`"));
        None
    }

    fn selected(
        &mut self,
        node: &Node,
        path: &Path,
        is_cited: bool,
        span: Span,
    ) -> Option<Operator> {
        let is_step =
            matches!(&path.end, End::Entry(it) if it.declaration.kind == DeclarationKind::Step);
        let problem = match &node.without_labels().shape {
            Shape::Sequent { .. } if !is_cited => {
                "an ASSUME/PROVE, which can only be cited after BY or USE"
            }
            Shape::Group(_) if is_step => "a step that asserts no formula",
            Shape::Group(_) => "no expression; select a part of it",
            _ if node.term.is_lambda() => "an operator, not an expression",
            _ => return self.escaping(node, path, span).is_none().then(|| Operator::of(node)),
        };
        self.error("not-an-expression", span, format!("this names {problem}"));
        None
    }

    /// Reports a NEW symbol that the selected part would carry out of its scope.
    fn escaping(&mut self, node: &Node, path: &Path, span: Span) -> Option<()> {
        if path.news.is_empty() {
            return None;
        }
        let used = free_symbols(&node.term);
        let is_in_scope =
            |it: &Symbol| self.scope.get(it.name()).and_then(|entry| entry.symbol()) == Some(it);
        let name = path.news.iter().find(|it| used.contains(it) && !is_in_scope(it))?.name();
        self.error(
            "bad-selector",
            span,
            format!("this part mentions NEW `{name}`, which is not in scope here"),
        );
        Some(())
    }

    pub(super) fn follow<'e>(&mut self, reference: &'e ast::Reference) -> Option<Path<'e>> {
        let head = &reference.head;
        if builtins::find(&head.text).is_some() {
            self.error(
                "bad-selector",
                head.span,
                format!("`{}` is built in, and has no definition", head.text),
            );
            return None;
        }
        let mut path = start(self.look_up(head)?, head, &reference.arguments);
        for selector in &reference.selectors {
            self.select(&mut path, selector)?;
        }
        Some(path)
    }

    fn select<'e>(&mut self, path: &mut Path<'e>, selector: &'e ast::Selector) -> Option<()> {
        if let (End::Entry(entry), SelectorKind::Name { name, arguments }) =
            (&path.end, &selector.kind)
            && let Meaning::Instance(instance) = &entry.meaning
        {
            let Some(member) = instance.module.interface.member(&name.text).cloned() else {
                self.report_unknown_member(&instance.module, name);
                return None;
            };
            path.frames.push(Frame::Instance(instance.clone()));
            path.enter(self.found(member, name)?, name, arguments);
            return Some(());
        }
        let problem = match path.open() {
            Some(node) if node.is_faulty() => return None,
            Some(node) => match self.select_part(path, &node, selector) {
                Ok(()) => return Some(()),
                Err(problem) => problem,
            },
            None => "what precedes this has no body to select from".to_owned(),
        };
        self.error("bad-selector", selector.span, problem);
        None
    }

    fn select_part<'e>(
        &mut self,
        path: &mut Path<'e>,
        node: &Node,
        selector: &'e ast::Selector,
    ) -> Result<(), String> {
        let (position, arguments) = match &selector.kind {
            SelectorKind::Name { name, arguments } => {
                return self.select_name(path, node, name, arguments);
            }
            SelectorKind::Colon => {
                path.end = End::Part(node.clone());
                return Ok(());
            }
            SelectorKind::Position(position) => (Some(*position), &[][..]),
            SelectorKind::Left => (Some(1), &[][..]),
            SelectorKind::Right => (Some(2), &[][..]),
            SelectorKind::At => (None, &[][..]),
            SelectorKind::Arguments(arguments) => (None, &arguments[..]),
        };
        let node = node.without_labels();
        match (position, &node.shape) {
            (Some(position), shape) => {
                if let Shape::Sequent { symbols, .. } = shape {
                    path.news.extend(symbols.iter().cloned());
                }
                let part = node.parts().get(position.wrapping_sub(1));
                let count = || {
                    format!(
                        "this selects from an expression that has {}",
                        count_of(node.parts().len(), "operand")
                    )
                };
                path.end = End::Part(part.ok_or_else(count)?.clone());
            }
            (None, Shape::Binder { symbols, body, .. }) => {
                let call = Call {
                    declaration: None,
                    expected: symbols.len(),
                    arguments,
                    span: selector.span,
                };
                path.bind(symbols, body, call);
            }
            (None, _) => return Err("this selects from an expression that binds no names".into()),
        }
        Ok(())
    }

    fn select_name<'e>(
        &mut self,
        path: &mut Path<'e>,
        node: &Node,
        name: &ast::Name,
        arguments: &'e [ast::Expression],
    ) -> Result<(), String> {
        if let Shape::Let { definitions, .. } = &node.without_labels().shape
            && let Some(entry) =
                definitions.iter().find(|entry| *entry.declaration.name == name.text)
        {
            self.occurs(name.span, &entry.declaration);
            path.enter(entry.clone(), name, arguments);
            return Ok(());
        }
        match label::find(node, &name.text, &mut path.news).map(|found| &found.shape) {
            Some(Shape::Label { declaration, symbols, body }) => {
                self.occurs(name.span, declaration);
                let (declaration, expected) = (Some(declaration.clone()), symbols.len());
                path.bind(
                    symbols,
                    body,
                    Call { declaration, expected, arguments, span: name.span },
                );
                Ok(())
            }
            _ => Err(format!("there is no label or LET definition `{}` here", name.text)),
        }
    }
}

fn start<'e>(entry: Arc<Entry>, name: &ast::Name, arguments: &'e [ast::Expression]) -> Path<'e> {
    let end = End::Entry(entry.clone());
    let mut path = Path { frames: Vec::new(), calls: Vec::new(), end, news: Vec::new() };
    path.enter(entry, name, arguments);
    path
}
