//! `tlaps-rs induct`: is this an inductive invariant, and if not, why not?

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueHint};
use serde_json::json;
use tlaps_engine::induct::{Answer, Config, Error, Report, Request, induct, names_in_scope};
use tlaps_engine::run::JSON_VERSION;
use tlaps_semantics::{Analysis, Declaration, Module};

use super::check::load_legal;
use crate::arguments::{Common, Format};
use crate::configuration::ConfigFile;
use crate::exit::Exit;
use crate::render::algorithm::Labels;
use crate::render::induction;
use crate::render::news::with_news;
use crate::{interrupt, terminal};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    file: PathBuf,

    /// A conjunct of the invariant (repeatable) [default: the INVARIANTs of --config]
    #[arg(long = "inv", value_name = "NAME", required_unless_present = "config", num_args = 1..)]
    invariants: Vec<String>,

    /// The specification [default: Spec, or the only name that ends in Spec]
    #[arg(long = "spec", value_name = "NAME")]
    specification: Option<String>,

    /// The initial predicate [default: that of Spec, or Init]
    #[arg(long, value_name = "NAME")]
    init: Option<String>,

    /// The next-state action [default: that of Spec, or Next]
    #[arg(long, value_name = "NAME")]
    next: Option<String>,

    /// A safety property that the invariant should imply (repeatable)
    #[arg(long = "property", value_name = "NAME")]
    properties: Vec<String>,

    /// Take a theorem as given, or a predicate P of which a theorem says Spec => []P (repeatable)
    #[arg(long = "use", value_name = "NAME", num_args = 1..)]
    uses: Vec<String>,

    /// Explore the instance that this TLC configuration describes
    #[arg(long, value_name = "FILE.cfg", value_hint = ValueHint::FilePath)]
    config: Option<PathBuf>,

    /// Look for a type invariant and lemmas that make the invariant inductive
    #[arg(long)]
    infer: bool,

    /// Print a module with a structured proof, or write it to a new file
    #[arg(long, value_name = "FILE.tla", require_equals = true, value_parser = module_file)]
    emit_proof: Option<Option<PathBuf>>,

    /// Write the counterexample in the Informal Trace Format
    #[arg(long, value_name = "FILE.json", value_parser = trace_file)]
    trace: Option<PathBuf>,

    /// Say on standard error what is being tried
    #[arg(long)]
    verbose: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    common: Common,
}

/// Why there is no report.
struct Refusal(Exit, String);

impl Arguments {
    pub fn run(self) -> Exit {
        let prover = self.common.prover();
        prover.warm_up();
        let analysis = match load_legal(&self.file, &self.common, self.format) {
            Ok(analysis) => analysis,
            Err(exit) => return exit,
        };
        let module = analysis.module.as_ref().expect("a legal analysis has a module");
        interrupt::catch(Exit::Interrupted as u8);
        let report = self.request(&analysis, module).and_then(|request| {
            let report = with_news(self.verbose, |sender| {
                induct(module, &Request { progress: Some(sender), ..request }, &prover)
            });
            report.map_err(|error| self.refusal(&error))
        });
        self.common.warn_of_cache_error(&prover);
        report
            .map_or_else(|refusal| self.refuse(refusal), |report| self.present(&report, &analysis))
    }

    fn request(&self, analysis: &Analysis, module: &Module) -> Result<Request, Refusal> {
        let proof_module = self.emit_proof.as_ref().map(|path| {
            let stem = path.as_ref().and_then(|path| path.file_stem()?.to_str());
            stem.map_or_else(|| format!("{}_proof", module.name), String::from)
        });
        let config = self.config.as_deref().map(read_config).transpose()?;
        let mut invariants = self.invariants.clone();
        if let Some(config) = config.as_ref().filter(|_| invariants.is_empty()) {
            invariants.clone_from(&config.invariants);
        }
        if invariants.is_empty() {
            let message = "the configuration has no INVARIANT; name one with --inv";
            return Err(Refusal(Exit::NothingSelected, message.into()));
        }
        let is_configured = |it: &Config| it.specification.is_some() || it.next.is_some();
        let is_told = self.next.is_some() || config.as_ref().is_some_and(is_configured);
        let fallback = || other_specification(analysis, module).filter(|_| !is_told);
        Ok(Request {
            invariants,
            specification: self.specification.clone().or_else(fallback),
            init: self.init.clone(),
            next: self.next.clone(),
            properties: self.properties.clone(),
            uses: self.uses.clone(),
            config,
            vocabulary: if self.infer { names_in_scope(analysis) } else { Vec::new() },
            infer: self.infer,
            proof_module,
            options: self.common.options(),
            progress: None,
            cancel: Some(interrupt::flag()),
        })
    }

    fn refusal(&self, error: &Error) -> Refusal {
        let mut selected = self.invariants.iter().chain(&self.properties);
        let exit = match error {
            Error::Unknown(name) if selected.any(|it| it == name) => Exit::NothingSelected,
            _ => Exit::Illegal,
        };
        Refusal(exit, format!("{}: {error}", self.file.display()))
    }

    fn refuse(&self, Refusal(exit, message): Refusal) -> Exit {
        terminal::complain(&message);
        if self.format == Format::Json {
            let verdict = Answer::Unknown.name();
            terminal::print_json(&json!({
                "version": JSON_VERSION, "verdict": verdict, "checks": [], "error": message,
            }));
        }
        exit
    }

    fn present(&self, report: &Report, analysis: &Analysis) -> Exit {
        let labels = Labels::of(analysis, report.counterexample.iter().flat_map(|it| &it.actions));
        match self.format {
            Format::Human => terminal::print(&(induction::report(report) + &labels.legend())),
            Format::Json => terminal::print_json(&labels.added_to(report.to_json())),
        }
        let mut written = Vec::new();
        match (&report.proof, &self.emit_proof) {
            (Some(proof), Some(Some(path))) => written.push((path, write_new(path, proof))),
            (Some(proof), _) if self.format == Format::Human => {
                terminal::print(&format!("\n{}", terminal::printable(proof)));
            }
            _ => {}
        }
        if let (Some(trace), Some(path)) = (&report.counterexample, &self.trace) {
            let document = trace.to_itf(&self.file.to_string_lossy());
            written.push((path, fs::write(path, format!("{document:#}\n"))));
        }
        let mut exit = match report.answer {
            Answer::Inductive => Exit::Success,
            _ if report.is_interrupted => Exit::Interrupted,
            _ => Exit::Unproved,
        };
        for (path, error) in written.into_iter().filter_map(|(path, it)| Some((path, it.err()?))) {
            terminal::complain(format!("cannot write {}: {error}", path.display()));
            exit = Exit::Illegal;
        }
        exit
    }
}

/// `ABSpec`, say, in a module that has neither `Spec` nor `Next`. The file's own come first.
fn other_specification(analysis: &Analysis, module: &Module) -> Option<String> {
    let mut names = analysis.names_at(module.span.end.saturating_sub(1));
    names.retain(|(name, _)| name.ends_with("Spec") && !name.contains('!'));
    let is_own = |it: &Declaration| Arc::ptr_eq(&it.site.source, &analysis.source);
    if names.iter().any(|(_, it)| is_own(it)) {
        names.retain(|(_, it)| is_own(it));
    }
    let has_default = ["Spec", "Next"].iter().any(|name| module.lookup(name).is_some());
    names.pop().filter(|_| names.is_empty() && !has_default).map(|(name, _)| name)
}

fn read_config(path: &Path) -> Result<Config, Refusal> {
    ConfigFile::read(path).map(|file| file.config).map_err(|why| Refusal(Exit::Illegal, why))
}

/// A proof never replaces a file, which may hold somebody's work.
fn write_new(path: &Path, text: &str) -> io::Result<()> {
    File::create_new(path)?.write_all(text.as_bytes())
}

fn module_file(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let name = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".tla")).unwrap_or("");
    let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && name.chars().any(|c| c.is_ascii_alphabetic());
    is_name.then_some(path).ok_or("expected a module's name with the ending .tla")
}

/// A forgotten file name must not cost a module or a configuration.
pub(super) fn trace_file(text: &str) -> Result<PathBuf, &'static str> {
    let is_input = text.ends_with(".tla") || text.ends_with(".cfg");
    (!is_input).then(|| text.into()).ok_or("a trace does not replace a .tla or .cfg file")
}
