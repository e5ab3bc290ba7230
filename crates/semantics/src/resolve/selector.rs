//! Following the `!` selectors of a name: through instances, and into subexpressions.

use std::sync::Arc;

use tlaps_syntax::Span;
use tlaps_syntax::ast::{self, SelectorKind};

use super::entry::{BoundNames, Entry, Meaning, Node, Shape};
use super::path::{self, Frame};
use super::{Resolver, builtins, count_of, label};
use crate::Declaration;

/// A compound name that has been followed to its end.
pub struct Path<'e> {
    pub frames: Vec<Frame>,
    pub calls: Vec<Call<'e>>,
    pub end: End,
    /// Whether it goes into a definition or a statement.
    pub is_inside: bool,
}

pub enum End {
    Entry(Arc<Entry>),
    Part(Node),
}

/// One part of a name that takes arguments, with those that it is given.
pub struct Call<'e> {
    pub declaration: Option<Arc<Declaration>>,
    pub expected: usize,
    pub arguments: &'e [ast::Expression],
    pub span: Span,
}

impl<'e> Path<'e> {
    pub fn start(entry: Arc<Entry>, name: &ast::Name, arguments: &'e [ast::Expression]) -> Self {
        let end = End::Entry(entry.clone());
        let mut path = Path { frames: Vec::new(), calls: Vec::new(), end, is_inside: false };
        path.enter(entry, name, arguments);
        path
    }

    fn enter(&mut self, entry: Arc<Entry>, name: &ast::Name, arguments: &'e [ast::Expression]) {
        let entry = path::unwrap_imports(entry, &mut self.frames);
        let (declaration, expected) = (Some(entry.declaration.clone()), entry.declaration.arity);
        self.calls.push(Call { declaration, expected, arguments, span: name.span });
        self.end = End::Entry(entry);
    }

    /// Moves from a name to what it names. A declared symbol names nothing.
    fn open(&mut self) -> Option<Node> {
        self.is_inside = true;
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

    fn bind(&mut self, names: &BoundNames, body: &Node, call: Call<'e>) {
        self.frames.push(Frame::Bound(names.clone()));
        self.calls.push(call);
        self.end = End::Part(body.clone());
    }
}

impl Resolver<'_> {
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
        let mut path = Path::start(self.look_up(head)?, head, &reference.arguments);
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
            (Some(position), _) => {
                let part = node.parts().get(position.wrapping_sub(1));
                let count = || {
                    format!(
                        "this selects from an expression that has {}",
                        count_of(node.parts().len(), "operand")
                    )
                };
                path.end = End::Part(part.ok_or_else(count)?.clone());
            }
            (None, Shape::Binder { names, body, .. }) => {
                let call = Call {
                    declaration: None,
                    expected: names.symbols.len(),
                    arguments,
                    span: selector.span,
                };
                path.bind(names, body, call);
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
        match label::find(node, &name.text).map(|found| &found.shape) {
            Some(Shape::Label { declaration, names, body }) => {
                self.occurs(name.span, declaration);
                let (declaration, expected) = (Some(declaration.clone()), names.symbols.len());
                path.bind(names, body, Call { declaration, expected, arguments, span: name.span });
                Ok(())
            }
            _ => Err(format!("there is no label or LET definition `{}` here", name.text)),
        }
    }
}
