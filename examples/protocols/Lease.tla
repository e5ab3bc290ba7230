-------------------------------- MODULE Lease --------------------------------
(* A candidate holds the lease for an epoch once a quorum of arbiters has
   endorsed it for that epoch. An arbiter endorses only epochs that are later
   than any that it has endorsed, and any two quorums share an arbiter.

     tlaps-rs induct Lease.tla --inv TypeOK OneHolder --infer

   finds a lemma which says that some quorum stands behind each lease. *)
EXTENDS Naturals

CONSTANTS Arbiter, Candidate, Quorum
ASSUME Quorums == /\ Quorum \subseteq SUBSET Arbiter
                  /\ \A P, Q \in Quorum : P \cap Q # {}

VARIABLES
  latest,         \* the last epoch that an arbiter has endorsed
  endorsements,   \* all that were ever sent
  leases          \* all that were ever taken, as <<epoch, candidate>>
vars == <<latest, endorsements, leases>>

Init == latest = [a \in Arbiter |-> 0] /\ endorsements = {} /\ leases = {}

Endorsement(a, e, c) == [by |-> a, epoch |-> e, for |-> c]

Endorse(a, e, c) == /\ e > latest[a]
                    /\ latest' = [latest EXCEPT ![a] = e]
                    /\ endorsements' = endorsements \cup {Endorsement(a, e, c)}
                    /\ UNCHANGED leases

Take(e, c) == /\ \E Q \in Quorum : \A a \in Q : Endorsement(a, e, c) \in endorsements
              /\ leases' = leases \cup {<<e, c>>}
              /\ UNCHANGED <<latest, endorsements>>

Next == \E e \in Nat, c \in Candidate :
          Take(e, c) \/ \E a \in Arbiter : Endorse(a, e, c)
Spec == Init /\ [][Next]_vars

TypeOK == /\ latest \in [Arbiter -> Nat]
          /\ endorsements \subseteq [by : Arbiter, epoch : Nat, for : Candidate]
          /\ leases \subseteq Nat \X Candidate

OneHolder == \A e \in Nat, c, d \in Candidate :
               <<e, c>> \in leases /\ <<e, d>> \in leases => c = d
==============================================================================
