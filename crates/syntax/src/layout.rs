//! Makes a piece LR(1): brackets bullet lists and CASE, and tells the kinds of `{` and `[` apart.
//!
//! A bullet's item ends at the first token that is not to the right of the bullet, or at a
//! token that closes or continues something opened before the list. So this pass keeps a stack
//! of what is open. The same stack bounds the depth of the tree before any of it is built.

mod columns;
mod frame;

pub use columns::Columns;

use crate::token::{Kind, Token};
use crate::{Diagnostic, MAX_NESTING, Span, errors};
use frame::{Construct, Frame};

/// The tokens for the grammar.
#[derive(Default)]
pub struct Layout {
    pub tokens: Vec<Token>,
    /// What stopped the pass; `tokens` holds what came before.
    pub error: Option<Diagnostic>,
    pub near_misses: Vec<NearMiss>,
}

/// A `/\` or `\/` that starts a line one column away from a bullet of its kind.
pub struct NearMiss {
    pub bullet: Span,
    pub junction: Span,
    /// It falls under an `=>`, a quantifier or the like in the item before it.
    pub is_captured: bool,
}

impl Layout {
    /// The first token that two layouts of one piece treat differently.
    pub fn first_difference(&self, other: &Layout) -> Option<Span> {
        let pairs = self.tokens.iter().zip(&other.tokens);
        let agreed = pairs.take_while(|(left, right)| left.kind == right.kind).count();
        let mut rest = self.tokens[agreed..].iter().chain(&other.tokens[agreed..]);
        rest.find(|token| !token.kind.is_virtual()).map(|token| token.span)
    }
}

const JUNCTION_PRECEDENCE: u8 = 3;

type Outcome = Result<(), Box<Diagnostic>>;

/// Lays out `piece`, which lies under `depth` modules and proofs.
pub fn lay_out(text: &str, piece: &[Token], columns: &[u32], depth: usize) -> Layout {
    let mut pass = Pass {
        text,
        layout: Layout { tokens: Vec::with_capacity(piece.len() + 8), ..Layout::default() },
        top: Frame::new(Construct::Piece, piece[0], 0),
        below: Vec::new(),
        lists: Vec::new(),
        depth,
    };
    pass.layout.error = pass.run(piece, columns).err().map(|error| *error);
    pass.layout
}

struct Pass<'text> {
    text: &'text str,
    layout: Layout,
    top: Frame,
    below: Vec<Frame>,
    /// The latest bullet and the column of each open list, innermost last.
    lists: Vec<(Token, u32)>,
    depth: usize,
}

impl Pass<'_> {
    fn run(&mut self, piece: &[Token], columns: &[u32]) -> Outcome {
        for (index, &column) in columns.iter().enumerate() {
            let mut token = piece[index];
            if let Kind::Invalid(flaw) = token.kind {
                return Err(errors::flaw(self.text, flaw, token.span).into());
            }
            if token.starts_line {
                self.apply_indentation(&mut token, column)?;
            }
            self.track(&mut token, column, &piece[index + 1..])?;
            if self.depth + self.below.len() + self.top.depth() > MAX_NESTING {
                return Err(errors::too_deep(token.span).into());
            }
            self.layout.tokens.push(token);
        }
        self.close_unbracketed();
        match self.top.construct.closer() {
            Some(closer) => {
                let last = piece[piece.len() - 1].span;
                Err(errors::never_closed(self.text, self.top.opener, closer, last).into())
            }
            None => Ok(()),
        }
    }

    /// Ends the lists that `token` is not inside of, and sees whether it is the next bullet.
    fn apply_indentation(&mut self, token: &mut Token, column: u32) -> Outcome {
        let mut near_miss = None;
        while let Some(&(bullet, list_column)) = self.lists.last() {
            let is_same_junction = token.kind == Kind::Junction && token.row == bullet.row;
            if is_same_junction && column.abs_diff(list_column) == 1 {
                let is_captured = column > list_column && self.top.has_loose_operator;
                near_miss =
                    Some(NearMiss { bullet: bullet.span, junction: token.span, is_captured });
            }
            if column > list_column {
                break;
            }
            self.close_while(|construct| matches!(construct, Construct::Arm | Construct::OtherArm));
            if let Some(closer) = self.top.construct.closer() {
                return Err(
                    errors::outdented(self.text, *token, bullet, self.top.opener, closer).into()
                );
            }
            if is_same_junction && column == list_column {
                token.kind = Kind::NextBullet;
                self.lists.pop();
                self.lists.push((*token, column));
                return Ok(());
            }
            self.close_with_end();
        }
        if self.previous().ends_operand() && self.top.construct.closer().is_none() {
            self.layout.near_misses.extend(near_miss);
        }
        Ok(())
    }

    /// Opens and closes the constructs that `token` opens and closes.
    fn track(&mut self, token: &mut Token, column: u32, rest: &[Token]) -> Outcome {
        use Construct::*;
        if token.starts_definition {
            self.separate();
            self.emit(Kind::DefinitionStart, token.span.start);
        }
        match token.kind {
            Kind::Junction if !self.previous().ends_operand() => {
                token.kind = Kind::FirstBullet;
                self.lists.push((*token, column));
                self.open(List, *token);
            }
            Kind::NextBullet => self.top.start_segment(),
            Kind::OpenParenthesis | Kind::OpenBracket | Kind::OpenBrace => {
                self.open_bracket(*token, rest)
            }
            Kind::OpenAngle => self.open(Angles, *token),
            Kind::If => self.open(Condition, *token),
            Kind::Let => self.open(Definitions, *token),
            Kind::Case => self.open(Guard, *token),
            Kind::Assume => self.open(Hypotheses, *token),
            Kind::Quantifier
            | Kind::TemporalQuantifier
            | Kind::Choose
            | Kind::Lambda
            | Kind::Pick => {
                self.open(Binders, *token);
            }
            Kind::CloseParenthesis => self.close(Parentheses, *token)?,
            Kind::CloseBracket | Kind::CloseBracketSubscript => self.close(Brackets, *token)?,
            Kind::CloseBrace => self.close(Braces, *token)?,
            Kind::CloseAngle | Kind::CloseAngleSubscript => self.close(Angles, *token)?,
            Kind::Else => self.close(ThenBranch, *token)?,
            Kind::In => self.close(Definitions, *token)?,
            Kind::Prove => self.close(Hypotheses, *token)?,
            Kind::Then | Kind::Arrow | Kind::Colon | Kind::Comma | Kind::MapsTo | Kind::Except => {
                self.separate();
                self.continue_construct(token.kind);
            }
            Kind::Def | Kind::Recursive => self.separate(),
            Kind::CaseSeparator => self.start_arm(),
            Kind::Dot | Kind::DoubleColon | Kind::Fairness => self.top.lengthen_chain(),
            kind if kind.is_operator() => {
                self.top.lengthen_chain();
                self.top.has_loose_operator |= token.operator().high < JUNCTION_PRECEDENCE;
            }
            _ => {}
        }
        Ok(())
    }

    fn previous(&self) -> Kind {
        self.layout.tokens.last().map_or(Kind::EndOfText, |token| token.kind)
    }

    fn emit(&mut self, kind: Kind, offset: u32) {
        self.layout.tokens.push(Token::new(kind, Span::new(offset, offset)));
    }

    fn open(&mut self, construct: Construct, opener: Token) {
        let frame = Frame::new(construct, opener, self.layout.tokens.len());
        self.below.push(std::mem::replace(&mut self.top, frame));
    }

    fn open_bracket(&mut self, opener: Token, rest: &[Token]) {
        let previous = self.layout.tokens.last().copied().unwrap_or(opener);
        let (construct, is_undecided) = match opener.kind {
            Kind::OpenParenthesis => (
                Construct::Parentheses,
                previous.text(self.text) == "-" && previous.kind == Kind::Prefix,
            ),
            Kind::OpenBrace => (Construct::Braces, after_pattern(rest) == Some(Kind::Member)),
            _ if previous.kind.ends_operand() || previous.kind == Kind::Bang => {
                self.top.lengthen_chain();
                (Construct::Brackets, false)
            }
            _ => (
                Construct::Brackets,
                matches!(after_pattern(rest), Some(Kind::Member | Kind::Comma)),
            ),
        };
        self.open(construct, opener);
        self.top.is_undecided = is_undecided;
    }

    /// Handles a token that stands between two parts of the innermost construct.
    fn continue_construct(&mut self, separator: Kind) {
        use Construct::*;
        let is_undecided = std::mem::take(&mut self.top.is_undecided);
        let opener = self.top.index;
        match (self.top.construct, separator) {
            (Condition, Kind::Then) => self.top.construct = ThenBranch,
            (Guard, Kind::Arrow) if self.previous() == Kind::Other => self.top.construct = OtherArm,
            (Guard, Kind::Arrow) => self.top.construct = Arm,
            (Binders, Kind::Colon) => {
                self.pop();
                self.top.lengthen_chain();
                self.top.has_loose_operator = true;
            }
            _ if !is_undecided => {}
            (Braces, Kind::Colon) => self.layout.tokens[opener].kind = Kind::OpenFilter,
            (Brackets, Kind::Comma | Kind::MapsTo) => {
                self.layout.tokens[opener].kind = Kind::OpenFunction
            }
            // `-(a, b)` is a subtraction.
            (Parentheses, Kind::Comma) => {
                self.layout.tokens[opener - 1].set_operator(Kind::Symbol, "-")
            }
            _ => {}
        }
    }

    /// A `[]` goes to the innermost CASE that has no OTHER yet.
    fn start_arm(&mut self) {
        self.close_while(|construct| matches!(construct, Construct::List | Construct::OtherArm));
        if self.top.construct == Construct::Arm {
            self.top.construct = Construct::Guard;
            self.top.start_segment();
        }
    }

    fn close(&mut self, construct: Construct, token: Token) -> Outcome {
        self.close_unbracketed();
        if self.top.construct == construct {
            self.pop();
            if !token.kind.ends_operand() {
                self.top.lengthen_chain();
                self.top.has_loose_operator |= token.kind == Kind::Else;
            }
        } else if let Some(closer) = self.top.construct.closer() {
            return Err(errors::mismatched(self.text, self.top.opener, closer, token).into());
        }
        Ok(())
    }

    fn separate(&mut self) {
        self.close_unbracketed();
        self.top.start_segment();
    }

    /// Closes the lists and CASEs on top, which have no closing token of their own.
    fn close_unbracketed(&mut self) {
        use Construct::*;
        self.close_while(|construct| matches!(construct, List | Arm | OtherArm));
    }

    fn close_while(&mut self, should_close: impl Fn(Construct) -> bool) {
        while should_close(self.top.construct) {
            self.close_with_end();
        }
    }

    fn close_with_end(&mut self) {
        if self.top.construct == Construct::List {
            self.lists.pop();
        }
        self.pop();
        let end = self.layout.tokens.last().map_or(0, |token| token.span.end);
        self.emit(Kind::End, end);
    }

    fn pop(&mut self) {
        let parent = self.below.pop().expect("the piece itself is never closed");
        let child = std::mem::replace(&mut self.top, parent);
        self.top.absorb(&child);
    }
}

/// The kind of token after the `x` or `<<x, y>>` that `tokens` starts with.
fn after_pattern(tokens: &[Token]) -> Option<Kind> {
    let mut kinds = tokens.iter().map(|token| token.kind);
    match kinds.next()? {
        Kind::Identifier => kinds.next(),
        Kind::OpenAngle => loop {
            match (kinds.next()?, kinds.next()?) {
                (Kind::Identifier, Kind::Comma) => {}
                (Kind::Identifier, Kind::CloseAngle) => return kinds.next(),
                _ => return None,
            }
        },
        _ => None,
    }
}
