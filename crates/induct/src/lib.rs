//! Checks an inductive invariant with no proof text, explains why it fails if it does, and
//! strengthens it on request.
//!
//! The answer is `inductive` only when the prover has proved the conditions of the rule Invariance.
//! It is `not-inductive` or `violated` only when evaluation of the module's own formulas confirms a
//! counterexample. All else here merely suggests.
//!
//! [`induct`] serves the command, and takes names. [`strengthen`] serves other tools, and takes terms.

mod decide;
mod emit;
mod explore;
mod grid;
mod inference;
mod model;
mod question;
mod report;
mod splice;
mod stepper;
mod system;
mod trace;
mod vacuity;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

use tlaps_logic::Term;
use tlaps_obligations::RuleError;
use tlaps_prover::prover::Prover;
use tlaps_prover::strategy::Options;
use tlaps_semantics::Module;

pub use emit::ProofText;
pub use explore::Exploration;
pub use question::{Fact, Question, names_in_scope};
pub use report::{Answer, Check, Inference, Lemma, Reason, Report, Status};
pub use tlaps_eval::{Config, Value};
pub use trace::Trace;

use decide::Decider;
use system::System;

/// A configuration names the instance that matters, so it is explored this much further.
const EFFORT_WITH_CONFIGURATION: f64 = 10.0;

/// What to check. Each name is that of a definition without parameters.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub invariants: Vec<String>,
    /// A temporal formula to take the initial predicate and the action from.
    pub specification: Option<String>,
    pub init: Option<String>,
    pub next: Option<String>,
    /// Safety properties that the invariant should imply.
    pub properties: Vec<String>,
    /// Theorems to take as given, or predicates `P` of which a theorem says `Spec => []P`.
    pub uses: Vec<String>,
    /// The finite instance to explore. It never restricts what is proved.
    pub config: Option<Config>,
    pub infer: bool,
    /// Definitions that inferred lemmas may be or use: see [`names_in_scope`].
    pub vocabulary: Vec<String>,
    /// The name of a module to write the proof as.
    pub proof_module: Option<String>,
    pub options: Options,
    /// Where to say what is being done, a phrase at a time.
    pub progress: Option<Sender<String>>,
    /// Once it is set, the report comes soon and says what is known so far.
    pub cancel: Option<Arc<AtomicBool>>,
}

/// What a search may spend, and how its caller follows and stops it.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    pub prover: &'a Prover,
    /// The prover's budget for one obligation.
    pub options: Options,
    /// Multiplies the counted budget of the search for lemmas. 1 is about a minute of one core.
    pub inference: f64,
    pub cancel: &'a AtomicBool,
    pub progress: &'a (dyn Fn(String) + Sync),
}

/// What [`strengthen`] came to.
#[derive(Clone, Debug)]
pub struct Strengthening {
    /// If it has an obstacle, its lemmas are only true of the states that were sampled.
    pub inference: Inference,
    /// Present if every condition was proved.
    pub proof: Option<ProofText>,
    /// It is inductive in small instances, so other citations may prove it where these did not.
    pub is_plausible: bool,
}

/// The request does not fit the module.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("the module defines nothing called `{0}`")]
    Unknown(String),
    #[error("`{0}` takes arguments")]
    TakesArguments(String),
    #[error("`{name}` is not {expected}")]
    WrongKind { name: String, expected: &'static str },
    #[error("found no {what}: define `Spec` or `{name}`, or name one with --spec or {flag}")]
    Missing { what: &'static str, name: &'static str, flag: &'static str },
    #[error(
        "found no [][Next]_vars in `{name}`, because its part `{part}` has another form; \
         name a specification with --spec, or its parts with --init and --next"
    )]
    Unreadable { name: String, part: Term },
    #[error("the configuration replaces `{0}` by something that takes other arguments")]
    WrongArity(String),
    #[error("the configuration makes the assumption `{0}` false")]
    FalseAssumption(String),
    #[error("the rule Invariance does not apply: {0}")]
    Rule(String),
}

impl From<RuleError> for Error {
    fn from(error: RuleError) -> Error {
        Error::Rule(error.to_string())
    }
}

impl Effort<'_> {
    fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }
}

/// Looks for a type invariant and lemmas that prove the question's claims, and for no
/// counterexample. The module must be legal. Needs a thread with a large stack.
pub fn strengthen(
    module: &Module,
    question: &Question,
    effort: Effort,
) -> Result<Strengthening, Error> {
    let system = System::of_question(module, question)?;
    let found = inference::strengthen(
        module,
        &system,
        &question.vocabulary,
        Decider { effort, models: &[] },
    )?;
    let proof = found.grid.is_proved().then(|| emit::proof(module, &found.system, &found.grid));
    Ok(Strengthening { inference: found.inference, proof, is_plausible: found.is_plausible })
}

/// The module must be legal. Needs a thread with a large stack.
pub fn induct(module: &Module, request: &Request, prover: &Prover) -> Result<Report, Error> {
    let asked = System::of_request(module, request)?;
    let mut models = model::choose(module, &asked, request)?;
    // Nobody has to listen.
    let progress = &|news| _ = request.progress.as_ref().map(|progress| progress.send(news));
    let (options, never) = (request.options, AtomicBool::new(false));
    let cancel = request.cancel.as_deref().unwrap_or(&never);
    let effort = Effort { prover, options, inference: options.stretch, cancel, progress };

    let mut report = Report::about(module, &asked);
    let (system, mut grid) = if request.infer {
        let found = inference::strengthen(
            module,
            &asked,
            &request.vocabulary,
            Decider { effort, models: &models },
        )?;
        models.extend(found.violating_model);
        report.inference = Some(found.inference);
        (found.system, found.grid)
    } else {
        (asked.clone(), grid::Grid::of(&asked)?)
    };
    let decider = Decider { effort, models: &models };
    if !grid.is_proved() {
        decider.decide_what_is_easy(&system, &mut grid);
    }
    if !grid.is_proved() {
        progress("exploring small instances".into());
        let scale = if request.config.is_some() { EFFORT_WITH_CONFIGURATION } else { 1.0 };
        let explored = explore::all(&asked, &models, options.stretch * scale, effort);
        (report.explorations, report.counterexample) = (explored.summaries, explored.violation);
    }
    if report.counterexample.is_some() {
        (report.answer, report.inference) = (Answer::Violated, None);
    } else {
        decider.decide_the_rest(&system, &mut grid);
        if let Some((answer, trace)) = grid.best_counterexample(&system) {
            (report.answer, report.counterexample) = (answer, Some(trace.clone()));
        }
    }
    if grid.is_proved() {
        report.answer = Answer::Inductive;
        report.inference.iter_mut().for_each(|inference| inference.obstacle = None);
        report.warnings.extend(vacuity::warning(module, &asked, decider));
        report.proof =
            request.proof_module.as_ref().map(|name| emit::module(name, module, &system, &grid));
    } else if asked.may_forbid_steps() {
        report.answer = Answer::Unknown;
    }
    report.checks = grid.checks();
    report.untyped = system.untyped().iter().map(|it| it.name().to_string()).collect();
    report.is_interrupted = effort.is_cancelled() && report.answer != Answer::Inductive;
    Ok(report)
}
