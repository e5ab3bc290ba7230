//! Names as expressions and as operators: what each may stand for, and with how many arguments.

use std::sync::Arc;

use tlaps_logic::Symbol;
use tlaps_syntax::{Span, ast};

use super::entry::{Entry, FAULTY, Meaning, Node, Operator, Shape, free_symbols};
use super::instance::Reliance;
use super::selector::{Call, End, Path};
use super::{Resolver, builtins, count_of, path};

impl Resolver<'_> {
    /// Finds a name in scope, or reports it. A faulty declaration has been reported already.
    pub(super) fn look_up(&mut self, name: &ast::Name) -> Option<Arc<Entry>> {
        let Some(entry) = self.scope.get(&name.text).cloned() else {
            self.report_unknown(name);
            return None;
        };
        self.found(entry, name)
    }

    pub(super) fn found(&mut self, entry: Arc<Entry>, name: &ast::Name) -> Option<Arc<Entry>> {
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
        let path = Path::start(entry, name, arguments);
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
        match self.operator_at(path, is_cited, &mut Reliance::default(), span) {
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

    fn report_arity(&mut self, name: &str, call: &Call) {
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
            let is_bare = reference.arguments.is_empty() && reference.selectors.is_empty();
            return Some(if is_bare {
                operator.clone()
            } else {
                Operator::of(&self.reference(reference, span))
            });
        }
        let path = self.follow(reference)?;
        let operator = self.operator_at(&path, false, &mut Reliance::default(), span)?;
        if path.calls.iter().all(|call| call.arguments.is_empty()) {
            return Some(operator);
        }
        Some(Operator::of(&self.call_along(&path, &operator, span)))
    }

    /// The operator at the end of the path, which takes the arguments of all its calls.
    pub(super) fn operator_at(
        &mut self,
        path: &Path,
        is_cited: bool,
        reliance: &mut Reliance,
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
        if let Some(callee) = path::unfit_callee(&path.frames, &operator.term()) {
            let name = callee.symbol.name();
            let message = format!("this part calls `{name}`, whose body takes it to be a constant");
            self.error("bad-selector", span, message).help(format!(
                "`{name}` primes itself, or passes itself to an instance or an operator parameter"
            ));
            return None;
        }
        let closed = path::close(&path.frames, operator, reliance, &mut self.budget);
        if closed.is_none() {
            self.over_budget(span);
        }
        closed.filter(|it| self.check_scope(it, path, span))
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
        let problem = match &node.without_labels().shape {
            Shape::Sequent(_) if !is_cited => {
                "an ASSUME/PROVE, which can only be cited after BY or USE"
            }
            _ if is_other_step(&path.end) => "a step that is no assertion",
            Shape::Group(_) => "no expression; select a part of it",
            _ if node.term.is_lambda() => "an operator, not an expression",
            _ => return Some(Operator::of(node)),
        };
        self.error("not-an-expression", span, format!("this names {problem}"));
        None
    }

    /// Whether the selected part carries no local name out of its scope, where it would pass for
    /// a constant that depends on nothing. Reports one that it does.
    fn check_scope(&mut self, selected: &Operator, path: &Path, span: Span) -> bool {
        if !path.is_inside {
            return true;
        }
        let is_in_scope =
            |it: &Symbol| self.scope.get(it.name()).and_then(|entry| entry.symbol()) == Some(it);
        let used = free_symbols(&selected.term());
        let local = used.iter().filter(|it| it.origin().is_empty() && **it.name() != *FAULTY);
        let escaping = local.filter(|it| !is_in_scope(it)).map(Symbol::name).min();
        if let Some(name) = escaping {
            let message = format!("this part mentions `{name}`, which is not in scope here");
            self.error("bad-selector", span, message);
        }
        escaping.is_none()
    }
}

fn is_other_step(end: &End) -> bool {
    matches!(end, End::Entry(it) if matches!(it.meaning, Meaning::Step { is_assertion: false, .. }))
}
