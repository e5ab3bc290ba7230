---------------------------- MODULE SendSeqUndo -----------------------------
(***************************************************************************)
(* Undoing cannot be seen on x: the queue of SendSeq is what is left of y  *)
(* without the elements that p says will be undone.                        *)
(***************************************************************************)
EXTENDS SendSeqUndoP, Survivors, ProofRules

With(queue) == INSTANCE SendSeq WITH y <- queue
Foretold(prophecy) == INSTANCE SendSeqUndoP WITH p <- prophecy

LEMMA IsQueue == SpecU => [](y \in Seq(Data))
  BY Invariance, AutoDEF DEF RemoveEltFrom

THEOREM Prophecy == SpecU <=> \EE prophecy : Foretold(prophecy)!SpecUP
  BY ProphecyVariable([Dom -> Pi]), AutoDEF, IsQueue DEF Pi, RemoveEltFrom
-----------------------------------------------------------------------------
Queue == Sent(y, p, Len(y))

LEMMA StillQueue == SpecUP => [](y \in Seq(Data))
  BY Invariance, AutoDEF DEF RemoveEltFrom

LEMMA Chooses ==
  ASSUME y \in Seq(Data), ChooseP
  PROVE  x' = x /\ (Queue' = Queue \/ \E d \in Data : Queue' = Append(Queue, d))
  <1>1. PICK d \in Data : y' = Append(y, d) /\ x' = x BY AutoDEF
  <1>2. \A j \in 1 .. Len(y) : y'[j] = y[j] /\ p'[j] = p[j] BY AutoDEF
  <1>3. Sent(y', p', Len(y)) = Queue BY <1>2, SameElements DEF Queue
  <1>4. \A s, q, n : n \in Nat => Sent(s, q, n + 1) = Keep(Sent(s, q, n), s[n + 1], q[n + 1])
    BY ONLY SentDef
  <1>5. Len(y) \in Nat /\ Len(y') = Len(y) + 1 /\ y'[Len(y) + 1] = d BY <1>1
  <1>6. Queue' = Keep(Queue, d, p'[Len(y) + 1]) BY ONLY <1>3, <1>4, <1>5 DEF Queue
  <1> QED BY <1>1, <1>6 DEF Keep

LEMMA Sends ==
  ASSUME y \in Seq(Data), SendP
  PROVE  x = NonData /\ Queue # << >> /\ x' = Head(Queue) /\ Queue' = Tail(Queue)
  <1>1. Send /\ p[1] = "send" BY AutoDEF
  <1>2. \A j \in 1 .. Len(y) - 1 : p'[j] = p[j + 1]
    <2>1. \A j \in 1 .. Len(y) - 1 : j + 1 \in DOMAIN DomInjSend \ {1} /\ DomInjSend[j + 1] = j
      BY DEF DomInjSend
    <2> QED BY <2>1 DEF SendP, ProphAction, NewPSet
  <1> QED BY <1>1, <1>2, WithoutTheFirstSent DEF Send, Queue

LEMMA Receives == ASSUME y \in Seq(Data), RcvP PROVE x \in Data /\ x' = NonData /\ Queue' = Queue
  <1>1. Rcv /\ \A j \in 1 .. Len(y) : p'[j] = p[j] BY AutoDEF
  <1> QED BY <1>1, SameElements DEF Rcv, Queue

LEMMA Undoes ==
  ASSUME y \in Seq(Data), NEW i \in 1 .. Len(y), UndoP(i)
  PROVE  x' = x /\ Queue' = Queue
  <1> DEFINE last == Len(y) - 1
  <1>1. x' = x /\ p[i] # "send" /\ Len(y') = last BY AutoDEF DEF RemoveEltFrom
  <1>2. \A j \in 1 .. i - 1 : y'[j] = y[j] /\ p'[j] = p[j] BY AutoDEF DEF RemoveEltFrom
  <1>3. \A j \in i .. last : y'[j] = y[j + 1] /\ p'[j] = p[j + 1]
    <2>1. \A j \in i .. last : j + 1 \in DOMAIN DomInjUndo(i) \ {i} /\ DomInjUndo(i)[j + 1] = j
      BY DEF DomInjUndo
    <2> QED BY <2>1 DEF UndoP, ProphAction, NewPSet, Undo, RemoveEltFrom
  <1>4. Sent(y', p', last) = Sent(y, p, last + 1) BY <1>1, <1>2, <1>3, WithoutAnUndone
  <1> QED BY <1>1, <1>4 DEF Queue

THEOREM UndoIsInvisible == SpecUP => With(Queue)!Spec
  <1>1. y = << >> => Queue = << >> BY SentDef DEF Queue
  <1>2. UNCHANGED <<y, p>> => Queue' = Queue BY DEF Queue
  <1> QED BY Refinement, StillQueue, <1>1, <1>2, Chooses, Sends, Receives, Undoes
          DEF Init, NextUP, NonData, With!NonData, With!Init, With!Next, With!Choose, With!Send, With!Rcv

THEOREM UndoIsOptional == Spec => SpecU
  BY Refinement DEF NextU
-----------------------------------------------------------------------------
THEOREM Equivalence == (\EE queue : With(queue)!SpecU) <=> (\EE queue : With(queue)!Spec)
  BY Hiding, Prophecy, UndoIsInvisible, UndoIsOptional
=============================================================================
