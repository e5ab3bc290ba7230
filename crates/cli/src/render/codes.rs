//! What each code of a finding means. Those of errors and warnings are read from the manual.

const MANUAL: &str = include_str!("../../../../docs/errors.md");

/// The code, the cause and the help.
const OF_PROOFS: [(&str, &str, &str); 4] = [
    (
        "refuted",
        "A step does not follow from its usable facts. A counterexample shows this.",
        "Read the counterexample. If the step is true, `tlaps-rs suggest FILE:LINE` looks for the facts and DEFs that it lacks.",
    ),
    (
        "unproved",
        "A step is not proved. It may be false, lack a fact or DEF, or be too hard as one step.",
        "`tlaps-rs explain FILE:LINE` shows what was tried, and `tlaps-rs suggest FILE:LINE` looks for missing facts and DEFs.",
    ),
    (
        "missing-proof",
        "A theorem or step has no proof. Whatever uses it rests on it.",
        "Write its proof. With `--allow-omitted`, this is only a warning.",
    ),
    (
        "omitted-proof",
        "A proof is OMITTED. Whatever uses its theorem or step rests on it.",
        "Write the proof. With `--allow-omitted`, this is only a warning.",
    ),
];

pub struct Description {
    pub cause: String,
    pub help: &'static str,
}

pub fn describe(code: &str) -> Description {
    if let Some((_, cause, help)) = OF_PROOFS.iter().find(|(it, ..)| *it == code) {
        return Description { cause: cause.to_string(), help };
    }
    let quoted = format!("`{code}`");
    let mut rows = MANUAL.lines().filter_map(|line| line.strip_prefix("| ")?.split_once(" | "));
    let cause = match rows.find(|(codes, _)| codes.contains(&quoted)) {
        Some((_, cause)) => without_links(cause.trim_end_matches([' ', '|'])),
        None => format!("The module has a fault of the kind {quoted}."),
    };
    let help = "`tlaps-rs check FILE` shows the place, and often how to mend it. docs/errors.md lists every code.";
    Description { cause, help }
}

impl Description {
    /// The first sentence of the cause.
    pub fn summary(&self) -> &str {
        self.cause.split_inclusive(". ").next().unwrap_or_default().trim_end()
    }
}

/// `[text](target)` becomes `text`.
fn without_links(markdown: &str) -> String {
    let link = markdown.split_once("](").and_then(|(before, after)| {
        let (before, text) = before.rsplit_once('[')?;
        Some(format!("{before}{text}{}", without_links(after.split_once(')')?.1)))
    });
    link.unwrap_or_else(|| markdown.to_owned())
}
