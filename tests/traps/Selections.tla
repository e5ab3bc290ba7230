----------------------------- MODULE Selections -----------------------------
(* `Op!(a, b)` puts a and b for bound names, but not for what an instance has bound already. *)
EXTENDS Integers, TLAPS

---- MODULE Pair ----
VARIABLES a, b
Can == ENABLED (a' = 1 /\ b' = 2)
Then == (a' = 1 /\ b' = 2) \cdot TRUE
Fair == WF_<<a, b>>(a' # a /\ b' = b)
Strong == SF_<<a, b>>(a' # a /\ b' = b)
====

VARIABLE y
Both == \EE u, w : LET I == INSTANCE Pair WITH a <- u, b <- w IN I!Can
One == \EE w : LET I == INSTANCE Pair WITH a <- y, b <- w IN I!Can
Labelled == \AA u, w : here(u, w) :: LET I == INSTANCE Pair WITH a <- u, b <- w IN I!Can
Composed == \EE u, w : [][LET I == INSTANCE Pair WITH a <- u, b <- w IN I!Then]_u
Weak == \EE u, w : LET I == INSTANCE Pair WITH a <- u, b <- w IN I!Fair
Strong == \EE u, w : LET I == INSTANCE Pair WITH a <- u, b <- w IN I!Strong

THEOREM Both!(y, y) /\ One!(y) /\ Labelled!here(0, 0) OBVIOUS

\* fails: the goal does not follow
THEOREM ~Both!(y, y) OBVIOUS

\* fails: the goal does not follow
THEOREM ~One!(y) OBVIOUS

\* fails: the goal does not follow
THEOREM ~Labelled!here(0, 0) OBVIOUS

\* fails: the goal does not follow
THEOREM ~Composed!(y, y)!1!1 OBVIOUS

\* fails: do not rule out this behaviour
THEOREM Weak!(y, y) BY PTL

\* fails: do not rule out this behaviour
THEOREM Strong!(y, y) BY PTL
=============================================================================
