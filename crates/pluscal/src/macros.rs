//! Replaces each call of a macro by its body.

use std::collections::HashMap;

use tlaps_syntax::ast::Name;
use tlaps_syntax::{Class, Diagnostic, Position, Span};

use crate::ast::{Algorithm, Assignment, Macro, Statement, StatementKind, all_statements};
use crate::check::{arity_error, repeated};
use crate::expression::{Expression, Token};
use crate::{Budget, Fallible, MAX_NESTING, too_large};

pub fn expand(algorithm: &mut Algorithm, budget: &mut Budget) -> Fallible<()> {
    let mut expander = Expander { known: HashMap::new(), budget };
    if let Some(error) = repeated(algorithm.macros.iter().map(|it| &it.name)).next() {
        return Err(error.into());
    }
    // A macro can use only those before it, so none is recursive.
    for mut definition in std::mem::take(&mut algorithm.macros) {
        check_definition(&definition)?;
        expander.block(&mut definition.body, 0)?;
        expander.known.insert(definition.name.text.clone(), definition);
    }
    algorithm.routines.iter_mut().try_for_each(|routine| expander.block(&mut routine.body, 0))
}

fn check_definition(definition: &Macro) -> Fallible<()> {
    let misplaced = all_statements(&definition.body).find_map(|statement| {
        let (span, message) = match (&statement.label, &statement.kind) {
            (Some(label), _) => (label.name.span, "a macro cannot have a label"),
            (_, StatementKind::While(..)) => (statement.span, "a macro cannot have a `while`"),
            _ => return None,
        };
        let help = "a macro is part of one step: for several, write a procedure";
        Some(Diagnostic::error("misplaced-label", span, message).with_help(help))
    });
    let error = misplaced.or_else(|| repeated(&definition.parameters).next());
    error.map_or(Ok(()), |error| Err(error.into()))
}

struct Expander<'a> {
    known: HashMap<String, Macro>,
    budget: &'a mut Budget,
}

impl Expander<'_> {
    fn block(&mut self, block: &mut Vec<Statement>, depth: usize) -> Fallible<()> {
        for mut statement in std::mem::take(block) {
            let StatementKind::Macro { name, arguments, position } = &statement.kind else {
                statement.blocks_mut().iter_mut().try_for_each(|it| self.block(it, depth + 1))?;
                block.push(statement);
                continue;
            };
            let definition = self.known.get(&name.text).ok_or_else(|| unknown(name))?;
            if arguments.len() != definition.parameters.len() {
                let (wanted, given) = (definition.parameters.len(), arguments.len());
                return Err(arity_error(name, &definition.name, wanted, given).into());
            }
            let parameters = definition.parameters.iter().map(|it| it.text.as_str());
            let arguments = parameters.zip(arguments).collect();
            let mut body = definition.body.clone();
            Call { arguments, span: name.span, position: *position }.fill(
                &mut body,
                depth,
                self.budget,
            )?;
            body[0].label = statement.label;
            block.append(&mut body);
        }
        Ok(())
    }
}

fn unknown(name: &Name) -> Diagnostic {
    let message = format!("there is no macro `{}` before this", name.text);
    let help = "a macro may use only earlier macros, and a procedure is called with `call`";
    Diagnostic::error("unknown-macro", name.span, message).with_help(help)
}

struct Call<'a> {
    arguments: HashMap<&'a str, &'a Expression>,
    span: Span,
    position: Position,
}

impl Call<'_> {
    fn fill(&self, block: &mut [Statement], depth: usize, budget: &mut Budget) -> Fallible<()> {
        if depth > MAX_NESTING {
            let message = format!("this macro nests statements past the limit of {MAX_NESTING}");
            return Err(too_large(self.span, message));
        }
        for statement in block {
            budget.spend(1, self.span)?;
            statement.macro_call = Some((self.span, self.position));
            for expression in statement.expressions_mut() {
                let arguments = expression.names().filter_map(|it| self.arguments.get(&*it.text));
                budget.spend(
                    expression.len() + arguments.map(|it| it.len()).sum::<usize>(),
                    self.span,
                )?;
                *expression = self.substitute(expression);
            }
            if let StatementKind::Assign(assignments) = &mut statement.kind {
                assignments.iter_mut().try_for_each(|it| self.retarget(it, budget))?;
            }
            statement
                .blocks_mut()
                .iter_mut()
                .try_for_each(|it| self.fill(it, depth + 1, budget))?;
        }
        Ok(())
    }

    fn substitute(&self, expression: &Expression) -> Expression {
        expression.substitute(|name| {
            let argument = *self.arguments.get(&*name.text)?;
            // To the reference translator, `1.5` is three tokens.
            let is_decimal = |it: &Token| it.class == Class::Number && it.text.contains('.');
            let is_compound = argument.len() > 1 || argument.tokens().iter().any(is_decimal);
            let is_operand = expression.len() > 1 && is_compound;
            Some(if is_operand { argument.enclosed("(", ")") } else { argument.clone() })
        })
    }

    /// An assignment to a parameter is one to its argument.
    fn retarget(&self, assignment: &mut Assignment, budget: &mut Budget) -> Fallible<()> {
        let Some(argument) = self.arguments.get(assignment.variable.text.as_str()) else {
            return Ok(());
        };
        budget.spend(argument.len(), self.span)?;
        let (first, path) = argument.tokens().split_first().expect("an argument is not empty");
        let (mut depth, mut is_field) = (0, false);
        let is_path = path.iter().all(|token| {
            let is_selector = depth > 0 || is_field || token.is("[") || token.is(".");
            depth += i32::from(token.class == Class::Open) - i32::from(token.class == Class::Close);
            is_field = token.is(".");
            is_selector
        });
        if first.class != Class::Name || !is_path {
            let message = "the macro assigns to this argument, which is not a variable";
            let error = Diagnostic::error("not-a-variable", first.span, message);
            return Err(error.with_related(assignment.variable.span, "it is assigned here").into());
        }
        assignment.variable = Name { text: first.text.to_string(), span: first.span };
        assignment.path = Expression::new(path).then(&assignment.path);
        Ok(())
    }
}
