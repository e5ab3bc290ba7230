//! The recursive calls in a definition, and measures that they might decrease.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Op, Symbol, SymbolKind, Term};

use crate::first_order::for_all;
use crate::simplify::not;

const MOST_CALLS: usize = 32;
const MOST_VISITS: usize = 20_000;
const MOST_MEASURES: usize = 12;

/// A recursive call, with what is so wherever its value matters.
pub(crate) struct Call {
    pub callee: usize,
    pub arguments: Vec<Term>,
    variables: Vec<Symbol>,
    conditions: Vec<Term>,
}

impl Call {
    /// That `claim` holds whenever the call is made.
    pub fn requires(&self, claim: Term) -> Term {
        let guarded = Term::all(self.conditions.iter().cloned()).implies(claim);
        for_all(&self.variables, guarded)
    }
}

/// The applications `f[e]` of a function, unless it is used in some other way too.
pub(crate) fn calls(body: &Term, functions: &[Symbol]) -> Option<Vec<Call>> {
    Finder::run(body, functions, true)
}

/// The calls of some operators, unless one lies where its arguments are out of sight.
pub(crate) fn calls_of_operators(body: &Term, operators: &[Symbol]) -> Option<Vec<Call>> {
    Finder::run(body, operators, false)
}

struct Finder<'a> {
    callees: &'a [Symbol],
    are_functions: bool,
    variables: Vec<Symbol>,
    conditions: Vec<Term>,
    found: Vec<Call>,
    visits: usize,
}

impl Finder<'_> {
    fn run(body: &Term, callees: &[Symbol], are_functions: bool) -> Option<Vec<Call>> {
        let (variables, conditions, found) = Default::default();
        let mut finder = Finder { callees, are_functions, variables, conditions, found, visits: 0 };
        finder.find(body)?;
        Some(finder.found)
    }

    fn callee(&self, term: &Term) -> Option<usize> {
        self.callees.iter().position(|callee| term.as_symbol() == Some(callee))
    }

    fn find(&mut self, term: &Term) -> Option<()> {
        self.visits += 1;
        (self.visits <= MOST_VISITS && self.found.len() <= MOST_CALLS).then_some(())?;
        if !term.symbols().iter().any(|symbol| self.callees.contains(symbol)) {
            return Some(());
        }
        match (term.as_op(), term.args()) {
            (Some(Op::Apply), [function, argument])
                if self.are_functions && self.callee(function).is_some() =>
            {
                self.call(self.callee(function)?, std::slice::from_ref(argument))
            }
            (_, arguments) if let Some(callee) = self.callee(term) => {
                (!self.are_functions).then(|| self.call(callee, arguments))?
            }
            (Some(Op::If), [condition, yes, no]) => {
                self.find(condition)?;
                self.given(vec![condition.clone()], yes)?;
                self.given(vec![not(condition)], no)
            }
            // An operand matters only if those before it have not settled the result.
            (Some(op @ (Op::And | Op::Or | Op::Implies)), parts) => {
                (0..parts.len()).try_for_each(|at| {
                    let before = parts[..at]
                        .iter()
                        .map(|part| if op == Op::Or { not(part) } else { part.clone() });
                    self.given(before.collect(), &parts[at])
                })
            }
            (Some(op), [sets @ .., lambda]) if op.binds_rigidly() => {
                sets.iter().try_for_each(|set| self.find(set))?;
                self.inside(sets, lambda)
            }
            (_, args) => args.iter().try_for_each(|arg| {
                if arg.is_lambda() { self.inside(&[], arg) } else { self.find(arg) }
            }),
        }
    }

    fn call(&mut self, callee: usize, arguments: &[Term]) -> Option<()> {
        let (variables, conditions) = (self.variables.clone(), self.conditions.clone());
        self.found.push(Call { callee, arguments: arguments.to_vec(), variables, conditions });
        arguments.iter().try_for_each(|argument| self.find(argument))
    }

    fn given(&mut self, conditions: Vec<Term>, term: &Term) -> Option<()> {
        let before = self.conditions.len();
        self.conditions.extend(conditions);
        self.find(term)?;
        self.conditions.truncate(before);
        Some(())
    }

    fn inside(&mut self, sets: &[Term], lambda: &Term) -> Option<()> {
        lambda.parameters().iter().all(|parameter| parameter.arity == 0).then_some(())?;
        let before = self.variables.len();
        self.variables.extend(
            lambda.parameters().iter().map(|p| Symbol::fresh(&p.name, SymbolKind::Constant, 0)),
        );
        let values: Vec<Term> = self.variables[before..].iter().map(Term::symbol).collect();
        let bounds =
            values.iter().zip(sets).map(|(value, set)| value.clone().member_of(set.clone()));
        self.given(bounds.collect(), &lambda.call(&values))?;
        self.variables.truncate(before);
        Some(())
    }
}

/// A well-founded order on the argument lists that it admits. The numbers are positions.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Measure {
    Natural(usize),
    /// The same, where every argument is a natural number.
    AmongNaturals(usize),
    Length(usize),
    /// Proper inclusion, on the subsets of a set that is finite if the formula holds.
    Within(usize, Term, Term),
    /// Proper inclusion, on the sets of which `IsFiniteSet` holds.
    Subset(usize, Definition),
    /// An integer argument's distance below another, or below a fixed integer.
    Gap(usize, Limit),
    /// An integer that is not negative whenever a call is made.
    Integer(usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Limit {
    Argument(usize),
    Fixed(Term),
}

pub(crate) fn candidates(
    arguments: &[Term],
    calls: &[Call],
    finiteness: Option<&Definition>,
) -> Vec<Measure> {
    let mut measures = IndexSet::new();
    let is_passed_on = |at: usize| {
        calls.iter().all(|call| {
            call.arguments.len() == arguments.len() && call.arguments[at] == arguments[at]
        })
    };
    let is_single = arguments.len() == 1;
    for at in (0..arguments.len()).filter(|at| is_single || !is_passed_on(*at)) {
        measures.extend([Measure::Natural(at), Measure::Integer(at), Measure::Length(at)]);
        measures.extend((!is_single).then_some(Measure::AmongNaturals(at)));
        measures.extend(finiteness.map(|finiteness| Measure::Subset(at, finiteness.clone())));
        let limits = calls.iter().flat_map(|call| limits(&arguments[at], arguments, call));
        measures.extend(limits.map(|limit| Measure::Gap(at, limit)));
    }
    measures.into_iter().take(MOST_MEASURES).collect()
}

/// What the conditions of a call compare one of the caller's arguments with.
fn limits(argument: &Term, arguments: &[Term], call: &Call) -> Vec<Limit> {
    let is_local = |s: &Symbol| {
        call.variables.contains(s) || arguments.iter().any(|a| a.symbols().contains(s))
    };
    let limit = |side: &Term| match arguments.iter().position(|other| other == side) {
        Some(at) => Some(Limit::Argument(at)),
        None => (!side.symbols().iter().any(is_local)).then(|| Limit::Fixed(side.clone())),
    };
    let mut limits = Vec::new();
    for condition in call.conditions.iter().flat_map(|condition| condition.flatten(Op::And)) {
        let comparison = condition.args_of(Op::Not).map_or(&condition, |denied| &denied[0]);
        let sides = comparison.args();
        if matches!(comparison.as_op(), Some(Op::Less | Op::LessEq | Op::Eq))
            && sides.contains(argument)
        {
            limits.extend(sides.iter().filter(|side| *side != argument).filter_map(limit));
        }
    }
    limits
}

/// The measure for a function on `SUBSET S`, if there is a way to say that `S` is finite.
pub(crate) fn on_subsets(domain: &Term, finiteness: Option<&Definition>) -> Option<Measure> {
    let [set] = domain.args_of(Op::PowerSet)? else { return None };
    let is_finite = match (set.as_op(), set.args()) {
        (Some(Op::SetOf), _) => Term::boolean(true),
        (Some(Op::Range), ends) => {
            Term::all(ends.iter().map(|end| end.clone().member_of(Term::op(Op::Int, []))))
        }
        _ => Term::defined(finiteness?, [set.clone()]),
    };
    Some(Measure::Within(0, set.clone(), is_finite))
}

impl Limit {
    fn of(&self, arguments: &[Term]) -> Term {
        match self {
            Limit::Argument(at) => arguments[*at].clone(),
            Limit::Fixed(limit) => limit.clone(),
        }
    }
}

impl Measure {
    pub fn admits(&self, arguments: &[Term]) -> Term {
        let is_int = |value: Term| value.member_of(Term::op(Op::Int, []));
        match self {
            Measure::Natural(at) => arguments[*at].clone().member_of(Term::op(Op::Nat, [])),
            Measure::AmongNaturals(_) => {
                Term::all(arguments.iter().map(|a| a.clone().member_of(Term::op(Op::Nat, []))))
            }
            Measure::Within(at, set, is_finite) => {
                Term::op(Op::Subseteq, [arguments[*at].clone(), set.clone()]).and(is_finite.clone())
            }
            Measure::Integer(at) => is_int(arguments[*at].clone()),
            Measure::Gap(at, limit) => {
                is_int(arguments[*at].clone()).and(is_int(limit.of(arguments)))
            }
            Measure::Subset(at, finiteness) => Term::defined(finiteness, [arguments[*at].clone()]),
            Measure::Length(at) => {
                let sequences = Term::op(Op::Seq, [Term::bound(0)]);
                Term::binder(Op::Exists, "S", None, arguments[*at].shifted(1).member_of(sequences))
            }
        }
    }

    /// That `to` is admitted and is below `from`, given that `from` is admitted.
    pub fn passes(&self, from: &[Term], to: &[Term]) -> Term {
        match self {
            // A subset of a finite set is finite.
            Measure::Subset(..) => self.descends(from, to),
            _ => self.admits(to).and(self.descends(from, to)),
        }
    }

    /// That `to` is below `from`, given that both are admitted.
    pub fn descends(&self, from: &[Term], to: &[Term]) -> Term {
        let size = |arguments: &[Term]| match self {
            Measure::Natural(at)
            | Measure::Integer(at)
            | Measure::AmongNaturals(at)
            | Measure::Within(at, ..)
            | Measure::Subset(at, _) => arguments[*at].clone(),
            Measure::Length(at) => Term::op(Op::Len, [arguments[*at].clone()]),
            Measure::Gap(at, limit) => {
                Term::op(Op::Minus, [limit.of(arguments), arguments[*at].clone()])
            }
        };
        match self {
            Measure::Subset(..) | Measure::Within(..) => {
                Term::op(Op::Subseteq, [size(to), size(from)])
                    .and(size(to).equals(size(from)).negated())
            }
            _ => Term::op(Op::Less, [size(to), size(from)])
                .and(Term::op(Op::LessEq, [Term::int(0), size(from)])),
        }
    }
}
