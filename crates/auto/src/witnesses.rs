//! Functions and sets that a proof has to make up, since no term in sight is the witness.

use indexmap::IndexSet;
use tlaps_logic::{Expansion, Op, Symbol, SymbolKind, Term};
use tlaps_prooftext::{Writer, hanging};

use crate::scope::{Citation, by, formulas};
use crate::search::Search;
use crate::structure::exposed;

/// How many witnesses are put to the prover.
const MOST_WITNESSES: usize = 6;

/// `name \in [from -> to]`.
struct Typed {
    name: Term,
    from: Term,
    to: Term,
}

impl Search<'_> {
    /// For `\E f : P`, where `f` is used as a function.
    pub fn by_witness(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
        _: usize,
    ) -> Option<bool> {
        let shape = exposed(goal);
        let (set, lambda) = shape.as_binder(Op::Exists)?;
        let (symbol, bound, body) = shape.opened()?;
        let about = expanded(&Term::all(bound.into_iter().chain([body])));
        let wanted =
            functions(&about).into_iter().find(|it| it.name.as_symbol() == Some(&symbol))?;
        let facts = expanded(&Term::all(formulas(known).cloned()));
        for witness in candidates(&wanted, &facts).into_iter().take(MOST_WITNESSES) {
            let (claim, mut attempt) =
                (lambda.call(std::slice::from_ref(&witness)), writer.clone());
            let Ok(citations) = self.leaf(known, &claim) else { continue };
            let stated = set.map_or(witness.clone(), |set| witness.member_of(set.clone()));
            let label = attempt.assert(1, &claim);
            attempt.by(&by(&citations));
            if set.is_some() {
                let Ok(citations) = self.leaf(known, &stated) else { continue };
                attempt.assert(2, &stated);
                attempt.by(&by(&citations));
            }
            attempt.line(None, &hanging("WITNESS ", &attempt.show(&stated)));
            attempt.qed(&by(&[Citation::Fact(label, claim)]));
            *writer = attempt;
            return Some(true);
        }
        None
    }

    /// Cantor's argument: `{x \in S : x \notin f[x]}` is a subset of `S` that is no `f[x]`.
    pub fn by_diagonal(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
        depth: usize,
    ) -> Option<bool> {
        let whole = expanded(&Term::all(formulas(known).cloned().chain([goal.clone()])));
        let (mut sets, mut applied) = (IndexSet::new(), IndexSet::new());
        whole.visit(|term| {
            match (term.as_op(), term.args()) {
                (Some(Op::PowerSet), [set]) if set.is_closed() => drop(sets.insert(set.clone())),
                (Some(Op::Apply), [f, _]) if is_constant_name(f) => drop(applied.insert(f.clone())),
                _ => {}
            }
            true
        });
        let pairs = sets.iter().flat_map(|set| applied.iter().map(move |f| (set, f)));
        pairs.take(2).find_map(|(set, function)| {
            let x = Symbol::fresh("x", SymbolKind::Constant, 0);
            let value = function.clone().at(Term::symbol(&x));
            let outside = Term::symbol(&x).member_of(value.clone()).negated();
            let diagonal = Term::binding(Op::Filter, &x, Some(set.clone()), &outside);
            let differs = value.equals(diagonal.clone()).negated();
            let parts = [
                diagonal.member_of(Term::op(Op::PowerSet, [set.clone()])),
                Term::binding(Op::Forall, &x, Some(set.clone()), &differs),
            ];
            let with_parts = [known, &parts.clone().map(Citation::usable)].concat();
            self.leaf(&with_parts, goal).ok()?;
            self.through(writer, known, &parts, goal, depth)
        })
    }
}

/// Inverses, compositions, exchanges of two elements, a list of the range, and the identity.
fn candidates(wanted: &Typed, facts: &Term) -> IndexSet<Term> {
    let (x, y) =
        (Symbol::fresh("x", SymbolKind::Constant, 0), Symbol::fresh("y", SymbolKind::Constant, 0));
    let (argument, given) = (Term::symbol(&x), functions(facts));
    let function = |body: &Term| Term::binding(Op::Function, &x, Some(wanted.from.clone()), body);
    let mut found = IndexSet::new();
    for f in given.iter().filter(|f| f.from == wanted.from) {
        for g in given.iter().filter(|g| g.name != f.name && g.from == f.to && g.to == wanted.to) {
            found.insert(function(&g.name.clone().at(f.name.clone().at(argument.clone()))));
        }
    }
    for f in given.iter().filter(|f| f.to == wanted.from && f.from == wanted.to) {
        let hits = f.name.clone().at(Term::symbol(&y)).equals(argument.clone());
        found.insert(function(&Term::binding(Op::Choose, &y, Some(f.from.clone()), &hits)));
    }
    let is_element = |fact: &Term| match fact.args_of(Op::In)? {
        [element, set] if *set == wanted.from && is_constant_name(element) => Some(element.clone()),
        _ => None,
    };
    let elements = Vec::from_iter(facts.flatten(Op::And).iter().filter_map(is_element));
    for pair in elements.windows(2).filter(|_| wanted.from == wanted.to) {
        let swap = |rest: Term, (a, b): (usize, usize)| {
            Term::op(Op::If, [argument.clone().equals(pair[a].clone()), pair[b].clone(), rest])
        };
        found.insert(function(&[(1, 0), (0, 1)].into_iter().fold(argument.clone(), swap)));
    }
    found.extend(wanted.to.args_of(Op::SetOf).map(|items| Term::op(Op::Tuple, items)));
    found.insert(function(&argument));
    found
}

/// The constants that the formula puts in a set of functions.
fn functions(formula: &Term) -> Vec<Typed> {
    let mut found = Vec::new();
    for fact in formula.flatten(Op::And) {
        let Some([name, set]) = fact.args_of(Op::In) else { continue };
        let set = set.as_binder(Op::Filter).and_then(|(set, _)| set).unwrap_or(set);
        if let Some([from, to]) = set.args_of(Op::FunctionSet).filter(|_| is_constant_name(name)) {
            found.push(Typed { name: name.clone(), from: from.clone(), to: to.clone() });
        }
    }
    found
}

fn is_constant_name(term: &Term) -> bool {
    term.as_symbol().is_some() && term.args().is_empty() && term.is_constant()
}

fn expanded(term: &Term) -> Term {
    Expansion::new(|definition| !definition.is_bundled()).term(term)
}
