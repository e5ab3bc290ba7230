//! Grounds an action as a guard and, for each variable, its next value in terms of the current state.
//!
//! What an action leaves unchanged is then the very same gate in both states, and costs the solver
//! nothing. The parameters of the action are further inputs of the circuit.

use indexmap::IndexMap;
use tlaps_logic::{Level, Op, Symbol, Term};

use super::{Entry, FUEL, Form, Grounded, Grounder, Scope, Symbolic, Truth};
use crate::circuit::Bit;

pub struct Effect {
    pub guard: Truth,
    /// In the order of the variables.
    pub next: Vec<Symbolic>,
    /// The truth of each claim in the step.
    pub claims: Vec<Truth>,
}

/// Whether it says that there is some subset or function, of which there are too many to list.
fn chooses_among_many(formula: &Term) -> bool {
    let mut found = false;
    formula.visit_deeply(|part| {
        let set = part.as_binder(Op::Exists).and_then(|it| it.0);
        found |= set.is_some_and(|set| set.is(Op::PowerSet) || set.is(Op::FunctionSet));
        !found
    });
    found
}

impl Grounder {
    pub fn action(
        &mut self,
        action: &Term,
        variables: &[Symbol],
        claims: &[Term],
    ) -> Grounded<Effect> {
        (self.fuel, self.recursion) = (FUEL, 0);
        self.next.clear();
        let guard = self.perform(action, &Scope::default())?;
        let next = variables.iter().filter_map(|variable| self.next_value(variable)).collect();
        let claims = claims.iter().map(|claim| self.formula(claim, &Scope::default()));
        let claims = claims.collect::<Grounded<_>>()?;
        let is_well_formed = self.circuit.all(std::mem::take(&mut self.side_conditions));
        let guard = self.circuit.conjunction(&[guard, Truth::of(is_well_formed)]);
        Ok(Effect { guard, next, claims })
    }

    /// Any value at all, if no assignment has been met.
    pub(super) fn next_value(&mut self, variable: &Symbol) -> Option<Symbolic> {
        if !self.next.contains_key(variable) {
            let any = self.any_like(&self.values.get(variable)?.clone());
            self.next.insert(variable.clone(), any);
        }
        self.next.get(variable).cloned()
    }

    fn any_like(&mut self, model: &Symbolic) -> Symbolic {
        let mut bit_like =
            |bit: Bit| if bit == Bit::TRUE { bit } else { self.circuit.input(false) };
        Symbolic::of(match &model.form {
            Form::Known(value) => Form::Known(value.clone()),
            Form::Set(members) => {
                Form::Set(members.iter().map(|(it, bit)| (it.clone(), bit_like(*bit))).collect())
            }
            Form::Choice(choices) => {
                let bits = self.one_of(choices.len());
                Form::Choice(choices.iter().map(|it| it.0.clone()).zip(bits).collect())
            }
            Form::Function(entries) => {
                let present: Vec<Bit> =
                    entries.iter().map(|entry| bit_like(entry.present)).collect();
                let entry = |(it, present): (&Entry, Bit)| Entry {
                    key: it.key.clone(),
                    present,
                    value: self.any_like(&it.value),
                };
                Form::Function(entries.iter().zip(present).map(entry).collect())
            }
        })
    }

    /// New inputs of which exactly one holds.
    fn one_of(&mut self, count: usize) -> Vec<Bit> {
        if count <= 1 {
            return vec![Bit::TRUE; count];
        }
        let bits: Vec<Bit> = (0..count).map(|_| self.circuit.input(false)).collect();
        self.side_conditions.push(self.circuit.exactly_one(&bits));
        bits
    }

    /// A value that new inputs choose, and whether it is in the set.
    fn pick(&mut self, set: &Term, scope: &Scope) -> Grounded<(Symbolic, Truth)> {
        if let Some(body) = self.unfold(set) {
            return self.pick(&body, scope);
        }
        let value = match (set.as_op(), set.args()) {
            (Some(Op::PowerSet), [base]) => {
                let members = self.list(base, scope)?.0;
                Symbolic::set(
                    members.iter().map(|it| (it.0.clone(), self.circuit.input(false))).collect(),
                )
            }
            (Some(Op::FunctionSet), [domain, range]) => {
                let mut entries = Vec::new();
                for (key, present) in self.list(domain, scope)?.0.iter() {
                    entries.push(Entry {
                        key: key.clone(),
                        present: *present,
                        value: self.pick(range, scope)?.0,
                    });
                }
                Symbolic::function(entries)
            }
            _ => {
                let (members, defined) = self.list(set, scope)?;
                let bits = self.one_of(members.len());
                let cases: Vec<_> =
                    bits.iter().zip(members.iter()).map(|(bit, it)| (*bit, it.1)).collect();
                let is_in = Truth::of(self.circuit.select(&cases));
                let value =
                    self.circuit.choice(members.iter().map(|it| it.0.clone()).zip(bits).collect());
                return Ok((value, self.circuit.truth_where(defined, is_in)));
            }
        };
        let is_in = self.membership(&value, set, scope)?;
        Ok((value, is_in))
    }

    /// The variable, if the term is one with a prime and it has no value yet.
    fn unassigned(&mut self, term: &Term) -> Option<Symbol> {
        let mut inner = term.args_of(Op::Prime)?.first()?.clone();
        while let Some(body) = self.unfold(&inner) {
            inner = body;
        }
        inner.as_symbol().filter(|it| it.is_variable() && !self.next.contains_key(*it)).cloned()
    }

    /// Reads the action from left to right, as a model checker does.
    fn perform(&mut self, action: &Term, scope: &Scope) -> Grounded<Truth> {
        if action.level() < Level::Action && !chooses_among_many(action) {
            return self.truth(action, scope);
        }
        if let Some(body) = self.unfold(action) {
            return self.perform(&body, scope);
        }
        match (action.as_op(), action.args()) {
            (Some(Op::And), parts) => {
                let truths = parts.iter().map(|part| self.perform(part, scope));
                let truths = truths.collect::<Grounded<Vec<_>>>()?;
                Ok(self.circuit.conjunction(&truths))
            }
            (Some(Op::Or), parts) => {
                let arms = self.one_of(parts.len()).into_iter().zip(parts).collect();
                self.perform_one(arms, scope)
            }
            (Some(op @ (Op::If | Op::Case)), args) => {
                let (arms, defined) = self.arms(args, op, scope)?;
                let truth = self.perform_one(arms, scope)?;
                Ok(self.circuit.truth_where(defined, truth))
            }
            (Some(Op::Exists), [set, lambda]) => {
                let (value, is_in) = self.pick(set, scope)?;
                let both = [is_in, self.perform(lambda.body(), &scope.with(value))?];
                Ok(self.circuit.conjunction(&both))
            }
            (Some(Op::Unchanged), [term]) => match (self.unfold(term), term.args_of(Op::Tuple)) {
                (Some(body), _) => self.perform(&Term::op(Op::Unchanged, [body]), scope),
                (_, Some(items)) => {
                    let each = items.iter().map(|item| Term::op(Op::Unchanged, [item.clone()]));
                    self.perform(&Term::all(each), scope)
                }
                _ => self.perform(&term.clone().primed().equals(term.clone()), scope),
            },
            (Some(Op::Eq), [target, source]) if let Some(variable) = self.unassigned(target) => {
                let value = self.value(source, scope)?;
                let defined = self.circuit.wholly_defined(&value);
                self.next.insert(variable, value);
                Ok(Truth { yes: defined, no: Bit::FALSE })
            }
            (Some(Op::In), [target, set]) if let Some(variable) = self.unassigned(target) => {
                let (value, is_in) = self.pick(set, scope)?;
                self.next.insert(variable, value);
                Ok(is_in)
            }
            _ => self.truth(action, scope),
        }
    }

    /// Performs the arm whose bit holds.
    fn perform_one(&mut self, arms: Vec<(Bit, &Term)>, scope: &Scope) -> Grounded<Truth> {
        let before = self.next.clone();
        let mut results: Vec<(Bit, Truth, IndexMap<Symbol, Symbolic>)> = Vec::new();
        for (bit, arm) in arms {
            let truth = self.perform(arm, scope)?;
            results.push((bit, truth, std::mem::replace(&mut self.next, before.clone())));
        }
        let yes = self.circuit.any_pair(results.iter().map(|it| (it.0, it.1.yes)));
        let may = self.circuit.any_pair(results.iter().map(|it| (it.0, !it.1.no)));
        results.retain(|(_, truth, _)| truth.yes != Bit::FALSE);
        for variable in results.iter().flat_map(|(_, _, next)| next.keys()) {
            if !self.next.contains_key(variable) {
                let mut cases = Vec::new();
                for (bit, _, next) in &results {
                    let any = || self.any_like(&self.values[variable].clone());
                    cases.push((*bit, next.get(variable).cloned().unwrap_or_else(any)));
                }
                let value = self.circuit.cases(cases)?;
                self.next.insert(variable.clone(), value);
            }
        }
        Ok(Truth { yes, no: !may })
    }
}
