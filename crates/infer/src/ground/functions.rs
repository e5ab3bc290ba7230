//! Grounds functions, records, tuples and sequences.

use tlaps_eval::Value;
use tlaps_logic::{Op, Term};

use super::{Entry, Form, Grounded, Grounder, Scope, Symbolic, entry_of, unsupported};
use crate::circuit::Bit;

/// The items of a sequence for each length that it may have, with when it has that length.
type ByLength = Vec<(Bit, Vec<Symbolic>)>;

impl Grounder {
    pub(super) fn function(&mut self, term: &Term, scope: &Scope) -> Grounded<Symbolic> {
        let Some(op) = term.as_op() else { return unsupported(term) };
        match (op, term.args()) {
            (Op::Function, [set, lambda]) => {
                let ((keys, defined), mut entries) = (self.list(set, scope)?, Vec::new());
                for (key, present) in keys.iter() {
                    let value = self.value(lambda.body(), &scope.with_known(key))?;
                    entries.push(Entry { key: key.clone(), present: *present, value });
                }
                Ok(self.circuit.value_where(defined, Symbolic::function(entries)))
            }
            (Op::Record, fields) => {
                let mut entries = Vec::new();
                for field in fields.chunks(2) {
                    let Some(name) = field[0].as_str() else { return unsupported(term) };
                    let (key, value) = (Value::Str(name.clone()), self.value(&field[1], scope)?);
                    entries.push(Entry { key, present: Bit::TRUE, value });
                }
                Ok(Symbolic::function(entries))
            }
            (Op::Tuple, items) => Ok(Symbolic::tuple(self.values_of(items, scope)?)),
            (Op::Apply, [function, argument]) => {
                let (function, argument) =
                    (self.value(function, scope)?, self.value(argument, scope)?);
                self.apply(&function, &argument)
            }
            (Op::Except, [function, point, value]) => {
                let (function, point) = (self.value(function, scope)?, self.value(point, scope)?);
                let ((entries, defined), new) =
                    (self.circuit.entries(&function), self.value(value, scope)?);
                let mut entries = entries.to_vec();
                for Entry { key, value, .. } in &mut entries {
                    let is_it = self.circuit.same(&point, &Symbolic::known(key.clone()));
                    *value =
                        self.circuit.cases(vec![(is_it, new.clone()), (!is_it, value.clone())])?;
                }
                let defined = self.circuit.and(defined, point.defined);
                Ok(self.circuit.value_where(defined, Symbolic::function(entries)))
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
                let sequence = self.value(sequence, scope)?;
                self.on_sequence(&sequence, |grounder, items| {
                    grounder.sequence(op, items, rest, scope)
                })
            }
            _ => unsupported(term),
        }
    }

    fn values_of(&mut self, terms: &[Term], scope: &Scope) -> Grounded<Vec<Symbolic>> {
        terms.iter().map(|term| self.value(term, scope)).collect()
    }

    pub(super) fn apply(&mut self, function: &Symbolic, argument: &Symbolic) -> Grounded<Symbolic> {
        if let (Some(Value::Function(function)), Some(argument)) =
            (function.as_known(), argument.as_known())
        {
            return Ok(function
                .get(argument)
                .cloned()
                .map_or_else(Symbolic::undefined, Symbolic::known));
        }
        let (entries, defined) = self.circuit.entries(function);
        let at = |grounder: &mut Grounder, key: &Value| match entry_of(&entries, key) {
            Some(entry) => grounder.circuit.value_where(entry.present, entry.value.clone()),
            None => Symbolic::undefined(),
        };
        let value = if let Form::Known(key) = &argument.form {
            at(self, key)
        } else {
            let keys = self.circuit.choices(argument)?;
            let cases = keys.iter().map(|(key, bit)| (*bit, at(self, key))).collect();
            self.circuit.cases(cases)?
        };
        let is_argument = self.circuit.wholly_defined(argument);
        let defined = self.circuit.and(defined, is_argument);
        Ok(self.circuit.value_where(defined, value))
    }

    fn on_sequence(
        &mut self,
        sequence: &Symbolic,
        mut operation: impl FnMut(&mut Grounder, Vec<Symbolic>) -> Grounded<Symbolic>,
    ) -> Grounded<Symbolic> {
        let ((lengths, defined), mut cases) = (self.by_length(sequence), Vec::new());
        for (bit, items) in lengths {
            cases.push((bit, operation(self, items)?));
        }
        let value = self.circuit.cases(cases)?;
        Ok(self.circuit.value_where(defined, value))
    }

    fn by_length(&mut self, sequence: &Symbolic) -> (ByLength, Bit) {
        let (entries, defined) = self.circuit.entries(sequence);
        let count =
            entries.iter().zip(1..).take_while(|(it, at)| it.key == Value::Int(*at)).count();
        let (items, others) = entries.split_at(count);
        let mut lengths = Vec::new();
        for length in 0..=count {
            let last = items[..length].last().map_or(Bit::TRUE, |entry| entry.present);
            let next = items.get(length).map_or(Bit::FALSE, |entry| entry.present);
            let values = items[..length].iter().map(|entry| entry.value.clone());
            lengths.push((self.circuit.and(last, !next), values.collect()));
        }
        lengths.retain(|(bit, _)| *bit != Bit::FALSE);
        (lengths, self.circuit.all(others.iter().map(|entry| !entry.present).chain([defined])))
    }

    /// `op` of a sequence of known length, and of the `rest` of its arguments.
    fn sequence(
        &mut self,
        op: Op,
        mut items: Vec<Symbolic>,
        rest: &[Term],
        scope: &Scope,
    ) -> Grounded<Symbolic> {
        Ok(match (op, rest) {
            (Op::Len, _) => Symbolic::known(Value::Int(items.len() as i64)),
            (Op::Head | Op::Tail, _) if items.is_empty() => Symbolic::undefined(),
            (Op::Head, _) => items.swap_remove(0),
            (Op::Tail, _) => Symbolic::tuple(items.into_iter().skip(1)),
            (Op::Append, _) => Symbolic::tuple([items, self.values_of(rest, scope)?].concat()),
            (Op::Concat, [other]) => {
                let other = self.value(other, scope)?;
                self.on_sequence(&other, |_, more| {
                    Ok(Symbolic::tuple([items.clone(), more].concat()))
                })?
            }
            (Op::SubSeq, _) => {
                let ends = Symbolic::tuple(self.values_of(rest, scope)?);
                let part = |ends: &Value| match ends.as_sequence()? {
                    [Value::Int(from), Value::Int(to)] if from > to => Some(&[][..]),
                    [Value::Int(from @ 1..), Value::Int(to)] => {
                        items.get(*from as usize - 1..*to as usize)
                    }
                    _ => None,
                };
                let part = |ends| {
                    part(ends).map_or_else(Symbolic::undefined, |it| Symbolic::tuple(it.to_vec()))
                };
                let choices = self.circuit.choices(&ends)?;
                let value = self
                    .circuit
                    .cases(choices.iter().map(|(it, bit)| (*bit, part(it))).collect())?;
                let defined = self.circuit.wholly_defined(&ends);
                self.circuit.value_where(defined, value)
            }
            (_, [test]) => {
                let mut kept = Symbolic::tuple([]);
                for item in items {
                    let passes = self.truth(test.body(), &scope.with(item.clone()))?.yes;
                    let longer = self.on_sequence(&kept, |_, it| {
                        Ok(Symbolic::tuple([it, vec![item.clone()]].concat()))
                    })?;
                    kept = self.circuit.cases(vec![(passes, longer), (!passes, kept)])?;
                }
                kept
            }
            _ => Symbolic::undefined(),
        })
    }
}
