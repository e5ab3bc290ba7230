//! A short search for a behaviour that shows a theorem `Spec => F` to be false.

use tlaps_eval::Value;
use tlaps_logic::{Level, Op, Term};
use tlaps_semantics::Module;

use crate::{Behaviour, Model, Named, Options, Setup, Trace, Verdict};

/// Values of the constants that the assumptions allow, and a behaviour of `Spec` that breaks `F`.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub constants: Vec<(String, Value)>,
    /// A lasso, or a beginning after which `F` cannot hold.
    pub trace: Trace,
}

impl Setup {
    /// The check of a theorem of the form `Spec => F`, whose constants have no values yet.
    pub fn of_theorem(module: &Module, name: &str, theorem: &Term) -> Option<Setup> {
        let (mut premises, mut conclusion) = (Vec::new(), tlaps_spec::through_definitions(theorem));
        while let Some([premise, rest]) = conclusion.args_of(Op::Implies) {
            premises.push(premise.clone());
            conclusion = rest.clone();
        }
        let specification = Term::all(premises);
        let title = specification.as_definition().map_or("the specification", |it| it.name());
        (specification.level() == Level::Temporal && conclusion.level() != Level::Action).then(
            || Setup {
                behaviour: Some(Behaviour::Specification(Named::new(title, specification.clone()))),
                properties: vec![Named::new(name, conclusion)],
                ..Setup::of_module(module)
            },
        )
    }
}

/// Tries a few small instances, each within the budgets of `options`. Finding nothing says nothing.
pub fn refute(module: &Module, theorem: &Term, options: &Options) -> Option<Refutation> {
    // An AXIOM about variables rules out behaviours.
    if !module.assumptions.iter().all(|fact| fact.formula.is_constant()) {
        return None;
    }
    let setup = Setup::of_theorem(module, "the theorem", theorem)?;
    let is_cancelled = || options.cancel.as_ref().is_some_and(|cancel| cancel());
    setup.small(module, &[]).take_while(|_| !is_cancelled()).find_map(|instance| {
        let model = Model::new(&instance).ok().filter(|model| !model.has_effects())?;
        let report = model.check(options, &mut ());
        let is_real = report.verdict == Verdict::Liveness
            || report.verdict == Verdict::Safety && model.is_machine_closed;
        Some(Refutation {
            constants: report.constants,
            trace: report.counterexample.filter(|_| is_real)?,
        })
    })
}
