//! What a BY or a USE cites.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Term};

/// A citation goes on a new line past this column.
const WIDTH: usize = 70;

#[derive(Clone, Debug, Default)]
pub struct By {
    pub facts: IndexSet<String>,
    pub definitions: IndexSet<String>,
}

impl By {
    pub fn facts(facts: impl IntoIterator<Item = String>) -> By {
        By { facts: facts.into_iter().collect(), ..By::default() }
    }

    pub fn and(mut self, other: &By) -> By {
        self.facts.extend(other.facts.iter().cloned());
        self.definitions.extend(other.definitions.iter().cloned());
        self
    }

    pub fn is_empty(&self) -> bool {
        self.facts.is_empty() && self.definitions.is_empty()
    }

    pub(crate) fn after(&self, keyword: &str) -> String {
        let mut text = keyword.to_owned();
        for (lead, items) in [("", &self.facts), ("DEF ", &self.definitions)] {
            for (index, item) in items.iter().enumerate() {
                let (comma, lead) = if index == 0 { ("", lead) } else { (",", "") };
                let line = text.rsplit('\n').next().unwrap_or_default();
                let gap = if line.len() + item.len() < WIDTH { " " } else { "\n   " };
                text = format!("{text}{comma}{gap}{lead}{item}");
            }
        }
        text
    }
}

/// The definitions that the formulas depend on, looking only into those that are `wanted`.
pub fn all_definitions<'a>(
    formulas: impl IntoIterator<Item = &'a Term>,
    wanted: fn(&Definition) -> bool,
) -> IndexSet<Definition> {
    let mut found = IndexSet::new();
    let mut pending: Vec<Definition> = formulas.into_iter().flat_map(Term::definitions).collect();
    pending.reverse();
    while let Some(definition) = pending.pop() {
        if wanted(&definition) && found.insert(definition.clone()) {
            pending.extend(definition.value().definitions().into_iter().rev());
        }
    }
    found
}
