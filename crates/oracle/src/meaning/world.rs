//! The search for constants and a behaviour that make a basic formula false.
//!
//! The search is random, and is steered by the formula's premises. Only the last evaluation, of
//! the whole formula, has to be right.

use std::fmt::{self, Display, Formatter};

use super::basic::Names;
use super::evaluate::{Evaluator, State, Suffix};
use super::level::is_temporal;
use super::schemas::sample;
use super::value::{Truth, Value};
use crate::syntax::{Binder, Expr, Head, Kind, Name, Op, Parameter};

const WORLDS: usize = 60;
/// A premise may fix two variables in two states, which takes 81 tries on average.
const TRIES_AT_FIRST_STEP: usize = 100;
const TRIES_AT_LATER_STEP: usize = 12;
const LONGEST_BEHAVIOUR: usize = 6;

#[derive(Clone)]
pub struct World {
    constants: State,
    /// What the declared operators, state functions, actions and formulas stand for.
    images: Vec<(Name, Expr)>,
    states: Vec<State>,
    back: usize,
}

impl World {
    fn behaviour(&self) -> Suffix<'_> {
        Suffix { states: &self.states, back: self.back, start: 0 }
    }

    pub(super) fn truth(&self, names: &Names, formula: &Expr) -> Truth {
        let formula = names.unabbreviated(&names.substitute(formula, &self.images));
        let mut evaluator = Evaluator { rigid: self.constants.clone(), ..Evaluator::new(names, 0) };
        evaluator.truth(&formula, self.behaviour())
    }

    /// A formula that fixes the module's constants and the first step.
    pub fn first_step(&self) -> String {
        let second = self.behaviour().next().state();
        let parts = [(&self.constants, ""), (&self.states[0], ""), (second, "'")];
        let equations = parts.iter().flat_map(|(state, prime)| {
            state.iter().map(move |(name, value)| format!("{name}{prime} = {value}"))
        });
        format!("({})", Vec::from_iter(equations).join(" /\\ "))
    }
}

impl Display for World {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.constants.iter().try_for_each(|(name, value)| writeln!(f, "{name} = {value}"))?;
        self.images.iter().try_for_each(|(name, image)| writeln!(f, "{name} is {image}"))?;
        for (at, state) in self.states.iter().enumerate() {
            let values = state.iter().map(|(name, value)| format!("{name} = {value}"));
            writeln!(f, "state {}: {}", at + 1, Vec::from_iter(values).join(", "))?;
        }
        write!(f, "and so on for ever, from state {}", self.back + 1)
    }
}

pub fn falsify(
    names: &Names,
    mut declared: Vec<(Kind, Parameter)>,
    claim: &Expr,
    seed: u64,
) -> Option<World> {
    let in_module = declared.len();
    let claim = names.unabbreviated(&without_declarations(claim, &mut declared));
    let mut evaluator = Evaluator::new(names, seed);
    (0..WORLDS).find_map(|_| {
        let random = &mut evaluator.random;
        let is_variable = |it: &&(Kind, Parameter)| it.0 == Kind::Variable;
        let variables_in = |end: usize| -> Vec<Name> {
            declared[..end].iter().filter(is_variable).map(|it| it.1.name.clone()).collect()
        };
        let (mut constants, mut images) = (Vec::new(), Vec::new());
        for (at, (kind, Parameter { name, arity })) in declared.iter().enumerate() {
            match (kind, arity) {
                (Kind::Variable, _) => {}
                (Kind::Constant, 0) if at < in_module || random.u8(..4) > 0 => {
                    constants.push((name.clone(), Value::Int(random.i64(0..3))));
                }
                _ => images.push((name.clone(), sample(*kind, *arity, &variables_in(at), random))),
            }
        }
        let claim = match images[..] {
            [] => claim.clone(),
            _ => names.unabbreviated(&names.substitute(&claim, &images)),
        };
        evaluator.rigid = constants.clone();
        let (states, back) = evaluator.behaviour(&variables_in(declared.len()), &claim)?;
        let truth = evaluator.truth(&claim, Suffix { states: &states, back, start: 0 });
        (truth == Some(false)).then_some(World { constants, images, states, back })
    })
}

/// A theorem's own NEW is a declaration like any other.
fn without_declarations(claim: &Expr, declared: &mut Vec<(Kind, Parameter)>) -> Expr {
    let premise = match &claim.head {
        Head::Op(Op::Assume) => Some(claim.args[0].clone()),
        Head::Op(Op::Prove) => return claim.args[0].clone(),
        Head::Bind(Binder::New(kind, arity), name) => {
            declared.push((*kind, Parameter { name: name.clone(), arity: *arity }));
            claim.set_and_scope().0.map(|set| Expr::op(Op::In, [Expr::name(name), set.clone()]))
        }
        _ => return claim.clone(),
    };
    let rest = without_declarations(claim.set_and_scope().1, declared);
    premise.into_iter().fold(rest, |rest, premise| Expr::op(Op::Implies, [premise, rest]))
}

/// Actions that a behaviour should satisfy to have a chance of falsifying a claim.
#[derive(Default)]
struct Premises<'e> {
    at_first: Vec<&'e Expr>,
    always: Vec<&'e Expr>,
}

impl<'e> Premises<'e> {
    fn add(&mut self, premise: &'e Expr) {
        match (premise.as_op(), &*premise.args) {
            _ if !is_temporal(premise) => self.at_first.push(premise),
            (Some(Op::And), parts) => parts.iter().for_each(|part| self.add(part)),
            (Some(Op::Always), [step]) if !is_temporal(step) => self.always.push(step),
            _ => {}
        }
    }
}

impl Evaluator<'_> {
    /// A random walk along the claim's premises, and the state that it returns to.
    fn behaviour(&mut self, variables: &[Name], claim: &Expr) -> Option<(Vec<State>, usize)> {
        let (mut premises, mut goal) = (Premises::default(), claim);
        while let (Some(op @ (Op::Implies | Op::Iff)), [left, right]) = (goal.as_op(), &*goal.args)
        {
            let is_reversed = op == Op::Iff && self.random.bool();
            premises.add(if is_reversed { right } else { left });
            goal = if is_reversed { left } else { right };
        }
        let values = if self.random.u8(..4) == 0 { 4 } else { 3 };
        let mut random = self.random.fork();
        let mut any_state = || -> State {
            variables.iter().map(|it| (it.clone(), Value::Int(random.i64(0..values)))).collect()
        };
        let first = [premises.at_first, premises.always.clone()].concat();
        let mut states = (0..TRIES_AT_FIRST_STEP).find_map(|_| {
            let (from, to) = (any_state(), any_state());
            self.allows(&first, &from, &to).then(|| vec![from, to])
        })?;
        while is_temporal(claim) && states.len() < LONGEST_BEHAVIOUR && self.random.u8(..6) > 0 {
            let last = &states[states.len() - 1];
            let mut tries = (0..TRIES_AT_LATER_STEP).map(|_| any_state());
            let Some(next) = tries.find(|it| it != last && self.allows(&premises.always, last, it))
            else {
                break;
            };
            if let Some(back) = states.iter().position(|it| *it == next)
                && self.random.u8(..3) > 0
            {
                return Some((states, back));
            }
            states.push(next);
        }
        let back = states.len() - 1;
        Some((states, back))
    }

    fn allows(&mut self, actions: &[&Expr], from: &State, to: &State) -> bool {
        let step = [from.clone(), to.clone()];
        actions.iter().all(|action| self.truth(action, Suffix::halting(&step)) == Some(true))
    }
}
