//! Reads a piece whose bullet lists depend on how wide a tab is.
//!
//! The piece is ambiguous only if two widths give legal readings that mean different things.
//! A list and the infix `/\` that it turns into when misaligned mean the same.

use std::mem::{Discriminant, discriminant};

use crate::ast::*;
use crate::grammar::{self, Context, Piece};
use crate::layout::Layout;
use crate::token::Kind;
use crate::{Diagnostic, Span};

/// `layouts` has one layout for each width. Two of them differ at `span`.
pub fn parse(
    context: &Context,
    layouts: &[Layout],
    span: Span,
) -> Result<Box<Piece>, Box<Diagnostic>> {
    let mut readings = Vec::new();
    let mut first_error = None;
    for layout in layouts {
        match grammar::parse(context, layout) {
            Ok(piece) => readings.push((layout, piece)),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    if readings.windows(2).any(|pair| outline(&pair[0].1) != outline(&pair[1].1)) {
        return Err(ambiguous(span).into());
    }
    // The width that aligns the most bullets is the one that the author saw.
    let aligned = |layout: &Layout| {
        layout.tokens.iter().filter(|token| token.kind == Kind::NextBullet).count()
    };
    match readings.into_iter().max_by_key(|(layout, _)| aligned(layout)) {
        Some((_, piece)) => Ok(piece),
        None => {
            let error = first_error.map_or_else(|| ambiguous(span), |error| *error);
            Err(error.with_related(span, "tabs make the column of this uncertain").into())
        }
    }
}

fn ambiguous(span: Span) -> Diagnostic {
    let message = "tabs make this bullet list ambiguous: its meaning depends on their width";
    Diagnostic::error("ambiguous-tabs", span, message).with_help("indent the list with spaces")
}

#[derive(PartialEq)]
enum Node {
    Junction(Junction),
    Other(Discriminant<ExpressionKind>),
}

/// The expressions in pre-order, with their depths, and with like junctions merged. Two readings
/// have the same tokens, so equal outlines mean equal formulas.
fn outline(piece: &Piece) -> Vec<(usize, Node)> {
    let mut children = Children::default();
    children.piece(piece);
    let mut pending: Vec<_> = children.0.drain(..).rev().map(|root| (root, 0, None)).collect();
    let mut outline = Vec::new();
    while let Some((expression, depth, parent)) = pending.pop() {
        children.expression(expression);
        let junction = junction(expression);
        let is_merged = junction.is_some() && (junction == parent || children.0.len() == 1);
        let (depth, parent) = if is_merged {
            (depth, parent)
        } else {
            outline.push((
                depth,
                junction.map_or(Node::Other(discriminant(&expression.kind)), Node::Junction),
            ));
            (depth + 1, junction)
        };
        pending.extend(children.0.drain(..).rev().map(|child| (child, depth, parent)));
    }
    outline
}

fn junction(expression: &Expression) -> Option<Junction> {
    match &expression.kind {
        ExpressionKind::Bullets { junction, .. } => Some(*junction),
        ExpressionKind::Operation { operator, .. } if operator.text == r"/\" => Some(Junction::And),
        ExpressionKind::Operation { operator, .. } if operator.text == r"\/" => Some(Junction::Or),
        _ => None,
    }
}

/// Collects the outermost expressions inside something.
#[derive(Default)]
struct Children<'tree>(Vec<&'tree Expression>);

impl<'tree> Children<'tree> {
    fn piece(&mut self, piece: &'tree Piece) {
        match piece {
            Piece::Unit(UnitKind::Definition { definition, .. }) => self.definition(definition),
            Piece::Unit(UnitKind::Assumption(assumption)) => self.0.push(&assumption.body),
            Piece::Unit(UnitKind::Instance { instance, .. })
            | Piece::Step(StepKind::Instance(instance)) => self.instance(instance),
            Piece::Unit(UnitKind::Theorem(Theorem { statement, .. }))
            | Piece::Step(StepKind::Assert(statement) | StepKind::Suffices(statement)) => {
                self.statement(statement)
            }
            Piece::By(usables)
            | Piece::Unit(UnitKind::Use(usables) | UnitKind::Hide(usables))
            | Piece::Step(StepKind::Use(usables) | StepKind::Hide(usables)) => {
                self.usables(usables)
            }
            Piece::Step(StepKind::Case(formula) | StepKind::Have(formula)) => self.0.push(formula),
            Piece::Step(StepKind::Pick { binders, body }) => self.binders(binders).0.push(body),
            Piece::Step(StepKind::Take(binders)) => _ = self.binders(binders),
            Piece::Step(StepKind::Witness(witnesses)) => self.0.extend(witnesses),
            Piece::Step(StepKind::Define(definitions)) => {
                definitions.iter().for_each(|definition| self.definition(definition))
            }
            Piece::Header(_)
            | Piece::Extends(_)
            | Piece::Unit(
                UnitKind::Variables(_) | UnitKind::Constants(_) | UnitKind::Recursive(_),
            )
            | Piece::Unit(UnitKind::Module(_) | UnitKind::Error(_))
            | Piece::Step(StepKind::Qed | StepKind::Error(_)) => {}
        }
    }

    fn expression(&mut self, expression: &'tree Expression) {
        use ExpressionKind::*;
        match &expression.kind {
            Number(_) | Decimal { .. } | String(_) | At => {}
            Reference(reference) => self.reference(reference),
            Operation { operands: items, .. }
            | Product(items)
            | Bullets { items, .. }
            | Set(items)
            | Tuple(items) => self.0.extend(items),
            Parentheses(body)
            | Field { record: body, .. }
            | Lambda { body, .. }
            | Label { body, .. } => self.0.push(body),
            Quantified { binders, body, .. } => self.binders(binders).0.push(body),
            Choose { domain, body, .. } => {
                self.0.extend(domain.as_deref().into_iter().chain([&**body]))
            }
            SetFilter { domain: first, predicate: second, .. }
            | FunctionSet { domain: first, range: second }
            | Subscripted { action: first, subscript: second, .. } => {
                self.0.extend([&**first, second])
            }
            SetMap { element: body, bounds } | Function { bounds, body } => {
                self.bounds(bounds).0.push(body)
            }
            Application { function, arguments } => {
                self.0.extend([&**function].into_iter().chain(arguments))
            }
            Record(fields) | RecordSet(fields) => {
                self.0.extend(fields.iter().map(|(_, value)| value))
            }
            Except { base, updates } => {
                self.0.push(base);
                updates.iter().for_each(|update| self.update(update));
            }
            If { condition, then, otherwise } => self.0.extend([&**condition, then, otherwise]),
            Case { arms, other } => self.0.extend(
                arms.iter().flat_map(|arm| [&arm.guard, &arm.value]).chain(other.as_deref()),
            ),
            Let { items, body } => {
                for item in items {
                    if let LetItem::Definition(definition) = item {
                        self.definition(definition);
                    }
                }
                self.0.push(body);
            }
        }
    }

    fn reference(&mut self, reference: &'tree Reference) {
        self.0.extend(&reference.arguments);
        for selector in &reference.selectors {
            if let SelectorKind::Name { arguments, .. } | SelectorKind::Arguments(arguments) =
                &selector.kind
            {
                self.0.extend(arguments);
            }
        }
    }

    fn update(&mut self, update: &'tree Update) {
        for step in &update.path {
            if let PathStep::Index(indices) = step {
                self.0.extend(indices);
            }
        }
        self.0.push(&update.value);
    }

    fn binders(&mut self, binders: &'tree Binders) -> &mut Self {
        match binders {
            Binders::Unbounded(_) => self,
            Binders::Bounded(bounds) => self.bounds(bounds),
        }
    }

    fn bounds(&mut self, bounds: &'tree [Bound]) -> &mut Self {
        self.0.extend(bounds.iter().map(|bound| &bound.domain));
        self
    }

    fn definition(&mut self, definition: &'tree Definition) {
        match &definition.kind {
            DefinitionKind::Operator { body, .. } => self.0.push(body),
            DefinitionKind::Function { bounds, body } => self.bounds(bounds).0.push(body),
            DefinitionKind::Instance { instance, .. } => self.instance(instance),
        }
    }

    fn instance(&mut self, instance: &'tree Instance) {
        self.0.extend(instance.substitutions.iter().map(|substitution| &substitution.value));
    }

    fn statement(&mut self, statement: &'tree Statement) {
        let mut pending = vec![statement];
        while let Some(statement) = pending.pop() {
            let sequent = match statement {
                Statement::Expression(expression) => {
                    self.0.push(expression);
                    continue;
                }
                Statement::AssumeProve(sequent) => sequent,
            };
            self.0.push(&sequent.goal);
            for hypothesis in &sequent.hypotheses {
                match hypothesis {
                    Hypothesis::New(symbol) => self.0.extend(&symbol.domain),
                    Hypothesis::Fact(fact) => pending.push(fact),
                }
            }
        }
    }

    fn usables(&mut self, usables: &'tree Usables) {
        for usable in usables.facts.iter().chain(&usables.definitions) {
            if let Usable::Expression(expression) = usable {
                self.0.push(expression);
            }
        }
    }
}
