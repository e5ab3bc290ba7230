----------------------------- MODULE Quantifiers ----------------------------
(* Temporal reasoning with no rule, and the rule Hiding. *)
EXTENDS Integers, ProofRules
CONSTANT S
VARIABLES x, y, z

Step(i) == y = i /\ x' = i
Follows(h) == [](h = x)
Leads(h) == [](h = x + 1)
Moves(h) == [](ENABLED (h' # h))

THEOREM (\A i \in S : WF_x(Step(i))) => [](\A i \in S : WF_x(Step(i)))
  OBVIOUS

THEOREM ASSUME NEW k \in S, \A i \in S : x = i ~> y = i PROVE x = k => <>(y = k)
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM ASSUME NEW k, \A i \in S : x = i ~> y = i PROVE x = k => <>(y = k)
  OBVIOUS

THEOREM (\A i \in S : x = i ~> z = 0) /\ (y = 0 ~> \E i \in S : x = i) => (y = 0 ~> z = 0)
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM WitnessesMayDiffer == []<>(\E i \in S : x = i) => \E i \in S : []<>(x = i)
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM TwoOccasionsHaveTwoWitnesses ==
  <>(y = 0 /\ \E i \in S : [](x # i)) /\ <>(y = 1 /\ \E i \in S : x = i)
    => \E i \in S : <>[](x # i) /\ <>(x = i /\ y = 1)
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM AVariableIsNoInstance == (\A i : <>(x # i)) => <>(x # x)
  OBVIOUS

THEOREM AFirstValueIsOne == [][FALSE]_x => \E n : [](x = n)
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM ButOnlyAtFirst == \E n : [](x = n)
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM AndNotLater == <>[][FALSE]_x /\ <><<TRUE>>_x => [](\E n : [](x = n))
  OBVIOUS

THEOREM Guessed == \EE h, k, any : [](h = x /\ k = y + 1) /\ [][FALSE]_any
  OBVIOUS

THEOREM Learned == x = 0 /\ [][x' = x + 1]_x => [](x \in Nat)
  BY PTL

\* fails: state 2
THEOREM x = 0 /\ [][x' = x - 1]_x => [](x \in Nat)
  BY PTL

\* fails: do not rule out this behaviour
THEOREM OnlyBoxedFactsAreBackground == ASSUME x = y PROVE [](x = 0) => [](y = 0)
  BY PTL

THEOREM Stable == ASSUME NEW STATE P, NEW ACTION A, NEW STATE v
                  PROVE  [](P => [](P)) /\ <>P /\ [][A]_v => <>[]P
  BY PTL

THEOREM Composed ==
  ASSUME NEW TEMPORAL F(_), NEW TEMPORAL G, \A i \in S : F(i) ~> G
  PROVE  (\E i \in S : F(i)) ~> G
  OBVIOUS

THEOREM ([](x = 0) -+-> [](y = 0)) /\ [](x = 0) => [](y = 0)
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM ([](x = 0) => [](y = 0)) => ([](x = 0) -+-> [](y = 0))
  OBVIOUS

LEMMA Shift == Follows(y) => Leads(y + 1)
  BY PTL DEF Follows, Leads

THEOREM Hidden == (\EE h : Follows(h)) => \EE h : Leads(h)
  BY Hiding, Shift

THEOREM ByASchema == (\EE h : Follows(h)) => \EE h : Leads(h)
  <1>1. ASSUME NEW VARIABLE h PROVE Follows(h) => Leads(h + 1) BY PTL DEF Follows, Leads
  <1> QED BY <1>1

\* fails: whatever their hidden variables stand for
THEOREM AnAssumptionIsNotGeneral == ASSUME [](y = 0) PROVE \AA h : [](h = 0)
  BY Hiding

\* fails: step <1> does not follow
THEOREM NorIsWhatFollowsFromIt == ASSUME [](y = 0) PROVE \AA h : [](h # 1)
  <1>1. [](y # 1) BY PTL
  <1> QED BY <1>1, Hiding

LEMMA Free == Moves(y)
  <1>1. ENABLED (y' # y) BY NoSetContainsEverything
  <1> QED BY <1>1, PTL DEF Moves

\* fails: whatever their hidden variables stand for
THEOREM AConstantCannotMove == Moves(0)
  BY Hiding, Free

\* fails: do not rule out this behaviour
THEOREM NoWitnessUnderEnabled == ~Moves(0) => \EE h : ~Moves(h)
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM TheSameHiddenVariableTwice ==
  (\EE h : Follows(h)) => \EE h : \AA k : [](h = k)
  OBVIOUS

THEOREM HypothesesOfANamedStep == TRUE
  <1>1. ASSUME \A i \in S : [](x # i) PROVE [](\A i \in S : x # i) BY PTL
  <1> QED OBVIOUS

  ---- MODULE OwnPragmas ----
  Solver == TRUE
  Timed(seconds) == TRUE
  ====

Own == INSTANCE OwnPragmas

THEOREM x = x
  BY Own!Solver, Own!Timed(5)
=============================================================================
