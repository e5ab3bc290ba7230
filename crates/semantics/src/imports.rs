//! The graph of files that import one another, read off their syntax before anything is resolved.

use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_syntax::ast::{self, Node, UnitKind};

use tlaps_syntax::{Diagnostic, Parsed};

use crate::MAX_IMPORTS;
use crate::database::{Db, File, syntax};

/// How many modules after the first in a file are looked at.
const MOST_APPENDED: usize = 100;

pub(crate) enum Refusal {
    /// The files from the imported one back to the importer, both included.
    Cycle(Vec<File>),
    TooManyFiles,
}

/// The file for each module that `file` names after EXTENDS or INSTANCE, if there is one. Then its
/// replacements: the user's files that it would find for bundled modules which those import.
#[salsa::tracked]
pub(crate) fn imports(db: &dyn Db, file: File) -> Vec<(String, File)> {
    let mut files = named_imports(db, file).clone();
    let sources = reached_from(db, file).into_iter().map(|it| &it.contents(db).source);
    for name in sources.filter(|it| it.is_bundled()).filter_map(|it| it.origin().module_name()) {
        let is_replacement = |(_, found): &(String, File)| {
            !found.contents(db).source.is_bundled() && !reached_from(db, *found).contains(&file)
        };
        if files.iter().all(|(named, _)| named != name) {
            files.extend(locate(db, file, name).filter(is_replacement));
        }
    }
    files
}

#[salsa::tracked]
fn named_imports(db: &dyn Db, file: File) -> Vec<(String, File)> {
    let mut names = Names::default();
    if let Some(module) = &syntax(db, file).module {
        names.module(module);
    }
    let (mut files, mut next) = (Vec::new(), 0);
    while let Some(name) = names.found.get_index(next).copied() {
        match locate(db, file, name) {
            Some(found) => files.push(found),
            None => find_appended(db, file, name).into_iter().for_each(|(it, _)| names.module(it)),
        }
        next += 1;
    }
    files
}

fn locate(db: &dyn Db, importer: File, name: &str) -> Option<(String, File)> {
    let candidates = db.search_path().candidates(importer.contents(db).source.origin(), name);
    let mut files = candidates.into_iter().map(|it| db.file(it));
    Some((name.to_owned(), files.find(|it| !it.contents(db).is_missing())?))
}

/// The file and those that it names, directly or not, up to the limit on imports.
fn reached_from(db: &dyn Db, file: File) -> IndexSet<File> {
    let (mut reached, mut next) = (IndexSet::from([file]), 0);
    while let Some(file) = reached.get_index(next).copied().filter(|_| next <= MAX_IMPORTS) {
        reached.extend(named_imports(db, file).iter().map(|(_, it)| *it));
        next += 1;
    }
    reached
}

/// The module of this name that follows the first in the file, with its syntax errors.
pub(crate) fn find_appended<'db>(
    db: &'db dyn Db,
    file: File,
    name: &str,
) -> Option<(&'db ast::Module, &'db [Diagnostic])> {
    appended(db, file).iter().find_map(|parsed| {
        let module = parsed.module.as_ref().filter(|module| module.name.text == name)?;
        Some((module, parsed.diagnostics.as_slice()))
    })
}

#[salsa::tracked(no_eq)]
fn appended(db: &dyn Db, file: File) -> Vec<Parsed> {
    let text = file.contents(db).source.text();
    // What has been read is blanked out, so that spans and columns stay true.
    let after = |parsed: &Parsed| {
        let (read, rest) = text.split_at_checked(parsed.module.as_ref()?.span.end as usize)?;
        let blank =
            read.bytes().map(|byte| if matches!(byte, b'\n' | b'\r') { byte as char } else { ' ' });
        Some(tlaps_syntax::parse(&(blank.collect::<String>() + rest)))
    };
    std::iter::successors(after(syntax(db, file)), after).take(MOST_APPENDED).collect()
}

/// Says why `importer` must not import `imported`, if it must not.
pub(crate) fn refusal(db: &dyn Db, importer: File, imported: File) -> Option<Refusal> {
    let mut reached_from = FxHashMap::from_iter([(imported, None)]);
    let mut pending = VecDeque::from([imported]);
    while let Some(file) = pending.pop_front() {
        if file == importer {
            let mut cycle: Vec<File> =
                std::iter::successors(Some(file), |file| reached_from[file]).collect();
            cycle.reverse();
            return Some(Refusal::Cycle(cycle));
        }
        if reached_from.len() > MAX_IMPORTS {
            return Some(Refusal::TooManyFiles);
        }
        for (_, next) in imports(db, file) {
            reached_from.entry(*next).or_insert_with(|| {
                pending.push_back(*next);
                Some(file)
            });
        }
    }
    None
}

#[derive(Default)]
struct Names<'a> {
    found: IndexSet<&'a str>,
    submodules: Vec<&'a str>,
}

impl<'a> Names<'a> {
    fn name(&mut self, name: &'a ast::Name) {
        if !self.submodules.contains(&name.text.as_str()) {
            self.found.insert(&name.text);
        }
    }

    fn module(&mut self, module: &'a ast::Module) {
        let outer = self.submodules.len();
        module.extends.iter().for_each(|name| self.name(name));
        module.units.iter().for_each(|unit| self.node(Node::Unit(&unit.kind)));
        self.submodules.truncate(outer);
    }

    fn node(&mut self, node: Node<'a>) {
        match node {
            Node::Unit(UnitKind::Module(inner)) => {
                self.module(inner);
                return self.submodules.push(&inner.name.text);
            }
            Node::Instance(instance) => self.name(&instance.module),
            _ => {}
        }
        node.children().into_iter().for_each(|child| self.node(child));
    }
}
