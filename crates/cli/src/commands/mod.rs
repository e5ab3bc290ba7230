//! The subcommands, each in a file with its `Arguments` and their `run`.

mod auto;
mod bench;
mod check;
mod completions;
mod explain;
mod induct;
mod lsp;
mod model_check;
mod prove;
mod prune;
mod suggest;
pub mod tlapm;
mod translate;
mod typeset;

use clap::{Parser, Subcommand};

use crate::exit::Exit;

/// A proof assistant for TLA+
#[derive(Parser)]
#[command(name = "tlaps-rs", version)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check the proofs in modules
    Prove(prove::Arguments),
    /// Parse, resolve and level-check modules
    Check(check::Arguments),
    /// Find whole proofs, with their invariants and lemmas
    Auto(auto::Arguments),
    /// Check an inductive invariant, with no proof text
    Induct(induct::Arguments),
    /// Explore a finite instance for a counterexample, as TLC does
    ModelCheck(model_check::Arguments),
    /// Find the facts and definitions that failing or missing proofs need
    Suggest(suggest::Arguments),
    /// Show what the prover is given for a step, and what it tries
    Explain(explain::Arguments),
    /// Write the translation of a PlusCal algorithm into its file
    Translate(translate::Arguments),
    /// Write a module as LaTeX
    Typeset(typeset::Arguments),
    /// Run the language server, on standard input and output
    Lsp(lsp::Arguments),
    /// Stand in for tlapm, with its flags, messages and exit codes
    Tlapm(tlapm::Arguments),
    /// Remove the entries of the cache that are no longer used
    Prune(prune::Arguments),
    /// Measure where the time and memory of proving go
    Bench(bench::Arguments),
    /// Print a script that completes commands and flags in a shell
    Completions(completions::Arguments),
}

impl Command {
    pub fn run(self) -> Exit {
        match self {
            Command::Prove(arguments) => arguments.run(),
            Command::Check(arguments) => arguments.run(),
            Command::Auto(arguments) => arguments.run(),
            Command::Induct(arguments) => arguments.run(),
            Command::ModelCheck(arguments) => arguments.run(),
            Command::Suggest(arguments) => arguments.run(),
            Command::Explain(arguments) => arguments.run(),
            Command::Translate(arguments) => arguments.run(),
            Command::Typeset(arguments) => arguments.run(),
            Command::Lsp(arguments) => arguments.run(),
            Command::Tlapm(arguments) => arguments.run(),
            Command::Prune(arguments) => arguments.run(),
            Command::Bench(arguments) => arguments.run(),
            Command::Completions(arguments) => arguments.run(),
        }
    }
}
