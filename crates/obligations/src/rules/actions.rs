//! Splits an action into the cases of its disjunctive representation.

use std::cell::RefCell;

use tlaps_logic::{Definition, Level, Op, Symbol, Term};

use super::behaviour::through_definitions;
use super::quoted;

/// One way to take a step: for some values of the context, the body holds.
#[derive(Clone)]
pub struct Case {
    /// The innermost definition that the case is part of.
    pub name: Option<Term>,
    /// The defined action that tells it from the other disjuncts of that definition.
    pub part: Option<Term>,
    /// Each constant, and the formula that bounds it.
    pub context: Vec<(Symbol, Option<Term>)>,
    pub body: Term,
}

/// Beyond this an action is left whole, since sharing can make its cases exponentially many.
pub const MAX_CASES: usize = 400;

impl Case {
    pub fn whole(action: &Term) -> Case {
        Case { name: None, part: None, context: Vec::new(), body: action.clone() }
    }

    pub fn title(&self) -> String {
        match (&self.part, &self.name) {
            (Some(part), Some(name)) => format!("{} of {}", quoted(part), quoted(name)),
            (part, name) => quoted(part.as_ref().or(name.as_ref()).unwrap_or(&self.body)),
        }
    }

    pub fn hypotheses(&self) -> Vec<Term> {
        let guards = self.context.iter().filter_map(|(_, guard)| guard.clone());
        guards.chain([self.body.clone()]).collect()
    }

    /// The action: the body under a quantifier for each constant of the context.
    pub fn closed(&self) -> Term {
        self.context.iter().rev().fold(self.body.clone(), |body, (constant, guard)| {
            let set = guard.as_ref().map(|guard| guard.args()[1].clone());
            Term::binding(Op::Exists, constant, set, &body)
        })
    }

    pub fn with_body(&self, body: Term) -> Case {
        Case { body, ..self.clone() }
    }

    /// The same case, named after its body if that is a definition of the user's.
    pub fn named(mut self) -> Case {
        if self.body.as_definition().is_some_and(|it| !is_of_the_library(it)) {
            (self.name, self.part) = (Some(self.body.clone()), None);
        }
        self
    }

    fn disjunct(&self, body: &Term) -> Case {
        let is_defined_action =
            |it: &&Term| it.level() == Level::Action && it.as_definition().is_some();
        let part = body.args_of(Op::And).and_then(|all| all.iter().find(is_defined_action));
        Case { part: part.or(self.part.as_ref()).cloned(), ..self.with_body(body.clone()) }
    }

    /// The cases of a disjunction or of an existential quantifier.
    pub fn alternatives(&self) -> Option<Vec<Case>> {
        match self.body.as_op()? {
            Op::Or => Some(self.body.args().iter().map(|it| self.disjunct(it)).collect()),
            Op::And if self.body.args().len() == 1 => {
                Some(vec![self.with_body(self.body.args()[0].clone())])
            }
            Op::Exists => {
                let (constant, guard, body) = self.body.opened()?;
                let mut case = self.with_body(body);
                case.context.push((constant, guard));
                Some(vec![case])
            }
            _ => None,
        }
    }
}

/// Goes as far as it can, looking into the definitions that `opens` allows.
pub fn all_cases(action: &Term, opens: &dyn Fn(&Definition) -> bool) -> Vec<Case> {
    let mut cases = Vec::new();
    split(Case::whole(action), opens, false, &mut { MAX_CASES }, &mut cases);
    cases
}

/// Goes as far as the named subactions.
pub fn named_cases(action: &Term, opens: &dyn Fn(&Definition) -> bool) -> Vec<Case> {
    let mut cases = Vec::new();
    split(Case::whole(action), opens, true, &mut { MAX_CASES }, &mut cases);
    cases
}

/// The definitions that stand between an action and its named subactions.
pub fn disjunctions(action: &Term) -> Vec<Definition> {
    let opened = RefCell::new(Vec::new());
    let cases = named_cases(action, &|definition| {
        opened.borrow_mut().push(definition.clone());
        true
    });
    let mut opened = opened.into_inner();
    opened.retain(|it| cases.iter().all(|case| case.body.as_definition() != Some(it)));
    opened
}

/// Whether it is one of the operators that are made for adding auxiliary variables.
pub fn is_of_the_library(definition: &Definition) -> bool {
    matches!(&**definition.origin(), "Prophecy" | "Stuttering")
}

fn split(
    case: Case,
    opens: &dyn Fn(&Definition) -> bool,
    stop_at_names: bool,
    fuel: &mut usize,
    cases: &mut Vec<Case>,
) {
    let case = case.named();
    let unfolded = case.body.as_definition().filter(|it| opens(it)).and(case.body.unfolded());
    let parts =
        unfolded.clone().map(|body| vec![case.with_body(body)]).or_else(|| case.alternatives());
    let Some(parts) = parts.filter(|parts| parts.len() <= *fuel) else { return cases.push(case) };
    *fuel -= parts.len().saturating_sub(1);
    let start = cases.len();
    parts.into_iter().for_each(|part| split(part, opens, stop_at_names, fuel, cases));
    let found = &cases[start..];
    let is_same_case = |other: &Case| {
        (&other.name, &other.part) == (&case.name, &case.part)
            && (stop_at_names || (found.len() == 1 && other.context.len() == case.context.len()))
    };
    if unfolded.is_some()
        && found.iter().all(is_same_case)
        && case.name.as_ref() == Some(&case.body)
    {
        cases.truncate(start);
        cases.push(case);
    }
}

/// Whether the state function cannot change in a step that leaves the subscript unchanged, because
/// the subscript lists all its variables. `except` is taken to stay unchanged too.
pub fn is_fixed_by(function: &Term, subscript: &Term, except: Option<&Symbol>) -> bool {
    let (mut listed, mut pending) = (Vec::new(), vec![subscript.clone()]);
    while let Some(term) = pending.pop().filter(|_| listed.len() < 10_000) {
        let term = through_definitions(&term);
        pending.extend(term.args_of(Op::Tuple).into_iter().flatten().cloned());
        listed.push(term);
    }
    let is_fixed = |symbol: &Symbol| {
        symbol.level() == Level::Constant
            || (symbol.is_variable() && listed.contains(&Term::symbol(symbol)))
            || except == Some(symbol)
    };
    function.level() <= Level::State && function.symbols().iter().all(is_fixed)
}

pub fn unchanged(function: &Term) -> Term {
    Term::op(Op::Unchanged, [function.clone()])
}
