------------------------------- MODULE Actions ------------------------------
(* Primes, ENABLED and composition. Equals may not be put for equals under them. *)
EXTENDS Integers
CONSTANTS a, P(_)
VARIABLES x, y
Next(v) == v'
Now == x
Step == x' = 1

THEOREM Good_Prime == P(x + a)' = P(x' + a) OBVIOUS
THEOREM Bad_Prime == x = y => x' = y' OBVIOUS
THEOREM Bad_Prime2 == x \in Nat => x' \in Nat OBVIOUS
THEOREM Bad_Prime3 == \A k : k = x => k' = x' OBVIOUS

THEOREM Good_Opaque == x = y => P(x) = P(y) OBVIOUS
THEOREM Bad_Opaque == x = y => Next(x) = Next(y) OBVIOUS
THEOREM Bad_Opaque2 == Now' = Now OBVIOUS

THEOREM Good_Unchanged == UNCHANGED <<x, y>> => x' = x OBVIOUS
THEOREM Bad_Unchanged == UNCHANGED (x + y) => x' = x OBVIOUS
THEOREM Bad_Unchanged2 == UNCHANGED {x, y} => x' = x OBVIOUS

THEOREM Good_Subscript == <<x' = a>>_x => x # a OBVIOUS
THEOREM Bad_Subscript == [x' = a]_x => x' = a OBVIOUS
THEOREM Bad_Subscript2 == [FALSE]_x => y' = y OBVIOUS

THEOREM Good_Enabled == ENABLED (x' = a /\ y' = x') OBVIOUS
THEOREM Bad_Enabled == ENABLED <<x' = a>>_x OBVIOUS
THEOREM Bad_Enabled2 == ENABLED (x' \in a) OBVIOUS
THEOREM Bad_Enabled3 == ENABLED (x' = 1 /\ x' = 2) OBVIOUS
THEOREM Bad_Enabled4 == (ENABLED (x' = a)) => x' = a OBVIOUS
THEOREM Bad_Enabled5 == x' = 2 => ~ENABLED (x' = 1) OBVIOUS

THEOREM Good_EnabledDefinition == ENABLED (Step /\ y' = 2) BY DEF Step
THEOREM Bad_EnabledDefinition == ENABLED (Step /\ x' = 2) OBVIOUS
THEOREM Bad_EnabledDefinition2 == ENABLED (Now' = 1 /\ x' = 2) OBVIOUS
THEOREM Bad_EnabledDefinition3 ==
  ASSUME NEW ACTION A, NEW ACTION B, ENABLED A, ENABLED B PROVE ENABLED (A /\ B)
  OBVIOUS
THEOREM Bad_EnabledDefinition4 == ASSUME NEW STATE e PROVE ENABLED (e' # e) OBVIOUS

THEOREM Good_EnabledLater == x' = 1 => (ENABLED (x = 1 /\ y' = 0))' OBVIOUS
THEOREM Bad_EnabledLater == x = 1 => (ENABLED (x = 1 /\ y' = 0))' OBVIOUS

THEOREM Good_Composition == x = 0 /\ ((x' = x + 1) \cdot (x' = x + 1)) => x' = 2 OBVIOUS
THEOREM Bad_Composition == x = 0 /\ ((x' = x + 1) \cdot (x' = x + 1)) => x' = 1 OBVIOUS
THEOREM Bad_Composition2 == ((x' = x) \cdot (y' = y)) => y' = y OBVIOUS

THEOREM Good_Always == \A k : k = a => ([](x = k) <=> [](x = a)) OBVIOUS
THEOREM Bad_Always == x = y => ([](x = a) <=> [](y = a)) OBVIOUS
THEOREM Bad_Always2 == (\A k : [](k = a) \/ [](k # a)) => [](x = a) \/ [](x # a) OBVIOUS

THEOREM Good_Levels == ASSUME ASSUME NEW VARIABLE v PROVE P(v') PROVE P(x') OBVIOUS
THEOREM Bad_Levels == ASSUME ASSUME NEW F(_), NEW k PROVE F(k)' = F(k) PROVE x' = x OBVIOUS
THEOREM Bad_Levels2 ==
  ASSUME ASSUME NEW VARIABLE v PROVE ENABLED (v' # v) PROVE ENABLED (a' # a)
  OBVIOUS
THEOREM Bad_Levels3 ==
  ASSUME ASSUME NEW VARIABLE v, NEW VARIABLE w PROVE ENABLED (v' # w') PROVE ENABLED (x' # x')
  OBVIOUS
=============================================================================
