---------------------------- MODULE SendSetUndo -----------------------------
(***************************************************************************)
(* Undoing cannot be seen on x.  An array of prophecies says of each datum *)
(* in y whether it will be sent; the others might never have been chosen.  *)
(***************************************************************************)
EXTENDS SendSet, ProofRules
VARIABLE fate

With(set) == INSTANCE SendSet WITH y <- set
Pi == {"send", "undo"}

Shrunk(p) == [d \in y' |-> p[d]]
ChooseP(p) == Choose /\ p' \in {f \in [y' -> Pi] : \A d \in y : f[d] = p[d]}
SendP(p) == Send /\ p[x'] = "send" /\ p' = Shrunk(p)
RcvP(p) == Rcv /\ p' = p
UndoP(p, S) == Undo(S) /\ (\A d \in S : p[d] = "undo") /\ p' = Shrunk(p)
NextP(p) == ChooseP(p) \/ SendP(p) \/ RcvP(p) \/ \E S \in SUBSET y : UndoP(p, S)
SpecP(p) == Init /\ p = << >> /\ [][NextP(p)]_<<vars, p>>

THEOREM Prophecy == SpecU <=> \EE p : SpecP(p)
  BY ProphecyVariable([y -> Pi]), AutoDEF DEF Pi

THEOREM UndoIsInvisible == SpecP(fate) => With({d \in y : fate[d] = "send"})!Spec
  BY Refinement, AutoDEF DEF Pi

THEOREM UndoIsOptional == Spec => SpecU
  BY Refinement DEF NextU

THEOREM Equivalence == (\EE set : With(set)!SpecU) <=> (\EE set : With(set)!Spec)
  BY Hiding, Prophecy, UndoIsInvisible, UndoIsOptional
=============================================================================
