------------------------------ MODULE Progress ------------------------------
(* The choice of a fairness condition, what holds in the end, and liveness with no rule. *)
EXTENDS Integers, ProofRules
CONSTANT Place
VARIABLES x, on

vars == <<x, on>>
Go == on = TRUE /\ x = 0 /\ x' = 1
Next == Go \/ x' = x

THEOREM Settled == [][Next]_vars /\ WF_x(Go) /\ <>[](on = TRUE) => (x = 0 ~> x = 1)
  BY WF1(Go), AutoDEF

\* fails: `Go` is enabled
THEOREM [][Next]_vars /\ WF_x(Go) /\ []<>(on = TRUE) => (x = 0 ~> x = 1)
  BY WF1(Go), AutoDEF

\* What is awaited may be lost before things settle.
\* fails: keeps `x = 0`
THEOREM [][Go \/ (on # TRUE /\ x' = 2)]_x /\ WF_x(Go) /\ <>[](on = TRUE) => (x = 0 ~> x = 1)
  BY WF1(Go), AutoDEF

THEOREM Recurring == [][Next]_vars /\ SF_x(Go) /\ []<>(on = TRUE) => (x = 0 ~> x = 1)
  BY SF1(Go), AutoDEF

Set == x = 0 /\ x' = 1

THEOREM SF_x(Go) /\ []<>(on = TRUE) => WF_x(Set)
  BY SF2(Go, TRUE), AutoDEF

\* The two may never be true together.
\* fails: `Go` is enabled
THEOREM SF_x(Go) /\ []<>(on = TRUE) => SF_x(Set)
  BY SF2(Go, TRUE), AutoDEF

THEOREM WF_x(Go) /\ <>[](on = TRUE) => WF_x(Set)
  BY WF2(Go, TRUE), AutoDEF

Down == x > 0 /\ x' = x - 1

THEOREM Drains == [](x \in Nat) /\ <>[][Down]_x /\ WF_x(Down) => []<>(x = 0)
  BY WF1Rank(Down, x) DEF Down

THEOREM Meanwhile == [][Next]_vars /\ WF_x(Go) => (x = 0 /\ [](on = TRUE) ~> x = 1)
  BY WF1(Go), AutoDEF

\* fails: `Go` becomes enabled
THEOREM [][Next]_vars /\ SF_x(Go) => (x = 0 /\ <>(on = TRUE) ~> x = 1)
  BY SF1(Go), AutoDEF

THEOREM Taken == [](on = TRUE) /\ [][Next]_vars /\ WF_x(Go) => [](x = 0 => <><<Set>>_x)
  BY WF1(Go), AutoDEF

\* fails: reaches `<<Down>>_x`
THEOREM [](on = TRUE) /\ [][Next]_vars /\ WF_x(Go) => [](x = 0 => <><<Down>>_x)
  BY WF1(Go), AutoDEF
-----------------------------------------------------------------------------
Both == [][Set]_x /\ WF_x(Set) /\ WF_on(Set)

\* fails: the subscript of the fairness condition may be `x` or `on`
THEOREM Both => (x = 0 ~> x = 1)
  BY WF1(Set) DEF Set

THEOREM Named == Both => (x = 0 ~> x = 1)
  BY WF1(<<Set>>_x) DEF Set

\* fails: the premises imply `WF_on(Set)`
THEOREM [][Set]_x => (x = 0 ~> x = 1)
  BY WF1(<<Set>>_on) DEF Set

Visit(p) == x # p /\ x' = p

THEOREM SpelledOtherwise ==
  ASSUME NEW p \in Place
  PROVE  [][TRUE]_on /\ (\A q \in Place : WF_x(x # q /\ x' = q)) => <>(x = p)
  BY WF1(Visit(p))

\* fails: the premises imply
THEOREM ASSUME NEW p PROVE (\A q \in Place : WF_x(x # q /\ x' = q)) => <>(x = p)
  BY WF1(Visit(p))
-----------------------------------------------------------------------------
Excludes(A, B, v) == [](ENABLED <<A>>_v => [](~ENABLED <<B>>_v) \/ <><<A>>_v)

THEOREM WeakConjunction ==
  ASSUME ACTION A, ACTION B, STATE v
  PROVE  Excludes(A, B, v) /\ Excludes(B, A, v) => (WF_v(A) /\ WF_v(B) <=> WF_v(A \/ B))
  BY DEF Excludes

THEOREM StrongConjunction ==
  ASSUME ACTION A, ACTION B, STATE v
  PROVE  Excludes(A, B, v) /\ Excludes(B, A, v) => (SF_v(A) /\ SF_v(B) <=> SF_v(A \/ B))
  BY DEF Excludes

\* fails: The facts do not rule out this behaviour
THEOREM ASSUME ACTION A, ACTION B, STATE v PROVE WF_v(A \/ B) => WF_v(A)
  OBVIOUS

\* The two may be enabled by turns.
\* fails: The facts do not rule out this behaviour
THEOREM ASSUME ACTION A, ACTION B, STATE v PROVE WF_v(A) /\ WF_v(B) => WF_v(A \/ B)
  OBVIOUS

THEOREM ASSUME ACTION A(_), STATE v
        PROVE  (ENABLED <<\E p \in Place : A(p)>>_v) <=> \E p \in Place : ENABLED <<A(p)>>_v
  OBVIOUS
-----------------------------------------------------------------------------
Round == x' = (x + 1) % 3

THEOREM GoesRound == x = 0 /\ [][Round]_x /\ WF_x(Round) => []<>(x = 2)
  BY PTL DEF Round

\* fails: The facts do not rule out this behaviour
THEOREM x = 0 /\ [][Round]_x /\ WF_x(Round) => <>(x = 3)
  BY PTL DEF Round

THEOREM FromAnywhere == (\A p \in Place : x = p ~> on) => (x \in Place ~> on)
  BY PTL

\* fails: The facts do not rule out this behaviour
THEOREM (\A p \in Place : x = p ~> on) => (x # 0 ~> on)
  BY PTL

\* The variable need not come back to one value.
\* fails: The facts do not rule out this behaviour
THEOREM []<>(x \in Place) => \E p \in Place : []<>(x = p)
  BY PTL
-----------------------------------------------------------------------------
---- MODULE Latch ----
VARIABLE shut
Shuts == shut' = TRUE
Fair == WF_shut(Shuts)
====

Door == INSTANCE Latch WITH shut <- x.door = "shut" /\ on = 1
Stuck == INSTANCE Latch WITH shut <- x = 0 /\ x # 0

THEOREM SameEnabled == WF_(x.door = "shut" /\ on = 1)(Door!Shuts) => Door!Fair
  BY PTL DEF Door!Fair

\* No values of x shut this one, though the instance's own variable could be set.
\* fails: The facts do not rule out this behaviour
THEOREM WF_(x = 0 /\ x # 0)(Stuck!Shuts) => Stuck!Fair
  BY PTL DEF Stuck!Fair
=============================================================================
