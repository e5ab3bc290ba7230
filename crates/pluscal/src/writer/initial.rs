//! `Init`.

use super::Writer;
use super::variables::{Changed, guarded, right_side};
use crate::ast::{Choice, Routine, Variable};
use crate::expression::Expression;

const HEAD: &str = "Init == ";

impl Writer<'_> {
    pub(super) fn initial_predicate(&mut self) {
        let algorithm = self.algorithm;
        self.page.put(HEAD);
        if !algorithm.variables.is_empty() {
            self.comment("Global variables");
        }
        for variable in &algorithm.variables {
            let value = right_side(variable.initial_value());
            self.conjunct(variable).expression(&value);
        }
        for routine in algorithm.routines.iter().filter(|it| it.own_variables().next().is_some()) {
            let kind = if routine.is_procedure() { "Procedure" } else { "Process" };
            self.comment(&format!("{kind} {}", routine.name.text));
            routine.own_variables().for_each(|variable| self.local(routine, variable));
        }
        if algorithm.procedures().next().is_some() {
            self.line().put(match algorithm.has_processes() {
                true => r"/\ stack = [self \in ProcSet |-> << >>]",
                false => r"/\ stack = << >>",
            });
        }
        if self.program.has_pc {
            self.initial_pc();
        } else if self.variables.len() == 0 {
            self.page.put("TRUE");
        }
        self.page.end_paragraph();
    }

    fn line(&mut self) -> &mut super::Page {
        self.page.origin = None;
        if !self.page.text.ends_with(HEAD) {
            self.page.new_line(HEAD.len());
        }
        &mut self.page
    }

    fn comment(&mut self, text: &str) {
        self.line().put(&format!("(* {text} *)"));
    }

    /// Up to the value.
    fn conjunct(&mut self, variable: &Variable) -> &mut super::Page {
        let is_member = variable.initial.as_ref().is_some_and(|choice| choice.is_member);
        self.line().put(r"/\ ").origin = Some(variable.name.span);
        self.page.put(&variable.name.text).put(if is_member { r" \in " } else { " = " })
    }

    fn local(&mut self, routine: &Routine, variable: &Variable) {
        let span = variable.name.span;
        let is_member = variable.initial.as_ref().is_some_and(|choice| choice.is_member);
        let mut subscript = routine.subscript();
        if let Some(Choice { is_member: true, value: set }) = routine.identity()
            && is_member
        {
            // No `self` is bound in `[set -> value]`, so any process stands for all.
            let start = Expression::generated(r"[CHOOSE self \in S : TRUE]", span);
            subscript = start.substitute(|name| name.is("S").then(|| set.clone()));
        }
        let value = self.variables.refer(&variable.initial_value(), &subscript, &Changed::new());
        let has_processes = self.algorithm.has_processes();
        let page = self.conjunct(variable);
        match routine.identity() {
            Some(Choice { is_member: true, value: set }) if is_member => {
                page.put("[").expression(set).put(" -> ").expression(&value).put("]")
            }
            Some(Choice { is_member: true, value: set }) => {
                page.put(r"[self \in ").expression(set).put(" |-> ").expression(&value).put("]")
            }
            Some(_) => page.expression(&guarded(value)),
            None if has_processes => {
                page.put(r"[ self \in ProcSet |-> ").expression(&value).put("]")
            }
            None => page.expression(&right_side(value)),
        };
    }

    fn initial_pc(&mut self) {
        let bodies: Vec<&Routine> =
            self.algorithm.routines.iter().filter(|it| !it.is_procedure()).collect();
        let start = |routine: &Routine| format!("\"{}\"", routine.first_label());
        self.line().put(r"/\ pc = ");
        if !self.algorithm.has_processes() {
            self.page.put(&start(bodies[0]));
            return;
        }
        let column = self.page.put(r"[self \in ProcSet |-> ").column();
        for (index, process) in bodies.iter().enumerate() {
            if let Some(identity) = process.identity().filter(|_| bodies.len() > 1) {
                match index {
                    0 => self.page.put("CASE "),
                    _ => self.page.new_line(column).put("  [] "),
                };
                self.page.put(if identity.is_member { r"self \in " } else { "self = " });
                self.page.expression(&identity.value).put(" -> ");
            }
            self.page.put(&start(process));
        }
        self.page.put("]");
    }
}
