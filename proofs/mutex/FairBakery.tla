----------------------------- MODULE FairBakery -----------------------------
(* The bakery algorithm, with each read or write of a shared variable a step of its own
   (Lamport, the TLA+ hyperbook, section 7.8.3).

   In the doorway, a process reads the others' tickets and takes any larger one. It then
   waits for each of the others to be out of the doorway, and to have no earlier ticket. *)
EXTENDS Integers
CONSTANT N
ASSUME NIsNat == N \in Nat
VARIABLES pc, ticket, choosing, unseen, largest, peer

vars == <<pc, ticket, choosing, unseen, largest, peer>>
Procs == 1..N

Earlier(i, j) == ticket[i] < ticket[j] \/ (ticket[i] = ticket[j] /\ i < j)

Init == /\ pc = [i \in Procs |-> "idle"] /\ ticket = [i \in Procs |-> 0]
        /\ choosing = [i \in Procs |-> FALSE] /\ unseen = [i \in Procs |-> {}]
        /\ largest = [i \in Procs |-> 0] /\ peer = [i \in Procs |-> i]

Goes(i, from, to) == pc[i] = from /\ pc' = [pc EXCEPT ![i] = to]
Sets(f, i, value) == f' = [f EXCEPT ![i] = value]

Want(i) == Goes(i, "idle", "open") /\ UNCHANGED <<ticket, choosing, unseen, largest, peer>>
Open(i) == /\ Goes(i, "open", "read") /\ Sets(choosing, i, TRUE)
           /\ Sets(unseen, i, Procs \ {i}) /\ Sets(largest, i, 0) /\ UNCHANGED <<ticket, peer>>
Read(i) == /\ pc[i] = "read" /\ UNCHANGED <<pc, ticket, choosing, peer>>
           /\ \E j \in unseen[i] :
                /\ Sets(unseen, i, unseen[i] \ {j})
                /\ Sets(largest, i, IF ticket[j] > largest[i] THEN ticket[j] ELSE largest[i])
ReadAll(i) == /\ Goes(i, "read", "draw") /\ unseen[i] = {}
              /\ UNCHANGED <<ticket, choosing, unseen, largest, peer>>
Draw(i) == /\ Goes(i, "draw", "close") /\ \E t \in Nat : t > largest[i] /\ Sets(ticket, i, t)
           /\ UNCHANGED <<choosing, unseen, largest, peer>>
Close(i) == /\ Goes(i, "close", "pick") /\ Sets(choosing, i, FALSE)
            /\ Sets(unseen, i, Procs \ {i}) /\ UNCHANGED <<ticket, largest, peer>>
Pick(i) == /\ Goes(i, "pick", "compare") /\ \E j \in unseen[i] : ~choosing[j] /\ Sets(peer, i, j)
           /\ UNCHANGED <<ticket, choosing, unseen, largest>>
Pass(i) == /\ Goes(i, "compare", "pick") /\ (ticket[peer[i]] = 0 \/ Earlier(i, peer[i]))
           /\ Sets(unseen, i, unseen[i] \ {peer[i]}) /\ UNCHANGED <<ticket, choosing, largest, peer>>
Enter(i) == /\ Goes(i, "pick", "critical") /\ unseen[i] = {}
            /\ UNCHANGED <<ticket, choosing, unseen, largest, peer>>
Leave(i) == Goes(i, "critical", "release") /\ UNCHANGED <<ticket, choosing, unseen, largest, peer>>
Release(i) == /\ Goes(i, "release", "idle") /\ Sets(ticket, i, 0)
              /\ UNCHANGED <<choosing, unseen, largest, peer>>

Proceed(i) == \/ Open(i) \/ Read(i) \/ ReadAll(i) \/ Draw(i) \/ Close(i)
              \/ Pick(i) \/ Pass(i) \/ Enter(i) \/ Leave(i) \/ Release(i)
Next == \E i \in Procs : Want(i) \/ Proceed(i)

\* A process may stay idle for ever.
Spec == Init /\ [][Next]_vars /\ \A i \in Procs : WF_vars(Proceed(i))

InDoorway(i) == pc[i] \in {"open", "read", "draw", "close"}
Waiting(i) == pc[i] \in {"pick", "compare"}
Critical(i) == pc[i] = "critical"

Exclusive == \A i, j \in Procs : Critical(i) /\ Critical(j) => i = j

FirstComeFirstServed ==
  \A i, j \in Procs : [](Waiting(i) /\ pc[j] = "idle" /\ []~Critical(i) => []~Critical(j))

StarvationFree == \A i \in Procs : InDoorway(i) \/ Waiting(i) ~> Critical(i)
=============================================================================
