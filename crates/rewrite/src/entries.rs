//! Takes apart an unbounded `\E f` whose body reads only some entries of `f`.
//!
//! ENABLED makes these: `ENABLED (c'.rdy = 0)` says `\E f : f.rdy = 0`. No solver would think of the
//! function, but any values at distinct keys are those of one, so the formula is `\E v : v = 0`.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tlaps_logic::{Features, Op, Symbol, SymbolKind, Term};

/// An equivalent term.
pub(crate) fn with_entries_apart(term: &Term) -> Term {
    throughout(term, &mut FxHashMap::default())
}

/// It opens each quantifier on the way, so that a key may mention its variable.
fn throughout(term: &Term, done: &mut FxHashMap<Term, Term>) -> Term {
    if let Some(result) = done.get(term) {
        return result.clone();
    }
    let result = match term.as_op() {
        Some(op @ (Op::Forall | Op::Exists)) => {
            match term.opened().filter(|_| has_unbounded_exists(term)) {
                Some((bound, guard, body)) => {
                    let set = guard.map(|guard| guard.args()[1].clone());
                    entries_apart(Term::binding(op, &bound, set, &throughout(&body, done)))
                }
                None => term.clone(),
            }
        }
        Some(_) => term.map_args(|arg| throughout(arg, done)),
        None => term.clone(),
    };
    done.insert(term.clone(), result.clone());
    result
}

fn has_unbounded_exists(term: &Term) -> bool {
    let mut found = false;
    term.visit(|part| {
        found |= matches!(part.as_binder(Op::Exists), Some((None, _)));
        !found
    });
    found
}

fn entries_apart(formula: Term) -> Term {
    let opened = formula.as_binder(Op::Exists).filter(|(set, _)| set.is_none());
    let Some((function, _, body)) = opened.and_then(|_| formula.opened()) else { return formula };
    let mut entries = IndexMap::<Term, Symbol>::new();
    let mut read = |term: Term| match term.args_of(Op::Apply) {
        Some([applied, key])
            if applied.as_symbol() == Some(&function) && is_fixed(key, &function) =>
        {
            let fresh = || Symbol::fresh(function.name(), SymbolKind::Constant, 0);
            Term::symbol(entries.entry(key.clone()).or_insert_with(fresh))
        }
        _ => term,
    };
    let body =
        body.rewritten(&|it| !it.has(Features::SYMBOL), &mut read, &mut FxHashMap::default());
    let are_distinct = entries.len() == 1
        || entries.keys().all(|key| key.as_str().is_some())
        || entries.keys().all(|key| key.as_int().is_some());
    if entries.is_empty() || !are_distinct || body.symbols().contains(&function) {
        return formula;
    }
    entries
        .values()
        .fold(body, |body, value| entries_apart(Term::binding(Op::Exists, value, None, &body)))
}

/// Whether the key has one value throughout the body, whatever the function and its entries are.
fn is_fixed(key: &Term, function: &Symbol) -> bool {
    // The symbols for its entries have its name too.
    let is_own = |symbol: &Symbol| symbol.name() == function.name();
    key.is_closed() && key.is_constant() && !key.symbols().iter().any(is_own)
}
