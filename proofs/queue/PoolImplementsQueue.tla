------------------------- MODULE PoolImplementsQueue -------------------------
(***************************************************************************)
(* The pool implements the linearizable queue.  An enqueue takes effect    *)
(* when its item joins the line, and a dequeue at its Remove.              *)
(***************************************************************************)
EXTENDS PoolLine

USE NoneIsNoValue DEF Items, Positions, Plans

\* The refinement mapping.
D == [k \in 1..Len(line) |-> about[line[k]].val]
Up == [t \in Threads |-> /\ stage[t] \notin {"enq", "deq"}
                         /\ stage[t] = "open" => InLine(line, own[t])]

AsQueue(d, up, got) == INSTANCE LinearizableQueue
Q == INSTANCE LinearizableQueue WITH d <- D, up <- Up, got <- out

Known == TypeOK /\ Owned /\ AuxTypeOK /\ Lined

\* An open item joins the line, in an idle step or as it is closed.
LEMMA Joins ==
  ASSUME NEW t \in Threads, Known, stage[t] = "open", ~InLine(line, own[t]),
         line' = Append(line, own[t]),
         stage' = stage \/ Enter(t, "closed"),
         UNCHANGED <<visible, about, own, out>>
  PROVE  Q!EnqTakesEffect(t)
  <1> USE DEF Known, TypeOK, Owned, AuxTypeOK
  <1>1. D' = Append(D, arg[t]) BY DEF D
  <1>2. Up' = [Up EXCEPT ![t] = TRUE] BY InLineAppend DEF Up, Enter
  <1> QED BY <1>1, <1>2 DEF Q!EnqTakesEffect, Up, visible, Q!visible

LEMMA AdmitMaps == ASSUME Known, Admit(plan, spare, line) PROVE [Q!Next]_Q!vars
  <1> USE DEF Admit, Idle, vars
  <1>1. CASE Due(plan, line)
    <2>1. PICK t \in Threads : stage[t] = "open" /\ own[t] = plan[Len(line) + 1]
      BY <1>1 DEF Due, Waiting, Opened
    <2> QED BY <1>1, <2>1, Joins DEF Due, Waiting, Q!Next
  <1>2. CASE ~Due(plan, line) BY <1>2 DEF Q!vars, Q!visible, visible, D, Up
  <1> QED BY <1>1, <1>2

LEMMA BoundaryMaps ==
  ASSUME NEW t \in Threads, Known, BoundaryQ(plan, spare, line, t) PROVE Q!Next
  <1>1. \A v \in Values : EnqStart(t, v) => Q!EnqStart(t, v) BY AutoDEF
  <1>2. EnqDone(t) => Q!EnqDone(t) BY AutoDEF
  <1>3. DeqStart(t) => Q!DeqStart(t) BY AutoDEF
  <1>4. DeqDone(t) => Q!DeqDone(t) BY AutoDEF
  <1> QED BY <1>1, <1>2, <1>3, <1>4 DEF BoundaryQ, Boundary, Q!Next

LEMMA OpenMaps ==
  ASSUME NEW t \in Threads, Known, OpenQ(plan, spare, line, t) PROVE UNCHANGED Q!vars
  <1> USE DEF Known, TypeOK, AuxTypeOK, OpenQ, Open
  <1>1. ~InLine(line, fresh) BY DEF Owned, Lined, Opened, InLine
  <1>2. D' = D BY <1>1 DEF D, InLine
  <1>3. Up' = Up BY <1>1 DEF Up, Enter
  <1> QED BY <1>2, <1>3 DEF Q!vars, Q!visible, visible

LEMMA CloseMaps ==
  ASSUME NEW t \in Threads, Known, CloseQ(plan, spare, line, t) PROVE [Q!Next]_Q!vars
  <1> USE DEF CloseQ, Close
  <1>1. CASE InLine(line, own[t])
    <2>1. UNCHANGED <<D, Up>> BY <1>1 DEF Known, TypeOK, D, Up, Enter
    <2> QED BY <2>1 DEF Q!vars, Q!visible, visible
  <1>2. CASE ~InLine(line, own[t]) BY <1>2, Joins DEF Q!Next
  <1> QED BY <1>1, <1>2

LEMMA RemoveMaps ==
  ASSUME NEW t \in Threads, NEW e \in Items, Known, Inv, RemoveQ(plan, spare, line, t, e)
  PROVE  Q!DeqTakesEffect(t)
  <1> USE DEF Known, TypeOK, AuxTypeOK, Remove
  <1>1. Remove(t, e) /\ line # << >> /\ line[1] = e /\ line' = Tail(line) BY RemovesTheFirst
  <1>2. D # << >> /\ Head(D) = about[e].val /\ D' = Tail(D) BY <1>1 DEF D
  <1>3. \A u \in Threads : stage[u] = "open" => (InLine(line', own[u]) <=> InLine(line, own[u]))
    BY <1>1 DEF Owned, InLine
  <1>4. Up' = [Up EXCEPT ![t] = TRUE] BY <1>1, <1>3 DEF Up, Enter
  <1> QED BY <1>1, <1>2, <1>4 DEF Q!DeqTakesEffect, Up, Owned, visible, Q!visible

THEOREM Mapped == Augmented => Q!Spec
  <1>1. InitQ(plan, spare, line) => Q!Init BY AutoDEF
  <1>2. UNCHANGED <<vars, plan, spare, line>> => UNCHANGED Q!vars BY AutoDEF
  <1>3. Augmented => []Known
    <2>1. TypeOK /\ Owned /\ Inv => Known BY DEF Inv, Known
    <2> QED BY <2>1, StillBasic, Invariant, PTL
  <1> QED BY Refinement, <1>1, <1>2, <1>3, Invariant,
             AdmitMaps, BoundaryMaps, OpenMaps, CloseMaps, RemoveMaps DEF NextQ, Q!Next

THEOREM ImplementsQueue == Spec => \EE d, up, got : AsQueue(d, up, got)!Spec
  BY Hiding, AddProphecy, AddStuttering, AddHistory, Mapped
=============================================================================
