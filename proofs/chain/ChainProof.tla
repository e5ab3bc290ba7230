----------------------------- MODULE ChainProof -----------------------------
(* A chain of any length implements a single server: its tail is that server. *)
EXTENDS ChainReplication, ProofRules

Chain(values, queues, replied) ==
  INSTANCE ChainReplication WITH srvVals <- values, srvReqs <- queues, srvReplied <- replied
Single(val, accepted) == INSTANCE SingleServer

USE ChainIsNotEmpty, InitValIsAValue DEF SERVERS, HEAD, TAIL

TypeOK ==
  /\ reqs \subseteq Req
  /\ srvVals \in [SERVERS -> VALS]
  /\ srvReqs \in [SERVERS -> Seq(Req)]
  /\ srvReplied \in [SERVERS -> [r : SUBSET RID, w : SUBSET WID]]

LEMMA Typed == Spec => []TypeOK
  BY Invariance, AutoDEF DEF Req, Reads, Writes, NoIds, WithId

Answered(op) == op.id \in srvReplied[TAIL][op.type]

\* The tail never checks for repeats, so this must show that none reaches it.
AtMostOnce ==
  /\ \A s \in SERVERS : \A i \in 1..Len(srvReqs[s]) :
       srvReqs[s][i] \in reqs /\ ~Answered(srvReqs[s][i])
  /\ \A s, t \in SERVERS : \A i \in 1..Len(srvReqs[s]), j \in 1..Len(srvReqs[t]) :
       SameId(srvReqs[s][i], srvReqs[t][j]) => s = t /\ i = j
  /\ \A op \in Req : Answered(op) => \E old \in reqs : SameId(old, op)

LEMMA NoRepeats == Spec => []AtMostOnce
  BY Invariance, Typed, AutoDEF DEF Req, Reads, Writes, NoIds, WithId, SameId

THEOREM TailIsTheServer == Spec => Single(srvVals[TAIL], srvReplied[TAIL])!Spec
  BY Refinement, Typed, NoRepeats, AutoDEF DEF Req, Reads, Writes

THEOREM ChainImplementsSingleServer ==
  (\EE values, queues, replied : Chain(values, queues, replied)!Spec)
    => \EE val, accepted : Single(val, accepted)!Spec
  BY Hiding, TailIsTheServer
=============================================================================
