//! Temporal formulas over atoms, with negations on the atoms only.

use indexmap::IndexSet;

use super::has_bit;

pub type FormulaId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Formula {
    Literal {
        atom: usize,
        is_true: bool,
    },
    /// TRUE if it is empty.
    And(Vec<FormulaId>),
    /// FALSE if it is empty.
    Or(Vec<FormulaId>),
    Always(FormulaId),
    Eventually(FormulaId),
}

#[derive(Default)]
pub struct Formulas(IndexSet<Formula>);

/// `<>[]calm \/ []<>response`, for formulas about one step.
#[derive(Clone, Copy)]
pub struct Recurrence {
    pub calm: FormulaId,
    pub response: FormulaId,
}

/// The conjunction of `recurrences` and `rest`.
#[derive(Clone, Default)]
pub struct Case {
    pub property: String,
    pub recurrences: Vec<Recurrence>,
    pub rest: Vec<FormulaId>,
}

/// Past this many cases, disjunctions are left to the tableau.
const MOST_CASES: usize = 1_024;

impl Formulas {
    pub fn get(&self, id: FormulaId) -> &Formula {
        &self.0[id]
    }

    pub fn add(&mut self, formula: Formula) -> FormulaId {
        self.0.insert_full(formula).0
    }

    pub fn junction(&mut self, is_and: bool, operands: Vec<FormulaId>) -> FormulaId {
        let mut flat = IndexSet::new();
        for operand in operands {
            match (self.get(operand), is_and) {
                (Formula::And(inner), true) | (Formula::Or(inner), false) => {
                    flat.extend(inner.iter().copied())
                }
                (Formula::And(inner) | Formula::Or(inner), _) if inner.is_empty() => {
                    return operand;
                }
                _ => drop(flat.insert(operand)),
            }
        }
        match (Vec::from_iter(flat), is_and) {
            (only, _) if only.len() == 1 => only[0],
            (all, true) => self.add(Formula::And(all)),
            (all, false) => self.add(Formula::Or(all)),
        }
    }

    /// For a formula about one step.
    pub fn holds(&self, id: FormulaId, label: &[u64]) -> bool {
        match self.get(id) {
            Formula::Literal { atom, is_true } => has_bit(label, *atom) == *is_true,
            Formula::And(all) => all.iter().all(|it| self.holds(*it, label)),
            Formula::Or(all) => all.iter().any(|it| self.holds(*it, label)),
            Formula::Always(_) | Formula::Eventually(_) => unreachable!("this needs a behaviour"),
        }
    }

    fn is_about_one_step(&self, id: FormulaId) -> bool {
        match self.get(id) {
            Formula::Literal { .. } => true,
            Formula::And(all) | Formula::Or(all) => {
                all.iter().all(|it| self.is_about_one_step(*it))
            }
            Formula::Always(_) | Formula::Eventually(_) => false,
        }
    }

    fn recurrence(&mut self, id: FormulaId) -> Option<Recurrence> {
        let disjuncts = if let Formula::Or(all) = self.get(id) { all.clone() } else { vec![id] };
        let (mut calms, mut responses) = (Vec::new(), Vec::new());
        for disjunct in disjuncts {
            let outer = self.get(disjunct);
            let (Formula::Always(inner) | Formula::Eventually(inner)) = outer else { return None };
            match (outer, self.get(*inner)) {
                (Formula::Always(_), Formula::Eventually(step)) => responses.push(*step),
                (Formula::Eventually(_), Formula::Always(step)) => calms.push(*step),
                _ => return None,
            }
        }
        let fits = calms.len() <= 1
            && calms.iter().chain(&responses).all(|it| self.is_about_one_step(*it));
        fits.then(|| Recurrence {
            calm: self.junction(false, calms),
            response: self.junction(false, responses),
        })
    }

    /// Cases whose disjunction is that of `cases` conjoined with the formula. Disjunctions make
    /// more cases only if it `splits`.
    pub fn conjoin(&mut self, mut cases: Vec<Case>, id: FormulaId, splits: bool) -> Vec<Case> {
        if let Some(recurrence) = self.recurrence(id) {
            cases.iter_mut().for_each(|case| case.recurrences.push(recurrence));
            return cases;
        }
        match self.get(id).clone() {
            Formula::And(all) => {
                all.iter().fold(cases, |cases, it| self.conjoin(cases, *it, splits))
            }
            Formula::Or(all)
                if splits
                    && cases.len() * all.len() <= MOST_CASES
                    && !self.is_about_one_step(id) =>
            {
                all.iter().flat_map(|it| self.conjoin(cases.clone(), *it, splits)).collect()
            }
            _ => {
                cases.iter_mut().for_each(|case| case.rest.push(id));
                cases
            }
        }
    }
}
