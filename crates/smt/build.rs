//! Supplies the pinned Z3 as a shared library, unless the feature `vendored` compiles it.

use std::error::Error;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

const FETCH: &str = "../../scripts/fetch-z3";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={FETCH}");
    if env::var_os("CARGO_FEATURE_VENDORED").is_some() {
        return Ok(());
    }
    println!("cargo::rerun-if-env-changed=TLAPS_RS_Z3_DIR");
    let fetched = Command::new("bash").arg(FETCH).stderr(Stdio::inherit()).output()?;
    if !fetched.status.success() {
        return Err("could not fetch Z3; see \"Installing\" in docs/commands.md".into());
    }
    let folder = PathBuf::from(String::from_utf8(fetched.stdout)?.trim_end());
    // Cargo puts its own folders first when it links and when it runs tests, so links in one of
    // those keep the system's Z3 out.
    let links = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    for library in fs::read_dir(&folder)? {
        let (name, path) = library.map(|it| (it.file_name(), it.path()))?;
        if name.to_string_lossy().starts_with("libz3.") {
            println!("cargo::rerun-if-changed={}", path.display());
            drop(fs::remove_file(links.join(&name)));
            std::os::unix::fs::symlink(path, links.join(&name))?;
        }
    }
    println!("cargo::rustc-link-search=native={}", links.display());
    println!("cargo::metadata=folder={}", folder.display());
    Ok(())
}
