//! Where the steps of a trace or a counterexample are in a PlusCal algorithm.

use serde_json::{Value, json};
use tlaps_engine::algorithms::Algorithms;
use tlaps_engine::run::ModuleReport;
use tlaps_semantics::{Analysis, Site};

use crate::terminal::printable;

/// For each step, the label that it starts at, if it has one.
pub struct Labels(Vec<Option<Site>>);

impl Labels {
    pub fn of(analysis: &Analysis, actions: impl IntoIterator<Item = impl AsRef<str>>) -> Labels {
        let mut algorithms = None;
        let labels = actions.into_iter().map(|action| {
            algorithms.get_or_insert_with(|| Algorithms::of(analysis)).label_of(action.as_ref())
        });
        Labels(labels.collect())
    }

    /// Of the actions for which a rule's condition failed.
    pub fn of_failures(module: &ModuleReport) -> Labels {
        let failures = module.obligations.iter().filter(|obligation| obligation.has_failed());
        let descriptions = failures.filter_map(|failure| failure.description.as_deref());
        let actions = descriptions.filter_map(|it| it.split_once("action `")?.1.split('`').next());
        Labels::of(&module.analysis, actions)
    }

    /// Each line of the algorithm once, in the order of the steps. Empty without an algorithm.
    pub fn legend(&self) -> String {
        let mut lines: Vec<(String, &str)> = Vec::new();
        for site in self.0.iter().flatten() {
            let (source, line) = (&site.source, site.start().line);
            let text = source.text()[source.lines().line_span(line).range()].trim();
            let line = (format!("{}:{line}", source.origin()), text);
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        let Some(width) = lines.iter().map(|(place, _)| place.len()).max() else {
            return String::new();
        };
        let lines = lines.iter().map(|(place, text)| format!("  {place:width$}  {text}\n"));
        printable(&format!("\nIn the algorithm:\n{}", lines.collect::<String>()))
    }

    /// Gives the document's `counterexample` a field `labels`, if there is an algorithm.
    pub fn added_to(&self, mut document: Value) -> Value {
        let place =
            |it: &Site| json!({ "path": it.source.origin().to_string(), "line": it.start().line });
        if self.0.iter().any(Option::is_some) {
            let places = self.0.iter().map(|site| site.as_ref().map(place));
            document["counterexample"]["labels"] = places.collect();
        }
        document
    }
}
