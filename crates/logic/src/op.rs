//! The built-in operators, and the arguments that each takes in a [`Term`](crate::Term).

use serde::{Deserialize, Serialize};

use crate::SymbolKind;

/// A built-in operator. A binder's last argument is a lambda; what precedes it is outside its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Op {
    True,
    False,
    /// `a # b` and `a \notin S` are negations too.
    Not,
    /// Any number of arguments. Always Boolean, even with one.
    And,
    /// Any number of arguments. Always Boolean, even with one.
    Or,
    Implies,
    Equiv,
    Eq,
    /// `[set, lambda]` or `[lambda]`, binding one variable.
    Forall,
    /// `[set, lambda]` or `[lambda]`, binding one variable.
    Exists,
    /// `[set, lambda]` or `[lambda]`, binding one variable.
    Choose,
    /// `[lambda]`: `ASSUME NEW s PROVE body`, where `s` is an operator or is not a constant.
    /// It ranges over this behaviour, given any values for new variables in each of its states. No
    /// stuttering step is added, so `NEW VARIABLE` says less than `\AA`.
    Schema(SymbolKind),
    If,
    /// `[guard, value, guard, value, ...]`, and then the OTHER value if there is one.
    Case,

    In,
    Subseteq,
    /// `{a, b, ...}`.
    SetOf,
    /// `[set, lambda]`: `{x \in S : P}`.
    Filter,
    /// `[set, ..., lambda]`: `{e : x \in S, ...}`, with one parameter for each set.
    Image,
    /// `SUBSET S`.
    PowerSet,
    /// `UNION S`.
    BigUnion,
    Union,
    Intersection,
    Difference,
    /// `S \X T \X ...`, with two or more arguments.
    Product,
    Booleans,
    Strings,

    /// `[set, lambda]`: `[x \in S |-> e]`, binding one variable.
    Function,
    /// `[f, x]`: `f[x]`. `r.a` is `r["a"]` and `f[x, y]` is `f[<<x, y>>]`.
    Apply,
    Domain,
    /// `[S -> T]`.
    FunctionSet,
    /// `[f, x, e]`: `[f EXCEPT ![x] = e]`, with `@` already replaced.
    Except,
    /// `[field, value, ...]`, the fields being distinct strings in sorted order.
    Record,
    /// `[field, set, ...]`, the fields being distinct strings in sorted order.
    RecordSet,
    Tuple,

    Nat,
    Int,
    Real,
    Infinity,
    Plus,
    Minus,
    Negate,
    Times,
    /// `\div`.
    Quotient,
    /// `%`.
    Remainder,
    Power,
    /// `/`. A decimal numeral is a division by a power of ten.
    Divide,
    Less,
    LessEq,
    Greater,
    GreaterEq,
    /// `a..b`.
    Range,

    Seq,
    Len,
    Concat,
    Append,
    Head,
    Tail,
    SubSeq,
    /// `[sequence, lambda]`.
    SelectSeq,

    /// `[group, argument, ...]`: a call of the n-th of some mutually RECURSIVE operators.
    /// `group` is a lambda that binds the operators, around a [`Op::Group`].
    Recursive(u32),
    /// The definitions of RECURSIVE operators: a lambda each, or a plain term for no parameters.
    Group,

    Prime,
    Unchanged,
    Enabled,
    /// `A \cdot B`.
    Compose,
    /// `[A, v]`: `[A]_v`.
    StepOrStutter,
    /// `[A, v]`: `<<A>>_v`.
    StepAndChange,
    Always,
    Eventually,
    LeadsTo,
    /// `-+->`.
    Guarantee,
    /// `[A, v]`: `WF_v(A)`.
    WeakFair,
    /// `[A, v]`: `SF_v(A)`.
    StrongFair,
    /// `[lambda]`: `\AA`, binding one variable.
    TemporalForall,
    /// `[lambda]`: `\EE`, binding one variable.
    TemporalExists,
    /// `[lambda, image, ...]`: an instantiation that could not be carried out, with a parameter for
    /// each image, of the kind of the symbol that it replaces. Nothing is known about its value.
    Uninstantiated,
}

impl Op {
    /// Whether it speaks of whole behaviours.
    pub fn is_temporal(self) -> bool {
        matches!(
            self,
            Op::Always
                | Op::Eventually
                | Op::LeadsTo
                | Op::Guarantee
                | Op::WeakFair
                | Op::StrongFair
                | Op::TemporalForall
                | Op::TemporalExists
                | Op::Uninstantiated
        ) || matches!(self, Op::Schema(kind) if kind != SymbolKind::Constant)
    }

    /// Whether it reads an argument in some state other than the current one.
    pub fn is_modal(self) -> bool {
        self.is_temporal()
            || matches!(
                self,
                Op::Prime
                    | Op::Unchanged
                    | Op::Enabled
                    | Op::Compose
                    | Op::StepOrStutter
                    | Op::StepAndChange
            )
    }

    /// Whether it binds the variables of other states in its operands.
    pub fn binds_primes(self) -> bool {
        matches!(self, Op::Enabled | Op::Compose | Op::WeakFair | Op::StrongFair | Op::Guarantee)
    }
}
