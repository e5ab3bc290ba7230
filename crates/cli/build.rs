//! Lets the binary find libz3 beside itself, or where `./x install` puts it.

fn main() {
    let origin = match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("macos") => "@executable_path",
        Ok("windows") => return,
        _ => "$ORIGIN",
    };
    println!("cargo:rustc-link-arg-bins=-Wl,-rpath,{origin}");
    println!("cargo:rustc-link-arg-bins=-Wl,-rpath,{origin}/../lib/tlaps-rs");
}
