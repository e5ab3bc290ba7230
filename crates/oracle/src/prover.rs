//! Runs a `tlaps-rs` binary on the text of modules, and reads its report.

use std::collections::BTreeSet;
use std::io;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::syntax::{Unit, module_text};

pub struct Prover {
    pub binary: PathBuf,
    /// The prover's `--stretch`.
    pub stretch: f64,
    /// Leaves out the portfolio of solver settings and the retry with uncited facts, which are most
    /// of the cost of a failure.
    pub is_brief: bool,
}

#[derive(Default)]
pub struct Report {
    /// The theorems that are proved, along with every generated theorem that they use.
    pub established: BTreeSet<String>,
    /// Why the prover takes the module to be illegal.
    pub errors: Vec<String>,
    pub has_crashed: bool,
}

impl Prover {
    /// One report for each module. They share a process, which is most of the cost of a small one.
    pub fn prove(&self, modules: &[&[Unit]]) -> io::Result<Vec<Report>> {
        let folder = tempfile::tempdir()?;
        let mut command = Command::new(&self.binary);
        command.args(["prove", "--no-cache", "--threads", "1", "--format", "json", "--stretch"]);
        command.arg(self.stretch.to_string());
        command.envs(self.is_brief.then_some(("TLAPS_RS_WITHOUT", "portfolio")));
        if self.is_brief && self.has_flag("--as-cited")? {
            command.arg("--as-cited");
        }
        let names = Vec::from_iter((0..modules.len()).map(|at| format!("Generated{at}")));
        for (name, units) in names.iter().zip(modules) {
            let path = folder.path().join(format!("{name}.tla"));
            std::fs::write(&path, module_text(name, units))?;
            command.arg(path);
        }
        let output = command.output()?;
        let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let entry = |name: &String| list(&report["modules"]).iter().find(|it| it["name"] == **name);
        match names.iter().map(entry).collect::<Option<Vec<_>>>() {
            Some(entries) => Ok(entries.into_iter().map(Report::of).collect()),
            None if modules.len() == 1 => {
                Ok(vec![Report { has_crashed: true, ..Report::default() }])
            }
            // Find out which of them it could not report on.
            None => modules.iter().map(|units| Ok(self.prove(&[units])?.remove(0))).collect(),
        }
    }

    /// Older releases are hunted too, to show that the oracle finds their faults.
    fn has_flag(&self, flag: &str) -> io::Result<bool> {
        let help = Command::new(&self.binary).args(["prove", "--help"]).output()?;
        Ok(String::from_utf8_lossy(&help.stdout).contains(flag))
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

impl Report {
    fn of(module: &Value) -> Report {
        let is_open = |foundation: &Value| foundation["kind"] == "theorem";
        let established = list(&module["theorems"])
            .iter()
            .filter(|it| it["status"] == "proved" && !list(&it["foundations"]).iter().any(is_open))
            .filter_map(|it| it["name"].as_str().map(str::to_owned));
        let errors = list(&module["diagnostics"]).iter().filter(|it| it["severity"] == "error");
        Report {
            established: established.collect(),
            errors: errors.map(|it| format!("line {}: {}", it["line"], it["message"])).collect(),
            has_crashed: list(&module["obligations"]).iter().any(|it| it["reason"] == "crash"),
        }
    }
}
