//! Writes the checked grid as a structured proof, in the part of the language that TLAPS has.

use indexmap::IndexSet;
use tlaps_eval::Action;
use tlaps_logic::{Definition, Op, Symbol, SymbolKind, Term};
use tlaps_semantics::Module;

use super::grid::{Grid, Row, RowKind};
use super::system::{System, is_expanded, unused_name};

const WIDTH: usize = 80;

/// `name == body`.
pub(super) fn definition(definition: &Definition) -> String {
    let body = definition.value().pretty(WIDTH);
    let name = definition.name();
    if name.len() + body.len() < WIDTH && !body.contains('\n') {
        format!("{name} == {body}")
    } else {
        format!("{name} ==\n{}", hanging("  ", &body))
    }
}

/// The module `name`, which extends `module` and proves that the invariant always holds.
pub(super) fn proof(name: &str, module: &Module, system: &System, grid: &Grid) -> String {
    let mut writer = Writer {
        module,
        system,
        invariant: Term::all(system.invariants.clone()),
        own: system.lemmas.clone(),
        lines: vec![format!("---- MODULE {name} ----\nEXTENDS {}, TLAPS\n", module.name)],
    };
    if system.invariants.len() > 1 {
        let whole = unused_name(module, "Inductive", &[]);
        let whole = Definition::new(&whole, name, writer.invariant.clone());
        writer.invariant = Term::defined(&whole, []);
        writer.own.push(whole);
    }
    writer.lines.extend(writer.own.iter().map(|own| definition(own) + "\n"));
    writer.theorem(grid);
    writer.lines.push("====\n".into());
    writer.lines.join("\n")
}

struct Writer<'a> {
    module: &'a Module,
    system: &'a System,
    invariant: Term,
    /// The definitions that the proof's module adds.
    own: Vec<Definition>,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn write(&mut self, lead: &str, term: &Term) {
        self.lines.push(hanging(lead, &term.pretty(WIDTH)));
    }

    fn theorem(&mut self, grid: &Grid) {
        let System { specification, init, step, properties, .. } = self.system;
        let whole = specification.as_ref().map(|specification| specification.formula.clone());
        let premise = whole.unwrap_or_else(|| init.clone().and(step.clone().always()));
        let claims = properties.iter().map(|property| property.formula.clone());
        let conclusion = Term::all([self.invariant.clone().always()].into_iter().chain(claims));
        let lead = format!("THEOREM {} == ", unused_name(self.module, "Invariance", &[]));
        self.write(&lead, &premise.implies(conclusion));
        for fact in &self.module.assumptions {
            match &fact.name {
                Some(name) => self.lines.push(format!("<1> USE {name}")),
                None => self.write("<1> USE ", &fact.formula),
            }
        }
        let (steps, others): (Vec<&Row>, Vec<&Row>) =
            grid.rows.iter().partition(|row| matches!(row.kind, RowKind::Step(_)));
        self.implication("<1>1", init, others[0]);
        self.induction_step(&steps);
        let mut facts = vec!["<1>1", "<1>2"];
        if let Some(row) = others.get(1) {
            self.implication("<1>3", &self.invariant.clone(), row);
            facts.push("<1>3");
        }
        facts.push("PTL");
        let unfolded = specification.iter().chain(properties).flat_map(|s| s.unfolded.clone());
        self.lines.push("<1> QED".into());
        self.by(1, &facts, unfolded.collect());
    }

    /// The row's cells as one formula, in the user's terms.
    fn goal(&self, row: &Row) -> Term {
        let invariant = match row.kind {
            RowKind::Initial => Some(self.invariant.clone()),
            RowKind::Step(_) => Some(self.invariant.clone().primed()),
            RowKind::Consequence => None,
        };
        let properties = row.cells.iter().filter(|cell| !cell.is_invariant);
        Term::all(invariant.into_iter().chain(properties.map(|cell| cell.goal.clone())))
    }

    fn implication(&mut self, label: &str, premise: &Term, row: &Row) {
        let claim = premise.clone().implies(self.goal(row));
        self.write(&format!("{label}. "), &claim);
        self.row_proof(1, &[], row, &claim, Some(premise));
    }

    fn induction_step(&mut self, rows: &[&Row]) {
        let (invariant, step) = (self.invariant.clone(), self.system.step.clone());
        let goal = self.goal(rows[0]);
        self.write("<1>2. ", &invariant.clone().and(step.clone()).implies(goal.clone()));
        self.lines.push(format!("  <2> SUFFICES ASSUME {invariant}, {step}"));
        self.write("               PROVE  ", &goal);
        self.lines.push("    OBVIOUS".into());
        let (mut labels, mut unfolded) = (Vec::new(), IndexSet::new());
        for row in rows {
            let RowKind::Step(action) = &row.kind else { continue };
            let label = format!("<2>{}", labels.len() + 1);
            self.case(&label, action, &goal);
            let all = [vec![invariant.clone(), goal.clone()], action.hypotheses()].concat();
            self.row_proof(2, &[&label], row, &Term::op(Op::And, all), None);
            labels.push(label);
            unfolded.extend(action.unfolded.iter().cloned());
        }
        self.lines.push("  <2> QED".into());
        self.by(2, &labels.iter().map(String::as_str).collect::<Vec<_>>(), unfolded);
    }

    /// `ASSUME NEW parameters, action PROVE goal`, with names that are free in the module.
    fn case(&mut self, label: &str, action: &Action, goal: &Term) {
        let (mut names, mut renamed) = (Vec::new(), Vec::new());
        for (parameter, _) in &action.parameters {
            names.push(unused_name(self.module, parameter.name(), &names));
            renamed
                .push((parameter, Symbol::fresh(&names[names.len() - 1], SymbolKind::Constant, 0)));
        }
        let image = |s: &Symbol| renamed.iter().find(|r| r.0 == s).map(|r| Term::symbol(&r.1));
        let new = |(name, (_, set)): (&String, &(Symbol, Term))| {
            hanging(&format!("NEW {name} \\in "), &set.replaced(image).pretty(WIDTH))
        };
        let mut assumed: Vec<String> = names.iter().zip(&action.parameters).map(new).collect();
        assumed.push(action.formula.replaced(image).pretty(WIDTH));
        let lead = format!("  {label}. ");
        self.lines.push(hanging(&format!("{lead}ASSUME "), &assumed.join(",\n")));
        self.write(&format!("{}PROVE  ", " ".repeat(lead.len())), goal);
    }

    /// Proves a step at `level` with every definition in `context` expanded.
    fn row_proof(
        &mut self,
        level: usize,
        facts: &[&str],
        row: &Row,
        context: &Term,
        premise: Option<&Term>,
    ) {
        let mut definitions = IndexSet::new();
        for formula in self.system.assumptions.iter().chain([context]) {
            formula.visit_deeply(|term| {
                let definition = term.as_definition();
                definitions.extend(definition.filter(|d| is_expanded(d)).cloned());
                definition.is_none_or(is_expanded) || !term.args().is_empty()
            });
        }
        if !row.is_split || row.cells.len() == 1 {
            return self.by(level, facts, definitions);
        }
        let (inner, indent) = (level + 1, "  ".repeat(level));
        let labels: Vec<String> = (1..=row.cells.len()).map(|n| format!("<{inner}>{n}")).collect();
        for (label, cell) in labels.iter().zip(&row.cells) {
            let goal = premise.iter().fold(cell.goal.clone(), |goal, p| (*p).clone().implies(goal));
            self.write(&format!("{indent}{label}. "), &goal);
            self.by(inner, facts, definitions.clone());
        }
        self.lines.push(format!("{indent}<{inner}> QED"));
        self.by(inner, &labels.iter().map(String::as_str).collect::<Vec<_>>(), definitions);
    }

    fn by(&mut self, level: usize, facts: &[&str], definitions: IndexSet<Definition>) {
        let names = definitions.iter().filter_map(|definition| self.citable_name(definition));
        let names: Vec<String> = names.collect::<IndexSet<_>>().into_iter().collect();
        let mut text = facts.join(", ");
        if !names.is_empty() {
            text = format!("{text} DEF {}", names.join(", "));
        }
        let indent = "  ".repeat(level);
        self.lines.push(match text.trim_start() {
            "" => format!("{indent}OBVIOUS"),
            text => hanging(&format!("{indent}BY "), &wrapped(text)),
        });
    }

    /// How DEF names it, if it can: `I(_)!Op` is `I!Op`.
    fn citable_name(&self, definition: &Definition) -> Option<String> {
        let path = definition.name().split('!');
        let path: Vec<&str> =
            path.map(|part| part.split_once("(_").map_or(part, |p| p.0)).collect();
        let name = path.join("!");
        let is_visible = !self.module.sees_through(definition)
            && (path.len() > 1 || self.module.lookup(&name).is_some());
        (is_visible || self.own.contains(definition)).then_some(name)
    }
}

/// `text` after `lead`, with its later lines moved as far, so that bullet lists stay aligned.
fn hanging(lead: &str, text: &str) -> String {
    format!("{lead}{}", text.replace('\n', &format!("\n{}", " ".repeat(lead.chars().count()))))
}

fn wrapped(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => *line = format!("{line} {word}"),
            None => lines.push(word.into()),
        }
    }
    lines.join("\n")
}
