//! Splits an action into the cases of a disjunctive representation (Auxiliary Variables, 3.2).

use tlaps_logic::{Definition, Level, Op, Symbol, Term};

/// One way to take a step: for some values of the context, the body holds.
#[derive(Clone, Debug)]
pub struct Case {
    /// The innermost use of a definition that the case is, or is part of.
    pub name: Option<Term>,
    /// The defined action that tells it from the other disjuncts of that definition.
    pub part: Option<Term>,
    /// Its place among the cases of that definition, from 1, if there are several.
    pub position: Option<usize>,
    /// Fresh constants, each with the formula `constant \in set` if it is bounded.
    pub context: Vec<(Symbol, Option<Term>)>,
    pub body: Term,
    /// The definitions that were expanded on the way to it.
    pub unfolded: Vec<Definition>,
}

/// Beyond this an action is left whole, since sharing can make its cases exponentially many.
pub const MAX_CASES: usize = 500;

impl Case {
    pub fn whole(action: &Term) -> Case {
        let (context, unfolded) = (Vec::new(), Vec::new());
        Case { name: None, part: None, position: None, context, body: action.clone(), unfolded }
    }

    /// Cases whose disjunction is `action`, as fine as the definitions that `opens` allows.
    pub fn finest(action: &Term, opens: &dyn Fn(&Definition) -> bool) -> Vec<Case> {
        Splitter { opens, stop: Stop::Never, room: MAX_CASES }.all(action)
    }

    /// The same, but a named subaction stays whole unless it has named subactions of its own.
    pub fn by_name(action: &Term, opens: &dyn Fn(&Definition) -> bool) -> Vec<Case> {
        Splitter { opens, stop: Stop::AtInnermostName, room: MAX_CASES }.all(action)
    }

    /// The same again, but a subaction that only wraps one other keeps its own name. These are
    /// the actions that reports show.
    pub fn as_shown(action: &Term, opens: &dyn Fn(&Definition) -> bool) -> Vec<Case> {
        Splitter { opens, stop: Stop::AtOutermostName, room: MAX_CASES }.all(action)
    }

    /// The bounds of the context, and then the body.
    pub fn hypotheses(&self) -> Vec<Term> {
        let guards = self.context.iter().filter_map(|(_, guard)| guard.clone());
        guards.chain([self.body.clone()]).collect()
    }

    /// The action: the body under a quantifier for each constant of the context.
    pub fn closed(&self) -> Term {
        let set = |guard: &Term| guard.args()[1].clone();
        let bound = self.context.iter().map(|(it, guard)| (it, guard.as_ref().map(set)));
        Term::nested(Op::Exists, bound, self.body.clone())
    }

    pub fn with_body(&self, body: Term) -> Case {
        Case { body, ..self.clone() }
    }

    /// The same case, named after its body if that is a definition. The operators that add an
    /// auxiliary variable wrap the user's action, and name nothing.
    pub fn named(mut self) -> Case {
        let is_wrapper = |it: &Definition| matches!(&**it.origin(), "Prophecy" | "Stuttering");
        if self.body.as_definition().is_some_and(|it| !is_wrapper(it)) {
            (self.name, self.part, self.position) = (Some(self.body.clone()), None, None);
        }
        self
    }

    /// Whether the body is the very definition that names it.
    pub fn is_definition(&self) -> bool {
        self.name.as_ref() == Some(&self.body)
    }

    /// One level down: the cases of a disjunction or of an existential quantifier.
    pub fn alternatives(&self) -> Option<Vec<Case>> {
        match (self.body.as_op()?, self.body.args()) {
            (Op::Or, disjuncts) => Some(disjuncts.iter().map(|it| self.disjunct(it)).collect()),
            (Op::And, [only]) => Some(vec![self.with_body(only.clone())]),
            (Op::Exists, _) => {
                let (constant, guard, body) = self.body.opened()?;
                let mut case = self.with_body(body);
                case.context.push((constant, guard));
                Some(vec![case])
            }
            _ => None,
        }
    }

    fn disjunct(&self, body: &Term) -> Case {
        let is_defined_action =
            |it: &&Term| it.level() == Level::Action && it.as_definition().is_some();
        let part = body.args_of(Op::And).and_then(|all| all.iter().find(is_defined_action));
        Case { part: part.or(self.part.as_ref()).cloned(), ..self.with_body(body.clone()) }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Stop {
    Never,
    AtInnermostName,
    AtOutermostName,
}

struct Splitter<'a> {
    opens: &'a dyn Fn(&Definition) -> bool,
    stop: Stop,
    /// How many more cases it may make.
    room: usize,
}

impl Splitter<'_> {
    /// The outermost definition is split even into cases that have no names.
    fn all(mut self, action: &Term) -> Vec<Case> {
        let mut cases = self.split(Case::whole(action), false);
        number(&mut cases, None);
        cases
    }

    fn split(&mut self, case: Case, needs_names: bool) -> Vec<Case> {
        let case = case.named();
        let parts = self.opened(&case).map(|inside| vec![inside]).or_else(|| case.alternatives());
        let Some(parts) = parts.filter(|parts| parts.len() <= self.room) else { return vec![case] };
        self.room -= parts.len().saturating_sub(1);
        let mut found: Vec<Case> =
            parts.into_iter().flat_map(|part| self.split(part, self.stop != Stop::Never)).collect();
        if case.is_definition() {
            let has_no_names = found.iter().all(|it| it.name == case.name && it.part.is_none());
            let is_the_same = matches!(&found[..], [it] if it.context.len() == case.context.len());
            let only_wraps = self.stop == Stop::AtOutermostName && needs_names && found.len() == 1;
            if only_wraps || (has_no_names && (needs_names || is_the_same)) {
                return vec![case];
            }
            number(&mut found, case.name.as_ref());
        }
        found
    }

    fn opened(&self, case: &Case) -> Option<Case> {
        let definition = case.body.as_definition().filter(|it| (self.opens)(it))?;
        let mut inside = case.with_body(case.body.unfolded()?);
        inside.unfolded.push(definition.clone());
        Some(inside)
    }
}

/// Gives positions to the cases that only `name` names.
fn number(cases: &mut [Case], name: Option<&Term>) {
    if cases.len() > 1 {
        let own = cases.iter_mut().zip(1..).filter(|(case, _)| case.name.as_ref() == name);
        own.for_each(|(case, position)| case.position = Some(position));
    }
}
