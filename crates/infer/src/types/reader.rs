//! Walks the formulas of a problem, to unify the types of what meets in them.

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use tlaps_eval::Value;
use tlaps_logic::{Head, Level, Op, Term};

use super::{Phrase, SetUse, Tags, Type, Types, constants};
use crate::Problem;
use crate::ground::{Builtin, Grounded, Ungroundable, is_formula, unrolled, with_bound};

/// Definitions are read afresh at each use, which a chain of them can make exponential.
const MOST_TERMS: usize = 1_000_000;

pub(super) struct Reader {
    pub types: Types,
    /// The types of the bound variables, innermost last.
    pub bound: Vec<Type>,
    /// Closed state functions, which have one type wherever they occur.
    closed: FxHashMap<Term, Type>,
    /// For the RECURSIVE operators being read, the types of the arguments and then the result.
    pub calls: Vec<(u32, Vec<Type>)>,
    pub collects_phrases: bool,
    /// The body of the definition that was last opened, for which its name is the better phrase.
    named: Option<Term>,
    fuel: usize,
}

impl Types {
    pub fn read(problem: &Problem) -> Grounded<Types> {
        let types = Types { outsiders: constants::outsiders(problem), ..Types::default() };
        let (bound, closed, calls, named) = Default::default();
        let mut reader =
            Reader { types, bound, closed, calls, named, collects_phrases: true, fuel: MOST_TERMS };
        let claims =
            [&problem.invariants, &problem.known, &problem.consequences, &problem.step_claims];
        claims.into_iter().flatten().for_each(|formula| reader.formula(formula));
        let of_claims = reader.types.phrases.len();
        problem.actions.iter().for_each(|action| reader.formula(action));
        for hint in &problem.hints {
            reader.bound = hint.parameters().iter().map(|_| reader.types.fresh()).collect();
            reader.read(hint.body());
        }
        (reader.bound, reader.collects_phrases) = (Vec::new(), false);
        problem
            .assumptions
            .iter()
            .chain([&problem.init])
            .for_each(|formula| reader.formula(formula));
        for symbol in
            problem.constants.iter().chain(&problem.variables).filter(|it| it.arity() == 0)
        {
            reader.read(&Term::symbol(symbol));
        }
        if reader.fuel == 0 {
            return Err(Ungroundable::TooLarge);
        }
        let mut types = reader.types;
        types.merge_fields_into_functions();
        types.forget_changing_tags();
        types.add_loop_invariants(problem, of_claims);
        let rooted = |Phrase { term, holes, result }: Phrase| {
            let holes = holes.into_iter().map(|(hole, of)| (hole, types.root(of))).collect();
            Phrase { term, holes, result: types.root(result) }
        };
        types.phrases = types.phrases.iter().cloned().map(rooted).collect();
        Ok(types)
    }
}

/// The key, if the term is a string or a numeral.
pub(super) fn literal(term: &Term) -> Option<Value> {
    term.as_str().cloned().map(Value::Str).or_else(|| term.as_int()?.to_i64().map(Value::Int))
}

impl Reader {
    fn formula(&mut self, formula: &Term) {
        let found = self.read(formula);
        self.types[found].is_boolean = true;
    }

    fn read(&mut self, term: &Term) -> Type {
        if let Some(known) = self.closed.get(term) {
            return *known;
        }
        let Some(fuel) = self.fuel.checked_sub(1) else { return self.types.fresh() };
        self.fuel = fuel;
        let is_named = self.named.take().as_ref() == Some(term);
        let found = self.infer(term);
        if term.is_closed() && term.level() == Level::State {
            self.closed.insert(term.clone(), found);
        }
        if let Some(element) =
            self.types[found].element.filter(|_| term.is_closed() && term.is_constant())
        {
            self.types[element].add_set(term.clone(), SetUse::Other);
        }
        if !is_named && (term.as_definition().is_some() || !term.args().is_empty()) {
            self.collect(term, found);
        }
        found
    }

    fn expect(&mut self, term: &Term, wanted: Type) -> Type {
        let found = self.read(term);
        self.types.unify(found, wanted)
    }

    fn under(&mut self, lambda: &Term, arguments: &[Type]) -> Type {
        for (parameter, argument) in lambda.parameters().iter().zip(arguments) {
            self.types[*argument].names.insert(parameter.name.clone());
        }
        self.bound.extend(arguments);
        let found = self.read(lambda.body());
        self.bound.truncate(self.bound.len() - arguments.len());
        found
    }

    pub fn new_type(&mut self, describe: impl FnOnce(&mut super::Uses)) -> Type {
        let new = self.types.fresh();
        describe(&mut self.types[new]);
        new
    }

    fn set_of(&mut self, element: Type) -> Type {
        self.new_type(|it| it.element = Some(element))
    }

    fn element_of(&mut self, set: &Term, how: SetUse) -> Type {
        let (found, element) = (self.read(set), self.types.fresh());
        let element = *self.types[found].element.get_or_insert(element);
        if set.is_closed() && set.is_constant() {
            self.types[element].add_set(set.clone(), how);
        }
        element
    }

    fn as_function(&mut self, of: Type) -> (Type, Type) {
        self.types[of].function.unwrap_or_else(|| {
            let new = (self.types.fresh(), self.types.fresh());
            *self.types[of].function.insert(new)
        })
    }

    /// The types of its positions and of its items.
    fn as_sequence(&mut self, of: Type) -> (Type, Type) {
        let (position, item) = self.as_function(of);
        self.types[of].is_sequence = true;
        (self.types[position].is_number, self.types[position].is_ordered) = (true, true);
        self.types[position].add_set(Term::op(Op::Nat, []), SetUse::Other);
        (position, item)
    }

    fn function(&mut self, domain: &Term, from: Type, to: Type) -> Type {
        let function = self.new_type(|it| it.function = Some((from, to)));
        if !domain.is(Op::Domain) {
            let is_constant = domain.is_closed() && domain.is_constant();
            self.types[function].domains.insert(is_constant.then(|| domain.clone()));
        }
        function
    }

    fn result_at(&mut self, function: Type, argument: &Term) -> Type {
        let Some(key) = literal(argument) else {
            let (from, to) = self.as_function(function);
            self.expect(argument, from);
            return to;
        };
        let new = self.types.fresh();
        *self.types[function].fields.entry(key).or_insert(new)
    }

    /// A record or a tuple, from the terms for its fields or, with `are_sets`, for sets of them.
    fn record(&mut self, fields: Vec<(Value, &Term)>, are_sets: bool) -> Type {
        let (record, mut tags) = (self.types.fresh(), Tags::new());
        for (key, term) in &fields {
            let field =
                if are_sets { self.element_of(term, SetUse::Other) } else { self.read(term) };
            self.types[record].fields.insert(key.clone(), field);
            let strings =
                if are_sets { term.args_of(Op::SetOf) } else { Some(std::slice::from_ref(*term)) };
            if let Some(strings) = strings.filter(|all| all.iter().all(|it| it.as_str().is_some()))
            {
                tags.insert(key.clone(), strings.iter().cloned().collect());
            }
        }
        self.types[record].add_variant(fields.into_iter().map(|(key, _)| key).collect(), tags);
        record
    }

    /// Numerals here are amounts, and not values that the type is likely to have.
    fn number(&mut self, operands: &[Term]) -> Type {
        let number = self.new_type(|it| it.is_number = true);
        operands
            .iter()
            .filter(|it| it.as_int().is_none())
            .for_each(|it| _ = self.expect(it, number));
        number
    }

    fn infer(&mut self, term: &Term) -> Type {
        let is_numeral = term.as_int().is_some()
            || matches!(term.args_of(Op::Negate), Some([it]) if it.as_int().is_some());
        if is_numeral || term.as_str().is_some() || self.types.outsiders.contains_key(term) {
            return self
                .new_type(|it| (it.literals, it.is_number) = ([term.clone()].into(), is_numeral));
        }
        if let Some(bounded) = with_bound(term) {
            return self.read(&bounded);
        }
        match term.head() {
            Head::Bound(index) => match self.bound.len().checked_sub(*index as usize + 1) {
                Some(at) => self.bound[at],
                None => self.types.fresh(),
            },
            Head::Symbol(symbol) => {
                let new = self.types.fresh();
                let own = *self.types.symbols.entry(symbol.clone()).or_insert(new);
                if term.args().is_empty() {
                    return own;
                }
                self.types[own].is_operator = true;
                self.result_at(own, &Term::op(Op::Tuple, term.args()))
            }
            Head::Defined(_) => self.defined(term),
            Head::Op(op) if is_formula(*op) => {
                self.operands_of_formula(*op, term.args());
                self.new_type(|it| it.is_boolean = true)
            }
            Head::Op(op) => self.operator(*op, term.args()),
            _ => self.types.fresh(),
        }
    }

    fn defined(&mut self, term: &Term) -> Type {
        match (Builtin::of(term), term.args()) {
            (Some(Builtin::Fold), [operator, base, map, _, set]) => {
                let element = self.element_of(set, SetUse::Other);
                let (item, total) = (self.under(map, &[element]), self.read(base));
                let result = self.under(operator, &[item, total]);
                self.types.unify(result, total)
            }
            (Some(builtin), [set]) => {
                self.element_of(set, SetUse::Other);
                let counts = builtin == Builtin::Cardinality;
                self.new_type(|it| {
                    (it.is_number, it.is_ordered, it.is_boolean) = (counts, counts, !counts)
                })
            }
            _ => {
                let Some(body) = term.unfolded() else { return self.types.fresh() };
                self.named = Some(body.clone());
                self.read(&body)
            }
        }
    }

    fn operands_of_formula(&mut self, op: Op, args: &[Term]) {
        match (op, args) {
            (
                Op::Eq | Op::Subseteq | Op::Less | Op::LessEq | Op::Greater | Op::GreaterEq,
                [a, b],
            ) => {
                let first = self.read(a);
                let both = self.expect(b, first);
                match op {
                    Op::Eq => self.assignment(a, b),
                    Op::Subseteq => _ = self.element_of(b, SetUse::Other),
                    _ => (self.types[both].is_number, self.types[both].is_ordered) = (true, true),
                }
            }
            (Op::In, [element, set]) => {
                let wanted = self.element_of(set, SetUse::Other);
                self.expect(element, wanted);
            }
            (Op::Forall | Op::Exists, [sets @ .., lambda]) => {
                let element = match sets {
                    [set] => self.element_of(set, SetUse::Quantified),
                    _ => self.types.fresh(),
                };
                let body = self.under(lambda, &[element]);
                self.types[body].is_boolean = true;
            }
            (Op::Unchanged, _) => {}
            (Op::StepOrStutter | Op::StepAndChange, [action, _]) => self.formula(action),
            _ => args.iter().for_each(|operand| self.formula(operand)),
        }
    }

    fn operator(&mut self, op: Op, args: &[Term]) -> Type {
        match (op, args) {
            (Op::Prime, [inner]) => self.read(inner),
            (Op::If | Op::Case, _) => {
                let result = self.types.fresh();
                for arm in args.chunks(2) {
                    arm[..arm.len() - 1].iter().for_each(|guard| self.formula(guard));
                    self.expect(&arm[arm.len() - 1], result);
                }
                result
            }
            (Op::Choose | Op::Filter, [sets @ .., lambda]) => {
                let element = match sets {
                    [set] => self.element_of(set, SetUse::Quantified),
                    _ => self.types.fresh(),
                };
                self.under(lambda, &[element]);
                if op == Op::Filter { self.set_of(element) } else { element }
            }
            (Op::Image, [sets @ .., lambda]) => {
                let elements: Vec<Type> =
                    sets.iter().map(|it| self.element_of(it, SetUse::Quantified)).collect();
                let item = self.under(lambda, &elements);
                self.set_of(item)
            }
            (Op::SetOf, items) => {
                let element = self.types.fresh();
                items.iter().for_each(|item| _ = self.expect(item, element));
                self.set_of(element)
            }
            (Op::Union | Op::Intersection | Op::Difference, [a, b]) => {
                let (a, b) = (self.element_of(a, SetUse::Other), self.element_of(b, SetUse::Other));
                let element = self.types.unify(a, b);
                self.set_of(element)
            }
            (Op::PowerSet, [set]) => {
                let element = self.element_of(set, SetUse::Other);
                let subset = self.set_of(element);
                self.set_of(subset)
            }
            (Op::BigUnion, [sets]) => {
                let (set, element) = (self.element_of(sets, SetUse::Other), self.types.fresh());
                self.types[set].element.get_or_insert(element);
                set
            }
            (Op::Booleans, _) => {
                let element = self.new_type(|it| it.is_boolean = true);
                self.set_of(element)
            }
            (Op::Nat | Op::Int | Op::Range, _) => {
                let element = self.number(args);
                self.set_of(element)
            }
            (
                Op::Plus
                | Op::Minus
                | Op::Negate
                | Op::Times
                | Op::Quotient
                | Op::Remainder
                | Op::Power,
                _,
            ) => {
                let number = self.number(args);
                let is_down = matches!(op, Op::Minus | Op::Negate);
                // The N - 1 of 0..N-1 moves no value.
                let moves = !args.iter().all(|it| it.is_closed() && it.is_constant());
                let uses = &mut self.types[number];
                uses.is_subtracted_from |= moves && is_down;
                uses.is_added_to |= moves && !is_down;
                uses.is_ordered |= moves;
                number
            }
            (Op::Tuple, []) => {
                let empty = self.new_type(|it| it.is_sequence = true);
                self.as_function(empty);
                empty
            }
            (Op::Tuple | Op::Product | Op::Record | Op::RecordSet, _) => {
                let fields = match op {
                    Op::Tuple | Op::Product => (1..).map(Value::Int).zip(args).collect(),
                    _ => args.chunks(2).filter_map(|it| Some((literal(&it[0])?, &it[1]))).collect(),
                };
                let are_sets = matches!(op, Op::Product | Op::RecordSet);
                let record = self.record(fields, are_sets);
                if are_sets { self.set_of(record) } else { record }
            }
            (Op::Function, [domain, lambda]) => {
                let from = self.element_of(domain, SetUse::Domain);
                let to = self.under(lambda, &[from]);
                self.function(domain, from, to)
            }
            (Op::FunctionSet, [domain, range]) => {
                let (from, to) = (
                    self.element_of(domain, SetUse::Domain),
                    self.element_of(range, SetUse::Other),
                );
                let function = self.function(domain, from, to);
                self.set_of(function)
            }
            (Op::Apply | Op::Except, [function, argument, value @ ..]) => {
                let function = self.read(function);
                let result = self.result_at(function, argument);
                let [value] = value else { return result };
                self.expect(value, result);
                self.types[function].changed_fields.extend(literal(argument));
                function
            }
            (Op::Domain, [function]) => {
                let function = self.read(function);
                let is_record =
                    self.types[function].fields.keys().any(|it| matches!(it, Value::Str(_)));
                let from =
                    if is_record { self.types.fresh() } else { self.as_function(function).0 };
                self.set_of(from)
            }
            (Op::Seq, [items]) => {
                let (sequence, wanted) =
                    (self.types.fresh(), self.element_of(items, SetUse::Other));
                let item = self.as_sequence(sequence).1;
                self.types.unify(item, wanted);
                self.set_of(sequence)
            }
            (
                Op::Len
                | Op::Head
                | Op::Tail
                | Op::Append
                | Op::Concat
                | Op::SubSeq
                | Op::SelectSeq,
                [sequence, rest @ ..],
            ) => {
                let sequence = self.read(sequence);
                let (position, item) = self.as_sequence(sequence);
                for argument in rest {
                    match op {
                        Op::SelectSeq => self.under(argument, &[item]),
                        Op::Append => self.expect(argument, item),
                        Op::Concat => self.expect(argument, sequence),
                        _ => self.expect(argument, position),
                    };
                }
                match op {
                    Op::Len => position,
                    Op::Head => item,
                    _ => sequence,
                }
            }
            (Op::Recursive(index), [group, arguments @ ..]) => {
                self.recursive_call(index, group, arguments)
            }
            _ => self.types.fresh(),
        }
    }

    fn recursive_call(&mut self, index: u32, group: &Term, arguments: &[Term]) -> Type {
        let mut signature: Vec<Type> = arguments.iter().map(|it| self.read(it)).collect();
        let result = self.types.fresh();
        signature.push(result);
        if let Some((_, outer)) =
            self.calls.iter().find(|it| it.0 == index && it.1.len() == signature.len())
        {
            outer.clone().into_iter().zip(signature).for_each(|(a, b)| _ = self.types.unify(a, b));
            return result;
        }
        self.calls.push((index, signature.clone()));
        let body =
            self.under(&unrolled(group).args()[index as usize], &signature[..arguments.len()]);
        self.calls.pop();
        self.types.unify(body, result)
    }
}
