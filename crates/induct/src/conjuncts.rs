//! Splits a formula into its conjuncts, and names them after where they are written.

use tlaps_logic::{Op, Symbol, SymbolKind, Term};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Conjunct {
    /// `TypeOK!2`, `Inv!(i)!3` or `Safe`.
    pub name: String,
    pub formula: Term,
}

impl Conjunct {
    /// What its name stands for.
    pub fn body(&self) -> Term {
        let body = self.formula.unfolded().filter(|_| !is_bundled(&self.formula));
        body.unwrap_or_else(|| self.formula.clone())
    }
}

/// Past this many, a formula is not split further.
const MOST_CONJUNCTS: usize = 200;

/// Formulas whose conjunction is equivalent to `formula`.
pub(super) fn split(name: &str, formula: &Term) -> Vec<Conjunct> {
    parts(name, formula, &mut MOST_CONJUNCTS.clone())
}

fn parts(name: &str, formula: &Term, allowance: &mut usize) -> Vec<Conjunct> {
    let mut name = name.to_owned();
    let mut found = Vec::new();
    if let Some(operands) = formula.args_of(Op::And).filter(|all| all.len() <= *allowance) {
        *allowance -= operands.len();
        for (index, operand) in operands.iter().enumerate() {
            found.extend(parts(&format!("{name}!{}", index + 1), operand, allowance));
        }
        return found;
    }
    if let Some((set, lambda)) = formula.as_binder(Op::Forall) {
        let variable = Symbol::fresh(&lambda.parameters()[0].name, SymbolKind::Constant, 0);
        let body = lambda.call(&[Term::symbol(&variable)]);
        found = parts(&format!("{name}!({})", variable.name()), &body, allowance);
        for part in &mut found {
            part.formula = Term::binding(Op::Forall, &variable, set.cloned(), &part.formula);
        }
    } else if let Some(body) = formula.unfolded().filter(|_| !is_bundled(formula)) {
        const LONGEST_NAME: usize = 24;
        name = Some(formula.to_string())
            .filter(|s| s.len() <= LONGEST_NAME || formula.args().is_empty())
            .unwrap_or(name);
        found = parts(&name, &body, allowance);
    }
    if found.len() > 1 { found } else { vec![Conjunct { name, formula: formula.clone() }] }
}

fn is_bundled(formula: &Term) -> bool {
    formula.as_definition().is_some_and(|definition| definition.is_bundled())
}
