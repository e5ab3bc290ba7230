-------------------------- MODULE HWImplementsPool ---------------------------
(***************************************************************************)
(* The Herlihy-Wing queue implements the pool.  Items are slots: Inc opens *)
(* one, Store closes it, and a Swap that finds a value removes it.  This   *)
(* half needs no prophecy, only a history of what each Inc saw.            *)
(***************************************************************************)
EXTENDS HWQueue, ProofRules
VARIABLE log

AsPool(pool, fresh, about, stage, own, out) == INSTANCE Pool

USE NoneIsNoValue DEF Slots

TypeOK ==
  /\ CallsTypeOK
  /\ back \in Slots
  /\ items \in [Slots -> Values \cup {none}]
  /\ pc \in [Threads -> {"idle", "inc", "store", "stored", "read", "sweep", "found"}]
  /\ slot \in [Threads -> Slots]
  /\ range \in [Threads -> Nat]
  /\ i \in [Threads -> Slots]
  /\ x \in [Threads -> Values \cup {none}]
  /\ \A t \in Threads : pc[t] \in {"inc", "store"} => arg[t] \in Values
  /\ \A t \in Threads : pc[t] \in {"read", "sweep"} => x[t] = none

\* A slot is reserved by one thread, and is empty until that thread fills it.
Reserved ==
  /\ \A k \in Slots : items[k] # none => k < back
  /\ \A t \in Threads : range[t] < back
  /\ \A t \in Threads : pc[t] = "store" => slot[t] < back /\ items[slot[t]] = none
  /\ \A t, u \in Threads : pc[t] = "store" /\ pc[u] = "store" /\ slot[t] = slot[u] => t = u

LEMMA Basics == Spec => [](TypeOK /\ Reserved)
  BY Invariance, AutoDEF
-----------------------------------------------------------------------------
Full == {k \in Slots : items[k] # none}

NextH(h) ==
  \E t \in Threads :
    \/ Inc(t) /\ h' = [h EXCEPT ![back] = [val |-> arg[t], after |-> Full]]
    \/ /\ \/ \E v \in Values : EnqStart(t, v)
          \/ Store(t) \/ EnqDone(t)
          \/ DeqStart(t) \/ Read(t) \/ Swap(t) \/ Retry(t) \/ DeqDone(t)
       /\ h' = h
SpecH(h) == Init /\ h = [k \in Slots |-> [val |-> none, after |-> {}]] /\ [][NextH(h)]_<<vars, h>>

THEOREM History == Spec <=> \EE h : SpecH(h)
  BY HistoryVariable DEF Next, NextH

LEMMA BasicsH == SpecH(log) => [](TypeOK /\ Reserved)
  <1>1. SpecH(log) => Spec BY Refinement DEF Next, NextH
  <1> QED BY <1>1, Basics

Logged ==
  /\ log \in [Slots -> [val : Values \cup {none}, after : SUBSET Slots]]
  /\ \A k \in Slots : items[k] # none => log[k].val = items[k]
  /\ \A t \in Threads : pc[t] = "store" => log[slot[t]].val = arg[t]

\* What slot k comes after lies to its left, and will not be filled again.
\* If k is in a sweep's range, those slots were full before the sweep began,
\* so the ones that it has passed are empty for good.
Swept ==
  /\ \A k \in Slots : \A j \in log[k].after : j < k /\ j < back
  /\ \A k \in Slots, t \in Threads : pc[t] = "store" => slot[t] \notin log[k].after
  /\ \A k \in Slots, t \in Threads : pc[t] = "sweep" /\ k <= range[t] =>
       \A j \in log[k].after : j < i[t] => items[j] = none

LEMMA Sweeps == SpecH(log) => [](Logged /\ Swept)
  BY Invariance, BasicsH, AutoDEF
-----------------------------------------------------------------------------
StageAt(label) ==
  CASE label = "inc" -> "enq"
    [] label = "store" -> "open"
    [] label = "stored" -> "closed"
    [] label \in {"read", "sweep"} -> "deq"
    [] label = "found" -> "removed"
    [] OTHER -> "idle"
Stage == [t \in Threads |-> StageAt(pc[t])]

THEOREM Mapped == SpecH(log) => AsPool(Full, back, log, Stage, slot, x)!Spec
  BY Refinement, BasicsH, Sweeps, AutoDEF DEF StageAt, AsPool!Items

THEOREM ImplementsPool ==
  Spec => \EE pool, fresh, about, stage, own, out : AsPool(pool, fresh, about, stage, own, out)!Spec
  BY Hiding, History, Mapped
=============================================================================
