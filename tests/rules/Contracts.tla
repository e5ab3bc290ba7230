------------------------------ MODULE Contracts -----------------------------
(* E -+-> M, composed specifications, and hiding in components. *)
EXTENDS Integers, FiniteSets, ProofRules
CONSTANT Node
VARIABLES a, b

Low(v) == [](v \in 0..5)
Rises(v) == v = 1 /\ [][v' > v]_v

THEOREM Delayed == a = 0 /\ [][a' = b]_a => (Low(b) -+-> Low(a))
  BY DEF Low

\* fails: The facts do not rule out this behaviour
THEOREM a = 0 /\ [][a' = b']_a => (Low(b) -+-> Low(a))
  BY DEF Low

\* The promise must hold at first, even if the assumption does not.
\* fails: The facts do not rule out this behaviour
THEOREM a = b /\ [][a' = b]_a => (Low(b) -+-> Low(a))
  BY DEF Low

THEOREM Mutual == (Low(a) -+-> Rises(b)) /\ (Rises(b) -+-> Low(a)) => Low(a)
  BY DEF Low, Rises

\* Assumptions that nothing satisfies make both contracts true.
\* fails: The facts do not rule out this behaviour
THEOREM ([](a \in Node) -+-> [](b \in Node)) /\ ([](b \in Node) -+-> [](a \in Node)) => a \in Node
  OBVIOUS

\* No state satisfies this assumption for ever and also eventually leaves it.
\* fails: The facts do not rule out this behaviour
THEOREM ([](a = 0) /\ <>(a = 1) -+-> [](b = 0)) => b = 0
  OBVIOUS

\* fails: The facts do not rule out this behaviour
THEOREM [](b = 0) => ([](a = 0) -+-> [](b = 0) /\ <>(a = 1))
  OBVIOUS
-----------------------------------------------------------------------------
THEOREM ByRefinement == a = 0 /\ [][a' = b]_a => (Low(b) -+-> Low(a))
  BY Refinement

\* fails: preserves `a \in 0..5`
THEOREM a = 0 /\ [][a' = b']_a => (Low(b) -+-> Low(a))
  BY Refinement

\* fails: the initial state satisfies
THEOREM a = b /\ [][a' = b]_a => (Low(b) -+-> Low(a))
  BY Refinement

Grows(i) == a[i] = 0 /\ [][a[i]' > a[i]]_(a[i])
Right(i) == CHOOSE j \in Node : j # i
Ring == \A i \in Node : Grows(Right(i)) -+-> Grows(i) /\ <>(a[i] = 9)
Closed == \A i \in Node : Right(i) \in Node

THEOREM AnyRing == Closed /\ Ring => \A i \in Node : Grows(i) /\ <>(a[i] = 9)
  BY Composition DEF Closed

\* fails: for the assumption
THEOREM Ring => \A i \in Node : Grows(i)
  BY Composition

\* fails: some state satisfies
THEOREM ([](a \in Node) -+-> [](b \in Node) /\ [][FALSE]_b) /\ ([](b \in Node) -+-> [](a \in Node))
          => [](a \in Node)
  BY Composition

\* fails: is not a safety property
THEOREM (<>(a = 1) -+-> <>(b = 1)) /\ (<>(b = 1) -+-> <>(a = 1)) => <>(a = 1)
  BY Composition

\* fails: has the form `E -+-> M`
THEOREM Rises(a) => Low(a)
  BY Composition

\* A premise that is not a safety property says nothing of a prefix.
\* fails: for the assumption
THEOREM ([][FALSE]_a -+-> [][FALSE]_b) /\ [][a' = 1]_a /\ <>[](a = 0) /\ a = 0 => [][FALSE]_b
  BY Composition

VARIABLE c
Steady(v) == v = 0 /\ [][FALSE]_v

THEOREM InSeries == (Steady(a) -+-> Steady(b)) /\ (Steady(b) -+-> Steady(c)) => (Steady(a) -+-> Steady(c))
  BY Composition

\* The step that breaks the assumption is not known to keep it.
\* fails: is a step of `[FALSE]_a`
THEOREM a = 0 /\ (Steady(a) -+-> Steady(b)) => (Steady(a) -+-> Steady(a))
  BY Composition
-----------------------------------------------------------------------------
Count(i) == a[i] = 0 /\ [][a[i]' = a[i] + 1]_(a[i])
Counts == [i \in Node |-> a[i]]

THEOREM EachPart == (\A i \in Node : Count(i)) => [](\A i \in Node : a[i] \in Nat)
  BY Invariance

\* fails: preserves
THEOREM (\A i \in Node : Count(i)) => [](\A i, j \in Node : a[i] = a[j])
  BY Invariance

\* The set is read in the first state only.
\* fails: no premise of the goal and no fact has a conjunct
THEOREM (\A i \in b : [][a' # i]_a) => [][a' \notin b]_a
  BY Refinement

THEOREM Monolithic ==
  (\A i \in Node : Count(i)) <=> /\ \A i \in Node : a[i] = 0
                                 /\ [][\A i \in Node : a[i]' \in {a[i], a[i] + 1}]_Counts
  BY Refinement DEF Counts

\* Two parts may move at once.
\* fails: left to right
THEOREM (\A i \in Node : Count(i))
          <=> /\ \A i \in Node : a[i] = 0
              /\ [][\E i \in Node : a[i]' = a[i] + 1 /\ \A j \in Node \ {i} : a[j]' = a[j]]_Counts
  BY Refinement DEF Counts

THEOREM SomeStride == (a = 0 /\ \E d \in 1..3 : [][a' = a + d]_a) => [](a \in Nat)
  BY Invariance

\* fails: preserves
THEOREM (a = 0 /\ \E d \in {1, -1} : [][a' = a + d]_a) => [](a \in Nat)
  BY Invariance

Chases(q, i) == q = 0 /\ [][q' = q + 1]_q /\ [](q >= b[i])

THEOREM Together ==
  IsFiniteSet(Node) => ((\A i \in Node : \EE q : Chases(q, i)) <=> \EE h : \A i \in Node : Chases(h[i], i))
  BY Hiding

\* fails: whatever their hidden variables stand for
THEOREM (\A i \in Node : \EE q : Chases(q, i)) => \EE h : \A i \in Node : Chases(h[i], i)
  BY Hiding
=============================================================================
