//! Removes the entries that no run has used for a while.

use std::fs::{self, DirEntry};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::time::Duration;

use serde::Serialize;

use super::{Cache, FAILURE_SUFFIX, age};

#[derive(Clone, Copy, Debug)]
pub struct Pruning {
    /// How long an entry must have gone unused.
    pub unused_for: Duration,
    /// Whether it also covers the entries of other versions of the prover.
    pub other_provers: bool,
    /// Count, and remove nothing.
    pub dry_run: bool,
}

/// Numbers of entries.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Pruned {
    pub removed: usize,
    pub kept: usize,
    /// Those of other versions of the prover that were not looked at.
    pub of_other_provers: usize,
}

impl Cache {
    /// Touches no file that is not named as an entry is, and follows no link inside the cache.
    pub fn prune(&self, pruning: Pruning) -> io::Result<Pruned> {
        let mut pruned = Pruned::default();
        for prover in listing(self.folder.parent().unwrap_or(&self.folder))? {
            if !prover.file_type()?.is_dir() {
                continue;
            }
            let entries = listing(&prover.path())?.into_iter().filter(is_entry);
            if !pruning.other_provers && prover.path() != self.folder {
                pruned.of_other_provers += entries.count();
                continue;
            }
            for entry in entries {
                let is_stale = entry.metadata().is_ok_and(|it| age(&it) >= pruning.unused_for);
                if is_stale && !pruning.dry_run {
                    unless_gone(fs::remove_file(entry.path()))?;
                }
                *(if is_stale { &mut pruned.removed } else { &mut pruned.kept }) += 1;
            }
            if !pruning.dry_run {
                // This fails, as it should, unless the folder is empty.
                drop(fs::remove_dir(prover.path()));
            }
        }
        Ok(pruned)
    }
}

fn listing(folder: &Path) -> io::Result<Vec<DirEntry>> {
    unless_gone(fs::read_dir(folder).and_then(Iterator::collect))
}

/// Another run may be pruning too.
fn unless_gone<T: Default>(result: io::Result<T>) -> io::Result<T> {
    result.or_else(|it| if it.kind() == ErrorKind::NotFound { Ok(T::default()) } else { Err(it) })
}

fn is_entry(file: &DirEntry) -> bool {
    let name = file.file_name();
    let name = name.to_string_lossy();
    file.file_type().is_ok_and(|kind| kind.is_file())
        && blake3::Hash::from_hex(name.strip_suffix(FAILURE_SUFFIX).unwrap_or(&name)).is_ok()
}
