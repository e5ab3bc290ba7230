//! The flags that ask about the installation instead of checking a file.

use std::path::{Path, PathBuf};
use std::{env, io};

use tlaps_engine::cache::prover_version;

use super::arguments::{Arguments, METHODS};
use crate::exit::Exit;
use crate::terminal;

pub const VERSION: &str = concat!("tlaps-rs ", env!("CARGO_PKG_VERSION"));

/// Nothing if no such flag is given.
pub fn answer(arguments: &Arguments) -> Option<Exit> {
    let text = if arguments.version {
        VERSION.to_owned()
    } else if arguments.config {
        let (threads, cache) = (arguments.limits().workers, arguments.cache_folder());
        let (prover, cache) = (prover_version(), cache.display());
        format!(
            "version == {VERSION}\nprover == {prover}\nmax_threads == {threads}\ncache == {cache}"
        )
    } else if arguments.method.iter().any(|method| method == "help") {
        format!("These methods are accepted, and all mean the one prover:\n{}", METHODS.join(" "))
    } else if arguments.where_ {
        match export_library() {
            Ok(folder) => folder.display().to_string(),
            Err(error) => {
                terminal::complain(format!("cannot write out the bundled modules: {error}"));
                return Some(Exit::Illegal);
            }
        }
    } else {
        return None;
    };
    terminal::print(&(text + "\n"));
    Some(Exit::Success)
}

/// Whether a search path entry is tlapm's way to name a part of its own library.
pub fn is_library(entry: &Path) -> bool {
    entry.as_os_str().as_encoded_bytes().starts_with(b"+")
}

/// Writes the bundled modules to the user's cache folder, for SANY, TLC and editors.
pub fn export_library() -> io::Result<PathBuf> {
    let chosen = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|it| it.is_absolute());
    let caches = chosen.or_else(|| Some(env::home_dir()?.join(".cache")));
    tlaps_library::export(&caches.ok_or_else(|| io::Error::other("there is no home folder"))?)
}
