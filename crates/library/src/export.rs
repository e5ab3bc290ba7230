//! The bundled modules as files, for the tools that cannot look inside the binary.
//!
//! Editors and scripts put the folder on TLC's search path, where it comes before TLC's own
//! modules. Ours say only what can be proved, so in their place TLC would check something else.
//! They go in a subfolder, which is on no search path.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, io, process};

use crate::{MODULES, Module};

const PARENT: &str = "tlaps-rs";
const PREFIX: &str = "library-";
const HASH_DIGITS: usize = 16;
const SUBFOLDER: &str = "standard";

const SHIPPED_WITH_TLC: [&str; 12] = [
    "Bags",
    "FiniteSets",
    "Integers",
    "Json",
    "Naturals",
    "Randomization",
    "RealTime",
    "Reals",
    "Sequences",
    "TLC",
    "TLCExt",
    "Toolbox",
];

impl Module {
    /// Where it is in a folder that [`export`] made.
    pub fn path_in(&self, folder: &Path) -> PathBuf {
        let subfolder = if SHIPPED_WITH_TLC.contains(&self.name) { SUBFOLDER } else { "" };
        folder.join(subfolder).join(format!("{}.tla", self.name))
    }
}

/// Writes every module below `caches`, and gives the folder that holds those that TLC lacks.
pub fn export(caches: &Path) -> io::Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    MODULES.iter().for_each(|module| module.text.hash(&mut hasher));
    let parent = caches.join(PARENT);
    let folder = parent.join(format!("{PREFIX}{:0HASH_DIGITS$x}", hasher.finish()));
    fs::create_dir_all(folder.join(SUBFOLDER))?;
    for module in MODULES {
        let file = module.path_in(&folder);
        if !fs::read(&file).is_ok_and(|text| text == module.text.as_bytes()) {
            let draft = file.with_extension(process::id().to_string());
            fs::write(&draft, module.text)?;
            fs::rename(draft, file)?;
        }
    }
    for earlier in fs::read_dir(parent)?.flatten().filter(|it| is_export(&it.path())) {
        // One that cannot be changed is no reason to withhold the new one.
        drop(set_standard_modules_aside(&earlier.path()));
    }
    Ok(folder)
}

/// Whether this version or another made the folder with [`export`].
pub fn is_export(folder: &Path) -> bool {
    let hash = folder.file_name().and_then(|name| name.to_str()?.strip_prefix(PREFIX));
    hash.is_some_and(|it| it.len() == HASH_DIGITS && it.bytes().all(|it| it.is_ascii_hexdigit()))
        && folder.parent().is_some_and(|parent| parent.ends_with(PARENT))
}

/// Earlier versions exported every module at the top, and settings may still name their folders.
fn set_standard_modules_aside(folder: &Path) -> io::Result<()> {
    for file in SHIPPED_WITH_TLC.map(|name| format!("{name}.tla")) {
        if folder.join(&file).is_file() {
            fs::create_dir_all(folder.join(SUBFOLDER))?;
            fs::rename(folder.join(&file), folder.join(SUBFOLDER).join(&file))?;
        }
    }
    Ok(())
}
