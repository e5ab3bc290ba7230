//! Writes a proved grid as a structured proof, in the part of the language that TLAPS has.

use tlaps_logic::{Definition, Term};
use tlaps_prooftext::{By, Invariance, Writer, all_definitions, hanging};
use tlaps_semantics::Module;
use tlaps_spec::Specification;

use crate::Fact;
use crate::grid::{Grid, Row};
use crate::system::{System, is_expanded};

/// A proof that the specification implies the claims. It cites `PTL`, which module TLAPS defines.
#[derive(Clone, Debug)]
pub struct ProofText {
    /// Each `name == body` that must come before the theorem, in order.
    pub definitions: Vec<String>,
    /// The predicate that is shown inductive. It is the conjunction of the claimed ones and the lemmas.
    pub invariant: Term,
    /// The steps, of level 1.
    pub steps: String,
}

pub(crate) fn proof(module: &Module, system: &System, grid: &Grid) -> ProofText {
    let (writer, definitions, invariant) = preamble(module, system);
    ProofText {
        steps: steps(writer, module, system, grid, &invariant, true),
        definitions,
        invariant,
    }
}

/// The module `name`, which extends `module` and proves that the invariant always holds.
pub(crate) fn module(name: &str, module: &Module, system: &System, grid: &Grid) -> String {
    let (mut writer, definitions, invariant) = preamble(module, system);
    let premise = system.whole.clone().unwrap_or_else(|| system.specification.formula());
    let claims = system.properties.iter().map(|property| property.formula.clone());
    let claim = premise.implies(Term::all([invariant.clone().always()].into_iter().chain(claims)));
    let witnesses: Vec<_> =
        system.witnesses.iter().map(|(it, set)| (it.clone(), Some(set.clone()))).collect();
    let lead = format!("THEOREM {} == ", writer.new_name("Invariance"));
    let statement = if witnesses.is_empty() {
        writer.show(&claim)
    } else {
        writer.sequent(&witnesses, &[], &claim)
    };
    let definitions: String = definitions.iter().map(|it| format!("{it}\n\n")).collect();
    let (theorem, steps) =
        (hanging(&lead, &statement), steps(writer, module, system, grid, &invariant, false));
    format!(
        "---- MODULE {name} ----\nEXTENDS {}, TLAPS\n\n{definitions}{theorem}\n{steps}\n====\n",
        module.name
    )
}

/// A writer that knows the new definitions, their text, and the whole invariant.
fn preamble<'a>(module: &'a Module, system: &System) -> (Writer<'a>, Vec<String>, Term) {
    let (mut own, mut invariant) = (system.lemmas.clone(), Term::all(system.invariants.clone()));
    let names = own.iter().map(|it| it.name()).chain(system.witnesses.iter().map(|it| it.0.name()));
    let mut writer =
        Writer::at_end(module, names.map(ToString::to_string).chain(["PTL".into()]).collect());
    if system.invariants.len() > 1 {
        own.push(Definition::new(&writer.new_name("Inductive"), "inferred", invariant));
        invariant = Term::defined(&own[own.len() - 1], []);
    }
    let definitions = own.iter().map(|it| writer.definition(it)).collect();
    (writer, definitions, invariant)
}

/// With `concludes_parts`, the goal has the claimed invariants and not the whole one.
fn steps(
    mut writer: Writer,
    module: &Module,
    system: &System,
    grid: &Grid,
    invariant: &Term,
    concludes_parts: bool,
) -> String {
    let mut claimed =
        Specification { invariants: vec![invariant.clone()], ..Specification::default() };
    let mut consequences = Vec::new();
    for property in &system.properties {
        claimed.initial.extend(property.read.initial.iter().cloned());
        claimed.steps.extend(property.read.steps.iter().cloned());
        claimed.unfolded.extend(property.read.unfolded.iter().cloned());
        consequences.extend(property.read.invariants.iter().cloned());
    }
    if concludes_parts && system.invariants.len() > 1 {
        consequences.extend(system.invariants.iter().take(system.asked_invariants).cloned());
    }
    let cited = |fact: &tlaps_semantics::Fact| {
        fact.name.as_deref().map_or_else(|| fact.formula.to_string(), String::from)
    };
    let names = |facts: &[Fact]| By::facts(facts.iter().map(|fact| fact.name.clone()));
    let in_facts = all_definitions(
        system.assumptions.iter().chain(system.facts.iter().map(|it| &it.formula)),
        is_expanded,
    );
    let assumptions = By::facts(module.assumptions.iter().map(|it| cited(it)));
    let parts = |row: &Row| match row.is_split && row.cells.len() > 1 {
        true => row.cells.iter().map(|cell| cell.goal.clone()).collect(),
        false => Vec::new(),
    };
    let proof = Invariance {
        consequences,
        known: system.known.clone(),
        facts: assumptions.and(&names(&system.facts)).and(&writer.defs(&in_facts)),
        at_last: names(&system.theorems),
        parts: grid.rows.iter().map(parts).collect(),
        expands: is_expanded,
        ..Invariance::new(&system.specification, &claimed)
    };
    proof.write(&mut writer);
    writer.text()
}
