//! Proves `Spec => F`. The rule Refinement takes the safety conjuncts of `F`, each of the others
//! gets a step, and one invariant serves them all.

use indexmap::IndexSet;
use tlaps_logic::{Level, Op, Symbol, Term};
use tlaps_prooftext::{Binding, Writer};
use tlaps_spec::{
    Fairness, Partial, Specification, always_predicate, always_step, temporal_conjuncts,
    through_definitions,
};

use crate::invariant::{Claims, Invariant};
use crate::liveness::Chain;
use crate::scope::{Citation, formulas};
use crate::search::Search;
use crate::structure::{close, for_all, memberships};

/// The premise of the goal, with what follows from it so far.
pub struct Premise {
    pub formula: Term,
    pub read: Specification,
    /// The theorem's hypotheses, and theorems about this premise.
    pub known: Vec<Citation>,
    /// The predicates that those say always hold.
    pub invariants: Vec<Term>,
}

/// A conjunct of the goal that needs a step: `\A bindings : body`.
struct Part {
    whole: Term,
    bindings: Vec<Binding>,
    body: Term,
    kind: Kind,
}

enum Kind {
    /// `[](from => []stays)`.
    Stability {
        from: Term,
        stays: Term,
    },
    Progress(Chain),
}

impl Search<'_> {
    /// The text of the proof, and whether it is complete.
    pub fn prove_temporal(
        &mut self,
        declared: &[Symbol],
        known: &[Citation],
        goal: &Term,
    ) -> (String, bool) {
        let (mut premise, conclusion) = self.premise(known, goal);
        if let Ok(citations) = self.temporal_leaf(&premise.known, &premise.invariants, goal) {
            let mut writer = self.writer(declared);
            let is_complete = close(&mut writer, Ok(citations));
            return (writer.text(), is_complete);
        }
        let mut writer = self.writer(declared);
        if let Some(is_complete) = self.by_hiding(&mut writer, known, goal) {
            return (writer.text(), is_complete);
        }
        let (mut claims, mut parts) = (Claims::default(), Vec::new());
        for conjunct in conjuncts(&conclusion) {
            if let Some(predicate) = always_predicate(&conjunct) {
                claims.invariants.push(predicate.clone());
            } else if let Some(step) = always_step(&conjunct) {
                claims.steps.push(step);
            } else if let Some(part) = self.part(declared, &premise, conjunct) {
                part.add_claims(&premise.read, &mut claims);
                parts.push(part);
            }
        }
        self.is_thorough = premise.read.steps.is_empty();
        let unaided = self.written(declared, &premise, &parts, goal, &conclusion);
        if unaided.1 || self.is_thorough || self.effort.is_cancelled() {
            return unaided;
        }
        self.is_thorough = true;
        let invariant = self.invariant(&premise.formula, claims);
        // The fallback proves the claims about steps, which are the goal only if it has no parts.
        self.fallback.take_if(|_| !parts.is_empty());
        if let Ok(Invariant { lemma, predicate, .. }) = &invariant {
            premise.known.push(lemma.clone());
            premise.invariants.push(predicate.clone());
        }
        match (self.written(declared, &premise, &parts, goal, &conclusion), invariant) {
            ((text, false), Err(why)) => {
                (format!("{text}\n  \\* No invariant was found: {why}."), false)
            }
            ((text, is_complete), found) => {
                (text, is_complete && !found.is_ok_and(|it| !it.is_proved))
            }
        }
    }

    pub fn premise(&self, known: &[Citation], goal: &Term) -> (Premise, Term) {
        let mut premises =
            Vec::from_iter(formulas(known).filter(|it| it.level() == Level::Temporal).cloned());
        let mut conclusion = goal.clone();
        while let Some([premise, rest]) = through_definitions(&conclusion).args_of(Op::Implies)
            && premise.level() == Level::Temporal
        {
            premises.push(premise.clone());
            conclusion = rest.clone();
        }
        let formula = Term::all(premises);
        let mut premise = Premise {
            read: Partial::of(&formula).read,
            formula,
            known: known.to_vec(),
            invariants: Vec::new(),
        };
        for theorem in &self.scope.theorems {
            let Some([given, shown]) = theorem.formula().and_then(|it| it.args_of(Op::Implies))
            else {
                continue;
            };
            if given.level() == Level::Temporal
                && given.flatten(Op::And).iter().all(|it| premise.read.parts.contains(it))
            {
                premise.known.push(theorem.clone());
                premise.invariants.extend(Partial::of(shown).read.invariants);
            }
        }
        (premise, conclusion)
    }

    fn part(&mut self, declared: &[Symbol], premise: &Premise, whole: Term) -> Option<Part> {
        let (mut writer, mut bindings, mut body) =
            (self.writer(declared), Vec::new(), whole.clone());
        while through_definitions(&body).is(Op::Forall) {
            let (more, inner) = writer.open(Op::Forall, &through_definitions(&body));
            bindings.extend(more);
            body = inner;
        }
        let inside =
            |op: Op, formula: &Term| Some(through_definitions(formula).args_of(op)?[0].clone());
        let shape = through_definitions(&body);
        let later = inside(Op::Always, &shape).map_or(shape.clone(), |it| through_definitions(&it));
        let (from, then) = match (later.as_op()?, later.args()) {
            (Op::LeadsTo, [from, to]) => (from.clone(), to.clone().eventually()),
            (Op::Implies, [from, then]) => (from.clone(), then.clone()),
            _ => (Term::boolean(true), later.clone()),
        };
        let is_predicate = |it: &Term| it.level() <= Level::State;
        let kind = match (inside(Op::Always, &then), inside(Op::Eventually, &then)) {
            _ if !is_predicate(&from) || Fairness::of(&shape).is_some() => return None,
            (Some(stays), _) if is_predicate(&stays) => Kind::Stability { from, stays },
            (_, Some(to)) if is_predicate(&to) => {
                Kind::Progress(self.chain(premise, &bindings, from, to)?)
            }
            _ => return None,
        };
        Some(Part { whole, bindings, body, kind })
    }

    fn written(
        &mut self,
        declared: &[Symbol],
        premise: &Premise,
        parts: &[Part],
        goal: &Term,
        conclusion: &Term,
    ) -> (String, bool) {
        let mut writer = self.writer(declared);
        let mut is_complete = true;
        match parts {
            [] => is_complete = self.conclude(&mut writer, premise, &[], goal),
            [only] if conjuncts(conclusion).len() == 1 => {
                is_complete = self.write_part(&mut writer, premise, only, goal)
            }
            _ => writer.nested(|writer| {
                let mut steps = Vec::new();
                for (part, number) in parts.iter().zip(1..) {
                    let statement = premise.formula.clone().implies(part.whole.clone());
                    steps
                        .push(Citation::Fact(writer.assert(number, &statement), statement.clone()));
                    is_complete &= self.write_part(writer, premise, part, &statement);
                }
                writer.line(None, "QED");
                is_complete &= self.conclude(writer, premise, &steps, goal);
            }),
        }
        (writer.text(), is_complete)
    }

    fn conclude(
        &mut self,
        writer: &mut Writer,
        premise: &Premise,
        steps: &[Citation],
        goal: &Term,
    ) -> bool {
        let known = [steps, &premise.known].concat();
        let is_invariance =
            always_predicate(&through_definitions(&self.premise(&[], goal).1)).is_some();
        let rule = if is_invariance { "Invariance" } else { "Refinement" };
        match self.temporal_leaf(&known, &premise.invariants, goal) {
            Err(_) => self.prove_by_rule(writer, rule, &known, goal),
            leaf => close(writer, leaf),
        }
    }

    fn write_part(
        &mut self,
        writer: &mut Writer,
        premise: &Premise,
        part: &Part,
        goal: &Term,
    ) -> bool {
        let mut known = premise.known.clone();
        known.extend(memberships(&part.bindings).map(Citation::usable));
        if let (Kind::Progress(chain), []) = (&part.kind, part.bindings.as_slice())
            && let Some(leaf) = self.in_one_step(writer, chain, &known, goal)
        {
            return close(writer, leaf);
        }
        let (mut is_complete, mut goal) = (true, goal.clone());
        writer.nested(|writer| {
            if !part.bindings.is_empty() {
                part.bindings.iter().for_each(|(symbol, _)| drop(writer.new_name(symbol.name())));
                let rest = premise.formula.clone().implies(part.body.clone());
                writer.suffices(&part.bindings, &[], &rest);
                let enough = [Citation::usable(for_all(&part.bindings, rest.clone()))];
                is_complete &= close(writer, self.temporal_leaf(&enough, &[], &goal));
                goal = rest;
            }
            if let Kind::Progress(chain) = &part.kind
                && let Some(leaf) = self.in_one_step(writer, chain, &known, &goal)
            {
                writer.line(None, "QED");
                is_complete &= close(writer, leaf);
                return;
            }
            let (steps, are_proved) = match &part.kind {
                Kind::Progress(chain) => self.write_stages(writer, premise, chain, &known),
                Kind::Stability { from, stays } => {
                    self.write_stability(writer, premise, &known, from, stays)
                }
            };
            writer.line(None, "QED");
            let leaf = self.temporal_leaf(&[steps, known].concat(), &[], &goal);
            is_complete &= close(writer, leaf) && are_proved;
        });
        is_complete
    }

    fn write_stability(
        &mut self,
        writer: &mut Writer,
        premise: &Premise,
        known: &[Citation],
        from: &Term,
        stays: &Term,
    ) -> (Vec<Citation>, bool) {
        let next = premise.read.steps.iter().map(|step| step.formula());
        let before = premise.invariants.iter().cloned().chain([stays.clone()]).chain(next);
        let lasts = Term::all(before).implies(stays.clone().primed());
        let starts = (from != stays).then(|| premise.given(from).implies(stays.clone()));
        let known = constant(known);
        let (mut steps, mut are_proved) = (Vec::new(), true);
        for (formula, number) in starts.iter().chain([&lasts]).zip(1..) {
            let (step, is_proved) = self.step(writer, number, &known, formula, 1);
            steps.push(step);
            are_proved &= is_proved;
        }
        (steps, are_proved)
    }
}

impl Premise {
    /// The predicate, in a state of which the invariants hold.
    pub fn given(&self, predicate: &Term) -> Term {
        let all = self.invariants.iter().chain([predicate]).filter(|it| !it.is(Op::True));
        Term::all(all.cloned())
    }
}

impl Part {
    fn add_claims(&self, specification: &Specification, claims: &mut Claims) {
        let (consequences, steps) = match &self.kind {
            Kind::Progress(chain) => chain.claims(),
            Kind::Stability { from, stays } => (
                Vec::from_iter((from != stays).then(|| from.clone().implies(stays.clone()))),
                vec![stays.clone().implies(stays.clone().primed())],
            ),
        };
        claims.consequences.extend(consequences.into_iter().map(|it| for_all(&self.bindings, it)));
        for (step, next) in steps.into_iter().zip(specification.steps.first().into_iter().cycle()) {
            let action = for_all(&self.bindings, step);
            claims.steps.push(Term::op(Op::StepOrStutter, [action, next.subscript.clone()]));
        }
    }
}

/// The facts that a step may use and still hold in every state.
pub fn constant(known: &[Citation]) -> Vec<Citation> {
    known.iter().filter(|it| it.formula().is_some_and(Term::is_constant)).cloned().collect()
}

fn conjuncts(formula: &Term) -> Vec<Term> {
    let (mut found, mut seen, mut pending) = (Vec::new(), IndexSet::new(), vec![formula.clone()]);
    while let Some(term) = pending.pop() {
        match temporal_conjuncts(&term) {
            _ if !seen.insert(term.clone()) => {}
            Some(parts) => pending.extend(parts.into_iter().rev()),
            None => found.push(term),
        }
    }
    found
}
