//! The grammar's actions that put trees together.

use crate::ast::*;
use crate::token::Token;
use crate::{Diagnostic, Span};

pub type Built<T> = Result<T, Box<Diagnostic>>;

/// A reference that is being read.
pub struct Path {
    reference: Reference,
    pub span: Span,
}

/// What follows BY, USE or HIDE.
pub struct Citations {
    pub facts: Vec<Usable>,
    pub definitions: Vec<Usable>,
}

impl Path {
    pub fn new(head: Name) -> Path {
        let span = head.span;
        Path { reference: Reference { head, arguments: Vec::new(), selectors: Vec::new() }, span }
    }

    pub fn select(mut self, kind: SelectorKind, span: Span) -> Path {
        self.reference.selectors.push(Selector { kind, span });
        self.span.end = span.end;
        self
    }

    pub fn select_name(self, name: Name) -> Path {
        let span = name.span;
        self.select(SelectorKind::Name { name, arguments: Vec::new() }, span)
    }

    pub fn call(mut self, arguments: Vec<Expression>, end: Token) -> Path {
        *self.last_call().1 = arguments;
        self.end_at(end.span.end);
        self
    }

    /// Takes back the arguments that [`Self::call`] added.
    pub fn undo_call(&mut self) -> Vec<Expression> {
        let (name, arguments) = self.last_call();
        let (end, arguments) = (name.span.end, std::mem::take(arguments));
        self.end_at(end);
        arguments
    }

    fn last_call(&mut self) -> (&Name, &mut Vec<Expression>) {
        match self.reference.selectors.last_mut().map(|last| &mut last.kind) {
            Some(SelectorKind::Name { name, arguments }) => (name, arguments),
            _ => (&self.reference.head, &mut self.reference.arguments),
        }
    }

    fn end_at(&mut self, end: u32) {
        self.span.end = end;
        if let Some(last) = self.reference.selectors.last_mut() {
            last.span.end = end;
        }
    }

    /// Reads the reference as the `name(x, y)` of a label.
    fn into_label(self) -> Built<(Name, Vec<Name>)> {
        let reference = self.reference;
        if !reference.selectors.is_empty() || !is_identifier(&reference.head) {
            return Err(malformed_label(
                self.span,
                "a label is a name, with or without parameters",
            ));
        }
        let parameters = reference.arguments.into_iter().map(|argument| match argument.kind {
            ExpressionKind::Reference(Reference { head, .. })
                if head.span == argument.span && is_identifier(&head) =>
            {
                Ok(head)
            }
            _ => Err(malformed_label(argument.span, "the parameters of a label are names")),
        });
        Ok((reference.head, parameters.collect::<Built<_>>()?))
    }
}

impl From<Path> for Expression {
    fn from(path: Path) -> Expression {
        Expression { kind: ExpressionKind::Reference(path.reference), span: path.span }
    }
}

impl Citations {
    pub fn after(self, keyword: Token, only: Option<Token>) -> Usables {
        let Citations { facts, definitions } = self;
        let end = match definitions.last().or(facts.last()) {
            Some(Usable::Expression(expression)) => expression.span,
            Some(Usable::Module(name)) => name.span,
            None => keyword.span,
        };
        Usables {
            keyword: keyword.span,
            only: only.is_some(),
            facts,
            definitions,
            span: keyword.span.to(end),
        }
    }
}

fn is_identifier(name: &Name) -> bool {
    name.text.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '_')
}

fn malformed_label(span: Span, message: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("malformed-label", span, message))
}

pub fn node(start: Span, end: Span, kind: ExpressionKind) -> Expression {
    Expression { kind, span: start.to(end) }
}

pub fn symbol(operator: Token) -> Name {
    Name { text: operator.operator().name().to_owned(), span: operator.span }
}

pub fn bare_symbol(operator: Token) -> Expression {
    Path::new(symbol(operator)).into()
}

pub fn operator_declaration(operator: Token) -> Declaration {
    Declaration { name: symbol(operator), arity: operator.operator().arity() }
}

pub fn left_side(operator: Token, operands: Vec<Name>) -> (Name, Vec<Declaration>) {
    let parameters = operands.into_iter().map(|name| Declaration { name, arity: 0 });
    (symbol(operator), parameters.collect())
}

pub fn definition(start: Token, name: Name, end: Span, kind: DefinitionKind) -> Box<Definition> {
    Box::new(Definition { name, kind, span: start.span.to(end) })
}

pub fn instance(keyword: Token, module: Name, substitutions: Vec<Substitution>) -> Instance {
    let end = substitutions.last().map_or(module.span, |last| last.value.span);
    Instance { module, substitutions, span: keyword.span.to(end) }
}

pub fn bullets(start: Token, items: Vec<Expression>, end: Token) -> Expression {
    let junction = match start.operator().name() {
        r"/\" => Junction::And,
        _ => Junction::Or,
    };
    node(start.span, end.span, ExpressionKind::Bullets { junction, items })
}

pub fn subscripted(
    start: Token,
    form: SubscriptForm,
    action: Expression,
    subscript: Expression,
) -> Expression {
    let (action, subscript) = (Box::new(action), Box::new(subscript));
    node(start.span, subscript.span, ExpressionKind::Subscripted { form, action, subscript })
}

pub fn labelled(label: Path, body: Box<Expression>) -> Built<Expression> {
    let (name, parameters) = label.into_label()?;
    Ok(node(name.span, body.span, ExpressionKind::Label { name, parameters, body }))
}

pub fn labelled_sequent(label: Path, mut sequent: Box<AssumeProve>) -> Built<Hypothesis> {
    let (name, parameters) = label.into_label()?;
    if let Some(parameter) = parameters.first() {
        return Err(malformed_label(parameter.span, "the label of an ASSUME has no parameters"));
    }
    sequent.span = name.span.to(sequent.span);
    sequent.label = Some(name);
    Ok(Hypothesis::Fact(Statement::AssumeProve(sequent)))
}
