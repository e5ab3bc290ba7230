//! Grounds sets, and membership in sets that are too large to list.

use tlaps_eval::Value;
use tlaps_logic::{Op, Term};

use super::symbolic::MOST_CHOICES;
use super::{
    Form, Grounded, Grounder, Guarded, Scope, Symbolic, Truth, Ungroundable, bit_of, entry_of,
};
use crate::circuit::Bit;

/// `Seq(S)` is listed up to this length.
const LONGEST_LISTED_SEQUENCE: usize = 3;

impl Grounder {
    /// The possible elements, and whether it is a set.
    pub(super) fn list(&mut self, set: &Term, scope: &Scope) -> Grounded<(Guarded, Bit)> {
        let set = self.value(set, scope)?;
        Ok(self.circuit.members(&set))
    }

    /// Nothing if the operator at the head makes no set.
    pub(super) fn set(&mut self, term: &Term, scope: &Scope) -> Grounded<Option<Symbolic>> {
        let mut conditions = Vec::new();
        let mut list = |grounder: &mut Grounder, set: &Term| {
            let (members, defined) = grounder.list(set, scope)?;
            conditions.push(defined);
            Grounded::Ok(members)
        };
        let certain = |value: Value| (value, Bit::TRUE);
        let members: Vec<(Value, Bit)> = match (term.as_op(), term.args()) {
            (Some(Op::Booleans), _) => [false, true].map(Value::Bool).map(certain).into(),
            (Some(Op::Nat), _) => (0..=self.largest).map(Value::Int).map(certain).collect(),
            (Some(Op::Int), _) => (-1..=self.largest).map(Value::Int).map(certain).collect(),
            (Some(Op::Union), [a, b]) => [list(self, a)?, list(self, b)?].concat(),
            (Some(op @ (Op::Intersection | Op::Difference | Op::Filter)), [set, test]) => {
                let mut kept = Vec::new();
                let mut gaps = Vec::new();
                for (member, bit) in list(self, set)?.iter() {
                    let element = Symbolic::known(member.clone());
                    let Truth { yes, no } = match op {
                        Op::Filter => self.truth(test.body(), &scope.with(element))?,
                        Op::Difference => self.membership(&element, test, scope)?.negated(),
                        _ => self.membership(&element, test, scope)?,
                    };
                    gaps.push(!self.circuit.all([*bit, !yes, !no]));
                    kept.push((member.clone(), self.circuit.and(*bit, yes)));
                }
                conditions.extend(gaps);
                kept
            }
            (Some(Op::SetOf), items) => {
                let mut members = Vec::new();
                for item in items {
                    let item = self.value(item, scope)?;
                    conditions.push(self.circuit.wholly_defined(&item));
                    members.extend_from_slice(&self.circuit.choices(&item)?);
                }
                members
            }
            (Some(Op::Image), [sets @ .., lambda]) => {
                let lists = sets.iter().map(|set| list(self, set)).collect::<Grounded<Vec<_>>>()?;
                let mut members = Vec::new();
                for (values, bit) in self.circuit.product(&lists)? {
                    let inner = values.iter().fold(scope.clone(), |scope, it| scope.with_known(it));
                    let item = self.value(lambda.body(), &inner)?;
                    let defined = self.circuit.wholly_defined(&item);
                    conditions.push(self.circuit.or(!bit, defined));
                    for (value, own) in self.circuit.choices(&item)?.iter() {
                        members.push((value.clone(), self.circuit.and(bit, *own)));
                    }
                }
                members
            }
            (Some(Op::BigUnion), [sets]) => return self.big_union(sets, scope).map(Some),
            (Some(Op::PowerSet), [set]) => {
                let members = list(self, set)?;
                let part = |(it, bit): &(Value, Bit)| [(None, Bit::TRUE), (Some(it.clone()), *bit)];
                let subsets =
                    self.circuit.product(&members.iter().map(part).collect::<Vec<_>>())?;
                subsets
                    .into_iter()
                    .map(|(it, bit)| (Value::set(it.into_iter().flatten()), bit))
                    .collect()
            }
            (Some(Op::Product), sets) => {
                let lists = sets.iter().map(|set| list(self, set)).collect::<Grounded<Vec<_>>>()?;
                let tuples = self.circuit.product(&lists)?.into_iter();
                tuples.map(|(items, bit)| (Value::tuple(items), bit)).collect()
            }
            (Some(Op::Seq), [set]) => {
                let (items, mut sequences) = (list(self, set)?, Vec::new());
                for length in 0..=LONGEST_LISTED_SEQUENCE {
                    sequences.extend(self.circuit.product(&vec![items.clone(); length])?);
                }
                sequences.into_iter().map(|(items, bit)| (Value::tuple(items), bit)).collect()
            }
            (Some(Op::RecordSet), fields) => {
                let lists = fields.chunks(2).map(|field| list(self, &field[1]));
                let lists = lists.collect::<Grounded<Vec<_>>>()?;
                let names =
                    || fields.iter().step_by(2).filter_map(Term::as_str).cloned().map(Value::Str);
                let records = self.circuit.product(&lists)?.into_iter();
                records.map(|(values, bit)| (Value::function(names().zip(values)), bit)).collect()
            }
            (Some(Op::FunctionSet), [domain, range]) => {
                let (domain, range) = (list(self, domain)?, list(self, range)?);
                let mut parts = Vec::new();
                for (key, present) in domain.iter() {
                    let mut part = vec![(None, !*present)];
                    for (value, bit) in range.iter() {
                        part.push((
                            Some((key.clone(), value.clone())),
                            self.circuit.and(*present, *bit),
                        ));
                    }
                    parts.push(part);
                }
                let functions = self.circuit.product(&parts)?.into_iter();
                functions
                    .map(|(it, bit)| (Value::function(it.into_iter().flatten()), bit))
                    .collect()
            }
            (Some(Op::Range), [low, high]) => {
                let (low, high) = (self.value(low, scope)?, self.value(high, scope)?);
                let ends = [self.circuit.choices(&low)?, self.circuit.choices(&high)?].concat();
                let numbers = || {
                    ends.iter()
                        .filter_map(|it| if let Value::Int(n) = it.0 { Some(n) } else { None })
                };
                let (least, most) = (numbers().min().unwrap_or(0), numbers().max().unwrap_or(-1));
                if most.saturating_sub(least) > MOST_CHOICES as i64 {
                    return Err(Ungroundable::TooLarge);
                }
                let order = self.less(&low, &high)?;
                conditions.push(self.circuit.or(order.yes, order.no));
                let mut members = Vec::new();
                for value in (least..=most).map(Value::Int) {
                    let is_in = self.between(&Symbolic::known(value.clone()), &low, &high)?;
                    members.push((value, is_in.yes));
                }
                members
            }
            (Some(Op::Domain), [function]) => {
                let function = self.value(function, scope)?;
                let (entries, defined) = self.circuit.entries(&function);
                conditions.push(defined);
                entries.iter().map(|entry| (entry.key.clone(), entry.present)).collect()
            }
            _ => return Ok(None),
        };
        let (set, defined) =
            (Symbolic::set(self.circuit.merged(members)), self.circuit.all(conditions));
        Ok(Some(self.circuit.value_where(defined, set)))
    }

    /// Takes `UNION {e : x \in S}` and `UNION {a, b}` part by part, since each part has many values.
    fn big_union(&mut self, sets: &Term, scope: &Scope) -> Grounded<Symbolic> {
        if let Some(body) = self.unfold(sets) {
            return self.big_union(&body, scope);
        }
        let (mut parts, mut conditions, mut members) = (Vec::new(), Vec::new(), Vec::new());
        match (sets.as_op(), sets.args()) {
            (Some(Op::SetOf), items) => {
                for item in items {
                    parts.push((Bit::TRUE, self.value(item, scope)?));
                }
            }
            (op, args) => {
                let image = args.split_last().filter(|_| op == Some(Op::Image) && args.len() == 2);
                let (indices, defined) = self.list(image.map_or(sets, |it| &it.1[0]), scope)?;
                conditions.push(defined);
                for (index, bit) in indices.iter() {
                    parts.push(match image {
                        Some((lambda, _)) => {
                            (*bit, self.value(lambda.body(), &scope.with_known(index))?)
                        }
                        None => (*bit, Symbolic::known(index.clone())),
                    });
                }
            }
        }
        for (bit, part) in parts {
            let (own, defined) = self.circuit.members(&part);
            conditions.push(self.circuit.or(!bit, defined));
            members.extend(own.iter().map(|(it, own)| (it.clone(), self.circuit.and(bit, *own))));
        }
        let (set, defined) =
            (Symbolic::set(self.circuit.merged(members)), self.circuit.all(conditions));
        Ok(self.circuit.value_where(defined, set))
    }

    pub(super) fn cardinality(&mut self, set: &Term, scope: &Scope) -> Grounded<Symbolic> {
        let (members, defined) = self.list(set, scope)?;
        let mut exactly = vec![Bit::TRUE];
        for (_, bit) in members.iter() {
            let without = exactly.iter().copied().chain([Bit::FALSE]);
            let with = [Bit::FALSE].into_iter().chain(exactly.iter().copied());
            let counts =
                with.zip(without).map(|(a, b)| self.circuit.select(&[(*bit, a), (!*bit, b)]));
            exactly = counts.collect();
        }
        let count = self.circuit.choice((0..).map(Value::Int).zip(exactly).collect());
        Ok(self.circuit.value_where(defined, count))
    }

    fn between(&mut self, value: &Symbolic, low: &Symbolic, high: &Symbolic) -> Grounded<Truth> {
        let both = [self.less(value, low)?.negated(), self.less(high, value)?.negated()];
        Ok(self.circuit.conjunction(&both))
    }

    pub(super) fn inclusion(
        &mut self,
        subset: &Symbolic,
        set: &Term,
        scope: &Scope,
    ) -> Grounded<Truth> {
        let ((members, defined), mut truths) = (self.circuit.members(subset), Vec::new());
        for (member, bit) in members.iter() {
            let is_in = self.membership(&Symbolic::known(member.clone()), set, scope)?;
            truths.push(self.circuit.implication(Truth::of(*bit), is_in));
        }
        let all = self.circuit.conjunction(&truths);
        Ok(self.circuit.truth_where(defined, all))
    }

    pub(super) fn membership(
        &mut self,
        element: &Symbolic,
        set: &Term,
        scope: &Scope,
    ) -> Grounded<Truth> {
        self.spend()?;
        if let Some(body) = self.unfold(set) {
            return self.membership(element, &body, scope);
        }
        let truth = match (set.as_op(), set.args()) {
            (Some(op @ (Op::Nat | Op::Int | Op::Strings)), _) => {
                let fits = |value: &Value| match value {
                    Value::Int(n) => op == Op::Int || (op == Op::Nat && *n >= 0),
                    _ => op == Op::Strings && matches!(value, Value::Str(_)),
                };
                let choices = self.circuit.choices(element)?;
                Truth::of(
                    !self.circuit.any(choices.iter().filter(|it| !fits(&it.0)).map(|it| it.1)),
                )
            }
            (Some(op @ (Op::Union | Op::Intersection | Op::Difference)), [a, b]) => {
                let (a, b) =
                    (self.membership(element, a, scope)?, self.membership(element, b, scope)?);
                match op {
                    Op::Union => self.circuit.implication(a.negated(), b),
                    Op::Intersection => self.circuit.conjunction(&[a, b]),
                    _ => self.circuit.conjunction(&[a, b.negated()]),
                }
            }
            (Some(Op::Filter), [set, lambda]) => match self.membership(element, set, scope)? {
                outside if outside.no == Bit::TRUE => outside,
                inside => {
                    let passes = self.truth(lambda.body(), &scope.with(element.clone()))?;
                    self.circuit.conjunction(&[inside, passes])
                }
            },
            (Some(Op::Range), [low, high]) => {
                let (low, high) = (self.value(low, scope)?, self.value(high, scope)?);
                let is_number = self.membership(element, &Term::op(Op::Int, []), scope)?;
                let both = [is_number, self.between(element, &low, &high)?];
                self.circuit.conjunction(&both)
            }
            (Some(Op::PowerSet), [set]) => {
                let both = [
                    Truth::of(self.circuit.members(element).1),
                    self.inclusion(element, set, scope)?,
                ];
                self.circuit.conjunction(&both)
            }
            (Some(Op::FunctionSet | Op::RecordSet | Op::Product | Op::Seq), _) => {
                self.function_membership(element, set, scope)?
            }
            _ => {
                let set = self.value(set, scope)?;
                let (is_in, is_set) = match (&element.form, &set.form) {
                    (Form::Known(it), Form::Known(Value::Set(all))) => {
                        (Bit::of(all.binary_search(it).is_ok()), set.defined)
                    }
                    _ => {
                        let (members, is_set) = self.circuit.members(&set);
                        (self.circuit.is_among(element, &members), is_set)
                    }
                };
                let is_defined = self.circuit.wholly_defined(element);
                let defined = self.circuit.and(is_set, is_defined);
                self.circuit.truth_where(defined, Truth::of(is_in))
            }
        };
        Ok(self.circuit.truth_where(element.defined, truth))
    }

    fn function_membership(
        &mut self,
        function: &Symbolic,
        set: &Term,
        scope: &Scope,
    ) -> Grounded<Truth> {
        let (entries, is_function) = self.circuit.entries(function);
        let mut truths = vec![Truth::of(is_function)];
        // Each key that it may have, whether it must, and the set for its value.
        let wanted: Vec<(Value, Bit, &Term)> = match (set.as_op(), set.args()) {
            (Some(Op::FunctionSet), [domain, range]) => self
                .list(domain, scope)?
                .0
                .iter()
                .map(|(key, bit)| (key.clone(), *bit, range))
                .collect(),
            (Some(Op::Seq), [items]) => {
                let present = |at: i64| {
                    entry_of(&entries, &Value::Int(at)).map_or(Bit::FALSE, |it| it.present)
                };
                let (mut wanted, mut so_far) = (Vec::new(), Bit::TRUE);
                for at in 1..=entries.len() as i64 {
                    so_far = self.circuit.and(so_far, present(at));
                    wanted.push((Value::Int(at), so_far, items));
                }
                wanted
            }
            (Some(Op::Product), sets) => {
                sets.iter().zip(1..).map(|(set, at)| (Value::Int(at), Bit::TRUE, set)).collect()
            }
            (_, fields) => {
                let names =
                    fields.iter().step_by(2).filter_map(Term::as_str).cloned().map(Value::Str);
                names
                    .zip(fields.iter().skip(1).step_by(2))
                    .map(|(name, set)| (name, Bit::TRUE, set))
                    .collect()
            }
        };
        let domain = self.circuit.merged(wanted.iter().map(|it| (it.0.clone(), it.1)).collect());
        for entry in entries.iter() {
            truths.push(Truth::of(self.circuit.or(!entry.present, bit_of(&domain, &entry.key))));
        }
        for (key, is_wanted, range) in wanted {
            if truths.iter().any(|truth| truth.no == Bit::TRUE) {
                break;
            }
            let fits = match entry_of(&entries, &key) {
                Some(entry) => {
                    let both =
                        [Truth::of(entry.present), self.membership(&entry.value, range, scope)?];
                    self.circuit.conjunction(&both)
                }
                None => Truth::of(Bit::FALSE),
            };
            truths.push(self.circuit.implication(Truth::of(is_wanted), fits));
        }
        Ok(self.circuit.conjunction(&truths))
    }
}
