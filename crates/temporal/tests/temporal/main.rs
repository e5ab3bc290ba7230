//! Tests of the temporal prover on terms. Those written in TLA+ run end to end, with the rules.

mod quantifiers;
mod random;

use tlaps_logic::{Op, Symbol, SymbolKind, Term};

fn symbol(name: &str, kind: SymbolKind) -> Term {
    Term::symbol(&Symbol::new(name, "test", kind, 0))
}

fn op<const N: usize>(op: Op, args: [&Term; N]) -> Term {
    Term::op(op, args.map(Term::clone))
}
