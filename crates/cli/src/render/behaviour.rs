//! Behaviours for people: what each step is, and what it changes.

use tlaps_checker::{Trace, Value};

/// States are shown as the rows of a table if that fits in this many columns.
const WIDTH: usize = 110;

/// Left-aligned and indented.
pub fn table(rows: &[Vec<String>]) -> String {
    let width =
        |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.chars().count())));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// ` with N = 2`, or nothing.
pub fn with_constants(constants: &[(String, Value)]) -> String {
    let equations: Vec<String> =
        constants.iter().map(|(c, value)| format!("{c} = {value}")).collect();
    if equations.is_empty() { String::new() } else { format!(" with {}", equations.join(", ")) }
}

/// `pc[1] = "cs"` where one point of a function changes, and otherwise the whole new value.
pub fn note_changes(name: &str, before: &Value, after: &Value, changes: &mut Vec<String>) {
    if let (Value::Function(old), Value::Function(new)) = (before, after)
        && old.pairs().map(|(x, _)| x).eq(new.pairs().map(|(x, _)| x))
        && let [((point, before), (_, after))] =
            old.pairs().zip(new.pairs()).filter(|(a, b)| a != b).collect::<Vec<_>>()[..]
    {
        note_changes(&format!("{name}[{point}]"), before, after, changes);
    } else if before != after {
        changes.push(format!("{name} = {after}"));
    }
}

type Row = Vec<(String, Value)>;

pub fn behaviour(trace: &Trace) -> String {
    let states = shown(trace);
    let title = |index: usize| {
        index.checked_sub(1).map_or("initially", |before| &trace.actions[before]).to_owned()
    };
    let text = side_by_side(&states, title).unwrap_or_else(|| step_by_step(&states, title));
    let ending = match (trace.loop_start, trace.actions.get(states.len() - 1)) {
        (None, _) => return text,
        (Some(start), Some(action)) => {
            format!("{action} leads back to state {}, and so on for ever.", start + 1)
        }
        (Some(_), None) => "Then nothing changes, for ever.".into(),
    };
    format!("{text}\n  {ending}\n")
}

/// The variables, or the fields of the ALIAS.
fn shown(trace: &Trace) -> Vec<Row> {
    let fields = |alias: &Value| match alias {
        Value::Function(record) => record
            .pairs()
            .map(|(name, value)| (name.to_string().trim_matches('"').into(), value.clone()))
            .collect(),
        other => vec![("alias".into(), other.clone())],
    };
    match trace.aliases.is_empty() {
        true => trace
            .states
            .iter()
            .map(|it| trace.variables.iter().cloned().zip(it.clone()).collect())
            .collect(),
        false => trace.aliases.iter().map(fields).collect(),
    }
}

/// A row for each state, with `*` at each value that is new.
fn side_by_side(states: &[Row], title: impl Fn(usize) -> String) -> Option<String> {
    let names = |state: &Row| state.iter().map(|(name, _)| format!("  {name}")).collect::<Vec<_>>();
    let mut rows = vec![[vec![String::new(); 2], names(&states[0])].concat()];
    for (index, state) in states.iter().enumerate() {
        let before = &states[index.saturating_sub(1)];
        let cells = state
            .iter()
            .zip(before)
            .map(|(new, old)| format!("{} {}", if new == old { ' ' } else { '*' }, new.1));
        rows.push([(index + 1).to_string(), title(index)].into_iter().chain(cells).collect());
    }
    let text = table(&rows);
    let is_regular = states.iter().all(|state| names(state) == names(&states[0]));
    (is_regular && text.lines().all(|line| line.chars().count() <= WIDTH)).then_some(text)
}

/// The first and last states in full, and what each step changes.
fn step_by_step(states: &[Row], title: impl Fn(usize) -> String) -> String {
    let whole = |state: &Row| {
        state.iter().map(|(name, value)| format!("        {name} = {value}\n")).collect::<String>()
    };
    let mut text = format!("  1  {}\n{}", title(0), whole(&states[0]));
    for (index, pair) in states.windows(2).enumerate() {
        let mut changes = Vec::new();
        for (name, after) in &pair[1] {
            match pair[0].iter().find(|(known, _)| known == name) {
                Some((_, before)) => note_changes(name, before, after, &mut changes),
                None => changes.push(format!("{name} = {after}")),
            }
        }
        text += &format!("  {}  {}\n", index + 2, title(index + 1));
        text.extend(changes.iter().map(|change| format!("      * {change}\n")));
    }
    if let [_, .., last] = states {
        text += &format!("  State {} in full\n{}", states.len(), whole(last));
    }
    text
}
