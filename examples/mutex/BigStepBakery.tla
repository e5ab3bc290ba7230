--------------------------- MODULE BigStepBakery ----------------------------
(* The bakery algorithm at its coarsest (Lamport, The TLA+ Hyperbook, section
   7.8.1). A process takes a ticket larger than all the others, in one step,
   and then waits until nobody holds a smaller one. Ticket 0 means none.

   Two tickets are never equal here. Ties are broken by process number all the
   same, because the finer-grained versions need that. *)
EXTENDS Integers, ProofRules

CONSTANT N
ASSUME NIsNat == N \in Nat

VARIABLES
  ticket,
  unseen,   \* the processes that a process has yet to get past
  pc
vars == <<ticket, unseen, pc>>

Procs == 1..N
Goto(i, label) == pc' = [pc EXCEPT ![i] = label]

\* Process j is no obstacle to i.
Precedes(i, j) == \/ ticket[j] = 0
                  \/ ticket[i] < ticket[j]
                  \/ ticket[i] = ticket[j] /\ i < j

Init == /\ ticket = [i \in Procs |-> 0]
        /\ unseen = [i \in Procs |-> {}]
        /\ pc = [i \in Procs |-> "idle"]

Draw(i) == /\ pc[i] = "idle"
           /\ \E t \in {n \in Nat : \A j \in Procs : n > ticket[j]} :
                ticket' = [ticket EXCEPT ![i] = t]
           /\ unseen' = [unseen EXCEPT ![i] = Procs \ {i}]
           /\ Goto(i, "wait")

Pass(i, j) == /\ pc[i] = "wait" /\ j \in unseen[i] /\ Precedes(i, j)
              /\ unseen' = [unseen EXCEPT ![i] = @ \ {j}]
              /\ UNCHANGED <<ticket, pc>>

Enter(i) == /\ pc[i] = "wait" /\ unseen[i] = {}
            /\ Goto(i, "cs")
            /\ UNCHANGED <<ticket, unseen>>

Leave(i) == /\ pc[i] = "cs"
            /\ ticket' = [ticket EXCEPT ![i] = 0]
            /\ Goto(i, "idle")
            /\ UNCHANGED unseen

Next == \E i \in Procs : Draw(i) \/ (\E j \in Procs : Pass(i, j)) \/ Enter(i) \/ Leave(i)
Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
TypeOK == /\ ticket \in [Procs -> Nat]
          /\ unseen \in [Procs -> SUBSET Procs]
          /\ pc \in [Procs -> {"idle", "wait", "cs"}]

MutualExclusion == \A i, j \in Procs : pc[i] = "cs" /\ pc[j] = "cs" => i = j

Passed(i, j) == i # j /\ (pc[i] = "cs" \/ (pc[i] = "wait" /\ j \notin unseen[i]))

\* Once i has passed j it stays ahead, since any new ticket of j is larger.
Inv == /\ TypeOK
       /\ \A i \in Procs : pc[i] # "idle" => ticket[i] > 0
       /\ \A i, j \in Procs : Passed(i, j) => Precedes(i, j)

THEOREM Safety == Spec => []MutualExclusion
<1> USE NIsNat DEF Procs
<1>1. Spec => []Inv
  BY Invariance, AutoDEF
<1>2. Inv => MutualExclusion
  BY AutoDEF
<1> QED
  BY <1>1, <1>2, PTL
=============================================================================
