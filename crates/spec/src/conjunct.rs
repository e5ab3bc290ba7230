//! Splits a predicate into its conjuncts, and names them after where they are written.

use tlaps_logic::{Definition, Op, Term};

#[derive(Clone, Debug, PartialEq)]
pub struct Conjunct {
    /// `TypeOK!2`, `Inv!(i)!3` or `Safe`. Empty if nothing around it has a name.
    pub name: String,
    pub formula: Term,
}

/// Past this many, a formula is not split further.
const MAX_CONJUNCTS: usize = 200;
/// A definition with arguments names its conjuncts only if that fits in a column of a table.
const LONGEST_NAME: usize = 24;

impl Conjunct {
    /// Formulas whose conjunction is equivalent to `formula`, which is called `name`. It looks
    /// under `\A`, and into every definition that is not bundled.
    pub fn split(name: &str, formula: &Term) -> Vec<Conjunct> {
        Conjunct::split_through(name, formula, &|definition| !definition.is_bundled())
    }

    /// The same, looking only into the definitions that `opens` allows.
    pub fn split_through(
        name: &str,
        formula: &Term,
        opens: &dyn Fn(&Definition) -> bool,
    ) -> Vec<Conjunct> {
        Splitter { opens, room: MAX_CONJUNCTS }.split(name.to_owned(), formula)
    }

    /// What its name stands for.
    pub fn body(&self) -> Term {
        let is_own = self.formula.as_definition().is_some_and(|it| !it.is_bundled());
        self.formula.unfolded().filter(|_| is_own).unwrap_or_else(|| self.formula.clone())
    }
}

struct Splitter<'a> {
    opens: &'a dyn Fn(&Definition) -> bool,
    room: usize,
}

impl Splitter<'_> {
    fn split(&mut self, mut name: String, formula: &Term) -> Vec<Conjunct> {
        let mut found = Vec::new();
        if let Some(operands) = formula.args_of(Op::And).filter(|all| all.len() <= self.room) {
            self.room -= operands.len();
            for (operand, position) in operands.iter().zip(1..) {
                found.extend(self.split(selecting(&name, position), operand));
            }
            return found;
        }
        if let Some((set, _)) = formula.as_binder(Op::Forall)
            && let Some((bound, _, body)) = formula.opened()
        {
            found = self.split(selecting(&name, format!("({})", bound.name())), &body);
            for part in &mut found {
                part.formula = Term::binding(Op::Forall, &bound, set.cloned(), &part.formula);
            }
        } else if let Some(definition) = formula.as_definition().filter(|it| (self.opens)(it)) {
            name = name_of(formula).unwrap_or(name);
            found = self.split(name.clone(), &definition.unfold(formula.args()));
        }
        if found.len() > 1 { found } else { vec![Conjunct { name, formula: formula.clone() }] }
    }
}

fn name_of(definition: &Term) -> Option<String> {
    let text = (definition.size() as usize <= LONGEST_NAME).then(|| definition.to_string())?;
    (text.len() <= LONGEST_NAME || definition.args().is_empty()).then_some(text)
}

fn selecting(name: &str, selector: impl std::fmt::Display) -> String {
    if name.is_empty() { String::new() } else { format!("{name}!{selector}") }
}
