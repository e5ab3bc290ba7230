---------------------------- MODULE PoolAuxiliary ----------------------------
(***************************************************************************)
(* Three auxiliary variables that put the items of the pool in a line.     *)
(* None of them restricts what the pool can do.                            *)
(***************************************************************************)
EXTENDS Pool, Sequences, ProofRules
\* Theorems state p, s and q as these variables.
VARIABLES plan, spare, line

USE NoneIsNoValue DEF Items

TypeOK ==
  /\ CallsTypeOK
  /\ pool \subseteq Items
  /\ fresh \in Items
  /\ about \in [Items -> [val : Values \cup {none}, after : SUBSET Items]]
  /\ stage \in [Threads -> {"idle", "enq", "open", "closed", "deq", "removed"}]
  /\ own \in [Threads -> Items]
  /\ out \in [Threads -> Values \cup {none}]

\* A thread's stage fits its call.  An open item belongs to one thread, and
\* is not yet in the pool.
Owned ==
  /\ \A t \in Threads : /\ done[t] <=> stage[t] = "idle"
                        /\ stage[t] \in {"enq", "open", "closed"} => op[t] = "enq"
                        /\ stage[t] \in {"deq", "removed"} => op[t] = "deq"
  /\ \A e \in pool : e < fresh
  /\ \A t \in Threads : stage[t] = "open" =>
       own[t] < fresh /\ own[t] \notin pool /\ about[own[t]].val = arg[t]
  /\ \A t, u \in Threads : stage[t] = "open" /\ stage[u] = "open" /\ own[t] = own[u] => t = u

LEMMA Basics == Spec => [](TypeOK /\ Owned)
  BY Invariance, AutoDEF
-----------------------------------------------------------------------------
(* Prophecy: p[k] is the item that the k-th Remove from now will take.     *)
(* Any sequence is allowed, even one that can never come true.             *)
Positions == Nat \ {0}
Plans == [Positions -> Items]
P == INSTANCE Prophecy WITH Pi <- Items, Dom <- Positions, DomPrime <- Positions

\* A Remove must take p[1], and moves the other predictions up.
RemoveP(p, t, e) ==
  P!ProphAction(Remove(t, e), p, p', [k \in Positions \ {1} |-> k - 1], {1}, LAMBDA f : f[1] = e)

NextP(p) == \E t \in Threads : \/ (Boundary(t) \/ Open(t) \/ Close(t)) /\ p' = p
                               \/ \E e \in Items : RemoveP(p, t, e)
InitP(p) == Init /\ p \in Plans
SpecP(p) == InitP(p) /\ [][NextP(p)]_<<vars, p>>

THEOREM AddProphecy == Spec <=> \EE p : SpecP(p)
  BY ProphecyVariable([Positions -> Items]), AutoDEF DEF Positions, Plans
-----------------------------------------------------------------------------
(* Stuttering: each step is followed by more idle steps than there are     *)
(* items, which s counts down.                                             *)
Busy(s) == s = 0 /\ s' = fresh'
Idle(p, s) == s > 0 /\ s' = s - 1 /\ UNCHANGED <<vars, p>>

NextS(p, s) == (NextP(p) /\ Busy(s)) \/ Idle(p, s)
InitS(p, s) == InitP(p) /\ s = 0
SpecS(p, s) == InitS(p, s) /\ [][NextS(p, s)]_<<vars, p, s>>

LEMMA TypedP == SpecP(plan) => []TypeOK
  <1>1. SpecP(plan) => Spec BY Refinement DEF Next, NextP, RemoveP, P!ProphAction, InitP
  <1> QED BY <1>1, Basics

THEOREM AddStuttering == SpecP(plan) <=> \EE s : SpecS(plan, s)
  BY StutteringByRank({}, Nat \ {0}, LAMBDA n : n), TypedP DEF NextS, InitS, Busy, Idle, TypeOK
-----------------------------------------------------------------------------
(* History: q is the line of items whose enqueue has taken effect.  An     *)
(* open item joins it in an idle step if the prophecy puts it next, and    *)
(* otherwise at the last moment, when it is closed.                        *)
Opened == {own[t] : t \in {u \in Threads : stage[u] = "open"}}
InLine(q, e) == \E k \in 1..Len(q) : q[k] = e
Waiting(q) == {e \in Opened : ~InLine(q, e)}
Due(p, q) == p[Len(q) + 1] \in Waiting(q)

Admit(p, s, q) == Idle(p, s) /\ q' = IF Due(p, q) THEN Append(q, p[Len(q) + 1]) ELSE q
BoundaryQ(p, s, q, t) == Boundary(t) /\ p' = p /\ Busy(s) /\ q' = q
OpenQ(p, s, q, t) == Open(t) /\ p' = p /\ Busy(s) /\ q' = q
CloseQ(p, s, q, t) ==
  Close(t) /\ p' = p /\ Busy(s) /\ q' = IF InLine(q, own[t]) THEN q ELSE Append(q, own[t])
RemoveQ(p, s, q, t, e) == RemoveP(p, t, e) /\ Busy(s) /\ q' = Tail(q)

NextQ(p, s, q) ==
  \/ Admit(p, s, q)
  \/ \E t \in Threads : \/ BoundaryQ(p, s, q, t) \/ OpenQ(p, s, q, t) \/ CloseQ(p, s, q, t)
                        \/ \E e \in Items : RemoveQ(p, s, q, t, e)
InitQ(p, s, q) == InitS(p, s) /\ q = << >>
SpecQ(p, s, q) == InitQ(p, s, q) /\ [][NextQ(p, s, q)]_<<vars, p, s, q>>

THEOREM AddHistory == SpecS(plan, spare) <=> \EE q : SpecQ(plan, spare, q)
  BY HistoryVariable DEF NextS, NextP, InitQ, NextQ, Admit, BoundaryQ, OpenQ, CloseQ, RemoveQ
=============================================================================
