-------------------------------- MODULE Dice --------------------------------
(* A die that is thrown when asked cannot be told from one thrown beforehand. *)
EXTENDS Integers, ProofRules
VARIABLES shown, guess

Throw == shown' \in 1..6
Late == shown = 1 /\ [][Throw]_shown

Lift(cup) == shown' = cup /\ cup' \in 1..6
Early(cup) == shown = 1 /\ cup \in 1..6 /\ [][Lift(cup)]_<<shown, cup>>

\* A history variable counts the throws.
Counted(n) == shown = 1 /\ n = 0 /\ [][Throw /\ n' = n + 1]_<<shown, n>>

THEOREM Late <=> \EE n : Counted(n)
  BY HistoryVariable

\* A prophecy variable knows the next one.
Foretold(p) == shown = 1 /\ p \in 1..6 /\ [][Throw /\ shown' = p /\ p' \in 1..6]_<<shown, p>>

THEOREM Prophecy == Late <=> \EE p : Foretold(p)
  BY ProphecyVariable(1..6) DEF Throw

THEOREM Mapped == Foretold(guess) => Early(guess)
  BY Refinement DEF Lift

THEOREM Late => \EE cup : Early(cup)
  BY Hiding, Prophecy, Mapped
=============================================================================
