//! What the terms of a sequent need in order to have their usual meaning: `x + 1` that `x` is a
//! number, `f[x]` that `x` is in the domain of `f`, and `Len(s)` that `s` is a sequence.

use std::fmt;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tlaps_logic::{Features, Level, Op, Sequent, Term};

use crate::conjuncts::{introduced, primed};

/// Each costs a question to the prover. Those of the goal come first.
const MOST_REQUIREMENTS: usize = 16;
/// A longer term would not fit in a message.
const LARGEST_TERM: u32 = 30;

#[derive(Clone, Debug)]
pub struct Requirement {
    pub term: Term,
    pub need: Need,
    /// That the term has what it needs, as TLA+.
    pub formula: Term,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    Number,
    Sequence,
    /// To be in the domain of this function.
    Argument(Term),
}

/// An equivalent sequent whose goal starts with no `\A` or `=>`, and the requirements of its terms
/// that mention no bound variable.
pub(crate) fn of(sequent: &Sequent) -> (Sequent, Vec<Requirement>) {
    let sequent = introduced(sequent);
    let numbers = Term::op(if sequent.has(Features::REALS) { Op::Real } else { Op::Int }, []);
    let mut finder = Finder { numbers, found: IndexMap::new(), seen: FxHashSet::default() };
    finder.visit(&sequent.goal, false);
    for hypothesis in sequent.hypotheses.iter().rev() {
        finder.visit(&hypothesis.formula, false);
    }
    let requirements = finder.found.into_values().take(MOST_REQUIREMENTS).collect();
    (sequent, requirements)
}

struct Finder {
    numbers: Term,
    found: IndexMap<Term, Requirement>,
    seen: FxHashSet<(Term, bool)>,
}

impl Finder {
    fn visit(&mut self, term: &Term, is_primed: bool) {
        use Op::*;
        if term.level() == Level::Temporal || !self.seen.insert((term.clone(), is_primed)) {
            return;
        }
        // Inner terms first: if `f[x]` lacks its domain, that is why it is not a number.
        if !matches!(term.as_op(), Some(Enabled | Compose)) {
            term.args().iter().for_each(|it| self.visit(it, is_primed || term.is(Prime)));
        }
        match (term.as_op(), term.args()) {
            (
                Some(
                    Plus | Minus | Negate | Times | Quotient | Remainder | Less | LessEq | Greater
                    | GreaterEq | Range,
                ),
                operands,
            ) => operands.iter().for_each(|it| self.require(it, Need::Number, is_primed)),
            (Some(Len | Append | Head | Tail | SubSeq), [it, ..]) => {
                self.require(it, Need::Sequence, is_primed);
            }
            (Some(Concat), operands) => {
                operands.iter().for_each(|it| self.require(it, Need::Sequence, is_primed));
            }
            (Some(Apply | Except), [function, argument, ..]) if is_fit(function) => {
                let function = if is_primed { primed(function) } else { function.clone() };
                self.require(argument, Need::Argument(function), is_primed);
            }
            _ => {}
        }
    }

    fn require(&mut self, term: &Term, need: Need, is_primed: bool) {
        if !is_fit(term) || !(is_opaque(term) || matches!(need, Need::Argument(_))) {
            return;
        }
        let term = if is_primed { primed(term) } else { term.clone() };
        let domain = |function: &Term| Term::op(Op::Domain, [function.clone()]);
        let formula = match &need {
            Need::Number => term.clone().member_of(self.numbers.clone()),
            Need::Argument(function) => term.clone().member_of(domain(function)),
            Need::Sequence => {
                let set = Term::op(Op::Seq, [Term::bound(0)]);
                Term::binder(Op::Exists, "S", None, term.clone().member_of(set))
            }
        };
        self.found.entry(formula.clone()).or_insert(Requirement { term, need, formula });
    }
}

fn is_fit(term: &Term) -> bool {
    term.is_closed() && term.size() <= LARGEST_TERM
}

/// Whether its form does not tell what kind of value it is.
fn is_opaque(term: &Term) -> bool {
    match term.as_op() {
        Some(op) => matches!(op, Op::Apply | Op::Prime | Op::Choose | Op::Head),
        None => term.as_int().is_none(),
    }
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no usable fact says that {} is ", self.term)?;
        match &self.need {
            Need::Number => f.write_str("a number"),
            Need::Sequence => f.write_str("a sequence"),
            Need::Argument(function) => write!(f, "in the domain of {function}"),
        }
    }
}
