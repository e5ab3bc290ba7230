//! Witnesses and instances for the quantifiers in a sequent, added as lassos call for them.
//!
//! The hypotheses and the negated goal are kept as trees in negation normal form. A quantified
//! formula stays an atom, and what is added stands beside it. A counterexample to the sequent
//! remains one throughout, given the right values for the new symbols.

use indexmap::IndexSet;
use tlaps_logic::{Features, Hypothesis, Level, Op, Sequent, Symbol, SymbolKind, Term};

use crate::guess::{FirstValues, naming_equations};
use crate::lasso::Model;
use crate::matching::{Pool, succeeds};
use crate::prefix::{Prefix, is_universal};
use crate::signed;
use crate::translate::simpler;
use crate::tree::{Quantifier, Tree, When};

/// How far afield to look for something to add.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Witnesses, and instances that share a temporal formula with the sequent.
    Temporal,
    /// Instances that share any formula.
    Formulas,
    /// Those whose terms contain the terms of an earlier one, as `n - 1` does `n`. They never end.
    Successors,
    /// Instances that share any term.
    Terms,
    /// Witnesses for what is asserted at many times.
    LateWitnesses,
    /// Witnesses for what is to be shown, which share nothing.
    Guesses,
}

#[derive(Default)]
pub struct Grounding {
    /// Each formula, and whether it is boxed.
    roots: Vec<(Tree, bool)>,
    quantifiers: Vec<Quantifier>,
    /// The formulas `[]F` that are asserted to start holding at some time.
    settling: IndexSet<Term>,
    pool: Pool,
    first_values: FirstValues,
    /// Lambdas around `t = d`, for the state functions whose values get names.
    named: Vec<Term>,
    hidden: IndexSet<Symbol>,
    unfolds: bool,
    eliminates_hiding: bool,
    /// Whether formulas with no `\EE` or `\AA` inside are left whole.
    only_hiding: bool,
    nodes: usize,
}

const MAX_NODES: usize = 5_000;
const MAX_INSTANCES: usize = 12;
const MAX_SETTLING: usize = 3;

impl Grounding {
    /// Eliminating `\EE` passes to a behaviour with other stuttering steps, of which only the
    /// hypotheses that ignore stuttering still hold. So try with all of them first, then with those.
    pub fn attempts(sequent: &Sequent, only_hiding: bool) -> Vec<Grounding> {
        let new = |sequent: &Sequent, eliminates_hiding| {
            let grounding = Grounding { eliminates_hiding, only_hiding, ..Grounding::default() };
            grounding.of(&for_one_behaviour(sequent))
        };
        if !sequent.has(Features::HIDING) || !sequent.goal.ignores_stuttering() {
            return vec![new(sequent, false)];
        }
        let mut invariant = sequent.clone();
        invariant.hypotheses.retain(|hypothesis| hypothesis.formula.ignores_stuttering());
        let has_lost = for_one_behaviour(&invariant) != for_one_behaviour(sequent);
        let whole = has_lost.then(|| new(sequent, false));
        whole.into_iter().chain([new(&invariant, true)]).collect()
    }

    /// Also names the value that a state function has at first, and when something eventually
    /// holds. None if no quantifier could use such a name.
    pub fn naming_values(sequent: &Sequent) -> Option<Grounding> {
        let named = naming_equations(sequent);
        if named.is_empty() || sequent.has(Features::HIDING) {
            return None;
        }
        let mut grounding = Grounding { named, ..Grounding::default() }.of(sequent);
        let first = grounding.with_values(Term::boolean(true));
        grounding.named.clear();
        let first = grounding.admit(&first, When::First);
        grounding.roots.push((first, false));
        Some(grounding)
    }

    /// `\E d : t = d /\ formula` for each named `t`, which is equivalent to the closed formula.
    fn with_values(&self, formula: Term) -> Term {
        self.named.iter().fold(formula, |formula, equation| {
            Term::op(Op::Exists, [equation.map_args(|it| it.clone().and(formula.clone()))])
        })
    }

    fn of(mut self, sequent: &Sequent) -> Grounding {
        self.unfolds = sequent.has(Features::HIDING);
        let goal = self.admit(&sequent.goal.clone().negated(), When::First);
        self.roots.push((goal, false));
        for Hypothesis { formula, boxed } in &sequent.hypotheses {
            let boxed = *boxed || formula.is_constant();
            let known = self.quantifiers.len();
            let tree = self.admit(formula, if boxed { When::Repeatedly } else { When::First });
            self.roots.push((tree, boxed));
            if boxed && formula.level() == Level::Temporal && self.quantifiers.len() > known {
                let first = self.admit(formula, When::First);
                self.roots.push((first, false));
            }
        }
        self
    }

    /// A sequent that is valid only if the original one is.
    pub fn sequent(&self) -> Sequent {
        let hypothesis =
            |(tree, boxed): &(Tree, bool)| Hypothesis { formula: self.term(tree), boxed: *boxed };
        let equations = self.first_values.equations().map(Hypothesis::local);
        Sequent {
            hypotheses: self.roots.iter().map(hypothesis).chain(equations).collect(),
            goal: Term::boolean(false),
        }
    }

    fn term(&self, tree: &Tree) -> Term {
        match tree {
            Tree::Leaf(term) => term.clone(),
            Tree::Join(op, trees) => {
                Term::op(*op, trees.iter().map(|tree| self.term(tree)).collect::<Vec<_>>())
            }
            Tree::Quantifier(index) => {
                let quantifier = &self.quantifiers[*index];
                let consequences = quantifier.consequences.iter().map(|tree| self.term(tree));
                Term::all([quantifier.literal()].into_iter().chain(consequences))
            }
        }
    }

    fn admit(&mut self, formula: &Term, when: When) -> Tree {
        let formula = if self.unfolds { formula.canonical() } else { formula.clone() };
        self.pool.add(&formula);
        self.tree(&formula, true, when)
    }

    fn tree(&mut self, term: &Term, holds: bool, when: When) -> Tree {
        self.nodes += 1;
        let known = self.quantifiers.len();
        let tree = match term.as_op() {
            _ if self.nodes > MAX_NODES || term.is_constant() => None,
            _ if self.only_hiding && !term.has(Features::HIDING) => None,
            Some(Op::Not) => Some(self.tree(&term.args()[0], !holds, when)),
            Some(op @ (Op::And | Op::Or)) => {
                let trees = term.args().iter().map(|arg| self.tree(arg, holds, when)).collect();
                Some(Tree::Join(if (op == Op::And) == holds { Op::And } else { Op::Or }, trees))
            }
            Some(op @ (Op::Always | Op::Eventually)) => {
                Some(self.modality(term, (op == Op::Always) == holds, holds, when))
            }
            Some(Op::Implies | Op::Equiv | Op::LeadsTo | Op::If) => {
                simpler(term).map(|simpler| self.tree(&simpler, holds, when))
            }
            // One step that is asserted to come may have a witness.
            Some(op @ (Op::StepOrStutter | Op::StepAndChange))
                if when == When::Once && holds == (op == Op::StepAndChange) =>
            {
                simpler(term).map(|simpler| self.tree(&simpler, holds, when))
            }
            Some(op) if is_universal(op).is_some() => {
                let (tried, consequences) = Default::default();
                let formula = term.clone();
                let quantifier =
                    Quantifier { formula, holds, when, prefix: None, tried, consequences };
                self.quantifiers.push(quantifier);
                Some(Tree::Quantifier(known))
            }
            _ => None,
        };
        let whole = Tree::Leaf(signed(term, holds));
        match tree.filter(|_| self.quantifiers.len() > known) {
            // The whole may be an atom elsewhere.
            Some(tree @ Tree::Join(..)) if term.level() < Level::Temporal => {
                Tree::Join(Op::And, vec![whole, tree])
            }
            Some(tree) => tree,
            None => whole,
        }
    }

    fn modality(&mut self, term: &Term, always: bool, holds: bool, when: When) -> Tree {
        if always && when == When::Once && self.settling.len() < MAX_SETTLING {
            self.settling.insert(signed(term, holds));
        }
        let inner = if always || when == When::Repeatedly { When::Repeatedly } else { When::Once };
        let mut operand = self.tree(&term.args()[0], holds, inner);
        if !always && !self.named.is_empty() {
            // A late witness is taken at just one of the times, so it must say what holds then.
            let then = match inner {
                When::Repeatedly => signed(&term.args()[0], holds),
                _ => Term::boolean(true),
            };
            if then.level() < Level::Temporal {
                operand = Tree::Join(
                    Op::And,
                    vec![operand, self.tree(&self.with_values(then), true, inner)],
                );
            }
        }
        Tree::Join(if always { Op::Always } else { Op::Eventually }, vec![operand])
    }

    /// Adds what the first of `reaches` that has anything new offers, for the quantified formulas
    /// that the model relies on.
    pub fn extend(&mut self, model: &mut Model, reaches: &[Reach]) -> bool {
        let relied_on = |index: &usize| {
            let quantifier = &self.quantifiers[*index];
            let count = if quantifier.when == When::First { 1 } else { usize::MAX };
            let literal = quantifier.literal();
            model.positions().take(count).any(|at| model.value(&literal, at) != Some(false))
        };
        let relied_on: Vec<usize> = (0..self.quantifiers.len()).filter(relied_on).collect();
        // A witness for a predicate or an action is of use only as the instance of a temporal formula.
        let wants_constants = relied_on.iter().map(|index| &self.quantifiers[*index]).any(|q| {
            q.is_universal()
                && q.formula.level() == Level::Temporal
                && !q.formula.has(Features::HIDING)
        });
        let (universal, existential): (Vec<usize>, Vec<usize>) = relied_on
            .into_iter()
            .filter(|index| {
                let quantifier = &self.quantifiers[*index];
                quantifier.formula.level() == Level::Temporal
                    || (quantifier.is_universal() && !self.unfolds)
                    || (!quantifier.is_universal() && wants_constants)
            })
            .partition(|index| self.quantifiers[*index].is_universal());
        reaches.iter().any(|reach| {
            let witnesses = existential.iter().filter(|index| match reach {
                Reach::Temporal => self.take_witness(**index),
                Reach::LateWitnesses => self.take_late_witnesses(**index),
                _ => false,
            });
            witnesses.count() > 0
                || universal.iter().filter(|index| self.instantiate(**index, *reach)).count() > 0
        })
    }

    /// The body of an existential formula, for a fresh symbol.
    fn witnessed(&mut self, index: usize) -> Option<Term> {
        let Quantifier { formula, holds, .. } = &self.quantifiers[index];
        let (symbol, guard, body) = formula.opened()?;
        match symbol.kind() {
            SymbolKind::Variable if self.eliminates_hiding => self.hidden.extend([symbol]),
            SymbolKind::Constant => {}
            // Such a symbol might depend on a hidden variable, which no operator may know of.
            _ if self.unfolds => return None,
            _ => {}
        }
        Some(Term::all(guard.into_iter().chain([signed(&body, *holds)])))
    }

    /// A formula that is relied on at one position needs only one witness.
    fn take_witness(&mut self, index: usize) -> bool {
        let quantifier = &mut self.quantifiers[index];
        let when = quantifier.when;
        if when == When::Repeatedly || !quantifier.tried.insert(Vec::new()) {
            return false;
        }
        let Some(witnessed) = self.witnessed(index) else { return false };
        let tree = self.admit(&witnessed, when);
        self.quantifiers[index].consequences.push(tree);
        true
    }

    /// If `\E x : F` ever holds together with `Z`, then for some `c` so does `F(c)`. What matters
    /// in a proof of liveness is a time at which some `[]` formula `Z` has started to hold.
    fn take_late_witnesses(&mut self, index: usize) -> bool {
        let quantifier = &self.quantifiers[index];
        if quantifier.when != When::Repeatedly
            || !quantifier.formula.as_op().is_some_and(Op::binds_rigidly)
            || !quantifier.tried.is_empty()
            || self.quantifiers.iter().filter(|q| q.has_late_witnesses()).count() >= MAX_SETTLING
        {
            return false;
        }
        let literal = quantifier.literal();
        let settled: Vec<Term> =
            self.settling.iter().cloned().chain([Term::boolean(true)]).collect();
        for settled in &settled {
            let Some(witnessed) = self.witnessed(index) else { return false };
            let never = literal.clone().and(settled.clone()).eventually().negated();
            let then = vec![Tree::Leaf(settled.clone()), self.admit(&witnessed, When::Once)];
            let once = Tree::Join(Op::Eventually, vec![Tree::Join(Op::And, then)]);
            self.roots.push((Tree::Join(Op::Or, vec![Tree::Leaf(never), once]), false));
        }
        self.quantifiers[index].tried.insert(settled)
    }

    fn instantiate(&mut self, index: usize, reach: Reach) -> bool {
        let quantifier = &mut self.quantifiers[index];
        let temporal = quantifier.formula.level() == Level::Temporal;
        let flexible = quantifier.formula.has(Features::HIDING);
        let worthwhile = match reach {
            Reach::Temporal => temporal && !(flexible && quantifier.when == When::Repeatedly),
            Reach::Formulas => !flexible,
            Reach::Successors | Reach::Terms => temporal,
            Reach::LateWitnesses => false,
            Reach::Guesses => temporal && !quantifier.holds,
        };
        if !worthwhile {
            return false;
        }
        let prefix = quantifier.prefix.get_or_insert_with(|| {
            let Prefix { symbols, body } = Prefix::of(&quantifier.formula, quantifier.holds);
            Prefix { symbols, body: if self.unfolds { body.canonical() } else { body } }
        });
        let room = MAX_INSTANCES.saturating_sub(quantifier.tried.len());
        let matches = match reach {
            Reach::Guesses => self.first_values.guesses(prefix),
            _ => self.pool.matches(prefix, reach),
        };
        let is_eager = temporal && !flexible && matches!(reach, Reach::Temporal | Reach::Formulas);
        let untried = matches.into_iter().filter(|images| {
            !(is_eager && quantifier.tried.iter().any(|earlier| succeeds(images, earlier)))
                && quantifier.tried.insert(images.clone())
        });
        let untried = untried.take(room);
        let instances: Vec<Term> =
            untried.filter_map(|images| prefix.instance(&images, &self.hidden)).collect();
        let when = quantifier.when;
        for instance in &instances {
            let tree = self.admit(instance, when);
            self.quantifiers[index].consequences.push(tree);
        }
        !instances.is_empty()
    }
}

/// What holds under any stuttering holds of whichever behaviour the search ends at.
fn for_one_behaviour(sequent: &Sequent) -> Sequent {
    let plain = |Hypothesis { formula, boxed }: &Hypothesis| Hypothesis {
        formula: formula.as_under_any_stuttering().unwrap_or_else(|| formula.clone()),
        boxed: *boxed,
    };
    let hypotheses: IndexSet<Hypothesis> = sequent.hypotheses.iter().map(plain).collect();
    Sequent { hypotheses: hypotheses.into_iter().collect(), goal: sequent.goal.clone() }
}
