------------------------------ MODULE Stopping ------------------------------
(***************************************************************************)
(* A counter that eventually stops is one that has chosen at the start how *)
(* far it may go (section 6, after Abadi and Lamport). The choice is       *)
(* foretold by a constant: a bound on x.                                   *)
(***************************************************************************)
EXTENDS Integers, ProofRules
VARIABLES x, y

Stops == <>[][x' = x]_x
Spec1 == x = 0 /\ [][x' = x + 1]_x /\ Stops

Count(left) == left > 0 /\ x' = x + 1 /\ left' = left - 1
Spec2(left) == x = 0 /\ left \in Nat /\ [][Count(left)]_<<x, left>>

LEMMA Natural == Spec1 => [](x \in Nat)
  BY Invariance

LEMMA Bounded == Spec1 => \E n \in Nat : [](x <= n)
  <1>1. Spec1 => \E n \in Nat : <>[](x = n)
    <2>1. x \in Nat => \E n \in Nat : x = n OBVIOUS
    <2>2. \A n \in Nat : x = n /\ [x' = x]_x => (x = n)' OBVIOUS
    <2> QED BY <2>1, <2>2, Natural DEF Spec1, Stops
  <1>2. ASSUME NEW n \in Nat PROVE Spec1 /\ <>[](x = n) => [](x <= n)
    <2>1. x \in Nat /\ ~(x <= n) /\ [x' = x + 1]_x => ~(x <= n)' OBVIOUS
    <2>2. x = n => x <= n OBVIOUS
    <2> QED BY <2>1, <2>2, Natural, PTL DEF Spec1
  <1> QED BY <1>1, <1>2

THEOREM OneImplementsTwo == Spec1 => \EE left : Spec2(left)
  <1>1. \A n \in Nat : Spec1 /\ [](x <= n) => Spec2(n - x)
    BY Refinement, Natural DEF Count
  <1> QED BY <1>1, Bounded
-----------------------------------------------------------------------------
LEMMA Left == Spec2(y) => [](x \in Nat /\ y \in Nat)
  BY Invariance DEF Count

\* Each step lowers y, and so only finitely many are taken.
LEMMA RunsOut == Spec2(y) => \A n \in Nat : y = n ~> [][x' = x]_x
  <1>1. ASSUME NEW n \in Nat
        PROVE  Spec2(y) => (y = n ~> ([][x' = x]_x \/ \E m \in Nat : m < n /\ y = m))
    <2> DEFINE Lower == \E m \in Nat : m < n /\ y = m
    <2>1. y = n /\ [Count(y)]_<<x, y>> => Lower' \/ ((y = n)' /\ [x' = x]_x) BY DEF Count
    <2> QED BY <2>1, PTL DEF Spec2
  <1> QED BY LeadsToNatInduction, <1>1

THEOREM TwoImplementsOne == Spec2(y) => Spec1
  <1>1. Spec2(y) => Stops
    <2>1. y \in Nat => \E n \in Nat : y = n OBVIOUS
    <2> QED BY <2>1, Left, RunsOut DEF Stops
  <1> QED BY Refinement, <1>1 DEF Count
-----------------------------------------------------------------------------
THEOREM Equivalence == Spec1 <=> \EE left : Spec2(left)
  BY Hiding, OneImplementsTwo, TwoImplementsOne
=============================================================================
