//! `oracle hunt BINARY` looks for false theorems that a `tlaps-rs` binary proves.

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::builder::PossibleValuesParser;
use clap::{Args, Parser};
use tlaps_oracle::generator::{FAMILIES, Family, generate};
use tlaps_oracle::hunt::{STRETCH, Tally};
use tlaps_oracle::prover::Prover;
use tlaps_oracle::syntax::module_text;

/// Modules for each run of the prover.
const BATCH: usize = 24;

#[derive(Parser)]
enum Job {
    /// Try generated modules. Exits with 1 if a false theorem is proved or the prover crashes.
    Hunt(Hunt),
    /// Print the module of a seed, after the names of its false theorems.
    Show { seed: u64 },
}

#[derive(Args)]
struct Hunt {
    /// The tlaps-rs binary.
    binary: PathBuf,
    /// Stop after this long.
    #[arg(long, default_value_t = 60)]
    seconds: u64,
    /// Stop after this many modules.
    #[arg(long)]
    modules: Option<usize>,
    /// The first seed. It is random by default.
    #[arg(long)]
    seed: Option<u64>,
    /// Try only this family of modules.
    #[arg(long, value_parser = PossibleValuesParser::new(FAMILIES.iter().map(|it| it.name)))]
    family: Option<String>,
    /// The prover's budget.
    #[arg(long, default_value_t = STRETCH)]
    stretch: f64,
    /// Give the solver one try at each claim, which is several times as fast.
    #[arg(long)]
    brief: bool,
    /// Shrink only this many findings, and print the rest as they are.
    #[arg(long, default_value_t = 10)]
    shrink: usize,
}

fn hunt(options: Hunt) -> io::Result<ExitCode> {
    let prover =
        Prover { binary: options.binary, stretch: options.stretch, is_brief: options.brief };
    let first = options.seed.unwrap_or_else(|| fastrand::u32(..).into());
    let is_chosen =
        |seed: &u64| options.family.as_ref().is_none_or(|it| it == Family::of(*seed).name);
    let seeds = (first..=u64::MAX).filter(is_chosen).take(options.modules.unwrap_or(usize::MAX));
    let (mut seeds, mut tally, started) = (seeds.peekable(), Tally::default(), Instant::now());
    println!("From seed {first}");
    while seeds.peek().is_some() && started.elapsed() < Duration::from_secs(options.seconds) {
        let known = tally.findings.len();
        tally.hunt(&prover, seeds.by_ref().take(BATCH))?;
        for (count, finding) in tally.findings.iter().enumerate().skip(known) {
            if count < options.shrink {
                println!("{}", finding.shrunk(&prover)?);
            } else {
                println!("{finding}");
            }
        }
    }
    tally.refused.iter().for_each(|(seed, error)| println!("Seed {seed} is refused, {error}"));
    tally.crashes.iter().for_each(|seed| println!("Seed {seed} crashes the prover"));
    println!("{tally}");
    Ok(u8::from(!tally.findings.is_empty() || !tally.crashes.is_empty()).into())
}

fn main() -> ExitCode {
    match Job::parse() {
        Job::Hunt(options) => hunt(options).unwrap_or_else(|error| {
            eprintln!("oracle: cannot run the prover: {error}");
            ExitCode::from(2)
        }),
        Job::Show { seed } => {
            let module = generate(seed);
            let names = Vec::from_iter(module.falsified.keys().map(|name| &**name)).join(", ");
            print!("False: {names}\n{}", module_text(&format!("Seed{seed}"), &module.units));
            ExitCode::SUCCESS
        }
    }
}
