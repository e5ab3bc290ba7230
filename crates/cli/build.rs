//! Lets the binary find libz3 beside itself, where `./x install` puts it, or where it was fetched.

use std::env;

/// `./x` sets it, since it ships the library along with the binary.
const RELOCATABLE: &str = "TLAPS_RS_RELOCATABLE";

fn main() {
    println!("cargo::rerun-if-env-changed={RELOCATABLE}");
    let origin = match env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("macos") => "@executable_path",
        Ok("windows") => return,
        _ => "$ORIGIN",
    };
    let fetched = env::var("DEP_TLAPS_Z3_FOLDER").ok().filter(|_| env::var(RELOCATABLE).is_err());
    for folder in [origin.into(), format!("{origin}/../lib/tlaps-rs")].into_iter().chain(fetched) {
        println!("cargo::rustc-link-arg-bins=-Wl,-rpath,{folder}");
    }
}
