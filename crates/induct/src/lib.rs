//! Checks an inductive invariant with no proof text, and explains why it fails if it does.
//!
//! Only the prover can make the answer `inductive`, and only evaluation of the module's own
//! formulas can make it `not-inductive` or `violated`. All else here merely suggests.

mod checker;
mod conjuncts;
mod emit;
mod explore;
mod grid;
mod infer;
mod model;
mod report;
mod system;
mod trace;
mod wander;

use std::sync::mpsc::Sender;

use tlaps_semantics::Module;

pub use explore::Exploration;
pub use report::{Answer, Check, Inference, Lemma, Report, Status};
pub use tlaps_eval::{Config, Value};
pub use trace::Trace;

use checker::Checker;
use system::System;
use tlaps_prover::prover::Prover;
use tlaps_prover::strategy::Options;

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
    /// The finite instance to explore. It never restricts what is proved.
    pub config: Option<Config>,
    pub infer: bool,
    /// The name of a module to write the proof as.
    pub proof_module: Option<String>,
    pub options: Options,
    /// Where to say what is being done, a phrase at a time.
    pub progress: Option<Sender<String>>,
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
    #[error("the configuration replaces `{0}` by something that takes other arguments")]
    WrongArity(String),
    #[error("the configuration makes the assumption `{0}` false")]
    FalseAssumption(String),
}

/// The module must be legal. Needs a thread with a large stack.
pub fn induct(module: &Module, request: &Request, prover: &Prover) -> Result<Report, Error> {
    let mut system = System::read(module, request)?;
    let stretch = request.options.stretch;
    let models = model::choose(module, &system, request)?;
    let checker = Checker {
        prover,
        options: request.options,
        models: &models,
        progress: request.progress.as_ref(),
    };
    let mut grid = checker.glance(&system);
    checker.prove_easy(&mut grid);
    let mut report = Report::default();
    if !grid.is_proved() {
        let effort = stretch * if request.config.is_some() { 10.0 } else { 1.0 };
        checker.tell("exploring small instances".into());
        let explored = explore::all(&system, &models, effort);
        (report.explorations, report.counterexample) = (explored.summaries, explored.violation);
        if report.counterexample.is_some() {
            report.answer = Answer::Violated;
        } else {
            checker.settle(&system, &mut grid, 1.0);
        }
    }
    if request.infer && report.counterexample.is_none() && !grid.is_proved() {
        let result = infer::strengthen(module, &system, &checker);
        report.inference = Some(result.inference);
        (system, grid) = result.proved.unwrap_or((system, grid));
    }
    if grid.is_proved() {
        report.answer = Answer::Inductive;
        let name = request.proof_module.as_ref();
        report.proof = name.map(|name| emit::proof(name, module, &system, &grid));
    } else if report.counterexample.is_none()
        && let Some((answer, trace)) = grid.best_counterexample()
    {
        (report.answer, report.counterexample) = (answer, Some(trace.clone()));
    }
    report.checks = grid.checks();
    report.untyped = system.untyped().iter().map(|it| it.name().to_string()).collect();
    Ok(report)
}
