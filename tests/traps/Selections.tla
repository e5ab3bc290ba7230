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

\* A bound constant may be replaced by a variable too.
---- MODULE Moving ----
CONSTANT c
VARIABLE a
Can == ENABLED (a' # c')
Fair == WF_a(a' # c')
====
---- MODULE Inner ----
CONSTANT d
J == INSTANCE Moving WITH a <- y, c <- d
====
M(p) == INSTANCE Moving WITH a <- y, c <- p
N(p) == INSTANCE Inner WITH d <- p
Direct == \E k : M(k)!Can
Nested == \E k : N(k)!J!Can
Fairly == \A k : M(k)!Fair
f[n \in {0, 1}] == IF n = 0 THEN y ELSE M(f[0])!Can
Ask(z) == M(z)!Can
Via(Op(_)) == LET D(z) == Op(z) IN D(y)

THEOREM Direct!(y) /\ f!(1) /\ Via(Ask) BY DEF M!Can, f, Via, Ask

\* fails: the goal does not follow
THEOREM ~Direct!(y) BY DEF M!Can

\* fails: an instance that cannot be written out
THEOREM ~Nested!(y) BY DEF N!J!Can

\* fails: the goal does not follow
THEOREM ~f!(1) BY DEF M!Can, f

\* fails: the goal does not follow
THEOREM ~Via(Ask) BY DEF M!Can, Via, Ask

\* fails: do not rule out this behaviour
THEOREM Fairly!(y) BY PTL DEF M!Fair

\* A substitute that primes its argument, in a way that the level rules do not see.
---- MODULE Applying ----
CONSTANT Op(_)
VARIABLE a
Can == ENABLED (a' # Op(a))
====
Primed(z) == z'
Through(F(_), e) == LET D(z) == F(z) IN D(e)
Kept(p) == LET RECURSIVE F(_) F(n) == IF n = 0 THEN p ELSE F(0) IN F(1)
Hidden(z) == Kept(Through(Primed, z))!F(1)!3
K == INSTANCE Applying WITH a <- y, Op <- Hidden

THEOREM K!Can BY DEF K!Can, Hidden, Through, Primed

\* fails: the goal does not follow
THEOREM ~K!Can BY DEF K!Can, Hidden, Through, Primed
=============================================================================
