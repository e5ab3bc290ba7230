//! Reports in the forms that people and other programs read.

pub mod algorithm;
pub mod behaviour;
mod codes;
pub mod exploration;
pub mod finding;
pub mod github;
pub mod html;
pub mod human;
pub mod induction;
pub mod junit;
mod markup;
pub mod news;
pub mod progress;
pub mod sarif;
pub mod snippet;

use std::path::PathBuf;

use tlaps_semantics::Site;

/// `1 step`, `2 steps`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The file of a site, from the working folder if it lies below, which is how CI services want it.
fn repository_path(site: &Site) -> String {
    let path = PathBuf::from(site.source.origin().to_string());
    let bases = [std::env::current_dir().unwrap_or_default(), ".".into()];
    let relative = bases.iter().find_map(|base| path.strip_prefix(base).ok());
    relative.unwrap_or(&path).display().to_string()
}
