//! The protocol by which the TLA+ Toolbox follows a run: messages out on standard error, and
//! orders in on standard input.

use std::collections::{HashMap, HashSet};
use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use tlaps_engine::run::{Event, ModuleReport, ObligationReport, Place, Run, Status, show_sequent};
use tlaps_engine::verdict::{Method, Reason};

use super::arguments::Arguments;
use super::installation::VERSION;
use super::messages::{explanation, inert};
use super::numbering::{Entry, Numbering};
use crate::terminal;

const LOOK_INTERVAL: Duration = Duration::from_millis(30);

pub struct Toolbox<'a> {
    arguments: &'a Arguments,
    orders: Receiver<Order>,
    is_killed: bool,
    looked: Instant,
    /// When each obligation was first seen in a worker, until it is announced as being proved.
    started: HashMap<Place, Option<Instant>>,
    /// The ids whose result has been sent.
    settled: HashSet<usize>,
}

enum Order {
    Kill,
    Stop(usize),
}

type Fields = Vec<(&'static str, String)>;

impl<'a> Toolbox<'a> {
    /// Nothing if the protocol is off.
    pub fn start(arguments: &'a Arguments) -> Option<Toolbox<'a>> {
        arguments.protocol()?;
        let words: Vec<_> =
            std::env::args_os().map(|it| it.to_string_lossy().replace('\n', " ")).collect();
        let (now, words) = (local_time(), inert(&words.join(" ")));
        terminal::print(&format!(
            "\n\\* TLAPM version {VERSION}\n\\* launched at {now} with command line:\n\\* {words}\n\n"
        ));
        let (started, settled) = Default::default();
        Some(Toolbox {
            arguments,
            orders: orders(),
            is_killed: false,
            looked: Instant::now(),
            started,
            settled,
        })
    }

    /// The protocol calls an error a warning. The Toolbox opens a dialog for each.
    pub fn complain(&self, text: &str) {
        send("warning", vec![("msg", text.trim_end().into())]);
    }

    /// Lists a module's obligations, and settles those that need no prover.
    pub fn announce(&mut self, module: &ModuleReport, numbering: &Numbering) {
        self.started.clear();
        self.settled.clear();
        for entry in &numbering.entries {
            self.send_obligation(module, entry, "to be proved", Fields::new());
        }
        send("obligationsnumber", vec![("count", numbering.count().to_string())]);
        if self.arguments.generates_only() {
            return;
        }
        for entry in &numbering.entries {
            if reported(module, entry).is_none_or(|obligation| obligation.task.is_none()) {
                self.settle(module, entry);
                continue;
            }
            if self.arguments.protocol() == Some(2) {
                let provers = vec![("id", entry.id.to_string()), ("provers", "smt".into())];
                send("obligationprovers", provers);
            }
            if self.arguments.printallobs {
                self.send_obligation(module, entry, "normalized", Fields::new());
            }
        }
    }

    /// Reports an event and obeys orders. Says whether the run may go on.
    pub fn follow(&mut self, run: &Run, event: Event, numbering: &Numbering) -> bool {
        let module = &run.report().modules[0];
        if let Event::Finished(place) = event {
            numbering
                .of_obligation(place.obligation)
                .into_iter()
                .for_each(|it| self.settle(module, it));
        }
        for order in self.orders.try_iter() {
            match order {
                Order::Kill => self.is_killed = true,
                Order::Stop(id) => {
                    let index = numbering.with_id(id).and_then(|entry| entry.obligation);
                    index
                        .into_iter()
                        .for_each(|obligation| run.stop(Place { module: 0, obligation }));
                }
            }
        }
        if self.looked.elapsed() > LOOK_INTERVAL {
            self.looked = Instant::now();
            self.report_slow_obligations(run, numbering);
        }
        !self.is_killed
    }

    /// Settles what an early stop has left.
    pub fn conclude(&mut self, module: &ModuleReport, numbering: &Numbering) {
        if self.arguments.gives_verdict() {
            numbering.entries.iter().for_each(|entry| self.settle(module, entry));
        }
    }

    fn report_slow_obligations(&mut self, run: &Run, numbering: &Numbering) {
        for place in run.in_progress() {
            let started = self.started.entry(place).or_insert_with(|| Some(Instant::now()));
            if started.take_if(|it| it.elapsed().as_secs_f64() >= self.arguments.wait).is_some()
                && let Some(entry) = numbering.of_obligation(place.obligation)
            {
                let fields = vec![("prover", "smt".into())];
                self.send_obligation(&run.report().modules[0], entry, "being proved", fields);
            }
        }
    }

    fn settle(&mut self, module: &ModuleReport, entry: &Entry) {
        if !self.settled.insert(entry.id) {
            return;
        }
        let Some(obligation) = reported(module, entry) else {
            let fields = vec![("prover", "tlapm".into()), ("already", "false".into())];
            return self.send_obligation(module, entry, "trivial", fields);
        };
        let status = match obligation.status {
            Status::Proved => "proved",
            _ if obligation.is_interrupted() => "interrupted",
            _ => "failed",
        };
        let is_temporal = obligation.method == Some(Method::Temporal.name());
        let limit = self.arguments.limits().time.as_secs_f64() * self.arguments.stretch.max(1.0);
        let (used, percent) = (obligation.seconds, 100.0 * obligation.seconds / limit);
        let mut fields = vec![
            ("prover", if is_temporal { "ls4" } else { "smt" }.into()),
            ("meth", format!("time-limit: {limit}; time-used: {used:.1} ({percent:.0}%)")),
        ];
        fields.extend(obligation.has_failed().then(|| ("reason", reason(obligation))));
        fields.push(("already", obligation.cached.to_string()));
        self.send_obligation(module, entry, status, fields);
    }

    fn send_obligation(&self, module: &ModuleReport, entry: &Entry, status: &str, middle: Fields) {
        let source = &module.analysis.source;
        let [start, end] = [entry.span.start, entry.span.end].map(|it| source.lines().position(it));
        let place = format!("{}:{}:{}:{}", start.line, start.column, end.line, end.column);
        let mut fields =
            vec![("id", entry.id.to_string()), ("loc", place), ("status", status.into())];
        let obligation = reported(module, entry);
        let fingerprint = obligation.and_then(|it| it.fingerprint).filter(|_| self.arguments.fpp);
        fields.extend(fingerprint.map(|fingerprint| ("fp", fingerprint.to_string())));
        fields.extend(middle);
        // The Toolbox keeps the first `obl` that it gets, so only a result may carry one.
        if self.arguments.printallobs || matches!(status, "failed" | "interrupted") {
            let text = match (obligation, obligation.and_then(|it| it.task.as_ref())) {
                (Some(obligation), _) if status == "failed" => explanation(obligation),
                (_, Some(task)) => show_sequent(&task.sequent()),
                _ => source.text()[entry.span.range()].replace('\r', ""),
            };
            fields.push(("obl", text));
        }
        send("obligation", fields);
    }
}

fn reported<'m>(module: &'m ModuleReport, entry: &Entry) -> Option<&'m ObligationReport> {
    module.obligations.get(entry.obligation?)
}

fn reason(obligation: &ObligationReport) -> String {
    match obligation.reason {
        None | Some(Reason::Incomplete) => "false".into(),
        Some(Reason::Budget | Reason::Timeout) => "timeout".into(),
        Some(other) => obligation.detail.as_deref().unwrap_or(other.name()).into(),
    }
}

fn send(kind: &str, fields: Fields) {
    let fields = fields.iter().map(|(name, value)| format!("@!!{name}:{}\n", inert(value)));
    let fields: String = fields.collect();
    terminal::print_error(&format!("@!!BEGIN\n@!!type:{kind}\n{fields}@!!END\n\n"));
}

/// A terminal is not read, because that would suspend a run in the background.
fn orders() -> Receiver<Order> {
    let (sender, receiver) = mpsc::channel();
    let parse = |line: String| match line.trim() {
        "kill" => Some(Order::Kill),
        line => line.strip_prefix("stop")?.trim().parse().ok().map(Order::Stop),
    };
    if !io::stdin().is_terminal() {
        let lines = || io::stdin().lines().map_while(Result::ok);
        thread::spawn(move || lines().filter_map(parse).try_for_each(|order| sender.send(order)));
    }
    receiver
}

fn local_time() -> String {
    // SAFETY: zero is a valid `tm`, and `localtime_r` only writes to it.
    let now = unsafe {
        let mut now: libc::tm = std::mem::zeroed();
        libc::localtime_r(&libc::time(std::ptr::null_mut()), &mut now);
        now
    };
    let (year, month, day) = (now.tm_year + 1900, now.tm_mon + 1, now.tm_mday);
    format!("{year}-{month:02}-{day:02} {:02}:{:02}:{:02}", now.tm_hour, now.tm_min, now.tm_sec)
}
