//! Finds, for a goal `\E x : P`, the facts that say nearly the same. In a step of an invariance
//! proof they speak of the state before, and their witnesses mostly still serve.

use tlaps_logic::{Op, Symbol, Term};

use crate::{Branch, Clause, Instance, Solution};

const MOST_CLAUSES: usize = 64;
const LARGEST_ALIGNED: u32 = 2_000;

/// The hypotheses, with each clause that is like the goal narrowed to the goal's own constants.
/// If `is_tight`, that goes also for an unknown such as `m` where it only occurs as `m.field`.
pub fn earlier_witnesses(branch: &Branch, is_tight: bool) -> Option<Vec<Instance>> {
    let denied = branch.hypotheses.iter().filter_map(|it| it.args_of(Op::Not)).flatten();
    let wanted =
        Vec::from_iter([&branch.goal].into_iter().chain(denied).filter(|it| is_aligned(it)));
    wanted.first()?;
    let (mut instances, mut is_narrowed) = (Vec::new(), false);
    for fact in &branch.hypotheses {
        let mut clauses = Vec::new();
        Clause::whole(fact).split(&mut clauses, MOST_CLAUSES);
        let solutions =
            Vec::from_iter(clauses.iter().map(|clause| solution(clause, &wanted, is_tight)));
        if solutions.iter().all(Solution::is_empty) {
            instances.push(Instance::whole(fact));
            continue;
        }
        is_narrowed = true;
        instances
            .extend(clauses.iter().zip(&solutions).filter_map(|(it, at)| it.instance(at, &[])));
    }
    is_narrowed.then_some(instances)
}

fn is_aligned(formula: &Term) -> bool {
    formula.is(Op::Exists) && formula.size() <= LARGEST_ALIGNED
}

fn solution(clause: &Clause, wanted: &[&Term], is_tight: bool) -> Solution {
    let offered = clause.conclusion().flatten(Op::Or);
    let pairs =
        offered.iter().filter(|it| is_aligned(it)).flat_map(|a| wanted.iter().map(move |b| (a, b)));
    let mut solutions = pairs.filter_map(|(pattern, target)| {
        let mut aligner =
            Aligner { unknowns: clause.unknowns(), is_tight, solution: Solution::new() };
        (aligner.aligns(pattern, target) && !aligner.solution.is_empty())
            .then_some(aligner.solution)
    });
    solutions.next().unwrap_or_default()
}

struct Aligner<'a> {
    unknowns: &'a [Symbol],
    is_tight: bool,
    solution: Solution,
}

impl Aligner<'_> {
    /// Whether the two use their bound variables in the same way. The parts that use none may
    /// differ, and where such a part is an unknown, it gets the other's as its value.
    fn aligns(&mut self, pattern: &Term, target: &Term) -> bool {
        let is_plain = |it: &Term| it.is_closed() && !it.is_lambda() && !crate::is_boolean(it);
        let are_plain = is_plain(pattern) && is_plain(target);
        if are_plain
            && let Some(unknown) = pattern.as_symbol().filter(|it| self.unknowns.contains(it))
        {
            self.solution.entry(unknown.clone()).or_insert_with(|| target.clone());
        }
        let mut pairs = pattern.args().iter().zip(target.args());
        let are_alike = (self.is_tight || !are_plain)
            && pattern.head() == target.head()
            && pattern.args().len() == target.args().len()
            && pairs.all(|(a, b)| self.aligns(a, b));
        are_alike || are_plain
    }
}
