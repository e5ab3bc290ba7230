//! A random interpretation: values for the symbols, and for what TLA+ leaves unspecified.
//!
//! The evaluator gives `1 \div 0` no value, so alone it would miss a prover that assumed one. A
//! valid formula is true whatever such values are, so we pick some.

use fastrand::Rng;
use rustc_hash::FxHashMap;
use tlaps_eval::{Assignment, Evaluator, Moment, Value};
use tlaps_logic::{Op, Symbol, Term};

use crate::Reader;
use crate::generator::{Generator, SYMBOLS, Style};

const FUEL: u64 = 50_000;

pub struct World {
    evaluator: Evaluator,
    junk: FxHashMap<Op, Term>,
    chooses_least: bool,
    description: String,
}

impl World {
    pub fn new(random: &mut Rng, reader: &mut Reader, mistyping: f64) -> World {
        let mut world = World {
            evaluator: Evaluator::new(FUEL),
            junk: FxHashMap::default(),
            chooses_least: random.bool(),
            description: String::new(),
        };
        use Op::*;
        let share_of_integers = random.choice([0.0, 0.6, 1.0]).unwrap();
        for op in [Plus, Minus, Negate, Times, Quotient, Remainder, Power, Apply, Choose] {
            let junk = if random.f64() < share_of_integers {
                Value::Int(random.i64(-2..5))
            } else {
                Value::model("odd")
            };
            world.description += &format!("an unspecified {op:?} is {junk}\n");
            world.junk.insert(op, junk.to_term());
        }
        world.junk.insert(LessEq, Term::boolean(random.bool()));
        let symbols = reader.terms(&SYMBOLS.map(|(name, _)| name));
        let mut generator = Generator::new(random, Style { mistyping, ..Style::default() });
        for moment in [Moment::Current, Moment::Next] {
            let values = reader.terms(&SYMBOLS.map(|(_, kind)| generator.expression(kind, 1)));
            for (symbol, value) in symbols.iter().zip(values) {
                let symbol = symbol.as_symbol().unwrap();
                if moment == Moment::Current || symbol.is_variable() {
                    let value = world.value(&value).unwrap_or_else(|| Value::model("other"));
                    world.description += &format!("{symbol:?} = {value} ({moment:?})\n");
                    let (symbol, arguments) = (symbol.clone(), Vec::new());
                    world.evaluator.assign(Assignment { symbol, moment, arguments, value });
                }
            }
        }
        world
    }

    pub fn bind(&mut self, symbol: &Symbol, value: Value) {
        self.evaluator.bind(symbol, value);
    }

    pub fn value(&mut self, term: &Term) -> Option<Value> {
        let mut complete = |part: Term| self.completed(&part).unwrap_or(part);
        let total = term.rewritten(&|_| false, &mut complete, &mut FxHashMap::default());
        self.evaluator.value(&total).ok()
    }

    pub fn truth(&mut self, formula: &Term) -> Option<bool> {
        match self.value(formula)? {
            Value::Bool(truth) => Some(truth),
            _ => None,
        }
    }

    /// The operator at the head, with a value where the standard modules give it none.
    fn completed(&self, term: &Term) -> Option<Term> {
        let op = term.as_op()?;
        let integers =
            || Term::all(term.args().iter().map(|it| it.clone().member_of(of(Op::Int, []))));
        let guarded = |guard: Term| of(Op::If, [&guard, term, &self.junk[&op]]);
        let zero = &Term::int(0);
        let again = |term: Term| self.completed(&term).unwrap_or(term);
        Some(match (op, term.args()) {
            (Op::Plus | Op::Minus | Op::Negate | Op::Times | Op::LessEq, _) => guarded(integers()),
            (Op::Quotient | Op::Remainder, [_, b]) => {
                guarded(integers().and(of(Op::Less, [zero, b])))
            }
            // A negative exponent stays undecided, since it gives a real number.
            (Op::Power, [a, b]) => {
                let is_odd = a.clone().equals(zero.clone()).and(of(Op::LessEq, [b, zero]));
                guarded(integers().and(is_odd.negated()))
            }
            (Op::Less, [a, b]) => {
                again(of(Op::LessEq, [a, b])).and(a.clone().equals(b.clone()).negated())
            }
            (Op::Greater, [a, b]) => again(of(Op::Less, [b, a])),
            (Op::GreaterEq, [a, b]) => again(of(Op::LessEq, [b, a])),
            (Op::Apply, [f, x]) => guarded(x.clone().member_of(of(Op::Domain, [f]))),
            (Op::Head, [s]) => again(s.clone().at(Term::int(1))),
            (Op::SubSeq, [s, from, to]) => {
                let before = of(Op::Minus, [from, &Term::int(1)]);
                let indices = of(Op::Range, [&Term::int(1), &of(Op::Minus, [to, &before])]);
                let item = s.shifted(1).at(of(Op::Plus, [&Term::bound(0), &before.shifted(1)]));
                Term::binder(Op::Function, "i", Some(indices), again(item))
            }
            (Op::Choose, [set, test]) => self.chosen(&of(Op::Filter, [set, test])),
            (Op::Choose, [test]) if test.body().is(Op::False) => self.junk[&Op::Choose].clone(),
            (Op::Case, args) => {
                let (arms, none) = (args.chunks_exact(2), of(Op::SetOf, []));
                let taken = |arm: &[Term]| of(Op::If, [&arm[0], &of(Op::SetOf, [&arm[1]]), &none]);
                let values =
                    arms.clone().fold(none.clone(), |all, arm| of(Op::Union, [&all, &taken(arm)]));
                let some_holds = Term::any(arms.clone().map(|arm| arm[0].clone()));
                let other = arms.remainder().first().unwrap_or(&self.junk[&Op::Choose]);
                of(Op::If, [&some_holds, &self.chosen(&values), other])
            }
            _ => return None,
        })
    }

    /// Equal sets give the same element, as CHOOSE demands.
    fn chosen(&self, set: &Term) -> Term {
        let (candidate, rival) = (Term::bound(1), Term::bound(0));
        let order = if self.chooses_least { Op::Less } else { Op::Greater };
        let wins = of(order, [&candidate, &rival]).or(candidate.equals(rival));
        let is_best = Term::binder(Op::Forall, "b", Some(set.shifted(1)), wins);
        let best = Term::binder(Op::Choose, "a", Some(set.clone()), is_best);
        of(Op::If, [&set.clone().equals(of(Op::SetOf, [])), &self.junk[&Op::Choose], &best])
    }
}

impl std::fmt::Display for World {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.description)
    }
}

pub fn of<const N: usize>(op: Op, args: [&Term; N]) -> Term {
    Term::op(op, args.map(Term::clone))
}
