//! From terms of the logic to expressions.

use std::sync::Arc;

use num_traits::ToPrimitive;
use tlaps_logic::{Definition, Head, Op, Symbol, SymbolKind, Term};

use super::{Compiler, Id, Kind, MOST_NODES, Meaning, Within};
use crate::natives::{self, Effect, Native};
use crate::value::Value;

impl Compiler {
    /// A term that stands for this value.
    pub fn term_for(&mut self, name: &str, value: Value) -> Term {
        let (symbol, id) = (Symbol::fresh(name, SymbolKind::Constant, 0), self.constant(value));
        self.meanings.insert(symbol.clone(), Meaning::Rigid(id));
        Term::symbol(&symbol)
    }

    /// The expression for a closed term or, if `primed`, for the term with a prime.
    pub fn lower(&mut self, term: &Term, primed: bool) -> Id {
        let key = (term.clone(), primed && !term.is_constant());
        if let Some(id) = self.lowered.get(&key) {
            return *id;
        }
        if self.nodes.len() + self.lowered.len() > 2 * MOST_NODES {
            return self.failure("with its definitions written out, the model is too large", &[]);
        }
        let outer = self.origin.term.replace(term.clone());
        let id = match term.head() {
            Head::Int(number) => match number.to_i64().and_then(Value::integer) {
                Some(value) => self.constant(value),
                None => self.failure("this number needs more than 61 bits", &[]),
            },
            Head::Str(text) => {
                let value = self.machine.string(text);
                self.constant(value)
            }
            Head::Symbol(symbol) => self.symbol(symbol, term, key.1),
            Head::Defined(definition) => self.defined(definition, term, key.1),
            Head::Op(op) => self.operator(*op, term, key.1),
            Head::Bound(_) | Head::Lambda(_) => self.failure("an operator has no value", &[]),
        };
        self.origin.term = outer;
        self.lowered.insert(key, id);
        id
    }

    pub(super) fn lower_all(&mut self, terms: &[Term], primed: bool) -> Vec<Id> {
        terms.iter().map(|term| self.lower(term, primed)).collect()
    }

    fn symbol(&mut self, symbol: &Symbol, term: &Term, primed: bool) -> Id {
        match self.meanings.get(symbol).cloned() {
            Some(Meaning::Variable(slot)) => {
                self.register(slot + if primed { self.width() } else { 0 })
            }
            Some(Meaning::Rigid(id)) => id,
            Some(Meaning::Recursive(group, index)) => self.call(&group, index, term.args(), primed),
            None if tlaps_eval::Value::is_model_symbol(symbol) => {
                self.constant(self.machine.names.model(symbol.name()))
            }
            None => self.failure(&format!("`{}` has been given no value", symbol.name()), &[]),
        }
    }

    fn defined(&mut self, definition: &Definition, term: &Term, primed: bool) -> Id {
        if let Some(id) = self.built_in(definition, term, primed) {
            return id;
        }
        self.inside(std::slice::from_ref(definition), |it| it.unfolded(definition, term, primed))
    }

    /// Runs `work` on a part of these definitions, of which the last is the innermost.
    pub fn inside<T>(
        &mut self,
        definitions: &[Definition],
        work: impl FnOnce(&mut Compiler) -> T,
    ) -> T {
        let outermost = self.origin.within.clone();
        for definition in definitions {
            let within =
                Within { definition: definition.clone(), outer: self.origin.within.take() };
            self.origin.within = Some(Arc::new(within));
        }
        let result = work(self);
        self.origin.within = outermost;
        result
    }

    fn unfolded(&mut self, definition: &Definition, term: &Term, primed: bool) -> Id {
        // TLC evaluates a constant definition once, which shows if it is random.
        let is_fixed = term.args().is_empty() && term.is_constant();
        let binders = is_fixed.then(|| std::mem::take(&mut self.open_binders));
        let mut id = self.lower(&definition.unfold(term.args()), primed);
        if let Some(binders) = binders {
            self.open_binders = binders;
            let node = self.node(id);
            if node.effect == Effect::Random && node.reads.is_empty() && self.open_groups == 0 {
                id = self.evaluate(id, WORK_FOR_A_DRAW).map_or(id, |value| self.constant(value));
            }
        }
        id
    }

    /// An operator of a standard or community module that is not evaluated by its definition.
    fn built_in(&mut self, definition: &Definition, term: &Term, primed: bool) -> Option<Id> {
        let (module, name) = natives::identify(definition);
        Some(match (module, name, term.args()) {
            ("TLC", "Assert", [condition, message]) => {
                let (condition, message) =
                    (self.lower(condition, primed), self.lower(message, primed));
                let failure = self.make(Kind::Native(&natives::FAILED_ASSERTION), &[message]);
                let success = self.constant(Value::TRUE);
                self.op(Op::If, &[condition, success, failure])
            }
            (_, _, args) => self.native(natives::find(module, name, args)?, args, primed),
        })
    }

    fn native(&mut self, native: &'static Native, args: &[Term], primed: bool) -> Id {
        let mut lower = |arg: &Term| {
            if !arg.is_lambda() && !native.is_lazy {
                return self.lower(arg, primed);
            }
            let (slots, body) = self.lambda(arg, primed);
            self.binding(Kind::Lambda, &slots, &[body])
        };
        let args: Vec<Id> = args.iter().map(&mut lower).collect();
        self.make(Kind::Native(native), &args)
    }

    fn operator(&mut self, op: Op, term: &Term, primed: bool) -> Id {
        use Op::*;
        match (op, term.args()) {
            (True | False, _) => self.constant(Value::boolean(op == True)),
            (Forall | Exists | Choose, [_]) => self.unbounded(op, term, primed),
            (
                Forall | Exists | Choose | Filter | Image | Function | SelectSeq,
                [sets @ .., lambda],
            ) => {
                let mut args = self.lower_all(sets, primed);
                let (slots, body) = self.lambda(lambda, primed);
                args.push(body);
                self.binding(Kind::Op(op), &slots, &args)
            }
            (Recursive(index), [group, args @ ..]) => {
                self.call(group, index as usize, args, primed)
            }
            (Prime, [operand]) => self.lower(operand, true),
            (Unchanged, [function]) => self.unchanged(function),
            (StepOrStutter, [action, subscript]) => {
                let args = [self.unchanged(subscript), self.lower(action, false)];
                self.op(Or, &args)
            }
            (StepAndChange, [action, subscript]) => {
                let args = [self.lower(action, false), self.unchanged(subscript)];
                self.make(Kind::Changing, &args)
            }
            (Enabled, [action]) => self.enabled(Vec::new(), action, primed),
            // TLC substitutes in the text, wherever the book's rule cannot be followed.
            (Uninstantiated, [lambda, images @ ..]) => self.lower(&lambda.call(images), primed),
            (If, [_, tuple, otherwise]) if is_hopeless(otherwise) && tuple.args().is_empty() => {
                let args = [self.lower(&term.args()[0], primed), self.lower(tuple, primed)];
                let failure = self.failure("{} is not a tuple of the right length", &args[1..]);
                self.op(If, &[args[0], args[1], failure])
            }
            (Case, arms) => self.case(arms, primed),
            (Record | RecordSet, fields) => self.record(op, fields, primed),
            _ if op.is_temporal() || matches!(op, Schema(_) | Group) => {
                self.failure("this has no value in a state or step", &[])
            }
            (_, args) => {
                let args = self.lower_all(args, primed);
                self.simplified(op, &args)
            }
        }
    }

    pub(super) fn simplified(&mut self, op: Op, args: &[Id]) -> Id {
        match (op, args) {
            (Op::And | Op::Or, _) => {
                let neutral = self.constant(Value::boolean(op == Op::And));
                let mut flat = Vec::new();
                for arg in args.iter().filter(|arg| **arg != neutral) {
                    let inner = self.shape(*arg);
                    let is_nested =
                        inner.kind == Kind::Op(op) && inner.args.len() <= LONGEST_MERGED;
                    flat.extend_from_slice(if is_nested {
                        &inner.args
                    } else {
                        std::slice::from_ref(arg)
                    });
                }
                match flat[..] {
                    [] => neutral,
                    [only] => only,
                    _ => self.op(op, &flat),
                }
            }
            (Op::Eq, [a, b]) => self.equality(*a, *b),
            (Op::In, [element, set]) => self.within(*element, *set),
            (Op::Subseteq, [part, whole]) => {
                let subsets = self.op(Op::PowerSet, &[*whole]);
                self.within(*part, subsets)
            }
            (Op::Intersection | Op::Difference, [set, other]) if self.is_better_tested(*other) => {
                let slot = self.new_register();
                let element = self.register(slot);
                let mut test = self.membership(element, *other, false);
                if op == Op::Difference {
                    test = self.op(Op::Not, &[test]);
                }
                self.binding(Kind::Op(Op::Filter), &[slot], &[*set, test])
            }
            (Op::Apply, [function, argument]) => self.application(*function, *argument),
            (Op::Domain, [function]) if self.shape(*function).kind == Kind::Op(Op::Function) => {
                self.shape(*function).args[0]
            }
            _ => self.op(op, args),
        }
    }

    /// Tuples are equated part by part, so that each part can give a variable its value.
    fn equality(&mut self, a: Id, b: Id) -> Id {
        let (left, right) = (self.shape(a).clone(), self.shape(b).clone());
        let are_tuples = [&left, &right].iter().all(|it| it.kind == Kind::Op(Op::Tuple));
        if !are_tuples || left.args.len() != right.args.len() {
            return self.op(Op::Eq, &[a, b]);
        }
        let parts: Vec<Id> =
            left.args.iter().zip(&right.args).map(|(a, b)| self.equality(*a, *b)).collect();
        self.simplified(Op::And, &parts)
    }

    fn unchanged(&mut self, function: &Term) -> Id {
        let (after, before) = (self.lower(function, true), self.lower(function, false));
        self.sameness(after, before)
    }

    fn sameness(&mut self, after: Id, before: Id) -> Id {
        let (left, right) = (self.shape(after).clone(), self.shape(before).clone());
        if left.kind != Kind::Op(Op::Tuple) || right.kind != left.kind {
            return self.make(Kind::Same, &[after, before]);
        }
        let parts: Vec<Id> =
            left.args.iter().zip(&right.args).map(|(a, b)| self.sameness(*a, *b)).collect();
        self.simplified(Op::And, &parts)
    }

    /// A function that is written out is computed only at the argument, as in TLC.
    fn application(&mut self, function: Id, argument: Id) -> Id {
        let shape = self.shape(function).clone();
        if shape.kind == Kind::Op(Op::Function) && self.fold(function).is_none() {
            let bound = self.register(shape.binds[0]);
            let is_defined = self.membership(bound, shape.args[0], false);
            let failure = self.failure("{} is outside the function's domain", &[bound]);
            let value = self.op(Op::If, &[is_defined, shape.args[1], failure]);
            return self.binding(Kind::Let, &shape.binds, &[argument, value]);
        }
        if let (Kind::Op(Op::Tuple), Kind::Constant(index)) =
            (shape.kind, &self.shape(argument).kind)
            && let Some(part) = index.as_integer().and_then(|at| shape.args.get((at - 1) as usize))
        {
            return *part;
        }
        self.op(Op::Apply, &[function, argument])
    }

    /// The first arm whose guard holds is taken, as in TLC.
    fn case(&mut self, arms: &[Term], primed: bool) -> Id {
        let mut args = self.lower_all(arms, primed);
        if args.len().is_multiple_of(2) {
            args.push(self.failure("no guard of the CASE is true", &[]));
        }
        let other = args[args.len() - 1];
        args.chunks_exact(2).rev().fold(other, |rest, arm| self.op(Op::If, &[arm[0], arm[1], rest]))
    }

    fn record(&mut self, op: Op, fields: &[Term], primed: bool) -> Id {
        let mut pairs = Vec::new();
        for field in fields.chunks_exact(2) {
            let name = self.machine.string(field[0].as_str().expect("a field is a string"));
            pairs.push((self.machine.keeper.keep(name), self.lower(&field[1], primed)));
        }
        pairs.sort_by(|a, b| a.0.compare(b.0));
        let (mut names, mut args): (Vec<Value>, Vec<Id>) = pairs.into_iter().unzip();
        let domain = self.machine.arena.set(&mut names);
        args.insert(0, self.constant(domain));
        self.op(op, &args)
    }
}

/// What a random constant may cost: some seconds.
const WORK_FOR_A_DRAW: u64 = 200_000_000;

/// A junction inside one of its kind is merged with it, unless that could double sizes over and over.
const LONGEST_MERGED: usize = 64;

/// `CHOOSE t : FALSE`, which the logic puts where a bound tuple does not fit.
fn is_hopeless(term: &Term) -> bool {
    matches!(term.as_binder(Op::Choose), Some((None, lambda)) if lambda.body().is(Op::False))
}
