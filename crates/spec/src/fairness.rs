//! Weak and strong fairness, as written or as an instance has spelled it out.

use tlaps_logic::{Level, Op, Symbol, Term};

/// `\A parameters : formula`, where `formula` is `[]<>~enabled \/ []<>taken` if it is weak and
/// `<>[]~enabled \/ []<>taken` if it is strong.
#[derive(Clone, Debug)]
pub struct Fairness {
    /// Each with its constant set, which may mention earlier parameters.
    pub parameters: Vec<(Symbol, Term)>,
    pub formula: Term,
    pub is_strong: bool,
    /// A state predicate. Under an instance it need not be `ENABLED taken`, since ENABLED binds its
    /// primed variables before the substitution (Specifying Systems, 8.9.4).
    pub enabled: Term,
    /// `<<A>>_v`.
    pub taken: Term,
}

impl Fairness {
    /// Reads one condition, with no quantifier or definition around it.
    pub fn of(formula: &Term) -> Option<Fairness> {
        let spelled = formula.unabbreviated().unwrap_or_else(|| formula.clone());
        let [idle, busy] = spelled.args_of(Op::Or)? else { return None };
        let under =
            |term: &Term, outer, inner| Some(term.args_of(outer)?[0].args_of(inner)?[0].clone());
        let taken =
            under(busy, Op::Always, Op::Eventually).filter(|it| it.is(Op::StepAndChange))?;
        let disabled = under(idle, Op::Always, Op::Eventually)
            .or_else(|| under(idle, Op::Eventually, Op::Always))?;
        let enabled = disabled.args_of(Op::Not)?[0].clone();
        (enabled.level() <= Level::State && taken.level() < Level::Temporal).then(|| Fairness {
            parameters: Vec::new(),
            formula: formula.clone(),
            is_strong: idle.is(Op::Eventually),
            enabled,
            taken,
        })
    }

    /// Reads one condition under any number of `\A` over constant sets.
    pub(crate) fn quantified(formula: &Term) -> Option<Fairness> {
        let (mut parameters, mut body) = (Vec::new(), formula.clone());
        while let Some((Some(set), _)) = body.as_binder(Op::Forall) {
            let set = Some(set.clone()).filter(Term::is_constant)?;
            let (parameter, _, inner) = body.opened()?;
            parameters.push((parameter, set));
            body = inner;
        }
        Some(Fairness { parameters, ..Fairness::of(&body)? })
    }

    pub fn action(&self) -> &Term {
        &self.taken.args()[0]
    }

    pub fn subscript(&self) -> &Term {
        &self.taken.args()[1]
    }

    /// The formula under its quantifiers.
    pub fn closed(&self) -> Term {
        self.quantified_as(Op::Forall, &self.formula)
    }

    pub(crate) fn quantified_as(&self, quantifier: Op, body: &Term) -> Term {
        let bound = self.parameters.iter().map(|(it, set)| (it, Some(set.clone())));
        Term::nested(quantifier, bound, body.clone())
    }
}
