//! What an empty file can start with.

use tlaps_semantics::Analysis;

use super::words::is_identifier;

/// Where the cursor goes.
const CURSOR: &str = "$0";
const RULE_WIDTH: usize = 64;

const EMPTY: &str = "EXTENDS Integers, TLAPS\n\n$0\n";

const SPECIFICATION: &str = r"EXTENDS Integers, TLAPS

VARIABLES x$0
vars == <<x>>

Init == x = 0
Next == x' = x + 1
Spec == Init /\ [][Next]_vars

Inv == x \in Nat

THEOREM Safety == Spec => []Inv
";

pub struct Template {
    /// What is typed to get it as a completion.
    pub name: &'static str,
    pub title: String,
    marked: String,
}

/// None if the file's name cannot be that of a module.
pub fn all(analysis: &Analysis) -> Vec<Template> {
    let stem = analysis.source.origin().path().and_then(|path| path.file_stem()?.to_str());
    let Some(module) = stem.filter(|it| is_identifier(it)) else { return Vec::new() };
    let header = format!("{:-^RULE_WIDTH$}", format!("---- MODULE {module} ----"));
    let template = |name, title: String, body| {
        let marked = format!("{header}\n{body}\n{}\n", "=".repeat(header.len()));
        Template { name, title, marked }
    };
    vec![
        template("module", format!("Start module {module}"), EMPTY),
        template("specification", "Start a specification with a theorem".into(), SPECIFICATION),
    ]
}

impl Template {
    pub fn text(&self) -> String {
        self.marked.replace(CURSOR, "")
    }

    pub fn snippet(&self) -> String {
        self.marked.replace('\\', r"\\")
    }
}
