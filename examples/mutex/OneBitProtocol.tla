--------------------------- MODULE OneBitProtocol ---------------------------
(* The idea inside many mutual exclusion algorithms (Lamport, The TLA+
   Hyperbook, section 7.2): set your own bit, and enter only if you then find
   the other's bit clear.

   This is not yet an algorithm. It says nothing of what a process does when
   it finds the other's bit set, so elsewhere a process may do what it likes
   with its own bit. *)
EXTENDS Integers, ProofRules

Procs == {0, 1}

(* --algorithm OneBitProtocol {
     variable bit \in [Procs -> BOOLEAN];

     process (Proc \in Procs) {
       rest: while (TRUE) {
               with (b \in BOOLEAN) bit[self] := b;
               either goto rest or skip;
       set:    bit[self] := TRUE;
       test:   if (bit[1 - self]) goto rest;
       cs:     skip
             }
     }
   } *)
\* BEGIN TRANSLATION
VARIABLES pc, bit

vars == << pc, bit >>

ProcSet == (Procs)

Init == (* Global variables *)
        /\ bit \in [Procs -> BOOLEAN]
        /\ pc = [self \in ProcSet |-> "rest"]

rest(self) == /\ pc[self] = "rest"
              /\ \E b \in BOOLEAN:
                   bit' = [bit EXCEPT ![self] = b]
              /\ \/ /\ pc' = [pc EXCEPT ![self] = "rest"]
                 \/ /\ TRUE
                    /\ pc' = [pc EXCEPT ![self] = "set"]

set(self) == /\ pc[self] = "set"
             /\ bit' = [bit EXCEPT ![self] = TRUE]
             /\ pc' = [pc EXCEPT ![self] = "test"]

test(self) == /\ pc[self] = "test"
              /\ IF bit[1 - self]
                    THEN /\ pc' = [pc EXCEPT ![self] = "rest"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "cs"]
              /\ bit' = bit

cs(self) == /\ pc[self] = "cs"
            /\ TRUE
            /\ pc' = [pc EXCEPT ![self] = "rest"]
            /\ bit' = bit

Proc(self) == rest(self) \/ set(self) \/ test(self) \/ cs(self)

Next == (\E self \in Procs: Proc(self))

Spec == Init /\ [][Next]_vars

\* END TRANSLATION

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
  BY Invariance, AutoDEF DEF Procs, ProcSet
<1> QED
  BY <1>1, PTL DEF Inv
=============================================================================
