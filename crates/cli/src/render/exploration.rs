//! The progress and the report of `model-check`.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};
use serde_json::{Value as Json, json};
use tlaps_checker::{Progress, Refutation, Report, Stop, Verdict, Watcher};
use tlaps_engine::run::{JSON_VERSION, ModuleReport};
use tlaps_semantics::{Analysis, Diagnostic};
use tlaps_syntax::Severity;

use super::algorithm::Labels;
use super::behaviour::{behaviour, table, with_constants};
use super::finding::location;
use super::{counted, snippet};
use crate::arguments::Format;
use crate::terminal::{self, printable};

/// How often progress is shown on a terminal, and in a log.
const TICK: Duration = Duration::from_millis(200);
const LOG_INTERVAL: Duration = Duration::from_secs(10);
/// The JSON document has only this many of the lines that the model prints.
const MOST_PRINTED: usize = 10_000;

/// Shows progress on standard error, and passes on what the model prints.
pub struct Status {
    format: Format,
    bar: ProgressBar,
    last_shown: Instant,
    printed: Vec<String>,
}

impl Status {
    pub fn new(format: Format) -> Status {
        let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
        let bar =
            ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr()).with_style(style);
        Status { format, bar, last_shown: Instant::now(), printed: Vec::new() }
    }

    /// Gives the printed lines that belong in the JSON document.
    pub fn finish(self) -> Vec<String> {
        self.bar.finish_and_clear();
        self.printed
    }
}

impl Watcher for Status {
    fn progress(&mut self, progress: &Progress) {
        if self.last_shown.elapsed() < TICK {
            return;
        }
        let rate = (progress.states as f64 / progress.elapsed.as_secs_f64()) as u64;
        let line = format!("{}; {} states a second", figures(progress), HumanCount(rate));
        if io::stderr().is_terminal() {
            self.bar.set_message(line);
        } else if self.last_shown.elapsed() >= LOG_INTERVAL {
            terminal::print_error(&format!("{line}\n"));
        } else {
            return;
        }
        self.last_shown = Instant::now();
    }

    fn print(&mut self, line: &str) {
        match self.format {
            Format::Human => self.bar.suspend(|| terminal::print(&printable(&format!("{line}\n")))),
            Format::Json if self.printed.len() < MOST_PRINTED => self.printed.push(line.into()),
            Format::Json => terminal::print_error(&printable(&format!("{line}\n"))),
        }
    }
}

fn figures(progress: &Progress) -> String {
    let count = |count: u64, noun: &str| {
        format!("{} {noun}{}", HumanCount(count), if count == 1 { "" } else { "s" })
    };
    let mut parts = match progress.behaviours {
        0 => vec![
            count(progress.states, "distinct state"),
            format!("{} generated", HumanCount(progress.generated)),
        ],
        behaviours => vec![count(behaviours, "behaviour"), count(progress.states, "state")],
    };
    parts.extend(
        (progress.queued > 0).then(|| format!("{} not explored", HumanCount(progress.queued))),
    );
    format!(
        "{}, depth {}, {:.1} s",
        parts.join(", "),
        progress.depth,
        progress.elapsed.as_secs_f64()
    )
}

/// The last report is the answer. Those before it are of smaller instances.
pub fn document(analysis: &Analysis, reports: &[Report], printed: &[String]) -> Json {
    let (report, earlier) = reports.split_last().expect("there is a report");
    let mut document = report.to_json();
    document["version"] = JSON_VERSION.into();
    document["printed"] = printed.into();
    document["smaller"] = earlier.iter().map(Report::to_json).collect();
    if let Some(site) = report.failure.as_ref().and_then(|failure| failure.site(analysis)) {
        let failure = &mut document["failure"];
        failure["path"] = json!(site.source.origin().to_string());
        (failure["line"], failure["column"]) =
            (site.start().line.into(), site.start().column.into());
    }
    labels(analysis, report).added_to(document)
}

fn labels(analysis: &Analysis, report: &Report) -> Labels {
    Labels::of(analysis, report.counterexample.iter().flat_map(|trace| &trace.actions))
}

pub fn reports(analysis: &Analysis, reports: &[Report], shows_coverage: bool) -> String {
    let (report, earlier) = reports.split_last().expect("there is a report");
    let warnings = report.warnings.iter().map(|warning| format!("warning: {warning}\n"));
    let smaller = earlier.iter().map(|it| {
        format!("Nothing is false{}: {}.\n", with_constants(&it.constants), figures(&it.progress))
    });
    let before = [
        warnings.collect(),
        smaller.collect(),
        counterexample(report) + &labels(analysis, report).legend(),
    ];
    let summary = format!(
        "Explored{}: {}.\n{}: {}.\n",
        with_constants(&report.constants),
        figures(&report.progress),
        report.verdict.name(),
        conclusion(report)
    );
    let after = [coverage(report, shows_coverage), summary];
    let sections = before
        .iter()
        .map(|it| printable(it))
        .chain([failure(analysis, report)])
        .chain(after.iter().map(|it| printable(it)));
    sections.filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n")
}

/// For `prove`: the theorems that a short search has shown to be false.
pub fn false_theorems(module: &ModuleReport) -> String {
    let shown = module.theorems.iter().filter_map(|theorem| {
        let Refutation { constants, trace } = theorem.refutation.as_ref()?;
        let (place, name) = (location(&theorem.fact.site), theorem.name.as_deref().unwrap_or("the theorem"));
        let (constants, legend) = (with_constants(constants), Labels::of(&module.analysis, &trace.actions).legend());
        Some(format!("{place}: {name} is false, so no proof will do. This behaviour{constants} breaks it:\n\n{}{legend}\n", behaviour(trace)))
    });
    printable(&shown.collect::<String>())
}

fn counterexample(report: &Report) -> String {
    let Some(trace) = &report.counterexample else { return String::new() };
    let subject = match trace.states.len() - 1 {
        _ if trace.loop_start.is_some() => "An endless behaviour".into(),
        0 => "An initial state".into(),
        steps => format!("A behaviour of {}", counted(steps, "step")),
    };
    let predicate = match (report.verdict, &report.property) {
        (Verdict::Deadlock, _) => "reaches a deadlock".into(),
        (Verdict::Safety | Verdict::Liveness, Some(property)) => format!("breaks {property}"),
        _ => "leads to an error".into(),
    };
    format!("{subject}{} {predicate}:\n\n{}", with_constants(&report.constants), behaviour(trace))
}

fn failure(analysis: &Analysis, report: &Report) -> String {
    let Some(failure) = &report.failure else { return String::new() };
    let expression = failure
        .expression
        .as_ref()
        .map(|it| format!("the expression is {it:.400}", it = it.to_string()));
    let Some(site) = failure.site(analysis) else {
        return printable(
            &[Some(failure.message.clone()), expression]
                .into_iter()
                .flatten()
                .map(|it| it + "\n")
                .collect::<String>(),
        );
    };
    let is_exact = failure.expression.as_ref().is_some_and(|it| it.to_string() == site.text());
    snippet::draw(&Diagnostic {
        severity: Severity::Error,
        code: "evaluation",
        message: failure.message.clone(),
        site,
        label: None,
        related: Vec::new(),
        help: expression.filter(|_| !is_exact),
    })
}

fn coverage(report: &Report, is_wanted: bool) -> String {
    let mut text = String::new();
    if is_wanted {
        let rows = report.coverage.iter().map(|it| {
            vec![
                it.action.clone(),
                HumanCount(it.steps).to_string(),
                HumanCount(it.new_states).to_string(),
            ]
        });
        let header = ["action", "steps", "new states"].map(String::from).to_vec();
        text = table(&[header].into_iter().chain(rows).collect::<Vec<_>>());
    }
    let is_idle =
        |name: &&str| report.coverage.iter().all(|it| it.action != *name || it.steps == 0);
    let mut idle: Vec<&str> =
        report.coverage.iter().map(|it| it.action.as_str()).filter(is_idle).collect();
    idle.dedup();
    if !idle.is_empty() && (is_wanted || !report.verdict.is_finding()) {
        text += &format!("Never taken: {}.\n", idle.join(", "));
    }
    text
}

fn conclusion(report: &Report) -> String {
    let property = report.property.as_deref();
    let stopped = |reason: &str| format!("nothing is false in the states explored, but {reason}");
    match (report.verdict, property) {
        (Verdict::Ok, _) if report.checked.is_empty() => {
            "there was nothing to check but that every expression has a value".into()
        }
        (Verdict::Ok, _) => format!("checked {}", report.checked.join(", ")),
        (Verdict::Deadlock, _) => {
            "the last state has no successor; if that is intended, pass --deadlock=false".into()
        }
        (Verdict::Error, Some(property)) => format!("{property} cannot be evaluated"),
        (Verdict::Error, None) => {
            "the specification or a temporal property cannot be evaluated".into()
        }
        (Verdict::Safety | Verdict::Liveness | Verdict::Assumption, _) => {
            format!("{} is false", property.unwrap_or_default())
        }
        (Verdict::Incomplete(stop), _) => stopped(match stop {
            Stop::Cancelled => "the search was interrupted",
            Stop::Memory => {
                "the memory limit was reached; raise --memory-limit, shrink the model, or try --simulate"
            }
            Stop::Budget => "there are more; bound them with a CONSTRAINT in a .cfg file",
            Stop::Narrowed => "only small elements of an infinite set were tried",
            Stop::Simulated => "a simulation does not visit them all",
            Stop::Exited => "the model asked to stop",
        }),
    }
}
