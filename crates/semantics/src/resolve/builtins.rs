//! The operators of the language, and those of the standard modules that the logic has built in.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use tlaps_logic::Level::{Action, State, Temporal};
use tlaps_logic::{Head, Level, Op, Parameter, Term};

use super::entry::{Operator, Value};
use crate::levels::{Demand, Formal, Levels, Signature};

/// An operator that is in scope everywhere, and cannot be redefined.
pub fn find(name: &str) -> Option<&'static Operator> {
    static TABLE: LazyLock<FxHashMap<&str, Operator>> = LazyLock::new(|| {
        FxHashMap::from_iter([
            ("TRUE", constant(Op::True, 0)),
            ("FALSE", constant(Op::False, 0)),
            ("BOOLEAN", constant(Op::Booleans, 0)),
            ("STRING", constant(Op::Strings, 0)),
            ("~", connective(Op::Not, 1)),
            (r"/\", connective(Op::And, 2)),
            (r"\/", connective(Op::Or, 2)),
            ("=>", connective(Op::Implies, 2)),
            ("<=>", connective(Op::Equiv, 2)),
            ("=", constant(Op::Eq, 2)),
            ("#", negated(Op::Eq)),
            (r"\in", constant(Op::In, 2)),
            (r"\notin", negated(Op::In)),
            (r"\subseteq", constant(Op::Subseteq, 2)),
            (r"\cup", constant(Op::Union, 2)),
            (r"\cap", constant(Op::Intersection, 2)),
            (r"\", constant(Op::Difference, 2)),
            (r"\X", constant(Op::Product, 2)),
            ("SUBSET", constant(Op::PowerSet, 1)),
            ("UNION", constant(Op::BigUnion, 1)),
            ("DOMAIN", constant(Op::Domain, 1)),
            ("'", modal(Op::Prime, Action, &[State])),
            ("UNCHANGED", modal(Op::Unchanged, Action, &[State])),
            ("ENABLED", modal(Op::Enabled, State, &[Action])),
            (r"\cdot", modal(Op::Compose, Action, &[Action, Action])),
            ("[]", modal(Op::Always, Temporal, &[Temporal])),
            ("<>", modal(Op::Eventually, Temporal, &[Temporal])),
            ("~>", modal(Op::LeadsTo, Temporal, &[Temporal, Temporal])),
            ("-+->", modal(Op::Guarantee, Temporal, &[Temporal, Temporal])),
        ])
    });
    TABLE.get(name)
}

/// What `name` means if the bundled `module` defines it as a built-in.
pub fn standard(module: &str, name: &str) -> Option<Operator> {
    let (op, arity) = match (module, name) {
        ("Naturals", "Nat") => (Op::Nat, 0),
        ("Naturals", "+") => (Op::Plus, 2),
        ("Naturals", "-") => (Op::Minus, 2),
        ("Naturals", "*") => (Op::Times, 2),
        ("Naturals", "^") => (Op::Power, 2),
        ("Naturals", "<") => (Op::Less, 2),
        ("Naturals", "<=") => (Op::LessEq, 2),
        ("Naturals", ">") => (Op::Greater, 2),
        ("Naturals", ">=") => (Op::GreaterEq, 2),
        ("Naturals", "..") => (Op::Range, 2),
        ("Naturals", r"\div") => (Op::Quotient, 2),
        ("Naturals", "%") => (Op::Remainder, 2),
        ("Integers", "Int") => (Op::Int, 0),
        ("Integers", "-.") => (Op::Negate, 1),
        ("Reals", "Real") => (Op::Real, 0),
        ("Reals", "Infinity") => (Op::Infinity, 0),
        ("Reals", "/") => (Op::Divide, 2),
        ("Sequences", "Seq") => (Op::Seq, 1),
        ("Sequences", "Len") => (Op::Len, 1),
        ("Sequences", r"\o") => (Op::Concat, 2),
        ("Sequences", "Append") => (Op::Append, 2),
        ("Sequences", "Head") => (Op::Head, 1),
        ("Sequences", "Tail") => (Op::Tail, 1),
        ("Sequences", "SubSeq") => (Op::SubSeq, 3),
        ("Sequences", "SelectSeq") => return Some(leibniz(Op::SelectSeq, &[0, 1], Action)),
        _ => return None,
    };
    Some(constant(op, arity))
}

fn constant(op: Op, arity: usize) -> Operator {
    leibniz(op, &vec![0; arity], Action)
}

fn connective(op: Op, arity: usize) -> Operator {
    leibniz(op, &vec![0; arity], Temporal)
}

fn leibniz(op: Op, arities: &[usize], highest: Level) -> Operator {
    let formals = arities.iter().map(|arity| Formal::new(*arity, Demand::at_most(highest)));
    let signature = Signature::first_order(&Levels::CONSTANT, formals.collect());
    Operator::new(Value::Head(Head::Op(op)), signature)
}

fn negated(op: Op) -> Operator {
    let body = Term::op(op, [Term::bound(1), Term::bound(0)]).negated();
    let lambda = Term::lambda(vec![Parameter::value("a"), Parameter::value("b")], body);
    Operator { value: Value::Inline(lambda), ..constant(op, 2) }
}

fn modal(op: Op, level: Level, highest: &[Level]) -> Operator {
    let formals = highest.iter().map(|highest| Formal::new(0, Demand::modal(*highest)));
    Operator::new(Value::Head(Head::Op(op)), Signature::new(Levels::of(level), formals.collect()))
}
