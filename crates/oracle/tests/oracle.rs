//! The oracle itself, on statements whose truth the book gives.

use tlaps_oracle::generator::{FAMILIES, generate};
use tlaps_oracle::meaning::Reader;
use tlaps_oracle::syntax::{parse_expression, parse_units};

struct Judge(Reader);

impl Judge {
    fn of(module: &str) -> Judge {
        let mut reader = Reader::default();
        parse_units(module).unwrap().iter().for_each(|unit| reader.read(unit).unwrap());
        Judge(reader)
    }

    fn falsifies(&self, statement: &str) -> bool {
        let statement = parse_expression(statement).unwrap();
        (0..3).any(|seed| self.0.falsify(&statement, seed).unwrap().is_some())
    }

    /// It is never found false, and is found true at least once, so the oracle has not given up.
    #[track_caller]
    fn valid(&self, formula: &str) {
        assert!(!self.falsifies(formula), "falsified: {formula}");
        assert!(self.falsifies(&format!("~({formula})")), "never true: {formula}");
    }

    #[track_caller]
    fn invalid(&self, statement: &str) {
        assert!(self.falsifies(statement), "not falsified: {statement}");
    }

    #[track_caller]
    fn undecided(&self, formula: &str) {
        assert!(!self.falsifies(formula) && !self.falsifies(&format!("~({formula})")), "{formula}");
    }
}

const VARIABLES: &str = "VARIABLE x\nVARIABLE y";

#[test]
fn quantifiers_range_over_more_than_the_small_universe() {
    let judge = Judge::of(VARIABLES);
    judge.valid(r"ENABLED (x' \notin 0..9 /\ y' \notin 0..9 /\ x' # y')");
    judge.valid(r"ENABLED (x' = x + 40 /\ y' = <<x, {y}>>)");
    judge.valid(r"~ENABLED (x' = y' /\ x' = 0 /\ y' # 0)");
    judge.valid(r"\A a : \E b : a # b /\ b # x");
    judge.valid(r"\A a : \E b : b = <<a>>");
    judge.valid(r"~\E a : \A b : a = b");
    judge.valid(r"((x' = x + 7) \cdot (y' = x)) <=> y' = x + 7");
    judge.undecided(r"ENABLED (x' + 1 = 40)");
    judge.undecided(r"\E a : a # a + 0");
    judge.undecided(r"\A n \in Nat : n < 40");
    judge.undecided("<<1>>[2] = 1");
}

#[test]
fn enabled_binds_its_primes_before_an_instance_substitutes() {
    let judge = Judge::of(
        r"---- MODULE N ----
VARIABLE u
VARIABLE v
Apart == u' = u /\ v' # v
Can(A) == ENABLED A
Possible == Can(Apart)
Twice == (u' = 0 /\ v' = 1) \cdot (u # v)
Fair == WF_<<u, v>>(Apart)
Kept == SelectSeq(<<Apart>>, Can)
With(A) == ENABLED (A /\ u' = 0)
====
VARIABLE x
I(e) == INSTANCE N WITH u <- e, v <- e",
    );
    judge.valid(r"I(x)!Possible /\ ~I(x)!Can(I(x)!Apart) /\ I(x)!Twice /\ ~I(x)!Fair");
    judge.valid(r"Len(I(x)!Kept) = 1 /\ I(x)!With(x' = 1) /\ I(2)!With(TRUE)");
    judge.valid(r"I(x)!With(TRUE)!1 <=> x' = 0");
}

#[test]
fn other_ways_to_import() {
    let judge = Judge::of(
        r"---- MODULE Shared ----
VARIABLE u
====
---- MODULE N ----
EXTENDS Shared
With(A) == ENABLED (A /\ u' = 0)
====
VARIABLE u
INSTANCE N",
    );
    judge.valid(r"With(u' = 1) /\ LET I == INSTANCE N WITH u <- 2 IN I!With(TRUE)");
}

#[test]
fn hiding_adds_and_removes_stuttering_steps() {
    let judge = Judge::of("VARIABLE x\nAlways(A) == []A");
    judge.valid(r"\EE h : h = 0 /\ <><<x' = x>>_h");
    judge.valid(r"[]<><<TRUE>>_x => \EE h : Always(x' # x)");
    judge.valid(r"(\EE h : [](h = x) /\ <>[](h = 1)) <=> <>[](x = 1)");
    judge.valid(r"~\EE h : [](h = x) /\ []<><<x' = x>>_h");
    judge.valid(r"(\EE h : h = 0 /\ [][x' = h]_x /\ [][FALSE]_h) <=> [][x' = 0]_x");
    judge.invalid(r"\EE h : h = 0 /\ [][FALSE]_x /\ [](h = 0)");
    judge.undecided(r"\EE h : [](h = 40)");
}

#[test]
fn a_guarantee_outlasts_its_assumption_by_one_step() {
    let judge = Judge::of(
        r"---- MODULE N ----
VARIABLE u
VARIABLE v
Promise == <>(u = 1) -+-> [](v = 0)
====
VARIABLE x
VARIABLE y
I == INSTANCE N WITH u <- 0, v <- y",
    );
    judge.valid(r"x = 1 => (([](x = 0) -+-> [](y = 0)) <=> y = 0)");
    judge.invalid(r"([](x = 0) => [](y = 0)) => ([](x = 0) -+-> [](y = 0))");
    judge.valid(r"I!Promise <=> [](y = 0)");
    judge.valid(r"<>(0 = 1) -+-> [](y = 0)");
}

#[test]
fn new_symbols_of_each_level() {
    let judge = Judge::of(VARIABLES);
    assert!(!judge.falsifies("ASSUME NEW c PROVE c' = c"));
    judge.invalid("ASSUME NEW STATE e PROVE e' = e");
    assert!(!judge.falsifies("ASSUME NEW STATE P PROVE (ENABLED P) => P"));
    judge.invalid("ASSUME NEW ACTION A PROVE (ENABLED A) => A");
    judge.invalid("ASSUME NEW TEMPORAL F PROVE F => []F");
    judge.invalid("ASSUME ASSUME NEW c PROVE c' = c PROVE FALSE");
    assert!(!judge.falsifies("ASSUME ASSUME NEW VARIABLE v PROVE v' = v PROVE FALSE"));
    judge.invalid("ASSUME ASSUME ASSUME NEW STATE e PROVE e' = e PROVE FALSE PROVE FALSE");
}

#[test]
fn a_seed_gives_one_module_whose_text_reads_back() {
    for seed in 0..FAMILIES.len() as u64 {
        let units = generate(seed).units;
        let text = Vec::from_iter(units.iter().map(ToString::to_string)).join("\n");
        assert_eq!(parse_units(&text).unwrap(), units, "seed {seed}");
        assert_eq!(generate(seed).units, units, "seed {seed}");
    }
}
