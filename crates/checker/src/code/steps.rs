//! Reads an action as a program that gives values to variables (Specifying Systems, 14.2.6).
//!
//! Conjuncts run from left to right, and disjunctions and `\E` branch. `x' = e` and `x' \in S`
//! assign if `x'` has no value yet, and are tests otherwise.

use tlaps_logic::Op;

use super::calls::ActionCall;
use super::elements::Elements;
use super::loops::{Source, find};
use super::{Code, Coder};
use crate::expr::{Id, Kind, Shape};
use crate::machine::{Machine, Outcome, Slot};
use crate::value::Value;

#[derive(Default)]
pub struct Steps(Vec<Step>);

enum Step {
    Test(Code),
    Assign(Slot, Code),
    /// With the test for a register that has a value.
    Draw(Slot, Source, Code),
    Either(Vec<Steps>),
    If(Code, Steps, Steps),
    Let(Slot, Code, Steps),
    Exists(Slot, Source, Steps),
    Forall(Slot, Source, Steps),
    Compose(Steps, Steps),
    Call(Box<ActionCall>),
    /// The end of `ENABLED <<A>>_v`: the test that `v` is unchanged, and the registers it reads.
    Differs(Code, Box<[Slot]>),
}

/// What to do with each solution. It says whether to stop looking.
pub type Then<'a> = &'a mut dyn FnMut(&mut Machine) -> Outcome<bool>;

impl Steps {
    /// Calls `then` with each solution in the registers, and says whether that asked to stop.
    #[inline]
    pub fn run(&self, machine: &mut Machine, then: Then) -> Outcome<bool> {
        run(&self.0, machine, then)
    }
}

#[inline]
fn run(steps: &[Step], m: &mut Machine, then: Then) -> Outcome<bool> {
    let height = m.trail.len();
    let result = advance(steps, m, then);
    m.undo(height);
    result
}

fn advance(mut steps: &[Step], m: &mut Machine, then: Then) -> Outcome<bool> {
    while let [step, rest @ ..] = steps {
        let goes_on = match step {
            Step::Test(test) => test.test(m)?,
            Step::Assign(slot, value) => {
                let (new, old) = (value.run(m)?, m.get(*slot));
                if old == Value::UNSET {
                    m.assign(*slot, new);
                }
                old == Value::UNSET || old.equals(new)
            }
            Step::Draw(slot, _, test) if m.get(*slot) != Value::UNSET => test.test(m)?,
            // A variable that the action leaves open can change.
            Step::Differs(unchanged, slots) => {
                slots.iter().any(|slot| m.get(*slot) == Value::UNSET) || !unchanged.test(m)?
            }
            _ if rest.is_empty() => return branch(step, m, then),
            _ => return branch(step, m, &mut |m| run(rest, m, then)),
        };
        if !goes_on {
            return Ok(false);
        }
        steps = rest;
    }
    then(m)
}

fn branch(step: &Step, m: &mut Machine, then: Then) -> Outcome<bool> {
    match step {
        Step::Draw(slot, source, _) => {
            let elements = source.elements(m)?;
            Ok(find(m, *slot, elements, then)?.is_some())
        }
        Step::Either(branches) => {
            for branch in branches {
                if branch.run(m, then)? {
                    return Ok(true);
                }
            }
            Ok(false)
        }
        Step::If(condition, yes, no) => if condition.test(m)? { yes } else { no }.run(m, then),
        Step::Let(slot, value, body) => {
            let value = value.run(m)?;
            bound(m, *slot, value, body, then)
        }
        Step::Exists(slot, source, body) => {
            let elements = source.elements(m)?;
            Ok(find(m, *slot, elements, |m| body.run(m, then))?.is_some())
        }
        Step::Forall(slot, source, body) => {
            let (mut elements, mut all): (Elements, _) = (source.elements(m)?, Vec::new());
            while let Some(element) = elements.next(&mut m.arena) {
                m.spend(1)?;
                all.push(element);
            }
            for_all(m, *slot, &all, body, then)
        }
        Step::Compose(first, second) => compose(m, first, second, then),
        Step::Call(call) => call.run(m, then),
        Step::Test(_) | Step::Assign(..) | Step::Differs(..) => unreachable!("these do not branch"),
    }
}

fn bound(m: &mut Machine, slot: Slot, value: Value, body: &Steps, then: Then) -> Outcome<bool> {
    m.preserving(slot, |m| {
        m.set(slot, value);
        body.run(m, then)
    })
}

fn for_all(m: &mut Machine, slot: Slot, all: &[Value], body: &Steps, then: Then) -> Outcome<bool> {
    let [first, rest @ ..] = all else { return then(m) };
    m.spend(1)?;
    bound(m, slot, *first, body, &mut |m| for_all(m, slot, rest, body, then))
}

/// `A \cdot B`: each next state of `A` is a current state of `B`.
fn compose(m: &mut Machine, first: &Steps, second: &Steps, then: Then) -> Outcome<bool> {
    let width = m.width;
    let (start, end) = (m.snapshot(0), m.snapshot(width));
    m.load(width, &vec![Value::UNSET; width - 1]);
    let result = first.run(m, &mut |m| {
        let middle = m.snapshot(width);
        m.load(0, &middle[..width - 1]);
        m.load(width, &end);
        let result = second.run(m, &mut |m| {
            m.load(0, &start);
            let result = then(m);
            m.load(0, &middle[..width - 1]);
            result
        });
        m.load(0, &start);
        m.load(width, &middle);
        result
    });
    m.load(width, &end);
    result
}

impl Coder<'_> {
    /// Whether the operand has a solution in the registers that it binds.
    pub(super) fn solvable(&mut self, id: Id, shape: &Shape) -> Code {
        let (slots, mut steps) = (shape.binds.clone(), Steps::default());
        let action = if shape.kind == Kind::Solvable { shape.args[0] } else { id };
        let Shape { kind, args, .. } = self.compiler.shape(action).clone();
        let narrows = std::mem::take(&mut self.narrows);
        if kind == Kind::Changing {
            self.add(args[0], &mut slots.to_vec(), &mut steps);
            let reads = self.compiler.node(args[1]).reads.iter().copied();
            let open = reads.filter(|slot| slots.contains(slot)).collect();
            steps.0.push(Step::Differs(self.code(args[1]), open));
        } else {
            self.add(action, &mut slots.to_vec(), &mut steps);
        }
        self.narrows = narrows;
        Code::new(id, move |m| {
            let height = m.trail.len();
            slots.iter().for_each(|slot| m.assign(*slot, Value::UNSET));
            let result = steps.run(m, &mut |_| Ok(true));
            m.undo(height);
            result.map(Value::boolean)
        })
    }

    /// `open` has the registers that may be unset before it, and is left with those after it.
    pub(super) fn steps(&mut self, action: Id, open: &mut Vec<Slot>) -> Steps {
        let mut steps = Steps::default();
        self.add(action, open, &mut steps);
        steps
    }

    fn add(&mut self, id: Id, open: &mut Vec<Slot>, steps: &mut Steps) {
        let Shape { kind, binds, args } = self.compiler.shape(id).clone();
        let reads_open = self.compiler.node(id).reads.iter().any(|slot| open.contains(slot));
        let step = match (kind, &args[..]) {
            (Kind::Op(Op::Compose), [first, second]) => {
                let first = self.steps(*first, &mut self.compiler.next_variables());
                Step::Compose(first, self.steps(*second, open))
            }
            _ if !reads_open => Step::Test(self.code(id)),
            (Kind::Op(Op::And), all) => {
                return all.iter().for_each(|it| self.add(*it, open, steps));
            }
            (Kind::Changing, [action, unchanged]) => {
                self.add(*action, open, steps);
                let unchanged = self.code(*unchanged);
                Step::Test(Code::new(id, move |m| Ok(Value::boolean(!unchanged.test(m)?))))
            }
            (Kind::Op(Op::Eq) | Kind::Same, [a, b]) => {
                let assigned =
                    |(variable, value): (&Id, &Id)| Some((self.claim(*variable, open)?, *value));
                match [(a, b), (b, a)].into_iter().find_map(assigned) {
                    Some((slot, value)) => Step::Assign(slot, self.code(value)),
                    None => Step::Test(self.code(id)),
                }
            }
            (Kind::Within, [variable, test, set]) => match self.claim(*variable, open) {
                Some(slot) => Step::Draw(slot, self.choices(*set), self.code(*test)),
                None => Step::Test(self.code(id)),
            },
            (Kind::Op(Op::Or), all) => Step::Either(self.alternatives(all, open)),
            (Kind::Op(Op::If), [condition, branches @ ..]) => {
                let mut branches = self.alternatives(branches, open);
                Step::If(self.code(*condition), branches.remove(0), branches.remove(0))
            }
            (Kind::Op(Op::Implies), [condition, then]) => Step::If(
                self.code(*condition),
                self.steps(*then, &mut open.clone()),
                Steps::default(),
            ),
            (Kind::Call(group, index), args) => {
                Step::Call(Box::new(self.action_call(group, index, args)))
            }
            (Kind::Let, [value, body]) => {
                Step::Let(binds[0], self.code(*value), self.steps(*body, open))
            }
            (Kind::Op(Op::Exists), [set, body]) => {
                Step::Exists(binds[0], self.choices(*set), self.steps(*body, open))
            }
            (Kind::Op(Op::Forall), [set, body]) => {
                Step::Forall(binds[0], self.source(*set), self.steps(*body, &mut open.clone()))
            }
            _ => Step::Test(self.code(id)),
        };
        steps.0.push(step);
    }

    fn choices(&mut self, set: Id) -> Source {
        let set = if self.narrows { self.compiler.narrowed(set) } else { set };
        self.source(set)
    }

    /// The register, if the expression is an open one. It is then open no more.
    fn claim(&self, id: Id, open: &mut Vec<Slot>) -> Option<Slot> {
        let Kind::Register(slot) = self.compiler.shape(id).kind else { return None };
        Some(open.remove(open.iter().position(|it| *it == slot)?))
    }

    fn alternatives(&mut self, branches: &[Id], open: &mut Vec<Slot>) -> Vec<Steps> {
        let (before, mut all) = (std::mem::take(open), Vec::new());
        for branch in branches {
            let mut after = before.clone();
            all.push(self.steps(*branch, &mut after));
            if !matches!(
                self.compiler.shape(*branch).kind,
                Kind::Fail(_) | Kind::Constant(Value::FALSE)
            ) {
                after.retain(|slot| !open.contains(slot));
                open.extend(after);
            }
        }
        all
    }
}
