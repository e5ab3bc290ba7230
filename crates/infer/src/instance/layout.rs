//! Lays the variables and the free constants of one instance out as inputs of its circuit.
//!
//! A variable gets room for every value that its type is ever used with. That is more than its type
//! invariant allows, so that a step which leaves that invariant shows too.

use std::collections::BTreeSet;
use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tlaps_eval::Value;
use tlaps_logic::{Op, Term};

use crate::circuit::{Bit, Circuit};
use crate::ground::{Entry, Form, Grounded, Grounder, Symbolic, Ungroundable, bit_of, entry_of};
use crate::types::{Type, Types};

/// Past this many elements, a set of messages makes every lemma about two of them too slow.
const MOST_ELEMENTS: usize = 1_500;
/// A type that nests deeper is taken to contain itself.
const DEEPEST_TYPE: usize = 8;

pub struct Layout<'a> {
    pub types: &'a Types,
    pub grounder: &'a mut Grounder,
    pub longest_sequence: usize,
    /// The elements that were made up for the carriers.
    pub carried: IndexMap<Type, Vec<Value>>,
    /// The inputs that together hold one value, or one membership.
    pub cells: Vec<Range<usize>>,
    /// That each cell holds one value.
    pub one_value: Vec<Bit>,
    /// That sequences have no gaps, and records the fields of a variant.
    pub structure: Vec<Bit>,
    /// Every value that a set may have as an element, by its type.
    pub universes: FxHashMap<Type, Vec<Value>>,
}

impl Layout<'_> {
    fn inputs(&mut self, count: usize, is_state: bool) -> Vec<Bit> {
        let start = self.grounder.circuit.inputs.len();
        self.cells.push(start..start + count);
        (0..count).map(|_| self.grounder.circuit.input(is_state)).collect()
    }

    fn known(&mut self, term: &Term) -> Option<Value> {
        self.grounder.expression(term).ok()?.as_known().cloned()
    }

    /// The values of the type that are no sets and no functions.
    fn scalars(&mut self, of: Type) -> Vec<Value> {
        let uses = &self.types[of];
        let mut values: BTreeSet<Value> =
            uses.literals.iter().filter_map(|it| self.known(it)).collect();
        values.extend(self.carried.get(&self.types.root(of)).into_iter().flatten().cloned());
        values.extend([false, true].map(Value::Bool).into_iter().filter(|_| uses.is_boolean));
        let mut has_bound = false;
        for set in uses.sets.keys().filter(|_| !uses.is_structured()) {
            if let Some(Value::Set(elements)) = self.known(set) {
                values.extend(elements.iter().cloned());
                has_bound |= !set.is(Op::SetOf);
            }
        }
        if uses.is_number {
            if !has_bound && (uses.has_arithmetic() || uses.is_ordered || values.is_empty()) {
                values.extend((0..=self.grounder.largest).map(Value::Int));
            }
            let numbers = || {
                values.iter().filter_map(|it| if let Value::Int(n) = it { Some(*n) } else { None })
            };
            let (least, most) = (numbers().min().unwrap_or(0), numbers().max().unwrap_or(0));
            let below = (uses.is_subtracted_from && least >= 0).then_some(least - 1);
            let is_unbounded = (0..=self.grounder.largest).all(|n| values.contains(&Value::Int(n)));
            let above = (uses.is_added_to && !is_unbounded).then_some(most.saturating_add(1));
            values.extend(below.into_iter().chain(above).map(Value::Int));
        }
        if values.is_empty() && !uses.is_structured() {
            values.insert(Value::model("some"));
        }
        values.into_iter().collect()
    }

    /// The arguments of its functions, and whether each function has them all.
    fn keys(&mut self, of: Type, from: Type, depth: usize) -> Grounded<(Vec<Value>, bool)> {
        let domains = self.types[of].domains.iter().map(|it| self.known(it.as_ref()?));
        let domains: Vec<Option<Value>> = domains.collect();
        let listed = |domain: &Option<Value>| {
            if let Some(Value::Set(keys)) = domain { Some(keys.to_vec()) } else { None }
        };
        if self.types.is_sequence(of) {
            let longest =
                domains.iter().filter_map(listed).map(|keys| keys.len()).max().unwrap_or(0);
            return Ok((
                (1..=longest.max(self.longest_sequence) as i64).map(Value::Int).collect(),
                false,
            ));
        }
        match domains.first().and_then(listed) {
            Some(keys)
                if !self.types[of].is_sequence && domains.iter().all(|it| *it == domains[0]) =>
            {
                Ok((keys, true))
            }
            _ => Ok((self.universe(from, depth + 1)?, self.types[of].is_operator)),
        }
    }

    fn field_values(
        &mut self,
        of: Type,
        keys: &[Value],
        key: &Value,
        depth: usize,
    ) -> Grounded<Vec<Value>> {
        match self.types[of].variants.get(keys).and_then(|tags| tags.get(key)) {
            Some(strings) => Ok(strings.iter().filter_map(|it| self.known(it)).collect()),
            None => self.universe(self.types.field(of, key), depth + 1),
        }
    }

    fn variants(&self, of: Type) -> Vec<Vec<Value>> {
        let uses = &self.types[of];
        match uses.variants.is_empty() && !uses.fields.is_empty() {
            true => vec![uses.fields.keys().cloned().collect()],
            false => uses.variants.keys().cloned().collect(),
        }
    }

    /// Every value of the type, sorted.
    fn universe(&mut self, of: Type, depth: usize) -> Grounded<Vec<Value>> {
        let of = self.types.root(of);
        if let Some(known) = self.universes.get(&of) {
            return Ok(known.clone());
        }
        if depth > DEEPEST_TYPE {
            return Err(Ungroundable::TooLarge);
        }
        let mut values = self.scalars(of);
        if let Some(element) = self.types.element(of) {
            let parts: Vec<_> = self
                .universe(element, depth + 1)?
                .into_iter()
                .map(|it| vec![None, Some(it)])
                .collect();
            values.extend(
                product(&parts)?.into_iter().map(|it| Value::set(it.into_iter().flatten())),
            );
        }
        if let Some((from, to)) = self.types.function(of) {
            let ((keys, is_total), results) =
                (self.keys(of, from, depth)?, self.universe(to, depth + 1)?);
            let absent = (!is_total).then_some(None);
            let part: Vec<Option<Value>> = results.into_iter().map(Some).chain(absent).collect();
            for results in product(&vec![part; keys.len()])? {
                let function = Value::function(
                    keys.iter().zip(results).filter_map(|(x, y)| Some((x.clone(), y?))),
                );
                values.extend(
                    (!self.types.is_sequence(of) || function.as_sequence().is_some())
                        .then_some(function),
                );
            }
        }
        for keys in self.variants(of) {
            let parts = keys.iter().map(|key| self.field_values(of, &keys, key, depth));
            let records = product(&parts.collect::<Grounded<Vec<_>>>()?)?.into_iter();
            values.extend(records.map(|fields| Value::function(keys.iter().cloned().zip(fields))));
        }
        values.sort();
        values.dedup();
        if values.len() > MOST_ELEMENTS {
            return Err(Ungroundable::TooLarge);
        }
        self.universes.insert(of, values.clone());
        Ok(values)
    }

    /// A value of the type that is made of new inputs.
    pub fn place(&mut self, of: Type, is_state: bool, depth: usize) -> Grounded<Symbolic> {
        let uses = &self.types[of];
        let kinds = [
            !self.scalars(of).is_empty(),
            uses.element.is_some(),
            uses.function.is_some(),
            !uses.fields.is_empty(),
        ];
        let form = match (kinds, self.types.element(of), self.types.function(of)) {
            _ if depth > DEEPEST_TYPE => return Err(Ungroundable::TooLarge),
            ([false, true, false, false], Some(element), _) => {
                let members = self.universe(element, depth + 1)?.into_iter();
                Form::Set(members.map(|it| (it, self.inputs(1, is_state)[0])).collect())
            }
            ([false, false, true, false], _, Some((from, to))) => {
                let ((keys, is_total), mut entries) =
                    (self.keys(of, from, depth)?, Vec::<Entry>::new());
                for key in keys {
                    let present = if is_total { Bit::TRUE } else { self.inputs(1, is_state)[0] };
                    if let Some(last) = entries.last().filter(|_| self.types.is_sequence(of)) {
                        self.structure.push(self.grounder.circuit.or(!present, last.present));
                    }
                    entries.push(Entry {
                        key,
                        present,
                        value: self.place(to, is_state, depth + 1)?,
                    });
                }
                Form::Function(entries.into())
            }
            ([false, false, false, true], ..) => self.record(of, is_state, depth)?,
            _ => match &self.universe(of, depth)?[..] {
                [only] => Form::Known(only.clone()),
                [one, other] => {
                    let bit = self.inputs(1, is_state)[0];
                    Form::Choice([(one.clone(), !bit), (other.clone(), bit)].into())
                }
                values => {
                    let bits = self.inputs(values.len(), is_state);
                    self.one_value.push(self.grounder.circuit.exactly_one(&bits));
                    Form::Choice(values.iter().cloned().zip(bits).collect())
                }
            },
        };
        Ok(Symbolic::of(form))
    }

    fn record(&mut self, of: Type, is_state: bool, depth: usize) -> Grounded<Form> {
        let (variants, mut entries) = (self.variants(of), Vec::new());
        for (key, field) in &self.types[of].fields {
            let is_in_all = variants.iter().all(|keys| keys.contains(key));
            let present = if is_in_all { Bit::TRUE } else { self.inputs(1, is_state)[0] };
            entries.push(Entry {
                key: key.clone(),
                present,
                value: self.place(*field, is_state, depth + 1)?,
            });
        }
        let circuit = &mut self.grounder.circuit;
        let fits = |keys: &Vec<Value>| {
            circuit.all(entries.iter().map(|it| it.present.negated_if(!keys.contains(&it.key))))
        };
        let fitting: Vec<Bit> = variants.iter().map(fits).collect();
        self.structure.push(circuit.any(fitting));
        Ok(Form::Function(entries.into()))
    }
}

fn product<T: Clone>(parts: &[Vec<T>]) -> Grounded<Vec<Vec<T>>> {
    if parts.iter().fold(1usize, |count, part| count.saturating_mul(part.len())) > MOST_ELEMENTS {
        return Err(Ungroundable::TooLarge);
    }
    let longer = |ways: Vec<Vec<T>>, part: &Vec<T>| {
        let extended = |way: &Vec<T>| {
            part.iter().map(|it| way.iter().chain([it]).cloned().collect()).collect::<Vec<_>>()
        };
        ways.iter().flat_map(extended).collect()
    };
    Ok(parts.iter().fold(vec![Vec::new()], longer))
}

/// Sets the inputs of `place`, which are false so far, to hold `value`. Nothing if it has no room.
pub fn encode(
    circuit: &Circuit,
    place: &Symbolic,
    value: &Value,
    inputs: &mut [bool],
) -> Option<()> {
    let mut set = |bit: Bit| {
        circuit.as_input(bit).into_iter().for_each(|at| inputs[at] = true);
        (bit != Bit::FALSE).then_some(())
    };
    match (&place.form, value) {
        (Form::Known(known), _) => (known == value).then_some(()),
        (Form::Choice(choices), _) => set(bit_of(choices, value)),
        (Form::Set(members), Value::Set(elements)) => {
            elements.iter().try_for_each(|it| set(bit_of(members, it)))
        }
        (Form::Function(entries), Value::Function(function)) => {
            let mut required = entries.iter().filter(|entry| entry.present == Bit::TRUE).count();
            for (key, value) in function.pairs() {
                let entry = entry_of(entries, key)?;
                required -= usize::from(entry.present == Bit::TRUE);
                circuit.as_input(entry.present).into_iter().for_each(|at| inputs[at] = true);
                encode(circuit, &entry.value, value, inputs)?;
            }
            (required == 0).then_some(())
        }
        _ => None,
    }
}

pub fn decode(circuit: &Circuit, place: &Symbolic, inputs: &[bool]) -> Value {
    let holds = |bit: Bit| {
        circuit.as_input(bit.negated_if(bit.is_negated())).is_some_and(|at| inputs[at])
            != bit.is_negated()
    };
    match &place.form {
        Form::Known(value) => value.clone(),
        Form::Choice(choices) => {
            choices.iter().find(|it| holds(it.1)).unwrap_or(&choices[0]).0.clone()
        }
        Form::Set(members) => {
            Value::set(members.iter().filter(|it| holds(it.1)).map(|it| it.0.clone()))
        }
        Form::Function(entries) => {
            let present = entries.iter().filter(|entry| holds(entry.present));
            Value::function(present.map(|it| (it.key.clone(), decode(circuit, &it.value, inputs))))
        }
    }
}

/// Notes what each input of `place` becomes when it gets `value`, and gives whether there is room.
pub fn assign(
    circuit: &mut Circuit,
    place: &Symbolic,
    value: &Symbolic,
    images: &mut FxHashMap<usize, Bit>,
) -> Grounded<Bit> {
    let (own, (given, is_of_kind)) = match &place.form {
        Form::Known(_) => return Ok(circuit.same(place, value)),
        Form::Choice(own) => (own, (circuit.choices(value)?, Bit::TRUE)),
        Form::Set(own) => (own, circuit.members(value)),
        Form::Function(own) => {
            let (given, is_function) = circuit.entries(value);
            let extra = given.iter().filter(|it| entry_of(own, &it.key).is_none());
            let mut conditions: Vec<Bit> =
                extra.map(|it| !it.present).chain([is_function]).collect();
            for entry in own.iter() {
                let new = entry_of(&given, &entry.key);
                let present = new.map_or(Bit::FALSE, |it| it.present);
                match entry.present {
                    Bit::TRUE => conditions.push(present),
                    input => _ = images.insert(input.node(), present),
                }
                if let Some(new) = new {
                    let fits = assign(circuit, &entry.value, &new.value, images)?;
                    conditions.push(circuit.or(!present, fits));
                }
            }
            return Ok(circuit.all(conditions));
        }
    };
    let inputs = own.iter().filter(|(_, bit)| !bit.is_negated());
    images.extend(inputs.map(|(value, bit)| (bit.node(), bit_of(&given, value))));
    let extra = given.iter().filter(|(value, _)| bit_of(own, value) == Bit::FALSE);
    Ok(circuit.all(extra.map(|(_, bit)| !*bit).chain([is_of_kind])))
}
