------------------------------ MODULE Prefixes ------------------------------
(* A contract is proved by comparing two prefixes, and a theorem that holds of both may
   have another witness for each. *)
EXTENDS Integers, ProofRules
VARIABLE b

Zero == [](b = 0)
Tells(c) == [](c = 0 => b = 0) /\ (Zero => [](c = 0))

LEMMA Told == \E c : Tells(c)
  <1>1. Zero => Tells(0) BY DEF Zero, Tells
  <1>2. ~Zero => Tells(1) BY DEF Zero, Tells
  <1> QED BY <1>1, <1>2

THEOREM Good_Stays == b = 0 /\ [][FALSE]_b => (Zero -+-> Zero)
  BY Refinement, Told DEF Zero

\* fails: preserves `b = 0`
THEOREM Bad_Moves == b = 0 /\ [][TRUE]_b => (Zero -+-> Zero)
  BY Refinement, Told DEF Zero

\* fails: preserves `b = 0`
THEOREM Bad_MovesComposed == b = 0 /\ [][TRUE]_b => (Zero -+-> Zero)
  BY Composition, Told DEF Zero
=============================================================================
