------------------------------- MODULE Scopes -------------------------------
(* What a rule may and may not take from the proof around it. *)
EXTENDS Integers, ProofRules
VARIABLES x, y

Inc == x' = x + 1
Spec == x = 0 /\ [][Inc]_x
Always(F) == []F
Is(value, h) == [](h = value)

THEOREM ASSUME [](y = 0) PROVE x = 0 /\ [][x' = y]_x => [](x = 0)
  BY Invariance

\* fails: preserves
THEOREM WhatFollowsFromAStateIsNoInvariant == ASSUME y = 0 PROVE x = 0 /\ [][x' = y]_x => [](x = 0)
  <1>1. y + 1 = 1 /\ y \in Nat OBVIOUS
  <1> QED BY Invariance, <1>1

\* fails: preserves
THEOREM NorIsAPickedValue == y = 0 /\ x = 0 /\ [][x' = y]_x => [](x = 0)
  <1> PICK c : c = y OBVIOUS
  <1> QED BY Invariance

\* fails: preserves
THEOREM NorIsABound == \A n \in y : [][x' \in y]_x /\ x = n => [](n \in y)
  BY Invariance

\* fails: preserves
THEOREM NorIsWhatSuffices == ASSUME y = 0 PROVE x = 0 /\ [][x' = y]_x => [](x = 0)
  <1>1. SUFFICES y = 0 BY Invariance
  <1> QED OBVIOUS

\* fails: preserves
THEOREM OnePremiseIsNotTheOthers ==
  [][x' = y]_x /\ x = 0 => ([](y = 0) => [](x = 0)) /\ [](x = 0)
  BY Invariance

\* fails: preserves
THEOREM AnUnknownFunctionMayChange == ASSUME NEW STATE P PROVE P /\ [][FALSE]_<<x, y>> => []P
  BY Invariance

\* fails: preserves
THEOREM ASubscriptIsNotItsParts == x = 0 /\ [][FALSE]_{x, y} => [](x = 0)
  BY Invariance

\* fails: the facts imply
THEOREM OnlyTheFirstStateIsInitial == Spec => [](x = 1 => [](x = 0))
  BY Invariance DEF Inc

\* fails: is enabled
THEOREM WhatTheStepsDoIsNotWhatIsEnabled ==
  ASSUME [][FALSE]_x PROVE [][FALSE]_x /\ WF_x(FALSE) => WF_x(x' = 1 /\ x = 0)
  <1>1. <<x' = 1 /\ x = 0>>_x => FALSE BY PTL
  <1> QED BY WF2(FALSE, TRUE), <1>1

\* fails: is not a function of the state
THEOREM Spec /\ WF_x(Inc) => <>FALSE
  BY WF1Rank(Inc, x')

\* fails: is not a function of the state
THEOREM Spec => \EE p : Spec /\ [][p' = p]_p
  BY ProphecyVariable({x'})

\* fails: is not of the form P ~> Q
THEOREM Spec /\ WF_x(Inc) => [](x = 1)
  BY WF1(Inc)

\* fails: is not WF or SF
THEOREM Spec /\ WF_x(Inc) => <>(x = 1)
  BY WF2(Inc, TRUE)
-----------------------------------------------------------------------------
\* fails: always has a next value
THEOREM TheVariableIsNotTheOneThatWasPicked ==
  ASSUME \E c : Is(c, y) PROVE Spec => \EE h : x = 0 /\ h = 0 /\ [][Inc /\ h = 0 /\ h' = 1]_<<x, h>>
  <1>1. PICK c : Is(c, y) OBVIOUS
  <1> QED BY HistoryVariable, <1>1

\* fails: always has a next value
THEOREM EnabledDoesNotReadTheNextValue ==
  Spec => \EE h : x = 0 /\ h = 0 /\ [][Inc /\ ~ENABLED (h' = 1) /\ h' = 0]_<<x, h>>
  BY HistoryVariable

\* fails: cannot tell which states
THEOREM Spec => \EE h : x = 0 /\ [][Inc /\ ((h' = 1) \cdot (h = 0 /\ h' = 0))]_<<x, h>>
  BY HistoryVariable

\* fails: is a step of
THEOREM EveryConjunctCounts ==
  Spec => \EE h : x = 0 /\ h = 0 /\ [][Inc /\ h' = h + 1]_<<x, h>> /\ [][FALSE]_h
  BY HistoryVariable

\* fails: the facts imply
THEOREM FairnessOfAnActionThatOnlyTheVariableTakes ==
  Spec => \EE h : x = 0 /\ h = 0 /\ [][Inc /\ h' = h]_<<x, h>> /\ WF_h(h' = 1)
  BY HistoryVariable

\* fails: is enabled while
THEOREM ProphecyDoesNotStrengthenFairness ==
  Spec /\ WF_x(Inc /\ x < 0) => \EE p : x = 0 /\ p = 0 /\ [][Inc /\ p' = 0]_<<x, p>> /\ WF_<<x, p>>(Inc /\ p' = 0)
  BY ProphecyVariable({0}), AutoDEF
-----------------------------------------------------------------------------
\* fails: step <1> does not follow
THEOREM ACaseIsNotGeneral == Is(0, y) => \AA h : Is(0, h)
  <1> SUFFICES ASSUME Is(0, y) PROVE \AA h : Is(0, h) OBVIOUS
  <1> QED BY Hiding

\* fails: step <1>2 does not follow
THEOREM AWitnessOfThisBehaviourIsNotGeneral == ASSUME \E c : Is(c, y) PROVE \E c : \AA h : Is(c, h)
  <1>1. PICK c : Is(c, y) OBVIOUS
  <1>2. \AA h : Is(c, h) BY Hiding, <1>1
  <1> QED BY <1>2

\* fails: whatever their hidden variables stand for
THEOREM HidingAddsSteps == (\EE h : Always(x' # x)) => Always(x' # x)
  BY Hiding

\* fails: whatever their hidden variables stand for
THEOREM HiddenStepsBreakAnAction ==
  Always(x' # x) /\ (\EE h : <><<x' = x>>_h) => FALSE
  BY Hiding

LEMMA Unhidden == ASSUME NEW TEMPORAL F PROVE (\EE h : F) => F
  OBVIOUS

\* fails: do not rule out this behaviour
THEOREM ATemporalSymbolIgnoresStuttering == (\EE h : Always(x' # x)) => Always(x' # x)
  BY Unhidden

LEMMA UnhiddenOf == ASSUME NEW TEMPORAL F(_), NEW STATE e PROVE (\EE h : F(e)) => F(e)
  OBVIOUS
Restless(e) == Always(e' # e)

\* fails: do not rule out this behaviour
THEOREM AndSoDoesAnOperator == (\EE h : Restless(x)) => Restless(x)
  BY UnhiddenOf

Hide(F) == \EE h : F
Counts == Always(x' # x)
LEMMA Shown == ASSUME NEW TEMPORAL F PROVE Hide(F) => F
  BY DEF Hide

THEOREM Hide(Spec) => Spec
  BY Shown

\* fails: do not rule out this behaviour
THEOREM EvenIfItIsNotExpanded == Hide(Counts) => Counts
  BY Shown

\* F may put its argument under ENABLED, which tells a variable from a value.
\* fails: do not rule out this behaviour
THEOREM AnUnknownOperatorTakesNoInstance ==
  ASSUME NEW TEMPORAL F(_), ASSUME NEW VARIABLE v PROVE F(v)
  PROVE  F(0)
  OBVIOUS

Moves(h) == ENABLED (h' # h)
LEMMA AnyVariableMoves == ASSUME NEW VARIABLE v PROVE Moves(v)
  BY NoSetContainsEverything DEF Moves

\* fails: the goal does not follow
THEOREM AValueDoesNot == Moves(0)
  BY AnyVariableMoves

LEMMA ApartFromAnyState == ASSUME NEW VARIABLE v, NEW VARIABLE w PROVE ENABLED (v' = 0 /\ w' = 1)
  OBVIOUS

\* fails: the goal does not follow
THEOREM TwoVariablesAreNotOne == ENABLED (x' = 0 /\ x' = 1)
  BY ApartFromAnyState

\* fails: whatever their hidden variables stand for
THEOREM TwoHiddenVariablesAreNotOne == (\EE h : Is(0, h)) /\ (\EE h : Is(1, h)) => \EE h : Is(0, h) /\ Is(1, h)
  BY Hiding

\* fails: whatever their hidden variables stand for
THEOREM AHiddenVariableIsNoConstant == (\EE h : Is(x, h)) => \E c : Is(x, c)
  BY Hiding

\* fails: whatever their hidden variables stand for
THEOREM EachSuffixHasItsOwnWitness == [](\EE h : h = 0 /\ <>(h = 1) /\ [][h' = 1]_h) => \EE h : [](h = 0 /\ <>(h = 1))
  BY Hiding

\* fails: whatever their hidden variables stand for
THEOREM QuantifiersDoNotCommute == (\A c \in Nat : \EE h : Is(c, h)) => \EE h : \A c \in Nat : Is(c, h)
  BY Hiding

\* fails: whatever their hidden variables stand for
THEOREM NorDoTheseTwo == (\AA k : \EE h : [](h = k)) => \EE h : \AA k : [](h = k)
  BY Hiding

  ---- MODULE Postulate ----
  AXIOM Zero == Is(0, y)

\* fails: whatever their hidden variables stand for
  THEOREM AnAxiomAboutAVariableIsNotGeneral == \AA h : Is(0, h)
    BY Hiding, Zero
  ====
=============================================================================
