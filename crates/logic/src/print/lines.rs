//! Breaks a term that is too wide over several lines.
//!
//! Every line of a part starts at or right of the column where the part does, so a bullet list
//! around it is never cut short.

use super::{
    ATOM, JUNCTION, OPEN, POSTFIX, Printer, RELATION, declaration, hang, infix, is_identifier,
};
use crate::{Head, Op, Term};

/// Deep in a term it is better to pass the margin than to give each word a line.
const NARROWEST: usize = 30;
const INDENT: &str = "  ";

impl Printer {
    pub(super) fn block(&mut self, term: &Term, width: usize) -> String {
        self.operand(term, OPEN, width)
    }

    /// In parentheses if it binds less tightly than `least`.
    fn operand(&mut self, term: &Term, least: u8, width: usize) -> String {
        let width = width.max(NARROWEST);
        if let Some(line) = self.on_one_line(term, least, width) {
            return line;
        }
        if self.nodes_left == 0 {
            return "...".into();
        }
        self.nodes_left -= 1;
        match self.broken(term, width - if least > OPEN { "()".len() } else { 0 }) {
            Some((text, strength)) if strength < least => hang("(", &text) + ")",
            Some((text, _)) => text,
            None => self.flat(term, least),
        }
    }

    fn on_one_line(&mut self, term: &Term, least: u8, width: usize) -> Option<String> {
        // Nearly every node takes a character.
        let line = (term.size() as usize <= width).then(|| self.flat(term, least))?;
        (line.chars().count() <= width).then_some(line)
    }

    /// The operand hung after `lead`.
    fn led(&mut self, lead: &str, term: &Term, least: u8, width: usize) -> String {
        hang(lead, &self.operand(term, least, width.saturating_sub(lead.chars().count())))
    }

    /// `head` and then `body`: beside it if that leaves room, and else below it.
    fn headed(&mut self, head: &str, body: &Term, least: u8, width: usize) -> String {
        let fits_beside = !head.contains('\n') && head.chars().count() <= NARROWEST / 2;
        if fits_beside {
            return self.led(&format!("{head} "), body, least, width);
        }
        format!("{head}\n{}", self.led(INDENT, body, least, width))
    }

    /// The items between brackets, with as many on a line as fit.
    fn filled(&mut self, [open, close]: [&str; 2], items: &[Term], width: usize) -> String {
        let width = width.saturating_sub(open.chars().count() + close.len());
        let mut lines: Vec<String> = Vec::new();
        for item in items {
            let text = self.operand(item, OPEN + u8::from(!item.is_lambda()), width);
            match lines.last_mut() {
                Some(line) if fits_after(line, &text, width) => *line += &format!(", {text}"),
                _ => lines.push(text),
            }
        }
        hang(open, &lines.join(",\n")) + close
    }

    /// The text and its binding strength. Nothing if there is no good place for a break.
    fn broken(&mut self, term: &Term, width: usize) -> Option<(String, u8)> {
        let (name, args) = match (term.head(), term.args()) {
            (Head::Op(op), _) => return self.broken_built_in(*op, term, width),
            (Head::Symbol(symbol), args @ [_, ..]) => (symbol.name(), args),
            (Head::Defined(definition), args @ [_, ..]) => (definition.name(), args),
            _ => return None,
        };
        is_identifier(name).then(|| (self.filled([&format!("{name}("), ")"], args, width), ATOM))
    }

    fn broken_built_in(&mut self, op: Op, term: &Term, width: usize) -> Option<(String, u8)> {
        Some(match (op, term.args()) {
            (Op::And | Op::Or, [_, ..]) => {
                let bullet = if op == Op::And { "/\\ " } else { "\\/ " };
                let items = term.flatten(op);
                let items = items.iter().map(|item| self.led(bullet, item, OPEN, width));
                (items.collect::<Vec<_>>().join("\n"), JUNCTION)
            }
            (Op::Not, [operand]) => match (operand.as_op(), operand.args()) {
                (Some(Op::Eq), [a, b]) => self.relation(a, "#", b, width),
                (Some(Op::In), [a, b]) => self.relation(a, "\\notin", b, width),
                _ => (self.led("~", operand, POSTFIX, width), JUNCTION + 1),
            },
            (_, [left, right]) if let Some((sign, strength)) = infix(op) => match strength {
                RELATION => self.relation(left, sign, right, width),
                _ => {
                    let least = if op == Op::Range { 11 } else { JUNCTION.max(strength + 1) };
                    let left = self.operand(left, least, width);
                    let right = self.led(&format!("{sign} "), right, least, width);
                    (format!("{left}\n{right}"), strength)
                }
            },
            (Op::If, [condition, yes, no]) => {
                let parts = [("IF ", condition), ("THEN ", yes), ("ELSE ", no)];
                (parts.map(|(lead, part)| self.led(lead, part, OPEN, width)).join("\n"), OPEN)
            }
            (Op::Case, arms) => (self.case(arms, width), OPEN),
            (Op::Prime, [operand]) => (self.operand(operand, POSTFIX, width - 1) + "'", POSTFIX),
            (Op::Unchanged, [it]) => (self.led("UNCHANGED ", it, POSTFIX, width), JUNCTION + 1),
            (Op::Enabled, [it]) => (self.led("ENABLED ", it, POSTFIX, width), JUNCTION + 1),
            (Op::Always, [it]) => (self.led("[]", it, POSTFIX, width), JUNCTION + 1),
            (Op::Eventually, [it]) => (self.led("<>", it, POSTFIX, width), JUNCTION + 1),
            (Op::PowerSet, [it]) => (self.led("SUBSET ", it, POSTFIX, width), RELATION + 2),
            (Op::BigUnion, [it]) => (self.led("UNION ", it, POSTFIX, width), RELATION + 2),
            (Op::Apply, [function, argument]) => {
                let function = self.operand(function, POSTFIX, width);
                (function + &self.selector(argument), POSTFIX)
            }
            (Op::Len | Op::Append | Op::Head | Op::Tail | Op::SubSeq | Op::Seq, args) => {
                (self.filled([&format!("{op:?}("), ")"], args, width), ATOM)
            }
            (Op::Forall | Op::Exists | Op::Choose | Op::Filter | Op::Function, [sets @ .., it]) => {
                self.broken_binder(op, sets.first(), it, width)
            }
            (Op::Schema(kind), [lambda]) => self.inside(lambda, |this, names, body| {
                let new = declaration(kind, &names[0], lambda.parameters()[0].arity);
                (format!("ASSUME {new}\n{}", this.led("PROVE  ", body, OPEN, width)), OPEN)
            }),
            (_, args) => (self.broken_brackets(op, args, width)?, ATOM),
        })
    }

    fn relation(&mut self, left: &Term, sign: &str, right: &Term, width: usize) -> (String, u8) {
        let left = self.operand(left, RELATION + 1, width);
        (self.headed(&format!("{left} {sign}"), right, RELATION + 1, width), RELATION)
    }

    fn case(&mut self, arms: &[Term], width: usize) -> String {
        let arms = arms.chunks(2).enumerate().map(|(position, arm)| {
            let (lead, width) = (if position == 0 { "CASE " } else { "  [] " }, width - 5);
            let guard = match arm {
                [guard, _] => self.operand(guard, JUNCTION + 1, width),
                _ => "OTHER".into(),
            };
            let value = &arm[arm.len() - 1];
            hang(lead, &self.beside_or_below(&format!("{guard} ->"), value, JUNCTION + 1, width))
        });
        arms.collect::<Vec<_>>().join("\n")
    }

    fn beside_or_below(&mut self, head: &str, body: &Term, least: u8, width: usize) -> String {
        let room = width.saturating_sub(head.chars().count() + 1);
        match self.on_one_line(body, least, room) {
            Some(line) => format!("{head} {line}"),
            None => self.headed(head, body, least, width),
        }
    }

    fn broken_binder(
        &mut self,
        op: Op,
        set: Option<&Term>,
        lambda: &Term,
        width: usize,
    ) -> (String, u8) {
        let (open, sign, close) = match op {
            Op::Forall => ("\\A ", ":", ""),
            Op::Exists => ("\\E ", ":", ""),
            Op::Filter => ("{", ":", "}"),
            Op::Function => ("[", "|->", "]"),
            _ => ("CHOOSE ", ":", ""),
        };
        let room = width.saturating_sub(open.len() + NARROWEST / 3);
        let set = set.map(|set| self.operand(set, RELATION + 1, room));
        self.inside(lambda, |this, names, body| {
            let start = format!("{open}{}", names[0]);
            let head = set.map_or(start.clone(), |set| hang(&format!("{start} \\in "), &set));
            let body = this.led(INDENT, body, OPEN, width - close.len());
            (format!("{head} {sign}\n{body}{close}"), if close.is_empty() { OPEN } else { ATOM })
        })
    }

    fn broken_brackets(&mut self, op: Op, args: &[Term], width: usize) -> Option<String> {
        let inner = width - "[]".len();
        Some(match (op, args) {
            (Op::SetOf, _) => self.filled(["{", "}"], args, width),
            (Op::Tuple, _) => self.filled(["<<", ">>"], args, width),
            (Op::Record | Op::RecordSet, _) => {
                let sign = if op == Op::Record { " |->" } else { " :" };
                let fields = args.chunks(2).map(|pair| {
                    let head = format!("{}{sign}", pair[0].as_str().map_or("", |name| name));
                    self.beside_or_below(&head, &pair[1], OPEN + 1, inner)
                });
                hang("[", &fields.collect::<Vec<_>>().join(",\n")) + "]"
            }
            (Op::FunctionSet, [domain, range]) => {
                let head = self.operand(domain, RELATION + 1, inner) + " ->";
                hang("[", &self.headed(&head, range, RELATION + 1, inner)) + "]"
            }
            (Op::Except, [function, key, value]) => {
                let function = self.operand(function, POSTFIX, inner);
                let gap = if function.len() > NARROWEST { "\n" } else { " " };
                let head = format!("{function}{gap}EXCEPT !{} =", self.selector(key));
                hang("[", &self.beside_or_below(&head, value, OPEN + 1, inner)) + "]"
            }
            (Op::Image, [sets @ .., lambda]) => {
                let sets: Vec<String> = sets.iter().map(|set| self.bounding(Some(set))).collect();
                self.inside(lambda, |this, names, body| {
                    let bounds = names.iter().zip(sets).map(|(name, set)| format!("{name}{set}"));
                    let bounds = bounds.collect::<Vec<_>>().join(", ");
                    format!("{} :\n{INDENT}{bounds}}}", this.led("{", body, RELATION + 1, inner))
                })
            }
            (Op::StepOrStutter | Op::StepAndChange, [action, subscript]) => {
                let (open, close) = if op == Op::StepOrStutter { ("[", "]") } else { ("<<", ">>") };
                let action = self.led(open, action, OPEN, width);
                format!("{action}{close}_{}", self.subscript(subscript))
            }
            (Op::WeakFair | Op::StrongFair, [action, subscript]) => {
                let kind = if op == Op::WeakFair { "WF" } else { "SF" };
                let head = format!("{kind}_{}(", self.subscript(subscript));
                format!("{head}\n{})", self.led(INDENT, action, OPEN, width))
            }
            _ => return None,
        })
    }
}

fn fits_after(line: &str, item: &str, width: usize) -> bool {
    let is_simple = !line.contains('\n') && !item.contains('\n');
    is_simple && line.chars().count() + ", ".len() + item.chars().count() <= width
}
