//! What a run found. Serialised, it is the JSON document of `prove`.

mod diagnostic;
mod obligation;

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::FxHashSet;
use serde::Serialize;
use tlaps_logic::Name;
use tlaps_obligations::{Outline, Theorem};
use tlaps_semantics::{Analysis, Diagnostic, Fact};

pub use diagnostic::serialize_diagnostics;
pub use obligation::{ObligationReport, Status, show_sequent};

use super::{Foundation, Place, foundations};
use crate::algorithms::Algorithms;

/// The version of every JSON document.
pub const JSON_VERSION: u32 = 1;

#[derive(Serialize)]
pub struct Report {
    pub version: u32,
    pub modules: Vec<ModuleReport>,
    pub summary: Summary,
    /// For each part of the selection that matches nothing, a sentence that says so.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unmatched: Vec<String>,
    /// The run was stopped before its end.
    pub interrupted: bool,
    #[serde(skip)]
    pub timings: Timings,
}

#[derive(Serialize)]
pub struct ModuleReport {
    pub name: String,
    pub path: String,
    #[serde(serialize_with = "serialize_diagnostics")]
    pub diagnostics: Vec<Diagnostic>,
    /// Those with a selected obligation. A module with errors has none.
    pub theorems: Vec<TheoremReport>,
    pub obligations: Vec<ObligationReport>,
    #[serde(skip)]
    pub analysis: Arc<Analysis>,
    #[serde(skip)]
    pub outline: Arc<Outline>,
}

#[derive(Serialize)]
pub struct TheoremReport {
    pub name: Option<Name>,
    pub line: u32,
    pub status: TheoremStatus,
    /// How many of its obligations were not selected.
    pub skipped: usize,
    /// The titles of `foundations`.
    pub rests_on: Vec<String>,
    pub foundations: Vec<Foundation>,
    /// A behaviour that shows the theorem to be false, if one was looked for and found.
    #[serde(rename = "counterexample", skip_serializing_if = "Option::is_none")]
    #[serde(serialize_with = "super::falsehood::serialize")]
    pub refutation: Option<tlaps_checker::Refutation>,
    /// Indices into its module's obligations.
    #[serde(skip)]
    pub obligations: Range<usize>,
    #[serde(skip)]
    pub fact: Arc<Fact>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TheoremStatus {
    Proved,
    Unproved,
    /// Nothing failed, but an obligation is omitted or was not selected.
    Incomplete,
}

/// Counts of obligations. The cached ones are among the proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Summary {
    pub proved: usize,
    pub refuted: usize,
    pub unknown: usize,
    pub omitted: usize,
    pub cached: usize,
}

/// CPU times.
#[derive(Clone, Copy, Debug, Default)]
pub struct Timings {
    /// Walking the proofs and choosing obligations.
    pub outlining: Duration,
    /// Expanding definitions and taking fingerprints.
    pub building: Duration,
    /// Looking in the cache and encoding jobs.
    pub submitting: Duration,
    /// The jobs of the workers.
    pub proving: Duration,
}

impl Report {
    pub fn new(modules: Vec<ModuleReport>) -> Report {
        let unmatched = modules.is_empty().then(|| "there is no module to check".into());
        Report {
            version: JSON_VERSION,
            modules,
            summary: Summary::default(),
            unmatched: unmatched.into_iter().collect(),
            interrupted: false,
            timings: Timings::default(),
        }
    }

    /// Those of an import that several modules share come once.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        let mut seen = FxHashSet::default();
        let all = self.modules.iter().flat_map(|module| &module.diagnostics);
        all.filter(move |it| seen.insert((it.site.source.origin(), it.site.span, &it.message)))
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics().any(Diagnostic::is_error)
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.modules.iter().enumerate().flat_map(|(module, report)| {
            (0..report.obligations.len()).map(move |obligation| Place { module, obligation })
        })
    }

    pub fn obligations(&self) -> impl Iterator<Item = &ObligationReport> {
        self.modules.iter().flat_map(|module| &module.obligations)
    }

    pub fn obligation(&self, place: Place) -> &ObligationReport {
        &self.modules[place.module].obligations[place.obligation]
    }

    pub(super) fn obligation_mut(&mut self, place: Place) -> &mut ObligationReport {
        &mut self.modules[place.module].obligations[place.obligation]
    }

    pub(super) fn conclude(&mut self) {
        for module in &mut self.modules {
            for theorem in &mut module.theorems {
                let summary = Summary::of(&module.obligations[theorem.obligations.clone()]);
                theorem.status = if summary.failed() > 0 {
                    TheoremStatus::Unproved
                } else if summary.omitted + theorem.skipped > 0 {
                    TheoremStatus::Incomplete
                } else {
                    TheoremStatus::Proved
                };
            }
        }
        foundations::trace(&mut self.modules);
        if super::consequences::refute_false_ones(&mut self.modules) {
            foundations::trace(&mut self.modules);
        }
        self.summary = Summary::of(self.obligations());
    }
}

impl ModuleReport {
    /// With its diagnostics only.
    pub fn new(analysis: Arc<Analysis>) -> ModuleReport {
        let origin = analysis.source.origin();
        let name = match &analysis.module {
            Some(module) => module.name.to_string(),
            None => origin.path().and_then(|it| it.file_stem()?.to_str()).unwrap_or("").to_owned(),
        };
        // A missing translation explains the errors, so its warning comes before them.
        let mut diagnostics = Algorithms::of(&analysis).warnings;
        diagnostics.extend(analysis.all_diagnostics().into_iter().cloned());
        ModuleReport {
            name,
            path: origin.to_string(),
            diagnostics,
            theorems: Vec::new(),
            obligations: Vec::new(),
            outline: Arc::default(),
            analysis,
        }
    }
}

impl TheoremReport {
    pub(super) fn new(theorem: &Theorem, obligations: Range<usize>, skipped: usize) -> Self {
        TheoremReport {
            name: theorem.fact.name.clone(),
            line: theorem.fact.site.start().line,
            status: TheoremStatus::Unproved,
            skipped,
            rests_on: Vec::new(),
            foundations: Vec::new(),
            refutation: None,
            obligations,
            fact: theorem.fact.clone(),
        }
    }

    pub fn title(&self) -> String {
        self.name.as_deref().map_or_else(|| format!("theorem at line {}", self.line), str::to_owned)
    }
}

impl TheoremStatus {
    pub fn name(self) -> &'static str {
        match self {
            TheoremStatus::Proved => "proved",
            TheoremStatus::Unproved => "unproved",
            TheoremStatus::Incomplete => "incomplete",
        }
    }
}

impl Summary {
    pub fn of<'a>(obligations: impl IntoIterator<Item = &'a ObligationReport>) -> Summary {
        let mut summary = Summary::default();
        for obligation in obligations {
            *match obligation.status {
                Status::Proved => &mut summary.proved,
                Status::Refuted => &mut summary.refuted,
                Status::Unknown => &mut summary.unknown,
                Status::Omitted => &mut summary.omitted,
            } += 1;
            summary.cached += usize::from(obligation.cached);
        }
        summary
    }

    pub fn failed(&self) -> usize {
        self.refuted + self.unknown
    }

    pub fn total(&self) -> usize {
        self.proved + self.failed() + self.omitted
    }
}
