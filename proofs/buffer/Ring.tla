-------------------------------- MODULE Ring --------------------------------
(* Counters modulo 2 * N, each of which points to one of N slots. *)
EXTENDS Integers
CONSTANT N
ASSUME Positive == N \in Nat \ {0}

Counter == 0 .. 2 * N - 1
a (+) b == (a + b) % (2 * N)
a (-) b == (a - b) % (2 * N)
Slot(a) == a % N

LEMMA Remainder ==
  ASSUME NEW K \in Nat \ {0}, NEW a \in Int, -K <= a, a < 2 * K
  PROVE  a % K = IF a < 0 THEN a + K ELSE IF a < K THEN a ELSE a - K
  OBVIOUS

\* With these three, the rest is linear arithmetic.
THEOREM Plus == \A a, b \in Counter : a (+) b = IF a + b < 2 * N THEN a + b ELSE a + b - 2 * N
  BY Positive, Remainder DEF (+), Counter

THEOREM Minus == \A a, b \in Counter : a (-) b = IF a < b THEN a - b + 2 * N ELSE a - b
  BY Positive, Remainder DEF (-), Counter

THEOREM Points == \A a \in Counter : Slot(a) = IF a < N THEN a ELSE a - N
  BY Positive, Remainder DEF Slot, Counter
=============================================================================
