----------------------------- MODULE OneBitProof ----------------------------
(* If nobody entered, the bits would come to rest, from the lowest process upwards. The
   highest process whose bit is set would then meet no obstacle. *)
EXTENDS OneBit, NaturalsInduction, FiniteSetTheorems, ProofRules

Labels == {"idle", "raise", "pick", "test", "lower", "yield", "hold", "critical", "release"}

Inv == /\ pc \in [Procs -> Labels] /\ bit \in [Procs -> BOOLEAN]
       /\ unseen \in [Procs -> SUBSET Procs] /\ peer \in [Procs -> Procs]
       /\ \A i \in Procs : /\ bit[i] <=> pc[i] \notin {"idle", "raise", "yield"}
                           /\ i \notin unseen[i]
                           /\ pc[i] = "test" => peer[i] # i
                           /\ pc[i] \in {"lower", "yield"} => peer[i] < i
                           /\ pc[i] = "hold" => peer[i] > i

USE NIsNat DEF Procs, Labels, Goes, Sets

LEMMA Invariant == Spec => []Inv
  BY Invariance, AutoDEF

THEOREM MutualExclusion == Spec => []Exclusive
  <1> DEFINE Passed(i, j) == \/ pc[i] = "pick" /\ j \notin unseen[i]
                             \/ pc[i] \in {"test", "hold"} /\ j \notin unseen[i] /\ j # peer[i]
                             \/ pc[i] = "critical"
  <1>1. Spec => [](Exclusive /\ \A i, j \in Procs : Passed(i, j) /\ Passed(j, i) => i = j)
    BY Invariance, Invariant, AutoDEF
  <1> QED BY <1>1, PTL
-----------------------------------------------------------------------------
Rests(n) == \A i \in Procs : i <= n => bit'[i] = bit[i]

\* While the lower bits rest, a process backs off once more at the most: for a bit that stays set.
LEMMA NextRests ==
  ASSUME NEW i \in Procs
  PROVE  Spec /\ <>[]~SomeCritical /\ <>[][Rests(i - 1)]_vars => <>[][Rests(i)]_vars
  <1> DEFINE Stage == CASE pc[i] = "release" \/ (pc[i] = "lower" /\ ~bit[peer[i]]) -> 4
                        [] pc[i] \in {"idle", "raise"} \/ (pc[i] = "yield" /\ ~bit[peer[i]]) -> 3
                        [] pc[i] = "yield" /\ bit[peer[i]] -> 1
                        [] OTHER -> 2
             A == Stage <= 3  B == Stage <= 2  C == Stage <= 1
  <1>1. Inv /\ [Next]_vars /\ [Rests(i - 1)]_vars /\ ~SomeCritical => (A => A') /\ (B => B') /\ (C => C')
    BY AutoDEF
  <1>2. Inv /\ Inv' /\ [Rests(i - 1)]_vars /\ (A <=> A') /\ (B <=> B') /\ (C <=> C') => [Rests(i)]_vars
    BY DEF Inv, Rests, vars
  <1> HIDE DEF A, B, C
  <1> QED BY <1>1, <1>2, Invariant, PTL DEF Spec

LEMMA AllRest == Spec /\ <>[]~SomeCritical => <>[][Rests(N)]_vars
  <1>1. ASSUME NEW n \in Nat
        PROVE  Spec /\ <>[]~SomeCritical /\ (n > 0 => <>[][Rests(n - 1)]_vars) /\ n <= N => <>[][Rests(n)]_vars
    <2>1. n = 0 => Rests(n)  BY DEF Rests
    <2> QED BY <2>1, NextRests
  <1>2. Spec /\ <>[]~SomeCritical => \A n \in 0..N : <>[][Rests(n)]_vars
    BY LeadsToNatInduction, <1>1
  <1> QED BY <1>2
-----------------------------------------------------------------------------
Stuck == []~SomeCritical /\ [][Rests(N)]_vars
IsHighest(i) == bit[i] /\ \A j \in Procs : j > i => ~bit[j]
AllClear == \A i \in Procs : ~bit[i]

LEMMA Counts == \A S \in SUBSET Procs :
                  Cardinality(S) \in Nat /\ \A j \in S : Cardinality(S \ {j}) = Cardinality(S) - 1
  BY FS_Interval, FS_Subset, FS_CardinalityType, FS_RemoveElement

LEMMA HighestGetsIn ==
  ASSUME NEW i \in Procs
  PROVE  Spec => (IsHighest(i) /\ Stuck ~> FALSE)
  <1> DEFINE rank == 3 * Cardinality(unseen[i]) + (CASE pc[i] = "test" -> 2 [] pc[i] = "hold" -> 1 [] OTHER -> 0)
  <1> QED BY WF1Rank(Proceed(i), rank), Invariant, Counts, AutoDEF

LEMMA SomeBitIsSet ==
  ASSUME NEW i \in Procs
  PROVE  Spec => (Trying(i) /\ AllClear /\ Stuck ~> FALSE)
  BY WF1Rank(Proceed(i), IF pc[i] = "yield" THEN 1 ELSE 0), Invariant, AutoDEF

LEMMA HighestExists == AllClear \/ \E i \in Procs : IsHighest(i)
  <1> DEFINE P(n) == \/ \A i \in 1..n : ~bit[i]
                     \/ \E i \in 1..n : bit[i] /\ \A j \in 1..n : j > i => ~bit[j]
  <1>1. P(0) /\ \A n \in Nat : P(n) => P(n + 1)  OBVIOUS
  <1> HIDE DEF P
  <1>2. P(N)  BY <1>1, NatInduction
  <1> QED BY <1>2 DEF P, AllClear, IsHighest

THEOREM DeadlockFreedom == Spec => DeadlockFree
  <1>1. Spec => (SomeTrying /\ Stuck ~> FALSE)
    <2>1. Spec => ((\E i \in Procs : IsHighest(i)) /\ Stuck ~> FALSE)  BY HighestGetsIn
    <2>2. Spec => (SomeTrying /\ AllClear /\ Stuck ~> FALSE)  BY SomeBitIsSet DEF SomeTrying
    <2> QED BY <2>1, <2>2, HighestExists, PTL
  <1>2. Inv /\ [Next]_vars /\ SomeTrying /\ ~SomeCritical' => SomeTrying'
    BY AutoDEF
  <1> QED BY <1>1, <1>2, AllRest, Invariant, PTL DEF Spec, DeadlockFree, Stuck
=============================================================================
