//! Why an expression has no value that the evaluator can vouch for.

use std::fmt;

use tlaps_logic::{Parameter, Symbol, SymbolKind, Term};

#[derive(Clone, Debug)]
pub struct Undecided {
    pub obstacle: Obstacle,
    /// The innermost expression that has no value.
    pub culprit: Option<Term>,
    /// In a search, the choice that would let evaluation go on.
    pub(crate) demand: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// TLA+ does not say what the value is.
    Unspecified,
    /// It takes all of an infinite set to tell.
    Infinite,
    /// A temporal formula, a real number, or an integer beyond 64 bits.
    Unsupported,
    /// A symbol has been given no value.
    Unbound,
    /// The fuel ran out, or the recursion went too deep.
    Exhausted,
}

/// A result that the evaluator can vouch for, or why there is none.
pub(crate) type Decided<T> = Result<T, Undecided>;

impl Undecided {
    pub(crate) fn blaming(mut self, term: &Term) -> Undecided {
        self.culprit.get_or_insert_with(|| term.clone());
        self
    }

    /// Keeps the earlier of two failures, unless only the later may yet go away.
    pub(crate) fn merge_into(self, earlier: &mut Option<Undecided>) {
        let is_unbound = |failure: &Undecided| failure.obstacle == Obstacle::Unbound;
        if earlier.as_ref().is_none_or(|earlier| is_unbound(&self) && !is_unbound(earlier)) {
            *earlier = Some(self);
        }
    }
}

impl From<Obstacle> for Undecided {
    fn from(obstacle: Obstacle) -> Undecided {
        Undecided { obstacle, culprit: None, demand: None }
    }
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let culprit = self.culprit.as_ref().map_or("an expression".into(), quoted);
        match self.obstacle {
            Obstacle::Unspecified => write!(f, "TLA+ does not specify the value of {culprit}"),
            Obstacle::Infinite => write!(f, "{culprit} has infinitely many cases"),
            Obstacle::Unsupported => write!(f, "{culprit} cannot be evaluated"),
            Obstacle::Unbound => write!(f, "nothing gives {culprit} a value"),
            Obstacle::Exhausted => f.write_str("evaluation passed its budget"),
        }
    }
}

/// The start of the term, with `_` for the variables that are bound outside it.
fn quoted(term: &Term) -> String {
    const LONGEST: usize = 60;
    let mut closed = term.clone();
    if term.loose_variables().iter().all(|(_, arity)| *arity == 0) {
        let blank = Term::symbol(&Symbol::new("_", "", SymbolKind::Constant, 0));
        let count = term.loose() as usize;
        if count > 0 && !term.is_lambda() {
            closed =
                Term::lambda(vec![Parameter::value("_"); count], closed).call(&vec![blank; count]);
        }
    }
    let text = closed.to_string();
    let more = if text.chars().count() > LONGEST { " ..." } else { "" };
    format!("`{text:.LONGEST$}{more}`")
}

impl std::error::Error for Undecided {}

/// An answer that is `None` where TLA+ gives none.
pub(crate) fn specified<T>(answer: Option<T>) -> Decided<T> {
    answer.ok_or_else(|| Obstacle::Unspecified.into())
}
