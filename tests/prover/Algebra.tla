------------------------------- MODULE Algebra ------------------------------
\* Goals that need the laws of AlgebraTheorems, each beside a near miss.
EXTENDS Integers, Sequences
CONSTANTS N, F(_)
ASSUME Positive == N \in Nat \ {0}
USE Positive

THEOREM Good_InnerMod == \A a, b \in Int : ((a % N) + b) % N = (a + b) % N OBVIOUS
THEOREM Bad_NoOuterMod == \A a, b \in Int : (a % N) + b = (a + b) % N OBVIOUS
THEOREM Good_BothMods == \A a, b \in Int : ((a % N) + (b % N)) % N = (b + a) % N OBVIOUS
THEOREM Good_ModTwice == \A a \in Int : (((a + 1) % N) + 1) % N = (a + 2) % N OBVIOUS
THEOREM Good_ModProduct == \A a, b \in Int : ((a % N) * (b % N)) % N = (a * b) % N OBVIOUS
THEOREM Good_ModDifference == \A a, b \in Int : ((a % N) - (b % N)) % N = (a - b) % N OBVIOUS
THEOREM Good_Congruent == \A a, b \in Int : a % N = b % N => (a + 1) % N = (b + 1) % N OBVIOUS
THEOREM Bad_Congruent == \A a, b \in Int : (2 * a) % N = (2 * b) % N => a % N = b % N OBVIOUS
THEOREM Good_Multiple == \A a, k \in Int : (N * k + a) % N = a % N OBVIOUS
THEOREM Good_MinusModulus == \A a \in Int : (a - N) % N = a % N OBVIOUS
THEOREM Bad_AnyModulus == \A a, k, n \in Int : (n * k + a) % n = a % n OBVIOUS
THEOREM Bad_AnyDividend == \A a : (a + N) % N = a % N OBVIOUS
THEOREM Good_Coarser == \A a \in Int : (a % (2 * N)) % N = a % N OBVIOUS
THEOREM Bad_Finer == \A a \in Int : (a % N) % (2 * N) = a % (2 * N) OBVIOUS
THEOREM Good_RingIndex ==
  \A p \in 0..(2 * N - 1) : ((p + 1) % (2 * N)) % N = ((p % N) + 1) % N
  OBVIOUS
THEOREM Good_Quotient == \A a, k \in Int : (a + N * k) \div N = k + (a \div N) OBVIOUS
THEOREM Good_Division == \A a \in Int : a = N * (a \div N) + (a % N) OBVIOUS
THEOREM Good_Digits ==
  \A q \in Nat, r \in 0..(N - 1) : (q * N + r) \div N = q /\ (q * N + r) % N = r
  OBVIOUS
THEOREM Good_Square == \A a, b \in Int : (a + b) * (a + b) = a * a + 2 * a * b + b * b OBVIOUS
THEOREM Good_SquarePower == \A a \in Int : a^2 = a * a OBVIOUS
THEOREM Good_Cube == \A a \in Int : a^3 = a * a * a OBVIOUS
THEOREM Good_Monotone == \A a, b, c \in Nat : a <= b => a * c <= b * c OBVIOUS
THEOREM Good_Powers == \A m, n \in Nat : 2^(m + n) = 2^n * 2^m OBVIOUS
THEOREM Good_PowerStep == \A n \in Nat : 2^(n + 1) = 2 * 2^n OBVIOUS
THEOREM Good_PowerGrows == \A n \in Nat : n < 2^n OBVIOUS
THEOREM Bad_NegativePowers == \A m, n \in Int : 2^(m + n) = 2^n * 2^m OBVIOUS
THEOREM Good_EvenProduct == \A n \in Nat : (n * (n + 1)) % 2 = 0 OBVIOUS
THEOREM Good_Regrouped ==
  \A s, t, u \in Seq(Nat) : F(Append(s \o t, 1) \o u) = F(s \o (Append(t, 1) \o u))
  OBVIOUS
THEOREM Bad_Commuted == \A s, t \in Seq(Nat) : F(s \o t) = F(t \o s) OBVIOUS
THEOREM Bad_NotSequences == \A s, t, u : (s \o t) \o u = s \o (t \o u) OBVIOUS
THEOREM Good_MoveHead ==
  \A s, t \in Seq(Nat) : t # <<>> => Append(s, Head(t)) \o Tail(t) = s \o t
  OBVIOUS
THEOREM Bad_MoveHead == \A s, t \in Seq(Nat) : Append(s, Head(t)) \o Tail(t) = s \o t OBVIOUS
THEOREM Good_SplitSeq ==
  \A s \in Seq(Nat) : \A i \in 0..Len(s) : SubSeq(s, 1, i) \o SubSeq(s, i + 1, Len(s)) = s
  OBVIOUS
THEOREM Good_Sets == \A A, B, C : F((A \cup B) \cup C) = F(C \cup (B \cup A)) OBVIOUS
THEOREM Bad_Sets == \A A, B, C : F((A \ B) \ C) = F(A \ (B \ C)) OBVIOUS
THEOREM Good_SumBound ==
  \A sum, max, i, a \in Nat : sum <= i * max => sum + a <= (i + 1) * (IF max < a THEN a ELSE max) OBVIOUS
THEOREM Bad_SumBound == \A sum, max, i, a \in Nat : sum <= i * max => sum + a <= (i + 1) * max OBVIOUS
=============================================================================
