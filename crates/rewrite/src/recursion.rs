//! Unfolds RECURSIVE operators and recursive functions, but only where the recursion ends.
//!
//! A recursive definition is not an axiom: `F(n) == ~F(n)` has no solution. Its equation holds at
//! the arguments from which every chain of recursive calls is finite. We find those by evaluation,
//! by a predicate that says so call by call, and by a measure that the solver shows to decrease.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_logic::{Definition, Features, Op, Symbol, SymbolKind, Term};

use crate::first_order::for_all;
use crate::measure::{self, Call};
use crate::{Branch, Simplifier};

const MOST_UNFOLDINGS: usize = 100;
const LARGEST_UNFOLDED: u32 = 5_000;
const MOST_DEFINITIONS: usize = 6;

/// Says `true` only of a valid branch.
pub type Oracle<'a> = dyn FnMut(&Branch) -> bool + 'a;

pub fn has_recursion(formula: &Term) -> bool {
    let mut found = formula.has(Features::RECURSION);
    formula.visit(|term| {
        found |= equation_of(term).is_some();
        !found
    });
    found
}

/// The branch with what may be said of its recursive definitions, if it has any.
pub fn unfold_recursion(
    branch: &Branch,
    simplifier: &mut Simplifier,
    oracle: &mut Oracle,
) -> Option<Branch> {
    let (mut groups, mut functions, mut finiteness) = (IndexSet::new(), IndexSet::new(), None);
    for formula in branch.formulas() {
        formula.visit(|term| {
            match (term.as_op(), term.args()) {
                (Some(Op::Recursive(_)), [group, ..]) if group.is_closed() => {
                    _ = groups.insert(group.clone())
                }
                (Some(Op::Choose), _) if term.is_closed() && equation_of(term).is_some() => {
                    _ = functions.insert(term.clone())
                }
                _ => {}
            }
            finiteness = term
                .as_definition()
                .filter(|d| d.is("FiniteSets", "IsFiniteSet"))
                .cloned()
                .or(finiteness.take());
            true
        });
    }
    if groups.is_empty() && functions.is_empty() {
        return None;
    }
    let mut unfolder = Unfolder { branch: branch.clone(), finiteness, simplifier, oracle };
    functions.iter().take(MOST_DEFINITIONS).for_each(|function| unfolder.function(function));
    groups.iter().take(MOST_DEFINITIONS).for_each(|group| unfolder.group(group));
    (unfolder.branch != *branch).then_some(unfolder.branch)
}

/// In `CHOOSE f : f = [x \in S |-> e]`, the right side as a lambda of `f`.
fn equation_of(choice: &Term) -> Option<Term> {
    let (None, lambda) = choice.as_binder(Op::Choose)? else { return None };
    let [left, right] = lambda.body().args_of(Op::Eq)? else { return None };
    let is_definition =
        *left == Term::bound(0) && right.is(Op::Function) && !right.args()[0].uses_bound(0);
    is_definition.then(|| lambda.with_args(vec![right.clone()]))
}

fn fresh(name: &str, arity: usize) -> Symbol {
    Symbol::fresh(name, SymbolKind::Constant, arity)
}

struct Unfolder<'a, 'b> {
    branch: Branch,
    finiteness: Option<Definition>,
    simplifier: &'a mut Simplifier,
    oracle: &'a mut Oracle<'b>,
}

/// One operator of a group, opened on fresh parameters.
struct Member {
    parameters: Vec<Symbol>,
    arguments: Vec<Term>,
    body: Term,
    calls: Vec<Call>,
}

impl Unfolder<'_, '_> {
    fn holds(&mut self, claim: Term) -> bool {
        let goal = self.simplifier.formula(&claim);
        (self.oracle)(&Branch { goal, hypotheses: self.branch.hypotheses.clone() })
    }

    fn assume(&mut self, fact: &Term) {
        self.branch.hypotheses.push(self.simplifier.formula(fact));
    }

    /// Well-founded recursion defines a function, so the CHOOSE succeeds. Every call must stay in
    /// the domain, outside which the value may depend on the whole function.
    fn function(&mut self, choice: &Term) {
        let Some(equation) = equation_of(choice) else { return };
        let (function, parameter) = (fresh("f", 0), fresh("x", 0));
        let (opened, x) = (equation.call(&[Term::symbol(&function)]), Term::symbol(&parameter));
        let [domain, lambda] = opened.args() else { return };
        let Some(calls) = measure::calls(&lambda.call(std::slice::from_ref(&x)), &[function])
        else {
            return;
        };
        let parts = |value: &Term| match domain.args_of(Op::Product) {
            Some(sets) => (1..=sets.len()).map(|at| value.clone().at(Term::int(at))).collect(),
            None => vec![value.clone()],
        };
        let arguments = parts(&x);
        let mut candidates = measure::candidates(&arguments, &calls, self.finiteness.as_ref());
        candidates.extend(measure::on_subsets(domain, self.finiteness.as_ref()));
        let decreases = |measure: &measure::Measure| {
            let each = calls.iter().map(|call| {
                let target = &call.arguments[0];
                call.requires(
                    target
                        .clone()
                        .member_of(domain.clone())
                        .and(measure.descends(&arguments, &parts(target))),
                )
            });
            x.clone()
                .member_of(domain.clone())
                .implies(Term::all([measure.admits(&arguments)].into_iter().chain(each)))
        };
        if calls.is_empty() || candidates.iter().any(|measure| self.holds(decreases(measure))) {
            self.assume(&choice.clone().equals(equation.call(std::slice::from_ref(choice))));
        }
    }

    fn group(&mut self, group: &Term) {
        let arities = group.parameters().iter().map(|operator| operator.arity);
        let operators: Vec<Symbol> =
            group.parameters().iter().map(|p| fresh(&p.name, p.arity)).collect();
        let ends: Vec<Symbol> = arities.map(|arity| fresh("ends", arity)).collect();
        let definitions = group.call(&operators.iter().map(Term::symbol).collect::<Vec<_>>());
        let members = definitions.args().iter().map(|definition| {
            let parameters: Vec<Symbol> =
                definition.parameters().iter().map(|p| fresh(&p.name, 0)).collect();
            definition.parameters().iter().all(|parameter| parameter.arity == 0).then_some(())?;
            let arguments: Vec<Term> = parameters.iter().map(Term::symbol).collect();
            let body = definition.call(&arguments);
            Some(Member {
                calls: measure::calls_of_operators(&body, &operators)?,
                parameters,
                arguments,
                body,
            })
        });
        let Some(members) = members.collect::<Option<Vec<Member>>>() else { return };
        self.name_calls(group, &operators, definitions.args());
        let call = |symbol: &Symbol, arguments: &[Term]| Term::symbol(symbol).call(arguments);
        let equation = |at: usize| {
            call(&operators[at], &members[at].arguments).equals(members[at].body.clone())
        };
        for (at, member) in members.iter().enumerate() {
            let inner =
                member.calls.iter().map(|c| c.requires(call(&ends[c.callee], &c.arguments)));
            let unfolds = call(&ends[at], &member.arguments).and(equation(at));
            self.assume(&for_all(&member.parameters, Term::all(inner).implies(unfolds)));
        }
        let shortest = members
            .iter()
            .min_by_key(|member| member.arguments.len())
            .expect("a group has a member");
        for measure in
            measure::candidates(&shortest.arguments, &shortest.calls, self.finiteness.as_ref())
        {
            let decreases = members.iter().map(|member| {
                let each = member
                    .calls
                    .iter()
                    .map(|call| call.requires(measure.passes(&member.arguments, &call.arguments)));
                measure.admits(&member.arguments).implies(Term::all(each))
            });
            if self.holds(Term::all(decreases)) {
                for (at, member) in members.iter().enumerate() {
                    let unfolds = call(&ends[at], &member.arguments).and(equation(at));
                    self.assume(&for_all(
                        &member.parameters,
                        measure.admits(&member.arguments).implies(unfolds),
                    ));
                }
            }
        }
    }

    /// Puts `operators` for the group's members, or the value of a call where unfolding finds it.
    fn name_calls(&mut self, group: &Term, operators: &[Symbol], definitions: &[Term]) {
        let simplifier = &mut *self.simplifier;
        let mut name = |term: Term| match (term.as_op(), term.args()) {
            (Some(Op::Recursive(at)), [own, arguments @ ..]) if own == group => {
                let call = Term::symbol(&operators[at as usize]).call(arguments);
                evaluated(&call, operators, definitions, simplifier).unwrap_or(call)
            }
            _ => term,
        };
        let (skip, mut done) = (|term: &Term| !term.has(Features::RECURSION), FxHashMap::default());
        let mut named = |formula: &Term| formula.rewritten(&skip, &mut name, &mut done);
        self.branch = Branch {
            hypotheses: self.branch.hypotheses.iter().map(&mut named).collect(),
            goal: named(&self.branch.goal),
        };
    }
}

/// The value of a call, if unfolding it a bounded number of times leaves no call. It then does not
/// depend on what the operators do at any greater depth. A call that is left among the arguments
/// may have no equation, so it must not be unfolded along with this one.
fn evaluated(
    call: &Term,
    operators: &[Symbol],
    definitions: &[Term],
    simplifier: &mut Simplifier,
) -> Option<Term> {
    let definition = |symbol: &Symbol| {
        operators.iter().position(|own| own == symbol).map(|at| definitions[at].clone())
    };
    let has_call = |term: &Term| term.symbols().iter().any(|symbol| operators.contains(symbol));
    if call.args().iter().any(has_call) {
        return None;
    }
    let mut value = call.clone();
    for _ in 0..MOST_UNFOLDINGS {
        if !has_call(&value) {
            return Some(value);
        }
        value = Some(simplifier.term(&value.replaced(definition)))
            .filter(|value| value.size() <= LARGEST_UNFOLDED)?;
    }
    None
}
