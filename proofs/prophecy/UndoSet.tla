------------------------------ MODULE UndoSet -------------------------------
(***************************************************************************)
(* With the set hidden, SpecG is equivalent to SpecF (section 4.5). There  *)
(* is one prophecy for each input that waits.                              *)
(***************************************************************************)
EXTENDS SpecF, ProofRules
VARIABLE fate

With(set, count, total) == INSTANCE SpecF WITH inset <- set, num <- count, sum <- total
Pi == {"do", "undo"}
Extend(f, v, w) == [u \in DOMAIN f \cup {v} |-> IF u = v THEN w ELSE f[u]]
Remove(f, v) == [u \in DOMAIN f \ {v} |-> f[u]]

InputP(p, n) == Input(n) /\ \E d \in Pi : p' = Extend(p, n, d)
OutputP(p, n) == Output(n) /\ p[n] = "do" /\ p' = Remove(p, n)
UndoP(p, n) == Undo(n) /\ p[n] = "undo" /\ p' = Remove(p, n)
NextP(p) == \/ \E n \in Int \ inset : InputP(p, n)
            \/ \E n \in inset : OutputP(p, n) \/ UndoP(p, n)
SpecP(p) == Init /\ p = << >> /\ [][NextP(p)]_<<vars, p>>

THEOREM Prophecy == SpecG <=> \EE p : SpecP(p)
  BY ProphecyVariable([inset -> Pi]), AutoDEF DEF Pi

LEMMA Covers == SpecP(fate) => [](DOMAIN fate = inset)
  BY Invariance, AutoDEF DEF Extend, Remove

THEOREM UndoIsInvisible == SpecP(fate) => With({n \in inset : fate[n] = "do"}, num, sum)!Spec
  BY Refinement, AutoDEF, Covers DEF Extend, Remove

THEOREM UndoIsOptional == Spec => SpecG
  BY Refinement

THEOREM Equivalence == (\EE w, n, s : With(w, n, s)!SpecG) <=> (\EE w, n, s : With(w, n, s)!Spec)
  BY Hiding, Prophecy, UndoIsInvisible, UndoIsOptional
=============================================================================
