//! What each term remembers about its parts: level, loose variables and which features occur.

use std::ops::BitOr;

use crate::{Head, Level, Op, SymbolKind, Term};

/// A set of things that may occur in a term, so that passes can skip what does not concern them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features(u16);

impl Features {
    pub const SYMBOL: Features = Features(1);
    pub const DEFINITION: Features = Features(2);
    /// ENABLED, `\cdot`, WF, SF or `-+->`: the operators that bind variables in later states.
    pub const BINDS_PRIMES: Features = Features(4);
    /// Any operator that reads another state.
    pub const MODAL: Features = Features(8);
    pub const RECURSION: Features = Features(16);
    /// `ASSUME NEW` of an operator or of a symbol that is not constant.
    pub const SCHEMA: Features = Features(32);
    /// `Real`, `Infinity` or `/`.
    pub const REALS: Features = Features(64);
    /// `\EE`, `\AA` or `ASSUME NEW VARIABLE`: the operators that bind a variable.
    pub const HIDING: Features = Features(128);
    /// A declared operator that is not constant, and so may do anything to its arguments.
    pub const UNKNOWN_OPERATOR: Features = Features(256);
    /// An instantiation that could not be carried out.
    pub const UNINSTANTIATED: Features = Features(512);

    pub(crate) fn overlaps(self, other: Features) -> bool {
        self.0 & other.0 != 0
    }

    fn of(head: &Head) -> Features {
        let op = match head {
            Head::Symbol(symbol) if symbol.is_unknown_operator() => {
                return Features::SYMBOL | Features::UNKNOWN_OPERATOR;
            }
            Head::Symbol(_) => return Features::SYMBOL,
            Head::Defined(_) => return Features::DEFINITION,
            Head::Op(op) => *op,
            _ => return Features::default(),
        };
        let modal = if op.is_modal() { Features::MODAL } else { Features::default() };
        modal
            | match op {
                _ if op.binds_primes() => Features::BINDS_PRIMES,
                Op::Uninstantiated => Features::UNINSTANTIATED,
                Op::Recursive(_) => Features::RECURSION,
                Op::TemporalExists | Op::TemporalForall => Features::HIDING,
                Op::Schema(SymbolKind::Variable) => Features::SCHEMA | Features::HIDING,
                Op::Schema(_) => Features::SCHEMA,
                Op::Real | Op::Infinity | Op::Divide => Features::REALS,
                _ => Features::default(),
            }
    }
}

impl BitOr for Features {
    type Output = Features;

    fn bitor(self, other: Features) -> Features {
        Features(self.0 | other.0)
    }
}

/// A superset of some de Bruijn indices. The sign bit stands for index 63 and all above it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Indices(i64);

impl Indices {
    pub fn contains(self, index: u32) -> bool {
        (self.0 >> index.min(63)) & 1 == 1
    }

    /// The same variables seen from outside `count` binders, where only `loose` are in scope.
    fn leave(self, count: u32, loose: u32) -> Indices {
        let in_scope = if loose < 63 { (1 << loose) - 1 } else { -1 };
        Indices((self.0 >> count.min(63)) & in_scope)
    }
}

pub(crate) struct Summary {
    pub level: Level,
    pub features: Features,
    pub deep_features: Features,
    pub size: u32,
    pub depth: u32,
    /// One more than the largest loose index.
    pub loose: u32,
    pub loose_indices: Indices,
    /// The loose indices that are read in another state.
    pub modal_indices: Indices,
}

impl Summary {
    pub fn of(head: &Head, args: &[Term]) -> Summary {
        let mut summary = Summary::of_head(head);
        let calls_modal_lambda = calls_modal_lambda(head, args);
        let mut shifts_state = calls_modal_lambda;
        for (position, arg) in args.iter().enumerate() {
            let modal = calls_modal_lambda || is_modal_in(head, position);
            shifts_state |= modal && !arg.is_constant();
            summary.include(arg.summary(), modal);
        }
        summary.level = match head {
            Head::Op(op) if op.is_temporal() => Level::Temporal,
            _ if summary.level == Level::Constant => Level::Constant,
            Head::Op(Op::Enabled) => Level::State,
            _ if shifts_state => summary.level.max(Level::Action),
            _ => summary.level,
        };
        if let Head::Lambda(parameters) = head {
            let count = parameters.len() as u32;
            summary.loose = summary.loose.saturating_sub(count);
            summary.loose_indices = summary.loose_indices.leave(count, summary.loose);
            summary.modal_indices = summary.modal_indices.leave(count, summary.loose);
        }
        summary
    }

    fn of_head(head: &Head) -> Summary {
        let features = Features::of(head);
        let mut summary = Summary {
            level: Level::Constant,
            features,
            deep_features: features,
            size: 1,
            depth: 1,
            loose: 0,
            loose_indices: Indices::default(),
            modal_indices: Indices::default(),
        };
        match head {
            Head::Bound(index) => {
                summary.loose = index + 1;
                summary.loose_indices = Indices(1 << (*index).min(63));
            }
            Head::Symbol(symbol) => summary.level = symbol.level(),
            Head::Defined(definition) => {
                let value = definition.value().summary();
                summary.level = value.level;
                summary.deep_features = features | value.deep_features;
                summary.depth = value.depth + 1;
            }
            _ => {}
        }
        summary
    }

    fn include(&mut self, arg: &Summary, modal: bool) {
        self.level = self.level.max(arg.level);
        self.features = self.features | arg.features;
        self.deep_features = self.deep_features | arg.deep_features;
        self.size = self.size.saturating_add(arg.size);
        self.depth = self.depth.max(arg.depth + 1);
        self.loose = self.loose.max(arg.loose);
        self.loose_indices.0 |= arg.loose_indices.0;
        self.modal_indices.0 |= if modal { arg.loose_indices.0 } else { arg.modal_indices.0 };
    }
}

fn is_modal_in(head: &Head, position: usize) -> bool {
    match head {
        Head::Op(op) => op.is_modal(),
        Head::Symbol(symbol) => symbol.is_modal_in(position),
        Head::Defined(definition) => definition.value().reads_parameter_modally(position),
        _ => false,
    }
}

/// An operator may pass anything it can see to a lambda, which may then prime it.
fn calls_modal_lambda(head: &Head, args: &[Term]) -> bool {
    match head {
        Head::Op(Op::Recursive(_)) => {
            args.iter().chain(args[0].body().args()).any(Term::has_modal_parameter)
        }
        Head::Op(Op::SelectSeq) | Head::Symbol(_) | Head::Defined(_) | Head::Bound(_) => {
            args.iter().any(Term::has_modal_parameter)
        }
        _ => false,
    }
}

impl Term {
    /// Whether this lambda may read its parameter at `position` in another state.
    pub fn reads_parameter_modally(&self, position: usize) -> bool {
        let count = self.parameters().len();
        position < count
            && self.body().summary().modal_indices.contains((count - 1 - position) as u32)
    }

    pub fn has_modal_parameter(&self) -> bool {
        (0..self.parameters().len()).any(|position| self.reads_parameter_modally(position))
    }

    /// Whether this application depends only on its head and on the values of its arguments in the
    /// current step, so that equals may be put for equals. Loose variables are taken to be rigid.
    pub fn is_leibniz(&self) -> bool {
        let (head, args) = (self.head(), self.args());
        match head {
            Head::Op(op) if op.is_modal() => false,
            Head::Op(Op::Schema(kind)) => *kind == SymbolKind::Constant,
            _ if self.is_constant() => true,
            _ if calls_modal_lambda(head, args) => false,
            _ => {
                args.iter().enumerate().all(|(at, arg)| arg.is_constant() || !is_modal_in(head, at))
            }
        }
    }
}
