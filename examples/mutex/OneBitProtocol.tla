--------------------------- MODULE OneBitProtocol ---------------------------
(* The idea inside many mutual exclusion algorithms (Lamport, The TLA+
   Hyperbook, section 7.2): set your own bit, and enter only if you then find
   the other's bit clear.

   This is not yet an algorithm. It says nothing of what a process does when
   it finds the other's bit set, so elsewhere a process may do what it likes
   with its own bit. *)
EXTENDS Integers, ProofRules

VARIABLES bit, pc
vars == <<bit, pc>>

Procs == {0, 1}
Goto(i, label) == pc' = [pc EXCEPT ![i] = label]

Init == /\ bit \in [Procs -> BOOLEAN]
        /\ pc = [i \in Procs |-> "rest"]

Rest(i) == /\ pc[i] = "rest"
           /\ \E b \in BOOLEAN : bit' = [bit EXCEPT ![i] = b]
           /\ \E label \in {"rest", "set"} : Goto(i, label)

Set(i) == /\ pc[i] = "set"
          /\ bit' = [bit EXCEPT ![i] = TRUE]
          /\ Goto(i, "test")

Test(i) == /\ pc[i] = "test"
           /\ Goto(i, IF bit[1 - i] THEN "rest" ELSE "cs")
           /\ UNCHANGED bit

Leave(i) == /\ pc[i] = "cs"
            /\ Goto(i, "rest")
            /\ UNCHANGED bit

Next == \E i \in Procs : Rest(i) \/ Set(i) \/ Test(i) \/ Leave(i)
Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
TypeOK == /\ bit \in [Procs -> BOOLEAN]
          /\ pc \in [Procs -> {"rest", "set", "test", "cs"}]

MutualExclusion == ~(pc[0] = "cs" /\ pc[1] = "cs")

(* These two are true but not inductive: they allow a process to be inside
   with its bit clear, and then the other walks in. To see that step, run

     tlaps-rs induct OneBitProtocol.tla --inv TypeOK --inv MutualExclusion

   and add --infer to have the missing conjunct found. *)
Inv == /\ TypeOK
       /\ MutualExclusion
       /\ \A i \in Procs : pc[i] \in {"test", "cs"} => bit[i]

THEOREM Safety == Spec => []MutualExclusion
<1>1. Spec => []Inv
  BY Invariance, AutoDEF DEF Procs
<1> QED
  BY <1>1, PTL DEF Inv
=============================================================================
