//! The line `PlusCal options (...)`, which may stand anywhere in the file.

use tlaps_syntax::{Diagnostic, Span};

use crate::Fallible;
use crate::ast::Fairness;

const USUAL_LINE_WIDTH: usize = 78;
const LEAST_LINE_WIDTH: usize = 60;
/// The first version of the language that leaves out a needless `pc`.
const FIRST_VERSION_WITHOUT_PC: f64 = 1.5;

const KNOWN: &str = "the options are wf, sf, wfNext, nof, termination, label, labelRoot NAME, \
    lineWidth N, noDoneDisjunct and version N";

pub struct Options {
    pub fairness: Option<FairnessOption>,
    pub adds_labels: bool,
    pub label_root: String,
    pub line_width: usize,
    pub allows_final_stuttering: bool,
    pub may_simplify: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FairnessOption {
    /// `wf` or `sf`: for each process that does not state its own.
    Processes(Fairness),
    /// `wfNext`
    Next,
    /// `nof`
    Suppressed,
}

impl Options {
    pub fn read(text: &str) -> Fallible<Options> {
        let mut options = Options {
            fairness: None,
            adds_labels: false,
            label_root: "Lbl_".into(),
            line_width: USUAL_LINE_WIDTH,
            allows_final_stuttering: true,
            may_simplify: true,
        };
        let is_separator = |it: char| it.is_whitespace() || it == ',';
        let mut words = find_list(text)?.split(is_separator).filter(|word| !word.is_empty());
        let mut must_terminate = false;
        while let Some(word) = words.next() {
            let error = |message: &str| invalid(text, word, format!("`{word}` {message}"));
            let mut choose = |fairness| match options.fairness.replace(fairness) {
                Some(earlier) if earlier != fairness => Err(error("is a second fairness option")),
                _ => Ok(()),
            };
            match word.strip_prefix('-').unwrap_or(word) {
                "wf" => choose(FairnessOption::Processes(Fairness::Weak))?,
                "sf" => choose(FairnessOption::Processes(Fairness::Strong))?,
                "wfNext" => choose(FairnessOption::Next)?,
                "nof" => choose(FairnessOption::Suppressed)?,
                "termination" => must_terminate = true,
                "label" | "reportLabels" => options.adds_labels = true,
                "noDoneDisjunct" => options.allows_final_stuttering = false,
                "labelRoot" => {
                    let is_letter = |it: char| it.is_ascii_alphanumeric() || it == '_';
                    let root = words.next().filter(|root| root.chars().all(is_letter));
                    options.label_root = root.ok_or_else(|| error("needs a name"))?.into();
                }
                "lineWidth" => {
                    let width = words.next().and_then(|width| width.parse().ok());
                    options.line_width = width
                        .filter(|width| *width >= LEAST_LINE_WIDTH)
                        .ok_or_else(|| error(&format!("needs a number from {LEAST_LINE_WIDTH}")))?;
                }
                "version" => {
                    let version = words.next().and_then(|version| version.parse::<f64>().ok());
                    let version = version.ok_or_else(|| error("needs a number, such as 1.5"))?;
                    options.may_simplify = version >= FIRST_VERSION_WITHOUT_PC;
                }
                // No configuration file is written, and line ends follow the file.
                "nocfg" | "unixEOL" | "debug" => {}
                _ => return Err(error("is no PlusCal option")),
            }
        }
        if must_terminate {
            options.fairness.get_or_insert(FairnessOption::Processes(Fairness::Weak));
        }
        Ok(options)
    }
}

/// What is between the parentheses.
fn find_list(text: &str) -> Fallible<&str> {
    let found = text.match_indices("PlusCal").find_map(|(start, word)| {
        let rest = text[start + word.len()..].trim_start().strip_prefix("options")?;
        Some((word, rest.trim_start().strip_prefix('(')?))
    });
    let Some((word, rest)) = found else { return Ok("") };
    let list = rest.split_once(')').map(|(list, _)| list);
    list.ok_or_else(|| invalid(text, word, "this list of options has no `)`".into()))
}

/// `word` is a slice of `text`.
fn invalid(text: &str, word: &str, message: String) -> Box<Diagnostic> {
    let start = word.as_ptr() as usize - text.as_ptr() as usize;
    let span = Span::new(start as u32, (start + word.len()) as u32);
    Diagnostic::error("pluscal-option", span, message).with_help(KNOWN).into()
}
