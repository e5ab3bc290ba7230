//! Takes a next-state relation apart into the named actions that a user would list.

use tlaps_logic::{Definition, Op, Symbol, SymbolKind, Term};

/// One disjunct of a next-state relation: `\E parameters : formula`.
#[derive(Clone, Debug)]
pub struct Action {
    /// The definition that it is, or that it is a part of.
    pub name: String,
    /// Each with its set, which may mention earlier parameters.
    pub parameters: Vec<(Symbol, Term)>,
    /// What to show in parentheses after the name.
    pub arguments: Vec<Term>,
    pub formula: Term,
    /// The definitions that were expanded on the way to it.
    pub unfolded: Vec<Definition>,
}

/// Past this many, a relation is not split further.
const MOST_ACTIONS: usize = 500;

impl Action {
    /// Actions whose disjunction is `next`. Those that are no definition are called `name!1`, and
    /// so on. A definition is split only where that gives several actions, some of them named.
    pub fn split(name: &str, next: &Term) -> Vec<Action> {
        let whole = Action {
            name: String::new(),
            parameters: Vec::new(),
            arguments: Vec::new(),
            formula: next.clone(),
            unfolded: Vec::new(),
        };
        let inside = whole.opened().unwrap_or(whole);
        numbered(name, inside.parts(&mut MOST_ACTIONS.clone()))
    }

    /// Its parameters' memberships, and then the formula.
    pub fn hypotheses(&self) -> Vec<Term> {
        let membership = |(p, set): &(Symbol, Term)| Term::symbol(p).member_of(set.clone());
        self.parameters.iter().map(membership).chain([self.formula.clone()]).collect()
    }

    fn opened(&self) -> Option<Action> {
        let mut inside = Action { formula: self.formula.unfolded()?, ..self.clone() };
        inside.unfolded.extend(self.formula.as_definition().cloned());
        Some(inside)
    }

    /// A part without a name is left for the caller to name.
    fn parts(mut self, allowance: &mut usize) -> Vec<Action> {
        let formula = self.formula.clone();
        if let Some(disjuncts) = formula.args_of(Op::Or).filter(|all| all.len() <= *allowance) {
            *allowance -= disjuncts.len();
            let part = |formula: &Term| Action { formula: formula.clone(), ..self.clone() };
            return disjuncts.iter().flat_map(|disjunct| part(disjunct).parts(allowance)).collect();
        }
        if let Some([only]) = formula.args_of(Op::And) {
            return Action { formula: only.clone(), ..self }.parts(allowance);
        }
        if let Some((Some(set), lambda)) = formula.as_binder(Op::Exists) {
            let origin = format!("parameter {}", self.parameters.len());
            let parameter =
                Symbol::new(&lambda.parameters()[0].name, &origin, SymbolKind::Constant, 0);
            self.formula = lambda.call(&[Term::symbol(&parameter)]);
            self.parameters.push((parameter, set.clone()));
            return self.parts(allowance);
        }
        let (Some(definition), Some(inside)) = (formula.as_definition(), self.opened()) else {
            self.arguments = self.parameters.iter().map(|(p, _)| Term::symbol(p)).collect();
            return vec![self];
        };
        let parts = inside.parts(allowance);
        if parts.len() > 1 && parts.iter().any(|part| !part.name.is_empty()) {
            return numbered(definition.name(), parts);
        }
        vec![Action {
            name: definition.name().to_string(),
            arguments: formula.args().into(),
            ..self
        }]
    }
}

fn numbered(name: &str, mut parts: Vec<Action>) -> Vec<Action> {
    let is_only = parts.len() == 1;
    for (index, part) in parts.iter_mut().enumerate().filter(|(_, part)| part.name.is_empty()) {
        part.name = if is_only { name.into() } else { format!("{name}!{}", index + 1) };
    }
    parts
}
