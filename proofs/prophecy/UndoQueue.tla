----------------------------- MODULE UndoQueue ------------------------------
(***************************************************************************)
(* With the queue hidden, SpecE is equivalent to SpecD (section 4.4). A    *)
(* sequence of prophecies says which inputs will be dropped, and the       *)
(* mapping leaves those out.                                               *)
(***************************************************************************)
EXTENDS SpecD, Subsequences, ProofRules
VARIABLE fate

With(queue, count, total) == INSTANCE SpecD WITH inq <- queue, num <- count, sum <- total
Pi == {"do", "undo"}

InputP(p) == Input /\ \E d \in Pi : p' = Append(p, d)
OutputP(p) == Output /\ Head(p) = "do" /\ p' = Tail(p)
UndoP(p) == Undo /\ Head(p) = "undo" /\ p' = Tail(p)
SpecP(p) == Init /\ p = << >> /\ [][InputP(p) \/ OutputP(p) \/ UndoP(p)]_<<vars, p>>

LEMMA IsQueue == SpecE => [](inq \in Seq(Int))
  BY Invariance, AutoDEF

THEOREM Prophecy == SpecE <=> \EE p : SpecP(p)
  BY ProphecyVariable([DOMAIN inq -> Pi]), AutoDEF, IsQueue DEF Pi

LEMMA Aligned == SpecP(fate) => [](inq \in Seq(Int) /\ fate \in Seq(Pi) /\ Len(fate) = Len(inq))
  BY Invariance, AutoDEF

THEOREM UndoIsInvisible == SpecP(fate) => With(OnlyDo(inq, fate), num, sum)!Spec
  BY Refinement, AutoDEF, Aligned, OnlyDoOfNone, OnlyDoOfAppend, OnlyDoOfTail DEF Keep

THEOREM UndoIsOptional == Spec => SpecE
  BY Refinement

THEOREM Equivalence == (\EE q, n, s : With(q, n, s)!SpecE) <=> (\EE q, n, s : With(q, n, s)!Spec)
  BY Hiding, Prophecy, UndoIsInvisible, UndoIsOptional
=============================================================================
