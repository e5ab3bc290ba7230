//! Turns actions that mention an auxiliary variable into formulas about its old and new values.

use std::cell::RefCell;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_logic::{Definition, Features, Head, Instantiation, Level, Op, Symbol, SymbolKind, Term};

use super::{Applied, RuleError};

/// The auxiliary variable, which is a fresh symbol and so occurs in no definition's body.
pub struct Variable {
    pub symbol: Symbol,
    exposed: RefCell<FxHashMap<Term, Term>>,
    /// The definitions that it was passed to.
    pub unfolded: RefCell<IndexSet<Definition>>,
}

impl Variable {
    pub fn new(symbol: Symbol) -> Variable {
        Variable { symbol, exposed: RefCell::default(), unfolded: RefCell::default() }
    }

    /// A constant to stand for one of its values.
    pub fn value(&self, suffix: &str) -> Symbol {
        Symbol::fresh(&format!("{}{suffix}", self.symbol.name()), SymbolKind::Constant, 0)
    }

    /// Whether the term depends on it, and does not merely pass it to a parameter that is unused.
    pub fn occurs_in(&self, term: &Term) -> bool {
        mentions(&self.exposed(term), &self.symbol)
    }

    /// The term with the definitions unfolded that the variable is passed to.
    pub fn exposed(&self, term: &Term) -> Term {
        if !term.has(Features::DEFINITION) || !mentions(term, &self.symbol) {
            return term.clone();
        }
        if let Some(done) = self.exposed.borrow().get(term) {
            return done.clone();
        }
        let result = match term.as_definition() {
            Some(definition) if !definition.is_bundled() || !term.is_leibniz() => {
                self.unfolded.borrow_mut().insert(definition.clone());
                self.exposed(&definition.unfold(term.args()))
            }
            _ => term.map_args(|arg| self.exposed(arg)),
        };
        self.exposed.borrow_mut().insert(term.clone(), result.clone());
        result
    }

    /// What the term says of a step in which the variable goes from `old` to `new`, two constants.
    pub fn between(&self, term: &Term, old: &Term, new: &Term) -> Applied<Term> {
        let putting =
            |value: &Term| Instantiation::inlining([(self.symbol.clone(), value.clone())]);
        let (old, new, done) = (putting(old), putting(new), FxHashMap::default());
        Substitution { variable: &self.symbol, old, new, done }.term(&self.exposed(term))
    }
}

/// Whether the symbol occurs, not looking into definitions.
pub fn mentions(term: &Term, symbol: &Symbol) -> bool {
    let mut found = false;
    term.visit(|part| {
        found |= part.as_symbol() == Some(symbol);
        !found && part.has(Features::SYMBOL)
    });
    found
}

struct Substitution<'a> {
    variable: &'a Symbol,
    old: Instantiation,
    new: Instantiation,
    done: FxHashMap<Term, Term>,
}

impl Substitution<'_> {
    fn term(&mut self, term: &Term) -> Applied<Term> {
        if !mentions(term, self.variable) {
            return Ok(term.clone());
        }
        if let Some(done) = self.done.get(term) {
            return Ok(done.clone());
        }
        let result = match (term.as_op(), term.args()) {
            _ if term.level() <= Level::State => self.old.term(term),
            (Some(Op::Prime), [operand]) if operand.level() <= Level::State => {
                next(&self.new.term(operand))
            }
            (Some(Op::Unchanged), [tuple]) if tuple.is(Op::Tuple) => {
                self.term(&Term::all(tuple.args().iter().map(super::actions::unchanged)))?
            }
            (Some(Op::Unchanged | Op::StepOrStutter | Op::StepAndChange), _) => {
                self.term(&term.unabbreviated().ok_or_else(|| cannot_read(term))?)?
            }
            _ if is_plain(term) => term
                .with_args(term.args().iter().map(|arg| self.term(arg)).collect::<Applied<_>>()?),
            _ => return Err(cannot_read(term)),
        };
        self.done.insert(term.clone(), result.clone());
        Ok(result)
    }
}

/// Whether the head reads no state itself, and its arguments only in the step at hand.
fn is_plain(term: &Term) -> bool {
    term.is_leibniz()
        && match term.head() {
            Head::Symbol(symbol) => symbol.level() == Level::Constant,
            Head::Defined(definition) => definition.level() == Level::Constant,
            _ => true,
        }
}

fn cannot_read(term: &Term) -> RuleError {
    RuleError::UnknownStates(term.clone())
}

/// The state function primed, with the prime pushed in past the constants that it has.
pub fn next(function: &Term) -> Term {
    let has_constant = || function.symbols().iter().any(|it| it.level() == Level::Constant);
    if function.is_constant() {
        function.clone()
    } else if function.is_lambda()
        || (function.size() < 5_000 && is_plain(function) && has_constant())
    {
        function.map_args(next)
    } else {
        function.clone().primed()
    }
}

/// The state predicate that says that the action allows a step to the same state. It may be
/// stronger than that: `left_out` is taken to be false where it is a case of the action.
pub fn when_stuttering(action: &Term, left_out: Option<&Term>) -> Applied<Term> {
    let inner = |term: &Term| when_stuttering(term, left_out);
    match (action.as_op(), action.args()) {
        _ if action.level() <= Level::State => Ok(action.clone()),
        _ if left_out == Some(action) => Ok(Term::boolean(false)),
        (Some(Op::And | Op::Or), operands) if action.size() < 5_000 => {
            Ok(action.with_args(operands.iter().map(inner).collect::<Applied<_>>()?))
        }
        (Some(Op::If), [test, then, otherwise]) if action.size() < 5_000 => {
            let test = without_primes(test, &mut FxHashMap::default())?;
            Ok(action.with_args(vec![test, inner(then)?, inner(otherwise)?]))
        }
        _ => without_primes(action, &mut FxHashMap::default()),
    }
}

fn without_primes(term: &Term, done: &mut FxHashMap<Term, Term>) -> Applied<Term> {
    if term.level() <= Level::State {
        return Ok(term.clone());
    }
    if let Some(result) = done.get(term) {
        return Ok(result.clone());
    }
    let result = match (term.as_op(), term.args()) {
        (Some(Op::Prime), [operand]) if operand.level() <= Level::State => operand.clone(),
        (Some(Op::Unchanged), _) => Term::boolean(true),
        (Some(Op::StepOrStutter), _) => Term::boolean(true),
        (Some(Op::StepAndChange), _) => Term::boolean(false),
        (_, args) if is_plain(term) => {
            term.with_args(args.iter().map(|it| without_primes(it, done)).collect::<Applied<_>>()?)
        }
        _ => without_primes(&term.unfolded().ok_or_else(|| cannot_read(term))?, done)?,
    };
    done.insert(term.clone(), result.clone());
    Ok(result)
}

/// `\E value : formula`, with the quantifier moved in to where an equation gives the value.
pub fn for_some(value: &Symbol, formula: &Term) -> Term {
    solved(value, formula.flatten(Op::And), &mut 200)
}

fn solved(value: &Symbol, conjuncts: Vec<Term>, fuel: &mut usize) -> Term {
    let (mut about, mut others): (Vec<Term>, Vec<Term>) =
        conjuncts.into_iter().partition(|it| mentions(it, value));
    let whole = Term::all(about.clone()).abstracted(std::slice::from_ref(value));
    let equated = about.iter().filter_map(|it| it.args_of(Op::Eq)).find_map(|sides| {
        let at = sides.iter().position(|side| side.as_symbol() == Some(value))?;
        // What is read in another state may be replaced only by a constant.
        let fits = sides[1 - at].is_constant() || !whole.has_modal_parameter();
        (fits && !mentions(&sides[1 - at], value)).then(|| sides[1 - at].clone())
    });
    let branches = |it: &Term| match it.as_op() {
        Some(Op::Or) => true,
        Some(Op::If | Op::Exists) => it.args().len() == 1 || !mentions(&it.args()[0], value),
        _ => false,
    };
    let rest = match (equated, about.iter().position(branches)) {
        _ if about.is_empty() => return Term::all(others),
        (Some(equal), _) => whole.call(&[equal]),
        (None, Some(at)) if *fuel > 0 => {
            *fuel -= 1;
            let branching = about.remove(at);
            let mut branch =
                |it: &Term| solved(value, [it.flatten(Op::And), about.clone()].concat(), fuel);
            match (branching.opened(), branching.args()) {
                (Some((bound, guard, body)), _) => {
                    let set = guard.map(|guard| guard.args()[1].clone());
                    Term::binding(Op::Exists, &bound, set, &branch(&body))
                }
                (_, [test, then, otherwise]) if branching.is(Op::If) => {
                    branching.with_args(vec![test.clone(), branch(then), branch(otherwise)])
                }
                _ => branching.map_args(branch),
            }
        }
        _ => Term::op(Op::Exists, [whole]),
    };
    others.push(rest);
    Term::all(others)
}
