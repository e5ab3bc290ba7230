//! Labels: where they may stand, which parameters they need, and finding one by name.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tlaps_logic::Symbol;
use tlaps_syntax::{Span, ast};

use super::Resolver;
use super::entry::{BoundNames, Node, Shape};
use crate::levels::{Formal, Unknown};
use crate::{Declaration, DeclarationKind};

/// What lies between an expression and the nearest definition, statement or label around it.
#[derive(Default)]
pub struct Labels {
    /// The symbols bound there, which a label must take as its parameters.
    pub bound: Vec<(Symbol, Unknown)>,
    taken: FxHashMap<String, Span>,
    /// Set where there can be no label. It ends "a label cannot stand".
    pub forbidden: Option<&'static str>,
}

impl Labels {
    pub fn outside_definitions() -> Labels {
        let forbidden = Some("outside a definition, a proof, or a named theorem or assumption");
        Labels { forbidden, ..Labels::default() }
    }
}

/// The label of this name in `node`, unless another label or a LET definition encloses it.
pub fn find<'n>(node: &'n Node, name: &str) -> Option<&'n Node> {
    let body = match &node.shape {
        Shape::Label { declaration, .. } => return (&*declaration.name == name).then_some(node),
        Shape::Binder { body, .. } => Some(&**body),
        _ => None,
    };
    node.parts().iter().chain(body).find_map(|part| find(part, name))
}

impl Resolver<'_> {
    /// Runs `work` on a definition or statement, which has labels of its own.
    pub(super) fn with_own_labels<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.labels);
        let result = work(self);
        self.labels = outer;
        result
    }

    pub(super) fn label(
        &mut self,
        name: &ast::Name,
        parameters: &[ast::Name],
        body: impl FnOnce(&mut Self) -> Node,
    ) -> Node {
        self.check_label_place(name);
        let Some(bound) = self.label_parameters(name, parameters) else {
            return self.with_own_labels(body);
        };
        // What is asked of a name outside the label does not bear on the label's arguments.
        let outside: Vec<Formal> =
            bound.iter().map(|(_, it)| self.demands.formal(*it, 0)).collect();
        let body = self.with_own_labels(body);
        let inside = |it: &Formal| Formal { demand: self.demands.get(it.unknown), ..*it };
        let formals = outside.iter().map(inside).collect();
        outside.iter().for_each(|it| self.demands.add(it.unknown, &it.demand));
        let names = BoundNames { symbols: bound.into_iter().map(|(it, _)| it).collect(), formals };
        let declaration = self.declaration(name, DeclarationKind::Label);
        let declaration =
            Arc::new(Declaration { arity: parameters.len(), level: body.level(), ..declaration });
        self.occurs(name.span, &declaration);
        let (term, levels) = (body.term.clone(), body.levels.clone());
        Node { term, levels, shape: Shape::Label { declaration, names, body: Arc::new(body) } }
    }

    fn check_label_place(&mut self, name: &ast::Name) {
        let in_except = self.is_in_except.then_some("in the new value of an EXCEPT");
        if let Some(place) = in_except.or(self.labels.forbidden) {
            self.error("misplaced-label", name.span, format!("a label cannot stand {place}"));
        } else if let Some(first) = self.labels.taken.insert(name.text.clone(), name.span) {
            let (first, message) =
                (self.site(first), format!("label `{}` is used twice", name.text));
            self.error("duplicate-label", name.span, message).see(&first, "first used here");
        }
    }

    /// They must be the bound names in scope, in any order.
    fn label_parameters(
        &mut self,
        name: &ast::Name,
        parameters: &[ast::Name],
    ) -> Option<Vec<(Symbol, Unknown)>> {
        let (mut unused, mut symbols) = (self.labels.bound.clone(), Vec::new());
        for parameter in parameters {
            let Some(at) = unused.iter().position(|(it, _)| **it.name() == parameter.text) else {
                break;
            };
            symbols.push(unused.swap_remove(at));
            self.look_up(parameter);
        }
        if unused.is_empty() && symbols.len() == parameters.len() {
            return Some(symbols);
        }
        let names: Vec<&str> = self.labels.bound.iter().map(|(it, _)| &**it.name()).collect();
        let list = if names.is_empty() { String::new() } else { format!("({})", names.join(", ")) };
        let message = "a label's parameters must be the names bound around it, each once";
        self.error("label-parameters", name.span, message)
            .help(format!("write `{}{list} ::`", name.text));
        None
    }
}
