//! Walks the tree without regard to what each construct means.

use super::*;

/// A part of the tree that may hold expressions.
#[derive(Clone, Copy, Debug)]
pub enum Node<'tree> {
    Unit(&'tree UnitKind),
    Definition(&'tree Definition),
    Instance(&'tree Instance),
    Statement(&'tree Statement),
    Proof(&'tree Proof),
    /// A step without its proof, which is its next sibling.
    Step(&'tree StepKind),
    Usables(&'tree Usables),
    Expression(&'tree Expression),
}

impl Module {
    /// Every node in it, each before those inside it. Siblings come last first.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let mut pending: Vec<Node> = self.units.iter().map(|unit| Node::Unit(&unit.kind)).collect();
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children());
            Some(node)
        })
    }

    /// In the order of [`Module::nodes`].
    pub fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.nodes().filter_map(|node| match node {
            Node::Expression(expression) => Some(expression),
            _ => None,
        })
    }
}

impl<'tree> Node<'tree> {
    /// The nodes directly inside this one, binders before their scope.
    pub fn children(self) -> Vec<Node<'tree>> {
        let mut children = Children(Vec::new());
        match self {
            Node::Unit(unit) => children.unit(unit),
            Node::Definition(definition) => children.definition(&definition.kind),
            Node::Instance(instance) => {
                children.all(instance.substitutions.iter().map(|substitution| &substitution.value))
            }
            Node::Statement(Statement::Expression(expression)) => children.one(expression),
            Node::Statement(Statement::AssumeProve(sequent)) => children.sequent(sequent),
            Node::Proof(proof) => children.proof(&proof.kind),
            Node::Step(step) => children.step(step),
            Node::Usables(usables) => children.usables(usables),
            Node::Expression(expression) => children.expression(&expression.kind),
        };
        children.0
    }
}

struct Children<'tree>(Vec<Node<'tree>>);

impl<'tree> Children<'tree> {
    fn nodes(&mut self, nodes: impl IntoIterator<Item = Node<'tree>>) -> &mut Self {
        self.0.extend(nodes);
        self
    }

    fn all(&mut self, expressions: impl IntoIterator<Item = &'tree Expression>) -> &mut Self {
        self.nodes(expressions.into_iter().map(Node::Expression))
    }

    fn one(&mut self, expression: &'tree Expression) -> &mut Self {
        self.all([expression])
    }

    fn unit(&mut self, unit: &'tree UnitKind) -> &mut Self {
        use UnitKind::*;
        match unit {
            Variables(_) | Constants(_) | Recursive(_) | Error(_) => self,
            Definition { definition, .. } => self.nodes([Node::Definition(definition)]),
            Instance { instance, .. } => self.nodes([Node::Instance(instance)]),
            Assumption(assumption) => self.one(&assumption.body),
            Theorem(theorem) => self
                .nodes([Node::Statement(&theorem.statement)])
                .nodes(theorem.proof.iter().map(Node::Proof)),
            Use(usables) | Hide(usables) => self.nodes([Node::Usables(usables)]),
            Module(module) => self.nodes(module.units.iter().map(|unit| Node::Unit(&unit.kind))),
        }
    }

    fn definition(&mut self, definition: &'tree DefinitionKind) -> &mut Self {
        match definition {
            DefinitionKind::Operator { body, .. } => self.one(body),
            DefinitionKind::Function { bounds, body } => self.bounds(bounds).one(body),
            DefinitionKind::Instance { instance, .. } => self.nodes([Node::Instance(instance)]),
        }
    }

    fn sequent(&mut self, sequent: &'tree AssumeProve) -> &mut Self {
        for hypothesis in &sequent.hypotheses {
            match hypothesis {
                Hypothesis::New(symbol) => self.all(&symbol.domain),
                Hypothesis::Fact(fact) => self.nodes([Node::Statement(fact)]),
            };
        }
        self.one(&sequent.goal)
    }

    fn proof(&mut self, proof: &'tree ProofKind) -> &mut Self {
        match proof {
            ProofKind::Obvious(_) | ProofKind::Omitted(_) => self,
            ProofKind::By(usables) => self.nodes([Node::Usables(usables)]),
            ProofKind::Steps(steps) => steps.iter().fold(self, |children, step| {
                children.nodes([Node::Step(&step.kind)]).nodes(step.proof.iter().map(Node::Proof))
            }),
        }
    }

    fn step(&mut self, step: &'tree StepKind) -> &mut Self {
        use StepKind::*;
        match step {
            Qed | Error(_) => self,
            Assert(statement) | Suffices(statement) => self.nodes([Node::Statement(statement)]),
            Case(formula) | Have(formula) => self.one(formula),
            Pick { binders, body } => self.binders(binders).one(body),
            Take(binders) => self.binders(binders),
            Witness(witnesses) => self.all(witnesses),
            Use(usables) | Hide(usables) => self.nodes([Node::Usables(usables)]),
            Define(definitions) => self.nodes(definitions.iter().map(Node::Definition)),
            Instance(instance) => self.nodes([Node::Instance(instance)]),
        }
    }

    fn usables(&mut self, usables: &'tree Usables) -> &mut Self {
        self.all(usables.facts.iter().chain(&usables.definitions).filter_map(
            |usable| match usable {
                Usable::Expression(expression) => Some(expression),
                Usable::Module(_) => None,
            },
        ))
    }

    fn expression(&mut self, expression: &'tree ExpressionKind) -> &mut Self {
        use ExpressionKind::*;
        match expression {
            Number(_) | Decimal { .. } | String(_) | At => self,
            Reference(reference) => {
                reference.selectors.iter().fold(self.all(&reference.arguments), Self::selector)
            }
            Operation { operands, .. } => self.all(operands),
            Product(items) | Bullets { items, .. } | Set(items) | Tuple(items) => self.all(items),
            Parentheses(body) | Lambda { body, .. } | Label { body, .. } => self.one(body),
            Quantified { binders, body, .. } => self.binders(binders).one(body),
            Choose { domain, body, .. } => self.all(domain.as_deref()).one(body),
            SetFilter { domain, predicate, .. } => self.one(domain).one(predicate),
            SetMap { element: body, bounds } | Function { bounds, body } => {
                self.bounds(bounds).one(body)
            }
            FunctionSet { domain, range } => self.one(domain).one(range),
            Application { function, arguments } => self.one(function).all(arguments),
            Record(fields) | RecordSet(fields) => self.all(fields.iter().map(|field| &field.1)),
            Field { record, .. } => self.one(record),
            Except { base, updates } => updates.iter().fold(self.one(base), Self::update),
            Subscripted { action, subscript, .. } => self.one(action).one(subscript),
            If { condition, then, otherwise } => self.one(condition).one(then).one(otherwise),
            Case { arms, other } => {
                self.all(arms.iter().flat_map(|arm| [&arm.guard, &arm.value])).all(other.as_deref())
            }
            Let { items, body } => items.iter().fold(self, Self::let_item).one(body),
        }
    }

    fn selector(&mut self, selector: &'tree Selector) -> &mut Self {
        match &selector.kind {
            SelectorKind::Name { arguments, .. } | SelectorKind::Arguments(arguments) => {
                self.all(arguments)
            }
            _ => self,
        }
    }

    fn update(&mut self, update: &'tree Update) -> &mut Self {
        let indices = update.path.iter().flat_map(|step| match step {
            PathStep::Index(indices) => &indices[..],
            PathStep::Field(_) => &[],
        });
        self.all(indices).one(&update.value)
    }

    fn let_item(&mut self, item: &'tree LetItem) -> &mut Self {
        match item {
            LetItem::Definition(definition) => self.nodes([Node::Definition(definition)]),
            LetItem::Recursive(_) => self,
        }
    }

    fn binders(&mut self, binders: &'tree Binders) -> &mut Self {
        match binders {
            Binders::Unbounded(_) => self,
            Binders::Bounded(bounds) => self.bounds(bounds),
        }
    }

    fn bounds(&mut self, bounds: &'tree [Bound]) -> &mut Self {
        self.all(bounds.iter().map(|bound| &bound.domain))
    }
}
