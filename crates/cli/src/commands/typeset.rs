//! `tlaps-rs typeset`: a module as LaTeX.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use tlaps_semantics::{Database, SearchPath};
use tlaps_typeset::{Style, typeset};

use crate::exit::Exit;
use crate::render::human;
use crate::terminal;

const MOST_CHARACTERS_NAMED: usize = 10;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,

    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE.tex", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Put the number of each line in the margin
    #[arg(long)]
    number: bool,

    /// Do not shade comments
    #[arg(long)]
    no_shade: bool,

    /// The size of the type: 10, 11 or 12
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u8).range(10..=12))]
    point_size: u8,
}

impl Arguments {
    pub fn run(self) -> Exit {
        let module = Database::new(SearchPath::default()).parse(&self.file);
        let style = Style {
            point_size: self.point_size,
            shades_comments: !self.no_shade,
            numbers_lines: self.number,
        };
        let Some(document) = typeset(module.source.text(), style) else {
            terminal::print_error(&human::diagnostics(&module.diagnostics));
            return Exit::Illegal;
        };
        let file = self.file.display();
        if module.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            terminal::complain(format!("warning: {file} has errors, which `tlaps-rs check` shows"));
        }
        if !document.missing_characters.is_empty() {
            let named = document.missing_characters.iter().take(MOST_CHARACTERS_NAMED);
            let named: Vec<String> = named.map(|it| format!("U+{:04X}", *it as u32)).collect();
            let more =
                if document.missing_characters.len() > named.len() { " and more" } else { "" };
            let named = named.join(", ");
            terminal::complain(format!(
                "warning: the fonts lack {named}{more}; their codes are shown instead"
            ));
        }
        match &self.output {
            None => terminal::print(&document.latex),
            Some(path) => {
                if let Err(error) = write(path, &document.latex) {
                    terminal::complain(format!("cannot write {}: {error}", path.display()));
                    return Exit::Illegal;
                }
            }
        }
        Exit::Success
    }
}

fn write(path: &Path, latex: &str) -> std::io::Result<()> {
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    if target.extension().is_some_and(|extension| extension == "tla") {
        return Err(std::io::Error::other("a .tla file is for a module; name a .tex file"));
    }
    fs::write(path, latex)
}
