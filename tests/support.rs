//! Runs the real binary on modules in a scratch folder, or on files of the repository.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_tlaps-rs");

/// Given Naturals and a large `--stretch`, this keeps a worker busy for many seconds.
pub const ENDLESS: &str =
    r"THEOREM \A a, b, c \in Nat : a * a * a + b * b * b = c * c * c => a = 0 \/ b = 0 OBVIOUS";

/// A scratch folder, which is the working folder of every run and so holds the default cache.
pub struct Project {
    folder: TempDir,
}

#[derive(Debug)]
pub struct Finished {
    /// Absent if a signal ended it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// A path from the root of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// Only for a process that the test has started, or a worker of one.
pub fn signal(process: u32, signal: i32) {
    // SAFETY: `kill` touches no memory.
    assert_eq!(unsafe { libc::kill(process as i32, signal) }, 0);
}

/// Polls. The deadline is there to end a broken test, and is no measure of speed.
#[track_caller]
pub fn wait_until<T>(mut look: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(started.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_millis(20));
    }
}

impl Project {
    pub fn empty() -> Project {
        Project { folder: tempfile::tempdir().unwrap() }
    }

    /// With `M.tla`, as [`Project::module`] writes it.
    pub fn new(body: &str) -> Project {
        let project = Project::empty();
        project.module("M", body);
        project
    }

    /// Writes `<path>.tla`. The header is line 1, so the first line of `body` is line 2, even if
    /// `body` starts with a line end.
    pub fn module(&self, path: &str, body: &str) -> &Project {
        let (name, body) = (path.rsplit('/').next().unwrap(), body.trim_matches('\n'));
        self.write(&format!("{path}.tla"), format!("---- MODULE {name} ----\n{body}\n====\n"))
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) -> &Project {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), contents).unwrap();
        self
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.folder.path().join(path)
    }

    /// `arguments` is split at spaces; add any others to the command.
    pub fn command(&self, arguments: &str) -> Command {
        self.command_of(Path::new(BINARY), arguments)
    }

    pub fn command_of(&self, program: &Path, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.folder.path());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").env_remove("TLAPM_CACHE_DIR");
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Finished {
        Finished::of(&mut self.command(arguments))
    }

    /// `prove <arguments> --format json`.
    pub fn prove(&self, arguments: &str) -> Finished {
        self.run(&format!("prove {arguments} --format json"))
    }
}

impl From<Output> for Finished {
    fn from(output: Output) -> Finished {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Finished { code: output.status.code(), stdout, stderr }
    }
}

impl Finished {
    pub fn of(command: &mut Command) -> Finished {
        command.output().unwrap().into()
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Finished {
        assert_eq!(self.code, Some(code), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The `diagnostics`, `theorems` or `obligations` of all the modules.
    pub fn all(&self, field: &str) -> Vec<Value> {
        let modules = self.json()["modules"].as_array().unwrap().clone();
        modules.iter().flat_map(|module| module[field].as_array().unwrap().clone()).collect()
    }

    /// `line: status` for each obligation, joined by commas.
    pub fn statuses(&self) -> String {
        let show = |it: &Value| format!("{}: {}", it["line"], it["status"].as_str().unwrap());
        self.all("obligations").iter().map(show).collect::<Vec<_>>().join(", ")
    }
}
