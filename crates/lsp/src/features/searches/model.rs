//! Explores a finite instance: of a specification, or of a theorem that may be false.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use tlaps_checker::{
    Config, Model, Options, Progress, Refutation, Report, Setup, SetupError, Watcher, refute,
};
use tlaps_logic::Term;
use tlaps_semantics::{Analysis, Module};

use super::snapshot::Resources;

/// With no configuration nothing bounds the states, so each instance gets only this many.
const MOST_STATES_UNCONFIGURED: u64 = 1_000_000;
/// About half a second, for a search that nobody has asked for.
const WORK_FOR_A_THEOREM: u64 = 5_000_000;
/// In seconds.
const PROGRESS_INTERVAL: f64 = 0.5;

/// As `tlaps-rs model-check` does: with the `.cfg` beside the module, or else with small constants.
pub fn check(
    resources: &Resources,
    analysis: &Analysis,
    name: Option<String>,
) -> Result<Report, String> {
    let module = analysis.module.as_ref().ok_or("there is no module")?;
    let mut watcher = Teller { resources, last_told: 0.0 };
    let mut explore = |setup: &Setup, most_states| -> Result<Report, SetupError> {
        let threads = resources.prover.pool().limits().workers.get();
        let options = Options { threads, most_states, ..options(resources) };
        Ok(Model::new(setup)?.check(&options, &mut watcher))
    };
    let amended = |config: Config| match &name {
        Some(_) => Config { specification: name.clone(), init: None, next: None, ..config },
        None => config,
    };
    if let Some((file, config)) = configuration(analysis)? {
        let report =
            Setup::configured(analysis, &amended(config)).and_then(|it| explore(&it, u64::MAX));
        return report.map_err(|error| format!("{file}: {error}"));
    }
    let setup = Setup::guessed(analysis, amended(Config::default())).map_err(|it| it.message)?;
    let mut last = None;
    for instance in setup.small(module, &[]) {
        let report = explore(&instance, MOST_STATES_UNCONFIGURED).map_err(|it| it.message)?;
        if last.insert(report).verdict.is_finding() || resources.is_cancelled() {
            break;
        }
    }
    last.ok_or(
        "no small values of the constants satisfy the ASSUMEs; give some in a .cfg file".into(),
    )
}

/// With the name of its file.
fn configuration(analysis: &Analysis) -> Result<Option<(String, Config)>, String> {
    let beside = analysis.source.origin().path().map(|path| path.with_extension("cfg"));
    let Some(path) = beside.filter(|path| path.is_file()) else { return Ok(None) };
    let file = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let text = tlaps_syntax::decode(&std::fs::read(&path).map_err(|it| format!("{file}: {it}"))?);
    let config = Config::parse(&text).map_err(|error| {
        let line = text.bytes().take(error.offset).filter(|it| *it == b'\n').count() + 1;
        format!("{file}:{line}: {error}")
    })?;
    Ok(Some((file, config)))
}

/// A behaviour of which `Spec => F` is false, if a short search finds one.
pub fn counterexample(
    resources: &Resources,
    module: &Module,
    theorem: &Term,
) -> Option<Refutation> {
    refute(module, theorem, &Options { most_work: WORK_FOR_A_THEOREM, ..options(resources) })
}

fn options(resources: &Resources) -> Options {
    let cancelled = resources.cancelled.clone();
    Options {
        cancel: Some(Arc::new(move || cancelled.load(Ordering::Relaxed))),
        ..Options::default()
    }
}

struct Teller<'a> {
    resources: &'a Resources<'a>,
    last_told: f64,
}

impl Watcher for Teller<'_> {
    fn progress(&mut self, progress: &Progress) {
        let now = progress.elapsed.as_secs_f64();
        if (now - self.last_told).abs() > PROGRESS_INTERVAL {
            self.last_told = now;
            (self.resources.tell)(format!("{} states, depth {}", progress.states, progress.depth));
        }
    }
}
