-------------------------- MODULE LinearizableQueue --------------------------
(***************************************************************************)
(* Each operation takes effect on the sequence d in one internal step      *)
(* between its call and its return, and up[t] says that it has.  A dequeue *)
(* waits while d is empty.                                                 *)
(*                                                                         *)
(* The slides have no variable got.  Without it a dequeue would have to    *)
(* show its result in rval as it takes effect, and Lamport and Merz ask    *)
(* that this step be invisible.                                            *)
(***************************************************************************)
EXTENDS Calls, Sequences
VARIABLES d, up, got
vars == <<visible, d, up, got>>

Init ==
  /\ InitCalls
  /\ d = << >>
  /\ up = [t \in Threads |-> TRUE]
  /\ got = [t \in Threads |-> none]

EnqStart(t, v) ==
  /\ Call(t, "enq", v)
  /\ up' = [up EXCEPT ![t] = FALSE]
  /\ UNCHANGED <<d, got>>

EnqTakesEffect(t) ==
  /\ op[t] = "enq" /\ ~up[t]
  /\ d' = Append(d, arg[t])
  /\ up' = [up EXCEPT ![t] = TRUE]
  /\ UNCHANGED <<visible, got>>

EnqDone(t) ==
  /\ op[t] = "enq" /\ up[t]
  /\ Return(t, none)
  /\ UNCHANGED <<d, up, got>>

DeqStart(t) ==
  /\ Call(t, "deq", none)
  /\ up' = [up EXCEPT ![t] = FALSE]
  /\ got' = [got EXCEPT ![t] = none]
  /\ UNCHANGED d

DeqTakesEffect(t) ==
  /\ op[t] = "deq" /\ ~up[t]
  /\ d # << >>
  /\ d' = Tail(d)
  /\ got' = [got EXCEPT ![t] = Head(d)]
  /\ up' = [up EXCEPT ![t] = TRUE]
  /\ UNCHANGED visible

DeqDone(t) ==
  /\ op[t] = "deq" /\ up[t]
  /\ Return(t, got[t])
  /\ UNCHANGED <<d, up, got>>

Next == \E t \in Threads : \/ \E v \in Values : EnqStart(t, v)
                           \/ EnqTakesEffect(t) \/ EnqDone(t)
                           \/ DeqStart(t) \/ DeqTakesEffect(t) \/ DeqDone(t)
Spec == Init /\ [][Next]_vars
=============================================================================
