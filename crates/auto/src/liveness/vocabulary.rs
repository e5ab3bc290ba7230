//! The fair actions, tests and numbers that stages are made of, read off the specification.

use indexmap::IndexSet;
use tlaps_logic::{Expansion, Level, Op, Symbol, Term};
use tlaps_prooftext::Binding;
use tlaps_spec::{Fairness, Specification, through_definitions};

/// A listed set of processes that is larger than this is not taken one by one.
const MOST_PROCESSES: usize = 4;
/// How many ways to fill in the parameters of one action are kept.
const MOST_INSTANCES: usize = 16;
const LARGEST_TEST: u32 = 40;

pub struct Vocabulary {
    pub helpful: Vec<Helpful>,
    /// Predicates, and state functions such as `pc[i]` that are compared with strings. Smallest first.
    pub tests: Vec<Term>,
    /// State functions that may be numbers.
    pub ranks: Vec<Term>,
}

/// A fairness condition with its parameters filled in.
pub struct Helpful {
    pub fairness: Fairness,
    /// That the values are in the parameters' sets.
    pub applies: Term,
}

impl Vocabulary {
    pub fn new(
        specification: &Specification,
        bindings: &[Binding],
        goal: [&Term; 2],
    ) -> Vocabulary {
        let mut expansion = Expansion::new(|it| !it.is_bundled() && it.level() > Level::Constant);
        let actions =
            Vec::from_iter(specification.steps.iter().take(1).flat_map(|step| step.actions()));
        let bodies = Vec::from_iter(actions.iter().map(|action| expansion.term(&action.formula)));
        let mut processes: IndexSet<Term> =
            bindings.iter().map(|(it, _)| Term::symbol(it)).collect();
        for own in processes.clone() {
            for (action, body) in actions.iter().zip(&bodies) {
                let Some((parameter, _)) = action.parameters.first() else { continue };
                let others = indices(body, parameter).into_iter();
                processes.extend(
                    others.map(|it| it.replaced(|s| (s == parameter).then(|| own.clone()))),
                );
            }
        }
        if bindings.is_empty() {
            let sets = specification.fairness.iter().flat_map(|it| &it.parameters);
            processes.extend(sets.flat_map(|(_, set)| listed(set)));
        }
        let mut helpful = Vec::new();
        for fairness in &specification.fairness {
            let applies = Term::all(
                fairness.parameters.iter().map(|(it, set)| Term::symbol(it).member_of(set.clone())),
            );
            let whole =
                instances(&applies.and(fairness.formula.clone()), &fairness.parameters, &processes);
            helpful.extend(whole.iter().filter_map(|it| {
                Some(Helpful {
                    fairness: Fairness::of(&it.args()[1])?,
                    applies: it.args()[0].clone(),
                })
            }));
        }
        let (mut tests, mut unknown) = (IndexSet::new(), Vec::new());
        for formula in goal {
            add_tests(&expansion.term(formula), &mut tests);
            tests.extend(
                formula.flatten(Op::And).into_iter().filter(|it| it.level() == Level::State),
            );
        }
        for (action, body) in actions.iter().zip(&bodies) {
            let mut own = IndexSet::new();
            add_tests(body, &mut own);
            tests.extend(own.iter().flat_map(|it| instances(it, &action.parameters, &processes)));
            unknown.extend(action.parameters.iter().map(|(parameter, _)| parameter.clone()));
        }
        tests.retain(|it| {
            it.size() <= LARGEST_TEST && it.symbols().iter().all(|s| !unknown.contains(s))
        });
        tests.sort_by_cached_key(Term::size);
        let ranks = ranks(specification, &tests);
        Vocabulary { helpful, tests: tests.into_iter().collect(), ranks }
    }
}

/// Terms such as `Other(self)` at which the action reads a function.
fn indices(action: &Term, parameter: &Symbol) -> IndexSet<Term> {
    let mut found = IndexSet::new();
    action.visit(|term| {
        if let Some([_, index]) = term.args_of(Op::Apply)
            && index.is_closed()
            && index.is_constant()
            && index.symbols().contains(parameter)
        {
            found.insert(index.clone());
        }
        true
    });
    found
}

fn listed(set: &Term) -> Vec<Term> {
    let set = through_definitions(set);
    let number = |it: &Term| i64::try_from(through_definitions(it).as_int()?).ok();
    let elements = match (set.as_op(), set.args()) {
        (Some(Op::SetOf), elements) => elements.to_vec(),
        (Some(Op::Range), [low, high]) if let Some((low, high)) = number(low).zip(number(high)) => {
            (low..=high).take(MOST_PROCESSES + 1).map(Term::int).collect()
        }
        _ => Vec::new(),
    };
    if elements.len() <= MOST_PROCESSES { elements } else { Vec::new() }
}

/// The term with `values` for those of the parameters that it has, in every way.
fn instances(term: &Term, parameters: &[(Symbol, Term)], values: &IndexSet<Term>) -> Vec<Term> {
    let used = term.symbols();
    let mut found = vec![term.clone()];
    for (parameter, _) in parameters.iter().filter(|(it, _)| used.contains(it)) {
        let filled = found.iter().flat_map(|term| {
            values.iter().map(|value| term.replaced(|it| (it == parameter).then(|| value.clone())))
        });
        found = filled.take(MOST_INSTANCES).collect();
    }
    found
}

/// The state predicates at the leaves of a formula's connectives.
fn add_tests(formula: &Term, tests: &mut IndexSet<Term>) {
    let is_label = |it: &Term| it.as_str().is_some();
    formula.visit(|term| {
        let is_test = term.level() == Level::State && term.is_closed();
        let parts = match (term.as_op(), term.args()) {
            (Some(Op::And | Op::Or | Op::Not | Op::Implies | Op::Equiv), parts) => parts,
            (Some(Op::If), [condition, ..]) => std::slice::from_ref(condition),
            _ if *term == *formula => std::slice::from_ref(term),
            _ => &[],
        };
        for part in parts.iter().filter(|it| it.level() == Level::State && it.is_closed()) {
            match (part.as_op(), part.args()) {
                (Some(Op::And | Op::Or | Op::Not | Op::Implies | Op::Equiv), _) => false,
                (Some(Op::Eq), [cell, label]) if is_label(label) => tests.insert(cell.clone()),
                (Some(Op::In), [cell, set])
                    if set.is(Op::SetOf) && set.args().iter().all(is_label) =>
                {
                    tests.insert(cell.clone())
                }
                _ => tests.insert(part.clone()),
            };
        }
        !(is_test && matches!(term.as_op(), Some(Op::Forall | Op::Exists)))
    });
}

/// The sides of comparisons and their differences, and the variables and their sizes.
fn ranks(specification: &Specification, tests: &IndexSet<Term>) -> Vec<Term> {
    let mut found = IndexSet::new();
    let variables =
        specification.initial_predicate().symbols().into_iter().filter(Symbol::is_variable);
    for variable in variables.map(|it| Term::symbol(&it)) {
        found.extend([variable.clone(), Term::op(Op::Len, [variable])]);
    }
    for test in tests {
        if let (Some(Op::Less | Op::LessEq | Op::Greater | Op::GreaterEq | Op::Eq), [a, b]) =
            (test.as_op(), test.args())
        {
            let minus = |a: &Term, b: &Term| Term::op(Op::Minus, [a.clone(), b.clone()]);
            found.extend([a.clone(), b.clone(), minus(a, b), minus(b, a)]);
        }
    }
    found.into_iter().filter(|it| it.level() == Level::State).collect()
}
