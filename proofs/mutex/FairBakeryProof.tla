--------------------------- MODULE FairBakeryProof --------------------------
(* If a process waited for ever, each one with an earlier ticket would be served, by
   induction. So all the others would end up behind it, and it would pass them. *)
EXTENDS FairBakery, FiniteSetTheorems, ProofRules

Labels == {"idle", "open", "read", "draw", "close", "pick", "compare", "critical", "release"}

Local == /\ pc \in [Procs -> Labels] /\ choosing \in [Procs -> BOOLEAN]
         /\ ticket \in [Procs -> Nat] /\ largest \in [Procs -> Nat]
         /\ unseen \in [Procs -> SUBSET Procs] /\ peer \in [Procs -> Procs]
         /\ \A i \in Procs : /\ choosing[i] <=> pc[i] \in {"read", "draw", "close"}
                             /\ ticket[i] = 0 <=> pc[i] \in {"idle", "open", "read", "draw"}
                             /\ i \notin unseen[i]
                             /\ pc[i] = "compare" => peer[i] \in unseen[i]

\* If j is choosing, it has taken account of the ticket of i, or is going to.
Notices(j, i) == pc[j] \in {"read", "draw"} => (pc[j] = "read" /\ i \in unseen[j]) \/ largest[j] >= ticket[i]

\* j cannot enter while i keeps its ticket.
Behind(j, i) == /\ pc[j] \notin {"critical", "release"} /\ Notices(j, i)
                /\ ticket[j] # 0 => Earlier(i, j)
                /\ Waiting(j) => i \in unseen[j]

Passed(i, j) == i # j /\ (pc[i] \in {"critical", "release"} \/ (Waiting(i) /\ j \notin unseen[i]))

Order == \A i \in Procs : /\ \A j \in Procs : Passed(i, j) => Behind(j, i)
                          /\ pc[i] = "compare" => Notices(peer[i], i)

USE NIsNat DEF Procs, Labels

LEMMA AlwaysLocal == Spec => []Local
  BY Invariance, AutoDEF

LEMMA AlwaysOrder == Spec => []Order
  BY Invariance, AlwaysLocal, AutoDEF

THEOREM MutualExclusion == Spec => []Exclusive
  <1>1. Order => Exclusive  BY AutoDEF
  <1> QED BY <1>1, AlwaysOrder, PTL

LEMMA WhileWaiting ==
  ASSUME NEW i \in Procs, NEW j \in Procs
  PROVE  Local /\ [Next]_vars /\ Waiting(i) /\ ~Critical(i)' =>
           /\ Waiting(i)'
           /\ Behind(j, i) => Behind(j, i)' /\ (Waiting(j) => Waiting(j)')
  BY AutoDEF

THEOREM InOrderOfArrival == Spec => FirstComeFirstServed
  <1>1. ASSUME NEW i \in Procs, NEW j \in Procs
        PROVE  Spec => [](Waiting(i) /\ pc[j] = "idle" /\ []~Critical(i) => []~Critical(j))
    <2>1. Local => (pc[j] = "idle" => Behind(j, i)) /\ (Behind(j, i) => ~Critical(j))  BY AutoDEF
    <2> QED BY <2>1, WhileWaiting, AlwaysLocal DEF Spec
  <1> QED BY <1>1 DEF FirstComeFirstServed
-----------------------------------------------------------------------------
LEMMA Counts == \A S \in SUBSET Procs :
                  Cardinality(S) \in 0..N /\ \A j \in S : Cardinality(S \ {j}) = Cardinality(S) - 1
  BY FS_Interval, FS_Subset, FS_CardinalityType, FS_RemoveElement

LEMMA ThroughDoorway ==
  ASSUME NEW i \in Procs
  PROVE  Spec => (InDoorway(i) ~> Waiting(i))
  <1> DEFINE rank == CASE pc[i] = "open" -> N + 3 [] pc[i] = "read" -> Cardinality(unseen[i]) + 2
                       [] pc[i] = "draw" -> 1 [] OTHER -> 0
  <1>1. Local => \E t \in Nat : t > largest[i]
    BY Local => largest[i] + 1 \in Nat DEF Local
  <1> QED BY WF1Rank(Proceed(i), rank), <1>1, AlwaysLocal, Counts, AutoDEF

LEMMA Leaves ==
  ASSUME NEW i \in Procs
  PROVE  Spec => (pc[i] \in {"critical", "release"} ~> pc[i] = "idle")
  BY WF1Rank(Proceed(i), IF Critical(i) THEN 1 ELSE 0), AlwaysLocal, AutoDEF

Holds(i, t) == Waiting(i) /\ ticket[i] = t
Served(i, t) == Holds(i, t) ~> Critical(i)
Before(j, s, i, t) == s < t \/ (s = t /\ j < i)
EarlierAreServed(i, t) == \A j \in Procs, s \in Nat : Before(j, s, i, t) => Served(j, s)

\* Process i could pass j at once.
Yields(j, i) == j # i => ~choosing[j] /\ (ticket[j] = 0 \/ Earlier(i, j))
AllYield(n, i) == \A j \in 1..n : Yields(j, i)

LEMMA EachYields ==
  ASSUME NEW i \in Procs, NEW t \in Nat, NEW j \in Procs
  PROVE  Spec /\ EarlierAreServed(i, t) /\ <>[]Holds(i, t) => <>[]Yields(j, i)
  <1>1. CASE j = i
    <2>1. Yields(j, i)  BY <1>1 DEF Yields
    <2> QED BY <2>1, PTL
  <1>2. CASE j # i
    <2> DEFINE Ahead == \E s \in Nat : Before(j, s, i, t) /\ Holds(j, s)
               Inside == pc[j] \in {"critical", "release"}
    <2>1. EarlierAreServed(i, t) => (Ahead ~> Critical(j))  BY DEF EarlierAreServed, Served
    <2>2. Local /\ Order /\ Holds(i, t) =>
            /\ Waiting(i) /\ ~Critical(i)
            /\ pc[j] = "idle" \/ InDoorway(j) \/ Waiting(j) \/ Inside
            /\ pc[j] = "idle" => Behind(j, i)
            /\ Critical(j) => Inside
            /\ Waiting(j) => ~InDoorway(j) /\ (Ahead \/ Behind(j, i))
            /\ Behind(j, i) /\ ~InDoorway(j) => Yields(j, i)
      BY <1>2, AutoDEF DEF Before
    <2>3. Spec => (InDoorway(j) ~> Waiting(j)) /\ (Inside ~> pc[j] = "idle")  BY ThroughDoorway, Leaves
    <2> HIDE DEF Ahead, Inside
    <2> QED BY <2>1, <2>2, <2>3, WhileWaiting, AlwaysLocal, AlwaysOrder, PTL DEF Spec
  <1> QED BY <1>1, <1>2

LEMMA ServedInTurn ==
  ASSUME NEW i \in Procs, NEW t \in Nat
  PROVE  Spec /\ EarlierAreServed(i, t) => Served(i, t)
  <1>1. Spec /\ EarlierAreServed(i, t) /\ <>[]Holds(i, t) => \A n \in 0..N : <>[]AllYield(n, i)
    <2>1. AllYield(0, i) /\ \A n \in Procs : AllYield(n - 1, i) /\ Yields(n, i) => AllYield(n, i)
      BY DEF AllYield
    <2>2. ASSUME NEW n \in 0..N
          PROVE  (n > 0 => <>[]AllYield(n - 1, i) /\ <>[]Yields(n, i)) => <>[]AllYield(n, i)
      BY <2>1
    <2> QED BY LeadsToNatInduction, <2>2, EachYields
  <1>2. Spec /\ <>[]AllYield(N, i) => (Waiting(i) ~> Critical(i))
    BY WF1Rank(Proceed(i), 2 * Cardinality(unseen[i]) + IF pc[i] = "pick" THEN 1 ELSE 0),
       AlwaysLocal, Counts, AutoDEF
  <1>3. Local /\ [Next]_vars /\ Holds(i, t) => Waiting(i) /\ (Holds(i, t) \/ Critical(i))'
    BY AutoDEF
  <1>4. Spec /\ EarlierAreServed(i, t) /\ <>[]Holds(i, t) => <>[]AllYield(N, i)  BY <1>1
  <1> QED BY <1>2, <1>3, <1>4, AlwaysLocal, PTL DEF Spec, Served

THEOREM StarvationFreedom == Spec => StarvationFree
  <1> DEFINE AllServed(t) == \A i \in Procs : Served(i, t)
  <1>1. ASSUME NEW t \in Nat
        PROVE  Spec /\ (\A s \in Nat : s < t => AllServed(s)) => AllServed(t)
    <2>1. ASSUME NEW i \in Procs
          PROVE  (\A s \in Nat : s < t => AllServed(s)) /\ (\A j \in Procs : j < i => Served(j, t))
                   => EarlierAreServed(i, t)
      BY DEF EarlierAreServed, Before
    <2> QED BY LeadsToNatInduction, <2>1, ServedInTurn
  <1>2. Spec => \A t \in Nat : AllServed(t)  BY LeadsToNatInduction, <1>1
  <1>3. ASSUME NEW i \in Procs PROVE Spec => (InDoorway(i) \/ Waiting(i) ~> Critical(i))
    <2>1. Spec => ((\E t \in Nat : Holds(i, t)) ~> Critical(i))  BY <1>2 DEF Served
    <2>2. Local /\ Waiting(i) => \E t \in Nat : Holds(i, t)  BY DEF Local, Holds
    <2> QED BY <2>1, <2>2, ThroughDoorway, AlwaysLocal
  <1> QED BY <1>3 DEF StarvationFree
=============================================================================
