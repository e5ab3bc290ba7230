//! The state of the walk through a file's proofs, and the one place where obligations are made.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tlaps_logic::{Name, Term};
use tlaps_semantics::{Diagnostic, Fact, Site, Source, StepId};
use tlaps_syntax::Span;

use crate::known::Reliance;
use crate::list::List;
use crate::uncited::Derivation;
use crate::{Context, Known, Obligation, Proof, Provenance, Role, Step, Task, Work};

pub(crate) struct Walk {
    pub source: Arc<Source>,
    pub warnings: Vec<Diagnostic>,
    /// What each step's name means at present. A step that is absent states no fact.
    pub meanings: FxHashMap<StepId, Vec<Arc<Known>>>,
    /// The module-level facts that the current theorem has used, by address.
    pub uses: IndexMap<*const Fact, Arc<Fact>>,
    /// For each proof with steps that the walk is in, whether it looks beyond the present step.
    pub open_proofs: Vec<Arc<AtomicBool>>,
    pub open_derivations: List<Derivation>,
    /// What the innermost derivation has used so far.
    reliance: Reliance,
    age: u32,
}

impl Walk {
    pub fn new(source: Arc<Source>) -> Walk {
        Walk {
            source,
            warnings: Vec::new(),
            meanings: FxHashMap::default(),
            uses: IndexMap::new(),
            open_proofs: Vec::new(),
            open_derivations: List::default(),
            reliance: Reliance::NONE,
            age: 0,
        }
    }

    /// A walk that starts in the middle of an earlier one, with ages beyond all of its.
    pub fn after(context: &Context) -> Walk {
        Walk { age: u32::MAX / 2, ..Walk::new(context.expanded.module.site.source.clone()) }
    }

    /// An age greater than that of every fact so far.
    pub fn next_age(&mut self) -> u32 {
        self.age += 1;
        self.age
    }

    pub fn hypothesis(&mut self, formula: Term, provenance: Provenance) -> Known {
        Known::assumed(formula, provenance, self.next_age())
    }

    /// The fact `formula`, which the obligations that `prove` makes establish.
    pub fn derive(&mut self, formula: Term, prove: impl FnOnce(&mut Walk)) -> Known {
        let age = self.next_age();
        let outer = std::mem::replace(&mut self.reliance, Reliance::NONE);
        let outer_derivations = self.open_derivations.clone();
        self.open_derivations.push(self.derivation(age));
        prove(self);
        self.open_derivations = outer_derivations;
        let known = Known::derived(formula, self.reliance, age);
        self.reliance.merge(outer);
        known
    }

    pub fn rely_on(&mut self, known: &Known) {
        self.reliance.add(known);
        if let Provenance::Module(fact) = &known.provenance {
            self.uses.entry(Arc::as_ptr(fact)).or_insert_with(|| fact.clone());
        }
    }

    /// Adds an obligation to `step`, and notes what it may use: a task its usable facts, and a
    /// proof that is yet to be written any hypothesis in scope.
    pub fn oblige<'a>(
        &mut self,
        step: &'a mut Step,
        span: Span,
        role: Role,
        work: Work,
    ) -> &'a mut Obligation {
        self.watch(&step.goal, &work);
        match &work {
            Work::Prove(Task { context, .. }) => {
                context.usable.oldest_first().into_iter().for_each(|known| self.rely_on(known));
            }
            _ => self.reliance.merge(step.context.hypotheses),
        }
        step.obligations.push(Obligation { span, role, description: None, work });
        step.obligations.last_mut().expect("one has just been added")
    }

    /// Fails `step` at its statement.
    pub fn mismatch(&mut self, step: &mut Step, reason: impl Into<String>) {
        self.oblige(step, step.statement_span, Role::Main, Work::Mismatch(reason.into()));
    }

    pub fn warn(&mut self, code: &'static str, span: Span, message: impl Into<String>) {
        let warning = tlaps_syntax::Diagnostic::warning(code, span, message);
        self.warnings.push(Diagnostic::from_syntax(&self.source, warning));
    }

    pub fn site(&self, span: Span) -> Site {
        Site { source: self.source.clone(), span }
    }
}

impl Step {
    /// A step with no proof and no obligations yet.
    pub(crate) fn new(label: Name, statement_span: Span, span: Span, start: Task) -> Step {
        Step {
            label,
            statement_span,
            span,
            after: start.clone(),
            context: start.context,
            goal: start.goal,
            proof: Proof::NotNeeded,
            obligations: Vec::new(),
            trivial: Vec::new(),
        }
    }
}

impl Work {
    pub(crate) fn prove(context: &Context, goal: &Term) -> Work {
        Work::Prove(Task { context: context.clone(), goal: goal.clone() })
    }
}
