//! The meaning of ENABLED and `\cdot`: each says that some state exists.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::{
    Definition, Expansion, Features, Head, Instantiation, Level, Op, Symbol, SymbolKind, Term,
};

/// Replaces ENABLED and `\cdot` by quantifiers over the values of the variables, expanding the
/// definitions that this needs. Those that may depend on unknown variables are left.
#[derive(Default)]
pub struct Elimination {
    done: FxHashMap<Term, Term>,
    unfolded: IndexSet<Definition>,
}

impl Elimination {
    /// Any loose variables of `term` must be rigid. Nothing under `\EE` or `\AA` is touched.
    pub fn term(&mut self, term: &Term) -> Term {
        let binds_flexibly = term.args().iter().any(|arg| {
            let mut parameters = arg.parameters().iter().enumerate();
            parameters
                .any(|(at, it)| it.kind != SymbolKind::Constant && arg.reads_parameter_modally(at))
        });
        if !term.has(Features::BINDS_PRIMES) || binds_flexibly || term.is(Op::Uninstantiated) {
            return term.clone();
        }
        if let Some(done) = self.done.get(term) {
            return done.clone();
        }
        let result = match term.as_op() {
            Some(Op::Enabled | Op::Compose) => {
                self.quantified(term).unwrap_or_else(|| term.clone())
            }
            _ => term.map_args(|arg| self.term(arg)),
        };
        self.done.insert(term.clone(), result.clone());
        result
    }

    /// The definitions that it had to look into.
    pub fn unfolded(&self) -> &IndexSet<Definition> {
        &self.unfolded
    }

    fn quantified(&mut self, term: &Term) -> Option<Term> {
        let flexible = term.symbols().into_iter().filter(|symbol| symbol.level() > Level::Constant);
        let (variables, unknown): (Vec<Symbol>, Vec<Symbol>) =
            flexible.partition(Symbol::is_variable);
        if term.is(Op::Compose) && !unknown.is_empty() {
            return None;
        }
        let (inner, values) = bind_states(term, &variables, &mut self.unfolded)?;
        let operands: Vec<Term> = inner.args().iter().map(|arg| self.term(arg)).collect();
        // With no prime left in the first operand and no unprimed variable in the second, the state
        // that the operator speaks of is not read at all.
        if operands[0].level() > Level::State {
            return None;
        }
        let body = Term::op(Op::And, operands);
        Some(Term::nested(Op::Exists, values.iter().map(|it| (it, None)), body))
    }
}

/// In `ENABLED A` or `A \cdot B`, puts fresh constants for the values that `variables` have in the
/// state that the operator binds. Gives the same operator on the new operands, and those constants.
pub(crate) fn bind_states(
    term: &Term,
    variables: &[Symbol],
    unfolded: &mut IndexSet<Definition>,
) -> Option<(Term, Vec<Symbol>)> {
    let fresh = |v: &Symbol| Symbol::fresh(&format!("{}_next", v.name()), SymbolKind::Constant, 0);
    let values: Vec<Symbol> = variables.iter().map(fresh).collect();
    let images = variables.iter().cloned().zip(values.iter().map(Term::symbol));
    let mut binder =
        StateBinder { values: Instantiation::inlining(images), done: FxHashMap::default() };
    let operands = term.args().iter().zip([Side::Next, Side::Current]);
    let operands = operands.map(|(operand, side)| binder.bind(operand, side));
    let inner = term.with_args(operands.collect::<Option<_>>()?);
    unfolded.extend(binder.values.unfolded);
    let used = inner.symbols();
    Some((inner, values.into_iter().filter(|value| used.contains(value)).collect()))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Current,
    Next,
}

struct StateBinder {
    values: Instantiation,
    done: FxHashMap<(Term, Side), Term>,
}

impl StateBinder {
    /// Puts the values for the variables as they are read on one side of the step.
    fn bind(&mut self, term: &Term, side: Side) -> Option<Term> {
        if term.level() <= Level::State {
            return Some(if side == Side::Current { self.values.term(term) } else { term.clone() });
        }
        if let Some(done) = self.done.get(&(term.clone(), side)) {
            return Some(done.clone());
        }
        let result = match (term.head(), term.args(), side) {
            (Head::Op(op), ..) if op.is_temporal() => return None,
            (Head::Op(Op::Prime), [operand], Side::Next) => {
                self.values.term(&as_state_function(operand)?).primed()
            }
            (Head::Op(Op::Prime), _, Side::Current) => term.clone(),
            (Head::Op(Op::Compose), [a, b], Side::Next) => {
                term.with_args(vec![a.clone(), self.bind(b, side)?])
            }
            (Head::Op(Op::Compose), [a, b], Side::Current) => {
                term.with_args(vec![self.bind(a, side)?, b.clone()])
            }
            (Head::Op(op), ..) if op.is_modal() => self.bind(&term.unabbreviated()?, side)?,
            (Head::Defined(definition), args, _) => {
                self.values.unfolded.insert(definition.clone());
                self.bind(&definition.unfold(args), side)?
            }
            (Head::Symbol(symbol), ..) if symbol.level() > Level::Constant => return None,
            _ if !term.is_leibniz() => return None,
            (_, args, _) => {
                term.with_args(args.iter().map(|arg| self.bind(arg, side)).collect::<Option<_>>()?)
            }
        };
        self.done.insert((term.clone(), side), result.clone());
        Some(result)
    }
}

/// The operand of a prime, if it reads one state. An operator that is put for a NEW TEMPORAL one
/// may prime an action, and that has no meaning.
fn as_state_function(operand: &Term) -> Option<Term> {
    let plain = match operand.level() <= Level::State {
        true => operand.clone(),
        false => Expansion::new(|_| true).term(operand),
    };
    (plain.level() <= Level::State).then_some(plain)
}
