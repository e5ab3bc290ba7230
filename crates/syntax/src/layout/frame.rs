//! A construct that has been opened and not yet closed.

use crate::token::Token;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Construct {
    Piece,
    Parentheses,
    Brackets,
    Braces,
    Angles,
    Condition,
    ThenBranch,
    Definitions,
    Binders,
    Hypotheses,
    Guard,
    Arm,
    OtherArm,
    List,
}

/// Its separators cut a construct into segments, each a chain of operators and operands.
/// However a chain is grouped, its tree is no deeper than its operators and its deepest operand.
pub struct Frame {
    pub construct: Construct,
    pub opener: Token,
    /// Where the opener is among the tokens laid out.
    pub index: usize,
    /// The first separator will tell what the opener means.
    pub is_undecided: bool,
    /// Something in the current segment binds less tightly than `/\`.
    pub has_loose_operator: bool,
    operators: usize,
    deepest_operand: usize,
    deepest_segment: usize,
}

impl Construct {
    /// The token that must come before the construct can end.
    pub fn closer(self) -> Option<&'static str> {
        Some(match self {
            Construct::Parentheses => ")",
            Construct::Brackets => "]",
            Construct::Braces => "}",
            Construct::Angles => ">>",
            Construct::Condition => "THEN",
            Construct::ThenBranch => "ELSE",
            Construct::Definitions => "IN",
            Construct::Binders => ":",
            Construct::Hypotheses => "PROVE",
            Construct::Guard => "->",
            Construct::Piece | Construct::Arm | Construct::OtherArm | Construct::List => {
                return None;
            }
        })
    }
}

impl Frame {
    pub fn new(construct: Construct, opener: Token, index: usize) -> Frame {
        Frame {
            construct,
            opener,
            index,
            is_undecided: false,
            has_loose_operator: false,
            operators: 0,
            deepest_operand: 0,
            deepest_segment: 0,
        }
    }

    /// A bound on the depth of the tree for what has been read of the construct.
    pub fn depth(&self) -> usize {
        1 + self.deepest_segment.max(self.operators + self.deepest_operand)
    }

    pub fn lengthen_chain(&mut self) {
        self.operators += 1;
    }

    pub fn absorb(&mut self, operand: &Frame) {
        self.deepest_operand = self.deepest_operand.max(operand.depth());
    }

    pub fn start_segment(&mut self) {
        self.deepest_segment = self.depth() - 1;
        self.has_loose_operator = false;
        self.operators = 0;
        self.deepest_operand = 0;
    }
}
