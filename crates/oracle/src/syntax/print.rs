//! Trees to TLA+ text, with parentheses wherever grouping could be in doubt.

use std::fmt::{self, Display, Formatter};

use super::{Binder, Expr, Head, INFIX, KINDS, NAMED, Op, PREFIX, Parameter, QUANTIFIERS, Unit};

pub fn module_text(name: &str, units: &[Unit]) -> String {
    let body = joined(units, "\n");
    format!("---- MODULE {name} ----\nEXTENDS Integers, Sequences, ProofRules\n{body}\n====\n")
}

fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn applied(name: &str, args: &[impl Display]) -> String {
    if args.is_empty() { name.into() } else { format!("{name}({})", joined(args, ", ")) }
}

fn spelling<T: PartialEq>(table: &[(T, &'static str)], wanted: T) -> Option<&'static str> {
    table.iter().find(|(item, _)| *item == wanted).map(|(_, text)| *text)
}

fn definition(name: &str, value: &Expr) -> String {
    let (parameters, body) = value.parameters_and_body();
    format!("{} == {body}", applied(name, parameters))
}

fn subscript(expr: &Expr) -> String {
    let is_variable = matches!(expr.head, Head::Name(_)) && expr.args.is_empty();
    if is_variable || expr.as_op() == Some(Op::Tuple) {
        expr.to_string()
    } else {
        format!("({expr})")
    }
}

fn sequent(mut rest: &Expr) -> String {
    let mut items = Vec::new();
    loop {
        match &rest.head {
            Head::Op(Op::Assume) => items.push(rest.args[0].to_string()),
            Head::Bind(Binder::New(kind, arity), name) => {
                let symbol = Parameter { name: name.clone(), arity: *arity };
                let set = rest.set_and_scope().0.map_or(String::new(), |it| format!(" \\in {it}"));
                items.push(format!("NEW {} {symbol}{set}", spelling(KINDS, *kind).unwrap()));
            }
            _ => break,
        }
        rest = rest.set_and_scope().1;
    }
    let goal = if rest.as_op() == Some(Op::Prove) { &rest.args[0] } else { rest };
    if items.is_empty() {
        return goal.to_string();
    }
    format!("ASSUME {} PROVE {goal}", items.join(", "))
}

fn binding(binder: Binder, name: &str, expr: &Expr) -> String {
    let (set, body) = expr.set_and_scope();
    let bound = set.map_or(name.into(), |set| format!("{name} \\in {set}"));
    match (binder, spelling(QUANTIFIERS, binder)) {
        (_, Some(quantifier)) => format!("({quantifier} {bound} : {body})"),
        (Binder::Filter, _) => format!("{{{bound} : {body}}}"),
        (Binder::Image, _) => format!("{{{body} : {bound}}}"),
        (Binder::Function, _) => format!("[{bound} |-> {body}]"),
        (Binder::Let, _) => format!("(LET {} IN {body})", definition(name, &expr.args[0])),
        _ => format!("({binder:?} {bound} : {body})"),
    }
}

fn operation(op: Op, args: &[Expr]) -> String {
    if let Some((_, infix, _)) = INFIX.iter().find(|it| it.0 == op) {
        return format!("({} {infix} {})", args[0], args[1]);
    }
    if let Some(prefix) = spelling(PREFIX, op) {
        // The precedence of a prime overlaps with that of these operators.
        let is_primed = args[0].as_op() == Some(Op::Prime);
        let operand = if is_primed { format!("({})", args[0]) } else { args[0].to_string() };
        return format!("({prefix} {operand})");
    }
    match op {
        Op::If => format!("(IF {} THEN {} ELSE {})", args[0], args[1], args[2]),
        Op::Set => format!("{{{}}}", joined(args, ", ")),
        Op::Tuple => format!("<<{}>>", joined(args, ", ")),
        Op::Apply => format!("({})[{}]", args[0], args[1]),
        Op::Prime if args[0].args.is_empty() => format!("{}'", args[0]),
        Op::Prime => format!("({})'", args[0]),
        Op::Square => format!("[{}]_{}", args[0], subscript(&args[1])),
        Op::Angle => format!("<<{}>>_{}", args[0], subscript(&args[1])),
        Op::WeakFair => format!("WF_{}({})", subscript(&args[0]), args[1]),
        Op::StrongFair => format!("SF_{}({})", subscript(&args[0]), args[1]),
        Op::Path => joined(args, "!"),
        Op::Arguments => applied("", args),
        _ => applied(spelling(NAMED, op).unwrap_or("Unknown"), args),
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match &self.head {
            _ if self.is_sequent() => sequent(self),
            Head::Int(number) => number.to_string(),
            Head::Name(name) => applied(name, &self.args),
            Head::Instance(module, names) if names.is_empty() => format!("INSTANCE {module}"),
            Head::Instance(module, names) => {
                let images =
                    names.iter().zip(&*self.args).map(|(old, new)| format!("{old} <- {new}"));
                format!("INSTANCE {module} WITH {}", joined(images, ", "))
            }
            Head::Op(op) => operation(*op, &self.args),
            Head::Bind(binder, name) => binding(*binder, name, self),
            Head::Lambda(names) => format!("LAMBDA {} : {}", joined(names, ", "), self.args[0]),
        })
    }
}

impl Display for Parameter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&applied(&self.name, &vec!["_"; self.arity]))
    }
}

impl Display for Unit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Unit::Begin(name) => write!(f, "---- MODULE {name} ----"),
            Unit::End => f.write_str("===="),
            Unit::Declare(kind, symbol) => {
                write!(f, "{} {symbol}", spelling(KINDS, *kind).unwrap())
            }
            Unit::Recursive(symbol) => write!(f, "RECURSIVE {symbol}"),
            Unit::Define(name, value) => f.write_str(&definition(name, value)),
            Unit::Import(instance) => instance.fmt(f),
            Unit::Extends(module) => write!(f, "EXTENDS {module}"),
            Unit::Assume(name, formula) => write!(f, "ASSUME {name} == {formula}"),
            Unit::Theorem { name, statement, proof } => {
                write!(f, "THEOREM {name} == {statement}")?;
                proof.lines().try_for_each(|line| write!(f, "\n  {}", line.trim()))
            }
        }
    }
}
