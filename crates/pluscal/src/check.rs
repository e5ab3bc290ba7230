//! Checks that the names in an algorithm are declared, and declared once.

use std::collections::{HashMap, HashSet};

use tlaps_syntax::Diagnostic;
use tlaps_syntax::ast::Name;

use crate::ast::{Algorithm, Assignment, DONE, ERROR, PC, Routine, STACK};
use crate::ast::{Sequel, StatementKind, Variable, all_statements};
use crate::{MAX_VARIABLES, too_large};

pub fn check(algorithm: &Algorithm, errors: &mut Vec<Diagnostic>) {
    let variables = || algorithm.variables.iter().chain(algorithm.local_variables());
    if let Some(excess) = variables().nth(MAX_VARIABLES) {
        let message = format!("the algorithm is past the limit of {MAX_VARIABLES} variables");
        return errors.push(*too_large(excess.name.span, message));
    }
    let has_stack = algorithm.procedures().next().is_some();
    let is_reserved = |name: &&Name| name.text == PC || has_stack && name.text == STACK;
    errors.extend(names(variables()).filter(is_reserved).map(reserved));
    errors.extend(repeated(names(&algorithm.variables)));
    errors.extend(repeated(algorithm.procedures().map(|it| &it.name)));
    errors.extend(repeated(
        algorithm.routines.iter().filter(|it| it.identity().is_some()).map(|it| &it.name),
    ));

    let mut assignable: HashSet<&str> = names(variables()).map(|it| it.text.as_str()).collect();
    assignable.extend(has_stack.then_some(STACK));
    let procedures = algorithm.procedures().map(|it| (it.name.text.as_str(), it)).collect();
    let globals = names(&algorithm.variables).map(|it| (it.text.as_str(), it)).collect();
    let mut checker = Checker { assignable, procedures, globals, errors };
    algorithm.routines.iter().for_each(|routine| checker.routine(routine));
}

struct Checker<'a> {
    assignable: HashSet<&'a str>,
    procedures: HashMap<&'a str, &'a Routine>,
    globals: HashMap<&'a str, &'a Name>,
    errors: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    fn routine(&mut self, routine: &Routine) {
        self.errors.extend(repeated(names(routine.own_variables())));
        let hiding =
            |name: &Name| Some(declared_twice(name, self.globals.get(name.text.as_str())?));
        self.errors.extend(names(routine.own_variables()).filter_map(hiding));
        // A label without a name stands where one has been reported missing.
        let labels = || routine.labels().map(|it| &it.name).filter(|it| !it.text.is_empty());
        self.errors.extend(repeated(labels()));
        self.errors.extend(labels().filter(|it| it.text == DONE || it.text == ERROR).map(reserved));
        let targets: HashSet<&str> = labels().map(|it| it.text.as_str()).chain([DONE]).collect();
        for statement in all_statements(&routine.body) {
            if let Some(label) = statement.target().filter(|it| !targets.contains(it.text.as_str()))
            {
                let message = format!("`{}` has no label `{}`", routine.name.text, label.text);
                let help = "a `goto` stays in its own process or procedure";
                self.errors
                    .push(Diagnostic::error("unknown-label", label.span, message).with_help(help));
            }
            match &statement.kind {
                StatementKind::Assign(assignments) => self.assignments(assignments),
                StatementKind::Call { procedure, arguments, .. } => {
                    self.call(procedure, arguments.len())
                }
                _ => {}
            }
            let returns = matches!(
                statement.kind,
                StatementKind::Return | StatementKind::Call { sequel: Sequel::Return, .. }
            );
            if returns && !routine.is_procedure() {
                let message = "only a procedure can `return`";
                let error =
                    Diagnostic::error("misplaced-return", statement.visible_span(), message);
                self.errors.push(error.with_help("to end a process, write `goto Done`"));
            }
        }
    }

    fn assignments(&mut self, assignments: &[Assignment]) {
        let mut earlier: HashMap<&str, &Assignment> = HashMap::new();
        for assignment in assignments {
            let Name { text, span } = &assignment.variable;
            if !self.assignable.contains(text.as_str()) {
                let message = format!("`{text}` is not a variable of the algorithm");
                let help = match text.as_str() {
                    PC => "to go to a label, write `goto`",
                    _ => "declare it after `variables`",
                };
                self.errors
                    .push(Diagnostic::error("not-a-variable", *span, message).with_help(help));
            }
            if let Some(first) = earlier.insert(text, assignment)
                && (first.path.is_empty() || assignment.path.is_empty())
            {
                let message = format!("`{text}` is assigned twice in one statement");
                let error = Diagnostic::error("assigned-twice", *span, message)
                    .with_related(first.variable.span, "first here")
                    .with_help("`||` can join only parts of a variable: `x[1] := a || x[2] := b`");
                self.errors.push(error);
            }
        }
    }

    fn call(&mut self, name: &Name, given: usize) {
        match self.procedures.get(name.text.as_str()) {
            Some(callee) if callee.parameters.len() == given => {}
            Some(callee) => {
                self.errors.push(arity_error(name, &callee.name, callee.parameters.len(), given));
            }
            None => {
                let message = format!("there is no procedure `{}`", name.text);
                let error = Diagnostic::error("unknown-procedure", name.span, message);
                self.errors.push(error.with_help("a macro is used without `call`"));
            }
        }
    }
}

fn names<'a>(variables: impl IntoIterator<Item = &'a Variable>) -> impl Iterator<Item = &'a Name> {
    variables.into_iter().map(|variable| &variable.name)
}

/// An error for each name that came before.
pub fn repeated<'a>(names: impl IntoIterator<Item = &'a Name>) -> impl Iterator<Item = Diagnostic> {
    let mut seen: HashMap<&str, &Name> = HashMap::new();
    names.into_iter().filter_map(move |it| Some(declared_twice(it, seen.insert(&it.text, it)?)))
}

fn declared_twice(name: &Name, first: &Name) -> Diagnostic {
    Diagnostic::error("declared-twice", name.span, format!("`{}` is declared twice", name.text))
        .with_related(first.span, "first here")
        .with_help("rename one of the two")
}

fn reserved(name: &Name) -> Diagnostic {
    let message = format!("the translation needs the name `{}` for itself", name.text);
    Diagnostic::error("reserved-name", name.span, message).with_help("choose another name")
}

pub fn arity_error(call: &Name, definition: &Name, wanted: usize, given: usize) -> Diagnostic {
    let plural = if wanted == 1 { "" } else { "s" };
    let message = format!("`{}` takes {wanted} argument{plural}, but is given {given}", call.text);
    Diagnostic::error("argument-count", call.span, message)
        .with_related(definition.span, "it is defined here")
}
