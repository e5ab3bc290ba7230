//! Remembers verdicts on disk, in one small file for each.
//!
//! A proof is `v1/<prover>/<fingerprint>`. It holds the method and a hash of that with the
//! entry's whole key, so a damaged, renamed or half-written entry is a miss. A failure is
//! `<key>.failed` beside it, and holds the verdict in the same way. Nothing is locked or indexed,
//! so any number of runs can share a folder and folders merge by copying.

mod prune;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use rustix::fs::{Mode, OFlags};
use tlaps_logic::{Fingerprint, Problem};

use crate::strategy::{self, Options};
use crate::verdict::{Method, Verdict};
pub use prune::{Pruned, Pruning};

const FORMAT: &str = "v1";
const FAILURE_SUFFIX: &str = ".failed";
/// In bytes. A failure whose explanation is longer is a miss.
const LONGEST_ENTRY: u64 = 1 << 20;
/// An entry's date is that of its last use, to within this, so that most hits write nothing.
const DATE_PRECISION: Duration = Duration::from_secs(24 * 60 * 60);

pub struct Cache {
    folder: PathBuf,
    prover: String,
}

/// Changes whenever the sources of the prover, its dependencies or the version of Z3 do.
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
        let entry = read(&self.path(fingerprint))?;
        let method = serde_json::from_str(entry.split_once(' ')?.0).ok()?;
        (entry == self.entry(fingerprint, method)).then_some(method)
    }

    pub fn store(&self, fingerprint: Fingerprint, method: Method) -> io::Result<()> {
        self.write(&self.path(fingerprint), &self.entry(fingerprint, method))
    }

    /// How this problem failed before, with the same names and the same budget.
    pub(crate) fn recall_failure(&self, problem: &Problem, options: Options) -> Option<Verdict> {
        let name = failure_name(problem, options);
        let entry = read(&self.folder.join(&name))?;
        let verdict: Verdict = serde_json::from_str(entry.rsplit_once(' ')?.0).ok()?;
        (verdict.is_lasting_failure() && entry == self.failure_entry(&name, &verdict))
            .then_some(verdict)
    }

    /// Stores nothing for a crash, a time-out or the like, which another run may not meet.
    pub(crate) fn store_failure(
        &self,
        problem: &Problem,
        options: Options,
        verdict: &Verdict,
    ) -> io::Result<()> {
        if !verdict.is_lasting_failure() {
            return Ok(());
        }
        let name = failure_name(problem, options);
        self.write(&self.folder.join(&name), &self.failure_entry(&name, verdict))
    }

    pub fn forget(&self, fingerprint: Fingerprint) {
        drop(fs::remove_file(self.path(fingerprint)));
    }

    fn path(&self, fingerprint: Fingerprint) -> PathBuf {
        self.folder.join(fingerprint.to_string())
    }

    fn write(&self, path: &Path, entry: &str) -> io::Result<()> {
        let mut builder = tempfile::Builder::new();
        // Temporary files are private by default, and a team may share a cache.
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.tempfile_in(&self.folder).or_else(|_| {
            fs::create_dir_all(&self.folder)?;
            builder.tempfile_in(&self.folder)
        })?;
        file.write_all(entry.as_bytes())?;
        file.persist(path)?;
        Ok(())
    }

    fn failure_entry(&self, name: &str, verdict: &Verdict) -> String {
        let verdict = serde_json::to_string(verdict).expect("a verdict is plain data");
        let claim = format!("{FORMAT} {} {name} {verdict}", self.prover);
        format!("{verdict} {}\n", blake3::hash(claim.as_bytes()))
    }

    fn entry(&self, fingerprint: Fingerprint, method: Method) -> String {
        let method = serde_json::to_string(&method).expect("a method is a plain name");
        let claim = format!("{FORMAT} {} {fingerprint} proved by {method}", self.prover);
        format!("{method} {}\n", blake3::hash(claim.as_bytes()))
    }
}

fn failure_name(problem: &Problem, options: Options) -> String {
    let key = format!("{} {options:?} {}", problem.fingerprint_with_names(), strategy::left_out());
    format!("{}{FAILURE_SUFFIX}", blake3::hash(key.as_bytes()))
}

/// Reads an entry, and notes that it is still in use.
fn read(path: &Path) -> Option<String> {
    // Opening must not wait, whatever kind of file is there.
    let flags = OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let file = File::from(rustix::fs::open(path, flags, Mode::empty()).ok()?);
    let mut entry = String::new();
    (&file).take(LONGEST_ENTRY).read_to_string(&mut entry).ok()?;
    if age(&file.metadata().ok()?) > DATE_PRECISION {
        // A cache that is read-only, or someone else's, keeps its dates.
        drop(file.set_modified(SystemTime::now()));
    }
    Some(entry)
}

fn age(file: &fs::Metadata) -> Duration {
    file.modified().ok().and_then(|time| time.elapsed().ok()).unwrap_or_default()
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
    fn a_failure_counts_for_its_own_budget_and_a_fault_never() {
        use crate::verdict::Reason;
        use tlaps_logic::{Hints, Sequent, Term};

        let (_root, cache) = cache_with_one_entry();
        let sequent = Sequent::new([], Term::boolean(false));
        let (problem, options) = (Problem { sequent, hints: Hints::default() }, Options::default());
        for reason in [Reason::Crash, Reason::Timeout, Reason::Memory, Reason::Interrupted] {
            cache.store_failure(&problem, options, &Verdict::unknown(reason, None)).unwrap();
            assert_eq!(cache.recall_failure(&problem, options), None);
        }
        let failure = Verdict::unknown(Reason::Budget, "so it says".to_owned());
        cache.store_failure(&problem, options, &failure).unwrap();
        assert_eq!(cache.recall_failure(&problem, options), Some(failure));
        assert_eq!(cache.recall_failure(&problem, Options { stretch: 2.0 }), None);
        assert_eq!(cache.recall(problem.fingerprint()), None);
    }

    #[test]
    fn a_folder_that_cannot_be_made_is_an_error() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let cache = Cache::new(file.path());
        assert!(cache.store(STORED, Method::Smt).is_err());
        assert_eq!(cache.recall(STORED), None);
    }
}
