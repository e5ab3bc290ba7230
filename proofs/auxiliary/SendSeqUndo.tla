---------------------------- MODULE SendSeqUndo -----------------------------
(***************************************************************************)
(* Undoing cannot be seen on x: the queue of SendSeq is what is left of y  *)
(* without the elements that p says will be undone.                        *)
(*                                                                         *)
(* The paper defines that subsequence by recursion.  Here a history        *)
(* variable holds it, and the invariant says where each element went.      *)
(***************************************************************************)
EXTENDS SendSeqUndoP, ProofRules
VARIABLE kept

With(queue) == INSTANCE SendSeq WITH y <- queue
Foretold(prophecy) == INSTANCE SendSeqUndoP WITH p <- prophecy

LEMMA IsQueue == SpecU => [](y \in Seq(Data))
  BY Invariance, AutoDEF DEF RemoveEltFrom

THEOREM Prophecy == SpecU <=> \EE prophecy : Foretold(prophecy)!SpecUP
  BY ProphecyVariable([Dom -> Pi]), AutoDEF, IsQueue DEF Pi, RemoveEltFrom
-----------------------------------------------------------------------------
(* h.queue is the subsequence, and h.before[j] counts its elements among   *)
(* the first j of y.                                                       *)

Sent(j) == p[j] = "send"
Record(queue, Count(_)) == [queue |-> queue, before |-> [j \in 0 .. Len(y') |-> Count(j)]]

ChooseH(h) ==
  /\ ChooseP
  /\ h' = IF p'[Len(y')] = "send"
          THEN Record(Append(h.queue, y'[Len(y')]),
                      LAMBDA j : IF j <= Len(y) THEN h.before[j] ELSE Len(h.queue) + 1)
          ELSE Record(h.queue, LAMBDA j : IF j <= Len(y) THEN h.before[j] ELSE Len(h.queue))
SendH(h) == SendP /\ h' = Record(Tail(h.queue), LAMBDA j : h.before[j + 1] - 1)
RcvH(h) == RcvP /\ h' = h
UndoH(h, i) ==
  UndoP(i) /\ h' = Record(h.queue, LAMBDA j : IF j < i THEN h.before[j] ELSE h.before[j + 1])
NextH(h) == ChooseH(h) \/ SendH(h) \/ RcvH(h) \/ \E i \in 1 .. Len(y) : UndoH(h, i)
SpecH(h) == /\ Init /\ p \in [Dom -> Pi]
            /\ h = [queue |-> << >>, before |-> [j \in 0 .. 0 |-> 0]]
            /\ [][NextH(h)]_<<vars, p, h>>

THEOREM History == SpecUP <=> \EE h : SpecH(h)
  BY HistoryVariable

TypeOK ==
  /\ y \in Seq(Data)
  /\ p \in [1 .. Len(y) -> Pi]
  /\ kept \in [queue : Seq(Data), before : [0 .. Len(y) -> Int]]

Placed ==
  /\ kept.before[0] = 0 /\ kept.before[Len(y)] = Len(kept.queue)
  /\ \A i, j \in 0 .. Len(y) : i <= j => kept.before[i] <= kept.before[j]
  /\ \A i, j \in 0 .. Len(y) :
       j = i + 1 => kept.before[j] = kept.before[i] + (IF Sent(j) THEN 1 ELSE 0)
  /\ \A j \in 1 .. Len(y) : Sent(j) => kept.queue[kept.before[j]] = y[j]

Inside == \A j \in 1 .. Len(y) : Sent(j) => kept.before[j] \in 1 .. Len(kept.queue)

LEMMA Invariant == SpecH(kept) => [](TypeOK /\ Placed /\ Inside)
  BY Invariance, AutoDEF DEF Pi, RemoveEltFrom, IdFcn, Anything

THEOREM UndoIsInvisible == SpecH(kept) => With(kept.queue)!Spec
  BY Refinement, AutoDEF, Invariant DEF Pi

THEOREM UndoIsOptional == Spec => SpecU
  BY Refinement DEF NextU
-----------------------------------------------------------------------------
THEOREM Equivalence == (\EE queue : With(queue)!SpecU) <=> (\EE queue : With(queue)!Spec)
  BY Hiding, Prophecy, History, UndoIsInvisible, UndoIsOptional
=============================================================================
