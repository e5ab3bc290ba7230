//! Finds the values under which a trigger equals terms that are known.

use std::rc::Rc;

use super::classes::Classes;
use super::terms::{Id, Template, Values, value_of};

pub struct Matcher<'a, Found> {
    pub classes: &'a Classes,
    pub values: Values,
    /// Is told the values of each match, and the depth of its deepest term.
    pub found: Found,
    pub steps: u64,
    pub most_steps: u64,
}

/// The templates that are still to be matched, each with its term unless any will do.
struct Rest<'a> {
    templates: &'a [Rc<Template>],
    terms: Option<&'a [Id]>,
    then: Option<&'a Rest<'a>>,
}

impl<Found: FnMut(&Values, u32)> Matcher<'_, Found> {
    pub fn run(&mut self, trigger: &[Rc<Template>]) {
        self.go(&Rest { templates: trigger, terms: None, then: None }, 0);
    }

    fn go(&mut self, rest: &Rest, depth: u32) {
        self.steps += 1;
        let Some((template, templates)) = rest.templates.split_first() else {
            return match rest.then {
                Some(then) => self.go(then, depth),
                None => (self.found)(&self.values, depth),
            };
        };
        let (classes, term) = (self.classes, rest.terms.map(|terms| terms[0]));
        let then = Rest { templates, terms: rest.terms.map(|terms| &terms[1..]), then: rest.then };
        match (&**template, term) {
            _ if self.steps > self.most_steps => {}
            (Template::Made { head, parts, .. }, _) => {
                let mut visit = |candidate: Id| {
                    self.steps += 1;
                    let term = &classes.terms[candidate];
                    let terms = classes.terms.operands(candidate);
                    if term.head == *head
                        && terms.len() == parts.len()
                        && classes.is_relevant(candidate)
                        && self.may_match(parts, terms)
                    {
                        let operands =
                            Rest { templates: parts, terms: Some(terms), then: Some(&then) };
                        self.go(&operands, depth.max(term.depth));
                    }
                };
                match term {
                    Some(term) => classes.class(term).for_each(visit),
                    None => classes.terms.with_head(*head).iter().for_each(|it| visit(*it)),
                }
            }
            (Template::Variable(number), Some(term))
                if value_of(&self.values, *number).is_none() =>
            {
                self.values.push((*number, term));
                self.go(&then, depth);
                self.values.pop();
            }
            (_, Some(term)) if !self.may_match(&rest.templates[..1], &[term]) => {}
            _ => self.go(&then, depth),
        }
    }

    /// Whether the templates whose values are settled have those of the terms.
    fn may_match(&self, templates: &[Rc<Template>], terms: &[Id]) -> bool {
        templates.iter().zip(terms).all(|(template, term)| {
            let value = match **template {
                Template::Ground(id) => Some(id),
                Template::Variable(number) => value_of(&self.values, number),
                Template::Made { .. } => None,
            };
            value.is_none_or(|value| self.classes.root(value) == self.classes.root(*term))
        })
    }
}
