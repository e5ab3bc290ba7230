//! Random TLA+ text, from templates.
//!
//! In a template `$K` is a hole for an expression of kind K, `&K` one that may use the template's
//! bound variables, and `?K` one without primes. `_x` and `_y` are bound integers and `_X` is a
//! bound set. The kinds are Boolean, Integer, Set of integers, Many sets, Function, seQuence,
//! Record, Text, and Any of those.

use fastrand::Rng;

pub const DECLARATIONS: &str = "EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANTS p, i, j, S, T, M, f, s, t, r, c
VARIABLES x, y";

/// Each symbol of [`DECLARATIONS`] with its usual kind.
pub const SYMBOLS: [(&str, char); 13] = [
    ("p", 'B'),
    ("i", 'I'),
    ("j", 'I'),
    ("S", 'S'),
    ("T", 'S'),
    ("M", 'M'),
    ("f", 'F'),
    ("s", 'Q'),
    ("t", 'Q'),
    ("r", 'R'),
    ("c", 'T'),
    ("x", 'I'),
    ("y", 'S'),
];

const KINDS: [char; 8] = ['B', 'I', 'S', 'M', 'F', 'Q', 'R', 'T'];

const BOOLEANS: &str = r"~$B; $B /\ $B; $B \/ $B; $B => $B; $B <=> $B; $B = $B
    $I = $I; $S = $S; $M = $M; $F = $F; $Q = $Q; $F = $Q; $R = $R; $T = $T; $A = $A
    $I < $I; $I <= $I; $I > $I; $I >= $I; $I \in $S; $S \in $M; $S \subseteq $S
    $I \in Nat; $I \in Int; $I \in (Nat \ $S); $B \in BOOLEAN; $T \in STRING; $T \in {$T, $T}
    $S \in SUBSET Nat; $F \in [$S -> $S]; $F \in [$S -> Nat]; $Q \in Seq($S); $F \in Seq(Int)
    $Q \in $S \X $S; $R \in [a : $S, b : Int]; $R \in [a : Nat]; $Q \in {$Q, $Q}; IsFiniteSet($S)
    \A _x \in $S : &B; \E _x \in $S : &B; \A _X \in $M : &B; \E _X \in $M : &B
    \A _x, _y \in $S : &B; \E <<_x, _y>> \in $S \X $S : &B; \A _x \in $S : \E _y \in &S : &B
    \A _x \in Nat : &B; \E _x \in Int : &B; \A _x : &B; \E _x : &B
    \E _x : _x = $I /\ &B; \A _x : _x \in $S => &B; \E _x : (_x = $I \/ _x \in $S) /\ &B";
const INTEGERS: &str = r"$I + $I; $I - $I; $I * $I; -$I; $I \div $I; $I % $I; $I ^ $I
    $F[$I]; $Q[$I]; $R.a; $R[$T]; Len($Q); Head($Q); Cardinality($S); CHOOSE _x \in $S : &B
    CASE $B -> $I [] $B -> $I; CASE $B -> $I [] $B -> $I [] OTHER -> $I";
const SETS: &str = r"{$I}; {$I, $I}; $I..$I; $S \cup $S; $S \cap $S; $S \ $S; $S \cap Nat
    {_x \in $S : &B}; {&I : _x \in $S}; {&I : _x \in $S, _y \in $S}; UNION $M; DOMAIN $F; DOMAIN $Q";
const MANY_SETS: &str =
    r"{$S}; {$S, $S}; SUBSET $S; {&S : _x \in $S}; {_X \in $M : &B}; $M \cup $M; $M \ $M";
const FUNCTIONS: &str = r"[_x \in $S |-> &I]; [$F EXCEPT ![$I] = $I]; [$F EXCEPT ![$I] = @ + 1, ![$I] = @ * 2]
    $I :> $I; $F @@ $F; $Q";
const SEQUENCES: &str = r"<<$I>>; <<$I, $I>>; Append($Q, $I); Tail($Q); $Q \o $Q; SubSeq($Q, $I, $I)
    SelectSeq($Q, LAMBDA _x : &B); [$Q EXCEPT ![$I] = $I]; [_x \in 1..$I |-> &I]";
const RECORDS: &str =
    r"[a |-> $I]; [a |-> $I, b |-> $I]; [$R EXCEPT !.a = $I]; [$R EXCEPT ![$T] = $I]";
const ACTIONS: &str = r"UNCHANGED ?I; UNCHANGED <<x, y>>; [$B]_x; <<$B>>_(?I); x' = $I; y' = $S
    ENABLED (x' = ?I /\ y' = ?S /\ $B); ENABLED (x' \in ?S /\ y' = y /\ <<$B>>_x)
    (x' \in ?S /\ y' = ?S) \cdot $B";

/// The solver has procedures of its own for formulas that hold nothing else.
const COMPARISONS: &str = r"~$B; $B /\ $B; $B \/ $B; $B => $B; $I = $I; $I < $I; $I <= $I; $I \in $I..$I
    \A _x \in $I..$I : &B; \E _x \in $I..$I : &B; \A _x \in Nat : &B; \E _x \in Int : &B";
const ARITHMETIC: &str = r"$I + $I; $I - $I; -$I; 2 * $I; 3 * $I; $I \div 2; $I \div 3; $I % 2; $I % 3
    $I * $I; $I \div $I; $I % $I; $I ^ 2";

fn templates(kind: char) -> &'static str {
    match kind {
        'B' => BOOLEANS,
        'I' => INTEGERS,
        'S' => SETS,
        'M' => MANY_SETS,
        'F' => FUNCTIONS,
        'Q' => SEQUENCES,
        'R' => RECORDS,
        _ => literals(kind),
    }
}

fn literals(kind: char) -> &'static str {
    match kind {
        'B' => "TRUE; FALSE",
        'I' => "0; 1; 1; 2; 2; 3; -1; -2",
        'S' => "{}; {1}; {0, 2}; 1..2; {-1, 1, 3}",
        'M' => "{}; {{}}; {{1}, {1, 2}}",
        'F' => "<<2, 0>>; 0 :> 1; [_x \\in {0, 2} |-> _x - 1]",
        'Q' => "<<>>; <<1>>; <<2, 0>>; <<1, -1, 1>>",
        'R' => "[a |-> 1]; [a |-> -1, b |-> 2]",
        _ => r#""a"; "b"; "c""#,
    }
}

/// The templates of a table, which semicolons and line ends separate.
pub fn rows(table: &str) -> Vec<&str> {
    table.split([';', '\n']).map(str::trim).filter(|row| !row.is_empty()).collect()
}

/// Every template that has no prime.
pub fn all_templates() -> impl Iterator<Item = &'static str> {
    KINDS.into_iter().flat_map(|kind| rows(templates(kind)))
}

#[derive(Clone, Copy, Default)]
pub struct Style {
    pub has_symbols: bool,
    pub has_primes: bool,
    pub is_arithmetic: bool,
    /// The chance that a hole is filled with the wrong kind.
    pub mistyping: f64,
}

pub struct Generator<'a> {
    random: &'a mut Rng,
    style: Style,
    bound: Vec<(String, char)>,
    names_made: usize,
}

impl Generator<'_> {
    pub fn new(random: &mut Rng, style: Style) -> Generator<'_> {
        Generator { random, style, bound: Vec::new(), names_made: 0 }
    }

    pub fn expression(&mut self, kind: char, depth: u32) -> String {
        let is_any = kind == 'A' || self.random.f64() < self.style.mistyping;
        let kinds = if self.style.is_arithmetic { &KINDS[..2] } else { &KINDS };
        let kind = if is_any { *self.random.choice(kinds).unwrap() } else { kind };
        if depth == 0 {
            return self.leaf(kind);
        }
        let template = match self.random.u8(..16) {
            0 => format!("IF $B THEN ${kind} ELSE ${kind}"),
            1 if self.style.has_primes => format!("?{kind}'"),
            2..6 if self.style.has_primes && kind == 'B' => self.row(ACTIONS),
            _ if self.style.is_arithmetic => {
                self.row(if kind == 'B' { COMPARISONS } else { ARITHMETIC })
            }
            _ => self.row(templates(kind)),
        };
        self.filled(&template, depth - 1)
    }

    /// The template in parentheses, its holes filled to at most this depth.
    pub fn filled(&mut self, template: &str, depth: u32) -> String {
        let (mut template, mut own) = (template.to_owned(), Vec::new());
        for (mark, kind) in [("_x", 'I'), ("_y", 'I'), ("_X", 'S')] {
            // After `]` or `>>` it is a subscript.
            if template.contains(mark) && !template.contains("]_") && !template.contains(">>_") {
                self.names_made += 1;
                own.push((format!("v{}", self.names_made), kind));
                template = template.replace(mark, &own[own.len() - 1].0);
            }
        }
        let (mut text, mut characters) = (String::new(), template.chars());
        while let Some(character) = characters.next() {
            if !matches!(character, '$' | '&' | '?') {
                text.push(character);
                continue;
            }
            let (style, outer) = (self.style, self.bound.len());
            self.style.has_primes &= character != '?';
            // A variable is not in scope in the set that it ranges over.
            let in_scope = |(name, _): &&(String, char)| !text.ends_with(&format!("{name} \\in "));
            self.bound.extend(own.iter().filter(|_| character == '&').filter(in_scope).cloned());
            let depth = self.random.u32(..=depth).max(self.random.u32(..=depth));
            text += &self.expression(characters.next().unwrap(), depth);
            self.bound.truncate(outer);
            self.style = style;
        }
        format!("({text})")
    }

    fn row(&mut self, table: &str) -> String {
        self.random.choice(rows(table)).unwrap().to_owned()
    }

    fn leaf(&mut self, kind: char) -> String {
        if self.style.is_arithmetic && kind == 'B' {
            return self.filled("$I < $I", 0);
        }
        let bound = self.bound.iter().filter(|(_, own)| *own == kind).map(|(name, _)| name.clone());
        let free = SYMBOLS.iter().filter(|(_, own)| *own == kind && self.style.has_symbols);
        let mut free: Vec<String> = free.map(|(name, _)| name.to_string()).collect();
        if self.style.has_primes {
            free.extend(
                [("x'", 'I'), ("y'", 'S')].iter().filter(|it| it.1 == kind).map(|it| it.0.into()),
            );
        }
        for names in [bound.collect(), free] {
            if self.random.u8(..3) > 0
                && let Some(name) = self.random.choice(names)
            {
                return name;
            }
        }
        let literal = self.row(literals(kind));
        self.filled(&literal, 0)
    }
}
