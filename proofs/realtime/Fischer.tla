------------------------------- MODULE Fischer ------------------------------
(* Fischer's mutual exclusion, as in Abadi and Lamport, An Old-Fashioned Recipe for Real
   Time. A thread that finds x free writes its name there within Delta, and then waits
   longer than that before it looks whether the name is still there. *)
EXTENDS RealTime, FiniteSets
CONSTANTS Thread, Free, Delta, Epsilon
VARIABLES x, pc
ASSUME Threads == IsFiniteSet(Thread) /\ Free \notin Thread
ASSUME Delays == Delta \in Real /\ Epsilon \in Real /\ Delta < Epsilon

vars == <<x, pc>>

Init == x = Free /\ pc = [p \in Thread |-> "await"]

Goes(p, from, to) == pc[p] = from /\ pc' = [pc EXCEPT ![p] = to]

Await(p) == x = Free /\ Goes(p, "await", "write") /\ x' = x
Write(p) == Goes(p, "write", "check") /\ x' = p
Check(p) == Goes(p, "check", IF x = p THEN "critical" ELSE "await") /\ x' = x
Leave(p) == Goes(p, "critical", "await") /\ x' = Free

Next == \E p \in Thread : Await(p) \/ Write(p) \/ Check(p) \/ Leave(p)

Untimed == Init /\ [][Next]_vars

Spec == /\ Untimed /\ RTnow(vars)
        /\ \A p \in Thread : RTBound(Write(p), vars, 0, Delta)
        /\ \A p \in Thread : RTBound(Check(p), vars, Epsilon, Infinity)

Exclusive == \A p, q \in Thread : pc[p] = "critical" /\ pc[q] = "critical" => p = q
=============================================================================
