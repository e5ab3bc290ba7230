//! Shorthands for making terms. None of them simplifies, beyond what its comment says.

use num_bigint::BigInt;

use crate::{Definition, Head, Name, Op, Parameter, Symbol, SymbolKind, Term};

impl Term {
    pub fn op(op: Op, args: impl Into<Box<[Term]>>) -> Term {
        Term::new(Head::Op(op), args)
    }

    pub fn boolean(value: bool) -> Term {
        Term::op(if value { Op::True } else { Op::False }, [])
    }

    pub fn int(value: impl Into<BigInt>) -> Term {
        Term::new(Head::Int(value.into()), [])
    }

    pub fn string(text: &str) -> Term {
        Term::new(Head::Str(text.into()), [])
    }

    pub fn bound(index: u32) -> Term {
        Term::new(Head::Bound(index), [])
    }

    /// The symbol as a value or, if it takes arguments, as a lambda.
    pub fn symbol(symbol: &Symbol) -> Term {
        Term::operator(Head::Symbol(symbol.clone()), symbol.arity())
    }

    pub fn defined(definition: &Definition, args: impl Into<Box<[Term]>>) -> Term {
        Term::new(Head::Defined(definition.clone()), args)
    }

    /// `LAMBDA a, ... : head(a, ...)`, to pass an operator of `arity` plain arguments.
    pub fn operator(head: Head, arity: usize) -> Term {
        let head = match head {
            Head::Bound(index) => Head::Bound(index + arity as u32),
            head => head,
        };
        let args: Vec<Term> = (0..arity as u32).rev().map(Term::bound).collect();
        Term::lambda(vec![Parameter::value("a"); arity], Term::new(head, args))
    }

    /// With no parameters, the body itself.
    pub fn lambda(parameters: Vec<Parameter>, body: Term) -> Term {
        if parameters.is_empty() {
            body
        } else {
            Term::new(Head::Lambda(parameters.into()), [body])
        }
    }

    /// A binder of one variable, which is index 0 in `body`.
    pub fn binder(op: Op, name: &str, set: Option<Term>, body: Term) -> Term {
        let lambda = Term::lambda(vec![Parameter::value(name)], body);
        Term::op(op, set.into_iter().chain([lambda]).collect::<Vec<_>>())
    }

    /// A binder of one variable, which takes the place of `symbol` in `body`.
    pub fn binding(op: Op, symbol: &Symbol, set: Option<Term>, body: &Term) -> Term {
        let lambda = body.abstracted(std::slice::from_ref(symbol));
        Term::op(op, set.into_iter().chain([lambda]).collect::<Vec<_>>())
    }

    /// A [`Term::binding`] for each symbol with its set, the first being outermost.
    pub fn nested<'a>(
        op: Op,
        bound: impl DoubleEndedIterator<Item = (&'a Symbol, Option<Term>)>,
        body: Term,
    ) -> Term {
        bound.rfold(body, |body, (symbol, set)| Term::binding(op, symbol, set, &body))
    }

    /// `ASSUME NEW symbol \in set PROVE body`, as a formula.
    pub fn for_new(symbol: &Symbol, set: Option<Term>, body: &Term) -> Term {
        if symbol.kind() == SymbolKind::Constant && symbol.arity() == 0 {
            return Term::binding(Op::Forall, symbol, set, body);
        }
        let body = match set {
            Some(set) => Term::symbol(symbol).member_of(set).implies(body.clone()),
            None => body.clone(),
        };
        Term::binding(Op::Schema(symbol.kind()), symbol, None, &body)
    }

    /// An [`Op::Record`] or [`Op::RecordSet`], from distinct fields in any order.
    pub fn record(op: Op, fields: impl IntoIterator<Item = (Name, Term)>) -> Term {
        let mut fields: Vec<(Name, Term)> = fields.into_iter().collect();
        fields.sort_by(|a, b| a.0.cmp(&b.0));
        let args =
            fields.into_iter().flat_map(|(name, value)| [Term::new(Head::Str(name), []), value]);
        Term::op(op, args.collect::<Vec<_>>())
    }

    /// The conjunction of formulas: TRUE for none, and the formula itself for one.
    pub fn all(formulas: impl IntoIterator<Item = Term>) -> Term {
        Term::junction(Op::And, formulas.into_iter().collect())
    }

    /// The disjunction of formulas: FALSE for none, and the formula itself for one.
    pub fn any(formulas: impl IntoIterator<Item = Term>) -> Term {
        Term::junction(Op::Or, formulas.into_iter().collect())
    }

    fn junction(op: Op, formulas: Vec<Term>) -> Term {
        match formulas.as_slice() {
            [] => Term::boolean(op == Op::And),
            [only] => only.clone(),
            _ => Term::op(op, formulas),
        }
    }

    pub fn negated(self) -> Term {
        Term::op(Op::Not, [self])
    }

    pub fn and(self, other: Term) -> Term {
        Term::op(Op::And, [self, other])
    }

    pub fn or(self, other: Term) -> Term {
        Term::op(Op::Or, [self, other])
    }

    pub fn implies(self, conclusion: Term) -> Term {
        Term::op(Op::Implies, [self, conclusion])
    }

    pub fn equals(self, other: Term) -> Term {
        Term::op(Op::Eq, [self, other])
    }

    pub fn member_of(self, set: Term) -> Term {
        Term::op(Op::In, [self, set])
    }

    /// `self[argument]`.
    pub fn at(self, argument: Term) -> Term {
        Term::op(Op::Apply, [self, argument])
    }

    pub fn primed(self) -> Term {
        Term::op(Op::Prime, [self])
    }

    pub fn always(self) -> Term {
        Term::op(Op::Always, [self])
    }

    pub fn eventually(self) -> Term {
        Term::op(Op::Eventually, [self])
    }

    /// What an UNCHANGED, `[A]_v`, `<<A>>_v`, `~>`, WF or SF at the head abbreviates
    /// (Specifying Systems, 16.2.3 and 16.2.4).
    pub fn unabbreviated(&self) -> Option<Term> {
        let unchanged = |v: &Term| Term::op(Op::Unchanged, [v.clone()]);
        let step = || Term::op(Op::StepAndChange, self.args());
        let disabled = || Term::op(Op::Enabled, [step()]).negated();
        Some(match (self.as_op()?, self.args()) {
            (Op::Unchanged, [v]) => v.clone().primed().equals(v.clone()),
            (Op::StepOrStutter, [action, v]) => action.clone().or(unchanged(v)),
            (Op::StepAndChange, [action, v]) => action.clone().and(unchanged(v).negated()),
            (Op::LeadsTo, [p, q]) => p.clone().implies(q.clone().eventually()).always(),
            (Op::WeakFair, _) => disabled().eventually().always().or(step().eventually().always()),
            (Op::StrongFair, _) => {
                disabled().always().eventually().or(step().eventually().always())
            }
            _ => return None,
        })
    }
}
