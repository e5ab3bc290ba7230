------------------------------ MODULE SendInt -------------------------------
(***************************************************************************)
(* SendInt1 and SendInt2 agree on x.  The second chooses sooner than the   *)
(* first, so the first takes a prophecy of the next integer to be sent.    *)
(***************************************************************************)
EXTENDS SendInt1, ProofRules
VARIABLE v

Two(next) == INSTANCE SendInt2 WITH z <- next

LEMMA NotAnInteger == NotInt \notin Int /\ \A next : Two(next)!NotInt = NotInt
  <1>1. \E n : n \notin Int BY NoSetContainsEverything
  <1> QED BY <1>1 DEF NotInt, Two!NotInt

LEMMA Ready == Two(v)!Spec => [](x = NotInt => v \in Int)
  BY Invariance, AutoDEF, NotAnInteger

THEOREM TwoImplementsOne == Two(v)!Spec => Spec
  BY Refinement, AutoDEF, Ready, NotAnInteger
-----------------------------------------------------------------------------
SendP(p) == Send /\ x' = p /\ p' \in Int
RcvP(p) == Rcv /\ p' = p
SpecP(p) == Init /\ p \in Int /\ [][SendP(p) \/ RcvP(p)]_<<x, p>>

THEOREM Prophecy == Spec <=> \EE p : SpecP(p)
  BY ProphecyVariable(Int) DEF Send

LEMMA Predicts == SpecP(v) => [](v \in Int)
  BY Invariance, AutoDEF

THEOREM OneImplementsTwo == SpecP(v) => Two(IF x = NotInt THEN v ELSE NotInt)!Spec
  BY Refinement, AutoDEF, Predicts, NotAnInteger
-----------------------------------------------------------------------------
THEOREM Equivalence == Spec <=> \EE next : Two(next)!Spec
  BY Hiding, TwoImplementsOne, Prophecy, OneImplementsTwo
=============================================================================
