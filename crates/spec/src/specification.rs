//! Sorts the conjuncts of a temporal formula by what they speak of.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Level, Op, Term};

use crate::temporal::{always_predicate, always_step, one_level_down, through_definitions};
use crate::{Action, Case, Fairness};

/// Nested definitions with parameters can unfold to exponentially many formulas. Past this many,
/// what remains is not opened, and is read as it stands or reported as unread.
const MAX_PARTS: usize = 10_000;

/// The conjunction of `initial`, `[]P` for each of `invariants`, `[][A]_v` for each of `steps`, and
/// `fairness`. Each list is in the order of the text.
#[derive(Clone, Debug, Default)]
pub struct Specification {
    /// State predicates and constant formulas.
    pub initial: Vec<Term>,
    pub invariants: Vec<Term>,
    /// Every step satisfies all of them.
    pub steps: Vec<NextState>,
    pub fairness: Vec<Fairness>,
    /// The formula, and each conjunct that was met on the way down, read or not.
    pub parts: IndexSet<Term>,
    /// The definitions that were looked into.
    pub unfolded: IndexSet<Definition>,
}

/// `[action]_subscript`.
#[derive(Clone, Debug, PartialEq)]
pub struct NextState {
    pub action: Term,
    pub subscript: Term,
}

/// A formula that is the conjunction of `read` and `unread`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Partial {
    /// It allows every behaviour that the formula does, and perhaps more.
    pub read: Specification,
    /// Conjuncts of any other form, such as `<>P`, `\EE x : F` or `\E d \in S : [][A(d)]_v`.
    pub unread: Vec<Term>,
}

impl Specification {
    /// Fails unless every conjunct is understood, so that none is lost by accident.
    pub fn read(formula: &Term) -> Result<Specification, Box<Partial>> {
        let partial = Partial::of(formula);
        if partial.unread.is_empty() { Ok(partial.read) } else { Err(Box::new(partial)) }
    }

    /// `init /\ [][next]_subscript`, for a state predicate, an action and a state function.
    pub fn new(init: Term, next: Term, subscript: Term) -> Specification {
        let step = NextState { action: next, subscript };
        Specification {
            parts: [init.clone(), step.formula().always()].into_iter().collect(),
            initial: vec![init],
            steps: vec![step],
            ..Specification::default()
        }
    }

    /// All that it says of the first state.
    pub fn initial_predicate(&self) -> Term {
        Term::all(self.initial.iter().chain(&self.invariants).cloned())
    }

    /// All that it says of a step besides `steps[0]`: the other `[A]_v`, and the invariants primed.
    pub fn restrictions(&self) -> Vec<Term> {
        let steps = self.steps.iter().skip(1).map(NextState::formula);
        steps.chain(self.invariants.iter().cloned().map(Term::primed)).collect()
    }

    /// All that it says of a step.
    pub fn each_step(&self) -> Term {
        Term::all(self.steps.first().map(NextState::formula).into_iter().chain(self.restrictions()))
    }

    /// A predicate, the same in every state, that says that some state is an initial one.
    pub fn can_start(&self) -> Term {
        let initial = self.initial_predicate();
        if initial.is_constant() { initial } else { Term::op(Op::Enabled, [initial.primed()]) }
    }

    /// The formula without its fairness. A prefix that satisfies it so far still does if it goes
    /// on by stuttering.
    pub fn safety(&self) -> Term {
        Specification { fairness: Vec::new(), ..self.clone() }.formula()
    }

    /// The fairness conditions whose actions are not plainly made of cases of its next-state actions
    /// (Specifying Systems, 8.9.2).
    pub fn doubtful_fairness(&self) -> Vec<&Fairness> {
        let cases =
            |action: &Term| Case::finest(action, &|_| true).into_iter().map(|it| it.closed());
        if self.fairness.is_empty() || self.steps.is_empty() {
            return Vec::new();
        }
        let allowed: IndexSet<Term> = self.steps.iter().flat_map(|it| cases(&it.action)).collect();
        let is_doubtful = |fairness: &&Fairness| {
            !cases(&fairness.quantified_as(Op::Exists, fairness.action()))
                .all(|it| allowed.contains(&it))
        };
        self.fairness.iter().filter(is_doubtful).collect()
    }

    /// An equivalent formula, made of its lists.
    pub fn formula(&self) -> Term {
        let always =
            self.invariants.iter().cloned().chain(self.steps.iter().map(NextState::formula));
        let temporal = always.map(Term::always).chain(self.fairness.iter().map(Fairness::closed));
        Term::all(self.initial.iter().cloned().chain(temporal))
    }
}

impl Partial {
    /// Whether the formula is equivalent to `read.safety()`.
    pub fn is_safety(&self) -> bool {
        self.unread.is_empty() && self.read.fairness.is_empty()
    }

    /// Reads through conjunctions, definitions, instances, and `\A` over constant sets.
    pub fn of(formula: &Term) -> Partial {
        Partial::with_leaves(formula).0
    }

    /// Also gives the parts that it did not open, read or not. The formula is their conjunction.
    pub fn with_leaves(formula: &Term) -> (Partial, IndexSet<Term>) {
        let (mut read, mut unread) = (Specification::default(), Vec::new());
        let (mut pending, mut leaves) = (vec![formula.clone()], IndexSet::new());
        while let Some(part) = pending.pop() {
            if !read.parts.insert(part.clone()) {
                continue;
            }
            let has_room = read.parts.len() + pending.len() < MAX_PARTS;
            if has_room && let Some(inner) = one_level_down(&part, &mut read.unfolded) {
                pending.extend(inner.into_iter().rev());
                continue;
            }
            leaves.insert(part.clone());
            if part.level() <= Level::State {
                read.initial.push(part);
            } else if let Some(step) = always_step(&part).as_ref().and_then(NextState::of) {
                read.steps.push(step);
            } else if let Some(invariant) = always_predicate(&part) {
                read.invariants.push(invariant.clone());
            } else if let Some(fairness) = Fairness::quantified(&part) {
                read.fairness.push(fairness);
            } else {
                unread.push(part);
            }
        }
        (Partial { read, unread }, leaves)
    }
}

impl NextState {
    /// Reads `[A]_v`.
    pub fn of(formula: &Term) -> Option<NextState> {
        let [action, subscript] = formula.args_of(Op::StepOrStutter)? else { return None };
        Some(NextState { action: action.clone(), subscript: subscript.clone() })
    }

    pub fn formula(&self) -> Term {
        Term::op(Op::StepOrStutter, [self.action.clone(), self.subscript.clone()])
    }

    /// `UNCHANGED subscript`.
    pub fn stuttering(&self) -> Term {
        Term::op(Op::Unchanged, [self.subscript.clone()])
    }

    /// Actions whose disjunction is the formula. The last is the stuttering step, `UNCHANGED`.
    pub fn actions(&self) -> Vec<Action> {
        let stuttering = Action::split("UNCHANGED", &self.stuttering());
        [Action::split("Next", &self.action), stuttering].concat()
    }

    /// Whether the state function cannot change in a stuttering step, because the subscript lists
    /// all its variables.
    pub fn fixes(&self, function: &Term) -> bool {
        let (mut listed, mut pending) = (IndexSet::new(), vec![self.subscript.clone()]);
        while let Some(term) = pending.pop().filter(|_| listed.len() < MAX_PARTS) {
            let term = through_definitions(&term);
            if listed.insert(term.clone()) {
                pending.extend(term.args_of(Op::Tuple).into_iter().flatten().cloned());
            }
        }
        function.level() <= Level::State
            && function.symbols().iter().all(|symbol| {
                symbol.level() == Level::Constant
                    || (symbol.is_variable() && listed.contains(&Term::symbol(symbol)))
            })
    }
}
