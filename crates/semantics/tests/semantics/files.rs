//! Finding modules in folders, archives and the library, and noticing when they change.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tempfile::tempdir;
use tlaps_logic::Op;
use tlaps_semantics::{Database, Origin, SearchPath};

use crate::{analyse, analyse_all, body_of, codes, legal, module_text};

fn write(folder: &Path, name: &str, body: &str) -> PathBuf {
    let path = folder.join(format!("{name}.tla"));
    fs::create_dir_all(folder).unwrap();
    fs::write(&path, module_text(name, body)).unwrap();
    path
}

fn write_archive(path: &Path, modules: &[(&str, &str)]) {
    let mut archive = zip::ZipWriter::new(fs::File::create(path).unwrap());
    for (name, body) in modules {
        archive
            .start_file(format!("inner/{name}.tla"), zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(module_text(name, body).as_bytes()).unwrap();
    }
    archive.finish().unwrap();
}

#[test]
fn every_bundled_module_is_legal_without_warnings() {
    let database = Database::new(SearchPath::default());
    for module in tlaps_library::MODULES {
        assert_eq!(database.analyse_origin(Origin::Bundled(module.name)).diagnostics, []);
    }
}

#[test]
fn the_importers_folder_comes_first_and_the_library_last() {
    let root = tempdir().unwrap();
    let [beside, first, second] = ["my spécs", "first", "second"].map(|it| root.path().join(it));
    let main = write(&beside, "Main", "EXTENDS Toolbox");
    let rivals = [&beside, &first, &second].map(|folder| write(folder, "Toolbox", ""));
    let mut database = Database::new(SearchPath::new([first, second]));
    for rival in rivals {
        assert_eq!(database.analyse(&main).imports[0].source.origin().path(), Some(&*rival));
        fs::remove_file(rival).unwrap();
        assert!(database.refresh());
    }
    assert!(database.analyse(&main).imports[0].source.is_bundled());
    assert!(!database.refresh());
}

#[test]
fn archives_are_searched_but_not_for_the_standard_modules() {
    let root = tempdir().unwrap();
    let (archive, main) =
        (root.path().join("a b.jar"), write(root.path(), "Main", "EXTENDS Packed"));
    let packed = ("Packed", "EXTENDS Naturals, Beside\nA == B + 1");
    write_archive(&archive, &[packed, ("Beside", "B == 1"), ("Naturals", "a + b == {a, b}")]);
    let archive = archive.display().to_string();
    let url = archive.replace(' ', "%20");
    for entry in [
        format!("{archive}!/inner"),
        format!("jar:file:{url}!/inner/"),
        format!("jarfile:{archive}!/inner"),
    ] {
        let module = legal(&Database::new(SearchPath::new([entry])).analyse(&main));
        assert!(body_of(&module, "A").is(Op::Plus));
    }
    assert_eq!(
        codes(&Database::new(SearchPath::new([&archive])).analyse(&main)),
        ["unknown-module"]
    );
    fs::write(&archive, "no archive").unwrap();
    let damaged = Database::new(SearchPath::new([&archive])).analyse(&main);
    assert_eq!(damaged.all_diagnostics()[0].code, "unreadable-file");
}

#[test]
fn only_what_depends_on_an_edit_is_analysed_again() {
    let root = tempdir().unwrap();
    let main = write(root.path(), "Main", "EXTENDS Naturals, Helper\nA == H");
    let helper = write(root.path(), "Helper", "H == 1");
    let mut database = Database::new(SearchPath::default());
    let before = database.analyse(&main);
    assert!(Arc::ptr_eq(&before, &database.analyse(&root.path().join("./Main.tla"))));

    database.set_text(&helper, module_text("Helper", "G == 1"));
    database.refresh();
    let after = database.analyse(&main);
    assert_eq!(codes(&after), ["unknown-name"]);
    assert!(Arc::ptr_eq(&before.imports[0], &after.imports[0]));

    database.clear_text(&helper);
    legal(&database.analyse(&main));
}

#[test]
fn a_file_that_cannot_be_used_is_an_error() {
    let root = tempdir().unwrap();
    let database = Database::new(SearchPath::default());
    assert_eq!(codes(&database.analyse(&root.path().join("Absent.tla"))), ["unreadable-file"]);
    assert_eq!(codes(&database.analyse(root.path())), ["unreadable-file"]);
    let renamed = root.path().join("New.tla");
    fs::rename(write(root.path(), "Old", ""), &renamed).unwrap();
    assert_eq!(codes(&database.analyse(&renamed)), ["module-name-mismatch"]);
    assert_eq!(codes(&database.parse(&renamed)), [""; 0]);
}

#[test]
fn a_cycle_is_reported_wherever_it_starts() {
    let cycle = [("Top", "EXTENDS A"), ("A", "EXTENDS B"), ("B", "D == LET I == INSTANCE A IN 1")];
    let analysis = analyse_all(&cycle);
    let found: Vec<_> = analysis.all_diagnostics().iter().map(|it| it.message.as_str()).collect();
    assert_eq!(
        found,
        ["modules import each other in a cycle: A -> B -> A", "module `A` has errors"]
    );
    let submodule = "---- MODULE B ----\n====\nINSTANCE B";
    legal(&analyse_all(&[("B", "EXTENDS A"), ("A", submodule)]));
}

#[test]
fn modules_after_the_first_can_be_imported_and_see_nothing_of_it() {
    let text =
        |body| format!("Own == 1\nINSTANCE Next\nA == N\n====\n---- MODULE Next ----\n{body}");
    legal(&analyse(&text("EXTENDS Naturals\nN == 1 + 1")));
    assert_eq!(codes(&analyse(&text("N == Own"))), ["unknown-name"]);
    assert_eq!(codes(&analyse(&text("EXTENDS Next\nN == 1"))), ["import-cycle"]);
}

#[test]
fn a_copy_of_a_library_module_shares_only_the_definitions_that_agree() {
    let copy = r"Range(g) == {g[k] : k \in DOMAIN g}
                 Bijection(S, T) == {}";
    let main = "EXTENDS FiniteSetTheorems, Functions\nRestrict(a) == a";
    let analysis = analyse_all(&[("Main", main), ("Functions", copy)]);
    assert_eq!(codes(&analysis), [""; 0]);
    let is_bundled =
        |name| legal(&analysis).lookup(name).unwrap().body().as_definition().unwrap().is_bundled();
    assert!(is_bundled("Range") && !is_bundled("Bijection"));
}

#[test]
fn a_copy_is_used_even_if_only_a_bundled_module_imports_it() {
    let copy = ("Functions", "Range(f) == {}\nExtra == 1");
    let analysis = analyse_all(&[("Main", "EXTENDS SequenceTheorems\nA == Range(Extra)"), copy]);
    assert_eq!(codes(&analysis), [""; 0]);
    assert!(!body_of(&legal(&analysis), "A").as_definition().unwrap().is_bundled());
}

#[test]
fn bundled_names_that_a_copy_would_change_are_reported() {
    let codes_of = |main, copy| codes(&analyse_all(&[("Main", main), copy]));
    let (functions, folds) = (("Functions", "Range(f) == {}"), ("Folds", "MapThenFoldSet == 0"));
    let through_instance = "S == INSTANCE SequenceTheorems\nA == S!Range(<<>>)";
    assert_eq!(codes_of(through_instance, functions), ["replaced-module"]);
    assert_eq!(codes_of("EXTENDS Functions\nA == SumFunction(<<>>)", folds), ["replaced-module"]);
    assert_eq!(codes_of("EXTENDS Functions\nA == Range(<<>>)", folds), [""; 0]);
    let cites = "EXTENDS SequenceTheorems\nTHEOREM TRUE BY RangeOfSeq, SeqDef";
    assert_eq!(codes_of(cites, functions), ["replaced-module"]);
    assert_eq!(codes_of(cites, ("Functions", r"Range(f) == {f[x] : x \in DOMAIN f}")), [""; 0]);
    legal(&analyse_all(&[("Folds", "EXTENDS FiniteSetTheorems")]));
}

#[test]
fn names_that_only_old_proofs_use_can_be_taken() {
    legal(&analyse("EXTENDS TLAPS, SequenceTheorems\nRuleINV1 == 1\nLEMMA SubSeqFull == TRUE"));
    assert_eq!(codes(&analyse("EXTENDS TLAPS\nPTL == 1")), ["duplicate-name"]);
}

#[test]
fn a_bundled_definition_may_be_repeated_but_not_changed() {
    legal(&analyse("EXTENDS Bags\nBagToSet(bag) == DOMAIN bag"));
    assert_eq!(codes(&analyse("EXTENDS Bags\nBagToSet(bag) == bag")), ["duplicate-name"]);
}

#[test]
fn two_files_of_one_module_are_reported_unless_they_are_copies() {
    let root = tempdir().unwrap();
    let folders = ["a", "b"].map(|name| root.path().join(name));
    let main = write(root.path(), "Main", "EXTENDS A, B");
    write(&folders[0], "A", "EXTENDS Shared");
    write(&folders[1], "B", "EXTENDS Shared");
    write(&folders[0], "Shared", "CONSTANT c");
    for (body, expected) in [("CONSTANT c", &[][..]), ("CONSTANT c\nD == 1", &["two-files"])] {
        write(&folders[1], "Shared", body);
        let analysis = Database::new(SearchPath::new(&folders)).analyse(&main);
        assert_eq!(codes(&analysis), expected);
    }
}
