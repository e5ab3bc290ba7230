------------------------------- MODULE HWQueue -------------------------------
(***************************************************************************)
(* The queue of Herlihy and Wing, with one step for each access to shared  *)
(* memory.  An enqueue reserves a slot of an unbounded array, and later    *)
(* fills it.  A dequeue sweeps the slots reserved so far, swapping none    *)
(* into each, and starts again until it finds a value.                     *)
(***************************************************************************)
EXTENDS Calls, Integers
VARIABLES back, items,  \* Shared: the first free slot, and the array.
          pc,
          slot,         \* Local to an enqueue.
          range, i, x   \* Local to a dequeue.
vars == <<visible, back, items, pc, slot, range, i, x>>

Slots == Nat \ {0}
Goto(t, label) == pc' = [pc EXCEPT ![t] = label]

Init ==
  /\ InitCalls
  /\ back = 1
  /\ items = [k \in Slots |-> none]
  /\ pc = [t \in Threads |-> "idle"]
  /\ slot = [t \in Threads |-> 1]
  /\ range = [t \in Threads |-> 0]
  /\ i = [t \in Threads |-> 1]
  /\ x = [t \in Threads |-> none]

EnqStart(t, v) ==
  /\ Call(t, "enq", v) /\ Goto(t, "inc")
  /\ UNCHANGED <<back, items, slot, range, i, x>>

Inc(t) ==
  /\ pc[t] = "inc" /\ Goto(t, "store")
  /\ slot' = [slot EXCEPT ![t] = back]
  /\ back' = back + 1
  /\ UNCHANGED <<visible, items, range, i, x>>

Store(t) ==
  /\ pc[t] = "store" /\ Goto(t, "stored")
  /\ items' = [items EXCEPT ![slot[t]] = arg[t]]
  /\ UNCHANGED <<visible, back, slot, range, i, x>>

EnqDone(t) ==
  /\ pc[t] = "stored" /\ Goto(t, "idle")
  /\ Return(t, none)
  /\ UNCHANGED <<back, items, slot, range, i, x>>

DeqStart(t) ==
  /\ Call(t, "deq", none) /\ Goto(t, "read")
  /\ x' = [x EXCEPT ![t] = none]
  /\ UNCHANGED <<back, items, slot, range, i>>

Read(t) ==
  /\ pc[t] = "read" /\ Goto(t, "sweep")
  /\ range' = [range EXCEPT ![t] = back - 1]
  /\ i' = [i EXCEPT ![t] = 1]
  /\ UNCHANGED <<visible, back, items, slot, x>>

Swap(t) ==
  /\ pc[t] = "sweep" /\ i[t] <= range[t]
  /\ x' = [x EXCEPT ![t] = items[i[t]]]
  /\ items' = [items EXCEPT ![i[t]] = none]
  /\ i' = [i EXCEPT ![t] = @ + 1]
  /\ Goto(t, IF items[i[t]] = none THEN "sweep" ELSE "found")
  /\ UNCHANGED <<visible, back, slot, range>>

Retry(t) ==
  /\ pc[t] = "sweep" /\ i[t] > range[t] /\ Goto(t, "read")
  /\ UNCHANGED <<visible, back, items, slot, range, i, x>>

DeqDone(t) ==
  /\ pc[t] = "found" /\ Goto(t, "idle")
  /\ Return(t, x[t])
  /\ UNCHANGED <<back, items, slot, range, i, x>>

Next == \E t \in Threads : \/ \E v \in Values : EnqStart(t, v)
                           \/ Inc(t) \/ Store(t) \/ EnqDone(t)
                           \/ DeqStart(t) \/ Read(t) \/ Swap(t) \/ Retry(t) \/ DeqDone(t)
Spec == Init /\ [][Next]_vars
=============================================================================
