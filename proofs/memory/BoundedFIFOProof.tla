-------------------------- MODULE BoundedFIFOProof --------------------------
(* The bounded FIFO implements the FIFO, and keeps its bound. *)
EXTENDS BoundedFIFO, ProofRules

\* Stands for the hidden queue, until Hiding quantifies over it.
VARIABLE queue

Unbounded == INSTANCE FIFO

\* The refinement mapping is the identity: the bound only takes steps away.
LEMMA SameQueue == BSpec(queue) => Unbounded!Inner(queue)!Spec
  BY Refinement, AutoDEF

THEOREM ImplementsFIFO == Spec => Unbounded!Spec
  BY Hiding, SameQueue

THEOREM KeepsBound == BSpec(queue) => [](Inner(queue)!TypeInvariant /\ Len(queue) <= N)
  BY Invariance, AutoDEF, Capacity
=============================================================================
