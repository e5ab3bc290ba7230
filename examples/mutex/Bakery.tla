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

VARIABLES
  ticket,
  choosing,   \* a process is in the middle of taking a ticket
  unseen,     \* the processes that it has yet to read, or to get past
  largest,    \* the largest ticket that it has read
  peer,       \* the process that it is waiting for
  pc
vars == <<ticket, choosing, unseen, largest, peer, pc>>

Procs == 1..N
Goto(i, label) == pc' = [pc EXCEPT ![i] = label]
Earlier(i, j) == ticket[i] < ticket[j] \/ (ticket[i] = ticket[j] /\ i < j)

Init == /\ ticket = [i \in Procs |-> 0]
        /\ choosing = [i \in Procs |-> FALSE]
        /\ unseen = [i \in Procs |-> {}]
        /\ largest = [i \in Procs |-> 0]
        /\ peer = [i \in Procs |-> i]
        /\ pc = [i \in Procs |-> "idle"]

Begin(i) == /\ pc[i] = "idle"
            /\ choosing' = [choosing EXCEPT ![i] = TRUE]
            /\ unseen' = [unseen EXCEPT ![i] = Procs \ {i}]
            /\ largest' = [largest EXCEPT ![i] = 0]
            /\ Goto(i, "scan")
            /\ UNCHANGED <<ticket, peer>>

Scan(i, j) == /\ pc[i] = "scan" /\ j \in unseen[i]
              /\ largest' = [largest EXCEPT ![i] = IF ticket[j] > @ THEN ticket[j] ELSE @]
              /\ unseen' = [unseen EXCEPT ![i] = @ \ {j}]
              /\ UNCHANGED <<ticket, choosing, peer, pc>>

Draw(i) == /\ pc[i] = "scan" /\ unseen[i] = {}
           /\ ticket' = [ticket EXCEPT ![i] = largest[i] + 1]
           /\ Goto(i, "drawn")
           /\ UNCHANGED <<choosing, unseen, largest, peer>>

Announce(i) == /\ pc[i] = "drawn"
               /\ choosing' = [choosing EXCEPT ![i] = FALSE]
               /\ unseen' = [unseen EXCEPT ![i] = Procs \ {i}]
               /\ Goto(i, "wait")
               /\ UNCHANGED <<ticket, largest, peer>>

\* Process j is not choosing, so any ticket that it starts to take will be later.
Settle(i, j) == /\ pc[i] = "wait" /\ j \in unseen[i] /\ ~choosing[j]
                /\ peer' = [peer EXCEPT ![i] = j]
                /\ Goto(i, "compare")
                /\ UNCHANGED <<ticket, choosing, unseen, largest>>

Compare(i) == /\ pc[i] = "compare"
              /\ ticket[peer[i]] = 0 \/ Earlier(i, peer[i])
              /\ unseen' = [unseen EXCEPT ![i] = @ \ {peer[i]}]
              /\ Goto(i, "wait")
              /\ UNCHANGED <<ticket, choosing, largest, peer>>

Enter(i) == /\ pc[i] = "wait" /\ unseen[i] = {}
            /\ Goto(i, "cs")
            /\ UNCHANGED <<ticket, choosing, unseen, largest, peer>>

Leave(i) == /\ pc[i] = "cs"
            /\ Goto(i, "exit")
            /\ UNCHANGED <<ticket, choosing, unseen, largest, peer>>

Discard(i) == /\ pc[i] = "exit"
              /\ ticket' = [ticket EXCEPT ![i] = 0]
              /\ Goto(i, "idle")
              /\ UNCHANGED <<choosing, unseen, largest, peer>>

\* Before Begin or Announce.
FlickerChoosing(i) == /\ pc[i] \in {"idle", "drawn"}
                      /\ \E b \in BOOLEAN : choosing' = [choosing EXCEPT ![i] = b]
                      /\ UNCHANGED <<ticket, unseen, largest, peer, pc>>

\* Before Draw or Discard.
FlickerTicket(i) == /\ (pc[i] = "scan" /\ unseen[i] = {}) \/ pc[i] = "exit"
                    /\ \E t \in Nat : ticket' = [ticket EXCEPT ![i] = t]
                    /\ UNCHANGED <<choosing, unseen, largest, peer, pc>>

Next == \E i \in Procs : \/ Begin(i) \/ Draw(i) \/ Announce(i)
                         \/ Compare(i) \/ Enter(i) \/ Leave(i) \/ Discard(i)
                         \/ FlickerChoosing(i) \/ FlickerTicket(i)
                         \/ \E j \in Procs : Scan(i, j) \/ Settle(i, j)
Spec == Init /\ [][Next]_vars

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
<1> USE NIsNat DEF Procs
<1>1. Spec => []Inv
  BY Invariance, AutoDEF
<1>2. Inv => MutualExclusion
  BY AutoDEF
<1> QED
  BY <1>1, <1>2, PTL
=============================================================================
