------------------------------ MODULE PoolLine -------------------------------
(***************************************************************************)
(* The heart of the proof: a Remove always takes the first item in line.   *)
(* This must hold whatever is prophesied, so the invariant also has to     *)
(* cover the prophecies that can no longer come true.                      *)
(***************************************************************************)
EXTENDS PoolAuxiliary, FiniteSetTheorems

USE NoneIsNoValue DEF Items, Positions, Plans

Augmented == SpecQ(plan, spare, line)

LEMMA StillBasic == Augmented => [](TypeOK /\ Owned)
  <1>1. Augmented => Spec BY Refinement, AutoDEF DEF P!ProphAction
  <1> QED BY <1>1, Basics

AuxTypeOK == plan \in Plans /\ spare \in Nat /\ line \in Seq(Items)

\* The line has every item of the pool and some open ones, once each.
Lined ==
  /\ \A k \in 1..Len(line) : line[k] \in pool \cup Opened
  /\ \A e \in pool : InLine(line, e)
  /\ \A j, k \in 1..Len(line) : line[j] = line[k] => j = k

\* The idle steps do not run out while an item is due.
Enough == Due(plan, line) => Cardinality(Waiting(line)) <= spare

\* The k-th Remove from now cannot take plan[k].  Either that item will be
\* gone by then, or it comes after line[k], which is still in its way.  An
\* item that is yet to be opened will come after line[k] too.
Doomed(k) ==
  /\ line[k] \in pool
  /\ plan[k] \in pool \cup Opened =>
       \/ \E j \in 1..(k - 1) : line[j] = plan[k]
       \/ line[k] \in about[plan[k]].after

Foretold == \A k \in 1..Len(line) : line[k] = plan[k] \/ Doomed(k)

Inv == AuxTypeOK /\ Lined /\ Enough /\ Foretold
-----------------------------------------------------------------------------
LEMMA InLineAppend ==
  ASSUME NEW q \in Seq(Items), NEW new \in Items
  PROVE  \A e : InLine(Append(q, new), e) <=> InLine(q, e) \/ e = new
  <1>1. Append(q, new)[Len(q) + 1] = new OBVIOUS
  <1>2. \A k \in 1..Len(q) : Append(q, new)[k] = q[k] OBVIOUS
  <1> QED BY <1>1, <1>2 DEF InLine

Few == IsFiniteSet(Waiting(line)) /\ Cardinality(Waiting(line)) \in 0..fresh

LEMMA FewWait == Augmented => []Few
  <1>1. ASSUME TypeOK, Owned PROVE Few
    <2>1. Waiting(line) \in SUBSET (1..fresh) BY <1>1 DEF TypeOK, Owned, Waiting, Opened
    <2>2. IsFiniteSet(1..fresh) /\ Cardinality(1..fresh) = fresh BY <1>1, FS_Interval DEF TypeOK
    <2> QED BY <1>1, <2>1, <2>2, FS_Subset, FS_CardinalityType DEF TypeOK, Few
  <1> QED BY <1>1, StillBasic, PTL

LEMMA Refills == ASSUME Few', Busy(spare) PROVE Enough'
  BY DEF Few, Busy, Enough

\* This Remove takes plan[1], so position 1 was not doomed.
LEMMA RemovesTheFirst ==
  ASSUME NEW t, NEW e, Inv, RemoveQ(plan, spare, line, t, e)
  PROVE  Remove(t, e) /\ line # << >> /\ line[1] = e /\ line' = Tail(line)
  BY DEF Inv, AuxTypeOK, Lined, Foretold, Doomed, InLine, RemoveQ, RemoveP, P!ProphAction, Remove
-----------------------------------------------------------------------------
LEMMA AdmitKeeps == ASSUME TypeOK, Few, Inv, Admit(plan, spare, line) PROVE Inv'
  <1> DEFINE next == plan[Len(line) + 1]
  <1> USE DEF Inv, AuxTypeOK, Admit, Idle, vars
  <1>1. Opened' = Opened BY DEF Opened
  <1>2. CASE ~Due(plan, line)
    BY <1>1, <1>2 DEF Lined, Enough, Foretold, Doomed, Due, Waiting
  <1>3. CASE Due(plan, line)
    <2>1. next \in Items /\ next \in Opened /\ ~InLine(line, next) /\ line' = Append(line, next)
      BY <1>3 DEF Due, Waiting
    <2>2. Waiting(line)' = Waiting(line) \ {next} BY <1>1, <2>1, InLineAppend DEF Waiting
    <2>3. Enough' BY <1>3, <2>2, FS_RemoveElement DEF Few, Enough, Due
    <2>4. Lined' BY <1>1, <2>1 DEF Lined, InLine
    <2>5. Foretold' BY <1>1, <2>1 DEF Foretold, Doomed
    <2> QED BY <2>1, <2>3, <2>4, <2>5
  <1> QED BY <1>2, <1>3

LEMMA BoundaryKeeps ==
  ASSUME NEW t \in Threads, TypeOK, TypeOK', Owned, Few', Inv, BoundaryQ(plan, spare, line, t)
  PROVE  Inv'
  <1> USE DEF BoundaryQ, Busy, TypeOK
  <1>1. UNCHANGED <<pool, about, Opened>>
    BY DEF Boundary, EnqStart, EnqDone, DeqStart, DeqDone, Call, Enter, Opened, Owned
  <1> QED BY <1>1, Refills DEF Inv, AuxTypeOK, Lined, Foretold, Doomed

\* The new item comes after the whole pool, so a doomed position stays so.
LEMMA OpenKeeps ==
  ASSUME NEW t \in Threads, TypeOK, Few', Inv, OpenQ(plan, spare, line, t)
  PROVE  Inv'
  <1> USE DEF Inv, AuxTypeOK, OpenQ, Open, Busy, TypeOK
  <1>1. Opened' = Opened \cup {fresh} BY DEF Enter, Opened
  <1>2. Lined' BY <1>1 DEF Lined
  <1>3. Foretold' BY <1>1 DEF Foretold, Doomed
  <1> QED BY <1>2, <1>3, Refills

\* An item may join the line against the prophecy.  But nothing is due, so
\* the item prophesied for its position is not waiting, and that dooms it.
LEMMA CloseKeeps ==
  ASSUME NEW t \in Threads, TypeOK, Owned, Few, Few', Inv, CloseQ(plan, spare, line, t)
  PROVE  Inv'
  <1> USE DEF Inv, AuxTypeOK, CloseQ, Close, Busy, TypeOK
  <1>1. own[t] \in Opened /\ pool' \cup Opened' = pool \cup Opened BY DEF Enter, Opened
  <1>2. CASE InLine(line, own[t])
    BY <1>1, <1>2, Refills DEF Lined, Foretold, Doomed
  <1>3. CASE ~InLine(line, own[t])
    <2> DEFINE last == Len(line) + 1
    <2>1. line' = Append(line, own[t]) BY <1>3
    <2>2. Lined' BY <1>1, <1>3, <2>1 DEF Lined, InLine
    <2>3. ~Due(plan, line) BY FS_EmptySet DEF Few, Enough, Due
    <2>4. Doomed(Len(line))' BY <1>1, <2>1, <2>3 DEF Doomed, Due, Waiting, Lined, InLine
    <2>5. Foretold' BY <1>1, <2>1, <2>4 DEF Foretold, Doomed
    <2> QED BY <2>1, <2>2, <2>5, Refills
  <1> QED BY <1>2, <1>3

\* The line and the prophecy move up together.
LEMMA RemoveKeeps ==
  ASSUME NEW t \in Threads, NEW e \in Items, TypeOK, Owned, Few', Inv, RemoveQ(plan, spare, line, t, e)
  PROVE  Inv'
  <1> USE DEF Inv, AuxTypeOK, TypeOK
  <1>1. Remove(t, e) /\ line # << >> /\ line[1] = e /\ line' = Tail(line) BY RemovesTheFirst
  <1>2. plan' \in Plans /\ \A k \in Positions : plan'[k] = plan[k + 1]
    BY DEF RemoveQ, RemoveP, P!ProphAction, P!NewPSet
  <1>3. /\ line' \in Seq(Items) /\ Len(line') = Len(line) - 1
        /\ \A k \in 1..Len(line') : line'[k] = line[k + 1]
    BY <1>1
  <1>4. pool' = pool \ {e} /\ about' = about /\ Opened' = Opened /\ e \notin Opened
    BY <1>1 DEF Remove, Enter, Opened, Owned
  <1>5. Lined'
    <2>1. \A k \in 2..Len(line) : k - 1 \in 1..Len(line') /\ line'[k - 1] = line[k] BY <1>1
    <2>2. \A f \in pool' : InLine(line', f) BY <1>1, <1>4, <2>1 DEF Lined, InLine
    <2> QED BY <1>1, <1>3, <1>4, <2>2 DEF Lined
  <1>6. ASSUME NEW k \in 1..Len(line'), Doomed(k + 1) PROVE Doomed(k)'
    <2>1. line'[k] \in pool' BY <1>1, <1>3, <1>4, <1>6 DEF Lined, Doomed
    <2>2. ASSUME NEW j \in 1..k, line[j] # e PROVE j - 1 \in 1..(k - 1) /\ line'[j - 1] = line[j]
      BY <1>1, <2>2
    <2> QED BY <1>2, <1>3, <1>4, <1>6, <2>1, <2>2 DEF Doomed
  <1>7. Foretold' BY <1>2, <1>3, <1>6 DEF Foretold
  <1> QED BY <1>1, <1>2, <1>5, <1>7, Refills DEF RemoveQ, Remove, Busy

THEOREM Invariant == Augmented => []Inv
  <1>1. InitQ(plan, spare, line) => Inv BY AutoDEF
  <1>2. Inv /\ UNCHANGED <<vars, plan, spare, line>> => Inv' BY AutoDEF
  <1> QED BY Invariance, <1>1, <1>2, StillBasic, FewWait,
             AdmitKeeps, BoundaryKeeps, OpenKeeps, CloseKeeps, RemoveKeeps DEF NextQ
=============================================================================
