//! The flags of tlapm.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Arg, ArgAction, Parser};

use crate::arguments::positive_number;

pub const METHODS: [&str; 14] = [
    "smt", "z3", "cvc4", "yices", "verit", "zipper", "spass", "tptp", "zenon", "ls4", "fail",
    "auto", "blast", "force",
];

const IGNORED_SWITCHES: [&str; 8] = [
    "verbose",
    "timing",
    "safefp",
    "noflatten",
    "nonormal",
    "fast-isabelle",
    "paranoid",
    "isaprove",
];
const IGNORED_WITH_A_VALUE: [&str; 6] =
    ["solver", "smt-logic", "debug", "usefp", "printfp", "fpdir"];

/// Check proofs as tlapm does, with its flags, messages and exit codes
#[derive(Parser)]
#[command(name = "tlapm", args_override_self = true, args = ignored_flags())]
pub struct Arguments {
    /// The .tla suffix is optional
    #[arg(value_name = "FILE", required_unless_present_any = ["version", "where_", "config", "method"])]
    pub files: Vec<PathBuf>,

    /// Also look for modules in this folder or archive (repeatable)
    #[arg(short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,

    /// Exit with 10 on a failure, 11 on a missing proof and 12 on an empty selection
    #[arg(long)]
    pub strict: bool,

    /// Speak the Toolbox protocol, and check lines A to B; a B of 0 is the end of the file
    #[arg(long, num_args = 2, value_names = ["A", "B"], action = ArgAction::Set, overrides_with = "line")]
    toolbox: Option<Vec<u32>>,

    /// The same as --toolbox N N
    #[arg(long, value_name = "N", overrides_with = "toolbox")]
    line: Option<u32>,

    /// Speak this version of the Toolbox protocol
    #[arg(long, value_name = "1|2", value_parser = clap::value_parser!(u8).range(1..=2))]
    toolbox_vsn: Option<u8>,

    /// Multiply the prover's budgets
    #[arg(long, value_name = "F", default_value_t = 1.0, value_parser = positive_number)]
    pub stretch: f64,

    /// How many worker processes to run [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// Accepted, but the prover chooses its own methods; `help` lists the names
    #[arg(long, value_name = "M[:SECS]", value_delimiter = ',', value_parser = method)]
    pub method: Vec<String>,

    /// Ignore cached results, but store the new ones
    #[arg(long)]
    nofp: bool,

    /// As --nofp, for lines A to B
    #[arg(long, num_args = 2, value_names = ["A", "B"], action = ArgAction::Set)]
    nofpl: Option<Vec<u32>>,

    /// Delete the cached results of the obligations before starting
    #[arg(long)]
    cleanfp: bool,

    /// Where results are cached [default: $TLAPM_CACHE_DIR, else .tlacache]
    #[arg(long, value_name = "DIR")]
    pub cache_dir: Option<PathBuf>,

    /// Generate the obligations and run no prover
    #[arg(short = 'N')]
    generate_only: bool,

    /// As -N, and print counts of obligations and of missing proofs
    #[arg(long)]
    pub summary: bool,

    /// Do not try a failing step again with definitions and steps that it does not cite
    #[arg(long)]
    pub as_cited: bool,

    /// Report cached results only
    #[arg(long)]
    pub noproving: bool,

    /// Read the text of the one FILE from standard input
    #[arg(long)]
    pub stdin: bool,

    /// Let the bundled standard modules win over files of the same name
    #[arg(long)]
    pub prefer_stdlib: bool,

    /// In the protocol, always send the text of an obligation
    #[arg(long)]
    pub printallobs: bool,

    /// In the protocol, send fingerprints
    #[arg(long)]
    pub fpp: bool,

    /// In the protocol, wait this long before saying `being proved`
    #[arg(long, value_name = "SECS", default_value_t = 3.0)]
    pub wait: f64,

    /// Print the version
    #[arg(long)]
    pub version: bool,

    /// Print a folder that holds the bundled modules
    #[arg(long = "where")]
    pub where_: bool,

    /// Print the configuration
    #[arg(long)]
    pub config: bool,
}

impl Arguments {
    /// The version of the Toolbox protocol, if it is on.
    pub fn protocol(&self) -> Option<u8> {
        self.toolbox_vsn.or((self.toolbox.is_some() || self.line.is_some()).then_some(1))
    }

    /// Nothing for the whole file.
    pub fn lines(&self) -> Option<RangeInclusive<u32>> {
        let ends = self.toolbox.clone().or(self.line.map(|line| vec![line, line]))?;
        Some(range(&ends)).filter(|lines| *lines != range(&[0, 0]))
    }

    pub fn refreshed_lines(&self) -> Option<RangeInclusive<u32>> {
        if self.nofp || self.cleanfp {
            Some(range(&[0, 0]))
        } else {
            self.nofpl.as_deref().map(range)
        }
    }

    pub fn generates_only(&self) -> bool {
        self.generate_only || self.summary
    }
}

fn range(ends: &[u32]) -> RangeInclusive<u32> {
    ends[0].max(1)..=if ends[1] == 0 { u32::MAX } else { ends[1] }
}

fn method(text: &str) -> Result<String, &'static str> {
    let (name, seconds) = text.split_once(':').unwrap_or((text, "1"));
    let is_known = (name == "help" || METHODS.contains(&name)) && seconds.parse::<f64>().is_ok();
    is_known.then(|| name.to_owned()).ok_or("`--method help` lists the methods")
}

/// Those that IDEs and scripts pass, and that mean nothing here.
fn ignored_flags() -> Vec<Arg> {
    let long = |name: &'static str| Arg::new(name).long(name);
    let short = |name: &'static str| Arg::new(name).short(name.chars().next());
    let switches = IGNORED_SWITCHES.map(long).into_iter().chain(["v", "k", "C"].map(short));
    let with_a_value = IGNORED_WITH_A_VALUE.map(long).into_iter().chain([short("d")]);
    let flags = switches.map(|flag| flag.action(ArgAction::SetTrue));
    let flags = flags.chain(with_a_value.map(|flag| flag.allow_hyphen_values(true)));
    flags.chain([long("erasefp").num_args(2)]).map(|flag| flag.hide(true)).collect()
}
