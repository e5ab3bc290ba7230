//! What a file's proofs must show: theorems, their trees of steps, and located obligations.

use std::sync::Arc;

use tlaps_logic::{Definition, Name, Term};
use tlaps_semantics::{Diagnostic, Fact};
use tlaps_syntax::Span;

use crate::{Context, Known, Pragma, Task};

/// The proofs of one file, with those of its submodules. Every span lies in that file.
#[derive(Default)]
pub struct Outline {
    /// In the order of the text.
    pub theorems: Vec<Theorem>,
    pub warnings: Vec<Diagnostic>,
}

/// A theorem. An expression that needs a proof in a module-level USE counts as an unnamed one.
pub struct Theorem {
    /// Its name, module and place. Other theorems' `uses` hold this same `Arc`.
    pub fact: Arc<Fact>,
    /// The statement and its proof. It has an obligation somewhere, whatever went wrong.
    pub root: Step,
    /// The assumptions, axioms and theorems that its proof uses directly, each once.
    pub uses: Vec<Arc<Fact>>,
}

pub struct Step {
    /// `<2>a`, or `<2>` for an unnamed step. Empty for a theorem's root.
    pub label: Name,
    /// From the label to the end of the statement.
    pub statement_span: Span,
    /// From the label to the end of the proof.
    pub span: Span,
    /// What its proof starts from or, for a step that takes no proof, what it leaves.
    pub context: Context,
    /// The goal in `context`, with no definition expanded.
    pub goal: Term,
    /// What remains to be shown after it, for the next step to start from.
    pub after: Task,
    pub proof: Proof,
    /// Its own, without those of its steps.
    pub obligations: Vec<Obligation>,
    /// What it cites that needs no proof: pragmas, and facts that are in context.
    pub trivial: Vec<Span>,
}

pub enum Proof {
    /// TAKE, USE and the like take none.
    NotNeeded,
    Missing,
    /// Holds the keyword.
    Omitted(Span),
    Leaf(Leaf),
    Steps(Vec<Step>),
}

/// A BY or OBVIOUS.
#[derive(Clone, Default)]
pub struct Leaf {
    pub keyword: Span,
    /// From the keyword to the last thing cited.
    pub span: Span,
    pub only: bool,
    pub facts: Vec<(Cited, Span)>,
    pub definitions: Vec<(Definition, Span)>,
}

/// What one citation brings.
#[derive(Clone)]
pub enum Cited {
    /// The name of a theorem or assumption, or of a step, which may stand for any number of facts.
    Facts(Vec<Arc<Known>>),
    /// A formula, which is in context already or else has a side obligation.
    Expression(Arc<Known>),
    Pragma(Pragma),
}

pub struct Obligation {
    /// The BY, OBVIOUS or OMITTED keyword; or the cited fact; or else the step's statement.
    /// Several obligations may have one span.
    pub span: Span,
    pub role: Role,
    /// What it is for, where the span does not tell.
    pub description: Option<String>,
    pub work: Work,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The step itself.
    Main,
    /// A cited fact, or a condition of TAKE or WITNESS.
    Side,
}

pub enum Work {
    Prove(Task),
    Omitted,
    /// No proof is written.
    Missing,
    /// It can never be proved, for this reason: the step does not fit its goal, or has errors.
    Mismatch(String),
}

impl Theorem {
    /// All its obligations, each with its step, in the order of the steps.
    pub fn obligations(&self) -> impl Iterator<Item = (&Step, &Obligation)> {
        self.root.descendants().flat_map(|step| step.obligations.iter().map(move |it| (step, it)))
    }
}

impl Step {
    /// The steps of its proof.
    pub fn steps(&self) -> &[Step] {
        match &self.proof {
            Proof::Steps(steps) => steps,
            _ => &[],
        }
    }

    /// Itself and every step below it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Step> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let step = pending.pop()?;
            pending.extend(step.steps().iter().rev());
            Some(step)
        })
    }
}

impl Outline {
    /// The innermost step that a cursor at `offset` touches.
    pub fn step_at(&self, offset: u32) -> Option<(&Theorem, &Step)> {
        let theorem = self.theorems.iter().rfind(|it| it.root.span.touches(offset))?;
        let mut step = &theorem.root;
        while let Some(inner) = step.steps().iter().rfind(|it| it.span.touches(offset)) {
            step = inner;
        }
        Some((theorem, step))
    }
}
