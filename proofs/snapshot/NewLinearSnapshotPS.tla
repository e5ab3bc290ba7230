------------------------ MODULE NewLinearSnapshotPS -------------------------
(***************************************************************************)
(* NewLinearSnapshot implements LinearSnapshot (Lamport and Merz, 6.5.2    *)
(* and 6.5.3).                                                             *)
(*                                                                         *)
(* A read takes effect as soon as it has collected the value that p says   *)
(* it will return.  That happens in a BeginRd or DoWr step, which already  *)
(* stands for one step of LinearSnapshot.  So a stuttering variable s adds *)
(* a step after it for each such reader.                                   *)
(***************************************************************************)
EXTENDS NewLinearSnapshotP

USE Values DEF Procs, MemVals, InitOutput, Pi, IdFcn, EmptyFcn

VARIABLE p

InvP == Inv /\ IsFiniteSet(Reading) /\ p \in [Reading -> Pi]

LEMMA InvariantP == SafeSpecP(p) => []InvP
  <1>1. SafeSpecP(p) => SafeSpec
    BY Refinement, AutoDEF
  <1>2. SafeSpecP(p) => [](p \in [Reading -> Pi])
    BY Invariance, AutoDEF
  <1> QED BY <1>1, <1>2, Invariant, FewAreReading, PTL DEF InvP
-----------------------------------------------------------------------------
(* The counter of s is a set of readers, and each step drops one.  The     *)
(* paper lets it be any subset of Readers, which never empties if it is    *)
(* infinite.  The subsets that occur are finite.                           *)

S(s) == INSTANCE Stuttering WITH vars <- <<vars, p>>
top == S(0)!top

Drop(T) == T \ {CHOOSE i \in T : TRUE}

LEMMA Empties == S(0)!StutterConstantCondition(FiniteSubsetsOf(Readers), {}, Drop)
  <1>1. {} \in FiniteSubsetsOf(Readers)
    BY FS_EmptySet DEF FiniteSubsetsOf
  <1>2. \A T \in FiniteSubsetsOf(Readers) : Cardinality(T) \in Nat
    BY FS_CardinalityType DEF FiniteSubsetsOf
  <1>3. \A T \in FiniteSubsetsOf(Readers) :
          T # {} => Drop(T) \in FiniteSubsetsOf(Readers) /\ Cardinality(Drop(T)) < Cardinality(T)
    BY <1>2, FS_RemoveElement DEF FiniteSubsetsOf, Drop
  <1> QED BY <1>1, <1>2, <1>3, S(0)!StutterByMeasure

\* The readers that have just collected the value that they will return.
Due(candidates) == {i \in candidates : p'[i] = Len(rstate'[i])}

BeginRdPS(s, i) == S(s)!MayPostStutter(BeginRdP(p, i), "BeginRd", i, {}, Due({i}), Drop)
IEndRdPS(s, i, j) == S(s)!NoStutter(IEndRdP(p, i, j))
BeginWrPS(s, i, cmd) == S(s)!NoStutter(BeginWrP(p, i, cmd))
DoWrPS(s, i) == S(s)!MayPostStutter(DoWrP(p, i), "DoWr", i, {}, Due(Reading), Drop)
EndWrPS(s, i) == S(s)!NoStutter(EndWrP(p, i))

NextPS(s) ==
  \/ \E i \in Readers : BeginRdPS(s, i) \/ \E j \in 1 .. Len(rstate[i]) : IEndRdPS(s, i, j)
  \/ \E i \in Writers :
       (\E cmd \in RegVals : BeginWrPS(s, i, cmd)) \/ DoWrPS(s, i) \/ EndWrPS(s, i)
SafeSpecPS(s) == InitP(p) /\ s = top /\ [][NextPS(s)]_<<vars, p, s>>

THEOREM Stuttered == SafeSpecP(p) <=> \EE s : SafeSpecPS(s)
  <1>1. \A i \in Readers : Due({i}) \in FiniteSubsetsOf(Readers)
    BY FS_Singleton, FS_Subset DEF Due, FiniteSubsetsOf
  <1>2. InvP => Due(Reading) \in FiniteSubsetsOf(Readers)
    BY FS_Subset DEF InvP, Due, Reading, FiniteSubsetsOf
  <1> QED BY StutteringVariable, Empties, <1>1, <1>2, InvariantP DEF top
-----------------------------------------------------------------------------
VARIABLE s

\* The readers whose stuttering step is still to come.
Owed == IF s = top THEN {} ELSE s.val

Counter ==
  /\ s = top \/ s \in [id : {"BeginRd", "DoWr"}, ctxt : Procs, val : (SUBSET Reading) \ {{}}]
  /\ \A i \in Owed : p[i] = Len(rstate[i])

InvPS == InvP /\ Counter

THEOREM InvariantPS == SafeSpecPS(s) => []InvPS
  <1>1. SafeSpecPS(s) => []InvP
    <2>1. SafeSpecPS(s) => SafeSpecP(p)  BY Refinement, AutoDEF
    <2> QED BY <2>1, InvariantP
  <1>2. SafeSpecPS(s) => []Counter
    BY Invariance, AutoDEF, <1>1 DEF top, S!top, Drop
  <1> QED BY <1>1, <1>2, PTL DEF InvPS
=============================================================================
