//! The action of each label.

use super::Writer;
use super::variables::{Changed, right_side};
use crate::actions::{Action, Effect, EffectKind};
use crate::ast::{Assignment, Routine};
use crate::expression::Expression;

/// A lone variable with a name up to this long is left alone by `x' = x`, and not by UNCHANGED.
const LONGEST_SHORT_NAME: usize = 5;

impl Routine {
    /// What selects the part of a variable that belongs to the process that runs it.
    pub(super) fn subscript(&self) -> Expression {
        match self.identity().filter(|identity| !identity.is_member) {
            Some(identity) => identity.value.enclosed("[", "]"),
            None => Expression::generated("[self]", self.name.span),
        }
    }
}

impl Writer<'_> {
    /// What follows the name of one of the routine's actions.
    pub(super) fn parameter(&self, routine: &Routine) -> &'static str {
        let has_self = routine.identity().map_or(self.algorithm.has_processes(), |it| it.is_member);
        if has_self { "(self)" } else { "" }
    }

    pub(super) fn action(&mut self, name: &str, routine: &Routine, action: &Action) {
        let (label, subscript) = (&action.label.name, routine.subscript());
        let parameter = self.parameter(routine);
        self.page.origin = Some(label.span);
        let column = self.page.put(name).put(parameter).put(" == ").column();
        let unchanged =
            &(0..self.variables.len()).collect::<Changed>() - &self.assigned(&action.effects);
        if self.program.has_pc {
            let pc = Expression::generated("pc", label.span);
            let pc = self.variables.refer(&pc, &subscript, &Changed::new());
            self.page.put(r"/\ ").expression(&pc).put(&format!(" = \"{}\"", label.text));
            self.page.new_line(column);
        }
        let mut changed = Changed::new();
        match &action.effects[..] {
            [only] if !self.program.has_pc && unchanged.is_empty() => {
                self.effect(only, &subscript, &mut changed);
            }
            effects => self.conjunction(effects, &subscript, &mut changed),
        }
        self.unchanged(&unchanged, column, " ");
        self.page.end_paragraph();
    }

    fn assigned(&self, effects: &[Effect]) -> Changed {
        let (mut pending, mut assigned) = (Vec::from_iter(effects), Changed::new());
        while let Some(effect) = pending.pop() {
            match &effect.kind {
                EffectKind::Assign(all) => {
                    assigned.extend(
                        all.iter().filter_map(|it| self.variables.index(&it.variable.text)),
                    );
                }
                EffectKind::If(_, branches) => pending.extend(branches.iter().flatten()),
                EffectKind::Either(branches) => pending.extend(branches.iter().flatten()),
                EffectKind::With(_, _, body) => pending.extend(body),
                _ => {}
            }
        }
        assigned
    }

    fn conjunction(&mut self, effects: &[Effect], subscript: &Expression, changed: &mut Changed) {
        let column = self.page.column();
        for (index, effect) in effects.iter().enumerate() {
            if index > 0 {
                self.page.new_line(column);
            }
            self.page.put_for(r"/\ ", effect.span);
            self.effect(effect, subscript, changed);
        }
    }

    fn effect(&mut self, effect: &Effect, subscript: &Expression, changed: &mut Changed) {
        if self.page.is_full() {
            return;
        }
        let (outer, column) = (self.page.origin.replace(effect.span), self.page.column());
        let refer = |expression| self.variables.refer(expression, subscript, changed);
        match &effect.kind {
            EffectKind::Assign(assignments) => self.assignments(assignments, subscript, changed),
            EffectKind::Await(condition) => {
                self.page.expression(&refer(condition));
            }
            EffectKind::Print(value) => {
                self.page.put("PrintT(").expression(&refer(value)).put(")");
            }
            EffectKind::Assert(condition, message) => {
                let inside = self.page.put("Assert(").column();
                self.page
                    .expression(&refer(condition))
                    .put(",")
                    .new_line(inside)
                    .put(message)
                    .put(")");
            }
            EffectKind::Skip => {
                self.page.put("TRUE");
            }
            EffectKind::If(test, branches) => {
                self.page.put("IF ").expression(&refer(test)).new_line(column + "IF ".len());
                self.branches(["THEN ", "ELSE "], branches, subscript, changed);
            }
            EffectKind::Either(branches) => {
                self.branches(std::iter::repeat(r"\/ "), branches, subscript, changed);
            }
            EffectKind::With(name, choice, body) => {
                let (start, relation, end) = if choice.is_member {
                    (r"\E ", r" \in ", ":")
                } else {
                    ("LET ", " == ", " IN")
                };
                self.page.put(start).put_for(&name.text, name.span).put(relation);
                self.page.expression(&refer(&choice.value)).put(end).new_line(column + 2);
                match &body[..] {
                    [only] => self.effect(only, subscript, changed),
                    _ => self.conjunction(body, subscript, changed),
                }
            }
        }
        self.page.origin = outer;
    }

    /// Each branch keeps the variables that only the others assign.
    fn branches(
        &mut self,
        heads: impl IntoIterator<Item = &'static str>,
        branches: &[Vec<Effect>],
        subscript: &Expression,
        changed: &mut Changed,
    ) {
        let column = self.page.column();
        let in_any: Changed = branches.iter().flat_map(|branch| self.assigned(branch)).collect();
        for (index, (head, branch)) in heads.into_iter().zip(branches).enumerate() {
            if self.page.is_full() {
                return;
            }
            if index > 0 {
                self.page.new_line(column);
            }
            let (inside, mut after) = (self.page.put(head).column(), changed.clone());
            self.conjunction(branch, subscript, &mut after);
            self.unchanged(&(&in_any - &after), inside, "");
        }
        changed.extend(in_any);
    }

    fn unchanged(&mut self, variables: &Changed, column: usize, padding: &str) {
        let names = variables.iter().map(|index| self.variables.declaration(*index).0);
        match (variables.len(), names.clone().next()) {
            (_, None) => {}
            (1, Some(name)) if name.len() <= LONGEST_SHORT_NAME => {
                self.page.new_line(column).put(&format!(r"/\ {name}' = {name}"));
            }
            (1, Some(name)) => {
                self.page.new_line(column).put(r"/\ UNCHANGED ").put(name);
            }
            _ => {
                self.page.new_line(column).put(r"/\ UNCHANGED <<").put(padding);
                self.page.names(names.map(|name| (name, None)), self.options.line_width);
                self.page.put(padding).put(">>");
            }
        }
    }

    /// They happen at once, so none sees what another assigns.
    fn assignments(
        &mut self,
        assignments: &[Assignment],
        subscript: &Expression,
        changed: &mut Changed,
    ) {
        let mut sorted: Vec<&Assignment> = assignments.iter().collect();
        sorted.sort_by_key(|assignment| &assignment.variable.text);
        let groups: Vec<_> = sorted.chunk_by(|a, b| a.variable.text == b.variable.text).collect();
        let column = self.page.column();
        for (index, group) in groups.iter().enumerate() {
            if index > 0 {
                self.page.new_line(column);
            }
            self.page.put(if groups.len() > 1 { r"/\ " } else { "" });
            self.assignment(group, subscript, changed);
        }
        changed.extend(sorted.iter().filter_map(|it| self.variables.index(&it.variable.text)));
    }

    /// `parts` are those of one variable.
    fn assignment(&mut self, parts: &[&Assignment], subscript: &Expression, changed: &Changed) {
        let refer = |expression| self.variables.refer(expression, subscript, changed);
        let variable = &parts[0].variable;
        let is_per_process = self.variables.is_per_process(&variable.text);
        self.page.put_for(&variable.text, variable.span).put("' = ");
        if !is_per_process && parts[0].path.is_empty() {
            self.page.expression(&right_side(refer(&parts[0].value)));
            return;
        }
        let column =
            self.page.put("[").put_for(&variable.text, variable.span).put(" EXCEPT ").column();
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                self.page.put(",").new_line(column);
            }
            self.page.put("!");
            if is_per_process {
                self.page.expression(subscript);
            }
            self.page.expression(&refer(&part.path)).put(" = ").expression(&refer(&part.value));
        }
        self.page.put("]");
    }
}
