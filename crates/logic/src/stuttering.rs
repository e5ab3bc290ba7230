//! Tells which formulas survive the stuttering steps that `\EE` may add.

use rustc_hash::FxHashMap;

use crate::{Features, Head, Level, Op, Parameter, Symbol, SymbolKind, Term};

impl Term {
    /// Whether adding and removing stuttering steps surely leaves a formula's value alone.
    pub fn ignores_stuttering(&self) -> bool {
        Stuttering::default().is_ignored_by(self)
    }

    /// Says that the formula holds of the behaviour whatever stuttering steps are added or removed:
    /// it is `\AA` of a variable that does not occur.
    pub fn under_any_stuttering(&self) -> Term {
        Term::binder(Op::TemporalForall, "stuttering", None, self.shifted(1))
    }

    /// Undoes [`Term::under_any_stuttering`].
    pub fn as_under_any_stuttering(&self) -> Option<Term> {
        let (_, lambda) = self.as_binder(Op::TemporalForall)?;
        (!lambda.body().uses_bound(0)).then(|| lambda.call(&[Term::boolean(true)]))
    }
}

#[derive(Default)]
struct Stuttering(FxHashMap<Term, bool>);

impl Stuttering {
    fn is_ignored_by(&mut self, term: &Term) -> bool {
        if term.level() < Level::Temporal && !term.is_lambda() {
            return term.level() <= Level::State;
        }
        if let Some(known) = self.0.get(term) {
            return *known;
        }
        let subscripted = |term: &Term| {
            term.args()[0].level() <= Level::Action && term.args()[1].level() <= Level::State
        };
        let known = match (term.head(), term.args()) {
            (Head::Op(Op::Always), [step]) if step.is(Op::StepOrStutter) => subscripted(step),
            (Head::Op(Op::Eventually), [step]) if step.is(Op::StepAndChange) => subscripted(step),
            (Head::Op(Op::Always | Op::Eventually), [step])
                if step.level() == Level::Action && step.as_definition().is_some() =>
            {
                self.is_ignored_by(&term.with_args(Vec::from_iter(step.unfolded())))
            }
            (Head::Op(Op::WeakFair | Op::StrongFair), _) => subscripted(term),
            (Head::Op(Op::Uninstantiated), _) => false,
            // A new variable can tell the steps of this behaviour apart, and so count them.
            (Head::Op(Op::Schema(kind)), _) if *kind != SymbolKind::Constant => false,
            (Head::Op(Op::TemporalForall), _) => self.is_ignored_by_instances(term),
            (Head::Op(op), _) if op.is_modal() && !op.is_temporal() => false,
            (Head::Symbol(symbol), _) if symbol.level() == Level::Action => false,
            (Head::Defined(definition), args) => self.is_ignored_by(&definition.unfold(args)),
            (Head::Lambda(parameters), _) => {
                // An argument may change, so that a prime on it counts.
                let argument = |p: &Parameter| {
                    Term::symbol(&Symbol::fresh(&p.name, SymbolKind::State, p.arity))
                };
                self.is_ignored_by(&term.call(&parameters.iter().map(argument).collect::<Vec<_>>()))
            }
            // The level rules of TLA+ see to it that a temporal operator, declared or defined,
            // keeps the invariance of its arguments.
            (_, args) => match term.opened() {
                Some((_, guard, body)) => {
                    guard.iter().chain([&body]).all(|t| self.is_ignored_by(t))
                }
                None => args.iter().all(|arg| self.is_ignored_by(arg)),
            },
        };
        self.0.insert(term.clone(), known);
        known
    }

    /// `\AA` covers every way to stutter, and so do the NEW symbols that follow it.
    fn is_ignored_by_instances(&mut self, fact: &Term) -> bool {
        let (premise, rest) = match (fact.as_op(), fact.args()) {
            (Some(Op::Implies), [premise, rest]) if rest.has(Features::SCHEMA) => {
                (Some(premise.clone()), rest.clone())
            }
            (Some(Op::Forall | Op::TemporalForall | Op::Schema(_)), _)
                if let Some((_, guard, body)) = fact.opened() =>
            {
                (guard, body)
            }
            _ => return self.is_ignored_by(fact),
        };
        premise.is_none_or(|it| self.is_ignored_by(&it)) && self.is_ignored_by_instances(&rest)
    }
}
