//! Remembers on disk which problems are proved, in one small file for each.
//!
//! An entry is `v1/<prover>/<fingerprint>`. It holds the method and a hash of that with the
//! entry's whole key, so a damaged, renamed or half-written entry is a miss. Nothing is locked or
//! indexed, so any number of runs can share a folder and folders merge by copying.

use std::fs::{self, OpenOptions};
use std::io::{self, Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use tlaps_logic::Fingerprint;

use crate::verdict::Method;

const FORMAT: &str = "v1";
const LONGEST_ENTRY: u64 = 256;

pub struct Cache {
    folder: PathBuf,
    prover: String,
}

/// Changes whenever the sources of the prover or the version of Z3 do.
pub fn prover_version() -> String {
    format!("{}-z3-{}", env!("PROVER_SOURCES_HASH"), tlaps_smt::solver_version())
}

impl Cache {
    /// Touches nothing on disk: the folder is made when there is something to store.
    pub fn new(root: &Path) -> Cache {
        Cache::for_prover(root, prover_version())
    }

    fn for_prover(root: &Path, prover: String) -> Cache {
        Cache { folder: root.join(FORMAT).join(&prover), prover }
    }

    /// Whether this prover has yet to store anything here.
    pub fn is_cold(&self) -> bool {
        !self.folder.is_dir()
    }

    pub fn recall(&self, fingerprint: Fingerprint) -> Option<Method> {
        // Opening must not wait, whatever kind of file is there.
        let mut options = OpenOptions::new();
        let file = options.read(true).custom_flags(libc::O_NONBLOCK).open(self.path(fingerprint));
        let mut entry = String::with_capacity(LONGEST_ENTRY as usize);
        file.ok()?.take(LONGEST_ENTRY).read_to_string(&mut entry).ok()?;
        let method = serde_json::from_str(entry.split_once(' ')?.0).ok()?;
        (entry == self.entry(fingerprint, method)).then_some(method)
    }

    pub fn store(&self, fingerprint: Fingerprint, method: Method) -> io::Result<()> {
        let mut builder = tempfile::Builder::new();
        // Temporary files are private by default, and a team may share a cache.
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.tempfile_in(&self.folder).or_else(|_| {
            fs::create_dir_all(&self.folder)?;
            builder.tempfile_in(&self.folder)
        })?;
        file.write_all(self.entry(fingerprint, method).as_bytes())?;
        file.persist(self.path(fingerprint))?;
        Ok(())
    }

    pub fn forget(&self, fingerprint: Fingerprint) {
        drop(fs::remove_file(self.path(fingerprint)));
    }

    fn path(&self, fingerprint: Fingerprint) -> PathBuf {
        self.folder.join(fingerprint.to_string())
    }

    fn entry(&self, fingerprint: Fingerprint, method: Method) -> String {
        let method = serde_json::to_string(&method).expect("a method is a plain name");
        let claim = format!("{FORMAT} {} {fingerprint} proved by {method}", self.prover);
        format!("{method} {}\n", blake3::hash(claim.as_bytes()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const STORED: Fingerprint = Fingerprint([1; 32]);
    const OTHER: Fingerprint = Fingerprint([2; 32]);

    fn cache_with_one_entry() -> (tempfile::TempDir, Cache) {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::new(root.path());
        assert!(cache.is_cold());
        cache.store(STORED, Method::Smt).unwrap();
        (root, cache)
    }

    #[test]
    fn only_what_was_stored_is_recalled() {
        let (_root, cache) = cache_with_one_entry();
        assert_eq!((cache.recall(STORED), cache.recall(OTHER)), (Some(Method::Smt), None));
        cache.forget(STORED);
        assert_eq!(cache.recall(STORED), None);
    }

    #[test]
    fn every_truncation_and_flipped_bit_is_a_miss() {
        let (_root, cache) = cache_with_one_entry();
        let good = fs::read(cache.path(STORED)).unwrap();
        for position in 0..good.len() {
            let mut flipped = good.clone();
            flipped[position] ^= 1 << (position % 8);
            for damaged in [&good[..position], &flipped] {
                fs::write(cache.path(STORED), damaged).unwrap();
                assert_eq!(cache.recall(STORED), None);
            }
        }
    }

    #[test]
    fn an_entry_counts_only_for_its_own_problem_and_prover() {
        let (root, cache) = cache_with_one_entry();
        fs::copy(cache.path(STORED), cache.path(OTHER)).unwrap();
        assert_eq!(cache.recall(OTHER), None);
        let newer = Cache::for_prover(root.path(), "newer".into());
        fs::rename(&cache.folder, &newer.folder).unwrap();
        assert_eq!(newer.recall(STORED), None);
    }

    #[test]
    fn a_folder_that_cannot_be_made_is_an_error() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let cache = Cache::new(file.path());
        assert!(cache.store(STORED, Method::Smt).is_err());
        assert_eq!(cache.recall(STORED), None);
    }
}
