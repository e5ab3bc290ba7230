//! From the paths on the command line to the files that they mean.

use std::fs;
use std::path::{Path, PathBuf};

/// A folder stands for every `.tla` file below it, in the order of their paths. Hidden folders and
/// links to folders are not entered. What cannot be listed is kept, to be reported as unreadable.
pub fn files(paths: &[PathBuf]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    paths.iter().for_each(|path| collect(path, &mut files));
    files
}

fn collect(path: &Path, files: &mut Vec<PathBuf>) {
    let listing = fs::read_dir(path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let Ok(mut entries) = listing else { return files.push(path.to_owned()) };
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            collect(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "tla") {
            files.push(path);
        }
    }
}
