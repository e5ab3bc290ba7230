//! Random level-correct expressions, from templates.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `$C`, `$P`, `$A`, `$F` | A constant formula, state predicate, action or temporal formula |
//! | `$c`, `$e`, `$n` | A number of constant, state or action level |
//! | `$k`, `$S`, `$v` | A numeral, a set of numerals, a variable |
//! | `$A1`, `$e2` | The same text wherever it recurs |
//! | `@Name` | A fresh name, the same wherever it recurs |
//! | `&A`, `&e1` | As with `$`, and it may use the constant `@i`, action `@b` and variable `@h` |
//! | `(? this \|\| that ?)` | Either |

use std::collections::BTreeMap;

use super::draft::Draft;
use crate::meaning::Level;

#[derive(Clone, Copy, PartialEq)]
pub struct Type {
    pub is_formula: bool,
    pub level: Level,
}

impl Type {
    /// By the letters of the holes, and of the parameters of generated definitions.
    pub fn of(letter: char) -> Type {
        let level = match letter {
            'C' | 'c' | 'i' => Level::Constant,
            'P' | 'e' | 'h' | 'v' => Level::State,
            'A' | 'B' | 'b' | 'n' => Level::Action,
            'F' => Level::Temporal,
            _ => panic!("no type is called {letter}"),
        };
        Type { is_formula: letter.is_uppercase() || letter == 'b', level }
    }

    fn fits(self, place: Type) -> bool {
        self.is_formula == place.is_formula && self.level.fits(place.level)
    }
}

/// What an operator takes in one place. Its body is level-correct for any such argument.
#[derive(Clone, Copy)]
pub enum Slot {
    Value(Type),
    Operator { takes: Type, gives: Type },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Variable,
    /// A constant, parameter or bound name.
    Symbol,
    Definition,
}

#[derive(Clone)]
pub struct Operator {
    /// The instances that it comes through, and then itself.
    pub path: Vec<(String, Vec<Slot>)>,
    pub result: Type,
    pub role: Role,
    /// The theorem that asserts this definition.
    pub theorem: Option<String>,
}

impl Operator {
    pub fn new(name: &str, slots: Vec<Slot>, result: Type, role: Role) -> Operator {
        Operator { path: vec![(name.into(), slots)], result, role, theorem: None }
    }

    pub fn symbol(name: &str, letter: char) -> Operator {
        let role = if "hv".contains(letter) { Role::Variable } else { Role::Symbol };
        Operator::new(name, Vec::new(), Type::of(letter), role)
    }

    /// As it is written after DEF.
    pub fn name(&self) -> String {
        Vec::from_iter(self.path.iter().map(|part| part.0.as_str())).join("!")
    }

    pub fn takes_arguments(&self) -> bool {
        self.path.iter().any(|part| !part.1.is_empty())
    }
}

/// The text of the holes and names that may recur in a template.
pub type Remembered = BTreeMap<String, String>;

const SETS: &str = "{0, 1}; {1, 2}; {0, 2}; 0..2; {$k}; {}";

/// Bodies of operator arguments with the parameter `_`.
const ON_ACTIONS: &str = r"ENABLED _; ENABLED _; ENABLED (_ /\ $A); ~ENABLED (_ /\ $A); $P";
const ON_VALUES: &str = r"_' = $k; _' # _; _ = $n; ENABLED (_' = $k /\ $A); $A";

/// The smallest expressions of a type, and then the others.
fn tables(place: Type) -> (&'static str, &'static str) {
    match (place.is_formula, place.level) {
        (false, Level::Constant) => ("$k", "$k; $c + 1; IF $C THEN $c ELSE $c"),
        (false, Level::State) => (
            "$v",
            r"$v; $v + 1; 1 - $v; IF $P THEN $e ELSE $e; <<$e, $e>>[2]
            Len(SelectSeq(<<$e, $e>>, LAMBDA @i : @i = $e))",
        ),
        (false, _) => (
            "$v'",
            r"$e'; IF $A THEN $e ELSE $n; [@i \in 1..2 |-> &n][1]
            Len(SelectSeq(<<$A>>, LAMBDA @b : (? ENABLED (@b /\ &A) || ENABLED @b || &A ?)))",
        ),
        (true, Level::Constant) => ("$c = $k; $c # $k; TRUE", r"$c = $c; ~$C; $c \in $S; $C /\ $C"),
        (true, Level::State) => (
            r"$v = $c; $v = $c; $v # $c; $v = $v; $v \in $S",
            r"ENABLED $A; ENABLED ($A /\ $A); ENABLED ($A /\ $A); ENABLED <<$A>>_$v; $e = $e; ~$P
            $P /\ $P; $P \/ $P; $P => $P; \E @i \in $S : &P; \A @i \in $S : &P; \E @i : &P
            {@i \in $S : &P} = {}; LET @L(@b) == &P IN @L($A); $e \in {&e : @i \in $S}",
        ),
        (true, Level::Action) => (
            r"$v' = $c; $v' = $c; $v' = $e; $v' # $v; $v' = $v'; $v' # $v'; UNCHANGED $v; $v' \in $S",
            r"$A /\ $A; $A /\ $A; $P /\ $A; $A \/ $A; ~$A; $A \cdot $A; $n = $n; $P'; [$A]_$v
            <<$A>>_$v; UNCHANGED $e; UNCHANGED <<$v, $v>>; \E @i \in $S : &A; \A @i \in $S : &A
            IF $P THEN $A ELSE $A; LET @L(@b) == &A IN @L($A); $n = $k",
        ),
        (true, Level::Temporal) => (
            "[]$P; <>$P; [][$A]_$v; []<>$P; <>[]$P; WF_$v($A)",
            r"[]$F; <>$F; ~$F; $F /\ $F; $F \/ $F; $F => $F; $P ~> $P; WF_$v($A); SF_<<$v, $v>>($A)
            <><<$A>>_$v; \E @i \in $S : &F; \A @i \in $S : &F; \EE @h : &F; \AA @h : &F; $F -+-> $F",
        ),
    }
}

/// The alternatives of a choice whose opening mark has been read, and what follows it.
fn alternatives(text: &str) -> (Vec<&str>, &str) {
    let (mut found, mut start, mut depth) = (Vec::new(), 0, 0);
    for at in 0..text.len() {
        match (text.get(at..at + 2), depth) {
            (Some("(?"), _) => depth += 1,
            (Some("?)"), 1..) => depth -= 1,
            (Some(mark @ ("||" | "?)")), 0) => {
                found.push(text[start..at].trim());
                start = at + 2;
                if mark == "?)" {
                    return (found, &text[start..]);
                }
            }
            _ => {}
        }
    }
    panic!("a choice is not closed: {text}")
}

impl Draft {
    /// One of the templates that semicolons and line ends separate.
    pub fn row<'t>(&mut self, table: &'t str) -> &'t str {
        let rows = Vec::from_iter(table.split([';', '\n']).map(str::trim));
        rows[self.random.usize(..rows.len())]
    }

    pub fn fill(&mut self, template: &str, depth: u32) -> String {
        self.fill_with(template, depth, &mut Remembered::new())
    }

    pub fn fill_with(&mut self, template: &str, depth: u32, known: &mut Remembered) -> String {
        let (mut text, mut rest) = (String::new(), template);
        while let Some(first) = rest.chars().next() {
            if let Some(inside) = rest.strip_prefix("(?") {
                let (choices, after) = alternatives(inside);
                let chosen = choices[self.random.usize(..choices.len())];
                text += &self.fill_with(chosen, depth, known);
                rest = after;
                continue;
            }
            rest = &rest[first.len_utf8()..];
            if !matches!(first, '$' | '&' | '@') {
                text.push(first);
                continue;
            }
            let end = rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len());
            let (word, after) = rest.split_at(end);
            let key = if first == '@' { format!("@{word}") } else { word.into() };
            let filling = match known.get(&key) {
                Some(filling) => filling.clone(),
                None if first == '@' => self.fresh(word),
                None => self.hole(word, depth, (first == '&').then_some(&*known)),
            };
            text += &filling;
            if key.len() > 1 {
                known.insert(key, filling);
            }
            rest = after;
        }
        text
    }

    fn hole(&mut self, word: &str, depth: u32, bound: Option<&Remembered>) -> String {
        let outer = self.scope.len();
        for letter in ['i', 'b', 'h'] {
            let name = bound.and_then(|names| names.get(&format!("@{letter}")));
            self.scope.extend(name.map(|name| Operator::symbol(name, letter)));
        }
        let text = match word.chars().next().expect("a hole has a letter") {
            'S' => self.one_of(SETS, 0),
            'k' => self.random.u8(..3).to_string(),
            'v' => match self.recent(|it| it.role == Role::Variable) {
                Some(variable) => variable.name(),
                None => panic!("no variable is in scope"),
            },
            letter => {
                let depth = self.random.u32(..=depth).max(self.random.u32(..=depth));
                self.expression(Type::of(letter), depth)
            }
        };
        self.scope.truncate(outer);
        text
    }

    fn one_of(&mut self, table: &str, depth: u32) -> String {
        let template = self.row(table);
        let text = self.fill(template, depth);
        if text.chars().all(char::is_alphanumeric) { text } else { format!("({text})") }
    }

    /// Something in scope, and more likely a late addition to it, such as a parameter.
    pub fn recent(&mut self, test: impl Fn(&Operator) -> bool) -> Option<Operator> {
        let found: Vec<&Operator> = self.scope.iter().filter(|it| test(it)).collect();
        let mut index = || self.random.usize(..found.len().max(1));
        found.get(index().max(index())).map(|it| (*it).clone())
    }

    fn expression(&mut self, place: Type, depth: u32) -> String {
        let is_usable = |it: &Operator| it.result.fits(place) && it.theorem.is_none();
        let wanted = if depth == 0 {
            self.recent(|it| is_usable(it) && !it.takes_arguments())
        } else {
            self.recent(|it| is_usable(it) && it.takes_arguments())
        };
        // Definitions that all use each other make large formulas, and tell no more.
        let odds = |it: &Operator| if depth == 0 && it.role == Role::Definition { 5 } else { 2 };
        if let Some(operator) = wanted.filter(|it| self.one_in(odds(it))) {
            return self.call(&operator, depth.saturating_sub(1)).join("!");
        }
        let level = match place.level {
            Level::State if self.one_in(if place.is_formula { 16 } else { 3 }) => Level::Constant,
            Level::Action | Level::Temporal if self.one_in(8) => Level::State,
            level => level,
        };
        let (small, large) = tables(Type { level, ..place });
        self.one_of(if depth == 0 { small } else { large }, depth.saturating_sub(1))
    }

    /// Each part of the operator's path, with arguments.
    pub fn call(&mut self, operator: &Operator, depth: u32) -> Vec<String> {
        let part = |(name, slots): &(String, Vec<Slot>)| {
            let args: Vec<String> = slots.iter().map(|slot| self.argument(*slot, depth)).collect();
            if args.is_empty() { name.clone() } else { format!("{name}({})", args.join(", ")) }
        };
        operator.path.iter().map(part).collect()
    }

    fn argument(&mut self, slot: Slot, depth: u32) -> String {
        let (takes, gives) = match slot {
            Slot::Value(place) => return self.expression(place, depth),
            Slot::Operator { takes, gives } => (takes, gives),
        };
        let is_alike = |it: &Operator| {
            let takes_it = |slots: &[Slot]| matches!(slots, [Slot::Value(own)] if *own == takes);
            it.result.fits(gives) && it.path.len() == 1 && takes_it(&it.path[0].1)
        };
        if let Some(named) = self.recent(is_alike).filter(|_| self.random.bool()) {
            return named.name();
        }
        let parameter = self.fresh("a");
        self.scope.push(Operator::new(&parameter, Vec::new(), takes, Role::Symbol));
        let body = self.row(if takes.is_formula { ON_ACTIONS } else { ON_VALUES });
        let body = self.fill(&body.replace('_', &parameter), 0);
        self.scope.pop();
        format!("LAMBDA {parameter} : {body}")
    }
}
