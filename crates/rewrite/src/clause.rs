//! Facts taken apart, and their instances.
//!
//! Matching only proposes values. An [`Instance`] is made here, by substitution alone, so it
//! follows from its fact however the values were found.

use indexmap::{IndexMap, IndexSet};
use tlaps_logic::{Op, Symbol, SymbolKind, Term};

/// Values for some of a clause's unknowns; an operator's value is a lambda.
pub type Solution = IndexMap<Symbol, Term>;

/// A consequence of a fact: for all values of the unknowns, the premises imply the conclusion.
#[derive(Clone)]
pub struct Clause {
    fact: Term,
    unknowns: Vec<Symbol>,
    premises: Vec<Term>,
    conclusion: Term,
}

/// A formula, with a fact that implies it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    fact: Term,
    formula: Term,
}

impl Instance {
    /// The fact itself.
    pub fn whole(fact: &Term) -> Instance {
        Instance { fact: fact.clone(), formula: fact.clone() }
    }

    pub fn fact(&self) -> &Term {
        &self.fact
    }

    pub fn formula(&self) -> &Term {
        &self.formula
    }
}

impl Clause {
    pub fn whole(fact: &Term) -> Clause {
        let (unknowns, premises) = (Vec::new(), Vec::new());
        Clause { fact: fact.clone(), unknowns, premises, conclusion: fact.clone() }
    }

    pub fn unknowns(&self) -> &[Symbol] {
        &self.unknowns
    }

    pub fn premises(&self) -> &[Term] {
        &self.premises
    }

    pub fn conclusion(&self) -> &Term {
        &self.conclusion
    }

    /// With the outermost `\A`, NEW or premise taken off the conclusion, if it has one.
    pub fn opened(&self) -> Option<Clause> {
        match (self.conclusion.as_op()?, self.conclusion.args()) {
            (Op::Implies, [premise, rest]) => Some(self.with(None, [premise.clone()], rest)),
            (Op::Forall | Op::Schema(_), _) => {
                let (unknown, bound, body) = self.conclusion.opened()?;
                Some(self.with(Some(unknown), bound, &body))
            }
            _ => None,
        }
    }

    /// One clause for each conjunct of the conclusion.
    pub fn conjuncts(&self) -> Vec<Clause> {
        self.conclusion.flatten(Op::And).iter().map(|it| self.with(None, [], it)).collect()
    }

    /// Adds the clauses that it falls into, while there are fewer than `most`.
    pub fn split(self, clauses: &mut Vec<Clause>, most: usize) {
        let denied = self.conclusion.args_of(Op::Not).map(|args| &args[0]);
        let parts = match (self.conclusion.as_op(), self.conclusion.args(), denied) {
            _ if clauses.len() >= most => return,
            (Some(Op::Forall), ..) => Vec::from_iter(self.opened()),
            (Some(Op::Implies), [premise, rest], _) => {
                vec![self.with(None, premise.flatten(Op::And), rest)]
            }
            (Some(Op::And), parts, _) => parts.iter().map(|it| self.with(None, [], it)).collect(),
            (.., Some(denied))
                if denied.is(Op::Exists)
                    && let Some((unknown, bound, body)) = denied.opened() =>
            {
                vec![self.with(Some(unknown), bound, &body.negated())]
            }
            (.., Some(denied)) if let Some(cases) = denied.args_of(Op::Or) => {
                cases.iter().map(|case| self.with(None, [], &case.clone().negated())).collect()
            }
            (.., Some(denied)) if let Some(parts) = denied.args_of(Op::And) => {
                vec![self.with(None, parts.to_vec(), &Term::boolean(false))]
            }
            _ => return clauses.push(self),
        };
        parts.into_iter().for_each(|part| part.split(clauses, most));
    }

    /// The instance, if the values are of the unknowns' levels. It is claimed for all values of the
    /// unknowns that have none, and of the constants `arbitrary`, which the values may mention: the
    /// fact holds whatever is put in, provided that it does not speak of those itself.
    pub fn instance(&self, solution: &Solution, arbitrary: &[Symbol]) -> Option<Instance> {
        let statement = match self.premises.as_slice() {
            [] => self.conclusion.clone(),
            premises => Term::all(premises.to_vec()).implies(self.conclusion.clone()),
        };
        let value = |unknown: &Symbol| Some((unknown.clone(), solution.get(unknown)?.clone()));
        let images: Vec<(Symbol, Term)> = self.unknowns.iter().filter_map(value).collect();
        let instance = statement.instance(&images, &IndexSet::new())?;
        let used = instance.symbols();
        let general =
            Vec::from_iter(arbitrary.iter().chain(&self.unknowns).filter(|it| used.contains(*it)));
        let is_free =
            |it: &&Symbol| it.kind() == SymbolKind::Constant && !self.fact.symbols().contains(*it);
        general.iter().all(is_free).then(|| Instance {
            fact: self.fact.clone(),
            formula: general.iter().rev().fold(instance, |body, it| Term::for_new(it, None, &body)),
        })
    }

    fn with(
        &self,
        unknown: Option<Symbol>,
        premises: impl IntoIterator<Item = Term>,
        conclusion: &Term,
    ) -> Clause {
        Clause {
            fact: self.fact.clone(),
            unknowns: self.unknowns.iter().cloned().chain(unknown).collect(),
            premises: self.premises.iter().cloned().chain(premises).collect(),
            conclusion: conclusion.clone(),
        }
    }
}
