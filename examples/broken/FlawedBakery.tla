---------------------------- MODULE FlawedBakery ----------------------------
(* The bakery algorithm without its "choosing" flags (Lamport, The TLA+
   Hyperbook, section 7.8.3). It is wrong.

   Both processes read the other's ticket as 0. Process 2 writes its own
   first, still sees 0, and enters. Process 1 then writes the same number,
   wins the tie, and enters too.

     tlaps-rs induct FlawedBakery.tla --inv TypeOK --inv MutualExclusion *)
EXTENDS Integers

CONSTANT N
ASSUME N \in Nat

VARIABLES ticket, unseen, largest, pc
vars == <<ticket, unseen, largest, pc>>

Procs == 1..N
Goto(i, label) == pc' = [pc EXCEPT ![i] = label]
Earlier(i, j) == ticket[i] < ticket[j] \/ (ticket[i] = ticket[j] /\ i < j)

Init == /\ ticket = [i \in Procs |-> 0]
        /\ unseen = [i \in Procs |-> {}]
        /\ largest = [i \in Procs |-> 0]
        /\ pc = [i \in Procs |-> "idle"]

Begin(i) == /\ pc[i] = "idle"
            /\ unseen' = [unseen EXCEPT ![i] = Procs \ {i}]
            /\ largest' = [largest EXCEPT ![i] = 0]
            /\ Goto(i, "scan")
            /\ UNCHANGED ticket

Scan(i, j) == /\ pc[i] = "scan" /\ j \in unseen[i]
              /\ largest' = [largest EXCEPT ![i] = IF ticket[j] > @ THEN ticket[j] ELSE @]
              /\ unseen' = [unseen EXCEPT ![i] = @ \ {j}]
              /\ UNCHANGED <<ticket, pc>>

Draw(i) == /\ pc[i] = "scan" /\ unseen[i] = {}
           /\ ticket' = [ticket EXCEPT ![i] = largest[i] + 1]
           /\ unseen' = [unseen EXCEPT ![i] = Procs \ {i}]
           /\ Goto(i, "wait")
           /\ UNCHANGED largest

Pass(i, j) == /\ pc[i] = "wait" /\ j \in unseen[i]
              /\ ticket[j] = 0 \/ Earlier(i, j)
              /\ unseen' = [unseen EXCEPT ![i] = @ \ {j}]
              /\ UNCHANGED <<ticket, largest, pc>>

Enter(i) == /\ pc[i] = "wait" /\ unseen[i] = {}
            /\ Goto(i, "cs")
            /\ UNCHANGED <<ticket, unseen, largest>>

Leave(i) == /\ pc[i] = "cs"
            /\ ticket' = [ticket EXCEPT ![i] = 0]
            /\ Goto(i, "idle")
            /\ UNCHANGED <<unseen, largest>>

Next == \E i \in Procs : \/ Begin(i) \/ Draw(i) \/ Enter(i) \/ Leave(i)
                         \/ \E j \in Procs : Scan(i, j) \/ Pass(i, j)
Spec == Init /\ [][Next]_vars

TypeOK == /\ ticket \in [Procs -> Nat]
          /\ unseen \in [Procs -> SUBSET Procs]
          /\ largest \in [Procs -> Nat]
          /\ pc \in [Procs -> {"idle", "scan", "wait", "cs"}]

MutualExclusion == \A i, j \in Procs : pc[i] = "cs" /\ pc[j] = "cs" => i = j
=============================================================================
