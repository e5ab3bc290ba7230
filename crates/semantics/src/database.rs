//! The salsa database: files go in, and analyses come out and are kept until a file changes.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use salsa::Setter;
use tlaps_syntax::{Parsed, Span};

use crate::search::Reader;
use crate::{Analysis, Origin, STACK_SIZE, SearchPath, Source, resolve};

/// Clones share their files and results, and may be used on other threads. A method that takes
/// `&mut self` cancels their work (see [`salsa::Cancelled`]) and waits until they are dropped.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Database>,
    files: Arc<Mutex<Files>>,
    settings: OnceLock<Settings>,
}

#[derive(Default)]
struct Files {
    /// Missing files are here too, so that their creation is noticed.
    known: FxHashMap<Origin, File>,
    unsaved: rustc_hash::FxHashSet<File>,
    reader: Reader,
}

#[salsa::input]
pub(crate) struct File {
    pub contents: Contents,
}

#[derive(Clone)]
pub(crate) struct Contents {
    /// Empty if there is a failure.
    pub source: Arc<Source>,
    pub failure: Option<(io::ErrorKind, String)>,
}

#[salsa::input]
struct Settings {
    search_path: SearchPath,
}

#[salsa::db]
pub(crate) trait Db: salsa::Database {
    /// Reads the file, the first time that it is asked for.
    fn file(&self, origin: Origin) -> File;
    fn search_path(&self) -> &SearchPath;
}

impl Database {
    pub fn new(search_path: SearchPath) -> Database {
        let database = Database {
            storage: salsa::Storage::default(),
            files: Arc::default(),
            settings: OnceLock::new(),
        };
        database.settings.get_or_init(|| Settings::new(&database, search_path));
        database
    }

    /// Resolves the module in the file, and those that it imports. A file that cannot be read
    /// gives an analysis with that error.
    pub fn analyse(&self, path: &Path) -> Arc<Analysis> {
        self.analyse_origin(Origin::File(path.to_owned()))
    }

    /// As [`Database::analyse`], for a bundled or archived module too.
    pub fn analyse_origin(&self, origin: Origin) -> Arc<Analysis> {
        let database = self.clone();
        on_large_stack(move || analysis(&database, database.file(origin)).clone())
    }

    /// Only reads and parses the file: the result has no module, imports or occurrences.
    pub fn parse(&self, path: &Path) -> Analysis {
        let (database, origin) = (self.clone(), Origin::File(path.to_owned()));
        on_large_stack(move || resolve::unresolved(&database, database.file(origin)))
    }

    pub fn set_search_path(&mut self, search_path: SearchPath) {
        if *self.search_path() != search_path {
            self.settings().set_search_path(self).to(search_path);
        }
    }

    /// Uses `text` for the file, whether or not it exists, until [`Database::clear_text`].
    pub fn set_text(&mut self, path: &Path, text: String) {
        let file = self.file(Origin::File(path.to_owned()));
        self.files().unsaved.insert(file);
        self.update(file, Ok(text));
    }

    /// Goes back to what is on disk.
    pub fn clear_text(&mut self, path: &Path) {
        let file = self.file(Origin::File(path.to_owned()));
        self.files().unsaved.remove(&file);
        self.reload(file);
    }

    /// Reads again every file and archive that was looked for, except those whose text is set.
    /// Says whether any had changed, appeared or gone.
    pub fn refresh(&mut self) -> bool {
        let saved: Vec<File> = {
            let mut files = self.files();
            files.reader = Reader::default();
            files.known.values().filter(|file| !files.unsaved.contains(file)).copied().collect()
        };
        saved.into_iter().filter(|file| self.reload(*file)).count() > 0
    }

    fn reload(&mut self, file: File) -> bool {
        let text = self.files().reader.read(file.contents(self).source.origin());
        self.update(file, text)
    }

    fn update(&mut self, file: File, text: io::Result<String>) -> bool {
        let old = file.contents(self);
        let new = Contents::new(old.source.origin().clone(), text);
        let changed = old.failure != new.failure || old.source.text() != new.source.text();
        if changed {
            file.set_contents(self).to(new);
        }
        changed
    }

    fn files(&self) -> MutexGuard<'_, Files> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn settings(&self) -> Settings {
        *self.settings.get().expect("`new` makes the settings")
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn file(&self, origin: Origin) -> File {
        let key = origin.path().map_or_else(|| origin.clone(), |path| Origin::File(identity(path)));
        let files = &mut *self.files();
        *files.known.entry(key).or_insert_with(|| {
            let text = files.reader.read(&origin);
            File::new(self, Contents::new(origin, text))
        })
    }

    fn search_path(&self) -> &SearchPath {
        self.settings().search_path(self)
    }
}

impl Contents {
    fn new(origin: Origin, text: io::Result<String>) -> Contents {
        let failure = text.as_ref().err().map(|error| (error.kind(), error.to_string()));
        Contents { source: Source::new(origin, text.unwrap_or_default()), failure }
    }

    pub fn is_missing(&self) -> bool {
        matches!(self.failure, Some((io::ErrorKind::NotFound | io::ErrorKind::NotADirectory, _)))
    }
}

/// The same for every spelling of a file's folder, whether or not the file exists.
fn identity(path: &Path) -> PathBuf {
    let canonical = || {
        let folder = Path::new(".").join(path.parent()?).canonicalize().ok()?;
        Some(folder.join(path.file_name()?))
    };
    canonical().unwrap_or_else(|| path.to_owned())
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_SIZE);
        let thread = builder.spawn_scoped(scope, work).expect("a thread can be started");
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

#[salsa::tracked(no_eq)]
pub(crate) fn syntax(db: &dyn Db, file: File) -> Arc<Parsed> {
    let contents = file.contents(db);
    let Some((kind, reason)) = &contents.failure else {
        return Arc::new(tlaps_syntax::parse(contents.source.text()));
    };
    let code =
        if *kind == io::ErrorKind::FileTooLarge { "file-too-large" } else { "unreadable-file" };
    let message = format!("cannot read {}: {reason}", contents.source.origin());
    let error = tlaps_syntax::Diagnostic::error(code, Span::default(), message);
    Arc::new(Parsed { module: None, diagnostics: vec![error] })
}

/// It never meets a cycle, because an import that would close one is refused beforehand.
#[salsa::tracked(no_eq)]
pub(crate) fn analysis(db: &dyn Db, file: File) -> Arc<Analysis> {
    Arc::new(resolve::resolve_file(db, file))
}
