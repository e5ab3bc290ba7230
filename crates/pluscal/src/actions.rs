//! Cuts each routine into one action for each label, and turns control flow into assignments to
//! `pc` and `stack`.

use std::collections::HashMap;

use tlaps_syntax::ast::Name;
use tlaps_syntax::{Position, Span};

use crate::ast::{Algorithm, Assignment, Choice, DONE, ERROR, Label, PC, Routine, STACK};
use crate::ast::{Sequel, Statement, StatementKind, Variable, all_statements};
use crate::expression::Expression;
use crate::options::Options;
use crate::{Budget, Fallible};

/// The value of a variable that is declared without one.
pub const DEFAULT_VALUE: &str = "defaultInitValue";

pub struct Program<'a> {
    pub algorithm: &'a Algorithm,
    /// For each routine.
    pub actions: Vec<Vec<Action<'a>>>,
    /// Without it, each routine has one action, which has no name of its own.
    pub has_pc: bool,
    pub can_terminate: bool,
}

pub struct Action<'a> {
    pub label: &'a Label,
    pub effects: Vec<Effect<'a>>,
}

/// One conjunct of an action, and the statement that it comes from.
pub struct Effect<'a> {
    pub kind: EffectKind<'a>,
    pub span: Span,
}

pub enum EffectKind<'a> {
    Assign(Vec<Assignment>),
    Await(&'a Expression),
    Print(&'a Expression),
    Assert(&'a Expression, String),
    Skip,
    If(&'a Expression, [Vec<Effect<'a>>; 2]),
    Either(Vec<Vec<Effect<'a>>>),
    With(&'a Name, &'a Choice, Vec<Effect<'a>>),
}

pub fn lower<'a>(
    algorithm: &'a Algorithm,
    options: &Options,
    budget: &mut Budget,
) -> Fallible<Program<'a>> {
    let statements = || algorithm.routines.iter().flat_map(|it| all_statements(&it.body));
    let bodies = || algorithm.routines.iter().filter(|it| !it.is_procedure());
    let is_one_loop = |routine: &Routine| matches!(&routine.body[..], [Statement { kind: StatementKind::While(test, _), .. }] if is_true(test));
    let can_terminate = !options.may_simplify
        || !bodies().any(is_one_loop)
        || statements().filter_map(Statement::target).any(|label| label.text == DONE);
    let needs_pc = |routine: &Routine| {
        routine.is_procedure()
            || !is_one_loop(routine)
            || routine.labels().enumerate().any(|(index, it)| index > 0 || it.modifier.is_some())
    };
    let has_pc = can_terminate
        || statements().any(Statement::is_jump)
        || algorithm.routines.iter().any(needs_pc);

    let procedures = algorithm.procedures().map(|it| (it.name.text.as_str(), it)).collect();
    let mut actions = Vec::new();
    for routine in &algorithm.routines {
        let mut cutter =
            Cutter { procedures: &procedures, routine, has_pc, budget, actions: vec![] };
        cutter.steps(&routine.body, if routine.is_procedure() { ERROR } else { DONE })?;
        actions.push(cutter.actions);
    }
    Ok(Program { algorithm, actions, has_pc, can_terminate })
}

impl Routine {
    pub fn first_label(&self) -> &str {
        first_label(&self.body, DONE)
    }
}

impl Variable {
    pub fn initial_value(&self) -> Expression {
        let default = || Expression::generated(DEFAULT_VALUE, self.name.span);
        self.initial.as_ref().map_or_else(default, |choice| choice.value.clone())
    }
}

struct Cutter<'a, 'b> {
    procedures: &'b HashMap<&'a str, &'a Routine>,
    routine: &'a Routine,
    has_pc: bool,
    budget: &'b mut Budget,
    actions: Vec<Action<'a>>,
}

impl<'a> Cutter<'a, '_> {
    /// Adds the actions of a block that starts with a label. `next` is the label after the block.
    fn steps(&mut self, mut block: &'a [Statement], next: &'a str) -> Fallible<()> {
        while let [first @ Statement { label: Some(label), .. }, others @ ..] = block {
            let (step, rest) = block.split_at(1 + unlabelled_length(others));
            let (index, next, span) = (self.actions.len(), first_label(rest, next), first.span);
            self.actions.push(Action { label, effects: Vec::new() });
            self.actions[index].effects = match &first.kind {
                StatementKind::While(test, body) => {
                    self.tail(body, Some(&label.name.text))?;
                    let again = self.head(body, Some(&label.name.text), span)?;
                    if is_true(test)
                        || test.len() == 3 && test.first_line().replace(' ', "") == "(TRUE)"
                    {
                        again
                    } else {
                        let leave = self.step(&step[1..], Some(next), span)?;
                        vec![Effect { kind: EffectKind::If(test, [again, leave]), span }]
                    }
                }
                _ => self.step(step, Some(next), span)?,
            };
            block = rest;
        }
        Ok(())
    }

    /// The effects of a block up to its first label. Adds the actions that are nested in that part.
    fn head(
        &mut self,
        block: &'a [Statement],
        next: Option<&'a str>,
        span: Span,
    ) -> Fallible<Vec<Effect<'a>>> {
        let (step, rest) = block.split_at(unlabelled_length(block));
        self.step(step, next.map(|next| first_label(rest, next)), span)
    }

    /// Adds the actions of a block from its first label on. Whether this comes before or after
    /// [`Self::head`] decides the order of the actions, which is the reference translator's.
    fn tail(&mut self, block: &'a [Statement], next: Option<&'a str>) -> Fallible<()> {
        self.steps(&block[unlabelled_length(block)..], next.unwrap_or(ERROR))
    }

    /// `next` is where control goes after the statements, unless their step goes on.
    fn step(
        &mut self,
        step: &'a [Statement],
        next: Option<&'a str>,
        span: Span,
    ) -> Fallible<Vec<Effect<'a>>> {
        // By the rules for labels, only the last statement can set `pc`.
        let sets_pc = step.last().is_some_and(|last| {
            let mut inside = last.blocks().iter().flat_map(|block| all_statements(block));
            last.is_jump() || inside.any(|it| it.is_jump() || it.label.is_some())
        });
        let mut effects = Vec::new();
        for (index, statement) in step.iter().enumerate() {
            let next = next.filter(|_| sets_pc && index + 1 == step.len());
            let span = statement.visible_span();
            effects.extend(
                self.statement(statement, next)?.into_iter().map(|kind| Effect { kind, span }),
            );
        }
        match next {
            Some(next) if !sets_pc && self.has_pc => {
                effects.push(Effect { kind: go_to(next, span), span })
            }
            _ if effects.is_empty() => effects.push(Effect { kind: EffectKind::Skip, span }),
            _ => {}
        }
        Ok(effects)
    }

    fn statement(
        &mut self,
        statement: &'a Statement,
        next: Option<&'a str>,
    ) -> Fallible<Vec<EffectKind<'a>>> {
        let span = statement.visible_span();
        Ok(vec![match &statement.kind {
            StatementKind::Assign(assignments) => EffectKind::Assign(assignments.clone()),
            StatementKind::Await(condition) => EffectKind::Await(condition),
            StatementKind::Print(value) => EffectKind::Print(value),
            StatementKind::Assert(condition, position) => {
                EffectKind::Assert(condition, failure_message(*position, statement))
            }
            StatementKind::Skip => EffectKind::Skip,
            StatementKind::If(test, [then, otherwise]) => {
                self.tail(then, next)?;
                self.tail(otherwise, next)?;
                EffectKind::If(
                    test,
                    [self.head(then, next, span)?, self.head(otherwise, next, span)?],
                )
            }
            StatementKind::Either(blocks) => {
                let mut branches = Vec::new();
                for block in blocks {
                    branches.push(self.head(block, next, span)?);
                    self.tail(block, next)?;
                }
                EffectKind::Either(branches)
            }
            StatementKind::With(name, choice, body) => {
                EffectKind::With(name, choice, self.head(body, next, span)?)
            }
            StatementKind::Goto(label) => go_to(&label.text, span),
            StatementKind::Return => return self.leave(span),
            StatementKind::Call { procedure, arguments, sequel } => {
                let callee = self.procedures[procedure.text.as_str()];
                let back = match sequel {
                    Sequel::Nothing => Some(next.unwrap_or(ERROR)),
                    Sequel::Goto(label) => Some(label.text.as_str()),
                    Sequel::Return => None,
                };
                return self.call(callee, arguments, back, span);
            }
            StatementKind::While(..) | StatementKind::Macro { .. } => {
                unreachable!("a loop has a label, and macros are expanded")
            }
        }])
    }

    fn leave(&mut self, span: Span) -> Fallible<Vec<EffectKind<'a>>> {
        let restored = [PC].into_iter().chain(frame(self.routine)).map(|name| restore(name, span));
        let all = restored.chain([assignment(STACK, "Tail(stack)", span)]);
        self.charged(all.map(|it| vec![it]).collect(), span)
    }

    /// `back` is the label to return to. Without one, the callee returns in the caller's stead.
    fn call(
        &mut self,
        callee: &Routine,
        arguments: &[Expression],
        back: Option<&str>,
        span: Span,
    ) -> Fallible<Vec<EffectKind<'a>>> {
        let set = |variable: &Variable, value| Assignment {
            value,
            ..assignment(&variable.name.text, "", span)
        };
        let parameters = callee.parameters.iter().zip(arguments);
        let mut at_once: Vec<Assignment> =
            parameters.map(|(it, value)| set(it, value.clone())).collect();
        // A procedure that ends by calling itself can keep its frame.
        if back.is_some() || !std::ptr::eq(callee, self.routine) {
            at_once.push(assignment(STACK, &pushed_frame(callee, back), span));
            let left_behind = self.routine.variables.iter().filter(|_| back.is_none());
            at_once.extend(left_behind.map(|variable| restore(&variable.name.text, span)));
        }
        let mut groups = vec![at_once];
        groups.retain(|group| !group.is_empty());
        groups.extend(callee.variables.iter().map(|it| vec![set(it, it.initial_value())]));
        let mut effects = self.charged(groups, span)?;
        effects.push(go_to(callee.first_label(), span));
        Ok(effects)
    }

    fn charged(
        &mut self,
        groups: Vec<Vec<Assignment>>,
        span: Span,
    ) -> Fallible<Vec<EffectKind<'a>>> {
        self.budget.spend(groups.iter().flatten().map(|it| it.value.len()).sum(), span)?;
        Ok(groups.into_iter().map(EffectKind::Assign).collect())
    }
}

fn is_true(test: &Expression) -> bool {
    matches!(test.tokens(), [only] if only.is("TRUE"))
}

fn unlabelled_length(block: &[Statement]) -> usize {
    block.iter().take_while(|statement| statement.label.is_none()).count()
}

fn first_label<'a>(block: &'a [Statement], otherwise: &'a str) -> &'a str {
    block.first().and_then(|it| it.label.as_ref()).map_or(otherwise, |label| &label.name.text)
}

fn failure_message(position: Position, statement: &Statement) -> String {
    let show = |Position { line, column }| format!("line {line}, column {column}");
    let call = statement.macro_call.map(|(_, call)| format!(" of macro called at {}", show(call)));
    format!("\"Failure of assertion at {}{}.\"", show(position), call.unwrap_or_default())
}

fn assignment(variable: &str, value: &str, span: Span) -> Assignment {
    let variable = Name { text: variable.into(), span };
    Assignment { variable, path: Expression::default(), value: Expression::generated(value, span) }
}

fn go_to<'a>(label: &str, span: Span) -> EffectKind<'a> {
    EffectKind::Assign(vec![assignment(PC, &format!("\"{label}\""), span)])
}

fn restore(variable: &str, span: Span) -> Assignment {
    assignment(variable, &format!("Head(stack).{variable}"), span)
}

/// The variables that a call saves.
fn frame(procedure: &Routine) -> impl Iterator<Item = &str> {
    procedure.variables.iter().chain(&procedure.parameters).map(|it| it.name.text.as_str())
}

fn pushed_frame(callee: &Routine, back: Option<&str>) -> String {
    let (pc, below) = match back {
        Some(label) => (format!("\"{label}\""), STACK),
        None => ("Head(stack).pc".into(), "Tail(stack)"),
    };
    let name = format!("\"{}\"", callee.name.text);
    let fields = [("procedure", name.as_str()), (PC, &pc)].into_iter();
    let fields = fields.chain(frame(callee).map(|variable| (variable, variable)));
    let fields: Vec<String> =
        fields.map(|(field, value)| format!("{field:9} |->  {value}")).collect();
    format!("<< [ {} ] >>\n\\o {below}", fields.join(",\n     "))
}
