//! The named actions that a user would list, with parameters that can be enumerated.

use tlaps_logic::{Definition, Symbol, Term};

use crate::Case;

/// One disjunct of a next-state relation: `\E parameters : formula`.
#[derive(Clone, Debug)]
pub struct Action {
    /// The definition that it is, or that it is a part of: `Send` or `Next!2`.
    pub name: String,
    /// Fresh constants, each with its set, which may mention earlier parameters and variables.
    pub parameters: Vec<(Symbol, Term)>,
    /// What to show in parentheses after the name.
    pub arguments: Vec<Term>,
    pub formula: Term,
    /// The definitions that were expanded on the way to it.
    pub unfolded: Vec<Definition>,
}

impl Action {
    /// Actions whose disjunction is `next`: the cases of [`Case::as_shown`]. Those that are in no
    /// definition are called `name!1`, and so on.
    pub fn split(name: &str, next: &Term) -> Vec<Action> {
        Case::as_shown(next, &|_| true).iter().map(|case| Action::of(name, case)).collect()
    }

    /// An equivalent action. Quantifiers from the first unbounded one on stay in its formula.
    pub fn of(fallback_name: &str, case: &Case) -> Action {
        let bounded = |(constant, guard): &(Symbol, Option<Term>)| {
            Some((constant.clone(), guard.as_ref()?.args()[1].clone()))
        };
        let parameters: Vec<(Symbol, Term)> = case.context.iter().map_while(bounded).collect();
        let unbounded = Case { context: case.context[parameters.len()..].to_vec(), ..case.clone() };
        let arguments = if case.is_definition() && unbounded.context.is_empty() {
            case.body.args().to_vec()
        } else {
            parameters.iter().map(|(parameter, _)| Term::symbol(parameter)).collect()
        };
        let definition = case.name.as_ref().and_then(Term::as_definition);
        let name = definition.map_or(fallback_name, |definition| definition.name());
        let name = case.position.map_or_else(|| name.to_owned(), |at| format!("{name}!{at}"));
        let (formula, unfolded) = (unbounded.closed(), case.unfolded.clone());
        Action { name, parameters, arguments, formula, unfolded }
    }

    /// Its parameters' memberships, and then the formula.
    pub fn hypotheses(&self) -> Vec<Term> {
        let membership = |(p, set): &(Symbol, Term)| Term::symbol(p).member_of(set.clone());
        self.parameters.iter().map(membership).chain([self.formula.clone()]).collect()
    }
}
