//! Bound variables, and the quantifiers that have no set to go through.

use tlaps_logic::{Op, Symbol, SymbolKind, Term};

use super::{Compiler, Id, Kind, Meaning};
use crate::machine::Slot;
use crate::value::Value;

impl Compiler {
    /// Gives a symbol a register, and runs `work` in its scope.
    pub fn with_bound<T>(
        &mut self,
        symbols: &[Symbol],
        work: impl FnOnce(&mut Compiler) -> T,
    ) -> (Vec<Slot>, T) {
        let outer = self.open_binders.len();
        for symbol in symbols {
            let slot = match self.meanings.get(symbol) {
                Some(Meaning::Rigid(id)) => self.node(*id).reads[0],
                _ => self.new_register(),
            };
            let id = self.register(slot);
            self.meanings.insert(symbol.clone(), Meaning::Rigid(id));
            self.open_binders.push(slot);
        }
        let result = work(self);
        (self.open_binders.split_off(outer), result)
    }

    /// `\E parameter \in set, ... : formula`.
    pub fn lower_exists(&mut self, parameters: &[(Symbol, Term)], formula: &Term) -> Id {
        let [(parameter, set), rest @ ..] = parameters else { return self.lower(formula, false) };
        let set = self.lower(set, false);
        let (slots, body) =
            self.with_bound(std::slice::from_ref(parameter), |it| it.lower_exists(rest, formula));
        self.binding(Kind::Op(Op::Exists), &slots, &[set, body])
    }

    /// The registers of a lambda's parameters, and its body.
    pub(super) fn lambda(&mut self, lambda: &Term, primed: bool) -> (Vec<Slot>, Id) {
        let (symbols, body) = opened(lambda);
        self.with_bound(&symbols, |it| it.lower(&body, primed))
    }

    pub(super) fn unbounded(&mut self, op: Op, term: &Term, primed: bool) -> Id {
        if op == Op::Choose {
            return self.unbounded_choice(term, primed);
        }
        let (mut symbols, mut body) = (Vec::new(), term.clone());
        while let Some((None, lambda)) = body.as_binder(op) {
            let (bound, inner) = opened(lambda);
            symbols.extend(bound);
            body = inner;
        }
        let connective = if op == Op::Forall { Op::Implies } else { Op::And };
        let tuple = Term::op(Op::Tuple, symbols.iter().map(Term::symbol).collect::<Vec<_>>());
        match (op, body.args_of(connective), body.args_of(Op::Enabled)) {
            (_, Some([guard, rest]), _) if bounds(guard, &tuple, &symbols) => {
                self.over_tuples(op, &symbols, &guard.args()[1], rest, primed)
            }
            // This is how an instance has ENABLED.
            (Op::Exists, _, Some([action])) => self.enabled(symbols, action, primed),
            (Op::Exists, ..) => self.solvable(&symbols, &body, primed),
            (_, Some([guard, rest]), _) => {
                let exception = guard.clone().and(rest.clone().negated());
                let exists = self.solvable(&symbols, &exception, primed);
                self.op(Op::Not, &[exists])
            }
            _ => self.failure("a quantifier needs a set to go through", &[]),
        }
    }

    fn solvable(&mut self, symbols: &[Symbol], body: &Term, primed: bool) -> Id {
        let (slots, body) = self.with_bound(symbols, |it| it.lower(body, primed));
        self.binding(Kind::Solvable, &slots, &[body])
    }

    /// `\E symbols : ENABLED action`.
    pub(super) fn enabled(&mut self, symbols: Vec<Symbol>, action: &Term, primed: bool) -> Id {
        let (mut slots, body) = self.with_bound(&symbols, |it| it.lower(action, false));
        slots.extend(self.node(body).reads.iter().filter(|slot| self.is_next_variable(**slot)));
        let enabled = self.binding(Kind::Solvable, &slots, &[body]);
        if primed { self.make(Kind::InNext, &[enabled]) } else { enabled }
    }

    /// `\A <<symbols>> \in set : body`, or the same with `\E`.
    fn over_tuples(
        &mut self,
        op: Op,
        symbols: &[Symbol],
        set: &Term,
        body: &Term,
        primed: bool,
    ) -> Id {
        let (set, slot) = (self.lower(set, primed), self.new_register());
        let tuple = self.register(slot);
        let (slots, mut body) = self.with_bound(symbols, |it| it.lower(body, primed));
        for (index, bound) in slots.iter().enumerate().rev() {
            let index = self.constant(Value::count(index + 1));
            let part = self.op(Op::Apply, &[tuple, index]);
            body = self.binding(Kind::Let, &[*bound], &[part, body]);
        }
        let (length, expected) =
            (self.op(Op::Len, &[tuple]), self.constant(Value::count(slots.len())));
        let fits = self.op(Op::Eq, &[length, expected]);
        let failure = self.failure("{} is not a tuple of the right length", &[tuple]);
        let body = self.op(Op::If, &[fits, body, failure]);
        self.binding(Kind::Op(op), &[slot], &[set, body])
    }

    fn unbounded_choice(&mut self, term: &Term, primed: bool) -> Id {
        let condition = term.args()[0].body();
        if let Some([own, function]) = condition.args_of(Op::Eq)
            && *own == Term::bound(0)
            && function.is(Op::Function)
        {
            return self.call(term, 0, &[], primed);
        }
        // No set holds everything, and a new model value is in none.
        if let Some([own, set]) = condition.args_of(Op::Not).and_then(|it| it[0].args_of(Op::In))
            && *own == Term::bound(0)
            && set.is_closed()
            && set.is_constant()
        {
            let id = self.lower(set, false);
            if self.node(id).reads.is_empty() {
                return self.outsider(id, term);
            }
        }
        self.failure("CHOOSE needs a set to choose from; override this in the configuration", &[])
    }

    /// Equal sets have the same value outside them, which is named after the first definition.
    fn outsider(&mut self, set: Id, term: &Term) -> Id {
        let set = self.fold(set).map_or(set, |value| self.constant(value));
        if let Some(known) = self.outsiders.get(&set) {
            return *known;
        }
        let within = self.origin.within.as_ref().map(|it| &it.definition);
        let definition = within.filter(|definition| definition.value() == term);
        let name = definition.map_or_else(|| format!("({term})"), |it| it.name().to_string());
        let id = self.constant(self.machine.names.model(&name));
        self.outsiders.insert(set, id);
        id
    }
}

/// Fresh symbols for a lambda's parameters, and its body with them.
pub(super) fn opened(lambda: &Term) -> (Vec<Symbol>, Term) {
    opened_at(lambda, true)
}

pub(super) fn opened_at(lambda: &Term, is_constant: bool) -> (Vec<Symbol>, Term) {
    let kind = if is_constant { SymbolKind::Constant } else { SymbolKind::State };
    let fresh = |it: &tlaps_logic::Parameter| Symbol::fresh(&it.name, kind, it.arity);
    let symbols: Vec<Symbol> = lambda.parameters().iter().map(fresh).collect();
    let body = lambda.call(&symbols.iter().map(Term::symbol).collect::<Vec<_>>());
    (symbols, body)
}

/// Whether `guard` is `tuple \in S`, for a set that does not mention the symbols.
fn bounds(guard: &Term, tuple: &Term, symbols: &[Symbol]) -> bool {
    matches!(guard.args_of(Op::In), Some([element, set])
        if element == tuple && !set.symbols().iter().any(|it| symbols.contains(it)))
}
