//! Checks the rules for auxiliary variables by brute force, on small random specifications.
//!
//! The evaluator decides a rule's conditions over a finite universe, which the specifications never
//! leave. When they all hold, the two specifications must have the same behaviours of `x` up to
//! stuttering. The states are finitely many, so it is enough to compare finite behaviours.

use std::collections::BTreeSet;

use fastrand::Rng;
use tlaps_eval::{Assignment, Evaluator, Moment, Value};
use tlaps_logic::{Op, Symbol, Term};
use tlaps_obligations::Work;

/// `Next` is `A \/ B`, for two random relations on the values 0, 1 and 2 of `x`.
struct Extension {
    /// Every value of the new variable `a`.
    universe: &'static str,
    initial: String,
    next: String,
    rule: String,
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// Says that a tuple of values in `0..2` is in a random set, which has about `percent` of them.
fn relation(rng: &mut Rng, components: &[&str], percent: u32) -> String {
    let codes = (0..3u32.pow(components.len() as u32)).filter(|_| rng.u32(..100) < percent);
    let codes: Vec<String> = codes.map(|code| code.to_string()).collect();
    let code = components.iter().fold("0".to_owned(), |code, it| format!("3 * ({code}) + {it}"));
    format!("{code} \\in {{{}}}", codes.join(", "))
}

struct World {
    evaluator: Evaluator,
    universe: Term,
    values: Vec<Value>,
}

impl World {
    fn set(&mut self, symbol: &Symbol, moment: Moment, value: Value) {
        self.evaluator.assign(Assignment {
            symbol: symbol.clone(),
            moment,
            arguments: vec![],
            value,
        });
    }

    /// Whether the formula is true for all values of the symbols in the universe.
    fn is_valid(&mut self, formula: &Term, symbols: &[(Symbol, Moment)]) -> bool {
        let Some(((symbol, moment), rest)) = symbols.split_first() else {
            return self.evaluator.truth(formula).unwrap_or(false);
        };
        let is_x = &**symbol.name() == "x";
        let values = if is_x { (0..3).map(Value::Int).collect() } else { self.values.clone() };
        values.into_iter().all(|value| {
            self.set(symbol, *moment, value);
            self.is_valid(formula, rest)
        })
    }

    fn accepts(&mut self, work: &Work) -> bool {
        let Work::Prove(task) = work else { return false };
        let sequent = task.sequent();
        let premises = Term::all(sequent.hypotheses.iter().map(|it| it.formula.clone()));
        let mut bound = |term: Term| match term.as_binder(Op::Exists) {
            Some((None, body)) => Term::op(Op::Exists, [self.universe.clone(), body.clone()]),
            _ => term,
        };
        let formula = premises.implies(sequent.goal);
        let formula = formula.rewritten(&|_| false, &mut bound, &mut Default::default());
        let moments = |symbol: Symbol| {
            let next = symbol.is_variable().then(|| (symbol.clone(), Moment::Next));
            next.into_iter().chain([(symbol, Moment::Current)])
        };
        self.is_valid(
            &formula,
            &formula.symbols().into_iter().flat_map(moments).collect::<Vec<_>>(),
        )
    }

    /// The values that `y` can have after a step of the action from `(from, old)` to `to`.
    fn successors(&mut self, action: &Term, from: i64, old: &Value, to: i64) -> BTreeSet<Value> {
        let mut values = self.values.clone();
        values.retain(|new| {
            for symbol in action.symbols() {
                let is_x = &**symbol.name() == "x";
                self.set(
                    &symbol,
                    Moment::Current,
                    if is_x { Value::Int(from) } else { old.clone() },
                );
                self.set(&symbol, Moment::Next, if is_x { Value::Int(to) } else { new.clone() });
            }
            self.evaluator.truth(action).unwrap_or(false)
        });
        values.into_iter().collect()
    }

    /// Follows every behaviour of `x`, with the set of values that the new variable can have.
    fn agree(&mut self, next: &Term, initial: &Term, extended: &Term) -> bool {
        let any = self.values[0].clone();
        let start = self.successors(&initial.clone().primed(), 0, &any, 0);
        let (mut pending, mut seen) = (vec![(0, start)], BTreeSet::new());
        while let Some((x, mut values)) = pending.pop() {
            let after = |world: &mut World, values: &BTreeSet<Value>, to| -> BTreeSet<Value> {
                values.iter().flat_map(|old| world.successors(extended, x, old, to)).collect()
            };
            loop {
                let stuttered = after(self, &values, x);
                if stuttered.is_subset(&values) {
                    break;
                }
                values.extend(stuttered);
            }
            if values.is_empty() {
                return false;
            }
            for to in (0..3).filter(|to| *to != x && !seen.contains(&(x, values.clone()))) {
                let reached = after(self, &values, to);
                if reached.is_empty() != self.successors(next, x, &any, to).is_empty() {
                    return false;
                }
                pending.extend((!reached.is_empty()).then_some((to, reached)));
            }
            seen.insert((x, values));
        }
        true
    }
}

fn cross_check(seed: u64, extend: impl Fn(&mut Rng) -> Extension) {
    let mut rng = Rng::with_seed(seed);
    let (mut accepted, mut different) = (0, 0);
    for _ in 0..120 {
        let [first, second] = [(); 2].map(|()| relation(&mut rng, &["x", "x'"], 30));
        let Extension { universe, initial, next, rule } = extend(&mut rng);
        let text = format!(
            "INSTANCE ProofRules\nINSTANCE Sequences\n\
             Pi == {{0, 1}}\nLib == INSTANCE Prophecy WITH Dom <- 1..2, DomPrime <- 1..2\n\
             A == {first}\nB == {second}\nInitA(a) == x = 0 /\\ {initial}\nNextA(a) == {next}\n\
             THEOREM {universe}\nTHEOREM A \\/ B\nTHEOREM InitA(y)\nTHEOREM NextA(y)\n\
             THEOREM x = 0 /\\ [][A \\/ B]_x <=> \\EE a : InitA(a) /\\ [][NextA(a)]_<<x, a>>\n\
             BY {rule}"
        );
        let theorems = crate::outline(&text).theorems;
        let stated = |at: usize| theorems[at].root.goal.clone();
        let mut evaluator = Evaluator::new(1_000_000);
        let Ok(Value::Set(values)) = evaluator.value(&stated(0)) else { panic!("{text}") };
        let mut world = World { evaluator, universe: stated(0), values: values.to_vec() };
        let accepts = theorems[4].obligations().all(|(_, it)| world.accepts(&it.work));
        let agree = world.agree(&stated(1), &stated(2), &stated(3));
        assert!(agree || !accepts, "{text}");
        accepted += usize::from(accepts);
        different += usize::from(!agree);
    }
    assert!(accepted >= 10 && different >= 10, "{accepted} accepted, {different} different");
}

/// A case for `A` and one for `B`, which is now and then forgotten.
fn cases(rng: &mut Rng, mut rest: impl FnMut(&mut Rng) -> String) -> String {
    let second = pick(rng, &["B", "B", "B", "B", "B", "B", "A", "TRUE"]);
    format!("(A /\\ {}) \\/ ({second} /\\ {})", rest(rng), rest(rng))
}

#[test]
fn history_variables() {
    cross_check(1, |rng| Extension {
        universe: "0..2",
        initial: relation(rng, &["a"], 70),
        next: cases(rng, |rng| {
            let percent = rng.u32(15..95);
            relation(rng, &["x'", "a", "a'"], percent)
        }),
        rule: "HistoryVariable".into(),
    });
}

#[test]
fn one_prediction() {
    cross_check(2, |rng| {
        let range = pick(rng, &["0..2", "0..2", "0..1", "0..x"]);
        let renewed = format!("a' \\in ({range})'");
        Extension {
            universe: "0..2",
            initial: format!("a \\in {}", pick(rng, &[range, range, range, range, "{0}", "{1}"])),
            next: cases(rng, |rng| {
                let percent = [40, 70, 100][rng.usize(..3)];
                let update =
                    pick(rng, &[&renewed, &renewed, &renewed, "a' = a", "a' = x"]).to_owned();
                format!("{} /\\ {update}", relation(rng, &["x'", "a"], percent))
            }),
            rule: format!("ProphecyVariable({range})"),
        }
    });
}

#[test]
fn a_structure_of_predictions() {
    let tests =
        ["TRUE", "a[1] = x' % 2", "a[1] = x' % 2", "a[2] = x % 2", "a[1] # a[2]", "a[1] = x'"];
    let updates = [
        "a' = a",
        "a' \\in [1..2 -> Pi]",
        "\\E c \\in Pi : a' = [a EXCEPT ![1] = c]",
        "\\E c \\in Pi : a' = Append(Tail(a), c)",
        "\\E c \\in {0} : a' = Append(Tail(a), c)",
        "a' \\in Lib!NewPSet(a, <<2, 1>>, {})",
        "a' \\in Lib!NewPSet(a, <<2, 1>>, {1})",
        "a' \\in Lib!NewPSet(a, <<1, 1>>, {})",
    ];
    cross_check(3, |rng| Extension {
        universe: "[1..2 -> Pi]",
        initial: pick(rng, &["a \\in [1..2 -> Pi]", "a \\in [1..2 -> Pi]", "a = <<0, 1>>"]).into(),
        next: cases(rng, |rng| format!("{} /\\ ({})", pick(rng, &tests), pick(rng, &updates))),
        rule: "ProphecyVariable([1..2 -> Pi])".into(),
    });
}

#[test]
fn stuttering_variables() {
    let sets = ["{}", "{1}", "{2}", "1..2", "1..2", "1..2", "IF A THEN 1..2 ELSE {}"];
    cross_check(4, |rng| {
        let percent = rng.u32(25..90);
        let steps = cases(rng, |rng| relation(rng, &["a", "a'"], percent));
        let [before, after] = [(); 2].map(|()| pick(rng, &sets));
        let rank = pick(rng, &["n", "n", "2 - n", "n - 2", "0"]);
        Extension {
            universe: "0..2",
            initial: "a = 0".into(),
            next: format!("{steps} \\/ (x' = x /\\ {})", relation(rng, &["a", "a'"], percent)),
            rule: format!("StutteringByRank({before}, {after}, LAMBDA n : {rank})"),
        }
    });
}
