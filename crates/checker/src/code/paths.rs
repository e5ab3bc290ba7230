//! `f[a][b].c` as one piece of code, since most of a specification is made of these.

use std::sync::Arc;

use super::{Code, How, apply};
use crate::expr::Id;
use crate::machine::{Machine, Outcome};

#[derive(Clone)]
pub struct Path {
    function: Code,
    /// Each with the application that it is the argument of.
    arguments: Vec<(Code, Id)>,
}

/// A longer chain is cut, so that compiling one takes time in proportion to its length.
const LONGEST: usize = 8;

impl Path {
    /// `function[argument]`.
    pub fn code(id: Id, function: Code, argument: Code) -> Code {
        let mut path = match &function.how {
            How::Path(path) if path.arguments.len() < LONGEST => Path::clone(path),
            _ => Path { function, arguments: Vec::new() },
        };
        path.arguments.push((argument, id));
        Code { how: How::Path(Arc::new(path)), id }
    }

    #[inline(never)]
    pub fn run(&self, machine: &mut Machine) -> Outcome {
        let mut value = self.function.run(machine)?;
        for (argument, id) in &self.arguments {
            let argument = argument.run(machine)?;
            value = apply(machine, value, argument).map_err(|_| machine.blame(*id))?;
        }
        Ok(value)
    }
}
