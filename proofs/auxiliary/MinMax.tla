------------------------------- MODULE MinMax -------------------------------
(***************************************************************************)
(* MinMax1 and MinMax2 are the same server, fairness included.  The second *)
(* has forgotten what the first remembers, so it takes a history variable. *)
(***************************************************************************)
EXTENDS MinMax2, ProofRules
VARIABLE y

One(set) == INSTANCE MinMax1 WITH y <- set
Two(low, high) == INSTANCE MinMax2 WITH min <- low, max <- high
M == INSTANCE MinMax1

\* low and high are the extremes of S, as MinMax2 records them.
Extremes(S, low, high) ==
  /\ S \subseteq Int
  /\ IF S = {} THEN low = Infinity /\ high = MinusInfinity
     ELSE low \in S /\ high \in S /\ \A u \in S : low <= u /\ u <= high

Low(S) == IF S = {} THEN Infinity ELSE M!setMin(S)
High(S) == IF S = {} THEN MinusInfinity ELSE M!setMax(S)

LEMMA NotIntegers == Infinity \notin Int /\ MinusInfinity \notin Int
  <1>1. \E n : n \notin Int BY NoSetContainsEverything
  <1>2. \E n : n \notin Int \cup {Infinity} BY NoSetContainsEverything
  <1> QED BY <1>1, <1>2 DEF Infinity, MinusInfinity

LEMMA Unique ==
  \A S, low, high : Extremes(S, low, high) => Low(S) = low /\ High(S) = high
  BY DEF Extremes, Low, High, M!setMin, M!setMax

LEMMA Grow ==
  ASSUME NEW S, NEW low, NEW high, Extremes(S, low, high), NEW n \in Int
  PROVE  Extremes(S \cup {n}, IF IsLeq(n, low) THEN n ELSE low,
                              IF IsGeq(n, high) THEN n ELSE high)
  BY NotIntegers DEF Extremes, IsLeq, IsGeq

\* What a response does to the set and to its extremes.
LEMMA Answer ==
  ASSUME NEW S, NEW low, NEW high, Extremes(S, low, high), NEW n \in Int
  PROVE  LET T == S \cup {n} IN
         /\ Extremes(T, Low(T), High(T))
         /\ Low(T) = (IF IsLeq(n, low) THEN n ELSE low) /\ Low(T) = M!setMin(T)
         /\ High(T) = (IF IsGeq(n, high) THEN n ELSE high) /\ High(T) = M!setMax(T)
  <1>1. Low(S \cup {n}) = M!setMin(S \cup {n}) /\ High(S \cup {n}) = M!setMax(S \cup {n})
    BY DEF Low, High
  <1> QED BY <1>1, Grow, Unique

LEMMA Start == Extremes({}, Infinity, MinusInfinity) /\ Low({}) = Infinity /\ High({}) = MinusInfinity
  BY DEF Extremes, Low, High

Asked == turn = "output" => x \in Int
-----------------------------------------------------------------------------
(* MinMax1 implements MinMax2 under a refinement mapping. *)

LEMMA Invariant1 == M!Spec => [](Asked /\ Extremes(y, Low(y), High(y)))
  BY Invariance, AutoDEF, Start, Answer

THEOREM OneImplementsTwo == M!LSpec => Two(Low(y), High(y))!LSpec
  BY Refinement, AutoDEF, Invariant1, Start, Answer
-----------------------------------------------------------------------------
(* MinMax2 implements MinMax1 once it has a history of its inputs. *)

InputNumH(h) == InputNum /\ h' = h
RespondH(h) == Respond /\ h' = h \cup {x}
SpecH(h) == Init /\ h = {} /\ [][InputNumH(h) \/ RespondH(h)]_<<vars, h>>
LSpecH(h) == SpecH(h) /\ WF_vars(Respond)

THEOREM History == LSpec <=> \EE h : LSpecH(h)
  BY HistoryVariable

LEMMA Invariant2 == SpecH(y) => [](Asked /\ Extremes(y, min, max))
  BY Invariance, AutoDEF, Start, Answer

THEOREM TwoImplementsOne == LSpecH(y) => M!LSpec
  BY Refinement, AutoDEF, Invariant2, Answer
-----------------------------------------------------------------------------
THEOREM Equivalence ==
  (\EE set : One(set)!LSpec) <=> (\EE low, high : Two(low, high)!LSpec)
  BY Hiding, OneImplementsTwo, History, TwoImplementsOne
=============================================================================
