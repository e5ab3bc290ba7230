--------------------------- MODULE BigStepBakery ----------------------------
(* The bakery algorithm at its coarsest (Lamport, The TLA+ Hyperbook, section
   7.8.1). A process takes a ticket larger than all the others, in one step,
   and then waits until nobody holds a smaller one. Ticket 0 means none.

   Two tickets are never equal here. Ties are broken by process number all the
   same, because the finer-grained versions need that. *)
EXTENDS Integers, ProofRules

CONSTANT N
ASSUME NIsNat == N \in Nat

Procs == 1..N

(* --algorithm BigStepBakery {
     variable ticket = [i \in Procs |-> 0];

     define {
       \* Process j is no obstacle to i.
       Precedes(i, j) == \/ ticket[j] = 0
                         \/ ticket[i] < ticket[j]
                         \/ ticket[i] = ticket[j] /\ i < j
     }

     process (Proc \in Procs)
       variable unseen = {};   \* the processes that it has yet to get past
     {
       idle: while (TRUE) {
               with (t \in {n \in Nat : \A j \in Procs : n > ticket[j]})
                 ticket[self] := t;
               unseen := Procs \ {self};
       wait:   while (unseen # {})
                 with (j \in unseen) {
                   await Precedes(self, j);
                   unseen := unseen \ {j}
                 };
       cs:     ticket[self] := 0
             }
     }
   } *)
\* BEGIN TRANSLATION
VARIABLES pc, ticket

(* define statement *)
Precedes(i, j) == \/ ticket[j] = 0
                  \/ ticket[i] < ticket[j]
                  \/ ticket[i] = ticket[j] /\ i < j

VARIABLE unseen

vars == << pc, ticket, unseen >>

ProcSet == (Procs)

Init == (* Global variables *)
        /\ ticket = [i \in Procs |-> 0]
        (* Process Proc *)
        /\ unseen = [self \in Procs |-> {}]
        /\ pc = [self \in ProcSet |-> "idle"]

idle(self) == /\ pc[self] = "idle"
              /\ \E t \in {n \in Nat : \A j \in Procs : n > ticket[j]}:
                   ticket' = [ticket EXCEPT ![self] = t]
              /\ unseen' = [unseen EXCEPT ![self] = Procs \ {self}]
              /\ pc' = [pc EXCEPT ![self] = "wait"]

wait(self) == /\ pc[self] = "wait"
              /\ IF unseen[self] # {}
                    THEN /\ \E j \in unseen[self]:
                              /\ Precedes(self, j)
                              /\ unseen' = [unseen EXCEPT ![self] = unseen[self] \ {j}]
                         /\ pc' = [pc EXCEPT ![self] = "wait"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "cs"]
                         /\ UNCHANGED unseen
              /\ UNCHANGED ticket

cs(self) == /\ pc[self] = "cs"
            /\ ticket' = [ticket EXCEPT ![self] = 0]
            /\ pc' = [pc EXCEPT ![self] = "idle"]
            /\ UNCHANGED unseen

Proc(self) == idle(self) \/ wait(self) \/ cs(self)

Next == (\E self \in Procs: Proc(self))

Spec == Init /\ [][Next]_vars

\* END TRANSLATION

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
<1> USE NIsNat DEF Procs, ProcSet
<1>1. Spec => []Inv
  BY Invariance, AutoDEF
<1>2. Inv => MutualExclusion
  BY AutoDEF
<1> QED
  BY <1>1, <1>2, PTL
=============================================================================
