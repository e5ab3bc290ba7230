//! Makes the instances and the witnesses of quantified formulas.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::classes::Consistent;
use super::matching::Matcher;
use super::reasons::Reason;
use super::terms::{Id, Template, Values, value_of};
use super::{Search, Source};
use crate::ground::Head;
use crate::ir::{Expr, Kind};
use crate::triggers::{self, Choice, Triggers};

/// How long a chain of instances may grow.
const DEEPEST: u32 = 6;

pub struct Trigger {
    parts: Vec<Rc<Template>>,
    weight: u32,
}

/// A quantified formula that is taken to be true.
pub struct Universal {
    id: Id,
    why: Reason,
    triggers: Rc<[Trigger]>,
}

struct Match {
    universal: usize,
    bound: Vec<Id>,
    depth: u32,
}

impl Search {
    pub(super) fn quantifier(&self, id: Id) -> &Expr {
        match &self.classes.terms.head(id).0 {
            Head::Quantifier(quantifier) => quantifier,
            _ => unreachable!("its role is that of a quantifier"),
        }
    }

    fn free_values(&self, id: Id) -> Values {
        let values = self.classes.terms.operands(id).iter().copied();
        self.quantifier(id).free().iter().copied().zip(values).collect()
    }

    pub(super) fn add_universal(&mut self, id: Id, why: Reason) {
        let head = self.classes.terms[id].head;
        if !self.triggers.contains_key(&head) {
            let triggers = self.triggers_of(&self.quantifier(id).clone());
            self.triggers.insert(head, triggers);
        }
        let triggers = self.triggers[&head].clone();
        triggers.iter().flat_map(|it| &it.parts).for_each(|part| self.add_ground_parts(part));
        self.universals.push(Universal { id, why, triggers });
    }

    fn triggers_of(&mut self, quantifier: &Expr) -> Rc<[Trigger]> {
        let choices = match quantifier.kind() {
            Kind::Forall(binding) if !binding.triggers.is_empty() => {
                vec![Choice { triggers: binding.triggers.clone(), weight: 0 }]
            }
            _ => {
                triggers::choose(quantifier.bound(), &quantifier.operands()[0], Triggers::Smallest)
            }
        };
        let mut triggers = Vec::new();
        for choice in choices {
            for parts in choice.triggers {
                if parts.iter().all(|part| part.size() <= triggers::LARGEST) {
                    let parts = parts.iter().map(|it| self.classes.terms.template(it)).collect();
                    triggers.push(Trigger { parts, weight: choice.weight });
                }
            }
        }
        triggers.into()
    }

    fn add_ground_parts(&mut self, template: &Template) {
        match template {
            Template::Ground(id) => self.classes.add(*id),
            Template::Made { parts, .. } => parts.iter().for_each(|it| self.add_ground_parts(it)),
            Template::Variable(_) => {}
        }
    }

    /// The formula is false, so its body is for some values.
    pub(super) fn add_witnesses(&mut self, id: Id, why: Reason) -> Consistent {
        let (quantifier, free) =
            (self.quantifier(id).clone(), self.classes.terms.operands(id).to_vec());
        self.classes.terms.depth = self.classes.terms[id].depth;
        let witness = |at| self.classes.terms.witness(&quantifier, at, &free);
        let bound = Vec::from_iter((0..quantifier.bound().len()).map(witness));
        self.assume_body(Source::Witness(id), &bound, why)
    }

    /// Assumes each new instance whose trigger is known. Says whether there was one.
    pub(super) fn instantiate(&mut self) -> Result<bool, Reason> {
        let matches = self.new_matches();
        for Match { universal, bound, depth } in &matches {
            let Universal { id, why, .. } = self.universals[*universal];
            self.classes.terms.depth = *depth;
            self.assume_body(Source::Instance(id, bound.clone()), bound, why)?;
        }
        Ok(!matches.is_empty())
    }

    fn new_matches(&mut self) -> Vec<Match> {
        let mut matches = Vec::new();
        let mut made = std::mem::take(&mut self.made);
        for (at, Universal { id, triggers, .. }) in self.universals.iter().enumerate() {
            let (classes, variables) = (&self.classes, self.quantifier(*id).bound());
            let mut steps = 0;
            for Trigger { parts, weight } in triggers.iter() {
                let found = |values: &Values, depth: u32| {
                    let depth = depth.max(classes.terms[*id].depth) + (*weight).max(1);
                    let bound = || variables.iter().map(|it| value_of(values, it.free()[0]));
                    let roots = bound().map(|value| value.map(|it| classes.root(it)));
                    let key = roots.fold(*id as u64, |key, it| FxBuildHasher.hash_one((key, it)));
                    if depth <= DEEPEST
                        && made.insert(key)
                        && let Some(bound) = bound().collect()
                    {
                        matches.push(Match { universal: at, bound, depth });
                    }
                };
                let (values, most_steps) = (self.free_values(*id), self.steps_left() * 4);
                let mut matcher = Matcher { classes, values, found, steps, most_steps };
                matcher.run(parts);
                steps = matcher.steps;
            }
            self.classes.steps += steps / 4;
        }
        self.made = made;
        matches
    }

    /// Gives the body at `bound` the value that its quantifier has for this reason.
    fn assume_body(&mut self, source: Source, bound: &[Id], why: Reason) -> Consistent {
        let (Source::Instance(id, _) | Source::Witness(id)) = source else { return Ok(()) };
        if !self.facts.contains_key(&source) {
            let (quantifier, mut values) = (self.quantifier(id).clone(), self.free_values(id));
            let numbers = quantifier.bound().iter().map(|variable| variable.free()[0]);
            values.extend(numbers.zip(bound.iter().copied()));
            self.classes.steps += u64::from(quantifier.size());
            if self.is_spent() {
                return Ok(());
            }
            let template = self.classes.terms.template(&quantifier.operands()[0]);
            let body = self.classes.terms.filled(&template, &values);
            self.add_fact(source.clone(), body);
        }
        let (body, fact) = self.facts[&source];
        self.classes.add(body);
        let why = self.classes.reasons.both(why, fact);
        self.assume(body, matches!(source, Source::Instance(..)), why)
    }
}
