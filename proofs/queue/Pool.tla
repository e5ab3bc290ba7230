-------------------------------- MODULE Pool ---------------------------------
(***************************************************************************)
(* A queue that keeps its items partially ordered, as section 5 of         *)
(* "Prophecy Made Simple" suggests.  An enqueue opens a new item and later *)
(* closes it, which puts it in the pool.  An item comes after those that   *)
(* were in the pool when it was opened, so overlapping enqueues are not    *)
(* ordered.  A dequeue removes any minimal item.                           *)
(***************************************************************************)
EXTENDS Calls, Integers
VARIABLES pool,   \* The items that are closed and not yet removed.
          fresh,  \* The first unused item.
          about,  \* For each item, its value and the items that it comes after.
          stage, own, out
vars == <<visible, pool, fresh, about, stage, own, out>>

Items == Nat \ {0}
Enter(t, name) == stage' = [stage EXCEPT ![t] = name]

Init ==
  /\ InitCalls
  /\ pool = {}
  /\ fresh = 1
  /\ about = [e \in Items |-> [val |-> none, after |-> {}]]
  /\ stage = [t \in Threads |-> "idle"]
  /\ own = [t \in Threads |-> 1]
  /\ out = [t \in Threads |-> none]

EnqStart(t, v) ==
  /\ Call(t, "enq", v) /\ Enter(t, "enq")
  /\ UNCHANGED <<pool, fresh, about, own, out>>

Open(t) ==
  /\ stage[t] = "enq" /\ Enter(t, "open")
  /\ own' = [own EXCEPT ![t] = fresh]
  /\ about' = [about EXCEPT ![fresh] = [val |-> arg[t], after |-> pool]]
  /\ fresh' = fresh + 1
  /\ UNCHANGED <<visible, pool, out>>

Close(t) ==
  /\ stage[t] = "open" /\ Enter(t, "closed")
  /\ pool' = pool \cup {own[t]}
  /\ UNCHANGED <<visible, fresh, about, own, out>>

EnqDone(t) ==
  /\ stage[t] = "closed" /\ Enter(t, "idle")
  /\ Return(t, none)
  /\ UNCHANGED <<pool, fresh, about, own, out>>

DeqStart(t) ==
  /\ Call(t, "deq", none) /\ Enter(t, "deq")
  /\ out' = [out EXCEPT ![t] = none]
  /\ UNCHANGED <<pool, fresh, about, own>>

Remove(t, e) ==
  /\ stage[t] = "deq" /\ Enter(t, "removed")
  /\ e \in pool /\ about[e].after \cap pool = {}
  /\ pool' = pool \ {e}
  /\ out' = [out EXCEPT ![t] = about[e].val]
  /\ UNCHANGED <<visible, fresh, about, own>>

DeqDone(t) ==
  /\ stage[t] = "removed" /\ Enter(t, "idle")
  /\ Return(t, out[t])
  /\ UNCHANGED <<pool, fresh, about, own, out>>

\* The steps that can be seen.  They leave the items alone.
Boundary(t) == (\E v \in Values : EnqStart(t, v)) \/ EnqDone(t) \/ DeqStart(t) \/ DeqDone(t)

Next == \E t \in Threads : Boundary(t) \/ Open(t) \/ Close(t) \/ \E e \in Items : Remove(t, e)
Spec == Init /\ [][Next]_vars
=============================================================================
