------------------------------ MODULE Binding ------------------------------
(* ENABLED, \cdot and -+-> bind their variables before anything is put for them. *)
EXTENDS Integers, TLAPS

---- MODULE Shared ----
VARIABLES s, r
====

---- MODULE Asking ----
EXTENDS Shared
Can(A) == ENABLED (A /\ s' = 0)
Unless(M) == <>(s # r) -+-> M
Zero == <>(s # r) -+-> [](s = 0)
====

---- MODULE Sharing ----
EXTENDS Shared
I == INSTANCE Asking
THEOREM I!Can(s' = 1) BY DEF I!Can

\* fails: the goal does not follow
THEOREM AVariableThatStandsForItself == ~I!Can(s' = 1) BY DEF I!Can

J == INSTANCE Asking WITH s <- r
THEOREM [](r = 0) => J!Zero BY DEF J!Zero

\* fails: an instance that cannot be written out
THEOREM AnArgumentIsNotSubstitutedIn == J!Unless([](s = 0)) /\ ~[](s = 0) => J!Zero
  BY DEF J!Unless, J!Zero
====

---- MODULE Pair ----
VARIABLES u, w, z
Apart == u' = 0 /\ w' = 1
Can(A) == ENABLED A
Offer(F(_)) == F(Apart)
Offered == Offer(Can)
Twice == Apart \cdot (u # w)
Deal(E, M) == E -+-> M
Promise == <>(u # w) -+-> [](z = 0)
Dealt == Deal(<>(u # w), [](z = 0))
====

VARIABLES x, y, t
Joined == INSTANCE Pair WITH u <- x, w <- x, z <- t
Renamed == INSTANCE Pair WITH u <- x, w <- y, z <- t

THEOREM Joined!Offered BY DEF Joined!Offered, Joined!Apart

\* fails: the goal does not follow
THEOREM ThroughAnOperatorArgument == ~Joined!Offered
  BY DEF Joined!Offered, Joined!Offer, Joined!Can, Joined!Apart

THEOREM Joined!Twice BY DEF Joined!Twice, Joined!Apart

\* fails: the goal does not follow
THEOREM TheStateInTheMiddle == ~Joined!Twice BY DEF Joined!Twice, Joined!Apart

THEOREM (<>(x # y) -+-> [](t = 0)) <=> Renamed!Promise BY DEF Renamed!Promise
THEOREM [](t = 0) => Joined!Promise BY DEF Joined!Promise

\* In Pair, u and w can always still come to differ, so Promise says [](z = 0).
\* fails: an instance that cannot be written out
THEOREM WhatCouldStillHappen == (<>(x # x) -+-> [](t = 0)) => Joined!Promise
  BY DEF Joined!Promise

\* fails: an instance that cannot be written out
THEOREM AndThroughAnOperator == Joined!Deal(<>(x # x), [](t = 0)) => Joined!Dealt
  BY DEF Joined!Dealt, Joined!Deal

Differ(v) == ENABLED (v' = 0 /\ x' = 1)
THEOREM Free == ASSUME NEW VARIABLE v PROVE Differ(v) BY DEF Differ
THEOREM Differ(y) BY Free

\* fails: the goal does not follow
THEOREM ANewVariableIsNotAnOldOne == Differ(x) BY Free

\* fails: do not rule out this behaviour
THEOREM NorIsItUnderAQuantifier == (\AA v : []Differ(v)) => []Differ(x) OBVIOUS

\* fails: the goal does not follow
THEOREM NorIsItAConstant == Differ(1) BY Free
=============================================================================
