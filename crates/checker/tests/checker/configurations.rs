//! What each section of a configuration does.

use tlaps_checker::Options;

use crate::{analysed, check, model, on_large_stack, run, summary};

fn counter(config: &str) -> String {
    let body = r#"VARIABLES x, y
        Init == x = 0 /\ y = 0
        Next == x' = x + 1 /\ y' \in 0..1
        Small == x < 3  Tiny == x < 4  Shallow == TLCGet("level") < 3
        Parity == x % 2
        Four == TLCGet("stats").distinct = 4  Five == TLCGet("distinct") = 5"#;
    check(body, &format!("INIT Init NEXT Next {config}"))
}

#[test]
fn constraints_bound_the_search_but_not_the_invariants() {
    assert_eq!(counter("CONSTRAINT Small INVARIANT Tiny"), "ok 5");
    assert_eq!(counter("CONSTRAINT Small INVARIANT Small"), "safety Small: Next Next Next");
    assert_eq!(counter("CONSTRAINT Shallow"), "ok 3");
    let body = r"VARIABLE x  Init == x = 2  Next == x' \in 0..4  Up == x' >= x";
    assert_eq!(check(body, "INIT Init NEXT Next ACTION_CONSTRAINT Up"), "ok 3");
}

#[test]
fn views_and_postconditions() {
    assert_eq!(counter("VIEW Parity"), "ok 2");
    assert_eq!(counter("CONSTRAINT Small POSTCONDITION Five"), "ok 5");
    assert_eq!(counter("CONSTRAINT Small POSTCONDITIONS Five Four"), "assumption Four 5");
}

#[test]
fn constants_and_definitions_are_replaced() {
    let body = r"CONSTANTS N, F(_), Send(_, _)  VARIABLE x
        ASSUME Positive == N > 0
        None == CHOOSE v : v \notin Nat
        G(n) == n
        Few == 0..N
        Put(v, w) == w = v
        Init == x = None
        Next == \E n \in Nat : Send(F(n) + G(n), x')";
    let config = "INIT Init NEXT Next CONSTANTS Nat <- Few  Send <- Put  None = none  F(0) = 5";
    assert_eq!(check(body, &format!("{config} N = 1 F(1) = 7")), "ok 3");
    assert_eq!(check(body, &format!("{config} N = 1 F(1) = 7 G(1) = -2")), "ok 2");
    assert_eq!(check(body, &format!("{config} N = 1")), "error: `F` has been given no value");
    assert_eq!(check(body, &format!("{config} N = 0")), "assumption Positive 0");
}

#[test]
fn a_replacement_can_be_for_one_module() {
    let inner = "LOCAL INSTANCE Naturals  Numbers == Nat  Limit == 9";
    let body = r"EXTENDS Naturals  I == INSTANCE Inner  VARIABLE x
        Two == 0..1  One == 1
        Init == x \in I!Numbers  Next == x' = I!Limit  Inv == 7 \in Nat /\ x < 2";
    let config =
        "INIT Init NEXT Next INVARIANT Inv CONSTANTS Nat <- [Inner] Two  Limit <- [Inner] One";
    assert_eq!(
        summary(&run(&analysed(body, &[("Inner", inner)]), config, &Options::default())),
        "ok 2"
    );
}

#[test]
fn names_are_ordered_as_they_first_appear() {
    let body = r#"CONSTANTS S, b  ASSUME (CHOOSE s \in S : TRUE) = b
        Late == "z"  ASSUME (CHOOSE s \in {"y", "z"} : TRUE) = "z""#;
    assert_eq!(check(body, "CONSTANTS S = {b, a} b = b"), "ok 0");
}

const TOKEN: &str = r"CONSTANT P  VARIABLES at, seen
    Init == at \in P /\ seen = [p \in P |-> {}]
    Next == at' \in P \ {at} /\ seen' = [seen EXCEPT ![at'] = {at}]
    Spec == Init /\ [][Next]_<<at, seen>> /\ WF_at(Next)
    Turns == Permutations(P)
    Moves == \A p \in P : []<>(at # p)
    Visits == \A p \in P : []<>(at = p)";

#[test]
fn symmetry_counts_classes_and_leaves_liveness_exact() {
    let config = "SPECIFICATION Spec CONSTANT P = {a, b}";
    assert_eq!(check(TOKEN, config), "ok 6");
    assert_eq!(check(TOKEN, &format!("{config} SYMMETRY Turns PROPERTY Moves Visits")), "ok 3");
    let three =
        check(TOKEN, "SPECIFICATION Spec CONSTANT P = {a, b, c} SYMMETRY Turns PROPERTY Visits");
    assert!(three.starts_with("liveness Visits"), "{three}");
}

#[test]
fn an_alias_sees_the_next_state_and_the_trace() {
    let body = r"EXTENDS Naturals, Sequences, TLCExt VARIABLE x  Init == x = 0  Next == x' = x + 2
        Inv == x = 2 \/ Len(Trace) < 3  Show == [step |-> x' - x, length |-> Len(Trace)]";
    let report = run(
        &analysed(body, &[]),
        "INIT Init NEXT Next INVARIANT Inv ALIAS Show",
        &Options::default(),
    );
    let aliases: Vec<String> =
        report.counterexample.unwrap().aliases.iter().map(ToString::to_string).collect();
    assert_eq!(
        aliases,
        ["[length |-> 1, step |-> 2]", "[length |-> 2, step |-> 2]", "[length |-> 3, step |-> 0]"]
    );
}

#[test]
fn what_cannot_be_honoured_is_refused() {
    let body = r"EXTENDS Naturals CONSTANT N  VARIABLE x  Init == x = N  Next == x' = x  Op(a) == a
        Hidden == \EE y : [](y = x)  Numbers == {<<2, 1>>}";
    let analysis = analysed(body, &[]);
    let refusal = |config: &str| on_large_stack(|| model(&analysis, config).err().unwrap().message);
    let with_steps =
        |config: &str| refusal(&format!("INIT Init NEXT Next CONSTANT N = 1 {config}"));
    assert_eq!(refusal("INIT Init NEXT Next"), "no value is given for `N`");
    assert_eq!(refusal("INIT Init"), "INIT needs a NEXT");
    assert_eq!(
        refusal("CONSTANT N = 1 INVARIANT Init"),
        "to check `Init`, give a SPECIFICATION, or INIT and NEXT"
    );
    assert_eq!(
        refusal("CONSTANT N = 1 SPECIFICATION Init"),
        "`Init` has no conjunct of the form `[][Next]_vars`"
    );
    assert_eq!(with_steps("INVARIANT Typo"), "module `M` has no `Typo`");
    assert_eq!(
        with_steps("INVARIANT Next"),
        "`Next` is an action, where a state predicate is needed"
    );
    assert_eq!(with_steps("N <- Op"), "`N` and its replacement take different arguments");
    assert_eq!(with_steps("x = 1"), "`x` is no constant or definition, so it cannot be replaced");
    assert_eq!(with_steps("_PERIODIC Init"), "_PERIODIC is not supported");
    assert!(with_steps("SYMMETRY Numbers").ends_with("permutations of model values"));
    assert!(with_steps("PROPERTY Hidden").starts_with(r"`Hidden` cannot be checked: it has \EE"));
}
