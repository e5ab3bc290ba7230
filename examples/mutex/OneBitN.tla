------------------------------ MODULE OneBitN -------------------------------
(* The one-bit algorithm for any number of processes (Lamport, The TLA+
   Hyperbook, section 7.7).

   A process sets its bit, and must then see each other bit clear, in any
   order. On finding a set bit it waits for a process with a larger number,
   and backs off for one with a smaller number. *)
EXTENDS Integers, ProofRules

CONSTANT N
ASSUME NIsNat == N \in Nat

Procs == 1..N

(* --algorithm OneBitN {
     variable bit = [i \in Procs |-> FALSE];

     process (Proc \in Procs)
       variables unseen = {},   \* the processes whose bits it has yet to look at
                 peer = self;   \* the one that it is looking at
     {
       idle: while (TRUE) {
               bit[self] := TRUE;
               unseen := Procs \ {self};
       pick:   while (unseen # {}) {
                 with (j \in unseen) { peer := j; unseen := unseen \ {j} };
       test:     if (bit[peer]) {
                   if (peer < self) {
       clear:        bit[self] := FALSE;
       wait:         await ~bit[peer];
                     goto idle
                   } else {
       hold:         await ~bit[peer]
                   }
                 }
               };
       cs:     bit[self] := FALSE
             }
     }
   } *)
\* BEGIN TRANSLATION
VARIABLES pc, bit, unseen, peer

vars == << pc, bit, unseen, peer >>

ProcSet == (Procs)

Init == (* Global variables *)
        /\ bit = [i \in Procs |-> FALSE]
        (* Process Proc *)
        /\ unseen = [self \in Procs |-> {}]
        /\ peer = [self \in Procs |-> self]
        /\ pc = [self \in ProcSet |-> "idle"]

idle(self) == /\ pc[self] = "idle"
              /\ bit' = [bit EXCEPT ![self] = TRUE]
              /\ unseen' = [unseen EXCEPT ![self] = Procs \ {self}]
              /\ pc' = [pc EXCEPT ![self] = "pick"]
              /\ peer' = peer

pick(self) == /\ pc[self] = "pick"
              /\ IF unseen[self] # {}
                    THEN /\ \E j \in unseen[self]:
                              /\ peer' = [peer EXCEPT ![self] = j]
                              /\ unseen' = [unseen EXCEPT ![self] = unseen[self] \ {j}]
                         /\ pc' = [pc EXCEPT ![self] = "test"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "cs"]
                         /\ UNCHANGED <<unseen, peer>>
              /\ bit' = bit

test(self) == /\ pc[self] = "test"
              /\ IF bit[peer[self]]
                    THEN /\ IF peer[self] < self
                               THEN /\ pc' = [pc EXCEPT ![self] = "clear"]
                               ELSE /\ pc' = [pc EXCEPT ![self] = "hold"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "pick"]
              /\ UNCHANGED << bit, unseen, peer >>

clear(self) == /\ pc[self] = "clear"
               /\ bit' = [bit EXCEPT ![self] = FALSE]
               /\ pc' = [pc EXCEPT ![self] = "wait"]
               /\ UNCHANGED << unseen, peer >>

wait(self) == /\ pc[self] = "wait"
              /\ ~bit[peer[self]]
              /\ pc' = [pc EXCEPT ![self] = "idle"]
              /\ UNCHANGED << bit, unseen, peer >>

hold(self) == /\ pc[self] = "hold"
              /\ ~bit[peer[self]]
              /\ pc' = [pc EXCEPT ![self] = "pick"]
              /\ UNCHANGED << bit, unseen, peer >>

cs(self) == /\ pc[self] = "cs"
            /\ bit' = [bit EXCEPT ![self] = FALSE]
            /\ pc' = [pc EXCEPT ![self] = "idle"]
            /\ UNCHANGED << unseen, peer >>

Proc(self) == idle(self) \/ pick(self) \/ test(self) \/ clear(self)
                 \/ wait(self) \/ hold(self) \/ cs(self)

Next == (\E self \in Procs: Proc(self))

Spec == Init /\ [][Next]_vars

\* END TRANSLATION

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
  BY Invariance, AutoDEF, NIsNat DEF Procs, ProcSet
<1>2. Inv => MutualExclusion
  BY DEF Inv, Passed, MutualExclusion
<1> QED
  BY <1>1, <1>2, PTL
=============================================================================
