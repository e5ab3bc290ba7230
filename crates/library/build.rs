//! Lists `modules/*.tla`, so that adding a file is all it takes to bundle a module.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=modules");
    let mut names = Vec::new();
    for entry in fs::read_dir("modules")? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "tla") {
            names.extend(stem(&path));
        }
    }
    names.sort();

    let mut table = String::from("&[\n");
    for name in names {
        let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/modules/{name}.tla\")");
        writeln!(table, "Module {{ name: {name:?}, text: include_str!({path}) }},")
            .map_err(io::Error::other)?;
    }
    table.push(']');
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("modules.rs"), table)
}

fn stem(path: &Path) -> Option<String> {
    Some(path.file_stem()?.to_str()?.to_owned())
}
