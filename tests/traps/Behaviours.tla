----------------------------- MODULE Behaviours -----------------------------
(* Facts about the behaviour at hand, and the other behaviours that they do not cover. *)
EXTENDS Integers, ProofRules
VARIABLES x, y

Always(F) == []F
Sometime(F) == <>F

THEOREM ASSUME []ASSUME x = 0 []PROVE y = 0, [](x = 0) PROVE y = 0 OBVIOUS

\* fails: the goal does not follow
THEOREM ABoxedSequentNeedsItsBox ==
  ASSUME []ASSUME x = 0 []PROVE y = 0, x = 0 PROVE y = 0
  OBVIOUS

Vacuous(F) == (\EE h : F) => F
Arrives == <>(x = 0)
Pauses == Sometime(x' = x)
THEOREM Unhidden == ASSUME NEW TEMPORAL F PROVE Vacuous(F) BY DEF Vacuous
THEOREM Vacuous(Arrives) BY Unhidden

\* fails: do not rule out this behaviour
THEOREM AnUnexpandedFormulaMayCountSteps == Vacuous(Pauses) BY Unhidden

THEOREM ASSUME [](x = 0), \EE h : ~[][x' = 0]_h PROVE FALSE
  <1>1. ASSUME NEW VARIABLE v PROVE [][x' = 0]_v BY PTL
  <1> QED BY <1>1

\* The hidden variable changes in a step that \EE adds.
\* fails: step <1> does not follow
THEOREM ANewVariableAddsNoSteps == ASSUME Always(x' # x), \EE h : ~[][x' # x]_h PROVE FALSE
  <1>1. ASSUME NEW VARIABLE v PROVE [][x' # x]_v BY PTL DEF Always
  <1> QED BY <1>1

\* fails: step <1> does not follow
THEOREM NorDoesANewStateFunction == ASSUME Always(x' # x), \EE h : ~[][x' # x]_h PROVE FALSE
  <1>1. ASSUME NEW STATE e PROVE [][x' # x]_e BY PTL DEF Always
  <1> QED BY <1>1

THEOREM ASSUME NEW ACTION A, NEW ACTION B PROVE ENABLED (A /\ B) => ENABLED A
  <1>1. A /\ B => A OBVIOUS
  <1> QED BY <1>1, ENABLEDaxioms

\* fails: step <1> does not follow
THEOREM WhatNeverHappensMayBeEnabled == ASSUME [][FALSE]_x PROVE ~ENABLED (x' # x)
  <1>1. x' # x => FALSE BY PTL
  <1> QED BY <1>1, ENABLEDaxioms

\* fails: step <1>1 does not follow
THEOREM NorDoesSufficesHideThat == ASSUME [][FALSE]_x PROVE ~ENABLED (x' # x)
  <1>1. SUFFICES x' # x => FALSE BY ENABLEDaxioms
  <1> QED BY PTL

\* fails: step <1>3 does not follow
THEOREM NorAPickedNextValue == \E c : ENABLED (x' # c) => FALSE
  <1>1. PICK c : c = x' OBVIOUS
  <1>2. x' # c => FALSE BY <1>1
  <1>3. ENABLED (x' # c) => FALSE BY <1>2, ENABLEDaxioms
  <1> QED BY <1>3

THEOREM [][x' = y /\ TRUE]_x => \EE h : [][x' = y /\ h' = h]_<<x, h>>
  BY HistoryVariable

\* fails: is still allowed
THEOREM AValueIsNotItsTruth == [][x' = (y /\ TRUE)]_x => \EE h : [][x' = y /\ h' = h]_<<x, h>>
  BY HistoryVariable

THEOREM \E c : c = x /\ c' = x
  <1> WITNESS x
  <1> QED OBVIOUS

Later(F(_)) == F(0)'

\* fails: step <1> does not follow
THEOREM AWitnessStaysRigidInALambda == \E c : c = x /\ Later(LAMBDA i : c) = x'
  <1> WITNESS x
  <1> QED BY DEF Later
=============================================================================
