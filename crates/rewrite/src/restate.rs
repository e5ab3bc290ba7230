//! Other ways to state a branch, for a search to choose from. Each implies the branch, whatever
//! the search proposes.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_logic::{Head, Op, Symbol, SymbolKind, Term};

use crate::{Branch, Skeleton};

/// A longer string is left whole.
const LONGEST_SPELLED: usize = 64;

/// Whether a formula is there to be used or to be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Assumed,
    Shown,
}

impl Side {
    fn opposite(self) -> Side {
        if self == Side::Assumed { Side::Shown } else { Side::Assumed }
    }
}

impl Branch {
    fn mapped(&self, mut change: impl FnMut(&Term, Side) -> Term) -> Branch {
        let goal = change(&self.goal, Side::Shown);
        let hypotheses = self.hypotheses.iter().map(|it| change(it, Side::Assumed)).collect();
        Branch { hypotheses, goal }
    }

    fn with_parts(&self, mut change: impl FnMut(Term) -> Term) -> Branch {
        let mut done = FxHashMap::default();
        self.mapped(|formula, _| formula.rewritten(&|_| false, &mut change, &mut done))
    }

    /// Writes out some instances beside each outermost `\E` to be shown and `\A` to be used:
    /// `\E x \in S : P(x)` is equivalent to `(e \in S /\ P(e)) \/ \E x \in S : P(x)`. `propose` gets
    /// the quantified formula and gives the values, and is asked about the instances' own too.
    pub fn with_values(&self, mut propose: impl FnMut(&Term, Side) -> Vec<Term>) -> Branch {
        self.mapped(|formula, side| instantiated(formula, side, &mut propose))
    }

    /// Puts a new operator of their plain parts for the terms that `is_forgotten` picks. The result
    /// speaks of any such operators, so of the old ones too.
    pub fn forgetting(&self, is_forgotten: impl Fn(&Term) -> bool) -> Branch {
        let mut operators = FxHashMap::<Term, Symbol>::default();
        self.with_parts(|term| {
            if !is_compound_value(&term) || !is_forgotten(&term) {
                return term;
            }
            let Skeleton { frame, arguments } = Skeleton::of(&term, |_| true);
            if arguments.iter().any(Term::is_lambda) {
                return term;
            }
            let fresh = || Symbol::fresh("forgotten", SymbolKind::Constant, arguments.len());
            Term::new(Head::Symbol(operators.entry(frame).or_insert_with(fresh).clone()), arguments)
        })
    }

    /// STRING is `Seq(Char)` for some set of characters, and a string is the tuple of its
    /// characters (Specifying Systems, 16.1.10). Outside ASCII, what a character is varies.
    pub fn with_strings_as_sequences(&self) -> Branch {
        let characters = Term::symbol(&Symbol::fresh("Char", SymbolKind::Constant, 0));
        let strings = Term::op(Op::Seq, [characters]);
        let mut facts = IndexSet::new();
        let mut branch = self.with_parts(|term| {
            if let Some(text) = term.as_str() {
                facts.insert(term.clone().member_of(strings.clone()));
                if text.is_ascii() && text.len() <= LONGEST_SPELLED {
                    facts.extend(text.chars().map(|c| spelling(&c.to_string())));
                    facts.insert(spelling(text));
                }
            }
            if term.is(Op::Strings) { strings.clone() } else { term }
        });
        branch.hypotheses.extend(facts);
        branch
    }

    /// Puts `b` for `a` in the other formulas, if the hypothesis at `at` says `a = b` of a compound `a`.
    pub fn with_equation(&self, at: usize) -> Option<Branch> {
        let [a, b] = self.hypotheses.get(at)?.args_of(Op::Eq)? else { return None };
        is_compound_value(a).then_some(())?;
        let mut branch = self.with_parts(|term| if term == *a { b.clone() } else { term });
        branch.hypotheses[at] = self.hypotheses[at].clone();
        Some(branch)
    }

    /// One branch for each conjunct of the goal, in which the earlier ones may be used.
    pub fn split_goal_in_turn(&self) -> Option<Vec<Branch>> {
        let conjuncts = self.goal.args_of(Op::And)?;
        let case = |at: usize| Branch {
            hypotheses: [&self.hypotheses[..], &conjuncts[..at]].concat(),
            goal: conjuncts[at].clone(),
        };
        Some((0..conjuncts.len()).map(case).collect())
    }

    /// One branch for each case of the hypothesis at `at`, if it says that something is in a union,
    /// a listed set or an interval of numerals, and there are at most `most` cases.
    pub fn split_member(&self, at: usize, most: usize) -> Option<Vec<Branch>> {
        let [element, set] = self.hypotheses.get(at)?.args_of(Op::In)? else { return None };
        let equals = |value: Term| element.clone().equals(value);
        let cases: Vec<Term> = match (set.as_op()?, set.args()) {
            (Op::Union, parts) => {
                parts.iter().map(|it| element.clone().member_of(it.clone())).collect()
            }
            (Op::SetOf, items) => items.iter().cloned().map(equals).collect(),
            (Op::Range, [first, last]) => {
                let [first, last] = [first, last].map(|end| i64::try_from(end.as_int()?).ok());
                (first?..=last?).take(most + 1).map(Term::int).map(equals).collect()
            }
            _ => return None,
        };
        let with = |case: Term| {
            let mut branch = self.clone();
            branch.hypotheses[at] = case;
            branch
        };
        (cases.len() <= most).then(|| cases.into_iter().map(with).collect())
    }
}

/// Something else may be put for it anywhere. That is not so of a string that names a field.
fn is_compound_value(term: &Term) -> bool {
    !(term.args().is_empty() || term.is_lambda() || term.is(Op::Group))
}

/// `"ab" = <<"a"[1], "b"[1]>>`.
fn spelling(text: &str) -> Term {
    let character = |c: char| Term::string(&c.to_string()).at(Term::int(1));
    Term::string(text).equals(Term::op(Op::Tuple, Vec::from_iter(text.chars().map(character))))
}

fn instantiated(
    formula: &Term,
    side: Side,
    propose: &mut dyn FnMut(&Term, Side) -> Vec<Term>,
) -> Term {
    /// A larger formula may be a small graph that would be walked as a tree.
    const LARGEST: u32 = 50_000;
    match (formula.as_op(), formula.args(), side) {
        _ if formula.size() > LARGEST => formula.clone(),
        (Some(Op::And | Op::Or), ..) => formula.map_args(|it| instantiated(it, side, propose)),
        (Some(Op::Not), [denied], _) => instantiated(denied, side.opposite(), propose).negated(),
        (Some(Op::Implies), [premise, conclusion], _) => {
            instantiated(premise, side.opposite(), propose)
                .implies(instantiated(conclusion, side, propose))
        }
        (Some(Op::Exists), [set @ .., body], Side::Shown)
        | (Some(Op::Forall), [set @ .., body], Side::Assumed) => {
            let mut forms = Vec::new();
            for value in propose(formula, side) {
                assert!(value.is_closed() && value.is_constant() && !value.is_lambda());
                let in_range =
                    Term::all(set.iter().map(|set| value.clone().member_of(set.clone())));
                let instance = instantiated(&body.call(&[value]), side, propose);
                forms.push(match side {
                    Side::Shown => in_range.and(instance),
                    Side::Assumed => in_range.implies(instance),
                });
            }
            forms.push(formula.clone());
            if side == Side::Shown { Term::any(forms) } else { Term::all(forms) }
        }
        _ => formula.clone(),
    }
}
