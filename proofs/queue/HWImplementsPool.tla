-------------------------- MODULE HWImplementsPool ---------------------------
(***************************************************************************)
(* The Herlihy-Wing queue implements the pool.  Items are slots: Inc opens *)
(* one, Store closes it, and a Swap that finds a value removes it.  This   *)
(* half needs no prophecy, only a history of what each Inc saw.            *)
(***************************************************************************)
EXTENDS HWQueue, ProofRules
VARIABLE log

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

\* For each slot, h records the value meant for it and the slots that were
\* full when it was reserved.
NextH(h) ==
  \E t \in Threads :
    \/ Inc(t) /\ h' = [h EXCEPT ![back] = [val |-> arg[t], after |-> Full]]
    \/ \E v \in Values : EnqStart(t, v) /\ h' = h
    \/ Store(t) /\ h' = h
    \/ EnqDone(t) /\ h' = h
    \/ DeqStart(t) /\ h' = h
    \/ Read(t) /\ h' = h
    \/ Swap(t) /\ h' = h
    \/ Retry(t) /\ h' = h
    \/ DeqDone(t) /\ h' = h
InitH(h) == Init /\ h = [k \in Slots |-> [val |-> none, after |-> {}]]
SpecH(h) == InitH(h) /\ [][NextH(h)]_<<vars, h>>

THEOREM History == Spec <=> \EE h : SpecH(h)
  BY HistoryVariable DEF Next, NextH, InitH

LEMMA StillBasic == SpecH(log) => [](TypeOK /\ Reserved)
  <1>1. SpecH(log) => Spec BY Refinement DEF Next, NextH, InitH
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
  BY Invariance, StillBasic, AutoDEF
-----------------------------------------------------------------------------
StageAt(label) ==
  CASE label = "inc" -> "enq"
    [] label = "store" -> "open"
    [] label = "stored" -> "closed"
    [] label \in {"read", "sweep"} -> "deq"
    [] label = "found" -> "removed"
    [] OTHER -> "idle"
Stage == [t \in Threads |-> StageAt(pc[t])]

P == INSTANCE Pool WITH pool <- Full, fresh <- back, about <- log, stage <- Stage, own <- slot, out <- x

LEMMA SwapMaps ==
  ASSUME NEW t \in Threads, TypeOK, Logged, Swept, Swap(t), log' = log
  PROVE  IF items[i[t]] = none THEN UNCHANGED P!vars ELSE P!Remove(t, i[t])
  <1> USE DEF TypeOK, Swap, Goto, visible, P!visible
  <1>1. CASE items[i[t]] = none
    <2>1. UNCHANGED <<items, pc, x>> BY <1>1
    <2> QED BY <1>1, <2>1 DEF P!vars, Full, Stage
  <1>2. CASE items[i[t]] # none
    \* The sweep has passed all that this slot comes after, so it is minimal.
    <2>1. i[t] \in Full /\ log[i[t]].after \cap Full = {} BY <1>2 DEF Swept, Full
    <2>2. Full' = Full \ {i[t]} BY DEF Full
    <2>3. Stage[t] = "deq" /\ P!Enter(t, "removed") BY <1>2 DEF P!Enter, Stage, StageAt
    <2> QED BY <1>2, <2>1, <2>2, <2>3 DEF P!Remove, Logged
  <1> QED BY <1>1, <1>2

THEOREM Mapped == SpecH(log) => P!Spec
  <1> USE DEF StageAt, P!Items
  <1>1. InitH(log) => P!Init BY AutoDEF
  <1>2. UNCHANGED <<vars, log>> => UNCHANGED P!vars BY AutoDEF
  <1>3. ASSUME NEW t \in Threads, TypeOK
        PROVE  /\ \A v \in Values : EnqStart(t, v) /\ log' = log => P!EnqStart(t, v)
               /\ Inc(t) /\ log' = [log EXCEPT ![back] = [val |-> arg[t], after |-> Full]] => P!Open(t)
               /\ Store(t) /\ log' = log => P!Close(t)
               /\ EnqDone(t) /\ log' = log => P!EnqDone(t)
               /\ DeqStart(t) /\ log' = log => P!DeqStart(t)
               /\ (Read(t) \/ Retry(t)) /\ log' = log => UNCHANGED P!vars
               /\ DeqDone(t) /\ log' = log => P!DeqDone(t)
    BY <1>3, AutoDEF
  <1>4. TypeOK => \A t \in Threads : i[t] \in Slots BY DEF TypeOK
  <1> QED BY Refinement, StillBasic, Sweeps, SwapMaps, <1>1, <1>2, <1>3, <1>4
          DEF NextH, P!Next, P!Boundary

AsPool(pool, fresh, about, stage, own, out) == INSTANCE Pool

THEOREM ImplementsPool ==
  Spec => \EE pool, fresh, about, stage, own, out : AsPool(pool, fresh, about, stage, own, out)!Spec
  BY Hiding, History, Mapped
=============================================================================
