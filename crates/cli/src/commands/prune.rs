//! `tlaps-rs prune`: removes the entries of the cache that are no longer used.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};
use serde_json::json;
use tlaps_engine::cache::{Cache, Pruned, Pruning};
use tlaps_engine::run::JSON_VERSION;

use crate::arguments::{DEFAULT_CACHE, Format};
use crate::exit::Exit;
use crate::terminal;

const DAY: Duration = Duration::from_secs(24 * 60 * 60);

#[derive(Args)]
pub struct Arguments {
    /// Remove the entries that no run has used for this many days; 0 removes them all
    #[arg(long, value_name = "DAYS", default_value_t = 30)]
    older_than: u32,

    /// Also prune the entries that other versions of tlaps-rs made
    #[arg(long)]
    other_provers: bool,

    /// Count the entries, and remove none
    #[arg(long)]
    dry_run: bool,

    /// Where the cache is
    #[arg(long, value_name = "DIR", default_value = DEFAULT_CACHE, value_hint = ValueHint::DirPath)]
    cache_dir: PathBuf,

    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Exit {
        let Arguments { older_than, other_provers, dry_run, .. } = self;
        let pruning = Pruning { unused_for: DAY * older_than, other_provers, dry_run };
        let folder = self.cache_dir.display();
        let result = (Cache::new(&self.cache_dir).prune(pruning))
            .map_err(|error| format!("cannot prune the cache in {folder}: {error}"));
        match (&result, self.format) {
            (Ok(pruned), Format::Human) => terminal::print(&self.summary(pruned)),
            (Err(error), Format::Human) => terminal::complain(error),
            (Ok(pruned), Format::Json) => {
                terminal::print_json(&json!({ "version": JSON_VERSION, "entries": pruned }));
            }
            (Err(error), Format::Json) => {
                terminal::print_json(&json!({ "version": JSON_VERSION, "error": error }));
            }
        }
        if result.is_ok() { Exit::Success } else { Exit::Illegal }
    }

    fn summary(&self, Pruned { removed, kept, of_other_provers }: &Pruned) -> String {
        let verb = if self.dry_run { "Would remove" } else { "Removed" };
        let mut text = format!("{verb} {removed} of {} entries.\n", removed + kept);
        if *of_other_provers > 0 {
            text += &format!(
                "Other versions of tlaps-rs made {of_other_provers} more; \
                 --other-provers prunes those too.\n"
            );
        }
        text
    }
}
