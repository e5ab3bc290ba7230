---------------------------- MODULE NewIsLinear -----------------------------
(***************************************************************************)
(* With p and s added, NewLinearSnapshot implements LinearSnapshot under a *)
(* refinement mapping, fairness included (Lamport and Merz, 6.5.3).        *)
(***************************************************************************)
EXTENDS NewLinearSnapshotPS

\* A read has its output once it has collected the foretold value and has
\* had its stuttering step.
istateBar ==
  [i \in Procs |->
     IF i \in Writers THEN wstate[i]
     ELSE IF rstate[i] = << >> THEN interface[i]
     ELSE IF p[i] > Len(rstate[i]) \/ i \in Owed THEN NotMemVal
     ELSE rstate[i][p[i]]]

L == INSTANCE LinearSnapshot WITH istate <- istateBar

USE Values DEF Procs, MemVals, InitOutput, Pi, IdFcn, top, S!top, L!Commands, L!Outputs, L!Apply
-----------------------------------------------------------------------------
(* Safety.  Each step is a step of LinearSnapshot. *)

LEMMA Simulation == ASSUME InvPS, InvPS' PROVE NextPS(s) => L!Next
  <1>1. \A i \in Readers : s = top /\ BeginRdPS(s, i) => L!BeginOp(i, NotMemVal)
    BY AutoDEF
  \* By the prophecy, the value returned is the one that istateBar has held.
  <1>2. \A i \in Readers : \A j \in 1 .. Len(rstate[i]) : IEndRdPS(s, i, j) => L!EndOp(i)
    BY AutoDEF
  <1>3. \A i \in Writers, cmd \in RegVals : BeginWrPS(s, i, cmd) => L!BeginOp(i, cmd)
    BY AutoDEF
  <1>4. \A i \in Writers : s = top /\ DoWrPS(s, i) => L!DoOp(i)
    BY AutoDEF
  <1>5. \A i \in Writers : EndWrPS(s, i) => L!EndOp(i)
    BY AutoDEF
  \* A stuttering step is where the read that it drops takes effect.  That
  \* reader's value is the last that it collected, which is the current mem.
  <1>6. ASSUME s # top, NextPS(s) PROVE \E i \in Readers : L!DoOp(i)
    <2>1. PICK i \in Owed : Owed' = Owed \ {i} /\ UNCHANGED <<vars, p>>
      BY <1>6, AutoDEF DEF Drop
    <2>2. i \in Readers /\ L!DoOp(i)
      BY <2>1, AutoDEF
    <2> QED BY <2>2
  <1> QED BY <1>1, <1>2, <1>3, <1>4, <1>5, <1>6 DEF NextPS, L!Next

THEOREM Safe == SafeSpecPS(s) => L!SafeSpec
  BY Refinement, Simulation, InvariantPS DEF InitP, Init, L!Init, istateBar, Owed
-----------------------------------------------------------------------------
(* Fairness.  While DoOp(i) or EndOp(i) stays enabled, so does the action  *)
(* named in WF2, which must therefore be taken; and after it they are not  *)
(* enabled.  Fairness is that of NewLinearSnapshot, which ignores p and s: *)
(* it excludes the behaviours in which a wrong prediction blocks a read.   *)

THEOREM Fair == SafeSpecPS(s) /\ Fairness => L!Fairness
  <1> DEFINE SpecPS == SafeSpecPS(s) /\ Fairness
             Does(i) == L!Fairness!(i)!1    \* Weak fairness of DoOp(i),
             Ends(i) == L!Fairness!(i)!2    \* and of EndOp(i).
  <1>1. ASSUME NEW i \in Readers PROVE SpecPS => Does(i)
    BY WF2(EndRd(i), TRUE), InvariantPS, AutoDEF
  <1>2. ASSUME NEW i \in Readers PROVE SpecPS => Ends(i)
    BY WF2(EndRd(i), TRUE), InvariantPS, AutoDEF
  <1>3. ASSUME NEW i \in Writers PROVE SpecPS => Does(i)
    BY WF2(DoWr(i), TRUE), InvariantPS, AutoDEF
  <1>4. ASSUME NEW i \in Writers PROVE SpecPS => Ends(i)
    BY WF2(EndWr(i), TRUE), InvariantPS, AutoDEF
  <1> QED BY <1>1, <1>2, <1>3, <1>4 DEF L!Fairness
-----------------------------------------------------------------------------
Linear(memory, istate) == INSTANCE LinearSnapshot WITH mem <- memory
New(memory, reads, writes) ==
  INSTANCE NewLinearSnapshot WITH mem <- memory, rstate <- reads, wstate <- writes

THEOREM NewImplementsLinearSafely ==
  (\EE m, r, w : New(m, r, w)!SafeSpec) => \EE m, istate : Linear(m, istate)!SafeSpec
  BY Hiding, Foretold, Stuttered, Safe

THEOREM NewImplementsLinear ==
  (\EE m, r, w : New(m, r, w)!Spec) => \EE m, istate : Linear(m, istate)!Spec
  BY Hiding, Foretold, Stuttered, Safe, Fair
=============================================================================
