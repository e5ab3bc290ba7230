//! Values that depend on the inputs of a circuit.

use std::collections::BTreeMap;
use std::sync::Arc;

use tlaps_eval::Value;

use super::{Grounded, Ungroundable};
use crate::circuit::{Bit, Circuit};

/// The most values that a set or a function is taken apart into.
pub const MOST_CHOICES: usize = 20_000;

/// A formula is true, false, or neither where TLA+ does not say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Truth {
    pub yes: Bit,
    pub no: Bit,
}

#[derive(Clone)]
pub struct Symbolic {
    pub form: Form,
    /// Where this is false, the form means nothing.
    pub defined: Bit,
}

/// Each list is sorted by value.
#[derive(Clone)]
pub enum Form {
    Known(Value),
    /// Exactly one of the bits holds.
    Choice(Guarded),
    /// Each possible element, with whether it is one.
    Set(Guarded),
    Function(Arc<[Entry]>),
}

pub type Guarded = Arc<[(Value, Bit)]>;

#[derive(Clone)]
pub struct Entry {
    pub key: Value,
    pub present: Bit,
    pub value: Symbolic,
}

impl Truth {
    pub fn of(bit: Bit) -> Truth {
        Truth { yes: bit, no: !bit }
    }

    pub fn negated(self) -> Truth {
        Truth { yes: self.no, no: self.yes }
    }
}

impl Symbolic {
    pub fn of(form: Form) -> Symbolic {
        Symbolic { form, defined: Bit::TRUE }
    }

    pub fn known(value: Value) -> Symbolic {
        Symbolic::of(Form::Known(value))
    }

    pub fn undefined() -> Symbolic {
        Symbolic { form: Form::Choice([].into()), defined: Bit::FALSE }
    }

    pub fn as_known(&self) -> Option<&Value> {
        match &self.form {
            Form::Known(value) if self.defined == Bit::TRUE => Some(value),
            _ => None,
        }
    }

    pub fn set(members: Guarded) -> Symbolic {
        if members.iter().all(|(_, bit)| *bit == Bit::TRUE) {
            return Symbolic::known(Value::set(members.iter().map(|(value, _)| value.clone())));
        }
        Symbolic::of(Form::Set(members))
    }

    pub fn function(mut entries: Vec<Entry>) -> Symbolic {
        entries.retain(|entry| entry.present != Bit::FALSE);
        if entries.iter().all(|it| it.present == Bit::TRUE && it.value.as_known().is_some()) {
            let pair = |it: Entry| Some((it.key, it.value.as_known()?.clone()));
            return Symbolic::known(Value::function(entries.into_iter().filter_map(pair)));
        }
        entries.sort_by(|a, b| a.key.cmp(&b.key));
        Symbolic::of(Form::Function(entries.into()))
    }

    pub fn tuple(items: impl IntoIterator<Item = Symbolic>) -> Symbolic {
        let entry = |(value, at)| Entry { key: Value::Int(at), present: Bit::TRUE, value };
        Symbolic::function(items.into_iter().zip(1..).map(entry).collect())
    }

    /// Whether every value that it may have passes the test, which sees one value of each kind.
    fn is_always(&self, test: fn(&Value) -> bool) -> bool {
        match &self.form {
            Form::Known(value) => test(value),
            Form::Choice(choices) => choices.iter().all(|(value, _)| test(value)),
            Form::Set(_) => test(&Value::set([])),
            Form::Function(_) => test(&Value::tuple([])),
        }
    }
}

/// FALSE if the value is not listed.
pub fn bit_of(list: &[(Value, Bit)], value: &Value) -> Bit {
    list.binary_search_by(|(other, _)| other.cmp(value)).map_or(Bit::FALSE, |at| list[at].1)
}

pub fn entry_of<'a>(entries: &'a [Entry], key: &Value) -> Option<&'a Entry> {
    entries.binary_search_by(|entry| entry.key.cmp(key)).ok().map(|at| &entries[at])
}

impl Circuit {
    pub fn conjunction(&mut self, truths: &[Truth]) -> Truth {
        let yes = self.all(truths.iter().map(|truth| truth.yes));
        let is_two_valued = truths.iter().all(|truth| truth.no == !truth.yes);
        Truth {
            yes,
            no: if is_two_valued { !yes } else { self.any(truths.iter().map(|it| it.no)) },
        }
    }

    pub fn implication(&mut self, premise: Truth, conclusion: Truth) -> Truth {
        Truth { yes: self.or(premise.no, conclusion.yes), no: self.and(premise.yes, conclusion.no) }
    }

    pub fn truth_where(&mut self, defined: Bit, truth: Truth) -> Truth {
        Truth { yes: self.and(defined, truth.yes), no: self.and(defined, truth.no) }
    }

    pub fn value_where(&mut self, defined: Bit, value: Symbolic) -> Symbolic {
        Symbolic { defined: self.and(defined, value.defined), ..value }
    }

    /// Sorted, with the bits of equal values joined.
    pub fn merged(&mut self, mut list: Vec<(Value, Bit)>) -> Guarded {
        list.retain(|(_, bit)| *bit != Bit::FALSE);
        list.sort_by(|a, b| a.0.cmp(&b.0));
        let groups = list.chunk_by(|a, b| a.0 == b.0);
        groups.map(|group| (group[0].0.clone(), self.any(group.iter().map(|it| it.1)))).collect()
    }

    pub fn choice(&mut self, choices: Vec<(Value, Bit)>) -> Symbolic {
        match &self.merged(choices)[..] {
            [] => Symbolic::undefined(),
            [(only, _)] => Symbolic::known(only.clone()),
            merged => Symbolic::of(Form::Choice(merged.into())),
        }
    }

    /// Each value that it may have, with when it does.
    pub fn choices(&mut self, value: &Symbolic) -> Grounded<Guarded> {
        type Alternatives = Vec<(Option<(Value, Value)>, Bit)>;
        let mut parts: Vec<Alternatives> = Vec::new();
        match &value.form {
            Form::Known(value) => return Ok([(value.clone(), Bit::TRUE)].into()),
            Form::Choice(choices) => return Ok(choices.clone()),
            Form::Set(members) => parts.extend(members.iter().map(|(value, bit)| {
                vec![(None, !*bit), (Some((value.clone(), value.clone())), *bit)]
            })),
            Form::Function(entries) => {
                for Entry { key, present, value } in entries.iter() {
                    let mut part = vec![(None, !*present)];
                    for (value, bit) in self.choices(value)?.iter() {
                        part.push((Some((key.clone(), value.clone())), self.and(*present, *bit)));
                    }
                    parts.push(part);
                }
            }
        }
        let whole = |pairs: Vec<Option<(Value, Value)>>| match value.form {
            Form::Set(_) => Value::set(pairs.into_iter().flatten().map(|pair| pair.0)),
            _ => Value::function(pairs.into_iter().flatten()),
        };
        let all = self.product(&parts)?.into_iter().map(|(pairs, bit)| (whole(pairs), bit));
        Ok(self.merged(all.collect()))
    }

    /// Each way to take one item from every part.
    pub fn product<T: Clone>(
        &mut self,
        parts: &[impl AsRef<[(T, Bit)]>],
    ) -> Grounded<Vec<(Vec<T>, Bit)>> {
        let mut ways = vec![(Vec::new(), Bit::TRUE)];
        for part in parts {
            let mut longer = Vec::new();
            for (items, bit) in &ways {
                for (item, own) in part.as_ref().iter().filter(|(_, own)| *own != Bit::FALSE) {
                    let items = items.iter().chain([item]).cloned().collect();
                    longer.push((items, self.and(*bit, *own)));
                }
                if longer.len() > MOST_CHOICES {
                    return Err(Ungroundable::TooLarge);
                }
            }
            ways = longer;
        }
        Ok(ways)
    }

    /// Whether it and all its parts are defined.
    pub fn wholly_defined(&mut self, value: &Symbolic) -> Bit {
        let Form::Function(entries) = &value.form else { return value.defined };
        let gaps: Vec<_> =
            entries.iter().map(|it| (it.present, !self.wholly_defined(&it.value))).collect();
        let has_gap = self.any_pair(gaps);
        self.and(value.defined, !has_gap)
    }

    /// Its possible elements, and whether it is a set.
    pub fn members(&mut self, set: &Symbolic) -> (Guarded, Bit) {
        let choices = match &set.form {
            Form::Set(members) => return (members.clone(), set.defined),
            Form::Known(Value::Set(all)) => {
                return (all.iter().map(|it| (it.clone(), Bit::TRUE)).collect(), set.defined);
            }
            Form::Known(_) | Form::Function(_) => return ([].into(), Bit::FALSE),
            Form::Choice(choices) => choices,
        };
        let (mut members, mut conditions) = (Vec::new(), vec![set.defined]);
        for (value, bit) in choices.iter() {
            match value {
                Value::Set(all) => members.extend(all.iter().map(|it| (it.clone(), *bit))),
                _ => conditions.push(!*bit),
            }
        }
        (self.merged(members), self.all(conditions))
    }

    /// Its possible entries, and whether it is a function.
    pub fn entries(&mut self, function: &Symbolic) -> (Arc<[Entry]>, Bit) {
        let choices: Guarded = match &function.form {
            Form::Function(entries) => return (entries.clone(), function.defined),
            Form::Set(_) => return ([].into(), Bit::FALSE),
            Form::Known(value) => [(value.clone(), Bit::TRUE)].into(),
            Form::Choice(choices) => choices.clone(),
        };
        let mut by_key = BTreeMap::<&Value, Vec<(Value, Bit)>>::new();
        let (mut conditions, mut functions) = (vec![function.defined], 0);
        for (value, bit) in choices.iter() {
            let Value::Function(pairs) = value else {
                conditions.push(!*bit);
                continue;
            };
            functions += 1;
            pairs.pairs().for_each(|(x, y)| by_key.entry(x).or_default().push((y.clone(), *bit)));
        }
        let entry = |(key, values): (&Value, Vec<(Value, Bit)>)| {
            let is_in_all = values.len() == functions;
            let present =
                if is_in_all { Bit::TRUE } else { self.any(values.iter().map(|it| it.1)) };
            Entry { key: key.clone(), present, value: self.choice(values) }
        };
        (by_key.into_iter().map(entry).collect(), self.all(conditions))
    }

    /// The value whose bit holds, given that exactly one does.
    pub fn cases(&mut self, mut cases: Vec<(Bit, Symbolic)>) -> Grounded<Symbolic> {
        let is_undefined = self.any_pair(cases.iter().map(|(bit, value)| (*bit, !value.defined)));
        cases.retain(|(bit, value)| *bit != Bit::FALSE && value.defined != Bit::FALSE);
        if cases.len() <= 1 {
            let only = cases.pop().map_or_else(Symbolic::undefined, |(_, value)| value);
            let defined = if only.defined == Bit::FALSE { Bit::FALSE } else { !is_undefined };
            return Ok(Symbolic { defined, ..only });
        }
        let all_are = |test| cases.iter().all(|(_, value)| value.is_always(test));
        let value = if all_are(|value| matches!(value, Value::Set(_))) {
            let lists: Vec<_> = cases.iter().map(|(bit, it)| (*bit, self.members(it).0)).collect();
            Symbolic::set(self.select_lists(&lists).into())
        } else if all_are(|value| matches!(value, Value::Function(_))) {
            self.function_cases(&cases)?
        } else {
            let list = |(bit, value): &(Bit, Symbolic)| Ok((*bit, self.choices(value)?));
            let lists: Vec<_> = cases.iter().map(list).collect::<Grounded<_>>()?;
            let choices = self.select_lists(&lists);
            self.choice(choices)
        };
        Ok(self.value_where(!is_undefined, value))
    }

    fn select_lists(&mut self, lists: &[(Bit, Guarded)]) -> Vec<(Value, Bit)> {
        let mut by_value = BTreeMap::<&Value, Vec<(Bit, Bit)>>::new();
        for (guard, list) in lists {
            list.iter().for_each(|(it, bit)| by_value.entry(it).or_default().push((*guard, *bit)));
        }
        let select = |(value, cases): (&Value, Vec<(Bit, Bit)>)| {
            let is_in_all = cases.len() == lists.len();
            (value.clone(), if is_in_all { self.select(&cases) } else { self.any_pair(cases) })
        };
        by_value.into_iter().map(select).collect()
    }

    fn function_cases(&mut self, cases: &[(Bit, Symbolic)]) -> Grounded<Symbolic> {
        let tables: Vec<_> = cases.iter().map(|(bit, it)| (*bit, self.entries(it).0)).collect();
        let domain =
            |table: &[Entry]| table.iter().map(|it| (it.key.clone(), it.present)).collect();
        let domains: Vec<_> = tables.iter().map(|(bit, table)| (*bit, domain(table))).collect();
        let mut entries = Vec::new();
        for (key, present) in self.select_lists(&domains) {
            let value = |(bit, table): &(Bit, Arc<[Entry]>)| {
                Some((*bit, entry_of(table, &key)?.value.clone()))
            };
            let value = self.cases(tables.iter().filter_map(value).collect())?;
            entries.push(Entry { key, present, value });
        }
        Ok(Symbolic::function(entries))
    }

    pub fn equality(&mut self, a: &Symbolic, b: &Symbolic) -> Truth {
        let (one, other) = (self.wholly_defined(a), self.wholly_defined(b));
        let (defined, same) = (self.and(one, other), self.same(a, b));
        self.truth_where(defined, Truth::of(same))
    }

    /// Whether they are equal, given that they are defined. Values of different kinds differ.
    pub fn same(&mut self, a: &Symbolic, b: &Symbolic) -> Bit {
        match (&a.form, &b.form) {
            (Form::Known(a), Form::Known(b)) => Bit::of(a == b),
            (Form::Known(value), Form::Choice(list)) | (Form::Choice(list), Form::Known(value)) => {
                bit_of(list, value)
            }
            (Form::Choice(a), Form::Choice(b)) if Arc::ptr_eq(a, b) => Bit::TRUE,
            (Form::Choice(a), Form::Choice(b)) => {
                self.any_pair(a.iter().map(|(value, bit)| (*bit, bit_of(b, value))))
            }
            (Form::Choice(choices), _) => self.is_among(b, choices),
            (_, Form::Choice(choices)) => self.is_among(a, choices),
            (Form::Set(_), _) | (_, Form::Set(_)) => {
                let ((a, is_one), (b, is_other)) = (self.members(a), self.members(b));
                let mut conditions = vec![is_one, is_other];
                for (value, _) in a.iter().chain(b.iter()) {
                    conditions.push(self.equal(bit_of(&a, value), bit_of(&b, value)));
                }
                self.all(conditions)
            }
            _ => {
                let ((a, is_one), (b, is_other)) = (self.entries(a), self.entries(b));
                let extra = b.iter().filter(|it| entry_of(&a, &it.key).is_none());
                let mut conditions: Vec<Bit> = extra.map(|entry| !entry.present).collect();
                conditions.extend([is_one, is_other]);
                for entry in a.iter() {
                    let Some(other) = entry_of(&b, &entry.key) else {
                        conditions.push(!entry.present);
                        continue;
                    };
                    let same = self.same(&entry.value, &other.value);
                    conditions.push(self.equal(entry.present, other.present));
                    conditions.push(self.or(!entry.present, same));
                }
                self.all(conditions)
            }
        }
    }

    /// Whether it is a listed value whose bit holds, given that it is defined.
    pub fn is_among(&mut self, value: &Symbolic, list: &[(Value, Bit)]) -> Bit {
        if count_choices(value) <= list.len().max(1) || matches!(value.form, Form::Choice(_)) {
            if let Form::Known(value) = &value.form {
                return bit_of(list, value);
            }
            if let Ok(choices) = self.choices(value) {
                let cases: Vec<_> =
                    choices.iter().map(|(it, bit)| (*bit, bit_of(list, it))).collect();
                return self.select(&cases);
            }
        }
        let pair =
            |(it, bit): &(Value, Bit)| (*bit, self.same(&Symbolic::known(it.clone()), value));
        let pairs: Vec<_> = list.iter().map(pair).collect();
        self.any_pair(pairs)
    }
}

/// An upper bound.
fn count_choices(value: &Symbolic) -> usize {
    match &value.form {
        Form::Known(_) => 1,
        Form::Choice(choices) => choices.len(),
        Form::Set(members) => 2usize.saturating_pow(members.len() as u32),
        Form::Function(entries) => entries.iter().fold(1, |count, it| {
            let own = count_choices(&it.value).saturating_add(usize::from(it.present != Bit::TRUE));
            count.saturating_mul(own)
        }),
    }
}
