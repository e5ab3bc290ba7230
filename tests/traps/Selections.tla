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

\* A part that the value drops may call a RECURSIVE operator that is defined after it.
Same(a) == LET RECURSIVE F(_)
               H == LET U == F(0) IN 0
               F(n) == a
           IN  H!U
RECURSIVE Later(_)
Unused == LET U == Later(0) IN 0
Dropped == LET Left(a, b) == a IN Left(0, Later(0))
Later(n) == y
---- MODULE Holding ----
CONSTANT c
Held == c
====
RECURSIVE Last(_)
Instanced == LET K == INSTANCE Holding WITH c <- Last(0) IN 0
Last(n) == y

THEOREM Same(1) = 1 /\ Unused!U = y /\ Dropped!1!2 = y /\ Instanced!K!Held = y BY DEF Same, Later, Last

\* fails: the goal does not follow
THEOREM Same(1) = Same(2) BY DEF Same

\* fails: the goal does not follow
THEOREM Unused!U' = Unused!U OBVIOUS

\* fails: the goal does not follow
THEOREM Dropped!1!2' = Dropped!1!2 OBVIOUS

\* fails: the goal does not follow
THEOREM Instanced!K!Held' = Instanced!K!Held OBVIOUS
=============================================================================
