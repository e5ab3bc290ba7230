-------------------------------- MODULE Calls --------------------------------
(***************************************************************************)
(* All that can be seen of a concurrent queue: each thread's latest call,  *)
(* its argument, whether it has returned, and with what.                   *)
(*                                                                         *)
(* The slides on "Prophecy Made Simple" write [Threads -> e] for the       *)
(* initial functions, which in TLA+ is a set of functions.                 *)
(***************************************************************************)
CONSTANTS Values, Threads, none
ASSUME NoneIsNoValue == none \notin Values
VARIABLES op, arg, rval, done
visible == <<op, arg, rval, done>>

InitCalls ==
  /\ op = [t \in Threads |-> ""]
  /\ arg = [t \in Threads |-> none]
  /\ rval = [t \in Threads |-> none]
  /\ done = [t \in Threads |-> TRUE]

Call(t, name, v) ==
  /\ done[t]
  /\ op' = [op EXCEPT ![t] = name]
  /\ arg' = [arg EXCEPT ![t] = v]
  /\ rval' = [rval EXCEPT ![t] = none]
  /\ done' = [done EXCEPT ![t] = FALSE]

Return(t, v) ==
  /\ ~done[t]
  /\ rval' = [rval EXCEPT ![t] = v]
  /\ done' = [done EXCEPT ![t] = TRUE]
  /\ UNCHANGED <<op, arg>>

CallsTypeOK ==
  /\ op \in [Threads -> {"enq", "deq", ""}]
  /\ arg \in [Threads -> Values \cup {none}]
  /\ done \in [Threads -> BOOLEAN]
=============================================================================
