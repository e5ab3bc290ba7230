------------------------------ MODULE AEqualsB ------------------------------
(***************************************************************************)
(* With their internal variables hidden, SpecA and SpecB are equivalent    *)
(* (sections 3.4 and 4.1). One direction takes a refinement mapping, the   *)
(* other a history variable as well.                                       *)
(***************************************************************************)
EXTENDS SpecA, Sums, ProofRules
VARIABLE seq
ASSUME Ready == rdy \notin Int

A(count, total) == INSTANCE SpecA WITH num <- count, sum <- total
B(inputs) == INSTANCE SpecB WITH seq <- inputs

\* The inputs that have been answered.
Done == IF in = rdy THEN seq ELSE SubSeq(seq, 1, Len(seq) - 1)

\* The paper's invariant also says that out is an integer, which an average need not be.
Recorded == seq \in Seq(Int) /\ (in # rdy => seq # << >> /\ in = seq[Len(seq)])

LEMMA Records == B(seq)!Spec => []Recorded
  BY Invariance, AutoDEF, Ready

LEMMA Receives ==
  ASSUME Recorded, in = rdy, in' \in Int, seq' = Append(seq, in')
  PROVE  Done' = Done
  BY Ready DEF Recorded, Done

LEMMA Answers ==
  ASSUME Recorded, in # rdy, in' = rdy, seq' = seq
  PROVE  Done' = seq /\ Len(seq) = Len(Done) + 1 /\ Sum(seq) = Sum(Done) + in
  <1>1. Done \in Seq(Int) /\ in \in Int /\ seq = Append(Done, in) BY DEF Recorded, Done
  <1>2. Done' = seq BY DEF Done
  <1> QED BY <1>1, <1>2, SumOfAppend

THEOREM BImplementsA == B(seq)!Spec => A(Len(Done), Sum(Done))!Spec
  <1>1. in = rdy => Done = seq BY DEF Done
  <1>2. UNCHANGED <<in, seq>> => Done' = Done BY DEF Done
  <1> QED BY Refinement, Records, Receives, Answers, SumOfNone, <1>1, <1>2
          DEF B!Init, B!Input, B!Output, A!Init, A!Start, A!Next, A!Input, A!Output, A!Process, A!Rest
-----------------------------------------------------------------------------
InputH(h) == Input /\ h' = Append(h, in')
OutputH(h) == Output /\ h' = h
SpecH(h) == Init /\ h = << >> /\ [][InputH(h) \/ OutputH(h)]_<<vars, h>>

THEOREM History == Spec <=> \EE h : SpecH(h)
  BY HistoryVariable

Counted ==
  /\ seq \in Seq(Int)
  /\ IF in = rdy THEN Len(seq) = num /\ Sum(seq) = sum
                 ELSE Len(seq) = num + 1 /\ Sum(seq) = sum + in

LEMMA Counts == SpecH(seq) => []Counted
  BY Invariance, AutoDEF, Ready, SumOfNone, SumOfAppend

THEOREM AImplementsB == SpecH(seq) => B(seq)!Spec
  BY Refinement, AutoDEF, Counts
-----------------------------------------------------------------------------
THEOREM Equivalence == (\EE count, total : A(count, total)!Spec) <=> (\EE inputs : B(inputs)!Spec)
  BY Hiding, BImplementsA, History, AImplementsB
=============================================================================
