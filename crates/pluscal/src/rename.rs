//! Makes names unique: a module has one scope, where an algorithm has one for each routine.
//!
//! Of the things that share a name, the last keeps it. The others get `_`, and then as many
//! letters of their routine's name as it takes.

use std::collections::HashMap;

use tlaps_syntax::ast::Name;

use crate::ast::{Algorithm, PC, RoutineKind, STACK, Sequel, Statement, StatementKind, Variable};
use crate::expression::Expression;

/// In the order in which they give way. The number ends a name for which letters do not suffice.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Label = 1,
    Procedure,
    Process,
    ProcessVariable,
    ProcedureVariable,
    Parameter,
}

type Renamed = HashMap<String, String>;

/// The new names in one routine.
#[derive(Clone, Default)]
struct Scope {
    name: Option<String>,
    labels: Renamed,
    variables: Renamed,
}

/// Gives a sentence about each change.
pub fn disambiguate(algorithm: &mut Algorithm) -> Vec<String> {
    let symbols = symbols(algorithm);
    let globals = algorithm.variables.iter().map(|it| it.name.text.as_str()).chain([PC]);
    let globals = globals.chain(algorithm.procedures().next().map(|_| STACK));
    let mut uses: HashMap<String, usize> = HashMap::new();
    for name in globals.chain(symbols.iter().map(|(_, _, name)| *name)) {
        *uses.entry(name.into()).or_default() += 1;
    }
    let mut scopes = vec![Scope::default(); algorithm.routines.len()];
    let (mut procedures, mut notes) = (Renamed::new(), Vec::new());
    for (kind, index, old) in symbols {
        let Some(count) = uses.get_mut(old).filter(|count| **count > 1) else { continue };
        *count -= 1;
        let routine = &algorithm.routines[index];
        let is_top_level = matches!(kind, Kind::Procedure | Kind::Process)
            || matches!(routine.kind, RoutineKind::Main);
        let context = if is_top_level { "" } else { &routine.name.text };
        let mut letters = context.chars();
        let mut new = format!("{old}_");
        while uses.contains_key(&new) {
            new.push(letters.next().unwrap_or(char::from(b'0' + kind as u8)));
        }
        uses.insert(new.clone(), 1);
        let owner = if is_top_level { String::new() } else { format!(" of {context}") };
        notes.push(format!("The {} {old}{owner} is called {new} here.", kind.noun()));
        if kind == Kind::Procedure {
            procedures.insert(old.into(), new.clone());
        }
        match kind {
            Kind::Procedure | Kind::Process => scopes[index].name = Some(new),
            Kind::Label => drop(scopes[index].labels.insert(old.into(), new)),
            _ => drop(scopes[index].variables.insert(old.into(), new)),
        }
    }
    for (routine, scope) in algorithm.routines.iter_mut().zip(scopes) {
        routine
            .parameters
            .iter_mut()
            .chain(&mut routine.variables)
            .for_each(|it| scope.variable(it));
        scope.block(&mut routine.body, &procedures);
        if let Some(name) = scope.name {
            routine.name.text = name;
        }
    }
    notes
}

/// Each with the index of its routine.
fn symbols(algorithm: &Algorithm) -> Vec<(Kind, usize, &str)> {
    let mut symbols = Vec::new();
    for (index, routine) in algorithm.routines.iter().enumerate() {
        let (own, variables) = match routine.kind {
            RoutineKind::Procedure => (Some(Kind::Procedure), Kind::ProcedureVariable),
            RoutineKind::Process { .. } => (Some(Kind::Process), Kind::ProcessVariable),
            RoutineKind::Main => (None, Kind::ProcessVariable),
        };
        let names = (own.map(|kind| (kind, &routine.name)).into_iter())
            .chain(routine.labels().map(|it| (Kind::Label, &it.name)))
            .chain(routine.variables.iter().map(|it| (variables, &it.name)))
            .chain(routine.parameters.iter().map(|it| (Kind::Parameter, &it.name)));
        symbols.extend(names.map(|(kind, name)| (kind, index, name.text.as_str())));
    }
    symbols.sort_by_key(|(kind, ..)| *kind);
    symbols
}

impl Kind {
    fn noun(self) -> &'static str {
        match self {
            Kind::Label => "label",
            Kind::Procedure => "procedure",
            Kind::Process => "process",
            Kind::ProcessVariable | Kind::ProcedureVariable => "variable",
            Kind::Parameter => "parameter",
        }
    }
}

impl Scope {
    fn variable(&self, variable: &mut Variable) {
        rename(&mut variable.name, &self.variables);
        variable.initial.iter_mut().for_each(|choice| self.expression(&mut choice.value));
    }

    fn expression(&self, expression: &mut Expression) {
        *expression = expression.substitute(|name| {
            Some(Expression::generated(self.variables.get(&*name.text)?, name.span))
        });
    }

    fn block(&self, block: &mut [Statement], procedures: &Renamed) {
        for statement in block {
            statement.label.iter_mut().for_each(|label| rename(&mut label.name, &self.labels));
            statement.expressions_mut().into_iter().for_each(|it| self.expression(it));
            statement.blocks_mut().iter_mut().for_each(|block| self.block(block, procedures));
            match &mut statement.kind {
                StatementKind::Assign(assignments) => {
                    assignments.iter_mut().for_each(|it| rename(&mut it.variable, &self.variables));
                }
                StatementKind::Goto(label) => rename(label, &self.labels),
                StatementKind::Call { procedure, sequel, .. } => {
                    rename(procedure, procedures);
                    if let Sequel::Goto(label) = sequel {
                        rename(label, &self.labels);
                    }
                }
                _ => {}
            }
        }
    }
}

fn rename(name: &mut Name, renamed: &Renamed) {
    if let Some(new) = renamed.get(&name.text) {
        name.text.clone_from(new);
    }
}
