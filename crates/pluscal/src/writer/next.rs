//! The disjunctions: one for each process and procedure, and `Next`.

use super::Writer;
use crate::actions::Action;
use crate::ast::{Routine, RoutineKind};

const NEXT: &str = "Next == ";
/// The column of the `\/` that starts a further line of `Next`.
const NEXT_INDENT: usize = NEXT.len() + 3;
/// The procedures get bullets when a line has less than this to spare beside them.
const ROOM_BESIDE_PROCEDURES: usize = 36;

impl Writer<'_> {
    pub(super) fn routine(&mut self, routine: &Routine, actions: &[Action]) {
        let is_main = matches!(routine.kind, RoutineKind::Main);
        if !self.program.has_pc {
            return self.action(
                if is_main { "Next" } else { &routine.name.text },
                routine,
                &actions[0],
            );
        }
        for action in actions {
            if self.page.is_full() {
                return;
            }
            self.action(&action.label.name.text, routine, action);
        }
        if !is_main {
            let parameter = self.parameter(routine);
            self.page.origin = Some(routine.name.span);
            let column = self.page.put(&routine.name.text).put(parameter).put(" == ").column();
            let labels = actions.iter().map(|it| format!("{}{parameter}", it.label.name.text));
            self.disjunction(labels, column + 3);
            self.page.end_paragraph();
        }
    }

    pub(super) fn next_state_action(&mut self) {
        let (algorithm, has_processes) = (self.algorithm, self.algorithm.has_processes());
        if !self.program.has_pc && !has_processes {
            return;
        }
        let stutters = self.program.can_terminate && self.options.allows_final_stuttering;
        if stutters {
            self.terminating();
        }
        let mut plain = Vec::new();
        for (routine, actions) in algorithm.routines.iter().zip(&self.program.actions) {
            if matches!(routine.kind, RoutineKind::Main) {
                plain.extend(actions.iter().map(|action| action.label.name.text.clone()));
            } else if self.parameter(routine).is_empty() {
                plain.push(routine.name.text.clone());
            }
        }
        self.page.put(NEXT);
        self.disjunction(plain, NEXT_INDENT);
        if has_processes && algorithm.procedures().next().is_some() {
            self.any_procedure();
        }
        for routine in &algorithm.routines {
            if let Some(identity) = routine.identity().filter(|identity| identity.is_member) {
                self.disjunct().put(r"(\E self \in ").expression(&identity.value).put(": ");
                self.page.put_for(&routine.name.text, routine.name.span).put("(self))");
            }
        }
        if stutters {
            self.disjunct().put("Terminating");
        }
        self.page.end_paragraph();
    }

    fn terminating(&mut self) {
        const HEAD: &str = "Terminating == ";
        let done = self.all_done();
        self.page.put("(* Allow infinite stuttering to prevent deadlock on termination. *)");
        self.page.new_line(0).put(HEAD);
        match self.algorithm.has_processes() {
            true => self.page.put(r"/\ ").put(done).new_line(HEAD.len()),
            false => self.page.put(done).put(" "),
        };
        self.page.put(r"/\ UNCHANGED vars").end_paragraph();
    }

    fn any_procedure(&mut self) {
        let names = self.algorithm.procedures().map(|it| format!("{}(self)", it.name.text));
        let names: Vec<String> = names.collect();
        let width = self.options.line_width;
        let column = self.disjunct().put(r"(\E self \in ProcSet: ").column();
        if names.len() > 1 && names.join(r" \/ ").len() + ROOM_BESIDE_PROCEDURES > width {
            self.page.put(r" \/ ");
        }
        self.disjunction(names, column + 1);
        self.page.put(")");
    }

    /// Starts one of `Next`.
    fn disjunct(&mut self) -> &mut super::Page {
        if !self.page.text.ends_with(NEXT) {
            self.page.new_line(NEXT_INDENT).put(r"\/ ");
        }
        &mut self.page
    }

    fn disjunction(&mut self, items: impl IntoIterator<Item = String>, indent: usize) {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0
                && self.page.column() + r" \/ ".len() + item.len() > self.options.line_width
            {
                self.page.new_line(indent).put(r"\/ ");
            } else if index > 0 {
                self.page.put(r" \/ ");
            }
            self.page.put(&item);
        }
    }
}
