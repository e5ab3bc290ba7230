------------------------------- MODULE Unseen -------------------------------
(* What looks as if it changed nothing, and does. *)
EXTENDS Integers

---- MODULE Shared ----
VARIABLE s
====

---- MODULE Asking ----
EXTENDS Shared
Can(A) == ENABLED (A /\ s' = 0)
====

\* The instance binds its own s apart from that of the argument, though one stands for the other.
---- MODULE Unnamed ----
EXTENDS Shared
INSTANCE Asking
THEOREM Can(s' = 1) BY DEF Can

\* fails: the goal does not follow
THEOREM ~Can(s' = 1) BY DEF Can
====

VARIABLE x
THEOREM TRUE \cdot (x = 1) OBVIOUS

\* A declared state function has no variable in sight, and still differs in the middle state.
\* fails: the goal does not follow
THEOREM ASSUME NEW STATE e PROVE (TRUE \cdot (e = 1)) => e = 1 OBVIOUS
=============================================================================
