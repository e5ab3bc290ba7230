//! Values of closed expressions, and the places where TLA+ gives none.

use tlaps_eval::{Evaluator, Value};

use crate::{FUEL, terms};

/// Each line is `expression ==> value`, or names the obstacle.
fn check(declarations: &str, lines: &str) {
    let cases: Vec<(&str, &str)> =
        lines.trim().lines().map(|line| line.trim().split_once(" ==> ").unwrap()).collect();
    for (term, (text, expected)) in
        terms(declarations, cases.iter().map(|c| c.0)).iter().zip(&cases)
    {
        let found = Evaluator::new(FUEL).value(term);
        let shown = found.as_ref().map_or_else(|e| format!("{:?}", e.obstacle), Value::to_string);
        assert_eq!(shown, *expected, "{text}");
        if let Ok(value) = found {
            assert_eq!(Evaluator::new(FUEL).value(&value.to_term()).unwrap(), value, "{text}");
        }
    }
}

#[test]
fn choose_takes_the_least_only_on_request_and_among_distinct_values() {
    let texts = [r"CHOOSE n \in {3, 1, 2} : n > 1", r#"CHOOSE n \in {1, "a"} : TRUE"#];
    let value = |term| Evaluator::new(FUEL).choosing_least().value(&term).ok();
    let values: Vec<_> = terms("", texts.into_iter()).into_iter().map(value).collect();
    assert_eq!(values, [Some(Value::Int(2)), None]);
}

#[test]
fn a_quantifier_over_nat_is_decided_if_large_numbers_are_all_alike() {
    check(
        "",
        r#"
        \A n \in Nat : n >= 0 /\ n \in Int ==> TRUE
        \E n \in Nat : <<n, "a">> \in {<<-1, "a">>, <<9, "b">>} ==> FALSE
        \A n \in Nat \ {0} : n > 0 ==> TRUE
        \A n \in Nat : n > 7 => n \notin 0..7 ==> TRUE
        \A m, n \in Nat : m = 1 /\ n = 2 => m < n ==> TRUE
        \A n \in Nat : n # 9 ==> FALSE
        \A n \in Nat \ {0} : n # 12 ==> FALSE
        \A n \in Nat : n <= 12 ==> FALSE
        \A n \in Nat : n # 13 ==> Infinite
        \A n \in Nat : n \notin 50..500 ==> Infinite
        \A n \in Nat : n < 20 \/ n # "a" ==> Infinite
        \A m, n \in Nat : m < 13 \/ n < 13 \/ m = n ==> Infinite
        \A m, n \in Nat : m < 13 \/ n < 13 \/ m # n ==> Infinite
        \A n \in Nat : n < 13 \/ Cardinality({n, 13}) = 2 ==> Infinite
        \A n \in Nat : n < 13 \/ [i \in 1..12 \cup {n} |-> 0] \notin Seq(Nat) ==> Infinite
    "#,
    );
}

#[test]
fn arithmetic() {
    check(
        "",
        r#"
        <<(-7) \div 2, (-7) % 2, 2^10, 0 - 1, 3 * -2, 1 < 2, 2 >= 3>> ==> <<-4, 1, 1024, -1, -6, TRUE, FALSE>>
        1 \div 0 ==> Unspecified
        7 % (-2) ==> Unspecified
        0^0 ==> Unspecified
        "a" + 0 ==> Unspecified
        "a" < 1 ==> Unspecified
        2^(-1) ==> Unsupported
        9223372036854775807 + 1 ==> Unsupported
        99999999999999999999 = 0 ==> Unsupported
    "#,
    );
}

#[test]
fn values_of_different_kinds_may_be_equal() {
    check(
        "",
        r#"
        1 = "a" ==> Unspecified
        FALSE = 0 ==> Unspecified
        {} = << >> ==> Unspecified
        "" = << >> ==> Unspecified
        [a |-> 0] = <<0>> ==> Unspecified
        <<1, 2>> = <<"a", 3>> ==> FALSE
        <<1, 2>> = <<"a", 2>> ==> Unspecified
        {1} = {} ==> FALSE
        1 \in {1, "a"} ==> TRUE
        2 \in {1, "a"} ==> Unspecified
        "a" \in Nat ==> Unspecified
        0 \in 1 ==> Unspecified
        {1} \cap {"a"} ==> Unspecified
        Cardinality({1, "a"}) ==> Unspecified
        [{1, "a"} -> BOOLEAN] ==> Unspecified
        [[x \in {1, "a"} |-> 0] EXCEPT ![1] = 1]["a"] ==> Unspecified
        (1 :> 0) @@ ("a" :> 1) ==> Unspecified
    "#,
    );
}

#[test]
fn connectives_have_three_values() {
    check(
        "",
        r#"
        1 = "a" /\ FALSE ==> FALSE
        1 = "a" /\ TRUE ==> Unspecified
        1 = "a" \/ TRUE ==> TRUE
        1 = "a" => TRUE ==> TRUE
        FALSE => 7 ==> TRUE
        TRUE => 7 ==> Unspecified
        ~ 7 ==> Unspecified
        \A x \in {0, 1} : 1 \div x = 0 ==> FALSE
        \A x \in {0, 1} : 1 \div x = 1 ==> Unspecified
        IF 7 THEN 1 ELSE 2 ==> Unspecified
    "#,
    );
}

#[test]
fn choose_and_case_need_one_answer() {
    check(
        r"None == CHOOSE x : x \notin {1, 2}  Big == CHOOSE x : x \notin Nat",
        r#"
        CHOOSE n \in {1, 2} : n > 1 ==> 2
        CHOOSE n \in {1, 2} : TRUE ==> Unspecified
        CHOOSE n \in {1, 2} : FALSE ==> Unspecified
        CHOOSE n \in {0, 1} : 1 \div n = 1 ==> Unspecified
        CHOOSE n \in Nat : n < 1 ==> Infinite
        CHOOSE x : x = 3 ==> 3
        CASE TRUE -> 1 [] TRUE -> 2 [] OTHER -> 3 ==> Unspecified
        CASE TRUE -> 1 [] TRUE -> 1 ==> 1
        CASE FALSE -> 1 ==> Unspecified
        CASE FALSE -> 1 [] OTHER -> 3 ==> 3
        <<None, None = 1, None \in Nat, Big \in Nat>> ==> <<None, FALSE, FALSE, FALSE>>
        None = CHOOSE y : y \notin 1..2 ==> TRUE
        None = CHOOSE y : y \notin {1} ==> FALSE
        Big = CHOOSE y : y \notin {n \in Int : n >= 0} ==> Unspecified
    "#,
    );
}

#[test]
fn functions_and_sequences() {
    check(
        "",
        r#"
        [n \in Nat |-> n * n][3] ==> 9
        [n \in Nat |-> 0][-1] ==> Unspecified
        [[n \in Nat |-> 0] EXCEPT ![2] = @ + 5][2] ==> 5
        [[a |-> 1] EXCEPT !.b = @ + 1] ==> [a |-> 1]
        [m \in 0..1, n \in {5} |-> m + n] ==> (<<0, 5>> :> 5 @@ <<1, 5>> :> 6)
        [s \in {"a"} |-> 1] = [a |-> 1] ==> TRUE
        (1 :> "x") @@ (2 :> "y") @@ (1 :> "z") ==> <<"x", "y">>
        DOMAIN 1 ==> Unspecified
        <<7, 8>>[0] ==> Unspecified
        Tail(Append(<<1>> \o <<2>>, 3)) ==> <<2, 3>>
        SelectSeq(<<1, 2, 3>>, LAMBDA n : n # 2) ==> <<1, 3>>
        <<SubSeq(<<1, 2, 3>>, 2, 3), SubSeq(<<1>>, 5, 2)>> ==> <<<<2, 3>>, <<>>>>
        SubSeq(<<1, 2>>, 1, 3) ==> Unspecified
        Head(<< >>) ==> Unspecified
        Tail(<< >>) ==> Unspecified
        Len([i \in 0..2 |-> 0]) ==> Unspecified
    "#,
    );
}

#[test]
fn sets_are_listed_only_when_needed() {
    check(
        "",
        r#"
        SUBSET {1, 2} ==> {{}, {1}, {1, 2}, {2}}
        [{1} -> {}] \cup [{} -> {}] ==> {<<>>}
        {x + y : x \in 1..2, y \in {0, 10}} ==> {1, 2, 11, 12}
        UNION {{1}, {2}} \ {1} ==> {2}
        Nat \cap {-1, 1} ==> {1}
        <<{1}, {}>> \in Seq(SUBSET (Nat \ {0})) ==> TRUE
        <<{0}>> \in Seq(SUBSET (Nat \ {0})) ==> FALSE
        [a |-> <<1, "s">>] \in [a : Int \X STRING] \cup [b : Nat] ==> TRUE
        [i \in 1..40 |-> i] \in [1..40 -> 1..1000000000] ==> TRUE
        <<1>> \in UNION {[1..n -> Nat] : n \in 0..3} ==> TRUE
        [i \in {0} |-> 0] \in Seq(Nat) ==> FALSE
        <<IsFiniteSet(Nat), IsFiniteSet(1..1000000000), Cardinality(SUBSET (1..3))>> ==> <<FALSE, TRUE, 8>>
        \E n \in Nat : n * n = 4 ==> TRUE
        \A n \in Int : n >= 0 ==> FALSE
        \A n \in Nat : n * n >= 0 ==> Infinite
        \E n \in Nat : n > 1000000 ==> Infinite
        \A x : x \in {1, 2} => x > 0 ==> TRUE
        \A <<a, b>> \in {<<1, 2>>, <<3, 4>>} : a < b ==> TRUE
        {a : <<a, b>> \in {<<1, 2>>, <<3, 4>>}} ==> {1, 3}
        [n |-> 70] \in {[n |-> k] : k \in Nat} ==> TRUE
        [n |-> -1] \in {[n |-> k] : k \in Nat} ==> Unspecified
        4 \in {2 * k : k \in Nat} ==> Infinite
        \E m \in {<<k>> : k \in Nat} : m[1] = 2 ==> TRUE
        SUBSET (1..64) ==> Exhausted
        1..9223372036854775807 ==> Exhausted
    "#,
    );
}

#[test]
fn only_a_recursion_that_ends_has_a_value() {
    let declarations = r"
        RECURSIVE Even(_), Odd(_), Loop(_)
        Even(n) == n = 0 \/ (n > 0 /\ Odd(n - 1))
        Odd(n) == IF n = 0 THEN FALSE ELSE Even(n - 1)
        Loop(n) == Loop(n) + 1
        fib[n \in 0..50] == IF n < 2 THEN n ELSE fib[n - 1] + fib[n - 2]
        double[n \in Nat] == IF n = 0 THEN 0 ELSE double[n - 1] + 2
        mixed[n \in 0..1] == IF n = 0 THEN 0 ELSE 1 - mixed[n]
        endless[n \in Nat] == IF n = 0 THEN 0 ELSE 1 - endless[n]";
    let lines = r"
        <<Even(10), Even(7)>> ==> <<TRUE, FALSE>>
        \A k \in 1..3 : LET RECURSIVE T(_) T(n) == IF n = 0 THEN 0 ELSE k + T(n - 1) IN T(2) = 2 * k ==> TRUE
        Loop(0) = 0 \/ TRUE ==> Exhausted
        fib[50] ==> 12586269025
        double[4] ==> 8
        mixed[0] ==> Unspecified
        endless[0] ==> Infinite";
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    thread.spawn(|| check(declarations, lines)).unwrap().join().unwrap();
}

#[test]
fn a_constant_can_be_given_another_value() {
    let term = &terms("CONSTANT N", ["Cardinality(1..N)"].into_iter())[0];
    let mut evaluator = Evaluator::new(FUEL);
    assert_eq!(evaluator.value(term).unwrap_err().to_string(), "nothing gives `N` a value");
    for n in [2, 3] {
        evaluator.bind(&term.symbols()[0], Value::Int(n));
        assert_eq!(evaluator.value(term).unwrap(), Value::Int(n));
    }
}

#[test]
fn itf_encoding() {
    let text = r##"[n |-> -2, s |-> {TRUE}, t |-> <<"a">>, f |-> 0 :> 1, g |-> "#set" :> 1]"##;
    let value = Evaluator::new(FUEL).value(&terms("", [text].into_iter())[0]).unwrap();
    let number = |n: &str| serde_json::json!({ "#bigint": n });
    let expected = serde_json::json!({
        "n": number("-2"),
        "s": { "#set": [true] },
        "t": { "#tup": ["a"] },
        "f": { "#map": [[number("0"), number("1")]] },
        "g": { "#map": [["#set", number("1")]] },
    });
    assert_eq!(value.to_itf(), expected);
}
