//! `tlaps-rs auto`: find whole proofs, and put them in the file if asked.

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use clap::Args;
use serde_json::{Value as Json, json};
use tlaps_auto::{Effort, Finding, Findings, Found, Request, find_proofs};
use tlaps_engine::run::JSON_VERSION;
use tlaps_engine::suggest::write_edits;

use super::check::load_legal;
use crate::arguments::{Common, Format};
use crate::exit::Exit;
use crate::interrupt;
use crate::place::Place;
use crate::render::behaviour::{behaviour, with_constants};
use crate::render::news::with_news;
use crate::render::{counted, finding};
use crate::terminal::{self, printable};

/// How often it looks whether Ctrl-C was pressed.
const POLL: Duration = Duration::from_millis(50);

#[derive(Args)]
pub struct Arguments {
    /// A module, or the theorem on one of its lines
    #[arg(value_name = "FILE[:LINE]", value_parser = Place::parse)]
    place: Place,

    /// Only this theorem (repeatable)
    #[arg(long = "theorem", value_name = "NAME")]
    theorems: Vec<String>,

    /// Put the proofs that are found in the file
    #[arg(long)]
    write: bool,

    /// Say what is being done, a line at a time
    #[arg(long, short)]
    verbose: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    common: Common,
}

impl Arguments {
    pub fn run(self) -> Exit {
        let analysis = match load_legal(&self.place.path, &self.common, self.format) {
            Ok(analysis) => analysis,
            Err(exit) => return exit,
        };
        let findings = self.search();
        let mut exit = self.exit(&findings);
        let mut is_written = false;
        if self.write && !findings.edits.is_empty() {
            let written = write_edits(&self.place.path, analysis.source.text(), &findings.edits);
            is_written = written.is_ok();
            if let Err(why) = written {
                terminal::complain(format!("{} is unchanged: {why}", self.place.path.display()));
                exit = Exit::Illegal;
            }
        }
        match self.format {
            Format::Human => terminal::print(&printable(&self.text(&findings, is_written))),
            Format::Json => terminal::print_json(&json!({
                "version": JSON_VERSION,
                "theorems": Vec::from_iter(findings.theorems.iter().map(entry)),
                "extends": findings.extends,
                "written": is_written,
            })),
        }
        exit
    }

    fn search(&self) -> Findings {
        let (prover, options) = (&self.common.prover(), self.common.options());
        let request = Request { theorems: self.theorems.clone(), line: self.place.line };
        let (cancel, is_over) = (&AtomicBool::new(false), &AtomicBool::new(false));
        interrupt::catch(Exit::Interrupted as u8);
        let findings = with_news(self.verbose, |news| {
            let progress = &|text| drop(news.send(text));
            thread::scope(|scope| {
                let watcher = scope.spawn(|| {
                    while !is_over.load(Ordering::Relaxed) {
                        if interrupt::is_requested() {
                            cancel.store(true, Ordering::Relaxed);
                            prover.pool().cancel_all();
                        }
                        thread::park_timeout(POLL);
                    }
                });
                let effort = Effort { prover, options, cancel, progress };
                let search =
                    || find_proofs(self.common.database(), &self.place.path, &request, effort);
                let findings = std::panic::catch_unwind(std::panic::AssertUnwindSafe(search));
                is_over.store(true, Ordering::Relaxed);
                watcher.thread().unpark();
                findings.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
        });
        self.common.warn_of_cache_error(prover);
        findings
    }

    fn exit(&self, Findings { theorems, .. }: &Findings) -> Exit {
        let is_found = |name: &&String| theorems.iter().any(|it| it.name.as_deref() == Some(name));
        let absent = self.theorems.iter().find(|name| !is_found(name));
        if let Some(name) = absent {
            terminal::complain(format!("the selection has no theorem named {name}"));
        } else if theorems.is_empty() {
            terminal::complain("there is no theorem there");
        }
        if interrupt::is_requested() {
            Exit::Interrupted
        } else if !theorems.iter().all(|it| it.result.is_proved()) {
            Exit::Unproved
        } else if absent.is_some() || theorems.is_empty() {
            Exit::NothingSelected
        } else {
            Exit::Success
        }
    }

    fn text(&self, findings: &Findings, is_written: bool) -> String {
        let path = self.place.path.display();
        let (mut text, mut wanted, mut found) = (String::new(), 0, 0);
        for Finding { name, line, result } in &findings.theorems {
            let (verdict, details) = match result {
                Found::NothingToDo => continue,
                Found::Proof(proof) => ("has a proof:".into(), proof.clone()),
                Found::Behaviour(it) => {
                    (format!("is false{}:", with_constants(&it.constants)), behaviour(&it.trace))
                }
                Found::Counterexample(values) => ("is false:".into(), values.to_string()),
                Found::Partial(proof) => {
                    ("has no proof yet. This is how far it got:".into(), proof.clone())
                }
                Found::Interrupted => ("was interrupted.".into(), String::new()),
            };
            text +=
                &format!("{path}:{line}: {} {verdict}\n\n", finding::title(name.as_deref(), None));
            text += &details
                .lines()
                .map(|it| format!("    {it}").trim_end().to_owned() + "\n")
                .collect::<String>();
            text.push('\n');
            (wanted, found) = (wanted + 1, found + usize::from(result.is_proved()));
        }
        if !findings.extends.is_empty() {
            text += &format!("This needs EXTENDS {}.\n", findings.extends.join(", "));
        }
        let counts = format!("Found a proof for {found} of {}.", counted(wanted, "theorem"));
        text + &match (wanted, found) {
            _ if findings.theorems.is_empty() => String::new(),
            (0, _) => "Every theorem has a proof already.\n".into(),
            _ if is_written => format!("{counts} Wrote {path}.\n"),
            (_, 1..) if !self.write => format!("{counts} `--write` edits the file.\n"),
            _ => format!("{counts}\n"),
        }
    }
}

fn entry(Finding { name, line, result }: &Finding) -> Json {
    let (status, proof, counterexample) = match result {
        Found::NothingToDo => ("proved", None, None),
        Found::Proof(proof) => ("found", Some(proof), None),
        Found::Behaviour(it) => {
            let mut trace = it.trace.to_json();
            let constants = it.constants.iter().map(|(name, value)| (name.clone(), value.to_itf()));
            trace["constants"] = Json::Object(constants.collect());
            ("false", None, Some(trace))
        }
        Found::Counterexample(values) => ("false", None, Some(values.to_json())),
        Found::Partial(proof) => ("open", Some(proof), None),
        Found::Interrupted => ("interrupted", None, None),
    };
    json!({ "name": name, "line": line, "status": status, "proof": proof, "counterexample": counterexample })
}
