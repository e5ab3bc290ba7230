----------------------------- MODULE ChainProof -----------------------------
(* A chain of any length implements a single server: its tail is that server. *)
EXTENDS ChainReplication, NaturalsInduction, ProofRules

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
-----------------------------------------------------------------------------
(* That theorem would hold even if only the tail stored what is written. This one would not. *)

LosesAWrite == \E op \in Writes, s \in SERVERS \ {HEAD} : Drop(op, s)

HasNoWriteAfter(q, k) == \A i \in 1..Len(q) : i > k => q[i].type # "w"

\* A register that holds old will hold new once it has served the queue q.
Reaches(old, q, new) ==
  /\ HasNoWriteAfter(q, 0) => new = old
  /\ \A i \in 1..Len(q) : q[i].type = "w" /\ HasNoWriteAfter(q, i) => new = q[i].val

After(old, op) == IF op.type = "w" THEN op.val ELSE old

LEMMA Served ==
  ASSUME NEW old, NEW new, NEW q \in Seq(Req), q # << >>, Reaches(old, q, new)
  PROVE  Reaches(After(old, Head(q)), Tail(q), new)
  <1>1. Len(Tail(q)) = Len(q) - 1 /\ \A i \in 2..Len(q) : q[i] = Tail(q)[i - 1]  OBVIOUS
  <1>2. \A k \in Nat : HasNoWriteAfter(Tail(q), k) => HasNoWriteAfter(q, k + 1)
    BY <1>1 DEF HasNoWriteAfter
  <1>3. Head(q).type # "w" /\ HasNoWriteAfter(q, 1) => HasNoWriteAfter(q, 0)  BY DEF HasNoWriteAfter
  <1> QED BY <1>2, <1>3 DEF Reaches, After

LEMMA Queued ==
  ASSUME NEW old, NEW new, NEW q \in Seq(Req), NEW op \in Req, Reaches(old, q, new)
  PROVE  Reaches(old, Append(q, op), After(new, op))
  <1>1. \A k \in 0..Len(q) : HasNoWriteAfter(Append(q, op), k) => HasNoWriteAfter(q, k) /\ op.type # "w"
    BY DEF HasNoWriteAfter
  <1> QED BY <1>1 DEF Reaches, After

\* Each server is catching up with the one before it.
InStep == \A s \in 2..N : Reaches(srvVals[s], srvReqs[s], srvVals[s - 1])

Agreement == (\A s \in SERVERS \ {HEAD} : HasNoWriteAfter(srvReqs[s], 0))
               => \A s \in SERVERS : srvVals[s] = srvVals[HEAD]

\* Unless a write is lost on its way down, the replicas agree whenever none is on its way.
THEOREM ReplicasAgree == Spec /\ [][~LosesAWrite]_vars => []Agreement
  <1>1. Spec /\ [][~LosesAWrite]_vars => []InStep
    <2>1. \A v : Reaches(v, << >>, v)  BY DEF Reaches
    <2>2. \A op \in Reads : \A v : After(v, op) = v  BY DEF Reads, After
    <2>3. \A op \in Writes : \A v : After(v, op) = op.val  BY DEF Writes, After
    <2> QED BY Invariance, Typed, AutoDEF, Served, Queued, <2>1, <2>2, <2>3 DEF Req
  <1>2. InStep => Agreement
    <2> SUFFICES ASSUME InStep, \A s \in SERVERS \ {HEAD} : HasNoWriteAfter(srvReqs[s], 0)
                 PROVE  \A s \in SERVERS : srvVals[s] = srvVals[HEAD]
      BY DEF Agreement
    <2> DEFINE Agrees(s) == s \in SERVERS => srvVals[s] = srvVals[HEAD]
    <2>1. Agrees(0) /\ \A s \in Nat : Agrees(s) => Agrees(s + 1)  BY DEF InStep, Reaches
    <2> HIDE DEF Agrees
    <2>2. \A s \in Nat : Agrees(s)  BY <2>1, NatInduction
    <2> QED BY <2>2 DEF Agrees
  <1> QED BY <1>1, <1>2, PTL
=============================================================================
