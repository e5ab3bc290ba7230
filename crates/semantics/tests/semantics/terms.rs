//! What expressions mean: each is compared with a spelling that uses no abbreviation.

use tlaps_logic::{Level, Op};

use crate::{analyse, body_of, legal};

const PRELUDE: &str = "EXTENDS Integers, Sequences\nCONSTANTS S, T, f, P(_, _)\nVARIABLE v";

#[track_caller]
fn same_after(definitions: &str, left: &str, right: &str) {
    let module = legal(&analyse(&format!("{PRELUDE}\n{definitions}\nL == {left}\nR == {right}")));
    assert_eq!(body_of(&module, "L"), body_of(&module, "R"));
}

#[track_caller]
fn same(left: &str, right: &str) {
    same_after("", left, right);
}

#[test]
fn quantifiers_bind_one_variable_at_a_time() {
    same(r"\A x, y \in S, z \in T : P(x, z)", r"\A x \in S : \A y \in S : \A z \in T : P(x, z)");
    same(r"\A <<x, y>> \in S : P(x, y)", r"\A x : \A y : <<x, y>> \in S => P(x, y)");
    same(
        r"\E z \in T, <<x, y>> \in S : P(z, y)",
        r"\E z \in T : \E x : \E y : <<x, y>> \in S /\ P(z, y)",
    );
}

#[test]
fn a_tuple_pattern_does_not_assume_that_the_elements_are_tuples() {
    same(r"{<<x, y>> \in S : P(x, y)}", r"{t \in S : t = <<t[1], t[2]>> /\ P(t[1], t[2])}");
    same(r"CHOOSE <<x, y>> : P(x, y)", r"CHOOSE t : t = <<t[1], t[2]>> /\ P(t[1], t[2])");
    same(
        r"{y : <<x, y>> \in S \X T \X S}",
        r"{(IF t = <<t[1], t[2]>> THEN t ELSE CHOOSE u : FALSE)[2] : t \in S \X T \X S}",
    );
    same(r"{y : <<x, y>> \in S \X T}", r"{t[2] : t \in S \X T}");
}

#[test]
fn a_function_of_several_arguments_is_one_of_a_tuple() {
    same(r"[x, y \in S, z \in T |-> P(x, z)]", r"[t \in S \X S \X T |-> P(t[1], t[3])]");
    same(r"[<<x, y>> \in S \X S, z \in T |-> y]", r"[t \in (S \X S) \X T |-> t[1][2]]");
    same("f[1, 2].a", r#"f[<<1, 2>>]["a"]"#);
}

#[test]
fn each_update_reads_the_result_of_those_before_it() {
    same("[f EXCEPT ![1].a = @ + 1]", "[f EXCEPT ![1] = [f[1] EXCEPT !.a = f[1].a + 1]]");
    same(
        "[f EXCEPT ![S] = 1, ![T] = @]",
        "[[f EXCEPT ![S] = 1] EXCEPT ![T] = [f EXCEPT ![S] = 1][T]]",
    );
    same("[f EXCEPT ![1] = [S EXCEPT ![@] = @]]", "[f EXCEPT ![1] = [S EXCEPT ![f[1]] = S[f[1]]]]");
}

#[test]
fn let_is_inlined_without_capture() {
    same(r"LET G(a) == \E x : P(x, a) IN \A y : G(y)", r"\A x : \E y : P(y, x)");
    same("LET Twice(F(_), a) == F(F(a)) IN Twice(LAMBDA n : n + 1, 0)", "(0 + 1) + 1");
    same("LET Apply(F(_, _)) == F(1, 2) IN <<Apply( + ), Apply( # )>>", "<<1 + 2, ~(1 = 2)>>");
}

#[test]
fn a_function_definition_is_a_choice_only_if_it_is_recursive() {
    same(r"LET g[n \in S] == g[n] IN g", r"CHOOSE g : g = [n \in S |-> g[n]]");
    same(r"LET g[n \in S] == n IN g", r"[n \in S |-> n]");
}

#[test]
fn positional_selectors_count_what_was_written() {
    same_after("D == [b |-> 1, a |-> 2]", "D!1", "1");
    same_after("D == S # T", "<<D!<<, D!>> >>", "<<S, T>>");
    same_after("D == WF_v(S)", "<<D!1, D!2>>", "<<v, S>>");
    same_after("D == CASE S -> 1 [] OTHER -> 2", "<<D!1!1, D!2!2>>", "<<S, 2>>");
    same_after(
        r"D(a) == \A x, y \in S, z \in T : P(a, y)",
        "<<D(1)!2, D(1)!(2, 3, 4)>>",
        "<<T, P(1, 3)>>",
    );
    same_after(r"D == {x + y : <<x, y>> \in S}", "D!(1, 2)", "1 + 2");
    same_after(r"D == \E x : P(x, 1)", "SelectSeq(S, D!@)", "SelectSeq(S, LAMBDA e : P(e, 1))");
}

#[test]
fn labels_and_let_definitions_are_selected_by_name() {
    let definition = r"D(a) == \A x, y : l(y, x) :: LET G(b) == m :: P(a, b) IN x - y";
    same_after(definition, "D(1)!l(2, 3)", "3 - 2");
    same_after(definition, "D(1)!(2, 3)!G(4)!m", "P(1, 4)");
}

#[test]
fn a_selected_part_of_a_recursive_definition_calls_the_definition() {
    same_after("RECURSIVE F(_)\nF(n) == 1 + F(n - 1)", "F(5)!2", "F(5 - 1)");
    same_after(r"g[n \in S] == g[n - 1]", "g!(5)", "g[5 - 1]");
}

#[test]
fn only_the_bundled_operators_are_built_in() {
    assert!(body_of(&legal(&analyse("EXTENDS Naturals\nA == 1 + 1")), "A").is(Op::Plus));
    let own = body_of(&legal(&analyse("a + b == a\nA == 1 + 1")), "A");
    assert!(!own.as_definition().unwrap().is_bundled());
    let library = body_of(&legal(&analyse("EXTENDS FiniteSets\nA == Cardinality({})")), "A");
    assert!(library.as_definition().unwrap().is("FiniteSets", "Cardinality"));
}

#[test]
fn only_operators_that_call_each_other_in_a_cycle_are_tied() {
    let module = legal(&analyse(
        "VARIABLE v
         RECURSIVE Early(_), Ping(_), Pong(_)
         Early(n) == Ping(n)
         Between(n) == {Ping(n)}
         Ping(n) == Pong(n)
         Pong(n) == <<v, Between(n)>>",
    ));
    let [ping, pong] = ["Ping", "Pong"].map(|name| body_of(&module, name).body().clone());
    assert!(ping.is(Op::Recursive(0)) && pong.is(Op::Recursive(1)));
    assert_eq!(ping.args()[0], pong.args()[0]);
    assert_eq!(body_of(&module, "Early"), module.lookup("Ping").unwrap());
    for name in ["Early", "Between", "Ping"] {
        let term = module.lookup(name).unwrap();
        assert_eq!(
            (term.level(), Vec::from_iter(term.symbols())),
            (Level::State, module.variables.clone())
        );
    }
}
