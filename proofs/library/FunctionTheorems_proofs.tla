---------------------- MODULE FunctionTheorems_proofs -----------------------
(* Proofs of module FunctionTheorems, up to the folds and sums. *)
EXTENDS Functions, Integers, FiniteSets, FiniteSetTheorems

-----------------------------------------------------------------------------
(* Injections, surjections and bijections *)

USE DEF Restrict, Range, IsInjective, Injection, Surjection, Bijection

THEOREM Fun_RestrictProperties ==
  ASSUME NEW S, NEW T, NEW f \in [S -> T], NEW A \in SUBSET S
  PROVE  /\ Restrict(f, A) \in [A -> T]
         /\ \A x \in A : Restrict(f, A)[x] = f[x]
OBVIOUS

THEOREM Fun_RangeProperties ==
  ASSUME NEW S, NEW T, NEW f \in [S -> T]
  PROVE  /\ Range(f) \subseteq T
         /\ \A y \in Range(f) : \E x \in S : f[x] = y
         /\ f \in Surjection(S, Range(f))
OBVIOUS

THEOREM Fun_IsInj ==
  ASSUME NEW S, NEW T, NEW F \in [S -> T],
         \A a, b \in S : F[a] = F[b] => a = b
  PROVE  F \in Injection(S, T)
OBVIOUS

THEOREM Fun_InjectionProperties ==
  ASSUME NEW S, NEW T, NEW F \in Injection(S, T)
  PROVE  /\ F \in [S -> T]
         /\ \A a, b \in S : F[a] = F[b] => a = b
OBVIOUS

THEOREM Fun_IsSurj ==
  ASSUME NEW S, NEW T, NEW F \in [S -> T],
         \A t \in T : \E s \in S : F[s] = t
  PROVE  F \in Surjection(S, T)
OBVIOUS

THEOREM Fun_SurjectionProperties ==
  ASSUME NEW S, NEW T, NEW F \in Surjection(S, T)
  PROVE  /\ F \in [S -> T]
         /\ \A t \in T : \E s \in S : F[s] = t
         /\ Range(F) = T
OBVIOUS

THEOREM Fun_IsBij ==
  ASSUME NEW S, NEW T, NEW F,
         \/ F \in Injection(S, T)
         \/ (F \in [S -> T] /\ \A a, b \in S : F[a] = F[b] => a = b),
         \/ F \in Surjection(S, T)
         \/ (F \in [S -> T] /\ \A t \in T : \E s \in S : F[s] = t)
  PROVE  F \in Bijection(S, T)
OBVIOUS

THEOREM Fun_BijectionProperties ==
  ASSUME NEW S, NEW T, NEW F \in Bijection(S, T)
  PROVE  /\ F \in [S -> T]
         /\ F \in Injection(S, T)
         /\ F \in Surjection(S, T)
         /\ \A a, b \in S : F[a] = F[b] => a = b
         /\ \A t \in T : \E s \in S : F[s] = t
OBVIOUS

THEOREM Fun_InjMeansBijImage ==
  ASSUME NEW S, NEW T, NEW F \in Injection(S, T)
  PROVE  F \in Bijection(S, Range(F))
OBVIOUS

THEOREM Fun_BijRestrict ==
  ASSUME NEW S, NEW T, NEW F \in Bijection(S, T), NEW R \in SUBSET S
  PROVE  Restrict(F, R) \in Bijection(R, Range(Restrict(F, R)))
OBVIOUS

THEOREM Fun_SmallestSurjectionIsBijection ==
  ASSUME NEW S, NEW T, NEW f \in Surjection(S, T),
         \A U \in SUBSET S : U # S => Surjection(U, T) = {}
  PROVE  f \in Bijection(S, T)
<1>1. ASSUME NEW a \in S, NEW b \in S, f[a] = f[b], a # b PROVE FALSE
  <2>1. Restrict(f, S \ {a}) \in Surjection(S \ {a}, T)  BY <1>1
  <2> HIDE DEF Surjection, Restrict
  <2> QED BY <2>1, S \ {a} \in SUBSET S, S \ {a} # S
<1> QED BY ONLY <1>1

THEOREM Fun_InjTransitive ==
  ASSUME NEW S, NEW T, NEW U, NEW F \in Injection(S, T), NEW G \in Injection(T, U)
  PROVE  [s \in S |-> G[F[s]]] \in Injection(S, U)
OBVIOUS

THEOREM Fun_SurjTransitive ==
  ASSUME NEW S, NEW T, NEW U, NEW F \in Surjection(S, T), NEW G \in Surjection(T, U)
  PROVE  [s \in S |-> G[F[s]]] \in Surjection(S, U)
OBVIOUS

THEOREM Fun_BijTransitive ==
  ASSUME NEW S, NEW T, NEW U, NEW F \in Bijection(S, T), NEW G \in Bijection(T, U)
  PROVE  [s \in S |-> G[F[s]]] \in Bijection(S, U)
OBVIOUS

-----------------------------------------------------------------------------
(* Inverses *)

THEOREM Fun_InverseProperties ==
  ASSUME NEW S, NEW T, NEW f \in [S -> T]
  PROVE  /\ (S = {} => T = {}) => Inverse(f, S, T) \in [T -> S]
         /\ \A y \in Range(f) : f[Inverse(f, S, T)[y]] = y
BY DEF Inverse

THEOREM Fun_SurjInverse ==
  ASSUME NEW S, NEW T, NEW f \in Surjection(S, T)
  PROVE  Inverse(f, S, T) \in Injection(T, S)
<1>1. Inverse(f, S, T) \in [T -> S] /\ \A t \in T : f[Inverse(f, S, T)[t]] = t
  BY DEF Inverse
<1> QED BY ONLY <1>1

THEOREM Fun_InjInverse ==
  ASSUME NEW S, NEW T, NEW f \in Injection(S, T), S = {} => T = {}
  PROVE  Inverse(f, S, T) \in Surjection(T, S)
<1>1. Inverse(f, S, T) \in [T -> S] /\ \A s \in S : Inverse(f, S, T)[f[s]] = s
  BY DEF Inverse
<1> QED BY <1>1

THEOREM Fun_BijInverse ==
  ASSUME NEW S, NEW T, NEW f \in Bijection(S, T)
  PROVE  /\ Inverse(f, S, T) \in Bijection(T, S)
         /\ \A s \in S : Inverse(f, S, T)[f[s]] = s
         /\ Inverse(Inverse(f, S, T), T, S) = f
<1> DEFINE g == Inverse(f, S, T)
<1>1. g \in [T -> S] /\ (\A t \in T : f[g[t]] = t) /\ \A s \in S : g[f[s]] = s
  BY DEF Inverse
<1> HIDE DEF g
<1>2. g \in Bijection(T, S)  BY <1>1
<1>3. Inverse(g, T, S) = f  BY <1>1 DEF Inverse
<1> HIDE DEF Bijection
<1> QED BY <1>1, <1>2, <1>3 DEF g

HIDE DEF Restrict, Range, IsInjective, Injection, Surjection, Bijection

-----------------------------------------------------------------------------
(* Comparing the sizes of any two sets *)

THEOREM Fun_ExistsInj == \A S, T : ExistsInjection(S, T) <=> Injection(S, T) # {}
BY DEF ExistsInjection

THEOREM Fun_ExistsSurj == \A S, T : ExistsSurjection(S, T) <=> Surjection(S, T) # {}
BY DEF ExistsSurjection

THEOREM Fun_ExistsBij == \A S, T : ExistsBijection(S, T) <=> Bijection(S, T) # {}
BY DEF ExistsBijection

LEMMA BijectionIsBoth ==
  \A S, T : ExistsBijection(S, T) => ExistsInjection(S, T) /\ ExistsSurjection(S, T)
BY DEF ExistsBijection, ExistsInjection, ExistsSurjection, Bijection

THEOREM Fun_ExistsBijReflexive ==
  ASSUME NEW S
  PROVE  ExistsBijection(S, S)
<1>1. [s \in S |-> s] \in Bijection(S, S)
  BY DEF Bijection, Injection, Surjection, IsInjective
<1> QED BY <1>1 DEF ExistsBijection

THEOREM Fun_ExistsInjReflexive ==
  ASSUME NEW S
  PROVE  ExistsInjection(S, S)
BY Fun_ExistsBijReflexive, BijectionIsBoth

THEOREM Fun_ExistsSurjReflexive ==
  ASSUME NEW S
  PROVE  ExistsSurjection(S, S)
BY Fun_ExistsBijReflexive, BijectionIsBoth

THEOREM Fun_ExistsInjTransitive ==
  ASSUME NEW S, NEW T, NEW U, ExistsInjection(S, T), ExistsInjection(T, U)
  PROVE  ExistsInjection(S, U)
<1>1. PICK F \in Injection(S, T), G \in Injection(T, U) : TRUE  BY DEF ExistsInjection
<1>2. [s \in S |-> G[F[s]]] \in Injection(S, U)  BY Fun_InjTransitive
<1> QED BY <1>2 DEF ExistsInjection

THEOREM Fun_ExistsSurjTransitive ==
  ASSUME NEW S, NEW T, NEW U, ExistsSurjection(S, T), ExistsSurjection(T, U)
  PROVE  ExistsSurjection(S, U)
<1>1. PICK F \in Surjection(S, T), G \in Surjection(T, U) : TRUE  BY DEF ExistsSurjection
<1>2. [s \in S |-> G[F[s]]] \in Surjection(S, U)  BY Fun_SurjTransitive
<1> QED BY <1>2 DEF ExistsSurjection

THEOREM Fun_ExistsBijTransitive ==
  ASSUME NEW S, NEW T, NEW U, ExistsBijection(S, T), ExistsBijection(T, U)
  PROVE  ExistsBijection(S, U)
<1>1. PICK F \in Bijection(S, T), G \in Bijection(T, U) : TRUE  BY DEF ExistsBijection
<1>2. [s \in S |-> G[F[s]]] \in Bijection(S, U)  BY Fun_BijTransitive
<1> QED BY <1>2 DEF ExistsBijection

THEOREM Fun_ExistsBijSymmetric ==
  ASSUME NEW S, NEW T, ExistsBijection(S, T)
  PROVE  ExistsBijection(T, S)
<1>1. PICK f \in Bijection(S, T) : TRUE  BY DEF ExistsBijection
<1>2. Inverse(f, S, T) \in Bijection(T, S)  BY Fun_BijInverse
<1> QED BY <1>2 DEF ExistsBijection

THEOREM Fun_ExistsSurjSubset ==
  ASSUME NEW S, NEW T \in SUBSET S, T # {}
  PROVE  ExistsSurjection(S, T)
<1>1. PICK t \in T : TRUE  OBVIOUS
<1>2. [s \in S |-> IF s \in T THEN s ELSE t] \in Surjection(S, T)  BY DEF Surjection
<1> QED BY <1>2 DEF ExistsSurjection

THEOREM Fun_ExistsSurjMeansExistsRevInj ==
  ASSUME NEW S, NEW T, ExistsSurjection(S, T)
  PROVE  ExistsInjection(T, S)
<1>1. PICK f \in Surjection(S, T) : TRUE  BY DEF ExistsSurjection
<1>2. Inverse(f, S, T) \in Injection(T, S)  BY Fun_SurjInverse
<1> QED BY <1>2 DEF ExistsInjection

\* Applies f on the least set that contains S \ T and is closed under f, and fixes the rest.
THEOREM Fun_CantorBernsteinSchroeder_Lemma ==
  ASSUME NEW S, NEW T, T \subseteq S, ExistsInjection(S, T)
  PROVE  ExistsBijection(S, T)
<1>1. PICK f \in [S -> T] : \A a, b \in S : f[a] = f[b] => a = b
  BY DEF ExistsInjection, Injection, IsInjective
<1> DEFINE Closed(X) == S \ T \subseteq X /\ \A x \in X : f[x] \in X
           moved == {x \in S : \A X \in SUBSET S : Closed(X) => x \in X}
           reached == {y \in S : y \notin T \/ \E x \in moved : f[x] = y}
           g == [x \in S |-> IF x \in moved THEN f[x] ELSE x]
<1>2. moved \subseteq S /\ Closed(moved)  OBVIOUS
<1> HIDE DEF moved
<1>3. reached \in SUBSET S /\ Closed(reached)  BY <1>2
<1> HIDE DEF reached
<1>4. moved \subseteq reached  BY <1>3 DEF moved
<1>5. g \in Injection(S, T)  BY <1>1, <1>2 DEF Injection, IsInjective
<1>6. g \in Surjection(S, T)  BY <1>2, <1>4 DEF Surjection, reached
<1> HIDE DEF g
<1> QED BY <1>5, <1>6 DEF ExistsBijection, Bijection

THEOREM Fun_CantorBernsteinSchroeder ==
  ASSUME NEW S, NEW T, ExistsInjection(S, T), ExistsInjection(T, S)
  PROVE  ExistsBijection(S, T)
<1>1. PICK G \in Injection(T, S) : TRUE  BY DEF ExistsInjection
<1>2. G \in Bijection(T, Range(G))  BY Fun_InjMeansBijImage
<1>3. ExistsBijection(T, Range(G))  BY <1>2 DEF ExistsBijection
<1>4. Range(G) \subseteq S  BY DEF Range, Injection
<1>5. ExistsInjection(S, Range(G))  BY <1>3, BijectionIsBoth, Fun_ExistsInjTransitive
<1>6. ExistsBijection(S, Range(G))  BY <1>4, <1>5, Fun_CantorBernsteinSchroeder_Lemma
<1> QED BY <1>3, <1>6, Fun_ExistsBijSymmetric, Fun_ExistsBijTransitive

THEOREM Fun_ExistInjAndSurjThenBij ==
  ASSUME NEW S, NEW T, ExistsInjection(S, T), ExistsSurjection(S, T)
  PROVE  ExistsBijection(S, T)
BY Fun_ExistsSurjMeansExistsRevInj, Fun_CantorBernsteinSchroeder

THEOREM Fun_ExistSurjAndSurjThenBij ==
  ASSUME NEW S, NEW T, ExistsSurjection(S, T), ExistsSurjection(T, S)
  PROVE  ExistsBijection(S, T)
BY Fun_ExistsSurjMeansExistsRevInj, Fun_CantorBernsteinSchroeder

THEOREM Fun_ExistsBijEquiv ==
  ASSUME NEW S, NEW T
  PROVE  /\ ExistsBijection(S, T) <=> ExistsBijection(T, S)
         /\ ExistsBijection(S, T) <=> ExistsInjection(S, T) /\ ExistsInjection(T, S)
         /\ ExistsBijection(S, T) <=> ExistsInjection(S, T) /\ ExistsSurjection(S, T)
         /\ ExistsBijection(S, T) <=> ExistsInjection(T, S) /\ ExistsSurjection(T, S)
         /\ ExistsBijection(S, T) <=> ExistsSurjection(S, T) /\ ExistsSurjection(T, S)
BY BijectionIsBoth, Fun_ExistsBijSymmetric, Fun_ExistsSurjMeansExistsRevInj,
   Fun_CantorBernsteinSchroeder

-----------------------------------------------------------------------------
(* Numbering a set by 1..n *)

LEMMA Numbering ==
  ASSUME NEW S, NEW n \in Nat
  PROVE  ExistsBijection(1..n, S) <=> IsFiniteSet(S) /\ Cardinality(S) = n
BY FS_NatBijection, FS_CountingElements, FS_CardinalityType

THEOREM Fun_ExistsBijInterval ==
  ASSUME NEW a \in Int, NEW b \in Int, a <= b
  PROVE  ExistsBijection(1 .. b - a + 1, a..b)
<1>1. IsFiniteSet(a..b) /\ Cardinality(a..b) = b - a + 1  BY FS_Interval
<1> QED BY <1>1, FS_CardinalityType

THEOREM Fun_NatInjLeq ==
  ASSUME NEW n \in Nat, NEW m \in Nat
  PROVE  ExistsInjection(1..n, 1..m) <=> n <= m
<1>1. IsFiniteSet(1..m) /\ Cardinality(1..m) = m /\ Cardinality(1..n) = n  BY FS_Interval
<1>2. ASSUME NEW f \in Injection(1..n, 1..m) PROVE n <= m  BY <1>1, FS_Injection
<1>3. n <= m => [i \in 1..n |-> i] \in Injection(1..n, 1..m)  BY DEF Injection, IsInjective
<1> QED BY <1>2, <1>3 DEF ExistsInjection

THEOREM Fun_NatSurjImpliesNatBij ==
  ASSUME NEW S, NEW n \in Nat, ExistsSurjection(1..n, S)
  PROVE  \E m \in Nat : ExistsBijection(1..m, S) /\ m <= n
<1>1. IsFiniteSet(S) /\ Cardinality(S) <= n  BY FS_NatSurjection, FS_SurjCardinalityBound
<1> QED BY <1>1, FS_CardinalityType

THEOREM Fun_NatSurjEquivNatBij ==
  ASSUME NEW S
  PROVE  (\E n \in Nat : ExistsSurjection(1..n, S))
           <=> (\E m \in Nat : ExistsBijection(1..m, S))
<1>1. IsFiniteSet(S) <=> \E n \in Nat : ExistsSurjection(1..n, S)  BY FS_NatSurjection
<1> QED BY <1>1, FS_NatBijection

THEOREM Fun_NatBijSame ==
  ASSUME NEW S, NEW n \in Nat, ExistsBijection(1..n, S),
         NEW m \in Nat, ExistsBijection(1..m, S)
  PROVE  n = m
BY FS_CountingElements

THEOREM Fun_NatBijEmpty ==
  ASSUME NEW S
  PROVE  ExistsBijection(1..0, S) <=> S = {}
<1>1. ExistsBijection(1..0, S) <=> IsFiniteSet(S) /\ Cardinality(S) = 0  BY Numbering
<1> QED BY <1>1, FS_EmptySet

THEOREM Fun_NatBijSingleton ==
  ASSUME NEW S
  PROVE  ExistsBijection(1..1, S) <=> \E s : S = {s}
<1>1. ExistsBijection(1..1, S) <=> IsFiniteSet(S) /\ Cardinality(S) = 1  BY Numbering
<1> QED BY <1>1, FS_Singleton

THEOREM Fun_NatBijSubset ==
  ASSUME NEW S, NEW m \in Nat, ExistsBijection(1..m, S), NEW T \in SUBSET S
  PROVE  \E n \in Nat : ExistsBijection(1..n, T) /\ n <= m
<1>1. IsFiniteSet(S) /\ Cardinality(S) = m  BY Numbering
<1>2. IsFiniteSet(T) /\ Cardinality(T) <= m  BY <1>1, FS_Subset
<1> QED BY <1>2, FS_CardinalityType

THEOREM Fun_NatBijAddElem ==
  ASSUME NEW S, NEW m \in Nat, ExistsBijection(1..m, S), NEW x, x \notin S
  PROVE  ExistsBijection(1..(m + 1), S \cup {x})
<1>1. IsFiniteSet(S) /\ Cardinality(S) = m  BY Numbering
<1>2. IsFiniteSet(S \cup {x}) /\ Cardinality(S \cup {x}) = m + 1  BY <1>1, FS_AddElement
<1> QED BY <1>2, FS_CardinalityType

THEOREM Fun_NatBijSubElem ==
  ASSUME NEW S, NEW m \in Nat, ExistsBijection(1..m, S), NEW x, x \in S
  PROVE  ExistsBijection(1..(m - 1), S \ {x})
<1>1. IsFiniteSet(S) /\ Cardinality(S) = m  BY Numbering
<1>2. IsFiniteSet(S \ {x}) /\ Cardinality(S \ {x}) = m - 1  BY <1>1, FS_RemoveElement
<1> QED BY <1>2, FS_CardinalityType
=============================================================================
