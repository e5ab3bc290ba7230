//! The variables of the translation, and how an expression of the algorithm refers to them.

use std::collections::{BTreeSet, HashMap};

use tlaps_syntax::Span;

use crate::actions::Program;
use crate::ast::{PC, STACK, Variable};
use crate::expression::Expression;

/// Indices into [`Variables`], and so in the order of `vars`.
pub type Changed = BTreeSet<usize>;

pub struct Variables<'a> {
    entries: Vec<Entry<'a>>,
    indices: HashMap<&'a str, usize>,
}

struct Entry<'a> {
    name: &'a str,
    /// Absent for `pc` and `stack`.
    declaration: Option<Span>,
    /// It is a function, with a value for each process.
    is_per_process: bool,
}

impl<'a> Variables<'a> {
    pub fn new(program: &Program<'a>) -> Variables<'a> {
        let algorithm = program.algorithm;
        let has_processes = algorithm.has_processes();
        let control = |name| Entry { name, declaration: None, is_per_process: has_processes };
        let declared = |variable: &'a Variable, is_per_process| Entry {
            name: &variable.name.text,
            declaration: Some(variable.name.span),
            is_per_process,
        };
        let mut entries = Vec::from_iter(program.has_pc.then(|| control(PC)));
        entries.extend(algorithm.variables.iter().map(|it| declared(it, false)));
        entries.extend(algorithm.procedures().next().map(|_| control(STACK)));
        for routine in &algorithm.routines {
            let is_shared = routine.identity().map_or(has_processes, |it| it.is_member);
            entries.extend(routine.own_variables().map(|it| declared(it, is_shared)));
        }
        let indices = entries.iter().enumerate().map(|(index, it)| (it.name, index)).collect();
        Variables { entries, indices }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    pub fn declaration(&self, index: usize) -> (&'a str, Option<Span>) {
        (self.entries[index].name, self.entries[index].declaration)
    }

    pub fn is_per_process(&self, name: &str) -> bool {
        self.index(name).is_some_and(|index| self.entries[index].is_per_process)
    }

    /// Primes the variables that the step has `changed`, and applies those of each process to
    /// `subscript`. Where the user writes `pc` or `stack`, it means the whole variable.
    pub fn refer(
        &self,
        expression: &Expression,
        subscript: &Expression,
        changed: &Changed,
    ) -> Expression {
        expression.substitute(|name| {
            let index = self.index(&name.text)?;
            let entry = &self.entries[index];
            let prime = if changed.contains(&index) { "'" } else { "" };
            let variable = Expression::generated(&format!("{}{prime}", name.text), name.span);
            let is_applied =
                entry.is_per_process && (entry.declaration.is_some() || name.is_generated);
            Some(if is_applied { variable.then(subscript) } else { variable })
        })
    }
}

/// The right side of `x = value` or `x' = value`.
pub fn right_side(value: Expression) -> Expression {
    if looks_loose(&value.first_line()) { value.enclosed("(", ")") } else { guarded(value) }
}

/// With only the parentheses that the meaning needs. The reference translator leaves them out.
pub fn guarded(value: Expression) -> Expression {
    if value.binds_looser_than_equality() { value.enclosed("(", ")") } else { value }
}

/// The reference translator's test, which goes by the characters outside brackets and strings.
fn looks_loose(line: &str) -> bool {
    let (mut rest, mut depth, mut is_in_string) = (line.as_bytes(), 0, false);
    while !rest.is_empty() {
        let mut length = 1;
        match rest {
            [b'"', ..] => is_in_string = !is_in_string,
            [b'\\', _, ..] if is_in_string => length = 2,
            _ if is_in_string => {}
            [b'<', b'<', ..] => (depth, length) = (depth + 1, 2),
            [b'>', b'>', ..] => (depth, length) = (depth - 1, 2),
            [b'(' | b'[' | b'{', ..] => depth += 1,
            [b')' | b']' | b'}', ..] => depth -= 1,
            _ if depth > 0 => {}
            [b'\\'] | [b'\\', b' ' | b'o' | b'X', ..] => {}
            [b'=' | b'#' | b'<' | b'>' | b'\\', ..] => return true,
            [b'|', b'-', ..] | [b'-', b'|', ..] | [b'/', b'\\', ..] => return true,
            _ => {}
        }
        rest = &rest[length..];
    }
    false
}
