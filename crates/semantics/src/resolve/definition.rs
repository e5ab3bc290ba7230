//! Definitions of operators, functions and instances: in a module, in a proof, and under LET.

use std::sync::Arc;

use tlaps_logic::{Definition, Head, Level, Op, Symbol, SymbolKind, Term};
use tlaps_syntax::ast::{self, DefinitionKind, LetItem};

use super::application::Operand;
use super::entry::{
    Callee, Defined, Entry, Meaning, Node, Operator, Shape, Value, free_symbols, with_leading,
};
use super::recursion::Section;
use super::{Resolver, builtins};
use crate::levels::{Formal, Signature, Unknown};
use crate::{Declaration, DeclarationKind, Module};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Module {
        is_local: bool,
    },
    Proof,
    /// Such a definition may mention bound names, so it is inlined and never becomes a [`Definition`].
    Let,
}

/// A definition whose body has been read.
pub struct Draft {
    pub declaration: Arc<Declaration>,
    /// The body, under a lambda if there are parameters.
    pub value: Term,
    /// Its operator is `value`, to be inlined.
    pub defined: Defined,
    /// What stands for a function in its own body, and what the body asks of it.
    own_name: Option<(Symbol, Formal)>,
    pub place: Place,
}

const PRAGMA_MODULES: [&str; 2] = ["TLAPS", "ProofRules"];

/// Starts the origin of a LOCAL definition, which instantiation preserves.
const LOCAL: &str = "LOCAL ";

pub(crate) fn is_foreign_local(module: &Module, definition: &Definition) -> bool {
    definition.origin().strip_prefix(LOCAL).is_some_and(|owner| {
        let rest = module.interface.path.strip_prefix(owner);
        !rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('!'))
    })
}

impl Resolver<'_> {
    /// Declares parameters for `work`, whose scope ends at `offset`. Gives what it demands of them.
    pub(super) fn parameterised<'n, T>(
        &mut self,
        parameters: impl IntoIterator<Item = (&'n ast::Name, usize)>,
        offset: u32,
        work: impl FnOnce(&mut Self, &[(Symbol, Unknown)]) -> T,
    ) -> (Vec<Symbol>, Vec<Formal>, T) {
        self.scoped(offset, |this| {
            let mut declared = Vec::new();
            for (name, arity) in parameters {
                let (symbol, unknown) =
                    (Symbol::fresh(&name.text, SymbolKind::Constant, arity), Unknown::fresh());
                let signature = Signature::unknown(unknown, arity);
                this.declare_symbol(name, DeclarationKind::Parameter, &symbol, signature);
                declared.push((symbol, unknown));
            }
            let result = work(this, &declared);
            let formal = |(it, unknown): &(Symbol, _)| this.demands.formal(*unknown, it.arity());
            let formals = declared.iter().map(formal).collect();
            (declared.into_iter().map(|(symbol, _)| symbol).collect(), formals, result)
        })
    }

    /// Adds a definition to the current scope. Gives the entries that it completes, with their
    /// places: those of a RECURSIVE section all come at its end.
    pub(super) fn define(
        &mut self,
        definition: &ast::Definition,
        place: Place,
        section: &mut Section,
    ) -> Vec<(Arc<Entry>, Place)> {
        let draft = match &definition.kind {
            DefinitionKind::Operator { parameters, body } => {
                self.operator_draft(definition, parameters, body, place)
            }
            DefinitionKind::Function { bounds, body } => {
                self.function_draft(definition, bounds, body, place)
            }
            DefinitionKind::Instance { parameters, instance } => {
                return vec![(
                    self.named_instance(definition, parameters, instance, place, section),
                    place,
                )];
            }
        };
        if section.awaits(&definition.name.text) {
            return self.define_recursive(draft, section);
        }
        if let Some(bundled) = self.repeated_bundled(&draft) {
            return vec![(bundled, place)];
        }
        self.claim(&draft.declaration);
        if section.is_mentioned_by(&draft.value) {
            let inlined =
                Entry::new(draft.declaration.clone(), Meaning::Defined(draft.defined.clone()));
            self.scope.bind(&inlined, definition.span.end);
            section.hold(draft);
            return Vec::new();
        }
        let entry = self.complete(draft);
        self.scope.bind(&entry, definition.span.end);
        Vec::from_iter(section.unless_open(entry, place))
    }

    /// Published versions of the library differ in what they define, so a module may spell out a
    /// definition that ours has already.
    fn repeated_bundled(&mut self, draft: &Draft) -> Option<Arc<Entry>> {
        let old = self.scope.get(&draft.declaration.name)?.clone();
        let is_same = matches!(draft.place, Place::Module { .. })
            && old.definition().is_some_and(|it| it.is_bundled() && *it.value() == draft.value);
        if is_same {
            self.occurs(draft.declaration.site.span, &old.declaration);
        }
        is_same.then_some(old)
    }

    fn operator_draft(
        &mut self,
        definition: &ast::Definition,
        parameters: &[ast::Declaration],
        body: &ast::Expression,
        place: Place,
    ) -> Draft {
        let parameters = parameters.iter().map(|parameter| (&parameter.name, parameter.arity));
        let (symbols, formals, body) =
            self.parameterised(parameters, definition.span.end, |this, _| {
                this.with_own_labels(|this| this.expression(body))
            });
        self.draft(definition, with_leading(&symbols, &body.term), symbols, formals, body, place)
    }

    /// `f[x \in S] == e` is `f == CHOOSE f : f = [x \in S |-> e]` (Specifying Systems, 17.5.4), which is
    /// the function itself when `e` does not mention `f`.
    fn function_draft(
        &mut self,
        definition: &ast::Definition,
        bounds: &[ast::Bound],
        body: &ast::Expression,
        place: Place,
    ) -> Draft {
        let own = Symbol::fresh(&definition.name.text, SymbolKind::Constant, 0);
        let unknown = Unknown::fresh();
        let mut function = self.with_own_labels(|this| {
            let domains = this.values("a domain", bounds.iter().map(|bound| &bound.domain));
            this.scoped(definition.span.end, |this| {
                let declaration = this.declaration_of(definition, DeclarationKind::Definition, 0);
                let operator = Operator::symbol(&own, Signature::unknown(unknown, 0));
                this.scope.bind(
                    &Entry::new(Arc::new(declaration), Meaning::Primitive(operator)),
                    body.span.start,
                );
                this.function_over(bounds, domains, body, Level::Temporal)
            })
        });
        let formal = self.demands.formal(unknown, 0);
        function.levels = function.levels.without(std::slice::from_ref(&formal));
        let mut value = function.term.clone();
        if free_symbols(&value).contains(&own) {
            value = Term::binding(Op::Choose, &own, None, &Term::symbol(&own).equals(value));
        }
        let patterns: Vec<&ast::Pattern> =
            bounds.iter().flat_map(|bound| &bound.patterns).collect();
        let spread = if let [only] = patterns[..] { only.names().len() } else { patterns.len() };
        let mut draft = self.draft(definition, value, Vec::new(), Vec::new(), function, place);
        draft.defined.function_arities = Some([spread, patterns.len()]);
        draft.own_name = Some((own, formal));
        draft
    }

    pub(super) fn declaration_of(
        &self,
        definition: &ast::Definition,
        kind: DeclarationKind,
        arity: usize,
    ) -> Declaration {
        Declaration { extent: definition.span, arity, ..self.declaration(&definition.name, kind) }
    }

    fn draft(
        &self,
        definition: &ast::Definition,
        value: Term,
        parameters: Vec<Symbol>,
        formals: Vec<Formal>,
        body: Node,
        place: Place,
    ) -> Draft {
        // Whoever's copy of TLAPS it is, citing TRUE assumes nothing.
        let is_pragma = PRAGMA_MODULES.contains(&&*self.module.path)
            && matches!(place, Place::Module { .. })
            && value.body().is(Op::True);
        let kind = if is_pragma { DeclarationKind::Pragma } else { DeclarationKind::Definition };
        let declaration = Declaration {
            level: body.level(),
            ..self.declaration_of(definition, kind, formals.len())
        };
        let operator = Operator::new(
            Value::Inline(value.clone()),
            Signature::new(body.levels.clone(), formals),
        );
        let defined =
            Defined { operator, parameters, body, recursion: Arc::new([]), function_arities: None };
        Draft { declaration: Arc::new(declaration), value, defined, own_name: None, place }
    }

    /// The entry for a draft that mentions no RECURSIVE operator that is still to be defined.
    pub(super) fn complete(&mut self, draft: Draft) -> Arc<Entry> {
        let Draft { declaration, value, mut defined, own_name, place } = draft;
        if self.source.is_bundled()
            && let Some(operator) = builtins::standard(&self.module.path, &declaration.name)
        {
            return Entry::new(declaration, Meaning::Primitive(operator));
        }
        defined.operator.value = match self.named_value(&declaration.name, &value, place) {
            Some(definition) => Value::Head(Head::Defined(definition)),
            None => Value::Inline(value),
        };
        if let Some((symbol, Formal { unknown, demand, .. })) = own_name {
            // In its body the name is bound, and so constant whatever the function's level is.
            let (operand, fits_calls) = (Operand::of(&defined.operator), demand.is_plain());
            defined.recursion = Arc::new([Callee { symbol, unknown, operand, fits_calls }]);
        }
        Entry::new(declaration, Meaning::Defined(defined))
    }

    fn named_value(&self, name: &str, value: &Term, place: Place) -> Option<Definition> {
        let (path, value) = (&self.module.path, value.clone());
        let origin = match place {
            Place::Let => return None,
            Place::Proof => return Some(Definition::new(name, path, value)),
            Place::Module { is_local: true } => format!("{LOCAL}{path}"),
            Place::Module { is_local: false } => path.to_string(),
        };
        // A user's copy of a library module shares the bundled definitions that it agrees with, so
        // that the bundled theorems speak of its operators too.
        let twin = self.twin.as_ref().and_then(|twin| twin.interface.top_level(name)?.definition());
        Some(match twin.filter(|twin| *twin.value() == value && **twin.origin() == origin) {
            Some(twin) => twin.clone(),
            None if self.source.is_bundled() => Definition::bundled(name, &origin, value),
            None => Definition::new(name, &origin, value),
        })
    }

    pub(super) fn let_in(&mut self, items: &[LetItem], body: &ast::Expression) -> Node {
        self.scoped(body.span.end, |this| {
            let (mut section, mut definitions) = (Section::default(), Vec::new());
            for (index, item) in items.iter().enumerate() {
                match item {
                    LetItem::Definition(definition) => {
                        definitions.extend(this.define(definition, Place::Let, &mut section));
                    }
                    LetItem::Recursive(declarations) => {
                        let later = items[index..].iter().filter_map(|item| match item {
                            LetItem::Definition(definition) => Some(definition),
                            LetItem::Recursive(_) => None,
                        });
                        this.declare_recursive(declarations, later, &mut section);
                    }
                }
            }
            definitions.extend(this.close_section(&mut section));
            let body = this.expression(body);
            let (term, levels) = (body.term.clone(), body.levels.clone());
            let definitions = definitions.into_iter().map(|(entry, _)| entry).collect();
            Node { term, levels, shape: Shape::Let { definitions, body: Arc::new(body) } }
        })
    }
}
