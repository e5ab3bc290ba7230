//! The terms that can be made of some variables and of the symbols of the specification.

use indexmap::IndexMap;
use tlaps_eval::Value;
use tlaps_logic::{Op, Term};

use super::{Language, SortId, variable};
use crate::types::{Phrase, Type};

/// It allows one application inside another, as in `epoch[m.host]` or `ticket[peer[i]]`.
const MOST_TERM_COST: u32 = 4;
/// How many times arguments and fields are added: enough for `f[i][j].field`.
const ROUNDS: usize = 4;
/// The cost of a term that the specification defines, such as `Right(n)`.
const PHRASE_COST: u32 = 2;

#[derive(Clone)]
pub struct Candidate {
    pub term: Term,
    pub of: Type,
    /// A bit for each variable that it uses.
    pub variables: u32,
    pub cost: u32,
    /// What it costs besides to put it inside another term.
    pub nesting_cost: u32,
    /// For a member, its sort.
    pub sort: Option<SortId>,
}

/// The costs of nesting a variable, a field of one, a constant, and anything that reads the state.
const NESTING_COSTS: [u32; 4] = [0, 1, 2, 3];

impl Candidate {
    fn new(term: Term, of: Type, variables: u32, cost: u32) -> Candidate {
        let nesting_cost = NESTING_COSTS[if term.is_constant() { 2 } else { 3 }];
        Candidate { term, of, variables, cost, nesting_cost, sort: None }
    }

    pub fn is_variable(&self) -> bool {
        self.nesting_cost == NESTING_COSTS[0]
    }

    pub fn is_variable_or_field(&self) -> bool {
        self.nesting_cost <= NESTING_COSTS[1]
    }
}

/// Some terms for the holes of another, with the variables and the cost of them all.
pub struct Filling {
    pub terms: Vec<Term>,
    pub variables: u32,
    pub cost: u32,
}

impl Phrase {
    pub fn filled(&self, terms: &[Term]) -> Term {
        self.term.replaced(|symbol| {
            Some(terms[self.holes.iter().position(|it| it.0 == *symbol)?].clone())
        })
    }
}

impl Language {
    pub(super) fn terms(&self, sorts: &[SortId]) -> Vec<Candidate> {
        let mut found = IndexMap::new();
        let mut new: Vec<Candidate> = Vec::new();
        for (position, sort) in sorts.iter().enumerate() {
            let own = Candidate::new(
                Term::symbol(&variable(position)),
                self.sorts[*sort].of,
                1 << position,
                0,
            );
            new.push(Candidate {
                nesting_cost: NESTING_COSTS[0],
                sort: self.sorts[*sort].keys().map(|_| *sort),
                ..own
            });
        }
        for symbol in self.symbols.iter().filter(|it| it.arity() == 0) {
            new.extend(
                self.types.of(symbol).map(|of| Candidate::new(Term::symbol(symbol), of, 0, 0)),
            );
        }
        new.retain(|it| !self.types.outsiders.contains_key(&it.term));
        for _ in 0..=ROUNDS {
            let known = found.len();
            new.into_iter().for_each(|it| _ = found.entry(it.term.clone()).or_insert(it));
            if found.len() == known {
                break;
            }
            let all: Vec<Candidate> = found.values().cloned().collect();
            new = all
                .iter()
                .flat_map(|it| self.parts(it, &all))
                .chain(self.defined_terms(&all))
                .collect();
        }
        found.into_values().collect()
    }

    /// Its fields, its applications, and what a sequence offers.
    fn parts(&self, whole: &Candidate, all: &[Candidate]) -> Vec<Candidate> {
        let part = |term, of, variables, cost| {
            Candidate::new(term, of, whole.variables | variables, whole.cost + cost)
        };
        let mut parts = Vec::new();
        for key in self.types[whole.of].fields.keys() {
            let mut field =
                part(whole.term.clone().at(key.to_term()), self.types.field(whole.of, key), 0, 0);
            if whole.is_variable_or_field() {
                field.nesting_cost = NESTING_COSTS[1];
            }
            if whole
                .sort
                .and_then(|sort| self.sorts[sort].keys())
                .is_none_or(|keys| keys.contains(key))
            {
                parts.push(field);
            }
        }
        let Some((from, to)) = self.types.function(whole.of) else { return parts };
        for Filling { terms, variables, cost } in
            self.arguments(from, all, MOST_TERM_COST.saturating_sub(whole.cost))
        {
            parts.push(part(whole.term.clone().at(terms[0].clone()), to, variables, cost));
        }
        if self.types.is_sequence(whole.of) {
            parts.push(part(Term::op(Op::Len, [whole.term.clone()]), from, 0, 0));
            parts.push(part(Term::op(Op::Head, [whole.term.clone()]), to, 0, 1));
        }
        parts
    }

    /// Uses of the specification's own operators whose values are numbers or other plain values.
    fn defined_terms(&self, all: &[Candidate]) -> Vec<Candidate> {
        let mut found = Vec::new();
        for phrase in &self.types.phrases {
            let uses = &self.types[phrase.result];
            let is_state_set = uses.element.is_some() && !phrase.term.is_constant();
            let is_plain = !uses.is_boolean && !uses.is_structured();
            let is_named =
                phrase.term.as_op().is_none() && !self.types.outsiders.contains_key(&phrase.term);
            let is_bound = uses.is_number
                && phrase.holes.is_empty()
                && phrase.term.is_constant()
                && !phrase.term.symbols().is_empty();
            if is_bound || (is_named && (is_plain || is_state_set) && phrase.holes.len() <= 1) {
                let holes: Vec<Type> = phrase.holes.iter().map(|hole| hole.1).collect();
                for Filling { terms, variables, cost } in
                    self.fillings(&holes, all, NESTING_COSTS[1])
                {
                    found.push(Candidate::new(
                        phrase.filled(&terms),
                        phrase.result,
                        variables,
                        PHRASE_COST + cost,
                    ));
                }
            }
        }
        found
    }

    /// The terms of a type to put inside another, with the tuples and records that can be made.
    pub(super) fn arguments(&self, of: Type, all: &[Candidate], most_cost: u32) -> Vec<Filling> {
        let mut found = self.fillings(&[of], all, most_cost);
        for (keys, tags) in &self.types[of].variants {
            let is_fixed = |key: &Value| {
                tags.get(key).filter(|strings| strings.len() == 1).map(|it| it[0].clone())
            };
            let open: Vec<Type> = keys
                .iter()
                .filter(|it| is_fixed(it).is_none())
                .map(|it| self.types.field(of, it))
                .collect();
            for Filling { terms, variables, cost } in self.fillings(&open, all, most_cost) {
                let mut terms = terms.into_iter();
                let fields: Vec<Term> =
                    keys.iter().filter_map(|key| is_fixed(key).or_else(|| terms.next())).collect();
                let is_allowed = |(key, field): (&Value, &Term)| {
                    field.as_str().is_none() || tags.get(key).is_none_or(|it| it.contains(field))
                };
                if keys.iter().zip(&fields).all(is_allowed) {
                    found.push(Filling {
                        terms: vec![record(Op::Record, keys, fields)],
                        variables,
                        cost,
                    });
                }
            }
        }
        found
    }

    /// Each way to fill holes of these types for at most `most_cost`.
    pub(super) fn fillings(
        &self,
        holes: &[Type],
        all: &[Candidate],
        most_cost: u32,
    ) -> Vec<Filling> {
        let mut ways = vec![Filling { terms: Vec::new(), variables: 0, cost: 0 }];
        for hole in holes {
            let uses = &self.types[*hole];
            let terms = all
                .iter()
                .filter(|it| it.of == *hole)
                .map(|it| (&it.term, it.variables, it.cost + it.nesting_cost));
            let literals =
                uses.literals.iter().filter(|it| !self.types.outsiders.contains_key(*it));
            let literal_cost = NESTING_COSTS[if uses.is_enumeration() { 0 } else { 3 }];
            let options: Vec<_> = terms.chain(literals.map(|it| (it, 0, literal_cost))).collect();
            let mut longer = Vec::new();
            for way in &ways {
                for (term, variables, cost) in
                    options.iter().filter(|it| way.cost + it.2 <= most_cost)
                {
                    let terms = way.terms.iter().chain([*term]).cloned().collect();
                    longer.push(Filling {
                        terms,
                        variables: way.variables | variables,
                        cost: way.cost + cost,
                    });
                }
            }
            ways = longer;
        }
        ways
    }
}

/// A record or a set of records, as `op` says. For positions, a tuple or a product.
pub fn record(op: Op, keys: &[Value], fields: Vec<Term>) -> Term {
    let names: Vec<_> = keys
        .iter()
        .filter_map(|key| if let Value::Str(name) = key { Some(name.clone()) } else { None })
        .collect();
    match op {
        _ if !names.is_empty() => Term::record(op, names.into_iter().zip(fields)),
        Op::Record => Term::op(Op::Tuple, fields),
        _ if fields.len() == 1 => {
            Term::op(Op::FunctionSet, [Term::op(Op::SetOf, [Term::int(1)]), fields[0].clone()])
        }
        _ => Term::op(Op::Product, fields),
    }
}
