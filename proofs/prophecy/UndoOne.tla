------------------------------ MODULE UndoOne -------------------------------
(***************************************************************************)
(* With in hidden too, SpecC is equivalent to SpecA (section 4.2). A       *)
(* prophecy says whether the next input will be dropped, and if so the     *)
(* mapping never shows it.                                                 *)
(***************************************************************************)
EXTENDS SpecA, ProofRules
VARIABLE fate

With(input, count, total) == INSTANCE SpecA WITH in <- input, num <- count, sum <- total
Pi == {"do", "undo"}

InputP(p) == Input /\ p' = p
OutputP(p) == Output /\ p = "do" /\ p' \in Pi
UndoP(p) == Undo /\ p = "undo" /\ p' \in Pi
SpecP(p) == Init /\ p \in Pi /\ [][InputP(p) \/ OutputP(p) \/ UndoP(p)]_<<vars, p>>

THEOREM Prophecy == SpecC <=> \EE p : SpecP(p)
  BY ProphecyVariable(Pi) DEF Pi

THEOREM UndoIsInvisible == SpecP(fate) => With(IF fate = "undo" THEN rdy ELSE in, num, sum)!Spec
  BY Refinement, AutoDEF

THEOREM UndoIsOptional == Spec => SpecC
  BY Refinement

THEOREM Equivalence == (\EE i, n, s : With(i, n, s)!SpecC) <=> (\EE i, n, s : With(i, n, s)!Spec)
  BY Hiding, Prophecy, UndoIsInvisible, UndoIsOptional
=============================================================================
