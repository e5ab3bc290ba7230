----------------------------- MODULE LinearIsNew ----------------------------
(***************************************************************************)
(* LinearSnapshot implements NewLinearSnapshot, fairness included, as      *)
(* Lamport and Merz state in 6.5 without proof.  It takes only a history h *)
(* of the values that the memory has had during each read.                 *)
(***************************************************************************)
EXTENDS LinearSnapshot, Integers, Sequences, ProofRules

IsBusy(i) == interface[i] \in Commands(i)
IsStoring == \E i \in Writers : istate[i] \in RegVals /\ istate'[i] = NotRegVal

Collected(h) == [i \in Readers |-> IF ~IsBusy(i)' THEN << >>
                                   ELSE IF ~IsBusy(i) THEN <<mem>>
                                   ELSE IF IsStoring THEN Append(h[i], mem') ELSE h[i]]

SpecH(h) == Spec /\ h = [i \in Readers |-> << >>] /\ [][h' = Collected(h)]_<<vars, h>>

THEOREM History == Spec <=> \EE h : SpecH(h)
  BY HistoryVariable
-----------------------------------------------------------------------------
VARIABLE h

USE Values DEF Procs, MemVals, InitMem, InitOutput, Commands, Outputs, Apply

Inv == /\ mem \in MemVals
       /\ interface = [i \in Procs |-> interface[i]] /\ istate = [i \in Procs |-> istate[i]]
       /\ \A i \in Procs : /\ IsBusy(i) \/ interface[i] \in Outputs(i)
                           /\ istate[i] = interface[i] \/ (IsBusy(i) /\ istate[i] \in Outputs(i))

LEMMA Invariant == Spec => []Inv
  BY Invariance, AutoDEF

\* What a reader has found is among the values that it has collected.
Found == /\ h \in [Readers -> Seq(MemVals)]
         /\ \A i \in Readers :
              /\ ~IsBusy(i) => h[i] = << >>
              /\ IsBusy(i) => h[i] # << >> /\ h[i][Len(h[i])] = mem
              /\ IsBusy(i) /\ istate[i] \in MemVals => \E k \in 1..Len(h[i]) : h[i][k] = istate[i]

LEMMA AlwaysFound == SpecH(h) => []Found
  BY Invariance, Invariant, AutoDEF

N == INSTANCE NewLinearSnapshot WITH rstate <- h, wstate <- [i \in Writers |-> istate[i]]

LEMMA Simulation ==
  ASSUME Inv, Found, h' = Collected(h), NEW i \in Procs
  PROVE  /\ \A cmd \in Commands(i) :
              BeginOp(i, cmd) => IF i \in Readers THEN N!BeginRd(i) ELSE N!BeginWr(i, cmd)
         /\ DoOp(i) => IF i \in Readers THEN UNCHANGED N!vars ELSE N!DoWr(i)
         /\ EndOp(i) => IF i \in Readers THEN N!EndRd(i) ELSE N!EndWr(i)
  <1>1. CASE i \in Readers
    <2>1. \A cmd \in Commands(i) : BeginOp(i, cmd) => N!BeginRd(i)  BY <1>1, AutoDEF
    <2>2. DoOp(i) => UNCHANGED N!vars  BY <1>1, AutoDEF
    <2>3. EndOp(i) => N!EndRd(i)  BY <1>1, AutoDEF
    <2> QED BY <1>1, <2>1, <2>2, <2>3
  <1>2. CASE i \in Writers
    <2>1. \A cmd \in Commands(i) : BeginOp(i, cmd) => N!BeginWr(i, cmd)  BY <1>2, AutoDEF
    <2>2. DoOp(i) => N!DoWr(i)  BY <1>2, AutoDEF
    <2>3. EndOp(i) => N!EndWr(i)  BY <1>2, AutoDEF
    <2> QED BY <1>2, <2>1, <2>2, <2>3
  <1> QED BY <1>1, <1>2

LEMMA Safe == SpecH(h) => N!SafeSpec
  <1>1. Inv /\ Found /\ UNCHANGED vars /\ h' = Collected(h) => h' = h  BY AutoDEF
  <1> QED BY Refinement, Invariant, AlwaysFound, Simulation, <1>1 DEF Init, N!Init, Next, N!Next

\* Every operation ends, and no fair action of N is enabled between operations.
LEMMA Fair == SpecH(h) => N!Fairness
  <1>1. ASSUME NEW i \in Procs PROVE Spec => (IsBusy(i) ~> ~IsBusy(i))
    <2> DEFINE Done == IsBusy(i) /\ istate[i] \in Outputs(i)
    <2>1. Spec => (IsBusy(i) ~> Done)  BY WF1(DoOp(i)), Invariant, AutoDEF
    <2>2. Spec => (Done ~> ~IsBusy(i))  BY WF1(EndOp(i)), Invariant, AutoDEF
    <2> QED BY <2>1, <2>2, PTL
  <1>2. ASSUME NEW i \in Readers PROVE Spec => N!Fairness!1!(i)
    <2>1. Spec => (IsBusy(i) ~> ~IsBusy(i))  BY <1>1
    <2> QED BY <2>1 DEF IsBusy
  <1>3. ASSUME NEW i \in Writers PROVE Spec => N!Fairness!2!(i)
    <2>1. Spec => (IsBusy(i) ~> ~IsBusy(i))  BY <1>1
    <2> QED BY <2>1 DEF IsBusy
  <1> QED BY <1>2, <1>3 DEF N!Fairness, SpecH
-----------------------------------------------------------------------------
Linear(memory, states) == INSTANCE LinearSnapshot WITH mem <- memory, istate <- states
New(memory, rstate, wstate) == INSTANCE NewLinearSnapshot WITH mem <- memory

THEOREM LinearImplementsNew ==
  (\EE m, states : Linear(m, states)!Spec) => \EE m, r, w : New(m, r, w)!Spec
  <1>1. SpecH(h) => N!Spec  BY Safe, Fair DEF N!Spec
  <1> QED BY Hiding, History, <1>1
=============================================================================
