//! Expressions.

use num_bigint::BigUint;

use super::{Declaration, Definition, Name};
use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExpressionKind {
    /// A name with its arguments and selectors: `x`, `TRUE`, `F(a)`, `I(a)!G!2`, `<1>2!3`,
    /// `+(a, b)`, or a bare `+` as an argument.
    Reference(Reference),
    /// A prefix, infix or postfix operator with its one or two operands. The built-in ones,
    /// such as `'`, `[]`, `UNCHANGED` and `SUBSET`, are no exception.
    Operation {
        operator: Name,
        operands: Vec<Expression>,
    },
    /// `A \X B \X C`, with two factors or more.
    Product(Vec<Expression>),
    /// A list bulleted with `/\` or `\/`, with one item or more.
    Bullets {
        junction: Junction,
        items: Vec<Expression>,
    },
    Parentheses(Box<Expression>),
    Number(BigUint),
    /// `digits / 10^scale`: `3.140` has digits 3140 and scale 3.
    Decimal {
        digits: BigUint,
        scale: u32,
    },
    /// With escapes replaced.
    String(String),
    /// `@`
    At,
    Quantified {
        quantifier: Quantifier,
        binders: Binders,
        body: Box<Expression>,
    },
    Choose {
        pattern: Pattern,
        domain: Option<Box<Expression>>,
        body: Box<Expression>,
    },
    /// `{a, b}`
    Set(Vec<Expression>),
    /// `{x \in S : P}`
    SetFilter {
        pattern: Pattern,
        domain: Box<Expression>,
        predicate: Box<Expression>,
    },
    /// `{e : x \in S}`
    SetMap {
        element: Box<Expression>,
        bounds: Vec<Bound>,
    },
    /// `[x \in S |-> e]`
    Function {
        bounds: Vec<Bound>,
        body: Box<Expression>,
    },
    /// `[S -> T]`
    FunctionSet {
        domain: Box<Expression>,
        range: Box<Expression>,
    },
    /// `f[a, b]`
    Application {
        function: Box<Expression>,
        arguments: Vec<Expression>,
    },
    /// `[a |-> e]`
    Record(Vec<(Name, Expression)>),
    /// `[a : S]`
    RecordSet(Vec<(Name, Expression)>),
    /// `r.a`
    Field {
        record: Box<Expression>,
        field: Name,
    },
    Except {
        base: Box<Expression>,
        updates: Vec<Update>,
    },
    Tuple(Vec<Expression>),
    /// `[A]_v`, `<<A>>_v`, `WF_v(A)` or `SF_v(A)`.
    Subscripted {
        form: SubscriptForm,
        action: Box<Expression>,
        subscript: Box<Expression>,
    },
    If {
        condition: Box<Expression>,
        then: Box<Expression>,
        otherwise: Box<Expression>,
    },
    Case {
        arms: Vec<CaseArm>,
        other: Option<Box<Expression>>,
    },
    Let {
        items: Vec<LetItem>,
        body: Box<Expression>,
    },
    Lambda {
        parameters: Vec<Name>,
        body: Box<Expression>,
    },
    /// `name(x, y) :: e`
    Label {
        name: Name,
        parameters: Vec<Name>,
        body: Box<Expression>,
    },
}

/// `head(arguments)!selector!selector`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    /// An identifier, an operator symbol or a step name.
    pub head: Name,
    pub arguments: Vec<Expression>,
    pub selectors: Vec<Selector>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selector {
    pub kind: SelectorKind,
    /// Without the `!`.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SelectorKind {
    /// `!Op(a)`: a definition of an instance or of a LET, or a label.
    Name { name: Name, arguments: Vec<Expression> },
    /// `!(a, b)`
    Arguments(Vec<Expression>),
    /// `!3`. A number too large to hold is `usize::MAX`.
    Position(usize),
    /// `!<<`
    Left,
    /// `!>>`
    Right,
    /// `!:`
    Colon,
    /// `!@`
    At,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junction {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Forall,
    Exists,
    /// `\AA`, whose binders are always unbounded.
    TemporalForall,
    /// `\EE`, whose binders are always unbounded.
    TemporalExists,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SubscriptForm {
    /// `[A]_v`
    Square,
    /// `<<A>>_v`
    Angle,
    WeakFairness,
    StrongFairness,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Binders {
    Unbounded(Vec<Name>),
    Bounded(Vec<Bound>),
}

/// `x, y \in S` (two patterns) or `<<x, y>> \in S` (a tuple is always alone).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    pub patterns: Vec<Pattern>,
    pub domain: Expression,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Name(Name),
    Tuple(Vec<Name>),
}

/// `![a].b = value`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Update {
    pub path: Vec<PathStep>,
    pub value: Expression,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PathStep {
    Field(Name),
    Index(Vec<Expression>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CaseArm {
    pub guard: Expression,
    pub value: Expression,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LetItem {
    Definition(Definition),
    Recursive(Vec<Declaration>),
}

impl Reference {
    /// Whether the head is a step name such as `<1>2`.
    pub fn is_step(&self) -> bool {
        self.head.text.starts_with('<')
            && self.head.text[1..].starts_with(|c: char| c.is_ascii_digit())
    }
}

impl Pattern {
    pub fn names(&self) -> &[Name] {
        match self {
            Pattern::Name(name) => std::slice::from_ref(name),
            Pattern::Tuple(names) => names,
        }
    }
}
