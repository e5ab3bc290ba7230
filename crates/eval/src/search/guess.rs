//! Values to try for a symbol that no hypothesis puts in a set, going by how it is used.

use indexmap::IndexSet;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use tlaps_logic::{Op, Symbol, Term};

use crate::Value;
use crate::machine::Sampling;

/// How many literals of the sequent, and how many values already chosen, are tried.
const MOST_BORROWED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Usage {
    Formula,
    Number,
    Set,
    Function,
}

pub(super) struct Guesses {
    usages: FxHashMap<Symbol, Usage>,
    literals: IndexSet<Value>,
    size: Option<usize>,
}

impl Guesses {
    pub fn new(formulas: Vec<Term>, size: Option<usize>) -> Guesses {
        let mut guesses = Guesses { usages: FxHashMap::default(), literals: IndexSet::new(), size };
        // The goal comes last, and its literals matter most.
        Term::op(Op::And, formulas.into_iter().rev().collect::<Vec<_>>()).visit(|term| {
            guesses.note(term);
            true
        });
        guesses
    }

    fn note(&mut self, term: &Term) {
        let number = term.as_int().and_then(ToPrimitive::to_i64).map(Value::Int);
        self.literals.extend(number.or_else(|| term.as_str().cloned().map(Value::Str)));
        for (position, arg) in term.args().iter().enumerate() {
            let arg = arg.body();
            let arg = if arg.is(Op::Prime) { &arg.args()[0] } else { arg };
            if let (Some(symbol), Some(usage)) = (arg.as_symbol(), usage(term, position)) {
                self.usages.entry(symbol.clone()).or_insert(usage);
            }
        }
    }

    /// Past the smallest bounds, the numbers around the sequent's own are tried too.
    pub fn sampling(&self, bound: usize) -> Sampling {
        let mut extras = IndexSet::new();
        for literal in &self.literals {
            match literal {
                Value::Int(n) if bound >= 3 && *n > 1 => {
                    extras.extend([*n, n.saturating_add(1), n - 1].map(Value::Int));
                }
                Value::Str(_) => extras.extend([literal.clone()]),
                _ => {}
            }
        }
        Sampling { bound, extras: extras.into_iter().take(MOST_BORROWED).collect() }
    }

    /// Puts first the numbers, sets and functions that are nearest to the size aimed for, if there is one.
    pub fn order(&self, values: &mut [Value]) {
        let Some(size) = self.size else { return };
        values.sort_by_key(|value| match value {
            Value::Int(n) => n.abs_diff(size as i64),
            Value::Set(elements) => elements.len().abs_diff(size) as u64,
            Value::Function(function) => function.domain.len().abs_diff(size) as u64,
            _ => 0,
        });
    }

    /// Whether the guesses for the symbol are all that it can usefully be.
    pub fn is_formula(&self, symbol: &Symbol) -> bool {
        self.usages.get(symbol) == Some(&Usage::Formula)
    }

    /// `chosen` are values that the search has used so far.
    pub fn candidates(&self, symbol: &Symbol, chosen: &[Value], sampling: &Sampling) -> Vec<Value> {
        let bound = sampling.bound;
        let stem: String = symbol.name().chars().filter(char::is_ascii_alphabetic).collect();
        let stem = if stem.is_empty() { "v" } else { &stem };
        let own: Vec<Value> = (1..=bound).map(|n| Value::model(&format!("{stem}{n}"))).collect();
        let naturals: Vec<Value> = (0..=bound as i64).map(Value::Int).collect();
        let booleans = [false, true].map(Value::Bool);
        let borrowed: Vec<Value> = chosen.iter().take(MOST_BORROWED).cloned().collect();
        let candidates = match self.usages.get(symbol) {
            Some(Usage::Formula) => booleans.to_vec(),
            Some(Usage::Number) => [&naturals[..], &[Value::Int(-1)], &sampling.extras].concat(),
            Some(Usage::Set) => sets(&own, &borrowed, &naturals, &sampling.extras),
            Some(Usage::Function) => functions(&borrowed, &naturals),
            None => {
                let own = if symbol.arity() == 0 { &own[..1] } else { &own };
                let empty = [Value::set([]), Value::tuple([])];
                [own, &borrowed, &naturals, &booleans, &sampling.extras, &empty].concat()
            }
        };
        candidates.into_iter().collect::<IndexSet<Value>>().into_iter().collect()
    }
}

fn sets(own: &[Value], borrowed: &[Value], naturals: &[Value], extras: &[Value]) -> Vec<Value> {
    let prefixes = |items: &[Value]| -> Vec<Value> {
        (0..=items.len()).map(|size| Value::set(items[..size].to_vec())).collect()
    };
    let singles = borrowed.iter().chain(naturals).chain(extras).map(|x| Value::set([x.clone()]));
    let others = borrowed.iter().filter(|value| matches!(value, Value::Set(_))).cloned();
    let mut sets = prefixes(own);
    sets.extend(singles.chain(others));
    sets.extend(borrowed.iter().map(|value| Value::set([value.clone(), own[0].clone()])));
    sets.extend([prefixes(naturals), prefixes(&naturals[1..])].concat());
    sets.push(Value::set([Value::set([])]));
    sets
}

/// Short sequences, and constant functions on the sets chosen so far.
fn functions(borrowed: &[Value], naturals: &[Value]) -> Vec<Value> {
    let mut functions: Vec<Value> =
        (0..naturals.len()).map(|length| Value::tuple(naturals[..length].to_vec())).collect();
    for result in [Value::Int(0), Value::Int(1), Value::Bool(false), Value::Bool(true)] {
        for value in borrowed {
            let single = std::slice::from_ref(value);
            let domain = if let Value::Set(elements) = value { &**elements } else { single };
            functions.push(Value::function(domain.iter().map(|x| (x.clone(), result.clone()))));
        }
    }
    functions
}

fn usage(term: &Term, position: usize) -> Option<Usage> {
    let is_last = position + 1 == term.args().len();
    if let Some(definition) = term.as_definition() {
        return (&**definition.origin() == "FiniteSets").then_some(Usage::Set);
    }
    Some(match term.as_op()? {
        Op::Not | Op::And | Op::Or | Op::Implies | Op::Equiv | Op::Enabled => Usage::Formula,
        Op::If | Op::StepOrStutter | Op::StepAndChange if position == 0 => Usage::Formula,
        Op::Forall | Op::Exists | Op::Choose | Op::Filter if is_last => Usage::Formula,
        Op::Forall | Op::Exists | Op::Choose | Op::Filter | Op::Image | Op::Function
            if !is_last =>
        {
            Usage::Set
        }
        Op::In | Op::RecordSet if position > 0 => Usage::Set,
        Op::Subseteq | Op::PowerSet | Op::BigUnion | Op::Union | Op::Intersection => Usage::Set,
        Op::Difference | Op::Product | Op::FunctionSet | Op::Seq => Usage::Set,
        Op::Plus | Op::Minus | Op::Negate | Op::Times | Op::Quotient | Op::Remainder => {
            Usage::Number
        }
        Op::Power | Op::Less | Op::LessEq | Op::Greater | Op::GreaterEq | Op::Range => {
            Usage::Number
        }
        Op::In if term.args()[1].is(Op::Nat) || term.args()[1].is(Op::Int) => Usage::Number,
        Op::Domain | Op::Len | Op::Concat | Op::Head | Op::Tail => Usage::Function,
        Op::Apply | Op::Except | Op::Append | Op::SubSeq if position == 0 => Usage::Function,
        _ => return None,
    })
}
