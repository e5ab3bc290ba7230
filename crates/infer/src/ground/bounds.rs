//! Finds the set that an unbounded quantifier in fact ranges over.

use tlaps_logic::{Op, Symbol, Term};

/// `\E x : x \in S /\ P` as `\E x \in S : P`, and likewise `\A` with `=>`. It also reads
/// `\E x, y : <<x, y>> \in S /\ P`, which is what `\E <<x, y>> \in S : P` stands for.
pub fn with_bound(formula: &Term) -> Option<Term> {
    let op = formula.as_op().filter(|op| matches!(op, Op::Forall | Op::Exists))?;
    let (mut symbols, mut body) = (Vec::<Symbol>::new(), formula.clone());
    while let Some((None, lambda)) = body.as_binder(op) {
        symbols.push(lambda.parameters()[0].fresh_symbol());
        body = lambda.call(&[Term::symbol(symbols.last()?)]);
    }
    let connective = if op == Op::Forall { Op::Implies } else { Op::And };
    let membership = body.args_of(connective)?.first()?.flatten(Op::And).into_iter().next()?;
    let [element, set] = membership.args_of(Op::In)? else { return None };
    let items = element.args_of(Op::Tuple).unwrap_or(std::slice::from_ref(element));
    let is_pattern = items.iter().cloned().eq(symbols.iter().map(Term::symbol));
    if !is_pattern || symbols.iter().any(|it| set.symbols().contains(it)) {
        return None;
    }
    let whole = Term::symbol(symbols.first()?);
    let part = |symbol: &Symbol| {
        let position = symbols.iter().position(|it| it == symbol)?;
        element.is(Op::Tuple).then(|| whole.clone().at(Term::int(position + 1)))
    };
    Some(Term::binding(op, &symbols[0], Some(set.clone()), &body.replaced(part)))
}
