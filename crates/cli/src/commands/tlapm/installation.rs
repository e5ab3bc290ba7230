//! The flags that ask about the installation instead of checking a file.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io, process};

use tlaps_engine::cache::prover_version;
use tlaps_library::MODULES;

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

/// Whether a search path entry stands for the bundled modules, which are searched anyway.
pub fn is_library(entry: &Path) -> bool {
    entry.as_os_str().as_encoded_bytes().starts_with(b"+")
        || library_folder().is_ok_and(|folder| folder == entry)
}

/// Scripts pass the folder to SANY and TLC, so the modules in the binary must become files.
pub fn export_library() -> io::Result<PathBuf> {
    let folder = library_folder()?;
    fs::create_dir_all(&folder)?;
    for module in MODULES {
        let file = folder.join(format!("{}.tla", module.name));
        if !fs::read(&file).is_ok_and(|text| text == module.text.as_bytes()) {
            let draft = file.with_extension(process::id().to_string());
            fs::write(&draft, module.text)?;
            fs::rename(draft, file)?;
        }
    }
    Ok(folder)
}

fn library_folder() -> io::Result<PathBuf> {
    let chosen = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|it| it.is_absolute());
    let caches = chosen.or_else(|| Some(env::home_dir()?.join(".cache")));
    let caches = caches.ok_or_else(|| io::Error::other("there is no home folder"))?;
    let mut hasher = DefaultHasher::new();
    MODULES.iter().for_each(|module| module.text.hash(&mut hasher));
    Ok(caches.join("tlaps-rs").join(format!("library-{:016x}", hasher.finish())))
}
