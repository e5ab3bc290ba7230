//! A symbolic transition system whose fair paths are the models of a formula.
//!
//! Each `[]F` and `<>F` gets a variable that promises it. Since formulas are in negation normal
//! form, a promise need only be kept when it is made: the converse is not encoded.

use biodivine_lib_bdd::{Bdd, BddValuation, BddVariable, BddVariableSet};
use rustc_hash::FxHashMap;

use crate::formula::{Formulas, Id, Node};
use crate::order::{self, Variable};
use crate::search::{Budget, Exhausted};
use crate::translate::Translation;

/// Every relation is over the variables of a step.
pub struct Tableau {
    pub variables: BddVariableSet,
    /// The variables that may change, each with its copy for the next state.
    pub flexible: Vec<(BddVariable, BddVariable)>,
    pub first_step: Bdd,
    pub step: Bdd,
    /// A fair path has infinitely many steps of each of these.
    pub fairness: Vec<Bdd>,
    atoms: Vec<Option<BddVariable>>,
}

const MAX_VARIABLES: usize = 20_000;

impl Tableau {
    pub fn new(
        translation: &Translation,
        root: Id,
        budget: &mut Budget,
    ) -> Result<Tableau, Exhausted> {
        let formulas = &translation.formulas;
        let (mut atoms, mut promises) = (vec![None; translation.atoms.len()], FxHashMap::default());
        let (mut flexible, mut count) = (Vec::new(), 0);
        let mut declare = |rigid: bool| {
            let variable = BddVariable::from_index(count);
            count += if rigid { 1 } else { 2 };
            flexible.extend((!rigid).then(|| (variable, next_copy(variable))));
            if count > MAX_VARIABLES { Err(Exhausted) } else { Ok(variable) }
        };
        for variable in order::variables(formulas, root) {
            match variable {
                Variable::Atom(atom) => {
                    atoms[atom] = Some(declare(translation.atoms[atom].is_constant())?);
                }
                Variable::Promise(id) => drop(promises.insert(id, declare(false)?)),
            }
        }
        let variables = BddVariableSet::new_anonymous(count as u16);
        let (first_step, step) = (variables.mk_true(), variables.mk_true());
        let tableau = Tableau { variables, flexible, first_step, step, fairness: vec![], atoms };
        let done = FxHashMap::default();
        let mut encoder = Encoder { tableau, formulas, promises, done, budget };
        encoder.require(root, false)?;
        Ok(encoder.tableau)
    }

    /// The value of each atom in a state. `fixed` has those that the formula no longer mentions.
    pub fn atom_values(&self, state: &BddValuation, fixed: &FxHashMap<usize, bool>) -> Vec<bool> {
        let value = |(atom, variable): (usize, &Option<BddVariable>)| match variable {
            Some(variable) => state.value(*variable),
            None => fixed.get(&atom) == Some(&true),
        };
        self.atoms.iter().enumerate().map(value).collect()
    }
}

fn next_copy(variable: BddVariable) -> BddVariable {
    BddVariable::from_index(variable.to_index() + 1)
}

struct Encoder<'a> {
    tableau: Tableau,
    formulas: &'a Formulas,
    promises: FxHashMap<Id, BddVariable>,
    done: FxHashMap<Id, Bdd>,
    budget: &'a mut Budget,
}

impl Encoder<'_> {
    /// Makes the formula hold at first, or `always`. What is required outright needs no promise.
    fn require(&mut self, id: Id, always: bool) -> Result<(), Exhausted> {
        match self.formulas.node(id) {
            Node::And(operands) => operands.iter().try_for_each(|id| self.require(*id, always))?,
            Node::Always(operand) => self.require(*operand, true)?,
            Node::Eventually(operand) if always => {
                let often = self.encode(*operand)?;
                self.tableau.fairness.push(often);
            }
            _ => {
                let holds = self.encode(id)?;
                let tableau = &mut self.tableau;
                let relation = if always { &mut tableau.step } else { &mut tableau.first_step };
                *relation = self.budget.and(relation, &holds)?;
            }
        }
        Ok(())
    }

    /// The steps with which, on a fair path, a suffix that satisfies the formula may begin.
    fn encode(&mut self, id: Id) -> Result<Bdd, Exhausted> {
        if let Some(done) = self.done.get(&id) {
            return Ok(done.clone());
        }
        let result = match self.formulas.node(id) {
            Node::Constant(true) => self.tableau.variables.mk_true(),
            Node::Constant(false) => self.tableau.variables.mk_false(),
            Node::Literal { atom, holds, next } => {
                let variable = self.tableau.atoms[*atom].expect("every atom has been declared");
                let variable = if *next { next_copy(variable) } else { variable };
                self.tableau.variables.mk_literal(variable, *holds)
            }
            node @ (Node::And(operands) | Node::Or(operands)) => {
                let join = if matches!(node, Node::And(_)) { Budget::and } else { Budget::or };
                let mut result = self.encode(operands[0])?;
                for operand in &operands[1..] {
                    let operand = self.encode(*operand)?;
                    result = join(self.budget, &result, &operand)?;
                }
                result
            }
            Node::Always(operand) => self.promise(id, true, *operand)?,
            Node::Eventually(operand) => self.promise(id, false, *operand)?,
            Node::Until { meanwhile, end, for_ever } => {
                let (meanwhile, end) = (self.encode(*meanwhile)?, self.encode(*end)?);
                let renewed = self.tableau.variables.mk_var(next_copy(self.promises[&id]));
                if *for_ever {
                    let afterwards = self.budget.or(&end, &renewed)?;
                    let duty = self.budget.and(&meanwhile, &afterwards)?;
                    self.bind(id, &duty, None)?
                } else {
                    let waits = self.budget.and(&meanwhile, &renewed)?;
                    let duty = self.budget.or(&end, &waits)?;
                    self.bind(id, &duty, Some(end))?
                }
            }
        };
        self.done.insert(id, result.clone());
        Ok(result)
    }

    fn promise(&mut self, id: Id, always: bool, operand: Id) -> Result<Bdd, Exhausted> {
        let renewed = self.tableau.variables.mk_var(next_copy(self.promises[&id]));
        let (duty, fulfilment) = match self.formulas.node(operand) {
            Node::Eventually(often) if always => (renewed, Some(self.encode(*often)?)),
            _ => {
                let holds = self.encode(operand)?;
                if always {
                    (self.budget.and(&holds, &renewed)?, None)
                } else {
                    (self.budget.or(&holds, &renewed)?, Some(holds))
                }
            }
        };
        self.bind(id, &duty, fulfilment)
    }

    /// A step that makes the promise has the duty, and it may not be put off for ever.
    fn bind(&mut self, id: Id, duty: &Bdd, fulfilment: Option<Bdd>) -> Result<Bdd, Exhausted> {
        let made = self.tableau.variables.mk_var(self.promises[&id]);
        let kept = self.budget.or(&made.not(), duty)?;
        self.tableau.step = self.budget.and(&self.tableau.step, &kept)?;
        if let Some(fulfilment) = fulfilment {
            self.tableau.fairness.push(self.budget.or(&made.not(), &fulfilment)?);
        }
        Ok(made)
    }
}
