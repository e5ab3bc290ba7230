------------------------------- MODULE Schemas -------------------------------
(* NEW ranges over the behaviour at hand, and \EE over those with more stuttering steps too. *)
EXTENDS Integers, ProofRules
VARIABLES x, y

Waits(e) == e = 1 => <><<e = 1>>_y
Ahead(h) == h = 1 /\ [][(h = 1 /\ h' = 0 /\ y' = y) \/ (h = 0 /\ h' = 1)]_<<y, h>> /\ [][h # 1]_y

LEMMA Hidden == (\EE h : Ahead(h)) => \EE h : ~Waits(h) BY DEF Ahead, Waits

THEOREM (\AA v : Waits(v)) => ~\EE h : Ahead(h) BY Hidden

\* The hypothesis holds of any behaviour whose first step changes y.
\* fails: do not rule out
THEOREM AnAssumedSchemaAddsNoSteps ==
  ASSUME ASSUME NEW VARIABLE v PROVE Waits(v) PROVE ~\EE h : Ahead(h)
  BY Hidden, PTL

\* Here the schema is in the goal of the side obligation for the theorem's own name.
\* fails: do not rule out
THEOREM NorDoesOneInTheGoal ==
  ASSUME ASSUME NEW STATE e PROVE Waits(e) PROVE ~\EE h : Ahead(h)
  <1> USE Hidden, NorDoesOneInTheGoal
  <1> QED BY PTL

\* A theorem is about every behaviour, and so is a step whose hypotheses ignore stuttering.
THEOREM ASSUME [](y = 0) PROVE (\EE h : [](h = y)) => \EE h : [](h + 1 = 1)
  <1>1. ASSUME NEW STATE e PROVE [](e = y) => [](e + 1 = 1) BY PTL
  <1> QED BY <1>1
=============================================================================
