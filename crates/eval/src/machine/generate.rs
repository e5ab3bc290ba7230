//! Finds the states that satisfy a formula, reading `x' = e` and `x' \in S` as assignments.
//!
//! This is TLC's way (Specifying Systems, 14.2.6), except that a conjunct which cannot be decided
//! yet waits for the others, so their order does not matter.

use std::collections::VecDeque;
use std::rc::Rc;

use tlaps_logic::{Level, Op};

use super::{Machine, Place, Scope, Set};
use crate::Value;
use crate::compile::{Code, Kind, Node};
use crate::undecided::{Decided, Obstacle, Undecided};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Stop,
}

type Goal = (Code, Scope);

/// What a goal comes to.
enum Reduction {
    All(Vec<Goal>),
    Any(Vec<Goal>),
    Assign(Place, Vec<Value>),
}

struct Generation<'a> {
    goals: VecDeque<Goal>,
    /// The variables of this state and of later ones may be assigned.
    open: usize,
    /// Why there may be more solutions than were found.
    doubt: Option<Undecided>,
    found: &'a mut dyn FnMut(&mut Machine) -> Flow,
}

impl Machine {
    /// Calls `found` with each solution in place, until it says to stop. Some variables may be left
    /// without a value. Gives the reason, if there is one, why solutions may have been missed.
    pub fn generate(
        &mut self,
        goals: Vec<Goal>,
        open: usize,
        found: &mut dyn FnMut(&mut Machine) -> Flow,
    ) -> Decided<Option<Undecided>> {
        let mut generation = Generation { goals: goals.into(), open, doubt: None, found };
        self.pursue(&mut generation, 0)?;
        Ok(generation.doubt)
    }

    /// `ENABLED A`, or `A \cdot B`.
    pub(super) fn some_state(&mut self, actions: &[Code], scope: &Scope) -> Decided<bool> {
        let (bound, mut exists) = (self.states.len(), false);
        let goals = self.through_new_state(actions, scope);
        let doubt = self.generate(goals, bound, &mut |_| {
            exists = true;
            Flow::Stop
        });
        self.states.truncate(bound);
        doubt?.filter(|_| !exists).map_or(Ok(exists), Err)
    }

    /// The first action leads to a new state, and the second, if any, leads on from there.
    fn through_new_state(&mut self, actions: &[Code], scope: &Scope) -> Vec<Goal> {
        let new = self.states.len();
        self.states.push(vec![None; self.compiler.symbols.len()]);
        let scopes = [scope.between(scope.now, Some(new)), scope.between(new, scope.next)];
        actions.iter().cloned().zip(scopes).collect()
    }

    /// The last `waiting` goals could not be decided with the values assigned so far.
    /// Leaves the goals as it found them.
    fn pursue(&mut self, generation: &mut Generation, waiting: usize) -> Decided<Flow> {
        let Some(goal) = generation.goals.pop_front() else { return Ok((generation.found)(self)) };
        let states = self.states.len();
        let reduction = self.reduce(&goal.0, &goal.1, generation);
        let flow = self.deeper(1, |m| match reduction {
            Ok(reduction) => m.follow(reduction, generation),
            Err(failure) if failure.obstacle == Obstacle::Exhausted => Err(failure),
            Err(failure) if waiting >= generation.goals.len() => {
                failure.merge_into(&mut generation.doubt);
                Ok(Flow::Continue)
            }
            Err(_) => {
                generation.goals.push_back(goal.clone());
                let flow = m.pursue(generation, waiting + 1);
                generation.goals.pop_back();
                flow
            }
        });
        self.states.truncate(states);
        generation.goals.push_front(goal);
        flow
    }

    fn follow(&mut self, reduction: Reduction, generation: &mut Generation) -> Decided<Flow> {
        match reduction {
            Reduction::All(goals) => return self.pursue_first(goals, generation),
            Reduction::Any(goals) => {
                for goal in goals {
                    if self.pursue_first([goal], generation)? == Flow::Stop {
                        return Ok(Flow::Stop);
                    }
                }
            }
            Reduction::Assign(Place { state, slot }, values) => {
                for value in values {
                    self.states[state][slot] = Some(value);
                    let flow = self.pursue(generation, 0);
                    self.states[state][slot] = None;
                    if flow? == Flow::Stop {
                        return Ok(Flow::Stop);
                    }
                }
            }
        }
        Ok(Flow::Continue)
    }

    fn pursue_first(
        &mut self,
        goals: impl IntoIterator<Item = Goal, IntoIter: DoubleEndedIterator>,
        generation: &mut Generation,
    ) -> Decided<Flow> {
        let before = generation.goals.len();
        goals.into_iter().rev().for_each(|goal| generation.goals.push_front(goal));
        let flow = self.pursue(generation, 0);
        generation.goals.drain(..generation.goals.len() - before);
        flow
    }

    fn reduce(&mut self, node: &Node, scope: &Scope, run: &mut Generation) -> Decided<Reduction> {
        self.spend(1)?;
        let assigns =
            node.level >= if scope.now >= run.open { Level::State } else { Level::Action };
        let (Kind::Op(op), true) = (&node.kind, assigns) else { return self.test(node, scope) };
        let goals = |nodes: &[Code]| nodes.iter().map(|n| (n.clone(), scope.clone())).collect();
        Ok(match (op, &*node.args) {
            (Op::And, args) => Reduction::All(goals(args)),
            (Op::Or, args) => Reduction::Any(goals(args)),
            (Op::Prime, [inner]) => Reduction::All(vec![(inner.clone(), scope.primed()?)]),
            (Op::Compose, args) => Reduction::All(self.through_new_state(args, scope)),
            (Op::If | Op::Case, _) => {
                Reduction::All(vec![(self.arm(node, scope)?.clone(), scope.clone())])
            }
            (Op::Implies, args @ [premise, _]) => match self.truth(premise, scope) {
                Ok(holds) => Reduction::All(goals(if holds { &args[1..] } else { &[] })),
                Err(_) => self.test(node, scope)?,
            },
            (Op::Exists, args @ [.., body]) => {
                let set = self.range_of_binder(args, scope)?;
                let values = self.candidates(&set, &args[0], run)?;
                Reduction::Any(values.into_iter().map(|x| (body.clone(), scope.with(x))).collect())
            }
            (Op::Eq | Op::In | Op::Subseteq, _) => self.assignment(*op, node, scope, run)?,
            _ => self.test(node, scope)?,
        })
    }

    fn test(&mut self, node: &Node, scope: &Scope) -> Decided<Reduction> {
        let holds = self.truth(node, scope)?;
        Ok(if holds { Reduction::All(Vec::new()) } else { Reduction::Any(Vec::new()) })
    }

    fn assignment(
        &mut self,
        op: Op,
        node: &Node,
        scope: &Scope,
        run: &mut Generation,
    ) -> Decided<Reduction> {
        let [left, right] = [&node.args[0], &node.args[1]];
        let (place, source) = match self.unassigned(left, scope, run.open) {
            Some(place) => (place, right),
            None => match self.unassigned(right, scope, run.open).filter(|_| op == Op::Eq) {
                Some(place) => (place, left),
                None => return self.test(node, scope),
            },
        };
        if op == Op::Eq {
            return Ok(Reduction::Assign(place, vec![self.value(source, scope)?]));
        }
        let set = self.set(source, scope)?;
        let set = if op == Op::In { set } else { Set::Subsets(Rc::new(set)) };
        Ok(Reduction::Assign(place, self.candidates(&set, source, run)?))
    }

    fn candidates(&mut self, set: &Set, node: &Node, run: &mut Generation) -> Decided<Vec<Value>> {
        let listing = self.list(set)?;
        if !listing.complete {
            Undecided::from(Obstacle::Infinite).blaming(&node.term).merge_into(&mut run.doubt);
        }
        Ok(listing.elements.to_vec())
    }

    fn unassigned(&self, node: &Node, scope: &Scope, open: usize) -> Option<Place> {
        let (node, state) = match node.kind {
            Kind::Op(Op::Prime) => (&*node.args[0], scope.next?),
            _ => (node, scope.now),
        };
        let Kind::Symbol(slot, _) = node.kind else { return None };
        let is_free = state >= open && self.states[state][slot].is_none();
        (is_free && self.compiler.symbols[slot].is_variable()).then_some(Place { state, slot })
    }
}
