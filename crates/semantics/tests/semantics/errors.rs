//! Each rule rejects a module, and accepts one that differs from it only just.

use expect_test::{Expect, expect};

use crate::{analyse, codes};

const PRELUDE: &str = "EXTENDS Naturals\nCONSTANT c\nVARIABLE v";

/// `{}` in `text` is replaced by `bad`, which must give `code` alone, and by `good`.
#[track_caller]
fn rule(code: &str, text: &str, bad: &str, good: &str) {
    let found = |filling| codes(&analyse(&format!("{PRELUDE}\n{}", text.replace("{}", filling))));
    assert_eq!(found(bad), [code], "with {bad}");
    assert_eq!(found(good), [""; 0], "with {good}");
}

#[test]
fn names_are_declared_once_and_before_use() {
    rule("unknown-name", "A == {}", "A", "c");
    rule("unknown-name", r"A == \A x \in c, y \in {} : y", "x", "c");
    rule("unknown-name", "A == <<LET a == 1 IN a, {}>>", "a", "c");
    rule("duplicate-name", r"A == \E {} : TRUE", "v", "x");
    rule("duplicate-name", "A(a) == LET {} == 1 IN 2", "a", "b");
    rule("duplicate-name", "{} == 1", "Nat", "Int");
    rule("built-in-redefined", "a {} b == 1", r"\cup", r"\sqcup");
    rule("duplicate-field", "A == [a : c, {} : c]", "a", "b");
    rule("misplaced-at", "A == [c EXCEPT ![{}] = @]", "@", "1");
    rule("repeated-name", "THEOREM T == TRUE\nTHEOREM {} == TRUE", "T", "U");
}

#[test]
fn operators_get_the_arguments_that_they_take() {
    rule("wrong-arity", "F(a) == a\nA == {}", "F", "F(1)");
    rule("operator-argument", "H(F(_)) == F(1)\nA == H({})", "=", "SUBSET");
    rule("operator-argument", "H(F(_)) == F(1)\nA == H({})", "H", "LAMBDA a : a");
    rule("function-arity", "f[x, y \\in c] == 1\nA == f[{}]", "1, 2, 3", "<<1, 2>>");
}

#[test]
fn levels_are_followed_through_operators() {
    rule("level-too-high", "N(a) == a'\nM(b) == N(b + 1)\nA == M({})", "v'", "ENABLED (v')");
    rule("level-too-high", "K(a, b) == a\nA == K({})'", "v', v", "v, v'");
    rule(
        "level-too-high",
        "H(F(_), a) == F(a)\nG(b) == H(LAMBDA x : x', b)\nA == G({})",
        "v'",
        "v",
    );
    rule("level-too-high", "A == {} = TRUE", "([]v)", "v'");
    rule("level-too-high", "A == WF_({})(v')", "v'", "v");
    rule("level-too-high", "D == \\A k : k' = k\nA == D!({})", "v'", "v");
    rule("level-too-high", r"A == \E x \in {} : []v", "v'", "v");
    rule("action-in-temporal-formula", "A == []{}", "<<v'>>_v", "[v']_v");
    rule("action-in-temporal-formula", r"A == []v /\ {}", "v'", "v");
    rule("non-constant-assumption", "ASSUME {}", "v", "c");
}

#[test]
fn an_operator_argument_keeps_its_demands_however_it_is_reached() {
    let with = |text: &str| {
        format!(
            "---- MODULE M ----\nCONSTANT k\nVARIABLE u\nD == k\n====\n\
             I(p) == INSTANCE M WITH k <- p, u <- v\nRigid(x) == I(x)!D\n{text}"
        )
    };
    let refuses_v = |text: &str| rule("level-too-high", &with(text), "v", "c");
    refuses_v("Via(F(_)) == LET D(z) == F(z) IN D({})\nA == Via(Rigid)");
    refuses_v("Ap(F(_), y) == F(y)\nVia(F(_)) == Ap(LAMBDA x : F(x), {})\nA == Via(Rigid)");
    refuses_v("Some(F(_)) == \\E n : F(n)\nA == Some(Rigid)!({})");
    refuses_v("All == \\A n : here(n) :: Rigid(n)\nA == All!here({})");
    refuses_v("G(p) == LET g[n \\in Nat] == <<p, g[0]>> IN 0\nA == Rigid(G({})!g!(1)!2)");
    refuses_v("G(p) == LET RECURSIVE F(_) F(n) == <<p, F(0)>> IN 0\nA == Rigid(G({})!F(1)!2)");
    refuses_v(
        "---- MODULE N ----\nCONSTANT Op(_)\nAp(y) == Op(y)\n====\n\
         J == INSTANCE N WITH Op <- Rigid\nA == J!Ap({})",
    );
    refuses_v(
        "Via(G(_), y) == LET RECURSIVE F(_, _) F(a, b) == <<G(a), F(b, 0)>> IN F(0, y)\n\
         A == Via(Rigid, {})",
    );
    refuses_v(
        "Via(G(_)) == LET RECURSIVE F(_), H(_) F(a) == H({}) H(b) == <<G(b), F(0)>> IN F(0)\n\
         A == Via(Rigid)",
    );
    let apart = "Fold(G(_), y) == LET RECURSIVE F(_, _) F(a, b) == <<G(a), F(a, b)>> IN F({})\n\
                 A == Fold(Rigid, v)";
    rule("level-too-high", &with(apart), "y, 0", "0, y");
    let beside = "All == \\A n : <<Rigid(n), here(n) :: <<{}>> >>\nA == All!here(v)";
    rule("level-too-high", &with(beside), "Rigid(n)", "n");
    rule("bad-selector", "f[n \\in Nat] == <<v, {}>>\nA == f!(1)!2", "f[0]'", "f[0]");
    rule("level-too-high", "RECURSIVE F(_)\nF(n) == IF n + 1 THEN F({}) ELSE 0", "[]v", "v'");
}

#[test]
fn recursive_sections_are_complete_and_prime_nothing_twice() {
    rule("recursive-undefined", "RECURSIVE F(_)\n{}(n) == 1", "G", "F");
    rule("recursive-arity", "RECURSIVE F(_)\nF({}) == 1", "G(_)", "n");
    rule("recursive-prime", "RECURSIVE F(_)\nF(n) == {}", "n'", "v'");
    rule("recursive-section", "RECURSIVE F\n{}\nF == 1", "ASSUME c", "G == F");
    rule("level-too-high", "RECURSIVE F(_)\nF(n) == <<v, {}>>", "F(1)'", "F(1)");
    rule("level-too-high", "RECURSIVE F, G\nF == G\nG == <<F, {}>>\nA == F'", "v'", "v");
}

#[test]
fn labels_name_one_expression_and_all_that_is_bound_around_it() {
    rule("label-parameters", r"A(a) == \A x, y : l({}) :: x", "x", "y, x");
    rule("duplicate-label", "A == <<l :: 1, {}>>", "l :: 2", "m :: l :: 2");
    rule("misplaced-label", "THEOREM {} l :: TRUE", "", "T ==");
    rule("bad-selector", "D == 1 + 2\nA == D!{}", "3", "2");
    rule("bad-selector", "D == l :: m :: 1\nA == D!{}", "m", "l!m");
    rule("bad-selector", "THEOREM T == ASSUME NEW x, c PROVE x\nA == T!{}", "3", "2");
    rule("not-an-expression", "THEOREM T == {}\nA == T", "ASSUME c PROVE c", "c => c");
}

#[test]
fn steps_see_only_what_precedes_them() {
    rule("unknown-step", "THEOREM c\n<1>1. c BY {}\n<1>2. c\n<1> QED", "<1>2", "<1>1");
    rule("unknown-name", "THEOREM c\n<1> {} ASSUME NEW x PROVE x\n<1> QED BY x", "", "SUFFICES");
    rule("unknown-name", "THEOREM c\n<1> {} ASSUME NEW x PROVE x BY x\n<1> QED", "SUFFICES", "");
    rule("unknown-name", "THEOREM c\n<1> PICK x : x BY {}\n<1> QED BY x", "x", "c");
    rule("misplaced-at", "THEOREM c\n<1> {}\n<1> @ = 2\n<1> QED", "~c", "c < 1");
    rule("not-an-expression", "THEOREM c\n<1>1. {} c\n<1>2. ~<1>1\n<1> QED", "CASE", "");
    rule("non-constant-step", "THEOREM []v\n<1> QED\n<2> CASE {}\n<2> QED", "v", "c");
    rule("not-a-definition", "D == 1\nUSE DEF {}", "c", "D, Nat");
    rule("bad-hide", "D == 1\nASSUME A == c\nHIDE {}", "D", "A");
}

#[test]
fn substitutions_keep_theorems_true() {
    let flexible = "---- MODULE M ----\nCONSTANT k\nVARIABLE u\n====\n";
    let with = |rest: &str| format!("{flexible}{rest}");
    rule("missing-substitution", &with("INSTANCE M WITH k <- 1{}"), "", ", u <- v");
    rule("unknown-substitution", &with("INSTANCE M WITH k <- 1, u <- v{}"), ", w <- 1", "");
    rule("duplicate-substitution", &with("INSTANCE M WITH k <- 1, u <- v{}"), ", k <- 1", "");
    rule("level-too-high", &with("INSTANCE M WITH k <- {}, u <- v"), "v", "c");
    let by_parameter = "---- MODULE M ----\nCONSTANT k\nD == {}\n====\n\
                        I(p) == INSTANCE M WITH k <- p\nA == I(v)!D";
    rule("level-too-high", by_parameter, "k' = k", "k = k");
    let by_theorem = "---- MODULE M ----\nCONSTANT k\nTHEOREM {}\n====\nINSTANCE M WITH k <- v";
    rule("level-too-high", by_theorem, "k' = k", "k = k");
    let level =
        "---- MODULE M ----\nCONSTANT k\nD == k\n====\nI == INSTANCE M WITH k <- {}\nA == I!D'";
    rule("level-too-high", level, "v'", "v");
    let operator = "---- MODULE M ----\nCONSTANT F(_)\n====\nINSTANCE M WITH F <- LAMBDA a : {}";
    rule("non-leibniz-substitution", operator, "a'", "a + v");
    let late = "---- MODULE M ----\nCONSTANT Op(_)\n====\nRECURSIVE F(_), G(_)\n\
                F(a) == G(a)\nG(a) == {} a\nINSTANCE M WITH Op <- F";
    rule("non-leibniz-substitution", late, "ENABLED", "~");
    let cited = "---- MODULE M ----\nCONSTANT F(_)\nTHEOREM T == F(0) = F(0)\n====\n\
                 I(G(_)) == INSTANCE M WITH F <- G\nUSE I(LAMBDA a : {})!T";
    rule("unsafe-instance", cited, "a'", "a + v");
    let function =
        "f[n \\in Nat] == IF n = 0 THEN {} ELSE f[n - 1]\nINSTANCE M WITH k <- f!(1)!3, u <- v";
    rule("level-too-high", &with(function), "v", "c");
    let recursive = "RECURSIVE F(_)\nF(n) == IF n = 0 THEN {} ELSE F(n - 1)\n\
                     INSTANCE M WITH k <- F(1)!3, u <- v";
    rule("level-too-high", &with(recursive), "v", "c");
}

#[test]
fn a_new_symbol_does_not_leave_its_scope_in_a_let_definition() {
    let text = "THEOREM T == ASSUME NEW k PROVE LET D == {} IN D = k\nA == T!2!D";
    rule("bad-selector", text, "k", "c");
}

#[test]
fn a_module_whose_instance_has_a_variable_is_not_constant() {
    let text = "---- MODULE K ----\nCONSTANT k\nD == k\n====\n\
                ---- MODULE M ----\nCONSTANT m\nI == INSTANCE K WITH k <- {}\n====\n\
                J == INSTANCE M WITH m <- v";
    rule("level-too-high", text, "v", "m");
}

#[track_caller]
fn check(text: &str, expected: Expect) {
    let mut shown = String::new();
    for found in &analyse(text).diagnostics {
        shown += &format!("{}: {}\n", found.site.start().line, found.message);
        for related in &found.related {
            shown += &format!("  {}: {}\n", related.site.start().line, related.label);
        }
        shown.extend(found.help.iter().map(|help| format!("  help: {help}\n")));
    }
    expected.assert_eq(&shown);
}

#[test]
fn each_error_is_reported_once_with_its_places_and_help() {
    check(
        "VARIABLE counter\nA == countr'\nB == A' = Len(Later)\nA == 1\nLater == B",
        expect![[r#"
            3: `countr` is not defined
              help: did you mean `counter`?
            4: the argument of `'` can be at most a state function, but is an action
              help: an expression that has primes cannot be primed again
            4: `Len` is not defined
              help: add `Sequences` to EXTENDS
            4: `Later` is not defined
              6: it is introduced here
              help: a name must be introduced before it is used
            5: `A` is already in use
              3: the earlier `A`
              help: choose another name: in TLA+ no name may hide another
        "#]],
    );
}

#[test]
fn a_broken_unit_or_import_causes_no_further_errors() {
    assert_eq!(codes(&analyse("A(x) == (1\nB == A(1, 2)!3")).len(), 1);
    assert_eq!(codes(&analyse("RECURSIVE F(_)\nF(n) == (1\nTHEOREM F(1)")).len(), 1);
    assert_eq!(codes(&analyse("EXTENDS Nowhere\nA == Missing(1)")), ["unknown-module"]);
}
