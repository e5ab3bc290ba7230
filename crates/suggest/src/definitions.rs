//! Sorts the unexpanded definitions of a sequent by what expanding them is likely to give.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_logic::{Definition, Features, Head, Level, Op, Sequent, Symbol, Term};

pub(crate) type Definitions = IndexSet<Definition>;

/// The predicates among the hypotheses that put a symbol of the sequent in a set, as a type
/// invariant does, and the definitions that those sets are.
pub(crate) fn giving_types(sequent: &Sequent) -> Definitions {
    let mut finder = TypeFinder::default();
    for formula in sequent.formulas() {
        formula.visit(|term| {
            finder.visible.extend(term.as_symbol().cloned());
            !says_unchanged(term)
        });
    }
    for hypothesis in &sequent.hypotheses {
        finder.gives_type(&hypothesis.formula);
    }
    // The hypotheses of `TypeOK /\ Next => Inv'` are in the goal.
    let mut goal = &sequent.goal;
    while let (Some(Op::Implies | Op::Forall), [before @ .., rest]) = (goal.as_op(), goal.args()) {
        before.iter().for_each(|premise| _ = finder.gives_type(premise));
        goal = rest.body();
    }
    finder.found
}

/// That a variable keeps its value is no reason to know its type.
fn says_unchanged(formula: &Term) -> bool {
    match (formula.as_op(), formula.args()) {
        (Some(Op::Eq), [next, now]) => next.args_of(Op::Prime).is_some_and(|it| it[0] == *now),
        (op, _) => op == Some(Op::Unchanged),
    }
}

#[derive(Default)]
struct TypeFinder {
    visible: IndexSet<Symbol>,
    seen: FxHashMap<Term, bool>,
    found: Definitions,
}

impl TypeFinder {
    fn gives_type(&mut self, formula: &Term) -> bool {
        if let Some(known) = self.seen.get(formula) {
            return *known;
        }
        let gives = match (formula.head(), formula.args()) {
            (Head::Op(Op::And | Op::Prime), parts) => {
                parts.iter().filter(|part| self.gives_type(part)).count() > 0
            }
            (Head::Op(Op::In | Op::Subseteq), [element, set]) => {
                let element = element.args_of(Op::Prime).map_or(element, |operand| &operand[0]);
                let is_at_hand = element.as_symbol().is_some_and(|it| self.visible.contains(it));
                if is_at_hand {
                    self.add_structure(set);
                }
                is_at_hand
            }
            (Head::Defined(definition), arguments)
                if is_worth_expanding(definition) && definition.level() <= Level::State =>
            {
                let position = self.found.len();
                let gives = self.gives_type(&definition.unfold(arguments));
                if gives && !self.found.contains(definition) {
                    self.found.shift_insert(position, definition.clone());
                }
                gives
            }
            _ => false,
        };
        self.seen.insert(formula.clone(), gives);
        gives
    }

    /// Adds the definitions that hide what kind of value the elements of `set` are.
    fn add_structure(&mut self, set: &Term) {
        match (set.head(), set.args()) {
            (Head::Defined(definition), _)
                if is_worth_expanding(definition) && self.found.insert(definition.clone()) =>
            {
                self.add_structure(definition.value().body());
            }
            (Head::Op(Op::FunctionSet), [_, inner]) | (Head::Op(Op::Filter), [inner, _]) => {
                self.add_structure(inner);
            }
            _ => {}
        }
    }
}

/// The definitions that the domains of the function sets in the sequent, or in `opened`, are made
/// of. `Server \cup Client` must be known to be `Node` before `f[s]` says anything.
pub(crate) fn of_domains(sequent: &Sequent, opened: &Definitions) -> Definitions {
    let mut domains = Vec::new();
    for formula in sequent.formulas().chain(opened.iter().map(Definition::value)) {
        formula.visit(|term| {
            domains.extend(term.args_of(Op::FunctionSet).map(|sets| sets[0].clone()));
            term.has(Features::DEFINITION)
        });
    }
    below(&domains, usize::MAX, is_worth_expanding)
}

/// The definitions in the sets of `x \in S`, `\A x \in S` and the like, in the sequent or in
/// `opened`, and all that those use.
pub(crate) fn of_sets(sequent: &Sequent, opened: &Definitions) -> Definitions {
    let mut sets = Vec::new();
    for formula in sequent.formulas().chain(opened.iter().map(Definition::value)) {
        formula.visit(|term| {
            match (term.as_op(), term.args()) {
                (Some(Op::In | Op::Subseteq), [_, set])
                | (Some(Op::Forall | Op::Exists | Op::Choose | Op::Function), [set, _]) => {
                    sets.push(set.clone());
                }
                _ => {}
            }
            term.has(Features::DEFINITION)
        });
    }
    below(&sets, usize::MAX, is_worth_expanding)
}

/// The definitions in `terms` that are `chosen`, those in their bodies, and so on for `levels`.
pub(crate) fn below<'a>(
    terms: impl IntoIterator<Item = &'a Term>,
    levels: usize,
    chosen: impl Fn(&Definition) -> bool,
) -> Definitions {
    let named = |term: &Term| term.definitions().into_iter().filter(&chosen);
    let mut found: Definitions = terms.into_iter().flat_map(named).collect();
    let (mut done, mut level) = (0, 1);
    while done < found.len() && level < levels {
        let newest = found.iter().skip(done).flat_map(|it| named(it.value())).collect::<Vec<_>>();
        (done, level) = (found.len(), level + 1);
        found.extend(newest);
    }
    found
}

/// The body of a recursive definition says less than the lemmas about it, and the prover knows
/// the operators of FiniteSets by their names.
pub(crate) fn is_worth_expanding(definition: &Definition) -> bool {
    let is_built_in = definition.is_bundled() && &**definition.origin() == "FiniteSets";
    !is_built_in && !is_recursive(definition)
}

fn is_recursive(definition: &Definition) -> bool {
    let mut found = definition.value().has(Features::RECURSION);
    definition.value().visit(|term| {
        // `f[x \in S] == e` is `CHOOSE f : f = [x \in S |-> e]`.
        if let Some((None, lambda)) = term.as_binder(Op::Choose) {
            found |= matches!(lambda.body().args_of(Op::Eq), Some([_, it]) if it.is(Op::Function));
        }
        !found
    });
    found
}
