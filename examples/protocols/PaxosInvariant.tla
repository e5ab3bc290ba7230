--------------------------- MODULE PaxosInvariant ---------------------------
(* Why Paxos agrees, for any acceptors, values and quorums:

     tlaps-rs induct PaxosInvariant.tla --inv Inv *)
EXTENDS Paxos

OneOffer == \A m, n \in offers : m.ballot = n.ballot => m.value = n.value

VotesAreOffered == \A m \in votes : Offered(m.ballot, m.value) /\ m.ballot > 0

OffersStartAtOne == \A m \in offers : m.ballot > 0

ReportsAreKept == \A r \in reports : r.ballot <= floor[r.from]

\* An acceptor has cast no vote between its reported one and the ballot that it joined.
ReportsAreWhole ==
  \A r \in reports, m \in votes :
    m.from = r.from /\ m.ballot < r.ballot => m.ballot <= r.last

\* An offer leaves no quorum that could still vote for another value in an earlier ballot.
OffersAreSafe ==
  \A b, c \in Nat, v, w \in Value, Q \in Quorum :
    Offered(b, v) /\ c < b /\ w # v => \E a \in Q : floor[a] > c /\ ~Voted(a, c, w)

ChosenByQuorums ==
  \A v \in chosen : \E b \in Nat, Q \in Quorum : \A a \in Q : Voted(a, b, v)

Inv == /\ TypeOK /\ Agreement
       /\ OneOffer /\ VotesAreOffered /\ OffersStartAtOne
       /\ ReportsAreKept /\ ReportsAreWhole /\ OffersAreSafe /\ ChosenByQuorums
==============================================================================
