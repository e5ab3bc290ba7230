//! Equality, with extensionality wherever the sides look like sets or functions.

use tlaps_logic::{Op, Term};

use super::formula::either_form;
use super::{Encoder, Naming, Polarity, Scope};
use crate::ir::{Expr, Sort};
use crate::shape::Form;
use crate::theory::{self, Primitive, is_set_expression};

/// What a value seems to be. It only picks the extensionality to try.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Look {
    Unknown,
    Set,
    Function,
    Sequence,
    /// Equality on these needs no help.
    Plain,
}

fn is_function_expression(term: &Term) -> bool {
    use Op::*;
    matches!(
        term.as_op(),
        Some(Function | Except | Record | Tuple | Append | Concat | Tail | SubSeq | SelectSeq)
    )
}

impl Encoder<'_> {
    /// Equality as it stands.
    pub(super) fn same(&mut self, left: &Term, right: &Term) -> Expr {
        let (a, b) = (self.expr(left), self.expr(right));
        if a.sort() == b.sort() {
            a.equals(&b)
        } else {
            self.value(left).equals(&self.value(right))
        }
    }

    pub(super) fn equality(&mut self, left: &Term, right: &Term, polarity: Polarity) -> Expr {
        let same = self.same(left, right);
        if same.as_boolean().is_some() {
            return same;
        }
        if polarity == Polarity::Shown
            && let Some([a, b]) = self.numbers(left, right)
        {
            let both_values =
                [left, right].iter().all(|side| self.expr(side).sort() == Sort::Value);
            return if both_values { Expr::any([same, a.equals(&b)]) } else { a.equals(&b) };
        }
        let look = self.look(left).max(self.look(right));
        let scope = self.scope(left).max(self.scope(right));
        let set_sides = [left, right].into_iter().filter(|side| is_set_expression(side)).count();
        match polarity {
            Polarity::Assumed if self.encoding.naming == Naming::Instead => same,
            Polarity::Assumed
                if self.encoding.thorough
                    && let Some(pointwise) = theory::pointwise(left, right) =>
            {
                same.and(&self.simplified(&pointwise, polarity))
            }
            Polarity::Assumed if set_sides + usize::from(self.encoding.thorough) >= 2 => {
                either_form(
                    same,
                    self.simplified(&theory::same_set(left, right), polarity),
                    polarity,
                )
            }
            Polarity::Assumed => same,
            Polarity::Shown => {
                let mut ways = self.ways_to_show(left, right, look, scope);
                if set_sides == 0 {
                    ways = ways.iter().map(Expr::aside).collect();
                }
                // In `\A P, Q \in Quorum : P \cap Q # {}` nothing else names the intersection, so
                // the fact must not wait for it.
                let is_overlap = |set: &Term, empty: &Term| {
                    set.is(Op::Intersection) && *empty == Term::op(Op::SetOf, [])
                };
                let is_incidental = is_overlap(left, right) || is_overlap(right, left);
                Expr::any([if is_incidental { same.aside() } else { same }].into_iter().chain(ways))
            }
            Polarity::Both if look == Look::Plain => same,
            Polarity::Both if scope == Scope::Ground => {
                for polarity in [Polarity::Assumed, Polarity::Shown] {
                    let form = self.equality(left, right, polarity);
                    self.assertions.push(if polarity == Polarity::Assumed {
                        same.implies(&form)
                    } else {
                        form.implies(&same)
                    });
                }
                same
            }
            Polarity::Both if set_sides > 0 => {
                self.formula(&Primitive::SameSet.call([left, right]), polarity)
            }
            Polarity::Both => same,
        }
    }

    /// Formulas that each imply that the sides are equal.
    fn ways_to_show(&mut self, left: &Term, right: &Term, look: Look, scope: Scope) -> Vec<Expr> {
        let is_few = scope < Scope::Universal;
        let is_few_or_thorough = is_few || self.encoding.thorough;
        let sides = [left, right];
        let ways = match look {
            Look::Set if is_few_or_thorough || sides.into_iter().any(is_set_expression) => {
                vec![theory::same_set(left, right)]
            }
            Look::Function | Look::Sequence
                if is_few_or_thorough || sides.into_iter().all(is_function_expression) =>
            {
                // A sequence of length 0 is known to be `<<>>`, and records are rebuilt from their fields.
                let is_empty =
                    |side: &Term| side.args_of(Op::Tuple).is_some_and(<[Term]>::is_empty);
                let is_record = |this: &mut Self, side: &Term| {
                    !side.is(Op::Except)
                        && matches!(this.knowledge.shape(side).form, Form::Record(_))
                };
                let is_easy = sides.into_iter().any(is_empty)
                    || (is_record(self, left) && is_record(self, right));
                if is_easy && !self.encoding.thorough {
                    return Vec::new();
                }
                vec![theory::same_function(left, right, look == Look::Sequence)]
            }
            Look::Unknown if is_few && self.blind_levels > 0 => {
                self.blind_levels -= 1;
                let ways =
                    [theory::same_set(left, right), theory::same_function(left, right, false)];
                let ways = ways.map(|way| self.simplified(&way, Polarity::Shown)).to_vec();
                self.blind_levels += 1;
                return ways;
            }
            _ => Vec::new(),
        };
        ways.iter().map(|way| self.simplified(way, Polarity::Shown)).collect()
    }

    pub(super) fn simplified(&mut self, formula: &Term, polarity: Polarity) -> Expr {
        let formula = self.simplifier.formula(formula);
        self.formula(&formula, polarity)
    }

    pub(super) fn look(&mut self, term: &Term) -> Look {
        match (self.knowledge.shape(term).form, term.as_op()) {
            (Form::Set(_), _) | (_, Some(Op::Domain)) => Look::Set,
            (Form::Sequence(_) | Form::Tuple(_), _) => Look::Sequence,
            (Form::Function(..) | Form::Record(_), _) => Look::Function,
            (Form::Int(_) | Form::Real | Form::Atom, _) => Look::Plain,
            (
                _,
                Some(Op::Plus | Op::Minus | Op::Times | Op::Quotient | Op::Remainder | Op::Len),
            ) => Look::Plain,
            (_, Some(Op::If)) => self.look(&term.args()[1]).max(self.look(&term.args()[2])),
            _ if is_function_expression(term) => Look::Sequence,
            _ => Look::Unknown,
        }
    }
}
