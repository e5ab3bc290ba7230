----------------------- MODULE AlgebraTheorems_proofs -----------------------
(* Proofs of module AlgebraTheorems. The prover rewrites with these laws unasked, so
   scripts/check-library turns that off: otherwise each law would prove itself. *)
EXTENDS Integers, Sequences, NaturalsInduction

-----------------------------------------------------------------------------
(* Sums and products *)

THEOREM PlusCommutes == ASSUME NEW a \in Int, NEW b \in Int PROVE a + b = b + a
OBVIOUS

THEOREM PlusAssociates ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW c \in Int PROVE (a + b) + c = a + (b + c)
OBVIOUS

THEOREM PlusZero == ASSUME NEW a \in Int PROVE a + 0 = a
OBVIOUS

THEOREM MinusAsPlus == ASSUME NEW a \in Int, NEW b \in Int PROVE a - b = a + (-1) * b
OBVIOUS

THEOREM MinusSelf == ASSUME NEW a \in Int PROVE a - a = 0
OBVIOUS

THEOREM TimesCommutes == ASSUME NEW a \in Int, NEW b \in Int PROVE a * b = b * a
OBVIOUS

THEOREM TimesAssociates ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW c \in Int PROVE (a * b) * c = a * (b * c)
OBVIOUS

THEOREM TimesOne == ASSUME NEW a \in Int PROVE a * 1 = a
OBVIOUS

THEOREM TimesDistributes ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW c \in Int PROVE a * (b + c) = a * b + a * c
OBVIOUS

-----------------------------------------------------------------------------
(* Division *)

LEMMA MultiplesAreApart ==
  ASSUME NEW p \in Int, NEW q \in Int, NEW n \in Nat
  PROVE  p < q => p * n + n <= q * n
<1>1. \A gap \in Nat : gap * n >= 0  OBVIOUS
<1>2. p < q => (q - p - 1) * n >= 0  BY <1>1
<1> QED BY <1>2

\* The next two stay unexpanded where a lemma is cited, which tells the prover its instance.
Splits(a, n, q, r) == n \in Nat \ {0} /\ q \in Int /\ r \in 0..(n - 1) /\ a = q * n + r

Offset(a, b, k, n) == n \in Nat \ {0} /\ b \in Int /\ k \in Int /\ a = b + k * n

LEMMA Remainder ==
  ASSUME NEW a \in Int, NEW n \in Nat \ {0}
  PROVE  \E q, r : Splits(a, n, q, r)
<1> WITNESS a \div n, a % n
<1> QED BY DEF Splits

\* The quotient and the remainder are unique.
LEMMA Division ==
  ASSUME NEW a, NEW n, NEW q, NEW r, Splits(a, n, q, r)
  PROVE  a \div n = q /\ a % n = r
<1> DEFINE p == a \div n
           s == a % n
<1>1. a \in Int /\ n \in Nat \ {0} /\ q \in Int  BY DEF Splits
<1>2. p \in Int /\ Splits(a, n, p, s)  BY ONLY <1>1 DEF Splits
<1> HIDE DEF p, s
<1>3. p < q => p * n + n <= q * n  BY <1>1, <1>2, MultiplesAreApart
<1>4. q < p => q * n + n <= p * n  BY <1>1, <1>2, MultiplesAreApart
<1>5. p = q /\ s = r  BY <1>2, <1>3, <1>4 DEF Splits
<1> QED BY <1>5 DEF p, s

LEMMA Shift ==
  ASSUME NEW a, NEW b, NEW k, NEW n, Offset(a, b, k, n)
  PROVE  a \div n = (b \div n) + k /\ a % n = b % n
<1>1. PICK q, r : Splits(b, n, q, r)  BY Remainder DEF Offset
<1>2. Splits(a, n, q + k, r)  BY <1>1 DEF Splits, Offset
<1> QED BY <1>1, <1>2, Division

THEOREM ModOfMultiple == ASSUME NEW k \in Int, NEW n \in Nat \ {0} PROVE (k * n) % n = 0
<1>1. Splits(k * n, n, k, 0)  BY DEF Splits
<1> QED BY <1>1, Division

THEOREM ModPlusMultiple ==
  ASSUME NEW a \in Int, NEW k \in Int, NEW n \in Nat \ {0} PROVE (a + k * n) % n = a % n
<1>1. Offset(a + k * n, a, k, n)  BY DEF Offset
<1> QED BY <1>1, Shift

THEOREM ModPlusModulus == ASSUME NEW a \in Int, NEW n \in Nat \ {0} PROVE (a + n) % n = a % n
<1>1. Offset(a + n, a, 1, n)  BY DEF Offset
<1> QED BY <1>1, Shift

THEOREM ModOfMod == ASSUME NEW a \in Int, NEW n \in Nat \ {0} PROVE (a % n) % n = a % n
<1>1. Splits(a % n, n, 0, a % n)  BY DEF Splits
<1> QED BY <1>1, Division

THEOREM ModOfCoarserMod ==
  ASSUME NEW a \in Int, NEW k \in Nat \ {0}, NEW n \in Nat \ {0}
  PROVE  (a % (k * n)) % n = a % n
<1>1. PICK m \in Nat \ {0} : m = k * n  OBVIOUS
<1>2. PICK q, r : Splits(a, m, q, r)  BY Remainder
<1>3. Offset(a, r, q * k, n)  BY <1>1, <1>2 DEF Splits, Offset
<1> QED BY <1>1, <1>2, <1>3, Division, Shift

THEOREM ModOfSum ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW n \in Nat \ {0}
  PROVE  (a + b) % n = ((a % n) + b) % n
<1>1. PICK q, r : Splits(a, n, q, r)  BY Remainder
<1>2. Offset(a + b, r + b, q, n)  BY <1>1 DEF Splits, Offset
<1>3. a % n = r  BY <1>1, Division
<1>4. (a + b) % n = (r + b) % n  BY ONLY <1>2, Shift
<1> QED BY ONLY <1>3, <1>4

THEOREM ModOfDifference ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW n \in Nat \ {0}
  PROVE  (a - (b % n)) % n = (a - b) % n
<1>1. PICK q, r : Splits(b, n, q, r)  BY Remainder
<1>2. Offset(a - r, a - b, q, n)  BY <1>1 DEF Splits, Offset
<1>3. b % n = r  BY <1>1, Division
<1>4. (a - r) % n = (a - b) % n  BY ONLY <1>2, Shift
<1> QED BY ONLY <1>3, <1>4

THEOREM ModOfProduct ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW n \in Nat \ {0}
  PROVE  (a * b) % n = ((a % n) * b) % n
<1>1. PICK q, r : Splits(a, n, q, r)  BY Remainder
<1>2. Offset(a * b, r * b, q * b, n)  BY <1>1 DEF Splits, Offset
<1>3. a % n = r  BY <1>1, Division
<1>4. (a * b) % n = (r * b) % n  BY ONLY <1>2, Shift
<1> QED BY ONLY <1>3, <1>4

THEOREM DivOfMultiple == ASSUME NEW k \in Int, NEW n \in Nat \ {0} PROVE (k * n) \div n = k
<1>1. Splits(k * n, n, k, 0)  BY DEF Splits
<1> QED BY <1>1, Division

THEOREM DivPlusMultiple ==
  ASSUME NEW a \in Int, NEW k \in Int, NEW n \in Nat \ {0}
  PROVE  (a + k * n) \div n = (a \div n) + k
<1>1. Offset(a + k * n, a, k, n)  BY DEF Offset
<1> QED BY <1>1, Shift

THEOREM DivPlusDivisor ==
  ASSUME NEW a \in Int, NEW n \in Nat \ {0} PROVE (a + n) \div n = (a \div n) + 1
<1>1. Offset(a + n, a, 1, n)  BY DEF Offset
<1> QED BY <1>1, Shift

-----------------------------------------------------------------------------
(* Powers *)

THEOREM PowerOfSum ==
  ASSUME NEW a \in Int \ {0}, NEW m \in Nat, NEW n \in Nat PROVE a^(m + n) = a^m * a^n
<1> DEFINE Q(k) == a^(m + k) = a^m * a^k
<1>1. Q(0)  OBVIOUS
<1>2. ASSUME NEW k \in Nat, Q(k) PROVE Q(k + 1)
  <2>1. PICK x \in Int, y \in Int : a^m = x /\ a^k = y  OBVIOUS
  <2>2. a^(m + k) = x * y  BY <1>2, <2>1
  <2>3. a^(m + (k + 1)) = a * (x * y)  BY <2>2
  <2>4. a^(k + 1) = a * y  BY <2>1
  <2>5. a * (x * y) = x * (a * y)  OBVIOUS
  <2> QED BY ONLY <2>1, <2>3, <2>4, <2>5
<1> HIDE DEF Q
<1>3. \A k \in Nat : Q(k)  BY <1>1, <1>2, NatInduction
<1> QED BY <1>3, Q(n) DEF Q

THEOREM PowerOfProduct ==
  ASSUME NEW a \in Int \ {0}, NEW b \in Int \ {0}, NEW n \in Nat PROVE (a * b)^n = a^n * b^n
<1> DEFINE Q(k) == (a * b)^k = a^k * b^k
<1>1. a * b \in Int \ {0}  OBVIOUS
<1>2. Q(0)  BY <1>1
<1>3. ASSUME NEW k \in Nat, Q(k) PROVE Q(k + 1)
  <2>1. (a * b)^(k + 1) = (a * b) * (a * b)^k  BY <1>1
  <2>2. a^(k + 1) = a * a^k /\ b^(k + 1) = b * b^k  OBVIOUS
  <2> QED BY <1>3, <2>1, <2>2
<1> HIDE DEF Q
<1>4. \A k \in Nat : Q(k)  BY <1>2, <1>3, NatInduction
<1> QED BY <1>4, Q(n) DEF Q

-----------------------------------------------------------------------------
(* Sequences *)

THEOREM ConcatAssociates ==
  ASSUME NEW s, NEW t, NEW u, \E S : s \in Seq(S), \E S : t \in Seq(S), \E S : u \in Seq(S)
  PROVE  (s \o t) \o u = s \o (t \o u)
OBVIOUS

THEOREM ConcatEmptyLeft == ASSUME NEW s, \E S : s \in Seq(S) PROVE <<>> \o s = s
OBVIOUS

THEOREM ConcatEmptyRight == ASSUME NEW s, \E S : s \in Seq(S) PROVE s \o <<>> = s
OBVIOUS

THEOREM AppendAsConcat == ASSUME NEW s, NEW e, \E S : s \in Seq(S) PROVE Append(s, e) = s \o <<e>>
OBVIOUS

THEOREM HeadThenTail ==
  ASSUME NEW s, \E S : s \in Seq(S), s # <<>> PROVE <<Head(s)>> \o Tail(s) = s
OBVIOUS

THEOREM TailOfConcat ==
  ASSUME NEW s, NEW t, \E S : s \in Seq(S), \E S : t \in Seq(S), s # <<>>
  PROVE  Tail(s \o t) = Tail(s) \o t
OBVIOUS

THEOREM WholeSubSeq == ASSUME NEW s, \E S : s \in Seq(S) PROVE SubSeq(s, 1, Len(s)) = s
OBVIOUS

-----------------------------------------------------------------------------
(* Sets *)

THEOREM UnionCommutes == ASSUME NEW A, NEW B PROVE A \cup B = B \cup A
OBVIOUS

THEOREM UnionAssociates == ASSUME NEW A, NEW B, NEW C PROVE (A \cup B) \cup C = A \cup (B \cup C)
OBVIOUS

THEOREM IntersectionCommutes == ASSUME NEW A, NEW B PROVE A \cap B = B \cap A
OBVIOUS

THEOREM IntersectionAssociates ==
  ASSUME NEW A, NEW B, NEW C PROVE (A \cap B) \cap C = A \cap (B \cap C)
OBVIOUS

THEOREM UnionOfUnions == ASSUME NEW A, NEW B PROVE UNION (A \cup B) = (UNION A) \cup (UNION B)
OBVIOUS

THEOREM UnionOfOne == ASSUME NEW A PROVE UNION {A} = A
OBVIOUS

THEOREM DifferenceTwice == ASSUME NEW A, NEW B, NEW C PROVE (A \ B) \ C = A \ (B \cup C)
OBVIOUS
=============================================================================
