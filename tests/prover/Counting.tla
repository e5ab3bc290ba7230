------------------------------ MODULE Counting ------------------------------
(* Cardinalities of finite sets, with no theorem cited. *)
EXTENDS Integers, Sequences, FiniteSets
CONSTANTS U, A, B, C, a, b, f, s, n, P(_)

THEOREM Good_Natural == IsFiniteSet(U) /\ A \subseteq U => Cardinality(A) \in Nat OBVIOUS
THEOREM Bad_NaturalOfAnySet == A \subseteq U => Cardinality(A) \in Nat OBVIOUS

THEOREM Good_Finite == IsFiniteSet(U) /\ A \subseteq U \X {a} => IsFiniteSet(A \cup {b}) OBVIOUS
THEOREM Bad_FiniteSuperset == IsFiniteSet(U) /\ U \subseteq A => IsFiniteSet(A) OBVIOUS
THEOREM Bad_FiniteUnion == IsFiniteSet(U) => IsFiniteSet(U \cup A) OBVIOUS
THEOREM Bad_FiniteSequences == IsFiniteSet(U) => IsFiniteSet(Seq(U)) OBVIOUS
THEOREM Bad_FiniteInterval == A \subseteq 1..n => IsFiniteSet(A) OBVIOUS

THEOREM Good_Add ==
  IsFiniteSet(A) /\ a \notin A => Cardinality(A \cup {a}) = Cardinality(A) + 1 OBVIOUS
THEOREM Bad_AddAgain == IsFiniteSet(A) => Cardinality(A \cup {a}) = Cardinality(A) + 1 OBVIOUS
THEOREM Bad_AddOneTwice ==
  IsFiniteSet(A) /\ a \notin A /\ b \notin A => Cardinality(A \cup {a, b}) = Cardinality(A) + 2
  OBVIOUS
THEOREM Bad_AddToInfinite == a \notin A => Cardinality(A \cup {a}) = Cardinality(A) + 1 OBVIOUS

THEOREM Good_Empty == IsFiniteSet(A) /\ Cardinality(A) = 0 => A = {} OBVIOUS
THEOREM Bad_EmptyOfAnySet == Cardinality(A) = 0 => A = {} OBVIOUS

THEOREM Good_Full ==
  IsFiniteSet(U) /\ A \subseteq U /\ Cardinality(A) = Cardinality(U) => A = U OBVIOUS
THEOREM Bad_Full ==
  IsFiniteSet(U) /\ IsFiniteSet(A) /\ Cardinality(A) = Cardinality(U) => A = U OBVIOUS

THEOREM Good_AtMostOne ==
  IsFiniteSet(A) /\ (\A x, y \in A : x = y) => Cardinality(A) <= 1 OBVIOUS
THEOREM Good_Singleton == IsFiniteSet(A) /\ Cardinality(A) = 1 => \E x : A = {x} OBVIOUS
THEOREM Bad_ExactlyOne == IsFiniteSet(A) /\ (\A x, y \in A : x = y) => Cardinality(A) = 1 OBVIOUS

Set(g) == {x \in U : g[x]}
THEOREM Good_Except ==
  IsFiniteSet(U) /\ f \in [U -> BOOLEAN] /\ a \in U /\ f[a]
    => Cardinality(Set([f EXCEPT ![a] = FALSE])) = Cardinality(Set(f)) - 1
  BY DEF Set
THEOREM Bad_ExceptOutside ==
  IsFiniteSet(U) /\ f \in [U -> BOOLEAN] /\ f[a]
    => Cardinality(Set([f EXCEPT ![a] = FALSE])) = Cardinality(Set(f)) - 1
  BY DEF Set

THEOREM Good_Majorities ==
  ASSUME IsFiniteSet(U), A \subseteq U, B \subseteq U,
         2 * Cardinality(A) > Cardinality(U), 2 * Cardinality(B) >= Cardinality(U)
  PROVE  A \cap B # {}
  OBVIOUS
THEOREM Bad_Halves ==
  ASSUME IsFiniteSet(U), A \subseteq U, B \subseteq U,
         2 * Cardinality(A) >= Cardinality(U), 2 * Cardinality(B) >= Cardinality(U)
  PROVE  A \cap B # {}
  OBVIOUS

Agreed(v) == \E Q \in SUBSET (1..n) : 2 * Cardinality(Q) > n /\ \A x \in Q : f[x] = v
THEOREM Good_UnnamedMajorities ==
  n \in Nat /\ (\A v \in C : Agreed(v)) => \A v, w \in C : v = w BY DEF Agreed

THEOREM Good_InclusionExclusion ==
  IsFiniteSet(A) /\ IsFiniteSet(B)
    => Cardinality(A \cup B) + Cardinality(A \cap B) = Cardinality(A) + Cardinality(B)
  OBVIOUS
THEOREM Bad_Overlap ==
  IsFiniteSet(A) /\ IsFiniteSet(B) => Cardinality(A \cup B) = Cardinality(A) + Cardinality(B)
  OBVIOUS

THEOREM Good_WithinListed == A \subseteq {1, 2, 3} /\ Cardinality(A) >= 2 => 1 \in A \/ 2 \in A OBVIOUS
THEOREM Bad_WithinListed == A \subseteq {1, 2, 3} /\ Cardinality(A) >= 2 => 1 \in A OBVIOUS

THEOREM Good_Selected ==
  s \in Seq(U) => Len(SelectSeq(s, P)) = Cardinality({i \in DOMAIN s : P(s[i])}) OBVIOUS
THEOREM Good_Shorter == s \in Seq(U) /\ s # <<>> /\ ~P(s[1]) => Len(SelectSeq(s, P)) < Len(s) OBVIOUS
THEOREM Bad_Shorter == s \in Seq(U) /\ ~P(s[1]) => Len(SelectSeq(s, P)) < Len(s) OBVIOUS
THEOREM Bad_SelectedValues ==
  s \in Seq(U) /\ IsFiniteSet(U) => Len(SelectSeq(s, P)) <= Cardinality({x \in U : P(x)}) OBVIOUS

THEOREM Good_Image == IsFiniteSet(U) => Cardinality({f[x] : x \in U}) <= Cardinality(U) OBVIOUS
THEOREM Bad_Image == IsFiniteSet(U) => Cardinality({f[x] : x \in U}) = Cardinality(U) OBVIOUS

With(v) == Cardinality({x \in U : f[x] = v})
THEOREM Good_ThreeParts ==
  IsFiniteSet(U) /\ f \in [U -> 1..3] => With(1) + With(2) + With(3) = Cardinality(U) BY DEF With
THEOREM Bad_FourthPart ==
  IsFiniteSet(U) /\ f \in [U -> 1..4] => With(1) + With(2) + With(3) = Cardinality(U) BY DEF With

Best == CHOOSE x \in A : \A y \in A : f[x] >= f[y]
THEOREM Good_Greatest == IsFiniteSet(A) /\ f \in [A -> Int] /\ a \in A => f[Best] >= f[a] BY DEF Best
THEOREM Bad_GreatestOfInfinite == f \in [A -> Int] /\ a \in A => f[Best] >= f[a] BY DEF Best
THEOREM Bad_GreatestOfNothing == IsFiniteSet(A) /\ f \in [A -> Int] => Best \in A BY DEF Best
THEOREM Bad_GreatestOfAnything == IsFiniteSet(A) /\ a \in A => f[Best] >= f[a] BY DEF Best

THEOREM Good_QuorumsMeet ==
  ASSUME \A Q, R \in C : Q \cap R # {}, \A v \in U : \E Q \in C : \A x \in Q : f[x] = v
  PROVE  \A v, w \in U : v = w
  OBVIOUS
=============================================================================
