--------------------------- MODULE LinearSnapshot ---------------------------
(***************************************************************************)
(* The linearizable snapshot object (Lamport and Merz, 6.2).  A writer     *)
(* sets its own register, and a reader gets all the registers at once.     *)
(***************************************************************************)
EXTENDS Registers

Commands(i) == IF i \in Readers THEN {NotMemVal} ELSE RegVals
Outputs(i) == IF i \in Readers THEN MemVals ELSE {NotRegVal}

Apply(i, cmd, obj) ==
  IF i \in Readers
  THEN [newState |-> obj, output |-> obj]
  ELSE [newState |-> [obj EXCEPT ![i] = cmd], output |-> NotRegVal]

VARIABLES mem, interface, istate

INSTANCE Linearizability WITH ObjValues <- MemVals, InitObj <- InitMem, object <- mem

THEOREM IsAnObject == LinearAssumps
  BY Values DEF LinearAssumps, Procs, MemVals, InitOutput, Commands, Outputs, Apply
=============================================================================
