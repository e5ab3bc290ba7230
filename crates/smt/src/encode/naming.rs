//! Gives solver functions to the terms that the solver does not have for itself.

use tlaps_logic::{Head, Op, Parameter, Term};
use tlaps_rewrite::Skeleton;

use super::equality::Look;
use super::{Encoder, Scope};
use crate::ir::{Expr, Function, Sort};
use crate::theory::{self, Primitive};

use crate::universe::{NAMED_SET, NAMED_VALUE};

const MOST_OFFERED: usize = 12;

impl Encoder<'_> {
    /// The term's frame, as a function, applied to the values that fill it. Its lemmas follow.
    pub(super) fn name(&mut self, term: &Term, sort: Sort) -> Expr {
        let (frame, name) = self.framed(term, sort);
        let is_counted = theory::counts_listed_set(term) && self.scope(term) == Scope::Ground;
        if is_opaque(term) && !is_counted {
            return name;
        }
        if term.is(Op::Power) && self.scope(term) == Scope::Ground {
            self.powers.push(term.clone());
        }
        if (is_counted || has_own_lemmas(term)) && self.scope(term) == Scope::Ground {
            if self.described_terms.insert(term.clone()) {
                self.undescribed.push_back((term.clone(), Vec::new()));
            }
        } else if self
            .described_functions
            .insert(name.function().expect("a name is an application"))
        {
            let fresh = |operand: &Expr| self.variable(operand.sort(), Scope::Universal);
            let (symbols, variables): (Vec<Term>, Vec<Expr>) =
                name.operands().iter().map(fresh).unzip();
            self.undescribed.push_back((frame.call(&symbols), variables));
        }
        name
    }

    /// As [`Encoder::name`], without the lemmas.
    pub(super) fn bare_name(&mut self, term: &Term, sort: Sort) -> Expr {
        self.framed(term, sort).1
    }

    fn framed(&mut self, term: &Term, sort: Sort) -> (Term, Expr) {
        let Skeleton { frame, arguments } = match (Primitive::of(term), term.args()) {
            // Its lemma needs to see the keys.
            (Some(Primitive::HasDomain), [value, keys]) => Skeleton {
                frame: Term::lambda(
                    vec![Parameter::value("p")],
                    term.with_args(vec![Term::bound(0), keys.clone()]),
                ),
                arguments: vec![value.clone()],
            },
            _ => Skeleton::of(term, |_| true),
        };
        // The arguments are in reverse, so these two have their bounds first. In a large term,
        // equal operands are one argument.
        let has_bounds = matches!(term.as_op(), Some(Op::Range | Op::SubSeq))
            && arguments.len() == term.args().len()
            && arguments[..2].iter().all(|bound| self.knowledge.shape(bound).is_int());
        let operand = |(position, argument): (usize, &Term)| match has_bounds && position < 2 {
            true => {
                let bound = self.integer(argument);
                self.aliased(bound)
            }
            false => self.value(argument),
        };
        let operands: Vec<Expr> = arguments.iter().enumerate().map(operand).collect();
        let key = (frame.clone(), operands.iter().map(Expr::sort).chain([sort]).collect());
        let function = match self.functions.get(&key) {
            Some(function) => *function,
            None => {
                let function = self.mint(frame.clone());
                *self.functions.entry(key).or_insert(function)
            }
        };
        if is_opaque(term) || matches!(term.as_op(), Some(Op::Record | Op::Tuple | Op::SetOf)) {
            arguments
                .iter()
                .enumerate()
                .for_each(|(at, argument)| self.note_argument(function, at, argument));
        }
        (frame, Expr::apply(function, operands, sort))
    }

    fn mint(&mut self, meaning: Term) -> Function {
        let number = self.legend.len() as u32;
        let body = meaning.body();
        let builds = matches!(body.as_op(), Some(Op::Append | Op::Concat))
            || theory::is_set_expression(body);
        self.legend.push(meaning);
        if builds { Function::Constructor(number) } else { Function::Minted(number) }
    }

    /// A constant for a ground term that could not be part of a trigger.
    pub(super) fn aliased(&mut self, expr: Expr) -> Expr {
        if expr.is_plain() || !expr.free().is_empty() {
            return expr;
        }
        if let Some(alias) = self.aliases.get(&expr) {
            return alias.clone();
        }
        let alias = Expr::apply(
            self.mint(Term::string("the value of a conditional")),
            Vec::new(),
            expr.sort(),
        );
        self.assertions.push(alias.equals(&expr));
        self.aliases.insert(expr, alias.clone());
        alias
    }

    pub(super) fn note_named(&mut self, term: &Term) {
        if self.encoding.thorough && self.scope(term) == Scope::Ground {
            self.named.insert(term.clone());
        }
    }

    /// Marks the first few sets and other values that the goal and the hypotheses name.
    pub(super) fn offer_named(&mut self) {
        let (mut sets, mut values) = (0, 0);
        for term in std::mem::take(&mut self.named) {
            let is_constant = term.as_symbol().is_some() && term.args().is_empty();
            let look = self.look(&term);
            let is_set =
                look == Look::Set || (look == Look::Unknown && (is_constant || term.is(Op::Apply)));
            let is_value = is_constant
                || matches!(look, Look::Function | Look::Sequence)
                || self.knowledge.shape(&term).is_int();
            for (marker, wanted, count) in
                [(NAMED_SET, is_set, &mut sets), (NAMED_VALUE, is_value, &mut values)]
            {
                if wanted && *count < MOST_OFFERED {
                    *count += 1;
                    let value = self.value(&term);
                    self.assertions.push(Expr::apply(marker, vec![value], Sort::Bool));
                }
            }
        }
    }

    pub(super) fn note_argument(&mut self, function: Function, position: usize, argument: &Term) {
        if self.encoding.thorough && self.look(argument) != Look::Plain {
            self.arguments.entry((function, position)).or_default().insert(argument.clone());
        }
    }
}

/// Whether a ground term is better served by lemmas of its own than by those of its frame.
fn has_own_lemmas(term: &Term) -> bool {
    matches!(
        term.as_op(),
        Some(Op::Function | Op::Except | Op::Record | Op::Tuple | Op::Choose | Op::SelectSeq)
    ) || (theory::is_set_expression(term) && !term.is(Op::Range))
}

fn is_opaque(term: &Term) -> bool {
    matches!(term.head(), Head::Symbol(_) | Head::Defined(_)) && Primitive::of(term).is_none()
}
