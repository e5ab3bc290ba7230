//! Chooses which facts about cardinalities and sums to give the solver. It only proposes: each
//! fact is an [`Axiom`], and true whatever is chosen.

use indexmap::IndexSet;
use tlaps_logic::{Op, Symbol, SymbolKind, Term};
use tlaps_rewrite::{Branch, Simplifier};
use tlaps_smt::theory::{Axiom, Total, is_finite, listed_elements};

use super::counted::{Counted, whole_of};
use super::landmarks::{
    between_limits, changed_elements, constant_weight, extremes, finite_set, is_over_a_join,
    lined_up, named_elements, supersets, wholes,
};

/// Each point adds a case distinction to each comparison.
const MOST_POINTS: usize = 6;
const MOST_LISTED: usize = 16;
/// Each comparison makes a new element, to which every fact may then apply.
const MOST_COMPARISONS: usize = 48;

/// Which comparisons are made. A larger choice is slower even where a smaller one would do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Adding and removing elements, EXCEPT, and subsets.
    Pairs,
    /// Also parts of a whole, so that majorities meet.
    Triples,
    /// Pairs, counting the elements that the sequent names one by one.
    Elements,
    /// Also inclusion-exclusion, and a whole of three parts.
    Quadruples,
    /// Sets that only the solver will name, such as the quorums that a fact says there are.
    AllSets,
}

impl Reach {
    pub const ALL: [Reach; 5] =
        [Reach::Pairs, Reach::Triples, Reach::Elements, Reach::AllSets, Reach::Quadruples];

    /// The coefficients of its comparisons, the one that it is for last.
    fn signs(self) -> &'static [&'static [i32]] {
        match self {
            Reach::Pairs | Reach::Elements | Reach::AllSets => &[&[1, -1]],
            Reach::Triples => &[&[1, -1], &[-1, -1, 1], &[1, 1, -1]],
            Reach::Quadruples => {
                &[&[1, -1], &[1, 1, -1], &[1, 1, 1, -1], &[-1, -1, -1, 1], &[1, 1, -1, -1]]
            }
        }
    }
}

pub struct Counting {
    pub totals: Vec<Total>,
    /// What may show that the totals' sets are finite.
    finiteness: Vec<Axiom>,
    /// Facts about folds that are not totals, and about the sets of which finiteness is asked.
    others: Vec<Axiom>,
    /// Sets that are likely to be finite.
    wholes: Vec<Term>,
    /// Sets that are said to hold others.
    supersets: IndexSet<Term>,
    /// Constants that may be elements.
    named: Vec<Term>,
    /// `Cardinality` of some set, if it is taken of a set that depends on a bound variable.
    open_cardinality: Option<Term>,
}

impl Counting {
    /// Nothing if the branch counts nothing.
    pub fn of(branch: &Branch, simplifier: &mut Simplifier) -> Option<Counting> {
        let counted = Counted::in_branch(branch);
        let extremes = extremes(branch);
        if counted.calls.is_empty() && counted.patterns.is_empty() && extremes.is_empty() {
            return None;
        }
        let supersets = supersets(branch);
        let mut counting = Counting {
            totals: lined_up(counted.totals(branch, simplifier)),
            finiteness: Vec::new(),
            others: Vec::new(),
            wholes: wholes(branch, &supersets),
            supersets,
            named: named_elements(branch),
            open_cardinality: counted.patterns.iter().find(|it| is_cardinality(it)).cloned(),
        };
        counting.add_intervals();
        let asked =
            counted.calls.iter().filter_map(finite_set).chain(extremes.iter().map(|it| &it.0));
        counting.others = counting.finiteness_of(asked.cloned().collect(), branch);
        counting
            .others
            .extend(extremes.iter().map(|(set, key, way)| Axiom::has_extreme(set, key, *way)));
        counting.others.extend(counted.calls.iter().filter_map(Axiom::image_is_no_larger));
        let multiples =
            Vec::from_iter(counting.totals.iter().filter_map(|it| counting.as_multiple(it)));
        counting.others.extend(multiples);
        let folds = counted.calls.iter().filter(|call| Total::of(call).is_none());
        counting.others.extend(folds.filter_map(Axiom::fold_in_some_order));
        let sets = counting.totals.iter().map(|total| total.set().clone());
        let domains =
            counting.totals.iter().flat_map(|total| total.is_specified().flatten(Op::And));
        let domains = domains.filter_map(|proviso| finite_set(&proviso).cloned());
        counting.finiteness = counting.finiteness_of(sets.chain(domains).collect(), branch);
        (!counting.is_idle() || counting.open_cardinality.is_some()).then_some(counting)
    }

    /// For a sum of a constant function, as in an initial state.
    fn as_multiple(&self, total: &Total) -> Option<Axiom> {
        let weight = constant_weight(total).filter(|_| !is_cardinality(total.term()))?;
        let count =
            self.totals.iter().find(|it| is_cardinality(it.term()) && it.set() == total.set());
        Axiom::total_of_equal_weights(total, &weight, count)
    }

    fn is_idle(&self) -> bool {
        self.totals.is_empty() && self.others.is_empty()
    }

    pub fn finiteness(&self) -> &[Axiom] {
        &self.finiteness
    }

    /// Whether a symbol of a total gets its value in a case of a hypothesis.
    pub fn depends_on_a_case(&self, branch: &Branch) -> bool {
        let counted: IndexSet<Symbol> =
            self.totals.iter().flat_map(|it| it.term().symbols()).collect();
        let mut depends = false;
        for cases in branch.hypotheses.iter().filter(|it| it.is(Op::Or) || it.is(Op::If)) {
            cases.visit(|part| {
                let defined = part.args_of(Op::Eq).and_then(|sides| sides[0].as_symbol());
                depends |= defined.is_some_and(|symbol| counted.contains(symbol));
                matches!(part.as_op(), None | Some(Op::Or | Op::If | Op::And | Op::Exists))
            });
        }
        depends
    }

    /// The size of an interval is known, and bounds that of its subsets.
    fn add_intervals(&mut self) {
        let is_counted = |term: &&Term| is_cardinality(term);
        let cardinalities = self.totals.iter().map(Total::term).chain(&self.open_cardinality);
        let Some(cardinality) = cardinalities.into_iter().find(is_counted).cloned() else { return };
        let is_symbolic = |set: &&Term| set.is(Op::Range) && listed_elements(set).is_none();
        for interval in self.wholes.iter().filter(is_symbolic).take(2) {
            let size = cardinality.with_args(vec![interval.clone()]);
            if self.totals.iter().all(|total| *total.term() != size) {
                self.totals.extend(Total::of(&size));
            }
        }
    }

    fn finiteness_of(&self, mut sets: IndexSet<Term>, branch: &Branch) -> Vec<Axiom> {
        let is_open = |set: &Term| !branch.hypotheses.contains(&is_finite(set));
        let mut operands = Vec::new();
        sets.retain(is_open);
        let by_form = sets.iter().map(|set| Axiom::finite_by_form(set, &mut operands));
        let mut axioms = IndexSet::<Axiom>::from_iter(by_form);
        operands.retain(is_open);
        // An image of a set that may be infinite can still lie within a finite one.
        let has_doubt = !operands.is_empty();
        operands.extend(sets.iter().filter(|set| has_doubt && set.is(Op::Image)).cloned());
        let positions = operands
            .iter()
            .filter_map(|it| it.args_of(Op::Domain))
            .map(|sequence| Term::op(Op::Range, [Term::int(1), Term::op(Op::Len, sequence)]));
        let wholes = Vec::from_iter(self.wholes.iter().cloned().chain(positions));
        if !operands.is_empty() {
            axioms.extend(wholes.iter().map(|set| Axiom::finite_by_form(set, &mut Vec::new())));
            axioms.extend(operands.iter().map(|set| Axiom::finite_within(set, &wholes)));
        }
        axioms.into_iter().collect()
    }

    /// Nothing if the reach adds nothing for these totals.
    pub fn axioms(&self, reach: Reach) -> Option<Vec<Axiom>> {
        let comparisons =
            Vec::from_iter(reach.signs().iter().map(|it| self.comparisons(it, reach)));
        let mut axioms = self.others.clone();
        match reach {
            Reach::Pairs => (!self.is_idle()).then_some(())?,
            Reach::Elements => _ = self.totals.first()?,
            Reach::AllSets => axioms.extend(self.for_all_sets(self.open_cardinality.as_ref()?)),
            Reach::Triples | Reach::Quadruples => _ = comparisons.last()?.first()?,
        }
        axioms.extend(self.totals.iter().map(Axiom::total_is_integer));
        let singles = self.totals.iter().flat_map(|total| [1, -1].map(|sign| vec![(sign, total)]));
        axioms.extend(singles.chain(comparisons.into_iter().flatten()).map(|parts| {
            let by_each =
                reach == Reach::Elements || (reach == Reach::Quadruples && parts.len() == 1);
            Axiom::totals_compare(&parts, &self.points(&parts, reach), by_each)
        }));
        Some(axioms)
    }

    /// The ways to give the signs to totals that have to do with each other, the earliest totals first.
    fn comparisons(&self, signs: &[i32], reach: Reach) -> Vec<Vec<(i32, &Total)>> {
        let mut choices: Vec<Vec<usize>> = vec![Vec::new()];
        for (position, sign) in signs.iter().enumerate() {
            let follows_like = position > 0 && signs[position - 1] == *sign;
            let extended = |chosen: &Vec<usize>| {
                let first = if follows_like { chosen[position - 1] + 1 } else { 0 };
                let free = (first..self.totals.len()).filter(|at| !chosen.contains(at));
                Vec::from_iter(free.map(|at| [&chosen[..], &[at]].concat()))
            };
            choices = choices.iter().flat_map(extended).collect();
        }
        choices.sort_by_key(|chosen| chosen.iter().max().copied());
        // Three parts are only set against a whole.
        let is_whole = |at: &usize| self.supersets.contains(self.totals[*at].set());
        let has_three_parts = signs.len() == 4 && signs[2] == signs[0];
        choices.retain(|it| self.are_related(it, reach) && (!has_three_parts || is_whole(&it[3])));
        let signed = |chosen: Vec<usize>| {
            signs.iter().copied().zip(chosen.into_iter().map(|at| &self.totals[at])).collect()
        };
        choices.into_iter().take(MOST_COMPARISONS).map(signed).collect()
    }

    fn are_related(&self, chosen: &[usize], reach: Reach) -> bool {
        let totals = Vec::from_iter(chosen.iter().map(|at| &self.totals[*at]));
        let share = |part: fn(&Total) -> &Term| totals.iter().all(|it| part(it) == part(totals[0]));
        if let [a, b] = totals[..] {
            let overlap = !a.weight().symbols().is_disjoint(&b.weight().symbols());
            let are_near = share(Total::set)
                || totals.iter().all(|it| it.set().is(Op::Domain))
                || !between_limits(a.set(), b.set()).is_empty();
            let has_change = || !self.points(&[(1, a), (-1, b)], reach).is_empty();
            return match reach {
                Reach::Pairs | Reach::AllSets => share(Total::weight) || (overlap && are_near),
                Reach::Elements => true,
                _ if a.weight().body().as_int().is_some() => share(Total::weight) && has_change(),
                _ => overlap && are_near && has_change(),
            };
        }
        // A set that holds the others is seldom one of two parts.
        let are_parts = totals[..2].iter().all(|it| !self.supersets.contains(it.set()));
        (are_parts
            && (share(Total::weight)
                || matches!(totals[..], [_, _, whole] if is_over_a_join(whole))))
            || (reach == Reach::Quadruples && share(Total::set))
    }

    /// The elements at which the totals may differ, or that the sequent singles out.
    fn points(&self, parts: &[(i32, &Total)], reach: Reach) -> Vec<Term> {
        let mut points = IndexSet::new();
        parts.iter().for_each(|(_, total)| changed_elements(total, &mut points));
        if let [(_, a), (_, b)] = parts {
            points.extend(between_limits(a.set(), b.set()));
        }
        if reach == Reach::Elements || (parts.len() == 1 && reach != Reach::Pairs) {
            points.extend(self.named.iter().cloned());
            if let ([(_, only)], Reach::Elements) = (parts, reach) {
                let some =
                    Term::binder(Op::Choose, "x", Some(only.set().clone()), Term::boolean(true));
                points.insert(some);
            }
        }
        points.truncate(MOST_POINTS);
        let [(_, only)] = parts else { return points.into_iter().collect() };
        let is_short = |listed: &Vec<Term>| listed.len() <= MOST_LISTED;
        listed_elements(whole_of(only.set())).filter(is_short).unwrap_or_else(|| {
            let around = self.wholes.iter().filter_map(listed_elements).find(is_short);
            points.extend(around.into_iter().flatten());
            points.into_iter().collect()
        })
    }

    /// For the sets that the solver makes as witnesses, such as two quorums.
    fn for_all_sets(&self, cardinality: &Term) -> Vec<Axiom> {
        let sets = ["X", "Y"].map(|name| Symbol::fresh(name, SymbolKind::Constant, 0));
        let size = |set: &Symbol| Total::of(&cardinality.with_args(vec![Term::symbol(set)]));
        let (Some(x), Some(y)) = (size(&sets[0]), size(&sets[1])) else { return Vec::new() };
        let compare = |parts: &[(i32, &Total)]| Axiom::totals_compare(parts, &[], parts.len() == 1);
        let singly = [
            Axiom::finite_within(x.set(), &self.wholes),
            Axiom::total_is_integer(&x),
            compare(&[(1, &x)]),
            compare(&[(-1, &x)]),
        ];
        let is_whole =
            |total: &&Total| is_cardinality(total.term()) && self.wholes.contains(total.set());
        let majorities = self
            .totals
            .iter()
            .filter(is_whole)
            .map(|whole| compare(&[(1, &x), (1, &y), (-1, whole)]));
        let in_pairs = majorities.chain([compare(&[(1, &x), (-1, &y)])]);
        let singly = singly.into_iter().map(|axiom| axiom.for_all(&sets[..1]));
        let wholes = self.wholes.iter().map(|set| Axiom::finite_by_form(set, &mut Vec::new()));
        wholes.chain(singly).chain(in_pairs.map(|axiom| axiom.for_all(&sets))).collect()
    }
}

fn is_cardinality(term: &Term) -> bool {
    term.as_definition().is_some_and(|it| it.is("FiniteSets", "Cardinality"))
}
