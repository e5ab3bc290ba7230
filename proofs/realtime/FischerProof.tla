----------------------------- MODULE FischerProof ---------------------------
(* Mutual exclusion, for any number of threads and any Delta < Epsilon. *)
EXTENDS Fischer, ProofRules
VARIABLES writing,  \* for how long each thread has been about to write
          checking  \* and to check

\* What RTBound hides.
Bound(t, A, least, most) ==
  /\ t = 0
  /\ [][t' = IF <<A>>_vars \/ ~(ENABLED <<A>>_vars)' THEN 0 ELSE t + (now' - now)]_<<t, vars, now>>
  /\ [](t <= most)
  /\ [][A => t >= least]_vars

Timed == /\ Untimed /\ RTnow(vars)
         /\ \A p \in Thread : Bound(writing[p], Write(p), 0, Delta)
         /\ \A p \in Thread : Bound(checking[p], Check(p), Epsilon, Infinity)

TypeOK == pc \in [Thread -> {"await", "write", "check", "critical"}] /\ now \in Real

USE DEF vars, Init, Goes, Await, Write, Check, Leave, Next, TypeOK

LEMMA Typed == Timed => []TypeOK
  BY Invariance

(* The timers, without ENABLED: one runs while its thread stays at one label. *)

Runs(t, p, label) == t' = IF pc[p] = label /\ pc'[p] = label THEN t + (now' - now) ELSE 0
Reads(t, p, label) == t \in Real /\ t >= 0 /\ (pc[p] # label => t = 0)

Timers == \A p \in Thread : Reads(writing[p], p, "write") /\ Reads(checking[p], p, "check")
Ticking == \A p \in Thread : Runs(writing[p], p, "write") /\ Runs(checking[p], p, "check")

LEMMA Enabled == Timed => [](\A p \in Thread : /\ (ENABLED <<Write(p)>>_vars) <=> pc[p] = "write"
                                               /\ (ENABLED <<Check(p)>>_vars) <=> pc[p] = "check")
  <1>1. TypeOK => \A p \in Thread : /\ (ENABLED <<Write(p)>>_vars) <=> pc[p] = "write"
                                    /\ (ENABLED <<Check(p)>>_vars) <=> pc[p] = "check"
    OBVIOUS
  <1> QED BY <1>1, Typed, PTL

LEMMA Simplified == Timed => []Timers /\ [][Ticking]_<<writing, checking, vars, now>>
  BY Refinement, Typed, Enabled DEF Timers, Ticking, Reads, Runs

\* Whoever may still overwrite the name in x set out before it was written.
Inv == \A p, q \in Thread :
         /\ x = p /\ pc[p] = "check" /\ pc[q] = "write" => writing[q] >= checking[p]
         /\ pc[p] = "critical" => x = p /\ pc[q] # "write"

LEMMA Invariant == Timed => []Inv
  BY Invariance, Typed, Simplified, Threads, Delays DEF Inv, Timers, Ticking, Reads, Runs

THEOREM MutualExclusion == Spec => []Exclusive
  <1>1. Timed => []Exclusive
    <2>1. Inv => Exclusive  BY DEF Inv, Exclusive
    <2> QED BY <2>1, Invariant, PTL
  <1> QED BY Hiding, <1>1, Threads
=============================================================================
