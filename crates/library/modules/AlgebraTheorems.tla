-------------------------- MODULE AlgebraTheorems ---------------------------
(***************************************************************************)
(* Laws of integers, sequences and sets.  The prover rewrites with these   *)
(* by itself, so a proof need not cite them.  Each must be an equation     *)
(* whose left side has every declared name.                                *)
(***************************************************************************)
EXTENDS Integers, Sequences

THEOREM PlusCommutes == ASSUME NEW a \in Int, NEW b \in Int PROVE a + b = b + a

THEOREM PlusAssociates ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW c \in Int PROVE (a + b) + c = a + (b + c)

THEOREM PlusZero == ASSUME NEW a \in Int PROVE a + 0 = a

THEOREM MinusAsPlus == ASSUME NEW a \in Int, NEW b \in Int PROVE a - b = a + (-1) * b

THEOREM MinusSelf == ASSUME NEW a \in Int PROVE a - a = 0

THEOREM TimesCommutes == ASSUME NEW a \in Int, NEW b \in Int PROVE a * b = b * a

THEOREM TimesAssociates ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW c \in Int PROVE (a * b) * c = a * (b * c)

THEOREM TimesOne == ASSUME NEW a \in Int PROVE a * 1 = a

THEOREM TimesDistributes ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW c \in Int PROVE a * (b + c) = a * b + a * c

THEOREM ModOfMultiple == ASSUME NEW k \in Int, NEW n \in Nat \ {0} PROVE (k * n) % n = 0

THEOREM ModPlusMultiple ==
  ASSUME NEW a \in Int, NEW k \in Int, NEW n \in Nat \ {0} PROVE (a + k * n) % n = a % n

THEOREM ModPlusModulus == ASSUME NEW a \in Int, NEW n \in Nat \ {0} PROVE (a + n) % n = a % n

THEOREM ModOfMod == ASSUME NEW a \in Int, NEW n \in Nat \ {0} PROVE (a % n) % n = a % n

THEOREM ModOfCoarserMod ==
  ASSUME NEW a \in Int, NEW k \in Nat \ {0}, NEW n \in Nat \ {0}
  PROVE  (a % (k * n)) % n = a % n

THEOREM ModOfSum ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW n \in Nat \ {0}
  PROVE  (a + b) % n = ((a % n) + b) % n

THEOREM ModOfDifference ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW n \in Nat \ {0}
  PROVE  (a - (b % n)) % n = (a - b) % n

THEOREM ModOfProduct ==
  ASSUME NEW a \in Int, NEW b \in Int, NEW n \in Nat \ {0}
  PROVE  (a * b) % n = ((a % n) * b) % n

THEOREM DivOfMultiple == ASSUME NEW k \in Int, NEW n \in Nat \ {0} PROVE (k * n) \div n = k

THEOREM DivPlusMultiple ==
  ASSUME NEW a \in Int, NEW k \in Int, NEW n \in Nat \ {0}
  PROVE  (a + k * n) \div n = (a \div n) + k

THEOREM DivPlusDivisor ==
  ASSUME NEW a \in Int, NEW n \in Nat \ {0} PROVE (a + n) \div n = (a \div n) + 1

THEOREM PowerOfSum ==
  ASSUME NEW a \in Int \ {0}, NEW m \in Nat, NEW n \in Nat PROVE a^(m + n) = a^m * a^n

THEOREM PowerOfProduct ==
  ASSUME NEW a \in Int \ {0}, NEW b \in Int \ {0}, NEW n \in Nat PROVE (a * b)^n = a^n * b^n

THEOREM ConcatAssociates ==
  ASSUME NEW s, NEW t, NEW u, \E S : s \in Seq(S), \E S : t \in Seq(S), \E S : u \in Seq(S)
  PROVE  (s \o t) \o u = s \o (t \o u)

THEOREM ConcatEmptyLeft == ASSUME NEW s, \E S : s \in Seq(S) PROVE <<>> \o s = s

THEOREM ConcatEmptyRight == ASSUME NEW s, \E S : s \in Seq(S) PROVE s \o <<>> = s

THEOREM AppendAsConcat == ASSUME NEW s, NEW e, \E S : s \in Seq(S) PROVE Append(s, e) = s \o <<e>>

THEOREM HeadThenTail ==
  ASSUME NEW s, \E S : s \in Seq(S), s # <<>> PROVE <<Head(s)>> \o Tail(s) = s

THEOREM TailOfConcat ==
  ASSUME NEW s, NEW t, \E S : s \in Seq(S), \E S : t \in Seq(S), s # <<>>
  PROVE  Tail(s \o t) = Tail(s) \o t

THEOREM WholeSubSeq == ASSUME NEW s, \E S : s \in Seq(S) PROVE SubSeq(s, 1, Len(s)) = s

THEOREM UnionCommutes == ASSUME NEW A, NEW B PROVE A \cup B = B \cup A

THEOREM UnionAssociates == ASSUME NEW A, NEW B, NEW C PROVE (A \cup B) \cup C = A \cup (B \cup C)

THEOREM IntersectionCommutes == ASSUME NEW A, NEW B PROVE A \cap B = B \cap A

THEOREM IntersectionAssociates ==
  ASSUME NEW A, NEW B, NEW C PROVE (A \cap B) \cap C = A \cap (B \cap C)

THEOREM UnionOfUnions == ASSUME NEW A, NEW B PROVE UNION (A \cup B) = (UNION A) \cup (UNION B)

THEOREM UnionOfOne == ASSUME NEW A PROVE UNION {A} = A

THEOREM DifferenceTwice == ASSUME NEW A, NEW B, NEW C PROVE (A \ B) \ C = A \ (B \cup C)
=============================================================================
