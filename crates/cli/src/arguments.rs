//! The flags that the subcommands share.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};
use tlaps_engine::cache::Cache;
use tlaps_engine::pool::Limits;
use tlaps_engine::prover::Prover;
use tlaps_engine::strategy::Options;
use tlaps_semantics::{Database, SearchPath};

use crate::terminal;

pub const DEFAULT_CACHE: &str = ".tlacache";

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Also look for modules in this folder, jar or zip archive (repeatable)
    #[arg(short = 'I', value_name = "DIR_OR_JAR", value_hint = ValueHint::AnyPath)]
    pub include: Vec<PathBuf>,

    /// How many worker processes to run [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// Multiply the prover's budgets
    #[arg(long, value_name = "F", default_value_t = 1.0, value_parser = positive_number)]
    pub stretch: f64,

    /// Neither read nor write the cache
    #[arg(long)]
    pub no_cache: bool,

    /// Try again what the cache remembers as failed
    #[arg(long)]
    pub retry: bool,

    /// Where results are remembered
    #[arg(long, value_name = "DIR", default_value = DEFAULT_CACHE, value_hint = ValueHint::DirPath)]
    pub cache_dir: PathBuf,

    /// The memory cap of each worker, in megabytes
    #[arg(long, value_name = "MB", default_value = "2048")]
    pub memory_limit: NonZeroU32,

    /// The CPU time for one obligation, before stretching; it only backs up the budgets
    #[arg(long, value_name = "SECONDS", default_value_t = 120.0, value_parser = positive_number)]
    pub time_limit: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Human,
    Json,
}

impl Common {
    pub fn database(&self) -> Database {
        Database::new(SearchPath::new(&self.include))
    }

    pub fn limits(&self) -> Limits {
        Limits {
            workers: self.threads.unwrap_or_else(|| Limits::default().workers),
            memory: u64::from(self.memory_limit.get()) << 20,
            time: Duration::from_secs_f64(self.time_limit),
            niceness: 0,
        }
    }

    pub fn prover(&self) -> Prover {
        let cache = (!self.no_cache).then(|| Cache::new(&self.cache_dir));
        let prover = Prover::new(self.limits(), cache);
        if self.retry {
            prover.retry_failures();
        }
        prover
    }

    pub fn warn_of_cache_error(&self, prover: &Prover) {
        if let Some(error) = prover.take_cache_error() {
            let folder = self.cache_dir.display();
            terminal::complain(format!("warning: cannot write to the cache in {folder}: {error}"));
        }
    }

    pub fn options(&self) -> Options {
        Options { stretch: self.stretch }
    }
}

pub fn positive_number(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number| *number > 0.0 && *number <= 1e6);
    number.ok_or("expected a number above 0 and at most 1000000")
}
