------------------------------ MODULE OneBitN -------------------------------
(* The one-bit algorithm for any number of processes (Lamport, The TLA+
   Hyperbook, section 7.7).

   A process sets its bit, and must then see each other bit clear, in any
   order. On finding a set bit it waits for a process with a larger number,
   and backs off for one with a smaller number. *)
EXTENDS Integers, ProofRules

CONSTANT N
ASSUME NIsNat == N \in Nat

VARIABLES
  bit,
  unseen,   \* the processes whose bits a process has yet to look at
  peer,     \* the one that it is looking at
  pc
vars == <<bit, unseen, peer, pc>>

Procs == 1..N
Goto(i, label) == pc' = [pc EXCEPT ![i] = label]
Write(i, b) == bit' = [bit EXCEPT ![i] = b]

Init == /\ bit = [i \in Procs |-> FALSE]
        /\ unseen = [i \in Procs |-> {}]
        /\ peer = [i \in Procs |-> i]
        /\ pc = [i \in Procs |-> "idle"]

Set(i) == /\ pc[i] = "idle"
          /\ Write(i, TRUE)
          /\ unseen' = [unseen EXCEPT ![i] = Procs \ {i}]
          /\ Goto(i, "pick")
          /\ UNCHANGED peer

Pick(i) == /\ pc[i] = "pick"
           /\ \E j \in unseen[i] : /\ peer' = [peer EXCEPT ![i] = j]
                                   /\ unseen' = [unseen EXCEPT ![i] = @ \ {j}]
           /\ Goto(i, "test")
           /\ UNCHANGED bit

Test(i) == /\ pc[i] = "test"
           /\ Goto(i, IF ~bit[peer[i]] THEN "pick"
                      ELSE IF peer[i] < i THEN "clear" ELSE "hold")
           /\ UNCHANGED <<bit, unseen, peer>>

\* Waits with its bit set.
Hold(i) == /\ pc[i] = "hold" /\ ~bit[peer[i]]
           /\ Goto(i, "pick")
           /\ UNCHANGED <<bit, unseen, peer>>

Clear(i) == /\ pc[i] = "clear"
            /\ Write(i, FALSE)
            /\ Goto(i, "wait")
            /\ UNCHANGED <<unseen, peer>>

\* Waits with its bit clear, and then may start again.
Wait(i) == /\ pc[i] = "wait" /\ ~bit[peer[i]]
           /\ Goto(i, "idle")
           /\ UNCHANGED <<bit, unseen, peer>>

Enter(i) == /\ pc[i] = "pick" /\ unseen[i] = {}
            /\ Goto(i, "cs")
            /\ UNCHANGED <<bit, unseen, peer>>

Leave(i) == /\ pc[i] = "cs"
            /\ Write(i, FALSE)
            /\ Goto(i, "idle")
            /\ UNCHANGED <<unseen, peer>>

Next == \E i \in Procs : \/ Set(i) \/ Pick(i) \/ Test(i) \/ Hold(i)
                         \/ Clear(i) \/ Wait(i) \/ Enter(i) \/ Leave(i)
Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
TypeOK == /\ bit \in [Procs -> BOOLEAN]
          /\ unseen \in [Procs -> SUBSET Procs]
          /\ peer \in [Procs -> Procs]
          /\ pc \in [Procs -> {"idle", "pick", "test", "hold", "clear", "wait", "cs"}]

MutualExclusion == \A i, j \in Procs : pc[i] = "cs" /\ pc[j] = "cs" => i = j

\* In its present attempt, i has seen j's bit clear.
Passed(i, j) == \/ pc[i] = "pick" /\ j \notin unseen[i]
                \/ pc[i] \in {"test", "hold"} /\ j \notin unseen[i] /\ j # peer[i]
                \/ pc[i] = "cs"

\* Once i has passed j, the bit of i stays set, so j cannot pass i.
Inv == /\ TypeOK
       /\ \A i \in Procs : pc[i] \in {"pick", "test", "hold", "cs"} => bit[i]
       /\ \A i, j \in Procs : Passed(i, j) /\ Passed(j, i) => i = j

THEOREM Safety == Spec => []MutualExclusion
<1>1. Spec => []Inv
  BY Invariance, AutoDEF, NIsNat DEF Procs
<1>2. Inv => MutualExclusion
  BY DEF Inv, Passed, MutualExclusion
<1> QED
  BY <1>1, <1>2, PTL
=============================================================================
