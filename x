#!/usr/bin/env bash
# Sets up what is missing, then does the job. `./x help` lists the jobs.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

fail() {
    echo "x: $*" >&2
    exit 1
}

# From the root, so that cargo reads .cargo/config.toml.
run_cargo() {
    command -v cargo >/dev/null || fail "cargo is needed: install Rust 1.95 or later"
    (cd "$root" && cargo "$@")
}

# The binary looks for libz3 in its own folder.
place_z3() {
    local z3_dir
    z3_dir=$("$root/scripts/fetch-z3")
    mkdir -p "$1"
    for library in "$z3_dir"/libz3.so.* "$z3_dir"/libz3.*dylib; do
        [ -f "$library" ] && [ ! -f "$1/$(basename "$library")" ] && cp "$library" "$1/"
    done
    return 0
}

build() {
    TLAPS_RS_RELOCATABLE=1 run_cargo build --release --package tlaps-rs --target-dir "$root/target"
    place_z3 "$root/target/release"
}

# The same layout serves an installation and the archive, wherever either is moved.
install_in() {
    local libraries=$1/lib/tlaps-rs
    mkdir -p "$1/bin" "$libraries"
    # Removed first, because writing over a running program or a loaded library breaks it.
    rm -f "$1/bin/tlaps-rs" "$libraries"/libz3.*
    place_z3 "$libraries"
    cp "$root/scripts/z3-licence.txt" "$libraries/"
    cp "$root/target/release/tlaps-rs" "$1/bin/"
}

package() {
    local version name folder=$root/target/package
    version=$("$root/target/release/tlaps-rs" --version)
    name=${version// /-}-$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m)
    rm -rf "${folder:?}/$name"
    install_in "$folder/$name"
    for document in README.md CONTRIBUTING.md LICENSE docs examples proofs; do
        [ ! -e "$root/$document" ] || cp -R "$root/$document" "$folder/$name/"
    done
    tar -czf "$folder/$name.tar.gz" -C "$folder" --exclude .tlacache "$name"
    "$root/editors/vscode/scripts/package" "$folder/$name" "$folder/$name.vsix" >&2
    printf '%s\n' "$folder/$name.tar.gz" "$folder/$name.vsix"
}

job=${1:-help}
shift || true
case $job in
    build) build ;;
    run)
        build
        exec "$root/target/release/tlaps-rs" "$@"
        ;;
    install)
        prefix=${1:-$HOME/.local}
        build
        install_in "$prefix"
        echo "Installed $prefix/bin/tlaps-rs"
        ;;
    package)
        command -v npm >/dev/null || fail "npm is needed to build the VS Code extension"
        build
        package
        ;;
    test) run_cargo test --workspace "$@" ;;
    cargo) run_cargo "$@" ;;
    help)
        cat <<'USAGE'
./x run ARGS          build and run tlaps-rs
./x test              run the tests
./x build             leave target/release/tlaps-rs
./x install [PREFIX]  install PREFIX/bin/tlaps-rs and its Z3 (default: ~/.local)
./x package           leave a relocatable archive and the VS Code extension in target/package
./x cargo ARGS        run a cargo subcommand
USAGE
        ;;
    *) fail "no job '$job'; see ./x help" ;;
esac
