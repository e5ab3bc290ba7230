//! The search for counterexamples: it finds the smallest, and none for a valid sequent.

use tlaps_eval::{Assignment, Evaluator, Moment, Value, find_constants, find_counterexample};
use tlaps_logic::{Sequent, Term};

use crate::{FUEL, terms};

const DECLARATIONS: &str = "CONSTANTS a, b, f, N, S, T, P(_) VARIABLES x, y";

/// From `hypothesis ; hypothesis ; goal`.
fn sequent(text: &str) -> Sequent {
    let mut formulas = terms(DECLARATIONS, text.split(';'));
    let goal = formulas.pop().unwrap();
    Sequent::new(formulas, goal)
}

fn shown(found: Option<Vec<Assignment>>) -> String {
    let Some(found) = found else { return "none".into() };
    let line = |Assignment { symbol, moment, arguments, value }: &Assignment| {
        let arguments = if arguments.is_empty() { String::new() } else { format!("{arguments:?}") };
        let prime = if *moment == Moment::Next { "'" } else { "" };
        format!("{symbol:?}{arguments}{prime} = {value}")
    };
    let mut lines: Vec<String> = found.iter().map(line).collect();
    lines.sort();
    lines.join(", ")
}

fn search(text: &str) -> String {
    shown(find_counterexample(&sequent(text), &[], FUEL / 4))
}

#[test]
fn finds_the_smallest_values() {
    assert_eq!(search(r"a \in Int ; a + 1 > 0"), "a = -1");
    assert_eq!(search(r"a \in Nat ; a < 100"), "a = 100");
    assert_eq!(search(r"x \in 0..5 ; x' = x + 1 ; (x \in 0..5)'"), "x = 5, x' = 6");
    assert_eq!(search(r"a \in Seq({7}) ; Len(a) < 2"), "a = <<7, 7>>");
    assert_eq!(search(r"a \in S ; b \in S ; a = b"), "S = {0, 1}, a = 0, b = 1");
    assert_eq!(search(r"S \subseteq T ; S = T"), "S = {}, T = {T1}");
    assert_eq!(search(r"a \in Nat ; \A n \in Nat : n < a => n = 0 ; a = 0"), "a = 1");
    assert_eq!(search(r"P(0) ; P(1)"), "P[0] = TRUE, P[1] = FALSE");
    assert_eq!(search(r"\A n \in Nat : n * n < 9"), "n = 3");
    assert_eq!(
        search(r"N \in Nat ; f \in [1..N -> BOOLEAN] ; \A i, j \in 1..N : f[i] => f[j]"),
        "N = 2, f = <<TRUE, FALSE>>, i = 1, j = 2"
    );
}

#[test]
fn chooses_only_the_points_that_matter() {
    let found = search(r"f \in [1..30 -> 0..9] ; \A i \in 1..29 : f[i] <= f[i + 1] ; f[30] < 9");
    assert!(found.ends_with("0, 0, 9>>"), "{found}");
}

#[test]
fn refutes_nothing_that_is_valid_or_unspecified() {
    for text in [
        r"a \in Nat ; a + 1 > 0",
        r"a = b ; P(a) => P(b)",
        r"a \in {} ; FALSE",
        r"a = b + 1 ; b = a - 1 ; b \in Nat ; a > 0",
        r"\A n \in Nat : P(n) ; P(1000)",
        r"\E n \in Nat : n > 1000",
        r"x' = x ; P(x) => P(x)'",
        r#"1 # "a""#,
        r#"P(1) ; P("a")"#,
        r"(CHOOSE n \in {1, 2} : TRUE) = 2",
        r"[](x = 1) => <>(x = 1)",
    ] {
        assert_eq!(search(text), "none", "{text}");
    }
}

#[test]
fn a_boxed_hypothesis_holds_in_every_state() {
    let boxed = |text: &str| {
        let mut sequent = sequent(text);
        sequent.hypotheses[0].boxed = true;
        shown(find_counterexample(&sequent, &[], FUEL / 4))
    };
    assert_eq!(search("x = 1 ; x' = 1"), "x = 1, x' = x1");
    assert_eq!(boxed("x = 1 ; x' = 1"), "none");
    assert_eq!(boxed(r"x = 0 /\ x' = 1 ; FALSE"), "none");
    assert_eq!(boxed(r"x' >= x ; x = 0 ; x' = 0"), "x = 0, x' = 1");
}

#[test]
fn constants_come_near_the_size_asked_for() {
    let [assumption, usage] =
        &terms(DECLARATIONS, [r"N \in Nat", r"\E s \in S : s # a"].into_iter())[..]
    else {
        unreachable!()
    };
    let constants: Vec<_> = assumption.symbols().into_iter().chain(usage.symbols()).collect();
    let (assumptions, context) = ([assumption.clone()], [usage.clone()]);
    let found = find_constants(&assumptions, &constants, &context, 2, FUEL);
    assert_eq!(shown(found), "N = 2, S = {S1, S2}, a = a1");
}

fn random_formula(random: &mut fastrand::Rng, depth: u32) -> String {
    let mut number = || ["a", "b", "f[a]", "f[b]", "f[0]", "1", "(a + b)"][random.usize(..7)];
    let (left, right) = (number(), number());
    match if depth == 0 { random.u32(..3) } else { random.u32(3..7) } {
        0 => format!("{left} = {right}"),
        1 => format!("{left} < {right}"),
        2 => format!(r"{left} \in S"),
        3 => format!("~({})", random_formula(random, depth - 1)),
        n => {
            let (p, q) = (random_formula(random, depth - 1), random_formula(random, depth - 1));
            format!("({p}) {} ({q})", [r"/\", r"\/", "=>"][n as usize - 4])
        }
    }
}

/// Backjumping and case splitting must not lose a counterexample that enumeration finds.
#[test]
fn agrees_with_enumeration_on_finite_sequents() {
    let mut random = fastrand::Rng::with_seed(7);
    let bounds = r"a \in 0..1, b \in 0..1, f \in [0..1 -> 0..2], S \in SUBSET (0..1)";
    let texts: Vec<[String; 2]> =
        (0..150).map(|_| [2, 3].map(|d| random_formula(&mut random, d))).collect();
    let closed: Vec<String> =
        texts.iter().map(|[h, g]| format!(r"\A {bounds} : ({h}) => ({g})")).collect();
    let truths = terms("", closed.iter().map(String::as_str));
    let open =
        terms(DECLARATIONS, bounds.split(", ").chain(texts.iter().flatten().map(String::as_str)));
    let mut valid = 0;
    for (truth, pair) in truths.iter().zip(open[4..].chunks(2)) {
        let hypotheses: Vec<Term> = [&open[..4], &pair[..1]].concat();
        let found = find_counterexample(&Sequent::new(hypotheses, pair[1].clone()), &[], FUEL);
        assert_eq!(
            Evaluator::new(FUEL).value(truth).unwrap(),
            Value::Bool(found.is_none()),
            "{truth}"
        );
        valid += usize::from(found.is_none());
    }
    assert!((20..130).contains(&valid), "{valid} valid sequents make a poor mix");
}

#[test]
fn what_is_chosen_outside_an_infinite_set_cannot_be_put_in_it() {
    let texts = [r"CHOOSE v : v \notin Nat \cup S", "S", r"(CHOOSE v : v \notin Nat \cup S) \in S"];
    let terms = terms(DECLARATIONS, texts.into_iter());
    let (set, mut evaluator) = (terms[1].as_symbol().unwrap(), Evaluator::new(FUEL));
    evaluator.bind(set, Value::set([Value::Int(-1)]));
    assert_eq!(evaluator.truth(&terms[2]).ok(), Some(false));
    let outsider = evaluator.value(&terms[0]).unwrap();
    evaluator.bind(set, Value::set([outsider]));
    assert_eq!(evaluator.truth(&terms[2]).ok(), None);
}
