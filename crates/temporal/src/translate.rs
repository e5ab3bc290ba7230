//! From terms to propositional temporal formulas. Whatever is not understood becomes an atom.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tlaps_logic::{Features, Head, Level, Op, Sequent, Term};
use tlaps_spec::distributed_enabled;

use crate::contract::Contract;
use crate::formula::{Formulas, Id, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// A `[]` or `<>` formula with no `\EE` or `\AA` inside is one atom.
    Opaque,
    /// A large predicate or action under a temporal operator is one atom. That is usually enough,
    /// and is much cheaper when a proof has expanded its invariant and its next-state action.
    Coarse,
    Fine,
}

/// The size above which [`Detail::Coarse`] does not look into an operand.
const LARGE: u32 = 40;

#[derive(Default)]
pub struct Translation {
    pub formulas: Formulas,
    pub atoms: IndexSet<Term, FxBuildHasher>,
    unopened: FxHashSet<Term>,
    /// The operands of the atoms that are ENABLED formulas.
    enabled: IndexSet<Term, FxBuildHasher>,
    done: FxHashMap<(Term, bool, bool), Id>,
    normal: FxHashMap<Term, Term>,
}

impl Translation {
    pub fn new<'a>(formulas: impl Iterator<Item = &'a Term>, detail: Detail) -> Translation {
        let mut unopened = FxHashSet::default();
        for formula in formulas.filter(|_| detail != Detail::Fine) {
            formula.visit(|term| {
                let is_modality = term.is(Op::Always) || term.is(Op::Eventually);
                if detail == Detail::Opaque && is_modality && !term.has(Features::HIDING) {
                    unopened.insert(term.clone());
                    return false;
                }
                let operands =
                    term.args().iter().filter(|_| term.as_op().is_some_and(Op::is_modal));
                unopened.extend(operands.filter(|operand| is_large_junction(operand)).cloned());
                term.has(Features::MODAL) && !term.is_lambda()
            });
        }
        Translation { unopened, ..Translation::default() }
    }

    pub fn is_fine(&self) -> bool {
        self.unopened.is_empty()
    }

    /// What a behaviour satisfies exactly when it is a counterexample to the sequent.
    pub fn refutation(&mut self, sequent: &Sequent) -> Id {
        let mut conjuncts = vec![self.formula(&sequent.goal, false)];
        for hypothesis in &sequent.hypotheses {
            let formula = self.formula(&hypothesis.formula, true);
            let boxed = hypothesis.boxed;
            conjuncts.push(if boxed { self.formulas.modality(true, formula) } else { formula });
        }
        let enabled = std::mem::take(&mut self.enabled);
        for action in &enabled {
            let whole = Term::op(Op::Enabled, [action.clone()]);
            // A step that is taken was enabled.
            let mut lemmas = vec![action.clone().implies(whole.clone())];
            let parts = distributed_enabled(action);
            if shares_a_part(&parts, action, &enabled) {
                lemmas.push(Term::op(Op::Equiv, [whole, parts]));
            }
            conjuncts.push(self.formula(&Term::all(lemmas).always(), true));
        }
        self.formulas.junction(true, conjuncts)
    }

    /// The formula if `holds`, and otherwise its negation.
    pub fn formula(&mut self, term: &Term, holds: bool) -> Id {
        self.at(term, holds, false)
    }

    /// `next` is set only for terms of at most state level.
    fn at(&mut self, term: &Term, holds: bool, next: bool) -> Id {
        let key = (term.clone(), holds, next);
        if let Some(done) = self.done.get(&key) {
            return *done;
        }
        let result = match (term.as_op(), term.args()) {
            _ if self.unopened.contains(term) => self.atom(term, holds, next),
            (Some(Op::True), _) => self.formulas.add(Node::Constant(holds)),
            (Some(Op::False), _) => self.formulas.add(Node::Constant(!holds)),
            (Some(Op::Not), [operand]) => self.at(operand, !holds, next),
            (Some(op @ (Op::And | Op::Or)), operands) => {
                let operands: Vec<Id> = operands.iter().map(|a| self.at(a, holds, next)).collect();
                self.formulas.junction((op == Op::And) == holds, operands)
            }
            (Some(Op::Prime), [operand]) if operand.level() <= Level::State => {
                self.at(operand, holds, true)
            }
            (Some(op @ (Op::Always | Op::Eventually)), [operand]) => {
                let operand = self.at(operand, holds, next);
                self.formulas.modality((op == Op::Always) == holds, operand)
            }
            (Some(Op::Guarantee), [assumption, guarantee]) => {
                // The operator lies between its right side and the implication.
                let implication = assumption.clone().implies(guarantee.clone());
                let bound = self.at(if holds { &implication } else { guarantee }, holds, next);
                let atom = self.atom(term, holds, next);
                let contract = Contract::of(term, holds).map(|it| self.contract(&it, holds));
                self.formulas.junction(true, [atom, bound].into_iter().chain(contract))
            }
            _ => match simpler(term) {
                Some(simpler) => self.at(&simpler, holds, next),
                None => self.atom(term, holds, next),
            },
        };
        self.done.insert(key, result);
        result
    }

    fn contract(&mut self, contract: &Contract, holds: bool) -> Id {
        let start = self.formula(&contract.start(), holds);
        let unarmed = self.formula(&contract.armed, !holds);
        let (kept, broken) =
            (self.formula(&contract.kept, holds), self.formula(&contract.relied, !holds));
        // It fails if the steps are relied on until one is not kept.
        let (meanwhile, end) = if holds { (kept, broken) } else { (broken, kept) };
        let steps = self.formulas.add(Node::Until { meanwhile, end, for_ever: holds });
        let later = self.formulas.junction(!holds, [unarmed, steps]);
        self.formulas.junction(holds, [start, later])
    }

    fn atom(&mut self, term: &Term, holds: bool, next: bool) -> Id {
        if term.level() == Level::Action
            && let Some(predicate) = unprimed(term, &mut FxHashMap::default())
        {
            return self.at(&predicate, holds, true);
        }
        if let Some([action]) = term.args_of(Op::Enabled) {
            self.enabled.insert(action.clone());
        }
        let skip = |term: &Term| !term.has(Features::MODAL);
        let normal = term.rewritten(&skip, &mut normalised, &mut self.normal);
        if normal.args_of(Op::Eq).is_some_and(|sides| sides[0] == sides[1]) {
            return self.formulas.add(Node::Constant(holds));
        }
        let next = next && !normal.is_constant();
        let atom = self.atoms.insert_full(normal).0;
        self.formulas.add(Node::Literal { atom, holds, next })
    }
}

/// The same formula in terms of negation, conjunction, disjunction, `[]` and `<>`, one level down.
pub fn simpler(term: &Term) -> Option<Term> {
    let either = |test: &Term, then: &Term, otherwise: Term| {
        test.clone().and(then.clone()).or(test.clone().negated().and(otherwise))
    };
    match (term.as_op()?, term.args()) {
        (Op::Implies, [premise, conclusion]) => {
            Some(premise.clone().negated().or(conclusion.clone()))
        }
        (Op::Equiv, [left, right]) => Some(either(left, right, right.clone().negated())),
        (Op::If, [test, then, otherwise]) => Some(either(test, then, otherwise.clone())),
        _ => term.unabbreviated(),
    }
}

/// Whether `parts` says that another of the `actions` is enabled. If not, it would only add atoms.
fn shares_a_part(parts: &Term, whole: &Term, actions: &IndexSet<Term, FxBuildHasher>) -> bool {
    let mut found = false;
    parts.visit(|term| {
        found |=
            matches!(term.args_of(Op::Enabled), Some([it]) if it != whole && actions.contains(it));
        term.is(Op::And) || term.is(Op::Or)
    });
    found
}

fn is_large_junction(term: &Term) -> bool {
    term.level() < Level::Temporal
        && term.size() > LARGE
        && matches!(term.as_op(), Some(Op::And | Op::Or | Op::Implies | Op::Equiv | Op::If))
}

/// One step towards a single spelling for an atom. Its arguments have that spelling already.
fn normalised(term: Term) -> Term {
    match (term.as_op(), term.args()) {
        (Some(Op::Prime), [operand]) if operand.is_constant() && operand.is_closed() => {
            operand.clone()
        }
        (Some(Op::Unchanged | Op::StepOrStutter | Op::StepAndChange), _) => {
            let expanded = term.unabbreviated().unwrap_or_else(|| term.clone());
            let skip = |part: &Term| term.args().contains(part);
            expanded.rewritten(&skip, &mut normalised, &mut FxHashMap::default())
        }
        _ => term,
    }
}

/// The state function `e` such that the term is `e'`, if it reads the next state only.
fn unprimed(term: &Term, done: &mut FxHashMap<Term, Option<Term>>) -> Option<Term> {
    if let Some(result) = done.get(term) {
        return result.clone();
    }
    let result = match (term.head(), term.args()) {
        _ if term.is_constant() => Some(term.clone()),
        (Head::Op(Op::Prime), [operand]) if operand.level() <= Level::State => {
            Some(operand.clone())
        }
        (Head::Symbol(symbol), _) if symbol.level() > Level::Constant => None,
        (Head::Defined(definition), _) if definition.level() > Level::Constant => None,
        _ if !term.is_leibniz() => None,
        (_, args) => {
            let args: Option<Vec<Term>> = args.iter().map(|arg| unprimed(arg, done)).collect();
            args.map(|args| term.with_args(args))
        }
    };
    done.insert(term.clone(), result.clone());
    result
}
