-------------------------------- MODULE Kinds --------------------------------
(* A bound name is a rigid value, a variable or a parameter, and substitution must know which. *)
EXTENDS Integers, Sequences, TLAPS
VARIABLES x, y

---- MODULE Joint ----
VARIABLE s
Then(A, B) == A \cdot B
Fair(A, B) == WF_s(A /\ B)
Chosen == {k \in BOOLEAN : Then(k, s = 5)}
After(A) == Then(A, s = 5)
Stepped == \A k \in BOOLEAN : Fair(k, s' = 5)
Along(A) == Fair(A, s' = 5)
====

\* The uses of one instance share their work, so the one with a rigid value comes first.
J == INSTANCE Joint WITH s <- x
First == <<J!Chosen>>
Second == J!Stepped

THEOREM J!After(x' = 6) BY DEF J!After, J!Then

\* fails: the goal does not follow
THEOREM AParameterIsNoRigidValue == ~J!After(x' = 6) BY DEF J!After, J!Then

\* In Joint the action can always take s to 5, whatever it does to x.
\* fails: do not rule out
THEOREM NorInFairness == [](x = 0) => J!Along(x' = 6) BY PTL DEF J!Along, J!Fair

---- MODULE Every ----
VARIABLE s
\* True: take s for e.
THEOREM Pinned == ASSUME ASSUME NEW STATE e PROVE ENABLED (UNCHANGED e /\ s' = 7) PROVE s = 7
  <1>1. ENABLED (UNCHANGED s /\ s' = 7) OBVIOUS
  <1> QED BY ONLY <1>1
THEOREM Weaker == ASSUME NEW ACTION A PROVE ENABLED (A /\ s = 7) => s = 7 OBVIOUS
THEOREM Plain == ASSUME ASSUME NEW STATE e PROVE e' = e PROVE s' = s OBVIOUS
====

E == INSTANCE Every WITH s <- x + 1

THEOREM ENABLED (y' = 0 /\ x + 1 = 7) => x + 1 = 7 BY E!Weaker
THEOREM ASSUME ASSUME NEW STATE e PROVE e' = e PROVE (x + 1)' = x + 1 BY E!Plain

\* fails: cannot be written out
THEOREM AHypothesisAboutEveryFunctionIsNotNarrowed == x + 1 = 7
  <1>1. ASSUME NEW STATE e PROVE \E c : ENABLED (UNCHANGED e /\ c' = 7)
    <2> WITNESS 7
    <2> QED OBVIOUS
  <1> QED BY <1>1, E!Pinned

\* True: take v' = 1 for B.
LEMMA Clash ==
  ASSUME NEW VARIABLE v, ASSUME NEW ACTION B PROVE (ENABLED B) => ENABLED (B /\ v' = 2)
  PROVE  v \in {}
  <1>1. (ENABLED (v' = 1)) => ENABLED (v' = 1 /\ v' = 2) OBVIOUS
  <1> QED BY ONLY <1>1

\* fails: step <1> does not follow
THEOREM NorByAValueForANewVariable == 2 \in {}
  <1>1. ASSUME NEW ACTION B PROVE (ENABLED B) => \E c : ENABLED (B /\ c' = 2)
    <2>1. (ENABLED B) => ENABLED (B /\ 2' = 2) OBVIOUS
    <2> QED BY <2>1
  <1> QED BY <1>1, Clash

---- MODULE Fixed ----
CONSTANT k
VARIABLE s
Keeps == [](s = 0) -+-> <>(k # 3 /\ s = 1)
====

---- MODULE Free ----
VARIABLES k, s
Keeps == [](s = 0) -+-> <>(k # 3 /\ s = 1)
====

A1 == INSTANCE Fixed WITH k <- 3, s <- -x
A2 == INSTANCE Fixed WITH k <- 3, s <- -x
B1 == INSTANCE Free WITH k <- 3, s <- -x

THEOREM A1!Keeps <=> A2!Keeps BY DEF A1!Keeps, A2!Keeps

\* A variable k could still change to another value, and a constant cannot.
\* fails: cannot be written out
THEOREM AConstantIsNoVariable == B1!Keeps => A1!Keeps BY DEF A1!Keeps, B1!Keeps

---- MODULE Sieve ----
VARIABLES s, t
Possible(A) == ENABLED A
Kept(Test(_)) == SelectSeq(<<s' # t'>>, Test)
Some == Kept(Possible)
Positive == SelectSeq(<<s, t>>, LAMBDA n : n > 0)
====

S == INSTANCE Sieve WITH s <- y, t <- y

THEOREM S!Positive = SelectSeq(<<y, y>>, LAMBDA n : n > 0) BY DEF S!Positive

\* fails: cannot be written out
THEOREM ABuiltInMayCapture == S!Some = SelectSeq(<<y' # y'>>, LAMBDA A : ENABLED A)
  BY DEF S!Some, S!Kept, S!Possible
=============================================================================
