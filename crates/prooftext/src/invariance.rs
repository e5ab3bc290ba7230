//! Writes the usual proof of `Spec => []Inv` or of `Spec => Abstract!Spec`: the initial states, a
//! case for each action, and the temporal step. It uses only `PTL` and `DEF`, so TLAPS checks it too.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Term};
use tlaps_spec::{NextState, Specification};

use crate::{By, Writer, all_definitions};

pub struct Invariance<'a> {
    pub given: &'a Specification,
    /// Its invariants are shown by induction, and with them its initial predicates and its steps.
    pub claimed: &'a Specification,
    /// State predicates that the claimed invariants imply.
    pub consequences: Vec<Term>,
    /// The `P` of earlier theorems `Spec => []P`.
    pub known: Vec<Term>,
    /// What every step may use, such as the ASSUMEs.
    pub facts: By,
    /// What the last step needs besides: the earlier theorems, and the definitions that lead from
    /// the goal to `given` and `claimed`.
    pub at_last: By,
    /// Further steps for the last one to cite, which are left without a proof.
    pub unproved: Vec<Term>,
    /// For the initial states, each action and the consequences, in that order: goals to prove
    /// one by one. Where there are none, the step is proved whole.
    pub parts: Vec<Vec<Term>>,
    /// Which definitions to expand.
    pub expands: fn(&Definition) -> bool,
}

impl<'a> Invariance<'a> {
    /// It expands all but the bundled definitions, and uses no facts.
    pub fn new(given: &'a Specification, claimed: &'a Specification) -> Invariance<'a> {
        let (consequences, known, facts, at_last, unproved, parts) = Default::default();
        let expands = |it: &Definition| !it.is_bundled();
        Invariance { given, claimed, consequences, known, facts, at_last, unproved, parts, expands }
    }

    /// Writes nothing if `given` has no `[][Next]_v`.
    pub fn write(&self, writer: &mut Writer) -> Option<()> {
        let (Invariance { given, claimed, .. }, step) = (self, self.given.steps.first()?);
        let always = [&self.known[..], &given.invariants].concat();
        let primed = |all: &[Term]| all.iter().cloned().map(Term::primed).collect::<Vec<_>>();
        let formulas =
            |steps: &[NextState]| steps.iter().map(NextState::formula).collect::<Vec<_>>();
        writer.use_step(&self.facts);

        let mut labels = Vec::new();
        let at_first = [&claimed.initial[..], &claimed.invariants].concat();
        if !at_first.is_empty() {
            labels.push(self.implication(
                writer,
                1,
                [&given.initial[..], &always].concat(),
                at_first,
                0,
            ));
        }
        let before =
            [&claimed.invariants[..], &always, &primed(&always), &formulas(&given.steps)].concat();
        let after = Term::all([primed(&claimed.invariants), formulas(&claimed.steps)].concat());
        labels.push(
            writer.assert(labels.len() + 1, &Term::all(before.clone()).implies(after.clone())),
        );
        writer.nested(|writer| self.by_actions(writer, &before, step, &after));
        if !self.consequences.is_empty() {
            let (premises, row) =
                ([&claimed.invariants[..], &always].concat(), 1 + step.actions().len());
            labels.push(self.implication(
                writer,
                labels.len() + 1,
                premises,
                self.consequences.clone(),
                row,
            ));
        }
        for claim in &self.unproved {
            labels.push(writer.assert(labels.len() + 1, claim));
        }
        let pragma = By::facts(writer.can_name("PTL").then(|| "PTL".to_owned()));
        let unfolded = writer.defs(given.unfolded.iter().chain(&claimed.unfolded));
        writer.qed(&By::facts(labels).and(&self.at_last).and(&pragma).and(&unfolded));
        Some(())
    }

    fn definitions<'t>(
        &self,
        formulas: impl IntoIterator<Item = &'t Term>,
    ) -> IndexSet<Definition> {
        all_definitions(formulas, self.expands)
    }

    fn implication(
        &self,
        writer: &mut Writer,
        number: usize,
        premises: Vec<Term>,
        goals: Vec<Term>,
        row: usize,
    ) -> String {
        let premise = Term::all(premises);
        let claim = premise.clone().implies(Term::all(goals));
        let label = writer.assert(number, &claim);
        let parts =
            self.parts.get(row).into_iter().flatten().map(|it| premise.clone().implies(it.clone()));
        let definitions = writer.defs(&self.definitions([&claim]));
        prove(writer, &parts.collect::<Vec<_>>(), &definitions, &definitions);
        label
    }

    fn by_actions(&self, writer: &mut Writer, before: &[Term], step: &NextState, after: &Term) {
        writer.suffices(&[], before, after);
        writer.by(&By::default());
        let shared =
            self.definitions(before.iter().filter(|it| **it != step.formula()).chain([after]));
        writer.use_step(&writer.defs(&shared));
        let (cases, mut labels) = (step.actions(), Vec::new());
        for (case, number) in cases.iter().zip(1..) {
            let (label, scope) = writer.case_with_scope(number, case, after);
            let own = self.definitions(&case.hypotheses());
            let by = By::facts([label.clone()]).and(&writer.defs(own.difference(&shared)));
            let parts = self.parts.get(number).map_or(&[][..], Vec::as_slice);
            writer.within(scope, |writer| prove(writer, parts, &by, &By::default()));
            labels.push(label);
        }
        let on_the_way = writer.defs(cases.iter().flat_map(|case| &case.unfolded));
        writer.qed(&By::facts(labels).and(&on_the_way));
    }
}

/// Proves the last step with `by`, through its parts if it has any. Those give it with `joining`.
fn prove(writer: &mut Writer, parts: &[Term], by: &By, joining: &By) {
    if parts.is_empty() {
        return writer.by(by);
    }
    writer.nested(|writer| {
        let mut labels = Vec::new();
        for part in parts {
            labels.push(writer.assert(labels.len() + 1, part));
            writer.by(by);
        }
        writer.qed(&By::facts(labels).and(joining));
    });
}
