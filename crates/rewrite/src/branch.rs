//! Takes a constant sequent apart: introduces, skolemises, substitutes equations and splits cases.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tlaps_logic::{Features, Op, Sequent, Symbol, Term};

use crate::Simplifier;
use crate::simplify::not;

/// Settling is an optimisation, so it may stop early.
const MOST_ROUNDS: usize = 8;
const LARGEST_INLINED: u32 = 2_000;

/// A simplified sequent of constant level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    pub hypotheses: Vec<Term>,
    pub goal: Term,
}

impl Branch {
    /// Simplifies each formula and nothing more.
    pub fn whole(sequent: &Sequent, simplifier: &mut Simplifier) -> Branch {
        let hypotheses = sequent.hypotheses.iter().map(|h| simplifier.formula(&h.formula));
        Branch { hypotheses: hypotheses.collect(), goal: simplifier.formula(&sequent.goal) }
    }

    pub fn is_closed(&self) -> bool {
        self.goal.is(Op::True) || self.hypotheses.iter().any(|h| h.is(Op::False))
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Term> {
        self.hypotheses.iter().chain([&self.goal])
    }

    /// An equivalent branch with its outer connectives and quantifiers taken apart, and with one
    /// name for symbols that are equal.
    pub fn decomposed(&self, simplifier: &mut Simplifier) -> Branch {
        self.settle(simplifier, |value| value.args().is_empty())
    }

    /// As [`Branch::decomposed`], but substitutes every equation that defines a symbol.
    pub fn inlined(&self, simplifier: &mut Simplifier) -> Branch {
        self.settle(simplifier, |value| value.size() <= LARGEST_INLINED)
    }

    /// An equivalent branch whose last hypothesis denies the goal, and whose goal is FALSE.
    pub fn denied(&self) -> Branch {
        let hypotheses = self.hypotheses.iter().cloned().chain([not(&self.goal)]).collect();
        Branch { hypotheses, goal: Term::boolean(false) }
    }

    /// One branch for each conjunct of the goal, if it has several.
    pub fn split_goal(&self) -> Option<Vec<Branch>> {
        let goals = match (self.goal.as_op()?, self.goal.args()) {
            (Op::And, conjuncts) => conjuncts.to_vec(),
            (Op::Equiv, [a, b]) => vec![a.clone().implies(b.clone()), b.clone().implies(a.clone())],
            (Op::If, [c, yes, no]) => {
                vec![c.clone().implies(yes.clone()), not(c).implies(no.clone())]
            }
            _ => return None,
        };
        Some(goals.into_iter().map(|goal| Branch { goal, ..self.clone() }).collect())
    }

    /// One branch for each case of the hypothesis that looks most like an action: the one with
    /// the most equations and witnesses in its cases.
    pub fn split_hypothesis(&self) -> Option<Vec<Branch>> {
        let scored = self.hypotheses.iter().enumerate().filter_map(|(at, h)| {
            let cases = cases_of(h)?;
            let scores = cases.iter().map(|case| determinacy(case, 8));
            Some((scores.sum::<usize>(), at, cases))
        });
        let (_, at, cases) =
            scored.filter(|(score, ..)| *score > 1).max_by_key(|(score, at, _)| (*score, *at))?;
        let with = |case| {
            let mut branch = self.clone();
            branch.hypotheses[at] = case;
            branch
        };
        Some(cases.into_iter().map(with).collect())
    }

    fn settle(&self, simplifier: &mut Simplifier, inlines: impl Fn(&Term) -> bool) -> Branch {
        let mut branch = self.clone();
        // The goal keeps its quantifiers for as long as it may yet turn into a hypothesis.
        let mut skolemises = false;
        for _ in 0..MOST_ROUNDS {
            let opened = branch.opened(simplifier, skolemises);
            let next = opened.substituted(simplifier, &inlines).propagated(simplifier);
            let is_stable = next == opened;
            let is_quantified = matches!(next.goal.as_op(), Some(Op::Forall | Op::Schema(_)));
            if next.is_closed() || (is_stable && !is_quantified) {
                return next;
            }
            (branch, skolemises) = (next, skolemises || is_stable);
        }
        branch.opened(simplifier, true)
    }

    /// Applies the invertible rules of the sequent calculus that give one branch.
    fn opened(&self, simplifier: &mut Simplifier, skolemises: bool) -> Branch {
        let mut hypotheses = IndexSet::<Term, FxBuildHasher>::default();
        for hypothesis in &self.hypotheses {
            assume(hypothesis, &mut hypotheses, simplifier);
        }
        let mut goal = simplifier.formula(&self.goal);
        loop {
            let (premises, rest) = match (goal.as_op(), goal.args()) {
                _ if hypotheses.contains(&goal) => (vec![], Term::boolean(true)),
                (Some(Op::Implies), [premise, rest]) => (vec![premise.clone()], rest.clone()),
                (Some(Op::Not), [premise]) => (vec![premise.clone()], Term::boolean(false)),
                (Some(Op::Or), [others @ .., last]) => {
                    (others.iter().map(not).collect(), last.clone())
                }
                (Some(Op::Forall | Op::Schema(_)), [set @ .., lambda]) if skolemises => {
                    skolemised(set, lambda)
                }
                _ => return Branch { hypotheses: hypotheses.into_iter().collect(), goal },
            };
            for premise in &premises {
                assume(premise, &mut hypotheses, simplifier);
            }
            goal = simplifier.formula(&rest);
        }
    }

    /// Puts `e` for `x` wherever a hypothesis says `x = e` and `e` does not depend on `x`.
    fn substituted(&self, simplifier: &mut Simplifier, inlines: &impl Fn(&Term) -> bool) -> Branch {
        let mut images = FxHashMap::<Symbol, Term>::default();
        for hypothesis in &self.hypotheses {
            let Some([left, right]) = hypothesis.args_of(Op::Eq) else { continue };
            let is_name = |side: &Term| side.args().is_empty() && side.as_symbol().is_some();
            if !(is_name(left) && inlines(right) || is_name(right) && inlines(left)) {
                continue;
            }
            let [left, right] = [left, right].map(|side| side.replaced(|s| images.get(s).cloned()));
            let defines = |name: &Term, value: &Term| {
                let symbol = name.as_symbol().filter(|_| is_name(name) && inlines(value))?;
                (!value.symbols().contains(symbol)).then(|| (symbol.clone(), value.clone()))
            };
            if let Some((symbol, value)) = defines(&left, &right).or_else(|| defines(&right, &left))
            {
                for image in images.values_mut() {
                    *image = image.replaced(|s| (*s == symbol).then(|| value.clone()));
                }
                images.insert(symbol, value);
            }
        }
        if images.is_empty() {
            return self.clone();
        }
        let mut done = FxHashMap::default();
        let mut image =
            |term: Term| term.as_symbol().and_then(|s| images.get(s)).cloned().unwrap_or(term);
        let skip = |term: &Term| !term.has(Features::SYMBOL);
        let mut replace =
            |term: &Term| simplifier.formula(&term.rewritten(&skip, &mut image, &mut done));
        Branch {
            hypotheses: self.hypotheses.iter().map(&mut replace).collect(),
            goal: replace(&self.goal),
        }
    }

    /// Puts TRUE for each hypothesis where it is a proper part of another formula's propositional
    /// structure. A part is smaller than the whole, so no two hypotheses can erase each other.
    fn propagated(&self, simplifier: &mut Simplifier) -> Branch {
        let mut known = FxHashMap::<Term, Term>::default();
        for hypothesis in &self.hypotheses {
            match hypothesis.args_of(Op::Not) {
                Some([denied]) if self.hypotheses.contains(denied) => {
                    return Branch { hypotheses: Vec::new(), goal: Term::boolean(true) };
                }
                Some([denied]) => known.insert(denied.clone(), Term::boolean(false)),
                _ => known.insert(hypothesis.clone(), Term::boolean(true)),
            };
        }
        let mut hypotheses = Vec::new();
        for hypothesis in &self.hypotheses {
            let rewritten = match hypothesis.args_of(Op::Not) {
                Some([denied]) => within(denied, &mut known).negated(),
                _ => within(hypothesis, &mut known),
            };
            hypotheses.push(simplifier.formula(&rewritten));
        }
        hypotheses.retain(|hypothesis| !hypothesis.is(Op::True));
        let goal = simplifier.formula(&with_known(&self.goal, &mut known));
        Branch { hypotheses, goal }
    }
}

fn with_known(formula: &Term, known: &mut FxHashMap<Term, Term>) -> Term {
    if let Some(value) = known.get(formula) {
        return value.clone();
    }
    let result = within(formula, known);
    known.insert(formula.clone(), result.clone());
    result
}

fn within(formula: &Term, known: &mut FxHashMap<Term, Term>) -> Term {
    match formula.as_op() {
        Some(Op::Not | Op::And | Op::Or | Op::Implies | Op::Equiv | Op::If) => {
            formula.map_args(|part| with_known(part, known))
        }
        _ => formula.clone(),
    }
}

/// The bound on a fresh constant, if there is one, and the body at that constant.
fn skolemised(set: &[Term], lambda: &Term) -> (Vec<Term>, Term) {
    let new = Term::symbol(&lambda.parameters()[0].fresh_symbol());
    (set.iter().map(|set| new.clone().member_of(set.clone())).collect(), lambda.call(&[new]))
}

fn assume(
    formula: &Term,
    hypotheses: &mut IndexSet<Term, FxBuildHasher>,
    simplifier: &mut Simplifier,
) {
    let formula = simplifier.formula(formula);
    let parts = match (formula.as_op(), formula.args()) {
        (Some(Op::True), _) => vec![],
        (Some(Op::And), parts) => parts.to_vec(),
        (Some(Op::Exists), [set @ .., lambda]) => {
            let (bound, body) = skolemised(set, lambda);
            [bound, vec![body]].concat()
        }
        (Some(Op::Not), [denied]) if denied.is(Op::Or) => denied.args().iter().map(not).collect(),
        (Some(Op::Not), [denied])
            if let Some([premise, conclusion]) = denied.args_of(Op::Implies) =>
        {
            vec![premise.clone(), not(conclusion)]
        }
        (Some(Op::Not), [denied]) if let Some([set @ .., lambda]) = denied.args_of(Op::Forall) => {
            let (bound, body) = skolemised(set, lambda);
            [bound, vec![not(&body)]].concat()
        }
        _ => {
            hypotheses.insert(formula);
            return;
        }
    };
    for part in &parts {
        assume(part, hypotheses, simplifier);
    }
}

fn cases_of(formula: &Term) -> Option<Vec<Term>> {
    match (formula.as_op()?, formula.args()) {
        (Op::Or, cases) => Some(cases.to_vec()),
        (Op::If, [condition, yes, no]) => {
            Some(vec![condition.clone().and(yes.clone()), not(condition).and(no.clone())])
        }
        _ => None,
    }
}

/// How many equations for symbols and how many witnesses assuming the formula could give.
fn determinacy(formula: &Term, depth: u32) -> usize {
    let inner = |part: &Term| if depth == 0 { 0 } else { determinacy(part, depth - 1) };
    match (formula.as_op(), formula.args()) {
        (Some(Op::And | Op::Or), parts) | (Some(Op::If), [_, parts @ ..]) => {
            parts.iter().map(inner).sum()
        }
        (Some(Op::Exists), [.., lambda]) => 1 + inner(lambda.body()),
        (Some(Op::Eq), sides) => {
            usize::from(sides.iter().any(|s| s.as_symbol().is_some() && s.args().is_empty()))
        }
        _ => 0,
    }
}
