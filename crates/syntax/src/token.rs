//! Tokens, from the lexer's first reading to what the grammar sees.

use crate::Span;
use crate::operators::{OPERATORS, Operator};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    /// The row in [`OPERATORS`], if this is an operator.
    pub row: u8,
    /// No other token comes before it on its line.
    pub starts_line: bool,
    /// It is the first token of `F(x) ==` or the like.
    pub starts_definition: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Number,
    Decimal,
    String,
    /// `<1>2` where it refers to a step.
    StepName,
    /// `<1>2.` or the like where it starts a step.
    StepLabel,

    Assume,
    Assumption,
    By,
    Case,
    Choose,
    Constant,
    Def,
    Define,
    Else,
    Except,
    Extends,
    /// `WF_` or `SF_`.
    Fairness,
    Have,
    Hide,
    If,
    In,
    Instance,
    Lambda,
    Let,
    /// STATE, ACTION or TEMPORAL.
    Level,
    Local,
    Module,
    New,
    Obvious,
    Omitted,
    Only,
    Other,
    Pick,
    Proof,
    Prove,
    Qed,
    Quantifier,
    Recursive,
    Suffices,
    Take,
    TemporalQuantifier,
    Then,
    Theorem,
    Use,
    Variable,
    With,
    Witness,

    Prefix,
    Infix,
    Postfix,
    /// `\in`, which also binds.
    Member,
    /// `=`, which also ends the path of an EXCEPT.
    Equals,
    /// `/\` or `\/`, which may be a bullet.
    Junction,

    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    CloseBracketSubscript,
    OpenBrace,
    CloseBrace,
    OpenAngle,
    CloseAngle,
    CloseAngleSubscript,
    Arrow,
    At,
    Bang,
    Colon,
    Comma,
    Dashes,
    Defines,
    Dot,
    DoubleColon,
    Gets,
    MapsTo,
    ModuleEnd,
    Underscore,

    // Given by `roles`.
    /// An operator that is used like a name: `+(a, b)`, `I!+`.
    Symbol,
    /// An operator with no operands: `F(+)`, `DEF +`.
    BareSymbol,
    /// `<<`, `>>`, `:` or `@` after `!`.
    Selector,
    /// The `[]` between the arms of a CASE.
    CaseSeparator,
    /// The CASE that starts a step.
    CaseStep,

    // Given by `layout`.
    DefinitionStart,
    FirstBullet,
    NextBullet,
    /// Closes a bullet list or a CASE.
    End,
    /// The `{` of `{x \in S : P}`.
    OpenFilter,
    /// The `[` of `[x \in S |-> e]`.
    OpenFunction,

    Invalid(Flaw),
    EndOfText,
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Character,
    Escape,
    LongNumeral,
    OpenComment,
    OpenString,
}

impl Token {
    pub fn new(kind: Kind, span: Span) -> Token {
        Token { kind, row: 0, starts_line: false, starts_definition: false, span }
    }

    pub fn text(self, text: &str) -> &str {
        &text[self.span.range()]
    }

    pub fn operator(self) -> &'static Operator {
        &OPERATORS[self.row as usize]
    }

    /// Reads the token as the operator with this canonical spelling.
    pub fn set_operator(&mut self, kind: Kind, name: &str) {
        let row = OPERATORS.iter().position(|operator| operator.name() == name);
        self.row = row.expect("the operator is in the table") as u8;
        self.kind = kind;
    }
}

impl Kind {
    pub fn is_infix(self) -> bool {
        matches!(self, Kind::Infix | Kind::Member | Kind::Equals | Kind::Junction)
    }

    pub fn is_operator(self) -> bool {
        self.is_infix() || matches!(self, Kind::Prefix | Kind::Postfix)
    }

    pub fn starts_operand(self) -> bool {
        use Kind::*;
        self.is_operator()
            || matches!(
                self,
                Identifier | Number | Decimal | String | StepName | At | Underscore | Invalid(_)
            )
            || matches!(self, OpenParenthesis | OpenBracket | OpenBrace | OpenAngle | Fairness)
            || matches!(self, Case | Choose | If | Let | Quantifier | TemporalQuantifier)
    }

    pub fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(self, Identifier | Number | Decimal | String | StepName | At | Underscore)
            || matches!(self, CloseParenthesis | CloseBracket | CloseBrace | CloseAngle | End)
            || matches!(self, Postfix | Symbol | BareSymbol | Selector | Invalid(_))
    }

    /// Whether layout made the token up, so that it has no text.
    pub fn is_virtual(self) -> bool {
        matches!(self, Kind::DefinitionStart | Kind::End)
    }
}
