//! Random trees, with parentheses where the precedence ranges call for them.

use fastrand::Rng;
use tlaps_syntax::Span;
use tlaps_syntax::ast::*;
use tlaps_syntax::operators::{Fixity, OPERATORS, Operator};

const NOWHERE: Span = Span::new(0, 0);

pub struct Generator {
    random: Rng,
    /// How many more compound nodes the current unit may have.
    budget: usize,
}

fn node(kind: ExpressionKind) -> Expression {
    Expression { kind, span: NOWHERE }
}

fn named(text: &str) -> Name {
    Name { text: text.to_owned(), span: NOWHERE }
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        Generator { random: Rng::with_seed(seed), budget: 0 }
    }

    pub fn module(&mut self) -> Module {
        Module {
            name: self.name(),
            extends: self.some(Self::name),
            units: self.some(Self::unit),
            span: NOWHERE,
        }
    }

    fn some<T>(&mut self, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.random.usize(1..4)).map(|_| make(self)).collect()
    }

    fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.random.bool().then(|| make(self))
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn spend(&mut self) -> bool {
        self.budget = self.budget.saturating_sub(1);
        self.budget > 0
    }

    fn name(&mut self) -> Name {
        named(self.pick(&["x", "Next", "a_1", "2b", "IFFY"]))
    }

    fn unit(&mut self) -> Unit {
        self.budget = 60;
        let kind = match self.random.u8(..6) {
            0 => UnitKind::Constants(self.some(Self::declaration)),
            1 => UnitKind::Use(self.usables()),
            2 | 3 => {
                UnitKind::Definition { local: self.random.bool(), definition: self.definition() }
            }
            _ => {
                let proof = self.proof(1);
                UnitKind::Theorem(Theorem {
                    keyword: NOWHERE,
                    name: self.maybe(Self::name),
                    statement: self.statement(),
                    proof,
                })
            }
        };
        Unit { kind, span: NOWHERE }
    }

    fn operator(&mut self) -> &'static Operator {
        &OPERATORS[self.random.usize(..OPERATORS.len())]
    }

    fn declaration(&mut self) -> Declaration {
        match self.maybe(Self::operator) {
            Some(operator) => Declaration { name: named(operator.name()), arity: operator.arity() },
            None => Declaration { name: self.name(), arity: self.random.usize(..3) },
        }
    }

    fn definition(&mut self) -> Definition {
        let Declaration { name, arity } = self.declaration();
        let kind = if arity == 0 && self.random.bool() {
            DefinitionKind::Function { bounds: self.some(Self::bound), body: self.expression() }
        } else {
            let parameters =
                (0..arity).map(|_| Declaration { name: self.name(), arity: 0 }).collect();
            DefinitionKind::Operator { parameters, body: self.expression() }
        };
        Definition { name, kind, span: NOWHERE }
    }

    fn statement(&mut self) -> Statement {
        if self.random.u8(..3) > 0 || !self.spend() {
            return Statement::Expression(self.expression());
        }
        let (hypotheses, goal) = (self.some(Self::hypothesis), self.expression());
        Statement::AssumeProve(Box::new(AssumeProve {
            label: None,
            boxed: self.random.bool(),
            hypotheses,
            goal,
            span: NOWHERE,
        }))
    }

    fn hypothesis(&mut self) -> Hypothesis {
        if self.random.bool() {
            return Hypothesis::Fact(self.statement());
        }
        let declaration = self.declaration();
        let domain = (declaration.arity == 0).then(|| self.expression());
        Hypothesis::New(NewSymbol { kind: NewKind::Constant, declaration, domain, span: NOWHERE })
    }

    fn proof(&mut self, level: u32) -> Option<Proof> {
        let kind = match self.random.u8(..5) {
            0 => return None,
            1 => ProofKind::By(self.usables()),
            2.. if level < 4 => {
                let mut steps = self.some(|this| this.step(level, false));
                steps.push(self.step(level, true));
                ProofKind::Steps(steps)
            }
            _ => ProofKind::Obvious(NOWHERE),
        };
        Some(Proof { kind, span: NOWHERE })
    }

    fn step(&mut self, level: u32, is_last: bool) -> Step {
        self.budget = 4;
        let (kind, proof) = match self.random.u8(..6) {
            _ if is_last => (StepKind::Qed, self.proof(level + 1)),
            0 => (StepKind::Define(self.some(Self::definition)), None),
            1 => (StepKind::Take(self.binders()), None),
            2 => (StepKind::Use(self.usables()), None),
            3 => (StepKind::Case(self.expression()), self.proof(level + 1)),
            4 => (StepKind::Pick { binders: self.binders(), body: self.expression() }, None),
            _ => (StepKind::Suffices(self.statement()), self.proof(level + 2)),
        };
        let label = StepLabel {
            level,
            implicit: false,
            name: self.maybe(|this| this.name().text),
            span: NOWHERE,
        };
        Step { label, kind, statement_span: NOWHERE, proof, span: NOWHERE }
    }

    fn usables(&mut self) -> Usables {
        let facts = self.some(|this| Usable::Expression(this.expression()));
        let definitions = self.maybe(|this| this.some(|this| Usable::Expression(this.symbol())));
        Usables {
            keyword: NOWHERE,
            only: self.random.bool(),
            facts,
            definitions: definitions.unwrap_or_default(),
            span: NOWHERE,
        }
    }

    fn boxed(&mut self) -> Box<Expression> {
        Box::new(self.expression())
    }

    fn expression(&mut self) -> Expression {
        if self.random.u8(..3) > 0 || !self.spend() {
            return self.above(0);
        }
        node(match self.random.u8(..5) {
            0 => ExpressionKind::If {
                condition: self.boxed(),
                then: self.boxed(),
                otherwise: self.boxed(),
            },
            1 => ExpressionKind::Quantified {
                quantifier: Quantifier::Exists,
                binders: self.binders(),
                body: self.boxed(),
            },
            2 => ExpressionKind::Choose {
                pattern: self.pattern(),
                domain: self.maybe(Self::boxed),
                body: self.boxed(),
            },
            3 => ExpressionKind::Let {
                items: self.some(|this| LetItem::Definition(this.definition())),
                body: self.boxed(),
            },
            _ => {
                let arms =
                    self.some(|this| CaseArm { guard: this.expression(), value: this.above(0) });
                ExpressionKind::Case { arms, other: self.maybe(Self::boxed) }
            }
        })
    }

    /// An expression that can be the operand of an operator whose range ends at `high`.
    fn above(&mut self, high: u8) -> Expression {
        let operator = self.operator();
        // These two would take a `..` that follows.
        let is_greedy = high == 9 && matches!(operator.name(), "SUBSET" | "UNION");
        if operator.low > high && !is_greedy && self.spend() {
            self.operation(operator)
        } else {
            self.operand()
        }
    }

    fn operation(&mut self, operator: &Operator) -> Expression {
        let mut operands: Vec<_> =
            (0..operator.arity()).map(|_| self.above(operator.high)).collect();
        if operator.name() == r"\X" {
            operands.extend(self.maybe(Self::operand));
            return node(ExpressionKind::Product(operands));
        }
        if operator.fixity == Fixity::LeftAssociative && self.random.bool() && self.spend() {
            operands[0] = self.operation(operator);
        }
        node(ExpressionKind::Operation { operator: named(operator.name()), operands })
    }

    fn operand(&mut self) -> Expression {
        use ExpressionKind::*;
        let choice = if self.spend() { self.random.u8(..20) } else { self.random.u8(..4) };
        node(match choice {
            0 => Number(self.random.u128(..).into()),
            1 => String(self.pick(&["", "(*", "\\*\"\n", "∧"]).to_owned()),
            2 => return reference(self.name(), Vec::new()),
            3 => return reference(named("<1>a"), Vec::new()),
            4 => return reference(self.name(), self.some(Self::argument)),
            5 => Set(self.some(Self::expression)),
            6 => Tuple(self.some(Self::expression)),
            7 => {
                SetFilter { pattern: self.pattern(), domain: self.boxed(), predicate: self.boxed() }
            }
            8 => SetMap { element: Box::new(self.above(5)), bounds: self.some(Self::bound) },
            9 => Function { bounds: self.some(Self::bound), body: self.boxed() },
            10 => FunctionSet { domain: self.boxed(), range: self.boxed() },
            11 => Application {
                function: Box::new(self.operand()),
                arguments: self.some(Self::expression),
            },
            12 => Record(self.some(|this| (this.name(), this.expression()))),
            13 => Field { record: Box::new(self.operand()), field: self.name() },
            14 => Except { base: self.boxed(), updates: self.some(Self::update) },
            15 => {
                let forms =
                    [SubscriptForm::Square, SubscriptForm::Angle, SubscriptForm::WeakFairness];
                let subscript = Box::new(reference(self.name(), Vec::new()));
                Subscripted { form: self.pick(&forms), action: self.boxed(), subscript }
            }
            16 => Parentheses(self.boxed()),
            _ => Bullets {
                junction: self.pick(&[Junction::And, Junction::Or]),
                items: self.some(Self::expression),
            },
        })
    }

    fn symbol(&mut self) -> Expression {
        reference(named(self.operator().name()), Vec::new())
    }

    fn argument(&mut self) -> Expression {
        match self.random.u8(..4) {
            0 => self.symbol(),
            1 => node(ExpressionKind::Lambda {
                parameters: self.some(Self::name),
                body: self.boxed(),
            }),
            _ => self.expression(),
        }
    }

    fn update(&mut self) -> Update {
        let path = self.some(|this| match this.maybe(Self::name) {
            Some(field) => PathStep::Field(field),
            None => PathStep::Index(this.some(Self::expression)),
        });
        Update { path, value: self.expression() }
    }

    fn binders(&mut self) -> Binders {
        if self.random.bool() {
            Binders::Unbounded(self.some(Self::name))
        } else {
            Binders::Bounded(self.some(Self::bound))
        }
    }

    fn bound(&mut self) -> Bound {
        Bound { patterns: vec![self.pattern()], domain: self.expression() }
    }

    fn pattern(&mut self) -> Pattern {
        if self.random.bool() {
            Pattern::Name(self.name())
        } else {
            Pattern::Tuple(self.some(Self::name))
        }
    }
}

fn reference(head: Name, arguments: Vec<Expression>) -> Expression {
    node(ExpressionKind::Reference(Reference { head, arguments, selectors: Vec::new() }))
}
