--------------------------- MODULE FineBufferProof --------------------------
(* The finer steps still implement the channel. Publish is its Send and Consume its Rcv. *)
EXTENDS FineBuffer, Sequences, ProofRules

C == INSTANCE Channel WITH ch <- Contents

\* What a test has found stays true, since the other side only makes it more so.
Inv == /\ buf \in [0 .. N - 1 -> Msg] /\ p \in Counter /\ c \in Counter
       /\ producer \in {"test", "write", "count"} /\ consumer \in {"test", "count"}
       /\ p (-) c \in 0 .. N
       /\ producer # "test" => p (-) c # N
       /\ consumer # "test" => p # c

USE Positive, Plus, Minus, Points DEF Counter

LEMMA Invariant == Spec => []Inv
  BY Invariance, AutoDEF

LEMMA IsSequence == Inv => /\ Contents \in Seq(Msg) /\ Len(Contents) = p (-) c
                           /\ Len(Contents) # 0 <=> p # c
  BY DEF Inv, Contents

\* The slot that the producer writes is not among the contents.
LEMMA Writes == Inv /\ Write => Contents' = Contents
  <1> SUFFICES ASSUME Inv, Write PROVE Contents' = Contents  OBVIOUS
  <1>1. \A i \in 1 .. (p (-) c) : Slot(c (+) (i - 1)) \in (0 .. N - 1) \ {Slot(p)}
    BY DEF Inv, Write
  <1> QED BY ONLY <1>1, Inv, Write DEF Inv, Write, Contents

LEMMA Publishes == Inv /\ Publish => C!Send
  <1> SUFFICES ASSUME Inv, Publish PROVE C!Send  OBVIOUS
  <1>1. (p (-) c)' = (p (-) c) + 1 /\ c (+) (p (-) c) = p /\ buf[Slot(p)] \in Msg
    BY DEF Inv, Publish
  <1>2. Contents' = Append(Contents, buf[Slot(p)])
    BY ONLY <1>1, Inv, Publish, Positive DEF Inv, Publish, Contents
  <1> QED BY ONLY <1>1, <1>2, Inv, Publish, IsSequence DEF Inv, Publish, C!Send

LEMMA Consumes == Inv /\ Consume => <<C!Rcv>>_Contents
  <1> SUFFICES ASSUME Inv, Consume PROVE <<C!Rcv>>_Contents  OBVIOUS
  <1>1. p (-) c \in 1 .. N /\ (p (-) c)' = (p (-) c) - 1  BY DEF Inv, Consume
  <1>2. \A i \in 1 .. N : c' (+) (i - 1) = c (+) i  BY DEF Inv, Consume
  <1>3. Contents' = Tail(Contents)  BY ONLY <1>1, <1>2, Consume, Positive DEF Consume, Contents
  <1> QED BY ONLY <1>1, <1>3, Inv, IsSequence, Positive DEF C!Rcv

THEOREM Implements == Spec => C!Spec
  <1>1. Spec => [](p # c => <><<Consume>>_vars)
    BY WF1Rank(Consumer, IF consumer = "test" THEN 1 ELSE 0), Invariant, AutoDEF
  <1>2. Init => C!Init  BY DEF Init, C!Init, Contents
  <1> HIDE Plus, Minus, Points
  <1>3. FindRoom \/ FindMessage \/ UNCHANGED vars => Contents' = Contents
    BY DEF FindRoom, FindMessage, vars, Contents
  <1>4. Spec => C!Fairness
    BY <1>1, Invariant, IsSequence, Consumes DEF C!Fairness
  <1> QED BY Refinement, Invariant, Writes, Publishes, Consumes, <1>2, <1>3, <1>4 DEF Producer, Consumer
=============================================================================
