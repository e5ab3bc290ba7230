//! Writes the translation: declarations, `Init`, the actions, `Next` and `Spec`.
//!
//! Some tokens depend on the width of a line: a list that is too long for one gets bullets.

mod action;
mod fairness;
mod initial;
mod next;
mod page;
mod variables;

pub use self::page::Page;
use self::variables::Variables;
use crate::actions::{DEFAULT_VALUE, Program};
use crate::ast::Algorithm;
use crate::options::Options;

struct Writer<'a> {
    page: Page,
    program: &'a Program<'a>,
    algorithm: &'a Algorithm,
    options: &'a Options,
    variables: Variables<'a>,
}

/// `notes` become comments.
pub fn write(program: &Program, options: &Options, notes: &[String]) -> Page {
    let (algorithm, variables) = (program.algorithm, Variables::new(program));
    let mut writer = Writer { page: Page::default(), program, algorithm, options, variables };
    for note in notes {
        writer.page.put(r"\* ").put(note).new_line(0);
    }
    writer.declarations();
    writer.process_set();
    writer.initial_predicate();
    for (routine, actions) in algorithm.routines.iter().zip(&program.actions) {
        writer.routine(routine, actions);
    }
    writer.next_state_action();
    writer.specification();
    if program.can_terminate {
        writer.page.put(&format!("Termination == <>({})", writer.all_done())).end_paragraph();
    }
    writer.page
}

impl Writer<'_> {
    fn declarations(&mut self) {
        let algorithm = self.algorithm;
        let mut declared = algorithm.variables.iter().chain(algorithm.local_variables());
        if declared.any(|variable| variable.initial.is_none()) {
            self.page.put("CONSTANT ").put(DEFAULT_VALUE).new_line(0);
        }
        let all = 0..self.variables.len();
        match algorithm.definitions.as_ref().filter(|it| !it.is_empty()) {
            // The definitions must not see the variables of processes and procedures.
            Some(definitions) => {
                let globals = all.end - algorithm.local_variables().count();
                self.declare(0..globals);
                self.page.put("(* define statement *)").new_line(0);
                self.page.expression(definitions).end_paragraph();
                self.declare(globals..all.end);
            }
            None => self.declare(all.clone()),
        }
        self.page.put("vars == << ");
        self.page
            .names(all.map(|index| self.variables.declaration(index)), self.options.line_width);
        self.page.put(" >>").end_paragraph();
    }

    fn declare(&mut self, variables: std::ops::Range<usize>) {
        if !variables.is_empty() {
            self.page.put(if variables.len() == 1 { "VARIABLE " } else { "VARIABLES " });
            let names = variables.map(|index| self.variables.declaration(index));
            self.page.names(names, self.options.line_width);
            self.page.end_paragraph();
        }
    }

    fn process_set(&mut self) {
        if !self.algorithm.has_processes() {
            return;
        }
        let identities = self.algorithm.routines.iter().filter_map(|it| it.identity());
        for (index, identity) in identities.enumerate() {
            let (open, close) = if identity.is_member { ("(", ")") } else { ("{", "}") };
            self.page.put(if index == 0 { "ProcSet == " } else { r" \cup " });
            self.page.put(open).expression(&identity.value).put(close);
        }
        self.page.end_paragraph();
    }

    fn all_done(&self) -> &'static str {
        match self.algorithm.has_processes() {
            true => r#"\A self \in ProcSet: pc[self] = "Done""#,
            false => r#"pc = "Done""#,
        }
    }
}
