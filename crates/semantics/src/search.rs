//! Where modules are looked for, and reading them from folders and archives.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use tlaps_syntax::MAX_FILE_SIZE;
use zip::ZipArchive;
use zip::result::ZipError;

use crate::Origin;

/// Where to look for a module that is not beside the file that imports it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SearchPath {
    places: Vec<Place>,
    prefers_bundled: bool,
    is_in_tlapm_order: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Place {
    Folder(PathBuf),
    /// `folder` is empty or ends in `/`.
    Archive {
        archive: PathBuf,
        folder: String,
    },
}

/// The copies of these in TLC's archives have dummy bodies, which TLC overrides.
const STANDARD_MODULES: [&str; 9] = [
    "Bags",
    "FiniteSets",
    "Integers",
    "Naturals",
    "RealTime",
    "Reals",
    "Sequences",
    "TLAPS",
    "TLC",
];

impl SearchPath {
    /// Each entry is a folder, a jar or zip archive, or a folder inside an archive:
    /// `a.jar!/inner`, `jar:file:/a.jar!/inner`, `jarfile:/a.jar!/` or `zip:a.zip`.
    /// A folder that holds an export of the bundled modules stands for those modules.
    pub fn new(entries: impl IntoIterator<Item = impl AsRef<Path>>) -> SearchPath {
        let entries = entries.into_iter().filter(|it| !tlaps_library::is_export(it.as_ref()));
        let places = entries.map(|entry| Place::parse(entry.as_ref()));
        SearchPath { places: places.collect(), ..SearchPath::default() }
    }

    /// Lets the bundled standard modules win over every file of the same name.
    pub fn preferring_bundled(self) -> SearchPath {
        SearchPath { prefers_bundled: true, ..self }
    }

    /// Tries its folders before the importing file's, and its archives after that.
    pub fn in_tlapm_order(self) -> SearchPath {
        SearchPath { is_in_tlapm_order: true, ..self }
    }

    pub(crate) fn is_for_tlapm(&self) -> bool {
        self.is_in_tlapm_order
    }

    /// Where `importer` looks for the module `name`, in order.
    pub(crate) fn candidates(&self, importer: &Origin, name: &str) -> Vec<Origin> {
        let bundled = tlaps_library::find(name).map(|module| Origin::Bundled(module.name));
        let is_standard = STANDARD_MODULES.contains(&name);
        // The bundled theorems are true of the bundled definitions only.
        let Some(beside) = Place::of(importer).filter(|_| !(is_standard && self.prefers_bundled))
        else {
            return bundled.into_iter().collect();
        };
        let is_early = |place: &&Place| self.is_in_tlapm_order && matches!(place, Place::Folder(_));
        let (early, late): (Vec<_>, Vec<_>) = self.places.iter().partition(is_early);
        let places = early.into_iter().chain([&beside]).chain(late);
        let places = places.filter(|place| !is_standard || matches!(place, Place::Folder(_)));
        places.map(|place| place.origin(name)).chain(bundled).collect()
    }
}

impl Place {
    fn parse(entry: &Path) -> Place {
        let Some(text) = entry.to_str().filter(|_| !entry.is_dir()) else {
            return Place::Folder(entry.to_owned());
        };
        let schemes = ["jar:file:", "zip:file:", "jarfile:", "jar:", "zip:"];
        let bare = schemes.iter().find_map(|scheme| text.strip_prefix(scheme));
        let rest = bare.unwrap_or(text);
        let (archive, folder) = rest.split_once("!/").unwrap_or((rest.trim_end_matches('!'), ""));
        if bare.is_none() && !Path::new(archive).is_file() {
            return Place::Folder(entry.to_owned());
        }
        let folder = folder.split('/').filter(|part| !part.is_empty());
        // A `file:` URL escapes its spaces.
        let is_url = text.starts_with("jar:file:") || text.starts_with("zip:file:");
        let archive = if is_url { archive.replace("%20", " ") } else { archive.to_owned() };
        Place::Archive {
            archive: archive.into(),
            folder: folder.map(|part| format!("{part}/")).collect(),
        }
    }

    fn of(origin: &Origin) -> Option<Place> {
        match origin {
            Origin::File(path) => Some(Place::Folder(path.parent()?.to_owned())),
            Origin::Archive { archive, entry } => Some(Place::Archive {
                archive: archive.clone(),
                folder: entry[..entry.rfind('/').map_or(0, |slash| slash + 1)].to_owned(),
            }),
            Origin::Bundled(_) => None,
        }
    }

    fn origin(&self, name: &str) -> Origin {
        match self {
            Place::Folder(folder) => Origin::File(folder.join(format!("{name}.tla"))),
            Place::Archive { archive, folder } => {
                Origin::Archive { archive: archive.clone(), entry: format!("{folder}{name}.tla") }
            }
        }
    }
}

/// Reads texts, keeping archives open.
#[derive(Default)]
pub(crate) struct Reader {
    archives: FxHashMap<PathBuf, ZipArchive<File>>,
}

impl Reader {
    pub fn read(&mut self, origin: &Origin) -> io::Result<String> {
        match origin {
            Origin::File(path) => read_text(open(path)?),
            Origin::Archive { archive, entry } => match self.archive(archive)?.by_name(entry) {
                Err(ZipError::FileNotFound) => Err(io::ErrorKind::NotFound.into()),
                entry => read_text(entry?),
            },
            Origin::Bundled(name) => {
                Ok(tlaps_library::find(name).ok_or(io::ErrorKind::NotFound)?.text.to_owned())
            }
        }
    }

    fn archive(&mut self, path: &Path) -> io::Result<&mut ZipArchive<File>> {
        use std::collections::hash_map::Entry;
        Ok(match self.archives.entry(path.to_owned()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => slot.insert(ZipArchive::new(open(path)?)?),
        })
    }
}

/// Opening a pipe could wait for ever.
fn open(path: &Path) -> io::Result<File> {
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    File::open(path)
}

fn read_text(input: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    input.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_SIZE {
        let message = format!("it is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(tlaps_syntax::decode(&bytes))
}
