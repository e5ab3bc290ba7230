//! Prints terms and sequents back as TLA+, with parentheses wherever precedence could matter.

mod lines;

use std::fmt;

use rustc_hash::FxHashSet;

use crate::{Head, Op, Parameter, Sequent, SymbolKind, Term};

/// Sharing lets a small term stand for an enormous text; past this many nodes we print `...`.
const MOST_NODES: usize = 50_000;

/// Binding strength. An operand goes in parentheses unless it binds more tightly than its operator.
const OPEN: u8 = 0;
const JUNCTION: u8 = 3;
const RELATION: u8 = 5;
const PREFIX: u8 = 14;
const POSTFIX: u8 = 15;
const ATOM: u8 = 16;

impl fmt::Display for Term {
    /// On one line.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::new(self).flat(self, OPEN))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Term {
    /// Over several lines, with bullet lists, where it does not fit in `width` columns.
    /// Indent every line alike to keep the lists aligned.
    pub fn pretty(&self, width: usize) -> String {
        Printer::new(self).block(self, width)
    }

    /// As [`Term::pretty`], for text that goes where the names `in_scope` cannot be bound again.
    pub fn pretty_among(&self, width: usize, in_scope: &[String]) -> String {
        let mut printer = Printer::new(self);
        printer.taken.extend(in_scope.iter().cloned());
        printer.block(self, width)
    }
}

impl fmt::Display for Sequent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A bound variable must not look like a symbol of another formula.
        let taken =
            Printer::new(&Term::op(Op::And, Vec::from_iter(self.formulas().cloned()))).taken;
        let taken = Vec::from_iter(taken);
        let show = |formula: &Term| formula.pretty_among(80, &taken);
        let hypotheses: Vec<String> = self.hypotheses.iter().map(|h| show(&h.formula)).collect();
        if hypotheses.is_empty() {
            return f.write_str(&self.goal.pretty(88));
        }
        let (assume, prove) =
            (hang("ASSUME ", &hypotheses.join(",\n")), hang("PROVE  ", &show(&self.goal)));
        write!(f, "{assume}\n{prove}")
    }
}

fn hang(lead: &str, text: &str) -> String {
    format!("{lead}{}", text.replace('\n', &format!("\n{}", " ".repeat(lead.chars().count()))))
}

fn infix(op: Op) -> Option<(&'static str, u8)> {
    Some(match op {
        Op::Implies => ("=>", 1),
        Op::Equiv => ("<=>", 2),
        Op::LeadsTo => ("~>", 2),
        Op::Guarantee => ("-+->", 2),
        Op::And => ("/\\", JUNCTION),
        Op::Or => ("\\/", JUNCTION),
        Op::Eq => ("=", RELATION),
        Op::In => ("\\in", RELATION),
        Op::Subseteq => ("\\subseteq", RELATION),
        Op::Less => ("<", RELATION),
        Op::LessEq => ("<=", RELATION),
        Op::Greater => (">", RELATION),
        Op::GreaterEq => (">=", RELATION),
        Op::Union => ("\\cup", 8),
        Op::Intersection => ("\\cap", 8),
        Op::Difference => ("\\", 8),
        Op::Range => ("..", 9),
        Op::Plus => ("+", 10),
        Op::Minus => ("-", 10),
        Op::Remainder => ("%", 10),
        Op::Times => ("*", 13),
        Op::Divide => ("/", 13),
        Op::Quotient => ("\\div", 13),
        Op::Concat => ("\\o", 13),
        Op::Power => ("^", 14),
        _ => return None,
    })
}

fn is_identifier(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && name.chars().any(|c| c.is_ascii_alphabetic())
}

fn quoted(text: &str) -> String {
    let escapes = [
        ("\\", "\\\\"),
        ("\"", "\\\""),
        ("\n", "\\n"),
        ("\t", "\\t"),
        ("\r", "\\r"),
        ("\u{c}", "\\f"),
    ];
    format!(
        "\"{}\"",
        escapes.iter().fold(text.to_owned(), |text, (raw, escape)| text.replace(raw, escape))
    )
}

struct Printer {
    taken: FxHashSet<String>,
    scope: Vec<String>,
    nodes_left: usize,
}

impl Printer {
    fn new(term: &Term) -> Printer {
        let mut taken = FxHashSet::default();
        term.visit(|part| {
            taken.extend(part.as_symbol().map(|symbol| symbol.name().to_string()));
            taken.extend(part.as_definition().map(|definition| definition.name().to_string()));
            true
        });
        Printer { taken, scope: Vec::new(), nodes_left: MOST_NODES }
    }

    /// Runs `f` with the lambda's parameters in scope, under names that capture nothing.
    fn inside<T>(
        &mut self,
        lambda: &Term,
        f: impl FnOnce(&mut Self, Vec<String>, &Term) -> T,
    ) -> T {
        let outer = self.scope.len();
        let indices = (0..lambda.parameters().len() as u32).rev();
        for (index, Parameter { name, arity, .. }) in indices.zip(lambda.parameters()) {
            // Equal terms are shared, so the name of an unused variable may come from elsewhere.
            let name = if *arity > 0 || lambda.body().uses_bound(index) { name } else { "x" };
            let stem = if is_identifier(name) { name } else { "op" };
            let numbered = (1..).map(|n| format!("{stem}_{n}"));
            let mut names = [stem.to_owned()].into_iter().chain(numbered);
            let free = names.find(|name| !self.taken.contains(name) && !self.scope.contains(name));
            self.scope.extend(free);
        }
        let result = f(self, self.scope[outer..].to_vec(), lambda.body());
        self.scope.truncate(outer);
        result
    }

    fn flat(&mut self, term: &Term, least: u8) -> String {
        if self.nodes_left == 0 {
            return "...".into();
        }
        self.nodes_left -= 1;
        let (text, strength) = match term.head() {
            Head::Bound(index) => {
                let name = self.scope.iter().rev().nth(*index as usize).cloned();
                self.named(&name.unwrap_or_else(|| format!("bound_{index}")), term.args())
            }
            Head::Symbol(symbol) => self.named(symbol.name(), term.args()),
            Head::Defined(definition) => self.named(definition.name(), term.args()),
            Head::Int(value) => {
                (value.to_string(), if value.sign() == num_bigint::Sign::Minus { 9 } else { ATOM })
            }
            Head::Str(text) => (quoted(text), ATOM),
            Head::Lambda(_) => self.inside(term, |this, names, body| {
                (format!("LAMBDA {} : {}", names.join(", "), this.flat(body, OPEN)), OPEN)
            }),
            Head::Op(op) => self.built_in(*op, term.args()),
        };
        if strength < least { format!("({text})") } else { text }
    }

    fn list(&mut self, terms: &[Term], least: u8, separator: &str) -> String {
        terms.iter().map(|term| self.flat(term, least)).collect::<Vec<_>>().join(separator)
    }

    fn bounding(&mut self, set: Option<&Term>) -> String {
        set.map(|set| format!(" \\in {}", self.flat(set, RELATION + 1))).unwrap_or_default()
    }

    fn named(&mut self, name: &str, mut args: &[Term]) -> (String, u8) {
        match args {
            [_, _]
                if !name.contains(|c: char| c.is_ascii_alphanumeric())
                    || name.starts_with('\\') =>
            {
                return (self.list(args, POSTFIX, &format!(" {name} ")), RELATION + 1);
            }
            [operand] if matches!(name, "^+" | "^*" | "^#") => {
                return (format!("{}{name}", self.flat(operand, ATOM)), POSTFIX);
            }
            _ => {}
        }
        let mut text = String::new();
        for part in name.split_inclusive(")!") {
            match part.strip_suffix(")!").and_then(|part| part.rsplit_once('(')) {
                Some((instance, slots)) => {
                    let (leading, rest) = args.split_at(slots.matches('_').count().min(args.len()));
                    text += &format!("{instance}({})!", self.list(leading, OPEN, ", "));
                    args = rest;
                }
                None => text += part,
            }
        }
        if !args.is_empty() {
            text += &format!("({})", self.list(args, OPEN, ", "));
        }
        (text, ATOM)
    }

    fn built_in(&mut self, op: Op, args: &[Term]) -> (String, u8) {
        match (op, args) {
            (Op::And | Op::Or, []) => (if op == Op::And { "TRUE" } else { "FALSE" }.into(), ATOM),
            (Op::And | Op::Or, [only]) => {
                (format!("{} /\\ TRUE", self.flat(only, JUNCTION + 1)), JUNCTION)
            }
            (Op::And | Op::Or, _) => {
                let operands = Term::op(op, args).flatten(op);
                let operands = if operands.len() > 1 { &operands } else { args };
                (
                    self.list(
                        operands,
                        JUNCTION + 1,
                        if op == Op::And { " /\\ " } else { " \\/ " },
                    ),
                    JUNCTION,
                )
            }
            (Op::Range, _) => (self.list(args, 11, ".."), 9),
            _ if let Some((sign, strength)) = infix(op) => {
                (self.list(args, strength + 1, &format!(" {sign} ")), strength)
            }
            (Op::Product, _) => (self.list(args, PREFIX, " \\X "), 9),
            (Op::Compose, _) => (self.list(args, POSTFIX, " \\cdot "), JUNCTION + 1),
            (Op::Not, [operand]) => match operand.as_op() {
                Some(Op::Eq) => (self.list(operand.args(), RELATION + 1, " # "), RELATION),
                Some(Op::In) => (self.list(operand.args(), RELATION + 1, " \\notin "), RELATION),
                _ => self.prefixed("~", operand, JUNCTION + 1),
            },
            (Op::Negate, [operand]) => self.prefixed("-", operand, 9),
            (Op::PowerSet, [operand]) => self.prefixed("SUBSET ", operand, 7),
            (Op::BigUnion, [operand]) => self.prefixed("UNION ", operand, 7),
            (Op::Domain, [operand]) => self.prefixed("DOMAIN ", operand, 7),
            (Op::Unchanged, [operand]) => self.prefixed("UNCHANGED ", operand, JUNCTION + 1),
            (Op::Enabled, [operand]) => self.prefixed("ENABLED ", operand, JUNCTION + 1),
            (Op::Always | Op::Eventually, [operand]) => {
                let nested = matches!(operand.as_op(), Some(Op::Always | Op::Eventually));
                let operand = self.flat(operand, if nested { OPEN } else { POSTFIX });
                (format!("{}{operand}", if op == Op::Always { "[]" } else { "<>" }), JUNCTION + 1)
            }
            (Op::Prime, [operand]) => (format!("{}'", self.flat(operand, POSTFIX)), POSTFIX),
            (Op::Apply, [function, argument]) => {
                (format!("{}{}", self.flat(function, POSTFIX), self.selector(argument)), POSTFIX)
            }
            (Op::If, [condition, yes, no]) => {
                let [condition, yes, no] = [condition, yes, no].map(|part| self.flat(part, OPEN));
                (format!("IF {condition} THEN {yes} ELSE {no}"), OPEN)
            }
            (Op::Case, _) => {
                let arms = args.chunks(2).map(|arm| {
                    let other = if arm.len() == 1 { "OTHER -> " } else { "" };
                    format!("{other}{}", self.list(arm, 1, " -> "))
                });
                (format!("CASE {}", arms.collect::<Vec<_>>().join(" [] ")), OPEN)
            }
            (Op::Recursive(index), [group, args @ ..]) => {
                self.inside(group, |this, names, definitions| {
                    let args: Vec<Term> =
                        args.iter().map(|arg| arg.shifted(names.len() as u32)).collect();
                    let call = this.named(&names[index as usize], &args).0;
                    (format!("LET {} IN {call}", this.recursive(&names, definitions.args())), OPEN)
                })
            }
            (Op::SelectSeq | Op::Uninstantiated, _) => self.bracketed(op, args),
            (_, [sets @ .., lambda]) if lambda.is_lambda() => self.binder(op, sets, lambda),
            _ => self.bracketed(op, args),
        }
    }

    fn prefixed(&mut self, sign: &str, operand: &Term, strength: u8) -> (String, u8) {
        (format!("{sign}{}", self.flat(operand, POSTFIX)), strength)
    }

    fn subscript(&mut self, subscript: &Term) -> String {
        let is_plain = subscript.args().is_empty() || subscript.is(Op::Tuple);
        self.flat(subscript, if is_plain { ATOM } else { ATOM + 1 })
    }

    fn selector(&mut self, argument: &Term) -> String {
        match (argument.as_str(), argument.args_of(Op::Tuple)) {
            (Some(field), _) if is_identifier(field) => format!(".{field}"),
            (_, Some(items @ [_, _, ..])) => format!("[{}]", self.list(items, OPEN, ", ")),
            _ => format!("[{}]", self.flat(argument, OPEN)),
        }
    }

    fn recursive(&mut self, names: &[String], definitions: &[Term]) -> String {
        let mut text = Vec::new();
        for (name, definition) in names.iter().zip(definitions) {
            text.insert(0, format!("RECURSIVE {}", declared(name, definition.parameters().len())));
            text.push(self.inside(definition, |this, parameters, body| {
                let list = if parameters.is_empty() {
                    String::new()
                } else {
                    format!("({})", parameters.join(", "))
                };
                format!("{name}{list} == {}", this.flat(body, 1))
            }));
        }
        text.join(" ")
    }

    fn binder(&mut self, op: Op, sets: &[Term], lambda: &Term) -> (String, u8) {
        let sets: Vec<String> = sets.iter().map(|set| self.bounding(Some(set))).collect();
        self.inside(lambda, |this, names, body| {
            let bound = |(at, name): (usize, &String)| {
                format!("{name}{}", sets.get(at).map_or("", |set| set))
            };
            let bounds = names.iter().enumerate().map(bound).collect::<Vec<_>>().join(", ");
            let body = this.flat(body, if op == Op::Image { RELATION + 1 } else { OPEN });
            let sign = match op {
                Op::Filter => return (format!("{{{bounds} : {body}}}"), ATOM),
                Op::Image => return (format!("{{{body} : {bounds}}}"), ATOM),
                Op::Function => return (format!("[{bounds} |-> {body}]"), ATOM),
                Op::Schema(kind) => {
                    let new = declaration(kind, &bounds, lambda.parameters()[0].arity);
                    return (format!("ASSUME {new} PROVE {body}"), OPEN);
                }
                Op::Forall => "\\A",
                Op::Exists => "\\E",
                Op::TemporalForall => "\\AA",
                Op::TemporalExists => "\\EE",
                _ => "CHOOSE",
            };
            (format!("{sign} {bounds} : {body}"), OPEN)
        })
    }

    fn bracketed(&mut self, op: Op, args: &[Term]) -> (String, u8) {
        let text = match (op, args) {
            (Op::True, _) => "TRUE".into(),
            (Op::False, _) => "FALSE".into(),
            (Op::Booleans, _) => "BOOLEAN".into(),
            (Op::Strings, _) => "STRING".into(),
            (Op::SetOf, _) => format!("{{{}}}", self.list(args, 1, ", ")),
            (Op::Tuple, _) => format!("<<{}>>", self.list(args, 1, ", ")),
            (Op::FunctionSet, _) => format!("[{}]", self.list(args, RELATION + 1, " -> ")),
            (Op::Except, [function, key, value]) => {
                let function = self.flat(function, POSTFIX);
                format!("[{function} EXCEPT !{} = {}]", self.selector(key), self.flat(value, 1))
            }
            (Op::Record | Op::RecordSet, _) => {
                let sign = if op == Op::Record { "|->" } else { ":" };
                let field = |pair: &[Term]| {
                    format!(
                        "{} {sign} {}",
                        pair[0].as_str().map_or("", |name| name),
                        self.flat(&pair[1], 1)
                    )
                };
                format!("[{}]", args.chunks(2).map(field).collect::<Vec<_>>().join(", "))
            }
            (
                Op::StepOrStutter | Op::StepAndChange | Op::WeakFair | Op::StrongFair,
                [action, v],
            ) => {
                let v = self.subscript(v);
                let action = self.flat(action, OPEN);
                match op {
                    Op::StepOrStutter => format!("[{action}]_{v}"),
                    Op::StepAndChange => format!("<<{action}>>_{v}"),
                    Op::WeakFair => format!("WF_{v}({action})"),
                    _ => format!("SF_{v}({action})"),
                }
            }
            // The rest are spelled in TLA+ as they are in `Op`.
            _ => return self.named(&format!("{op:?}"), args),
        };
        (text, ATOM)
    }
}

fn declared(name: &str, arity: usize) -> String {
    if arity == 0 { name.to_owned() } else { format!("{name}({})", vec!["_"; arity].join(", ")) }
}

fn declaration(kind: SymbolKind, name: &str, arity: usize) -> String {
    let level = if kind == SymbolKind::Constant { String::new() } else { format!("{kind:?} ") };
    format!("NEW {}{}", level.to_uppercase(), declared(name, arity))
}
