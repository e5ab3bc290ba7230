//! Random definitions, against what the level rules are for: once everything is put in, nothing is
//! primed twice, and nothing that varies stands for a constant of a module that has variables.

use fastrand::Rng;
use tlaps_logic::{Expansion, Level, Op, Term};

use crate::{analyse, body_of};

/// Braces occur nowhere else, so they show what was put for `k`.
const PRELUDE: &str = "VARIABLE v
---- MODULE Rigid ----\nCONSTANT k\nVARIABLE a\nGet == {k}\n====
---- MODULE Any ----\nCONSTANT Op(_), q\nAp(y) == Op(y)\nOwn == Op(q)\n====
I(p) == INSTANCE Rigid WITH k <- p, a <- v
J(H(_), p) == INSTANCE Any WITH Op <- H, q <- p
";

#[derive(Clone, Default)]
struct Scope {
    values: Vec<String>,
    operators: Vec<String>,
    /// Calls of earlier definitions, with `#` for an operator and `?` for a value.
    calls: Vec<String>,
}

struct Generator {
    rng: Rng,
    names: usize,
}

impl Generator {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("n{}", self.names)
    }

    fn under(&mut self, scope: &Scope, depth: u32) -> (String, String) {
        let (name, mut inner) = (self.name(), scope.clone());
        inner.values.push(name.clone());
        (name, self.value(&inner, depth))
    }

    fn operator(&mut self, scope: &Scope, depth: u32) -> String {
        if let Some(name) = self.rng.choice(&scope.operators).filter(|_| self.rng.bool()) {
            return name.clone();
        }
        let (name, body) = self.under(scope, depth);
        format!("LAMBDA {name} : {body}")
    }

    fn fill(&mut self, call: &str, scope: &Scope, depth: u32) -> String {
        let part = |letter| match letter {
            '#' => self.operator(scope, depth),
            '?' => self.value(scope, depth),
            _ => letter.to_string(),
        };
        call.chars().map(part).collect()
    }

    fn value(&mut self, scope: &Scope, depth: u32) -> String {
        if depth == 0 {
            return match (self.rng.u8(..8), scope.values.last()) {
                (0..4, Some(last)) => last.clone(),
                (4 | 5, Some(_)) => self.rng.choice(&scope.values).unwrap().clone(),
                _ => self.rng.choice(["0", "v", "v'"]).unwrap().into(),
            };
        }
        let call = match self.rng.u8(..12) {
            0 => "(?)'".into(),
            1 => "I(?)!Get".into(),
            2 => self.rng.choice(["J(#, ?)!Ap(?)", "J(#, ?)!Own", "<<?, ?>>"]).unwrap().into(),
            3..7 if let Some(name) = self.rng.choice(&scope.operators) => format!("{name}(?)"),
            7..10 if let Some(call) = self.rng.choice(&scope.calls) => call.clone(),
            10 => {
                let (name, mut inner) = (self.name(), scope.clone());
                let (parameter, body) = self.under(scope, depth - 1);
                inner.operators.push(name.clone());
                let argument = self.value(&inner, depth - 1);
                return format!("(LET {name}({parameter}) == {body} IN {name}({argument}))");
            }
            _ => return self.value(scope, depth - 1),
        };
        self.fill(&call, scope, depth - 1)
    }

    /// A definition, whose calls and subexpression names are added to the scope.
    fn definition(&mut self, scope: &mut Scope) -> String {
        let [name, operator, value, local] = [(); 4].map(|()| self.name());
        let mut inner = scope.clone();
        inner.operators.push(operator.clone());
        inner.values.push(value.clone());
        let form = self.rng.u8(..5);
        if form == 4 {
            inner.values.push(format!("{local}[0]"));
        }
        let (bound, body) = self.under(&inner, 2);
        let (body, selector) = match form {
            0 => (format!("\\E {bound} : {body}"), "(?)".into()),
            1 => (format!("\\E {bound} : here({bound}) :: <<{body}>>"), "here(?)".into()),
            2 | 3 => {
                let rest = self.fill(&format!("{local}(?)"), &inner, 1);
                (format!("LET {local}({bound}) == {body} IN {rest}"), format!("{local}(?)"))
            }
            _ => (format!("LET {local}[{bound} \\in {value}] == {body} IN 0"), local + "!(?)"),
        };
        scope.calls.extend([format!("{name}(#, ?)"), format!("{name}(#, ?)!{selector}")]);
        format!("{name}({operator}(_), {value}) == {body}\n")
    }
}

fn is_level_correct(term: &Term) -> bool {
    let mut is_correct = true;
    Expansion::new(|_| true).term(term).visit(|part| {
        is_correct &= match part.as_op() {
            Some(Op::Prime) => part.args()[0].level() <= Level::State,
            Some(Op::SetOf) => part.is_constant(),
            _ => true,
        };
        true
    });
    is_correct
}

#[test]
fn what_is_accepted_is_level_correct_once_expanded() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..3000 {
        let mut generator = Generator { rng: Rng::with_seed(seed), names: 0 };
        let (mut text, mut scope) = (PRELUDE.to_owned(), Scope::default());
        for _ in 0..generator.rng.u8(1..3) {
            text += &generator.definition(&mut scope);
        }
        let call = generator.rng.choice(&scope.calls).unwrap().clone();
        text += &format!("Use == {}", generator.fill(&call, &scope, 1));
        let analysis = analyse(&text);
        let expected = ["level-too-high", "non-leibniz-substitution", "bad-selector"];
        assert!(crate::codes(&analysis).iter().all(|code| expected.contains(code)), "{text}");
        match &analysis.module {
            Some(module) if analysis.is_legal() => {
                assert!(is_level_correct(&body_of(module, "Use")), "{text}");
                accepted += 1;
            }
            _ => refused += 1,
        }
    }
    assert!(accepted > 500 && refused > 500, "{accepted} accepted, {refused} refused");
}
