//! The values of expressions, and the errors of those that have none.

use tlaps_checker::{Explorer, Overrides};
use tlaps_logic::Term;

use crate::{analysed, on_large_stack};

/// These stand in for community modules, whose operators the checker knows by name.
const COMMUNITY: [(&str, &str); 5] = [
    ("FiniteSetsExt", "FoldSet(op(_, _), b, S) == 0  Max(S) == 0  Min(S) == 0  kSubset(k, S) == 0"),
    (
        "SequencesExt",
        "SetToSeq(S) == 0  SetToSeqs(S) == 0  SetToSortSeq(S, op(_, _)) == 0
         FoldLeft(op(_, _), b, s) == 0  FoldRight(op(_, _), s, b) == 0
         LongestCommonPrefix(S) == 0  ReplaceAllSubSeqs(r, s, t) == 0  ReplaceFirstSubSeq(r, s, t) == 0",
    ),
    ("Graphs", "SimplePath(G) == 0  AreConnectedIn(m, n, G) == 0  IsStronglyConnected(G) == 0"),
    ("Bitwise", "a & b == 0  a | b == 0  a ^^ b == 0"),
    ("IOUtils", "atoi(s) == 0  IOExec(c) == 0"),
];

/// Each line is `expression ==> value or message`. Each is evaluated as a constant, and again with
/// `one` as a variable, so that nothing about it is worked out ahead.
#[track_caller]
fn check(definitions: &str, table: &str) {
    let rows: Vec<(&str, &str)> = table.lines().filter_map(|line| line.split_once("==>")).collect();
    let numbered = rows.iter().enumerate().map(|(at, row)| format!("E{at} == {}\n", row.0));
    let numbered: String = numbered.collect();
    for one in ["one == 1", "VARIABLE one"] {
        let body = format!(
            "EXTENDS Integers, Sequences, FiniteSets, TLC, TLCExt, Bags, Randomization, Json, Functions,
               FiniteSetsExt, SequencesExt, Graphs, Bitwise, IOUtils\n{one}\n{definitions}\n{numbered}"
        );
        let module = analysed(&body, &COMMUNITY).module.clone().unwrap();
        let terms: Vec<Term> =
            (0..rows.len()).map(|at| module.lookup(&format!("E{at}")).unwrap()).collect();
        let found: Vec<String> = on_large_stack(|| {
            let mut explorer = Explorer::new(&module.variables, Overrides::default(), &terms);
            let state = explorer
                .state(&vec![tlaps_checker::Value::Int(1); module.variables.len()])
                .unwrap();
            let shown = |term: &Term| {
                let expression = explorer.expression(term);
                explorer
                    .value(&expression, &state, None)
                    .map_or_else(|it| it.message, |it| it.to_string())
            };
            terms.iter().map(shown).collect()
        });
        let wrong = rows.iter().zip(&found).filter(|(row, found)| row.1.trim() != *found);
        let wrong: Vec<String> =
            wrong.map(|(row, found)| format!("{} gives {found}", row.0.trim())).collect();
        assert!(wrong.is_empty(), "with {one}:\n{}", wrong.join("\n"));
    }
}

#[test]
fn numbers_sets_and_functions() {
    check(
        "",
        r#"
        <<(-7 * one) \div 2, (-7 * one) % 2, (one + one)^10>>     ==> <<-4, 1, 1024>>
        ({3, one, 3} \cup 2..4) \ {one + 1}                       ==> {1, 3, 4}
        UNION {one..n : n \in 0..2} \cap {2, 5}                   ==> {2}
        Cardinality([one..20 -> BOOLEAN] \X SUBSET (1..10))       ==> 1073741824
        {a + b : <<a, b>> \in {<<one, 2>>, <<3, 4>>}}             ==> {3, 7}
        \A <<a, b>> \in (one..2) \X {5} : a < b                   ==> TRUE
        [x \in {one, 2} |-> x] = <<1, 2>>                         ==> TRUE
        [x \in {"a"} |-> one] = [a |-> 1]                         ==> TRUE
        [<<[a |-> one]>> EXCEPT ![1].a = @ + 1, ![7] = @]         ==> <<[a |-> 2]>>
        [x, y \in one..2 |-> x - y][2, 1]                         ==> 1
        (0 :> one @@ 0 :> 2 @@ 5 :> 3)                            ==> (0 :> 1 @@ 5 :> 3)
        SelectSeq(Tail(<<one, 2>> \o Append(<<3>>, 4)), LAMBDA n : n # 3) ==> <<2, 4>>
        <<SubSeq("abc", one, 2) \o "c" = "abc", Len("ab" \o "x")>> ==> <<TRUE, 3>>
        CASE one = 2 -> 0 [] one = 1 -> 5 [] one > 0 -> 6         ==> 5
        \E n : n \in {one} /\ n > 0                               ==> TRUE
        "#,
    );
}

#[test]
fn choose_picks_what_tlc_picks() {
    check(
        "",
        r#"
        CHOOSE n \in {5, -one, 3} : TRUE                          ==> -1
        CHOOSE S \in SUBSET (one..3) : 3 \in S \/ {1, 2} = S      ==> {3}
        CHOOSE s \in {<<one, 1>>, <<9>>} : TRUE                   ==> <<9>>
        CHOOSE f \in [one..14 -> 0..1] : f[13] = 1 \/ f[1] = 1    ==> <<0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0>>
        "#,
    );
}

#[test]
fn infinite_sets_are_tested_and_not_listed() {
    check(
        "RECURSIVE In(_, _, _)  In(x, S, n) == IF n = 0 THEN x \\in S ELSE In(x, S, n - 1)",
        r#"
        <<one>> \in Seq(Nat \ {0})                                ==> TRUE
        [a |-> -one] \in [a : Nat] \cup [b : Int]                 ==> FALSE
        {<<one, "s">>} \subseteq Nat \X STRING                    ==> TRUE
        one + 1 \in {n \in Nat : n % 2 = 0}                       ==> TRUE
        <<one>> \in UNION {[1..n -> Nat] : n \in 0..2}            ==> TRUE
        [n \in Nat |-> n * n][one + 2]                            ==> 9
        In(<<{one}>>, [{1} -> SUBSET Nat], 2)                     ==> TRUE
        In(<<{-one}>>, [{1} -> SUBSET Nat], 2)                    ==> FALSE
        <<IsFiniteSet(Nat \ {one}), Nat = {one}>>                 ==> <<FALSE, FALSE>>
        \E n \in Nat : n = one                                    ==> Nat is infinite or too large to go through
        "#,
    );
}

#[test]
fn recursion_shares_what_a_let_names() {
    check(
        r"RECURSIVE Top(_), Even(_), Odd(_), Lazy(_, _), Endless(_)
          Top(S) == IF S = {} THEN 0 ELSE LET x == CHOOSE x \in S : TRUE  rest == Top(S \ {x})
                                          IN IF rest > x THEN rest ELSE x
          Even(n) == n = 0 \/ Odd(n - 1)
          Odd(n) == n # 0 /\ Even(n - 1)
          Lazy(h, s) == IF s = <<>> THEN 0 ELSE h + Lazy(Head(Tail(s)), Tail(s))
          Endless(n) == Endless(n + 1)
          fib[n \in Nat] == IF n < 2 THEN n * one ELSE fib[n - 1] + fib[n - 2]",
        r"
        Top(one..200)                                             ==> 200
        <<Even(10 * one), Odd(10 * one)>>                         ==> <<TRUE, FALSE>>
        Lazy(one, <<1, 2, 3>>)                                    ==> 6
        fib[80]                                                   ==> 23416728348467685
        fib[-one]                                                 ==> -1 is outside the function's domain
        Endless(one)                                              ==> the recursion goes too deep; does it end?
        ",
    );
}

#[test]
fn what_has_no_value_is_an_error() {
    check(
        "",
        r#"
        <<one>>[2]                     ==> 2 is outside the domain of <<1>>
        one = "a"                      ==> TLA+ does not say whether 1 equals "a"
        "a" \in {2, 3} \/ one = 1      ==> TLA+ does not say whether "a" equals 2
        Head(SubSeq(<<one>>, 2, 1))    ==> the sequence is empty
        one \div (one - 1)             ==> the divisor is 0
        (one + 1)^61                   ==> the result needs more than 61 bits
        CHOOSE n \in {one} : n = 2     ==> no element of the set satisfies the condition
        CASE one = 2 -> 0              ==> no guard of the CASE is true
        IF one THEN 1 ELSE 2           ==> 1 is not TRUE or FALSE
        Assert(one = 2, "why")         ==> the assertion fails: "why"
        IOExec(<<"ls", one>>)          ==> this operator of IOUtils is not supported
        JsonSerialize("out.json", one) ==> only `model-check` writes files, such as out.json
        "#,
    );
}

#[test]
fn library_operators() {
    check(
        r"B == SetToBag({one, 2}) (+) SetToBag({2})
          G == [node |-> one..3, edge |-> {<<1, 2>>, <<2, 1>>, <<2, 3>>}]",
        r#"
        <<B, BagCardinality(B), B (-) SetToBag({1}), BagUnion({B, <<1>>})>> ==> <<<<1, 2>>, 3, (2 :> 2), <<2, 2>>>>
        <<Cardinality(SubBag(B)), BagOfAll(LAMBDA n : 0, B)>>     ==> <<6, (0 :> 3)>>
        <<Cardinality(Permutations(one..4)), SortSeq(<<3, one, 2>>, >)>> ==> <<24, <<3, 2, 1>>>>
        <<ToString({one}), ToJson([a |-> <<one, "b">>]), atoi("12")>> ==> <<"{1}", "{\"a\":[1,\"b\"]}", 12>>
        <<FoldLeft(-, 0, <<one, 2>>), FoldRight(-, <<one, 2>>, 0)>> ==> <<-3, -1>>
        <<FoldSet(+, 0, one..4), FoldFunction(+, 0, <<one, 5>>), Max({one, 7}), Min({one, 7})>> ==> <<10, 6, 7, 1>>
        MapThenFoldSet(\o, <<>>, LAMBDA n : <<n>>, Max, one..3)   ==> <<3, 2, 1>>
        <<kSubset(2, one..3), SetToSeq({2, one}), SetToSeqs({one, 2})>> ==> <<{{1, 2}, {1, 3}, {2, 3}}, <<1, 2>>, {<<1, 2>>, <<2, 1>>}>>
        LongestCommonPrefix({<<one, 2, 3>>, <<1, 2, 4>>})         ==> <<1, 2>>
        <<ReplaceAllSubSeqs("x", "ab", "abcab"), ReplaceFirstSubSeq(<<>>, <<one>>, <<1, 1>>)>> ==> <<"xcx", <<1>>>>
        <<Cardinality(SimplePath(G)), AreConnectedIn(3, 1, G), IsStronglyConnected(G)>> ==> <<7, FALSE, FALSE>>
        <<6 & (2 + one), 6 | one, 7 ^^ one>>                      ==> <<2, 7, 6>>
        LET S == RandomSubset(5, [one..40 -> 1..9]) IN Cardinality(S) = 5 /\ S \subseteq [1..40 -> 1..9] ==> TRUE
        <<AssertError("any", one \div 0), TLCSet(3, one), TLCGet(3)>> ==> <<TRUE, TRUE, 1>>
        "#,
    );
}
