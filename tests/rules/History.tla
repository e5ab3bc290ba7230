------------------------------- MODULE History ------------------------------
(* HistoryVariable, InfiniteStuttering, and what all auxiliary variables share. *)
EXTENDS Integers, Sequences, ProofRules
VARIABLES x, y, spare

Inc == x < 3 /\ x' = x + 1
Jump(n) == x' = n
Spec == x = 0 /\ [][Inc]_x
Both == x = 0 /\ [][Inc \/ \E n \in Nat : Jump(n)]_x
SpecH(h) == x = 0 /\ h = <<>> /\ [][Inc /\ h' = Append(h, x)]_<<x, h>>

THEOREM Bounded == Spec => [](x \in 0..3)
  BY Invariance DEF Inc

THEOREM Plain == Spec <=> \EE h : SpecH(h)
  BY HistoryVariable

THEOREM WithContexts ==
  Both <=> \EE h : x = 0 /\ h = 0 /\ [][(Inc /\ h' = h) \/ \E n \in Nat : Jump(n) /\ h' = n]_<<x, h>>
  BY HistoryVariable

THEOREM WithLiveness == Spec /\ WF_x(Inc) <=> \EE h : SpecH(h) /\ WF_x(Inc)
  BY HistoryVariable

IncH(h) == Inc /\ h' = x

THEOREM WithFairnessOfTheNewAction ==
  Spec /\ WF_x(Inc) <=> \EE h : x = 0 /\ [][IncH(h)]_<<x, h>> /\ WF_<<x, h>>(IncH(h))
  BY HistoryVariable, Bounded DEF Inc

THEOREM EquivalentSubaction ==
  Spec <=> \EE h : x = 0 /\ [][x \in 0..2 /\ x' = x + 1 /\ h' = x]_<<x, h>>
  BY HistoryVariable, Bounded DEF Inc

Guarded(h) == x = 0 /\ h = 0 /\ [][Inc /\ h = x /\ h' = x']_<<x, h>>
LEMMA Tracks == Guarded(spare) => [](spare = x)
  BY Invariance

THEOREM ByItsOwnInvariant == Spec <=> \EE h : Guarded(h)
  BY HistoryVariable, Tracks

\* fails: has an initial value
THEOREM Spec => \EE h : x = 0 /\ h \in {} /\ [][IncH(h)]_<<x, h>>
  BY HistoryVariable

\* fails: always has a next value
THEOREM Spec <=> \EE h : x = 0 /\ h = 0 /\ [][Inc /\ h = 0 /\ h' = 1]_<<x, h>>
  BY HistoryVariable

\* fails: action `Jump(n)` is still allowed
THEOREM Both <=> \EE h : SpecH(h)
  BY HistoryVariable

\* fails: action `Jump(n)` is still allowed
THEOREM Both => \EE h : x = 0 /\ [][IncH(h) \/ \E n \in 0..5 : Jump(n) /\ h' = n]_<<x, h>>
  BY HistoryVariable

\* fails: always has a next value
THEOREM Spec => \EE h : x = 0 /\ [][Inc /\ \E n \in {} : h' = h]_<<x, h>>
  BY HistoryVariable

\* fails: a step that leaves `x` unchanged is a step of
THEOREM Spec => \EE h : x = 0 /\ [][IncH(h)]_<<x, y, h>>
  BY HistoryVariable

\* fails: with h added, action
THEOREM Spec <=> \EE h : x = 0 /\ [][IncH(h) \/ (Jump(9) /\ h' = h)]_<<x, h>>
  BY HistoryVariable

\* fails: with h added, a step that leaves
THEOREM Spec <=> \EE h : x = 0 /\ [][IncH(h)]_h
  BY HistoryVariable

\* fails: with h added, the facts imply the fairness
THEOREM Spec /\ WF_x(Inc) <=> \EE h : SpecH(h)
  BY HistoryVariable

\* fails: the facts imply `<>(h = 5)`
THEOREM Spec => \EE h : x = 0 /\ h = 0 /\ [][IncH(h)]_<<x, h>> /\ <>(h = 5)
  BY HistoryVariable

Once(h) == x = 0 /\ h = 0 /\ [][Inc /\ h = 0 /\ h' = 1]_<<x, h>> /\ <>[](h = 0)
LEMMA Never == Once(spare) => [](spare = 0)
  <1>1. spare # 0 /\ [Inc /\ spare = 0 /\ spare' = 1]_<<x, spare>> => spare' # 0 OBVIOUS
  <1> QED BY <1>1, PTL DEF Once

\* fails: h
THEOREM AnInvariantThatNeedsLiveness == Spec => \EE h : Once(h)
  BY HistoryVariable, Never

\* fails: always has a next value
THEOREM AFactOfThisBehaviourOnly ==
  ASSUME \AA h : [](h = 0)
  PROVE  Spec => \EE h : x = 0 /\ h = 0 /\ [][Inc /\ h = 0 /\ h' = 1]_<<x, h>>
  BY HistoryVariable

\* fails: one variable at a time
THEOREM Spec => \EE h, k : SpecH(h) /\ SpecH(k)
  BY HistoryVariable

THEOREM BesideTheOriginalAction == Spec <=> \EE h : Spec /\ h = {} /\ [][h' = h \cup {x'}]_<<x, h>>
  BY HistoryVariable

\* fails: the goal is not
THEOREM Spec => Spec
  BY HistoryVariable

THEOREM Restless == Spec <=> \EE s : Spec /\ WF_s(s' # s)
  BY InfiniteStuttering, NoSetContainsEverything

THEOREM Ticking ==
  Spec <=> \EE s : /\ x = 0 /\ s = 0
                   /\ [][(Inc /\ s' = s) \/ (x' = x /\ s' = IF s = 0 THEN 1 ELSE 0)]_<<x, s>>
                   /\ WF_<<x, s>>(x' = x /\ s' = IF s = 0 THEN 1 ELSE 0)
  BY InfiniteStuttering

\* fails: can always be taken by changing s alone
THEOREM Spec => \EE s : x = 0 /\ [][IncH(s)]_<<x, s>> /\ WF_s(s' # s)
  BY InfiniteStuttering, Bounded DEF Inc
=============================================================================
