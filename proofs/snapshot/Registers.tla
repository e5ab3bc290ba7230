----------------------------- MODULE Registers ------------------------------
(***************************************************************************)
(* A memory with one register for each writer: the constants that the      *)
(* three specifications share.  No set has to be finite or inhabited.      *)
(*                                                                         *)
(* The paper repeats these in each module.  It leaves the assumption out   *)
(* of AfekSimplified, whose correctness needs it too.                      *)
(***************************************************************************)
LOCAL INSTANCE TLAPS
CONSTANTS Readers, Writers, RegVals, InitRegVal

ASSUME Constants == Readers \cap Writers = {} /\ InitRegVal \in RegVals

Procs == Readers \cup Writers
MemVals == [Writers -> RegVals]
InitMem == [i \in Writers |-> InitRegVal]

NotMemVal == CHOOSE v : v \notin MemVals    \* The only command of a reader.
NotRegVal == CHOOSE v : v \notin RegVals    \* The only output of a writer.

InitOutput(i) == IF i \in Readers THEN InitMem ELSE NotRegVal

\* All that the proofs know of the two chosen values, and of the assumption.
LEMMA Values ==
  /\ NotMemVal \notin MemVals /\ NotRegVal \notin RegVals
  /\ InitMem \in MemVals /\ InitRegVal \in RegVals
  /\ \A i \in Readers : i \notin Writers
  BY Constants, NoSetContainsEverything DEF NotMemVal, NotRegVal, InitMem, MemVals
=============================================================================
