------------------------------- MODULE Bakery -------------------------------
(* The bakery algorithm needs no atomic memory (Lamport, A New Solution of
   Dijkstra's Concurrent Programming Problem, 1974): a read that overlaps a
   write may return any value at all.

   We model that by letting a variable flicker through arbitrary values of its
   type just before its owner writes it. The rest is AtomicBakery.tla, and so
   is the invariant: it never relied on a value that is being written. *)
EXTENDS Integers, ProofRules

CONSTANT N
ASSUME NIsNat == N \in Nat

Procs == 1..N

(* --algorithm Bakery {
     variables ticket = [i \in Procs |-> 0],
               choosing = [i \in Procs |-> FALSE];   \* it is taking a ticket

     define {
       Earlier(i, j) == ticket[i] < ticket[j] \/ (ticket[i] = ticket[j] /\ i < j)
     }

     macro Flicker(x, Values) { with (v \in Values) x[self] := v }

     process (Proc \in Procs)
       variables unseen = {},   \* those that it has yet to read, or to get past
                 largest = 0,   \* the largest ticket that it has read
                 peer = self;   \* the process that it is waiting for
     {
       idle:    while (TRUE) {
                  either { Flicker(choosing, BOOLEAN); goto idle }
                  or { choosing[self] := TRUE; unseen := Procs \ {self}; largest := 0 };
       scan:      while (unseen # {})
                    with (j \in unseen) {
                      largest := IF ticket[j] > largest THEN ticket[j] ELSE largest;
                      unseen := unseen \ {j}
                    };
                  either { Flicker(ticket, Nat); goto scan }
                  or with (t \in {n \in Nat : n > largest}) ticket[self] := t;
       drawn:     either { Flicker(choosing, BOOLEAN); goto drawn }
                  or { choosing[self] := FALSE; unseen := Procs \ {self} };
       wait:      while (unseen # {}) {
                    \* If j is not choosing, any ticket that it starts to take is later.
                    with (j \in unseen) { await ~choosing[j]; peer := j };
       compare:     await ticket[peer] = 0 \/ Earlier(self, peer);
                    unseen := unseen \ {peer}
                  };
       cs:        skip;
       exit:      either { Flicker(ticket, Nat); goto exit }
                  or ticket[self] := 0
                }
     }
   } *)
\* BEGIN TRANSLATION
VARIABLES pc, ticket, choosing

(* define statement *)
Earlier(i, j) == ticket[i] < ticket[j] \/ (ticket[i] = ticket[j] /\ i < j)

VARIABLES unseen, largest, peer

vars == << pc, ticket, choosing, unseen, largest, peer >>

ProcSet == (Procs)

Init == (* Global variables *)
        /\ ticket = [i \in Procs |-> 0]
        /\ choosing = [i \in Procs |-> FALSE]
        (* Process Proc *)
        /\ unseen = [self \in Procs |-> {}]
        /\ largest = [self \in Procs |-> 0]
        /\ peer = [self \in Procs |-> self]
        /\ pc = [self \in ProcSet |-> "idle"]

idle(self) == /\ pc[self] = "idle"
              /\ \/ /\ \E v \in BOOLEAN:
                         choosing' = [choosing EXCEPT ![self] = v]
                    /\ pc' = [pc EXCEPT ![self] = "idle"]
                    /\ UNCHANGED <<unseen, largest>>
                 \/ /\ choosing' = [choosing EXCEPT ![self] = TRUE]
                    /\ unseen' = [unseen EXCEPT ![self] = Procs \ {self}]
                    /\ largest' = [largest EXCEPT ![self] = 0]
                    /\ pc' = [pc EXCEPT ![self] = "scan"]
              /\ UNCHANGED << ticket, peer >>

scan(self) == /\ pc[self] = "scan"
              /\ IF unseen[self] # {}
                    THEN /\ \E j \in unseen[self]:
                              /\ largest' = [largest EXCEPT ![self] = IF ticket[j] > largest[self] THEN ticket[j] ELSE largest[self]]
                              /\ unseen' = [unseen EXCEPT ![self] = unseen[self] \ {j}]
                         /\ pc' = [pc EXCEPT ![self] = "scan"]
                         /\ UNCHANGED ticket
                    ELSE /\ \/ /\ \E v \in Nat:
                                    ticket' = [ticket EXCEPT ![self] = v]
                               /\ pc' = [pc EXCEPT ![self] = "scan"]
                            \/ /\ \E t \in {n \in Nat : n > largest[self]}:
                                    ticket' = [ticket EXCEPT ![self] = t]
                               /\ pc' = [pc EXCEPT ![self] = "drawn"]
                         /\ UNCHANGED <<unseen, largest>>
              /\ UNCHANGED << choosing, peer >>

drawn(self) == /\ pc[self] = "drawn"
               /\ \/ /\ \E v \in BOOLEAN:
                          choosing' = [choosing EXCEPT ![self] = v]
                     /\ pc' = [pc EXCEPT ![self] = "drawn"]
                     /\ UNCHANGED unseen
                  \/ /\ choosing' = [choosing EXCEPT ![self] = FALSE]
                     /\ unseen' = [unseen EXCEPT ![self] = Procs \ {self}]
                     /\ pc' = [pc EXCEPT ![self] = "wait"]
               /\ UNCHANGED << ticket, largest, peer >>

wait(self) == /\ pc[self] = "wait"
              /\ IF unseen[self] # {}
                    THEN /\ \E j \in unseen[self]:
                              /\ ~choosing[j]
                              /\ peer' = [peer EXCEPT ![self] = j]
                         /\ pc' = [pc EXCEPT ![self] = "compare"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "cs"]
                         /\ peer' = peer
              /\ UNCHANGED << ticket, choosing, unseen, largest >>

compare(self) == /\ pc[self] = "compare"
                 /\ ticket[peer[self]] = 0 \/ Earlier(self, peer[self])
                 /\ unseen' = [unseen EXCEPT ![self] = unseen[self] \ {peer[self]}]
                 /\ pc' = [pc EXCEPT ![self] = "wait"]
                 /\ UNCHANGED << ticket, choosing, largest, peer >>

cs(self) == /\ pc[self] = "cs"
            /\ TRUE
            /\ pc' = [pc EXCEPT ![self] = "exit"]
            /\ UNCHANGED << ticket, choosing, unseen, largest, peer >>

exit(self) == /\ pc[self] = "exit"
              /\ \/ /\ \E v \in Nat:
                         ticket' = [ticket EXCEPT ![self] = v]
                    /\ pc' = [pc EXCEPT ![self] = "exit"]
                 \/ /\ ticket' = [ticket EXCEPT ![self] = 0]
                    /\ pc' = [pc EXCEPT ![self] = "idle"]
              /\ UNCHANGED << choosing, unseen, largest, peer >>

Proc(self) == idle(self) \/ scan(self) \/ drawn(self) \/ wait(self)
                 \/ compare(self) \/ cs(self) \/ exit(self)

Next == (\E self \in Procs: Proc(self))

Spec == Init /\ [][Next]_vars

\* END TRANSLATION

-----------------------------------------------------------------------------
TypeOK == /\ ticket \in [Procs -> Nat]
          /\ choosing \in [Procs -> BOOLEAN]
          /\ unseen \in [Procs -> SUBSET Procs]
          /\ largest \in [Procs -> Nat]
          /\ peer \in [Procs -> Procs]
          /\ pc \in [Procs -> {"idle", "scan", "drawn", "wait", "compare", "cs", "exit"}]

MutualExclusion == \A i, j \in Procs : pc[i] = "cs" /\ pc[j] = "cs" => i = j

Holding(i) == pc[i] \in {"drawn", "wait", "compare", "cs"}

Passed(i, j) == /\ i # j
                /\ pc[i] = "cs" \/ (pc[i] \in {"wait", "compare"} /\ j \notin unseen[i])

\* If j is scanning, it will draw a larger ticket than that of i.
WillFollow(j, i) == pc[j] = "scan" => i \in unseen[j] \/ largest[j] >= ticket[i]

(* Once i has passed j, any ticket that j holds or is about to draw is later
   than that of i. So two processes cannot have passed each other. *)
Inv == /\ TypeOK
       /\ \A i \in Procs :
            /\ Holding(i) => ticket[i] > 0
            /\ pc[i] = "scan" => choosing[i]
            /\ pc[i] = "compare" /\ peer[i] # i => WillFollow(peer[i], i)
       /\ \A i, j \in Procs :
            Passed(i, j) => WillFollow(j, i) /\ (Holding(j) => Earlier(i, j))

THEOREM Safety == Spec => []MutualExclusion
<1> USE NIsNat DEF Procs, ProcSet
<1>1. Spec => []Inv
  BY Invariance, AutoDEF
<1>2. Inv => MutualExclusion
  BY AutoDEF
<1> QED
  BY <1>1, <1>2, PTL
=============================================================================
