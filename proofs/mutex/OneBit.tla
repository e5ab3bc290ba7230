------------------------------- MODULE OneBit -------------------------------
(* The one-bit algorithm for N processes (Lamport, the TLA+ hyperbook, section 7.7).

   A process sets its bit and looks at the others' bits, in any order. If one is set, it
   waits for a higher process, and backs off for a lower one. *)
EXTENDS Integers
CONSTANT N
ASSUME NIsNat == N \in Nat
VARIABLES pc, bit, unseen, peer

vars == <<pc, bit, unseen, peer>>
Procs == 1..N

Init == /\ pc = [i \in Procs |-> "idle"] /\ bit = [i \in Procs |-> FALSE]
        /\ unseen = [i \in Procs |-> {}] /\ peer = [i \in Procs |-> i]

Goes(i, from, to) == pc[i] = from /\ pc' = [pc EXCEPT ![i] = to]
Sets(i, value) == bit' = [bit EXCEPT ![i] = value]

Want(i) == Goes(i, "idle", "raise") /\ UNCHANGED <<bit, unseen, peer>>
Raise(i) == /\ Goes(i, "raise", "pick") /\ Sets(i, TRUE)
            /\ unseen' = [unseen EXCEPT ![i] = Procs \ {i}] /\ UNCHANGED peer
Pick(i) == /\ Goes(i, "pick", "test") /\ UNCHANGED bit
           /\ \E j \in unseen[i] : /\ peer' = [peer EXCEPT ![i] = j]
                                   /\ unseen' = [unseen EXCEPT ![i] = @ \ {j}]
Test(i) == /\ Goes(i, "test", IF ~bit[peer[i]] THEN "pick" ELSE IF peer[i] < i THEN "lower" ELSE "hold")
           /\ UNCHANGED <<bit, unseen, peer>>
Lower(i) == Goes(i, "lower", "yield") /\ Sets(i, FALSE) /\ UNCHANGED <<unseen, peer>>
Retry(i) == Goes(i, "yield", "raise") /\ ~bit[peer[i]] /\ UNCHANGED <<bit, unseen, peer>>
Resume(i) == Goes(i, "hold", "pick") /\ ~bit[peer[i]] /\ UNCHANGED <<bit, unseen, peer>>
Enter(i) == Goes(i, "pick", "critical") /\ unseen[i] = {} /\ UNCHANGED <<bit, unseen, peer>>
Leave(i) == Goes(i, "critical", "release") /\ UNCHANGED <<bit, unseen, peer>>
Release(i) == Goes(i, "release", "idle") /\ Sets(i, FALSE) /\ UNCHANGED <<unseen, peer>>

Proceed(i) == \/ Raise(i) \/ Pick(i) \/ Test(i) \/ Lower(i) \/ Retry(i) \/ Resume(i)
              \/ Enter(i) \/ Leave(i) \/ Release(i)
Next == \E i \in Procs : Want(i) \/ Proceed(i)

\* A process may stay idle for ever.
Spec == Init /\ [][Next]_vars /\ \A i \in Procs : WF_vars(Proceed(i))

Trying(i) == pc[i] \in {"raise", "pick", "test", "lower", "yield", "hold"}
SomeTrying == \E i \in Procs : Trying(i)
SomeCritical == \E i \in Procs : pc[i] = "critical"

Exclusive == \A i, j \in Procs : pc[i] = "critical" /\ pc[j] = "critical" => i = j
DeadlockFree == SomeTrying ~> SomeCritical
=============================================================================
