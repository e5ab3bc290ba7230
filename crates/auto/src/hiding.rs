//! Proves a goal whose premise hides variables, from theorems about variables that are declared.

use tlaps_logic::{Level, Op, Symbol, Term};
use tlaps_prooftext::Writer;
use tlaps_spec::through_definitions;

use crate::scope::Citation;
use crate::search::Search;
use crate::structure::close;

/// How many ways are tried to put declared variables for the hidden ones.
const MOST_NAMINGS: usize = 720;

impl Search<'_> {
    /// For `(\EE x : F) => G`. Gives nothing for another goal, or if no theorem is about `F`.
    pub fn by_hiding(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
    ) -> Option<bool> {
        let shape = through_definitions(goal);
        let [premise, conclusion] = shape.args_of(Op::Implies)? else { return None };
        let (mut inner, mut hidden) = (through_definitions(premise), Vec::new());
        while inner.is(Op::TemporalExists) {
            let (variable, _, body) = inner.opened()?;
            hidden.push(variable);
            inner = through_definitions(&body);
        }
        let rule = self.scope.pragma("Hiding", &[]).filter(|_| !hidden.is_empty())?;
        let is_temporal =
            |it: &&Citation| it.formula().is_some_and(|it| it.level() == Level::Temporal);
        let theorems = Vec::from_iter(self.scope.theorems.iter().filter(is_temporal).cloned());
        let plan = |facts: &[Citation]| [[std::slice::from_ref(&rule), known, facts].concat()];
        if let Ok(citations) = self.first_of(&plan(&theorems), goal) {
            return Some(close(writer, Ok(citations)));
        }
        let (theorem, premise) = theorems.iter().rev().find_map(|theorem| {
            Some((theorem, after(theorem.formula()?, &inner, &hidden, goal)?))
        })?;
        let (statement, mut is_complete) = (premise.implies(conclusion.clone()), true);
        writer.nested(|writer| {
            let step = Citation::Fact(writer.assert(1, &statement), statement.clone());
            is_complete &= self.prove_by_rule(writer, "Refinement", known, &statement);
            writer.line(None, "QED");
            let leaf = self.first_of(&plan(&[theorem.clone(), step]), goal);
            is_complete &= close(writer, leaf);
        });
        Some(is_complete)
    }
}

/// If the theorem is `P => Q`, and `P` is a conjunct of `inner` once the hidden variables have the
/// theorem's names: `inner` so named, with `Q` for that conjunct.
fn after(theorem: &Term, inner: &Term, hidden: &[Symbol], goal: &Term) -> Option<Term> {
    let [given, shown] = theorem.args_of(Op::Implies)? else { return None };
    let (free, wanted) = (goal.symbols(), given.canonical());
    let spare = Vec::from_iter(
        given.symbols().into_iter().filter(|it| it.is_variable() && !free.contains(it)),
    );
    let mut namings: Vec<Vec<&Symbol>> = vec![Vec::new()];
    for _ in hidden {
        let longer = namings.iter().flat_map(|naming| {
            spare
                .iter()
                .filter(|it| !naming.contains(it))
                .map(|it| [naming.as_slice(), &[it]].concat())
        });
        namings = longer.take(MOST_NAMINGS).collect();
    }
    namings.into_iter().find_map(|naming| {
        let image = |symbol: &Symbol| {
            Some(Term::symbol(naming[hidden.iter().position(|it| it == symbol)?]))
        };
        let mut conjuncts = inner.replaced(image).flatten(Op::And);
        *conjuncts.iter_mut().find(|it| it.canonical() == wanted)? = shown.clone();
        Some(Term::all(conjuncts))
    })
}
