//! Writes a type invariant for a variable: the narrowest that the samples allow, in the
//! specification's own sets.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use tlaps_eval::Value;
use tlaps_logic::{Op, Symbol, Term};

use crate::instance::Instance;
use crate::language::{record, rigid_sets};
use crate::types::{Type, Types};

/// Values, each with the position of the instance that it was seen in.
type Seen = BTreeSet<(usize, Value)>;

/// `position` is that of the variable in a state.
pub fn type_invariant(
    types: &Types,
    instances: &mut [Instance],
    variable: &Symbol,
    position: usize,
) -> Option<Term> {
    let mut seen = Seen::new();
    for (index, instance) in instances.iter().enumerate() {
        let sampled: FxHashSet<Value> = instance.sampled_values(position).collect();
        seen.extend(sampled.into_iter().map(|value| (index, value)));
    }
    let (of, variable, mut writer) =
        (types.of(variable)?, Term::symbol(variable), Writer { types, instances });
    if let Some(set) = writer.set(of, &seen) {
        return Some(match set.args_of(Op::PowerSet) {
            Some([base]) => Term::op(Op::Subseteq, [variable, base.clone()]),
            _ => variable.member_of(set),
        });
    }
    // A function whose domain changes.
    let (from, to) = types.function(of)?;
    let keys = writer.set(from, &inner(&seen, |key, _| Some(key)))?;
    let (domain, range) = (
        Term::op(Op::Domain, [variable.clone()]),
        writer.set(to, &inner(&seen, |_, it| Some(it)))?,
    );
    let is_function = variable.member_of(Term::op(Op::FunctionSet, [domain.clone(), range]));
    Some(is_function.and(Term::op(Op::Subseteq, [domain, keys])))
}

/// What `part` picks from the arguments and results of the functions.
fn inner(seen: &Seen, part: impl for<'a> Fn(&'a Value, &'a Value) -> Option<&'a Value>) -> Seen {
    let mut found = Seen::new();
    for (index, value) in seen {
        if let Value::Function(function) = value {
            found.extend(
                function
                    .pairs()
                    .filter_map(|(key, result)| Some((*index, part(key, result)?.clone()))),
            );
        }
    }
    found
}

struct Writer<'a> {
    types: &'a Types,
    instances: &'a mut [Instance],
}

impl Writer<'_> {
    /// A set that has the values, and the others of the type that the specification could produce.
    fn set(&mut self, of: Type, seen: &Seen) -> Option<Term> {
        let (uses, mut parts) = (&self.types[of], Vec::new());
        if let Some(element) = self.types.element(of) {
            let elements = |(index, value): &(usize, Value)| match value {
                Value::Set(elements) => elements.iter().map(|it| (*index, it.clone())).collect(),
                _ => Vec::new(),
            };
            parts.push(Term::op(
                Op::PowerSet,
                [self.set(element, &seen.iter().flat_map(elements).collect())?],
            ));
        }
        if let Some((_, to)) = self.types.function(of) {
            let range = self.set(to, &inner(seen, |_, result| Some(result)))?;
            parts.push(match uses.domains.iter().flatten().min_by_key(|it| it.size()) {
                _ if self.types.is_sequence(of) => Term::op(Op::Seq, [range]),
                Some(domain) if !uses.is_sequence && !uses.domains.contains(&None) => {
                    Term::op(Op::FunctionSet, [domain.clone(), range])
                }
                _ => return None,
            });
        }
        for (keys, tags) in &uses.variants {
            let fits = |it: &&(usize, Value)| matches!(&it.1, Value::Function(record) if record.pairs().map(|it| it.0).eq(keys));
            let records: Seen = seen.iter().filter(fits).cloned().collect();
            let field = |key: &Value| match tags.get(key) {
                Some(strings) => {
                    Some(Term::op(Op::SetOf, strings.iter().cloned().collect::<Vec<_>>()))
                }
                None => self.set(
                    self.types.field(of, key),
                    &inner(&records, |own, it| (own == key).then_some(it)),
                ),
            };
            parts.push(record(Op::RecordSet, keys, keys.iter().map(field).collect::<Option<_>>()?));
        }
        parts.extend(uses.is_boolean.then(|| Term::op(Op::Booleans, [])));
        let is_scalar =
            |it: &&(usize, Value)| matches!(it.1, Value::Int(_) | Value::Str(_) | Value::Model(_));
        let scalars: Seen = seen.iter().filter(is_scalar).cloned().collect();
        if parts.is_empty() || !scalars.is_empty() {
            parts.extend(self.scalars(of, scalars)?);
        }
        parts
            .into_iter()
            .reduce(|a, b| Term::op(Op::Union, [a, b]))
            .or_else(|| Some(Term::op(Op::SetOf, [])))
    }

    /// Sets whose union has the values, which are no sets and no functions.
    fn scalars(&mut self, of: Type, mut seen: Seen) -> Option<Vec<Term>> {
        let (uses, mut listed, mut parts) = (&self.types[of], Vec::new(), Vec::new());
        let is_unseen = seen.is_empty();
        let is_listed = |literal: &Term| {
            literal.as_int().is_none()
                || !(uses.has_arithmetic() || uses.sets.keys().any(|it| !it.is(Op::SetOf)))
        };
        let is_counted = uses.is_subtracted_from && uses.is_number;
        for literal in
            uses.literals.iter().filter(|it| is_listed(it) && !(is_counted && it.is(Op::Negate)))
        {
            let value = self.instances[0].grounder.expression(literal).ok()?.as_known()?.clone();
            let count = seen.len();
            seen.retain(|it| it.1 != value);
            // A label that no sample has may still be assigned in a larger instance.
            listed.extend(
                (seen.len() < count
                    || is_unseen
                    || !matches!(value, Value::Model(_)) && !literal.is(Op::Negate))
                .then(|| literal.clone()),
            );
        }
        let mut sets = if uses.is_structured() {
            Vec::new()
        } else {
            rigid_sets(self.types, of, self.instances)
        };
        sets.retain(|(set, _)| {
            !set.is(Op::SetOf)
                && (set.as_definition().is_none() || set.args().is_empty())
                && (!set.symbols().is_empty() || !uses.is_enumeration())
        });
        if uses.is_number {
            for (op, least) in [(Op::Nat, 0), (Op::Int, i64::MIN)] {
                let numbers = seen
                    .iter()
                    .map(|it| it.1.clone())
                    .filter(|it| matches!(it, Value::Int(n) if *n >= least));
                let all = numbers.chain(
                    (least.max(-2)
                        ..=self.instances.iter().map(|it| it.sizes.largest_number).max()? + 1)
                        .map(Value::Int),
                );
                sets.push((
                    Term::op(op, []),
                    vec![all.collect::<BTreeSet<_>>().into_iter().collect(); self.instances.len()],
                ));
            }
        }
        sets.sort_by_key(|(_, values)| values.iter().map(Vec::len).sum::<usize>());
        if is_unseen && listed.iter().all(|it| it.as_str().is_none()) {
            parts.extend(sets.last().map(|it| it.0.clone()));
        }
        while !seen.is_empty() {
            let covered = |values: &[Vec<Value>]| {
                seen.iter().filter(|(at, it)| values[*at].binary_search(it).is_ok()).count()
            };
            let (set, values) = sets
                .iter()
                .rev()
                .max_by_key(|it| covered(&it.1))
                .filter(|it| covered(&it.1) > 0)?;
            seen.retain(|(at, it)| values[*at].binary_search(it).is_err());
            parts.push(set.clone());
        }
        parts.extend((!listed.is_empty()).then(|| Term::op(Op::SetOf, listed)));
        Some(parts)
    }
}
