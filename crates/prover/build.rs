//! Hashes all that a worker's verdict depends on, so that changing it retires cached results.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;

const PROVER_SOURCES: &[&str] = &[
    "src",
    "../eval/src",
    "../kernel/src",
    "../logic/src",
    "../rewrite/src",
    "../smt/src",
    "../temporal/src",
    // The kernel reads the bundled theorems with these.
    "../library/modules",
    "../semantics/src",
    "../syntax/src",
    // The versions of the dependencies.
    "../../Cargo.lock",
];

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for folder in PROVER_SOURCES {
        println!("cargo:rerun-if-changed={folder}");
        hash_tree(Path::new(folder), &mut hasher)?;
    }
    println!("cargo:rustc-env=PROVER_SOURCES_HASH={:016x}", hasher.finish());
    Ok(())
}

fn hash_tree(path: &Path, hasher: &mut impl Hasher) -> io::Result<()> {
    path.hash(hasher);
    if !path.is_dir() {
        fs::read(path)?.hash(hasher);
        return Ok(());
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    entries.iter().try_for_each(|entry| hash_tree(entry, hasher))
}
