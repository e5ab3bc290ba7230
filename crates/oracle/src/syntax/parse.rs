//! Reads the generator's templates, once they are filled in.
//!
//! A unit starts in the first column and goes on in indented lines. There are no bullet lists.

use super::{
    Binder, Expr, Head, INFIX, KINDS, Kind, NAMED, Name, Op, PREFIX, Parameter, QUANTIFIERS, Unit,
};

type Parsed<T> = Result<T, String>;

/// Longer ones first.
const SYMBOLS: &str = r"-+-> <=> |-> >>_ WF_ SF_ ]_ /\ \/ => ~> == <- <= << >> <> [] ..";
/// `~` takes a comparison as its operand. The other prefix operators take less than any infix.
const NEGATED: u8 = 4;
const TIGHT: u8 = u8::MAX;

pub fn parse_expression(text: &str) -> Parsed<Expr> {
    Parser::whole(text, Parser::statement)
}

/// The units of a module, without its own first and last lines.
pub fn parse_units(text: &str) -> Parsed<Vec<Unit>> {
    let mut pieces: Vec<(String, String)> = Vec::new();
    for line in text.lines() {
        let words = line.trim();
        let starts_proof = ["BY ", "OBVIOUS", "<1>"].iter().any(|it| words.starts_with(it));
        match pieces.last_mut().filter(|_| line.starts_with(' ')) {
            _ if words.is_empty() || words.starts_with("\\*") => {}
            Some((_, proof)) if starts_proof || !proof.is_empty() => {
                *proof += &format!("{words}\n");
            }
            Some((head, _)) => *head += line,
            None => pieces.push((words.into(), String::new())),
        }
    }
    let unit = |(head, proof): (String, String)| match head.strip_prefix("---- MODULE ") {
        Some(name) => Ok(Unit::Begin(name.trim_end_matches([' ', '-']).into())),
        None if head == "====" => Ok(Unit::End),
        None => Parser::whole(&head, |parser| parser.unit(proof)),
    };
    pieces.into_iter().map(unit).collect()
}

fn tokens(mut text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    loop {
        text = text.trim_start();
        let Some(first) = text.chars().next() else { return found };
        let length = match SYMBOLS.split(' ').find(|symbol| text.starts_with(symbol)) {
            Some(symbol) => symbol.len(),
            None if first == '\\' || is_in_word(first) => {
                text[1..].find(|c| !is_in_word(c)).map_or(text.len(), |end| end + 1)
            }
            None => first.len_utf8(),
        };
        found.push(&text[..length]);
        text = &text[length..];
    }
}

fn spelled<T: Copy>(table: &[(T, &str)], token: &str) -> Option<T> {
    table.iter().find(|(_, text)| *text == token).map(|(item, _)| *item)
}

struct Parser<'a> {
    tokens: Vec<&'a str>,
    at: usize,
}

impl<'a> Parser<'a> {
    fn whole<T>(text: &'a str, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let mut parser = Parser { tokens: tokens(text), at: 0 };
        let result = read(&mut parser).and_then(|it| parser.expect("").map(|()| it));
        result.map_err(|problem| format!("{problem} in `{text}`"))
    }

    /// Empty past the end.
    fn ahead(&self, count: usize) -> &'a str {
        self.tokens.get(self.at + count).copied().unwrap_or_default()
    }

    fn take(&mut self) -> &'a str {
        let token = self.ahead(0);
        self.at += 1;
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_there = self.ahead(0) == token;
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(format!("`{}` for `{token}`", self.ahead(0))) }
    }

    fn name(&mut self) -> Parsed<Name> {
        let token = self.take();
        let is_name = token.starts_with(|c: char| c.is_ascii_alphabetic());
        if is_name { Ok(token.into()) } else { Err(format!("`{token}` for a name")) }
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A list in parentheses, or nothing.
    fn operands<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if !self.eat("(") {
            return Ok(Vec::new());
        }
        let items = self.list(item)?;
        self.expect(")").map(|()| items)
    }

    fn parameter(&mut self) -> Parsed<Parameter> {
        Ok(Parameter { name: self.name()?, arity: self.operands(|it| it.expect("_"))?.len() })
    }

    /// `Name(parameters) ==`
    fn heading(&mut self) -> Parsed<(Name, Vec<Parameter>)> {
        let heading = (self.name()?, self.operands(Self::parameter)?);
        self.expect("==").map(|()| heading)
    }

    fn unit(&mut self, proof: String) -> Parsed<Unit> {
        if let Some(kind) = spelled(KINDS, self.ahead(0)) {
            self.take();
            return Ok(Unit::Declare(kind, self.parameter()?));
        }
        if self.eat("RECURSIVE") {
            return Ok(Unit::Recursive(self.parameter()?));
        }
        if self.eat("ASSUME") {
            return Ok(Unit::Assume(self.heading()?.0, self.expression()?));
        }
        if self.eat("THEOREM") {
            let name = self.heading()?.0;
            return Ok(Unit::Theorem { name, statement: self.statement()?, proof });
        }
        if self.eat("EXTENDS") {
            return Ok(Unit::Extends(self.name()?));
        }
        if self.ahead(0) == "INSTANCE" {
            return Ok(Unit::Import(self.expression()?));
        }
        let (name, parameters) = self.heading()?;
        Ok(Unit::Define(name, Expr::lambda(parameters, self.expression()?)))
    }

    fn instance(&mut self) -> Parsed<Expr> {
        let module = self.name()?;
        let image = |it: &mut Self| Ok((it.name()?, it.after("<-")?));
        let with = if self.eat("WITH") { self.list(image)? } else { Vec::new() };
        let (names, images): (_, Vec<Expr>) = with.into_iter().unzip();
        Ok(Expr::new(Head::Instance(module, names), images))
    }

    fn statement(&mut self) -> Parsed<Expr> {
        if self.eat("ASSUME") { self.hypotheses() } else { self.expression() }
    }

    fn hypotheses(&mut self) -> Parsed<Expr> {
        let (head, first) = if self.eat("NEW") {
            let kind = spelled(KINDS, self.ahead(0));
            self.at += usize::from(kind.is_some());
            let Parameter { name, arity } = self.parameter()?;
            (Head::Bind(Binder::New(kind.unwrap_or(Kind::Constant), arity), name), self.bound()?)
        } else {
            (Head::Op(Op::Assume), Some(self.statement()?))
        };
        let rest = if self.eat(",") {
            self.hypotheses()?
        } else {
            Expr::op(Op::Prove, [self.after("PROVE")?])
        };
        Ok(Expr::new(head, first.into_iter().chain([rest])))
    }

    fn bound(&mut self) -> Parsed<Option<Expr>> {
        self.eat("\\in").then(|| self.expression()).transpose()
    }

    fn expression(&mut self) -> Parsed<Expr> {
        self.above(0)
    }

    fn after(&mut self, token: &str) -> Parsed<Expr> {
        self.expect(token)?;
        self.expression()
    }

    fn until(&mut self, token: &str) -> Parsed<Expr> {
        let expr = self.expression()?;
        self.expect(token).map(|()| expr)
    }

    fn above(&mut self, least: u8) -> Parsed<Expr> {
        let mut left = self.primary()?;
        loop {
            let infix = INFIX.iter().find(|it| it.1 == self.ahead(0) && it.2 > least);
            left = if let Some(&(op, _, precedence)) = infix {
                self.take();
                Expr::op(op, [left, self.above(precedence)?])
            } else if self.eat("'") {
                Expr::op(Op::Prime, [left])
            } else if self.eat("[") {
                Expr::op(Op::Apply, [left, self.until("]")?])
            } else {
                return Ok(left);
            };
        }
    }

    /// `name \in set <separator> scope`, where the set may be left out.
    fn binding(&mut self, binder: Binder, separator: &str) -> Parsed<Expr> {
        let (name, set) = (self.name()?, self.bound()?);
        Ok(Expr::new(Head::Bind(binder, name), set.into_iter().chain([self.after(separator)?])))
    }

    fn subscript(&mut self) -> Parsed<Expr> {
        let is_bracketed = matches!(self.ahead(0), "(" | "<<");
        if is_bracketed { self.primary() } else { Ok(Expr::name(&self.name()?)) }
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let token = self.take();
        if let Some(op) = spelled(PREFIX, token) {
            return Ok(Expr::op(op, [self.above(if op == Op::Not { NEGATED } else { TIGHT })?]));
        }
        if let Some(op) = spelled(NAMED, token) {
            return Ok(Expr::op(op, self.operands(Self::expression)?));
        }
        if let Some(binder) = spelled(QUANTIFIERS, token) {
            return self.binding(binder, ":");
        }
        if let Ok(number) = token.parse() {
            return Ok(Expr::new(Head::Int(number), []));
        }
        Ok(match token {
            "(" => self.until(")")?,
            "IF" => {
                Expr::op(Op::If, [self.expression()?, self.after("THEN")?, self.after("ELSE")?])
            }
            "INSTANCE" => self.instance()?,
            "LAMBDA" => Expr::lambda(self.list(Self::parameter)?, self.after(":")?),
            "LET" => {
                let (name, parameters) = self.heading()?;
                let definition = Expr::lambda(parameters, self.expression()?);
                Expr::new(Head::Bind(Binder::Let, name), [definition, self.after("IN")?])
            }
            "WF_" | "SF_" => {
                let op = if token == "WF_" { Op::WeakFair } else { Op::StrongFair };
                let subscript = self.subscript()?;
                self.expect("(")?;
                Expr::op(op, [subscript, self.until(")")?])
            }
            "[" if self.ahead(1) == "\\in" => {
                let function = self.binding(Binder::Function, "|->")?;
                self.expect("]").map(|()| function)?
            }
            "[" => Expr::op(Op::Square, [self.until("]_")?, self.subscript()?]),
            "<<" if self.eat(">>") => Expr::op(Op::Tuple, []),
            "<<" => {
                let mut items = self.list(Self::expression)?;
                if self.eat(">>_") {
                    Expr::op(Op::Angle, [items.remove(0), self.subscript()?])
                } else {
                    self.expect(">>").map(|()| Expr::op(Op::Tuple, items))?
                }
            }
            "{" => {
                let set = self.set()?;
                self.expect("}").map(|()| set)?
            }
            _ => {
                self.at -= 1;
                self.path()?
            }
        })
    }

    fn set(&mut self) -> Parsed<Expr> {
        if self.ahead(0) == "}" {
            return Ok(Expr::op(Op::Set, []));
        }
        if self.ahead(1) == "\\in" {
            return self.binding(Binder::Filter, ":");
        }
        let mut items = self.list(Self::expression)?;
        if !self.eat(":") {
            return Ok(Expr::op(Op::Set, items));
        }
        let head = Head::Bind(Binder::Image, self.name()?);
        Ok(Expr::new(head, [self.after("\\in")?, items.remove(0)]))
    }

    fn path(&mut self) -> Parsed<Expr> {
        let mut parts = Vec::new();
        while parts.is_empty() || self.eat("!") {
            let head = match self.ahead(0).parse() {
                Ok(position) => {
                    self.take();
                    Head::Int(position)
                }
                Err(_) if self.ahead(0) == "(" => Head::Op(Op::Arguments),
                Err(_) => Head::Name(self.name()?),
            };
            parts.push(Expr::new(head, self.operands(Self::expression)?));
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expr::op(Op::Path, parts) })
    }
}
