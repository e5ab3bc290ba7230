------------------------------ MODULE Tickets -------------------------------
(* A machine hands out numbered tickets, and a desk serves them in order. *)
EXTENDS Integers, ProofRules
VARIABLES issued, served
vars == <<issued, served>>

Init == issued = 0 /\ served = 0
Issue == issued' = issued + 1 /\ served' = served
Serve == served < issued /\ served' = served + 1 /\ issued' = issued
Next == Issue \/ Serve
Spec == Init /\ [][Next]_vars

Inv == /\ issued \in Nat
       /\ served \in Nat
       /\ served <= issued

THEOREM Safety == Spec => []Inv
  BY Invariance DEF Init, Next, Issue, Serve, Inv

FairSpec == Spec /\ WF_vars(Serve)

THEOREM Liveness == FairSpec => \A n \in Nat : issued >= n ~> served >= n
  <1> SUFFICES ASSUME NEW n \in Nat PROVE FairSpec => (issued >= n ~> served >= n)
    OBVIOUS
  <1> QED BY WF1Rank(Serve, n - served), Safety, AutoDEF
=============================================================================
