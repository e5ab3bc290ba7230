//! How legal text is grouped.

use expect_test::expect;

use crate::check;

#[test]
fn precedence_ranges() {
    check(
        r"
A == a + b * c - d
B == a - b - c
C == ~ a = b /\ []c => d
D == - a ^ 2 * - b
E == SUBSET S \ {{}} \subseteq DOMAIN f \cup T
F == S \X T \X U \cup (S \X T) \X U
G == a + r.f[1]'[2]
H == a /\ IF b THEN c ELSE d /\ e
I == a + name :: b * c
J == SUBSET 0..n - 1 \subseteq S
K == UNION S ... T",
        expect![[r#"
            A == ‹ a + ‹ ‹ b * c › - d › ›
            B == ‹ ‹ a - b › - c ›
            C == ‹ ‹ ‹ ~ ‹ a = b › › /\ ‹ [] c › › => d ›
            D == ‹ - ‹ ‹ a ^ 2 › * ‹ - b › › ›
            E == ‹ ‹ ‹ SUBSET S › \ { { } } › \subseteq ‹ ‹ DOMAIN f › \cup T › ›
            F == ‹ ‹ S \X T \X U › \cup ‹ ( ‹ S \X T › ) \X U › ›
            G == ‹ a + ‹ r . f [ 1 ] ' › [ 2 ] ›
            H == ‹ a /\ ‹ IF b THEN c ELSE ‹ d /\ e › › ›
            I == ‹ a + ‹ name :: ‹ b * c › › ›
            J == ‹ ‹ SUBSET ‹ 0 .. ‹ n - 1 › › › \subseteq S ›
            K == ‹ ‹ UNION S › ... T ›
            6:6 grouped-differently: this is read as `(SUBSET a) \ b`, as in SANY; TLAPS reads `SUBSET (a \ b)`
              help: add the parentheses that you mean
            11:6 grouped-differently: this is read as `SUBSET (a .. b)`, as in TLAPS; SANY and TLC read `(SUBSET a) .. b`
              help: add the parentheses that you mean
            12:6 grouped-differently: this is read as `(UNION a) ... b`, as in SANY; TLAPS reads `UNION (a ... b)`
              help: add the parentheses that you mean
        "#]],
    );
}

#[test]
fn synonyms_have_one_spelling() {
    check(
        r"A ≜ ∀ x ∈ ℕ : ⟨\lnot a, a \land b, a =< b, a /= b, a \union b, a \equiv b, a ⊕ b⟩",
        expect![[r#"
            A == ‹ \A x \in Nat : << ‹ ~ a › , ‹ a /\ b › , ‹ a <= b › , ‹ a # b › , ‹ a \cup b › , ‹ a <=> b › , ‹ a (+) b › >> ›
        "#]],
    );
}

#[test]
fn bullets_group_by_column() {
    check(
        r"
A == /\ \/ a
        \/ b => c
     /\ \E x : d
          /\ e
     /\ f
     => g
B == IF \/ a
        \/ b THEN /\ c ELSE F(/\ d, e)
C == /\ a (* a comment
  *) /\ b
    /\ c
D == ∧ a ∨ b
     /\ c",
        expect![[r#"
            A == ‹ ‹ /\ ‹ \/ a \/ ‹ b => c › › /\ ‹ \E x : ‹ d /\ e › › /\ f › => g ›
            B == ‹ IF ‹ \/ a \/ b › THEN ‹ /\ c › ELSE F ( ‹ /\ d › , e ) ›
            C == ‹ ‹ /\ a /\ b › /\ c ›
            D == ‹ /\ ‹ a \/ b › /\ c ›
        "#]],
    );
}

#[test]
fn an_arm_goes_to_the_innermost_open_case() {
    check(
        r"
A == CASE a -> CASE b -> c [] d -> []e
B == CASE a -> CASE b -> c [] OTHER -> d [] e -> f
C == CASE a -> /\ CASE b -> c
       [] d -> e",
        expect![[r#"
            A == ‹ CASE a -> ‹ CASE b -> c [] d -> ‹ [] e › › ›
            B == ‹ CASE a -> ‹ CASE b -> c [] OTHER -> d › [] e -> f ›
            C == ‹ CASE a -> ‹ /\ ‹ CASE b -> c › › [] d -> e ›
        "#]],
    );
}

#[test]
fn braces_and_brackets() {
    check(
        r"
A == {x \in S /\ T : x \in U}
B == {x \in S, \A y, z : P}
C == {\E y : P : <<x, z>> \in S}
D == [x \in S]_v \/ [x \in S -> T]
E == [x, y \in S, <<z>> \in T |-> f[x, y]]
F == [f EXCEPT ![x, y].a = @, ![x \in S, 1] = 2]
G == [NEW |-> r.STATE, IF |-> [DOMAIN : S]]
H == WF_v(A) /\ SF_I(1)!v(A) /\ WF_f(1)(A) /\ <<A>>_<<x<1>>",
        expect![[r#"
            A == { x \in ‹ S /\ T › : ‹ x \in U › }
            B == { ‹ x \in S › , ‹ \A y , z : P › }
            C == { ‹ \E y : P › : << x , z >> \in S }
            D == ‹ [ ‹ x \in S › ]_ v \/ [ ‹ x \in S › -> T ] ›
            E == [ x , y \in S , << z >> \in T |-> f [ x , y ] ]
            F == [ f EXCEPT ! [ x , y ] . a = @ , ! [ ‹ x \in S › , 1 ] = 2 ]
            G == [ NEW |-> r . STATE , IF |-> [ DOMAIN : S ] ]
            H == ‹ ‹ ‹ WF_ v ( A ) /\ SF_ I ( 1 ) ! v ( A ) › /\ WF_ f ( 1 ) ( A ) › /\ << A >>_ << ‹ x < 1 › >> ›
        "#]],
    );
}

#[test]
fn operators_as_names() {
    check(
        r"
A == F(+, SUBSET, /\, ', - , -.)
B == -(1, 2) + -(IF \A x, y : P THEN 1 ELSE 2) + I!!!(1, 2) + \o(s, t)
INSTANCE N WITH + <- ~
C == 1
USE DEF -
a - b == 1
-. a == 2
a ^+ == 3",
        expect![[r#"
            A == F ( + , SUBSET , \land , ' , - , -. )
            B == ‹ ‹ ‹ - ( 1 , 2 ) + ‹ - ( ‹ IF ‹ \A x , y : P › THEN 1 ELSE 2 › ) › › + I ! !! ( 1 , 2 ) › + \o ( s , t ) ›
            INSTANCE N WITH + <- ~
            C == 1
            USE DEF -
            a - b == 1
            -. a == 2
            a ^+ == 3
        "#]],
    );
}

#[test]
fn literals() {
    check(
        r#"A == <<\b101, \o17, \HfF, 18446744073709551616, 1.050, .5, 1..2, 1st, "\"\\\n\*">>"#,
        expect![[r#"
            A == << 5 , 15 , 255 , 18446744073709551616 , 1.050 , .5 , ‹ 1 .. 2 › , 1st , "\"\\\n\\*" >>
        "#]],
    );
}

#[test]
fn steps_nest_by_level() {
    check(
        r"
THEOREM T
<1>a P
  <3>a <1>a BY <*>b, <01>a DEF +
  <3>b QED
    <+> Q
    <*> QED
<*> R
  PROOF <*> QED OBVIOUS
<1> x == 1  y == 2
<1> QED
ASSUME A
THEOREM ASSUME CONSTANT c, VARIABLE v PROVE B
CONSTANT d",
        expect![[r#"
            THEOREM T ‹ <1>a. P ‹ <3>a. <1>a BY <3>b , <1>a DEF + <3>b. QED ‹ <4>. Q <4>. QED › › <1>. R ‹ <2>. QED OBVIOUS › <1>. DEFINE x == 1 y == 2 <1>. QED ›
            ASSUME A
            THEOREM ASSUME NEW CONSTANT c , NEW VARIABLE v PROVE B
            CONSTANT d
        "#]],
    );
}
