---------------------- MODULE FiniteSetTheorems_proofs ----------------------
(* Proofs of module FiniteSetTheorems, from the definitions in module FiniteSets. *)
EXTENDS FiniteSets, Functions, WellFoundedInduction, FiniteFolds

-----------------------------------------------------------------------------
(* Induction *)

THEOREM FS_Induction ==
  ASSUME NEW S, IsFiniteSet(S), NEW P(_), P({}),
         ASSUME NEW T \in SUBSET S, IsFiniteSet(T), P(T), NEW x \in S \ T
         PROVE  P(T \cup {x})
  PROVE  P(S)
BY GrowingInduction

THEOREM FS_WFInduction ==
  ASSUME NEW P(_), NEW S, IsFiniteSet(S),
         ASSUME NEW T \in SUBSET S,
                \A U \in (SUBSET T) \ {T} : P(U)
         PROVE  P(T)
  PROVE  P(S)
<1> DEFINE Q(T) == \A U \in SUBSET T : P(U)
<1>1. ASSUME NEW T \in SUBSET S, \A x \in T : Q(T \ {x}) PROVE Q(T)
  <2>1. ASSUME NEW U \in (SUBSET T) \ {T} PROVE P(U)
    <3>1. PICK x \in T : U \in SUBSET (T \ {x})  OBVIOUS
    <3> QED BY ONLY <1>1, <3>1
  <2>2. P(T)  BY <2>1
  <2> QED BY ONLY <2>1, <2>2
<1> HIDE DEF Q
<1>2. Q(S)  BY <1>1, ShrinkingInduction
<1> QED BY ONLY <1>2 DEF Q

FiniteSubsetsOf(S) == {T \in SUBSET S : IsFiniteSet(T)}

StrictSubsetOrdering(S) ==
  {ss \in (SUBSET S) \X (SUBSET S) : ss[1] \subseteq ss[2] /\ ss[1] # ss[2]}

THEOREM FS_FiniteSubsetsOfFinite ==
  ASSUME NEW S, IsFiniteSet(S)
  PROVE  FiniteSubsetsOf(S) = SUBSET S
BY SubsetIsFinite DEF FiniteSubsetsOf

THEOREM FS_StrictSubsetOrderingWellFounded ==
  ASSUME NEW S
  PROVE  IsWellFoundedOn(StrictSubsetOrdering(S), FiniteSubsetsOf(S))
<1> SUFFICES ASSUME NEW F \in SUBSET FiniteSubsetsOf(S), NEW T \in F
             PROVE  \E A \in F : \A B \in F : <<B, A>> \notin StrictSubsetOrdering(S)
  BY MinWF
<1> DEFINE inside == F \cap SUBSET T
<1>1. IsFiniteSet(T) /\ inside \in SUBSET SUBSET T /\ T \in inside  BY DEF FiniteSubsetsOf
<1> HIDE DEF inside
<1>2. PICK A \in inside : \A B \in inside : B \subseteq A => B = A
  BY <1>1, SomeSubsetIsMinimal
<1>3. A \in F /\ \A B \in F : <<B, A>> \notin StrictSubsetOrdering(S)
  BY <1>2 DEF inside, StrictSubsetOrdering
<1> QED BY ONLY <1>3

-----------------------------------------------------------------------------
(* One element at a time *)

\* Cardinality is the fold that adds 1 for each element.
LEMMA Counting ==
  ASSUME NEW S, IsFiniteSet(S)
  PROVE  /\ Cardinality(S) \in Nat
         /\ S = {} => Cardinality(S) = 0
         /\ \A x \in S : Cardinality(S) = 1 + Cardinality(S \ {x})
<1> DEFINE plus(a, b) == a + b
           one(x) == 1
           any(T) == CHOOSE x : x \in T
           F(T) == MapThenFoldSet(plus, 0, one, any, T)
<1>1. \A T : Cardinality(T) = F(T)  BY DEF Cardinality, MapThenFoldSet
<1>2. /\ \A T : T # {} => any(T) \in T
      /\ \A x \in S, t \in Nat : plus(one(x), t) \in Nat
      /\ \A x, y \in S, t \in Nat :
           plus(one(x), plus(one(y), t)) = plus(one(y), plus(one(x), t))
  OBVIOUS
<1> HIDE DEF plus, one, any
<1>3. F(S) \in Nat  BY <1>2, FoldIsTyped
<1>4. S = {} => F(S) = 0  BY <1>2, FoldUnfolds
<1>5. ASSUME NEW x \in S PROVE F(S) = plus(one(x), F(S \ {x}))
  BY <1>2, 0 \in Nat, FoldStartsAnywhere
<1> QED BY <1>1, <1>3, <1>4, <1>5 DEF plus, one

LEMMA SizeIsNat == \A S : IsFiniteSet(S) => Cardinality(S) \in Nat
BY Counting

THEOREM FS_RemoveElement ==
  ASSUME NEW S, NEW x, IsFiniteSet(S)
  PROVE  /\ IsFiniteSet(S \ {x})
         /\ Cardinality(S \ {x}) =
              IF x \in S THEN Cardinality(S) - 1 ELSE Cardinality(S)
<1>1. IsFiniteSet(S \ {x})  BY SubsetIsFinite
<1>2. x \in S => Cardinality(S) = 1 + Cardinality(S \ {x})  BY Counting
<1>3. x \notin S => S \ {x} = S  OBVIOUS
<1> QED BY <1>1, <1>2, <1>3, SizeIsNat

THEOREM FS_AddElement ==
  ASSUME NEW S, NEW x, IsFiniteSet(S)
  PROVE  /\ IsFiniteSet(S \cup {x})
         /\ Cardinality(S \cup {x}) =
              IF x \in S THEN Cardinality(S) ELSE Cardinality(S) + 1
<1>1. IsFiniteSet(S \cup {x})  BY OneMoreIsFinite
<1>2. Cardinality((S \cup {x}) \ {x}) = Cardinality(S \cup {x}) - 1
  BY <1>1, FS_RemoveElement
<1>3. IF x \in S THEN S \cup {x} = S ELSE (S \cup {x}) \ {x} = S  OBVIOUS
<1> QED BY <1>1, <1>2, <1>3, SizeIsNat

THEOREM FS_EmptySet ==
  /\ IsFiniteSet({})
  /\ Cardinality({}) = 0
  /\ \A S : IsFiniteSet(S) => (Cardinality(S) = 0 <=> S = {})
<1>1. ASSUME NEW S, IsFiniteSet(S), NEW x \in S PROVE Cardinality(S) # 0
  <2>1. IsFiniteSet(S \ {x}) /\ Cardinality(S \ {x}) = Cardinality(S) - 1
    BY <1>1, FS_RemoveElement
  <2> QED BY <2>1, SizeIsNat
<1>2. Cardinality({}) = 0  BY EmptyIsFinite, Counting
<1> QED BY <1>1, <1>2, EmptyIsFinite

THEOREM FS_Singleton ==
  /\ \A x : IsFiniteSet({x}) /\ Cardinality({x}) = 1
  /\ \A S : IsFiniteSet(S) => (Cardinality(S) = 1 <=> \E x : S = {x})
<1>1. ASSUME NEW S, IsFiniteSet(S), NEW x \in S
      PROVE  Cardinality(S) = 1 <=> S \ {x} = {}
  BY <1>1, SizeIsNat, FS_RemoveElement, FS_EmptySet
<1>2. \A x : IsFiniteSet({x})  BY EmptyIsFinite, OneMoreIsFinite, \A x : {x} = {} \cup {x}
<1> QED BY <1>1, <1>2, FS_EmptySet

THEOREM FS_Interval ==
  ASSUME NEW a \in Int, NEW b \in Int
  PROVE  /\ IsFiniteSet(a..b)
         /\ Cardinality(a..b) = IF a > b THEN 0 ELSE b - a + 1
<1> DEFINE run(k) == a..(a + k - 1)
           Q(k) == IsFiniteSet(run(k)) /\ Cardinality(run(k)) = k
<1>1. run(0) = {} /\ a..b = run(IF a > b THEN 0 ELSE b - a + 1)  OBVIOUS
<1>2. ASSUME NEW k \in Nat, Q(k) PROVE Q(k + 1)
  <2>1. run(k + 1) = run(k) \cup {a + k} /\ a + k \notin run(k)  OBVIOUS
  <2> HIDE DEF run
  <2> QED BY <1>2, <2>1, FS_AddElement
<1> HIDE DEF run
<1>3. Q(0)  BY <1>1, FS_EmptySet
<1> HIDE DEF Q
<1>4. \A k \in Nat : Q(k)  BY <1>2, <1>3, NatInduction
<1>5. Q(IF a > b THEN 0 ELSE b - a + 1)  BY <1>4
<1> QED BY <1>1, <1>5 DEF Q

-----------------------------------------------------------------------------
(* Unions and parts *)

LEMMA DisjointUnion ==
  ASSUME NEW S, IsFiniteSet(S), NEW T, IsFiniteSet(T), S \cap T = {}
  PROVE  IsFiniteSet(S \cup T) /\ Cardinality(S \cup T) = Cardinality(S) + Cardinality(T)
<1> DEFINE Q(U) == /\ IsFiniteSet(S \cup U)
                   /\ Cardinality(S \cup U) = Cardinality(S) + Cardinality(U)
<1>1. Q({})  BY FS_EmptySet, SizeIsNat
<1>2. ASSUME NEW U \in SUBSET T, IsFiniteSet(U), Q(U), NEW x \in T \ U
      PROVE  Q(U \cup {x})
  <2>1. S \cup (U \cup {x}) = (S \cup U) \cup {x} /\ x \notin S \cup U  OBVIOUS
  <2> QED BY <1>2, <2>1, FS_AddElement, SizeIsNat
<1> HIDE DEF Q
<1>3. Q(T)  BY <1>1, <1>2, FS_Induction
<1> QED BY <1>3 DEF Q

THEOREM FS_Difference ==
  ASSUME NEW S, NEW T, IsFiniteSet(S)
  PROVE  /\ IsFiniteSet(S \ T)
         /\ Cardinality(S \ T) = Cardinality(S) - Cardinality(S \cap T)
<1>1. IsFiniteSet(S \ T) /\ IsFiniteSet(S \cap T)  BY SubsetIsFinite
<1>2. (S \ T) \cap (S \cap T) = {} /\ (S \ T) \cup (S \cap T) = S  OBVIOUS
<1>3. Cardinality((S \ T) \cup (S \cap T)) = Cardinality(S \ T) + Cardinality(S \cap T)
  BY <1>1, <1>2, DisjointUnion
<1> QED BY <1>1, <1>2, <1>3, SizeIsNat

THEOREM FS_Subset ==
  ASSUME NEW S, IsFiniteSet(S), NEW T \in SUBSET S
  PROVE  /\ IsFiniteSet(T)
         /\ Cardinality(T) <= Cardinality(S)
         /\ Cardinality(S) = Cardinality(T) => S = T
<1>1. IsFiniteSet(T)  BY SubsetIsFinite
<1>2. S \cap T = T /\ (S \ T = {} => S = T)  OBVIOUS
<1>3. IsFiniteSet(S \ T) /\ Cardinality(S \ T) = Cardinality(S) - Cardinality(T)
  BY <1>2, FS_Difference
<1> QED BY <1>1, <1>2, <1>3, SizeIsNat, FS_EmptySet

THEOREM FS_Intersection ==
  ASSUME NEW S, IsFiniteSet(S), NEW T
  PROVE  /\ IsFiniteSet(S \cap T)
         /\ IsFiniteSet(T \cap S)
         /\ Cardinality(S \cap T) <= Cardinality(S)
         /\ Cardinality(T \cap S) <= Cardinality(S)
<1>1. S \cap T \in SUBSET S /\ T \cap S \in SUBSET S  OBVIOUS
<1> QED BY <1>1, FS_Subset

THEOREM FS_Union ==
  ASSUME NEW S, IsFiniteSet(S), NEW T, IsFiniteSet(T)
  PROVE  /\ IsFiniteSet(S \cup T)
         /\ Cardinality(S \cup T) =
              Cardinality(S) + Cardinality(T) - Cardinality(S \cap T)
<1>1. S \cap (T \ S) = {} /\ S \cup (T \ S) = S \cup T /\ T \cap S = S \cap T  OBVIOUS
<1>2. IsFiniteSet(T \ S) /\ Cardinality(T \ S) = Cardinality(T) - Cardinality(S \cap T)
  BY <1>1, FS_Difference
<1>3. IsFiniteSet(S \cup T) /\ Cardinality(S \cup T) = Cardinality(S) + Cardinality(T \ S)
  BY <1>1, <1>2, DisjointUnion
<1>4. IsFiniteSet(S \cap T)  BY SubsetIsFinite
<1> QED BY <1>2, <1>3, <1>4, SizeIsNat

THEOREM FS_MajoritiesIntersect ==
  ASSUME NEW U, NEW S, NEW T, IsFiniteSet(U), S \subseteq U, T \subseteq U,
         Cardinality(S) + Cardinality(T) > Cardinality(U)
  PROVE  S \cap T # {}
<1>1. IsFiniteSet(S) /\ IsFiniteSet(T)  BY SubsetIsFinite
<1>2. Cardinality(S \cup T) <= Cardinality(U)  BY FS_Subset
<1> QED BY <1>1, <1>2, DisjointUnion, SizeIsNat

THEOREM FS_BoundedSetOfNaturals ==
  ASSUME NEW S \in SUBSET Nat, NEW n \in Nat,
         \A s \in S : s <= n
  PROVE  /\ IsFiniteSet(S)
         /\ Cardinality(S) <= n + 1
<1>1. IsFiniteSet(0..n) /\ Cardinality(0..n) = n + 1  BY FS_Interval
<1>2. S \in SUBSET (0..n)  OBVIOUS
<1> QED BY <1>1, <1>2, FS_Subset

THEOREM FS_UNION ==
  ASSUME NEW S, IsFiniteSet(S), \A T \in S : IsFiniteSet(T)
  PROVE  IsFiniteSet(UNION S)
<1> DEFINE Q(U) == IsFiniteSet(UNION U)
<1>1. Q({})  BY UNION {} = {}, EmptyIsFinite
<1>2. ASSUME NEW U, Q(U), NEW T \in S PROVE Q(U \cup {T})
  BY <1>2, UNION (U \cup {T}) = (UNION U) \cup T, FS_Union
<1> HIDE DEF Q
<1>3. Q(S)  BY <1>1, <1>2, FS_Induction
<1> QED BY <1>3 DEF Q

-----------------------------------------------------------------------------
(* Images *)

Image(f, S) == {f[x] : x \in S}
OneToOne(f, S) == \A a, b \in S : f[a] = f[b] => a = b

LEMMA ImageSize ==
  ASSUME NEW S, IsFiniteSet(S), NEW f
  PROVE  /\ IsFiniteSet(Image(f, S))
         /\ Cardinality(Image(f, S)) <= Cardinality(S)
         /\ Cardinality(Image(f, S)) = Cardinality(S) <=> OneToOne(f, S)
<1> DEFINE Q(T) == /\ IsFiniteSet(Image(f, T))
                   /\ Cardinality(Image(f, T)) <= Cardinality(T)
                   /\ Cardinality(Image(f, T)) = Cardinality(T) <=> OneToOne(f, T)
<1>1. Image(f, {}) = {} /\ OneToOne(f, {})  BY DEF Image, OneToOne
<1>2. Q({})  BY <1>1, FS_EmptySet
<1>3. ASSUME NEW T, IsFiniteSet(T), Q(T), NEW x \in S \ T PROVE Q(T \cup {x})
  <2>1. Image(f, T \cup {x}) = Image(f, T) \cup {f[x]}  BY DEF Image
  <2>2. OneToOne(f, T \cup {x}) <=> OneToOne(f, T) /\ f[x] \notin Image(f, T)
    BY DEF Image, OneToOne
  <2> QED BY <1>3, <2>1, <2>2, FS_AddElement, SizeIsNat
<1> HIDE DEF Q
<1>4. Q(S)  BY <1>2, <1>3, FS_Induction
<1> QED BY <1>4 DEF Q

THEOREM FS_Image ==
  ASSUME NEW S, IsFiniteSet(S), NEW Op(_)
  PROVE  LET T == {Op(x) : x \in S}
         IN  /\ IsFiniteSet(T)
             /\ Cardinality(T) <= Cardinality(S)
<1>1. {Op(x) : x \in S} = Image([x \in S |-> Op(x)], S)  BY DEF Image
<1> QED BY <1>1, ImageSize

THEOREM FS_Surjection ==
  ASSUME NEW S, NEW T, NEW f \in Surjection(S, T), IsFiniteSet(S)
  PROVE  /\ IsFiniteSet(T)
         /\ Cardinality(T) <= Cardinality(S)
         /\ Cardinality(T) = Cardinality(S) <=> f \in Injection(S, T)
<1>1. Image(f, S) = T  BY DEF Image, Surjection
<1>2. f \in Injection(S, T) <=> OneToOne(f, S)
  BY DEF Surjection, Injection, IsInjective, OneToOne
<1> QED BY <1>1, <1>2, ImageSize

THEOREM FS_Injection ==
  ASSUME NEW S, NEW T, NEW f \in Injection(S, T), IsFiniteSet(T)
  PROVE  /\ IsFiniteSet(S)
         /\ Cardinality(S) <= Cardinality(T)
         /\ Cardinality(S) = Cardinality(T) <=> f \in Surjection(S, T)
<1> DEFINE back == [t \in T |-> CHOOSE s \in S : f[s] = t]
<1>1. f \in [S -> T] /\ OneToOne(f, S)  BY DEF Injection, IsInjective, OneToOne
<1>2. \A s \in S : f[s] \in T /\ back[f[s]] = s  BY <1>1 DEF OneToOne
<1> HIDE DEF back
<1>3. S \in SUBSET Image(back, T) /\ Image(f, S) \in SUBSET T  BY <1>2 DEF Image
<1>4. IsFiniteSet(S)  BY <1>3, ImageSize, SubsetIsFinite
<1>5. Cardinality(Image(f, S)) = Cardinality(S)  BY <1>1, <1>4, ImageSize
<1>6. f \in Surjection(S, T) <=> Image(f, S) = T  BY <1>1 DEF Surjection, Image
<1> QED BY <1>3, <1>4, <1>5, <1>6, FS_Subset

THEOREM FS_Bijection ==
  ASSUME NEW S, NEW T, IsFiniteSet(S), ExistsBijection(S, T)
  PROVE  /\ IsFiniteSet(T)
         /\ Cardinality(T) = Cardinality(S)
BY FS_Surjection DEF ExistsBijection, Bijection

THEOREM FS_SurjSameCardinalityImpliesInj ==
  ASSUME NEW S, NEW T, IsFiniteSet(S), Cardinality(S) = Cardinality(T),
         NEW f \in Surjection(S, T)
  PROVE  f \in Injection(S, T)
BY FS_Surjection

THEOREM FS_PigeonHole ==
  ASSUME NEW S, IsFiniteSet(S), NEW T, IsFiniteSet(T), Cardinality(T) < Cardinality(S),
         NEW f \in [S -> T]
  PROVE  \E x, y \in S : x # y /\ f[x] = f[y]
<1>1. f \notin Injection(S, T)  BY FS_Injection, SizeIsNat
<1> QED BY <1>1 DEF Injection, IsInjective

THEOREM FS_SameCardinalityBij ==
  ASSUME NEW S, NEW T, IsFiniteSet(S), IsFiniteSet(T), Cardinality(S) = Cardinality(T)
  PROVE  ExistsBijection(S, T)
<1> DEFINE Q(A) == \A B : IsFiniteSet(B) /\ Cardinality(A) = Cardinality(B)
                            => ExistsBijection(A, B)
<1>1. [x \in {} |-> x] \in Bijection({}, {})
  BY DEF Bijection, Injection, Surjection, IsInjective
<1>2. Q({})  BY <1>1, FS_EmptySet DEF ExistsBijection
<1>3. ASSUME NEW A, IsFiniteSet(A), Q(A), NEW x \in S \ A PROVE Q(A \cup {x})
  <2> SUFFICES ASSUME NEW B, IsFiniteSet(B), Cardinality(B) = Cardinality(A) + 1
               PROVE  ExistsBijection(A \cup {x}, B)
    BY <1>3, FS_AddElement
  <2>1. Cardinality(A) \in Nat  BY <1>3, SizeIsNat
  <2>2. PICK y \in B : TRUE  BY <2>1, FS_EmptySet
  <2>3. IsFiniteSet(B \ {y}) /\ Cardinality(A) = Cardinality(B \ {y})
    BY <2>1, FS_RemoveElement
  <2>4. PICK f : f \in Bijection(A, B \ {y})  BY <1>3, <2>3 DEF ExistsBijection
  <2>5. [a \in A \cup {x} |-> IF a = x THEN y ELSE f[a]] \in Bijection(A \cup {x}, B)
    BY ONLY <2>4 DEF Bijection, Injection, Surjection, IsInjective
  <2> QED BY ONLY <2>5 DEF ExistsBijection
<1> HIDE DEF Q
<1>4. Q(S)  BY <1>2, <1>3, FS_Induction
<1> QED BY <1>4 DEF Q

-----------------------------------------------------------------------------
(* Counting *)

LEMMA FirstNumbers == \A n \in Nat : IsFiniteSet(1..n) /\ Cardinality(1..n) = n
BY FS_Interval

THEOREM FS_CountingElements ==
  ASSUME NEW S, NEW n \in Nat, ExistsBijection(1..n, S)
  PROVE  Cardinality(S) = n
BY FirstNumbers, FS_Bijection

THEOREM FS_SurjCardinalityBound ==
  ASSUME NEW S, NEW n \in Nat, ExistsSurjection(1..n, S)
  PROVE  Cardinality(S) <= n
BY FirstNumbers, FS_Surjection DEF ExistsSurjection

THEOREM FS_CardinalityType ==
  ASSUME NEW S, IsFiniteSet(S)
  PROVE  /\ Cardinality(S) \in Nat
         /\ ExistsBijection(1..Cardinality(S), S)
<1>1. Cardinality(S) \in Nat  BY SizeIsNat
<1>2. IsFiniteSet(1..Cardinality(S)) /\ Cardinality(1..Cardinality(S)) = Cardinality(S)
  BY <1>1, FirstNumbers
<1> QED BY <1>1, <1>2, FS_SameCardinalityBij

THEOREM FS_NatBijection ==
  ASSUME NEW S
  PROVE  IsFiniteSet(S) <=> \E n \in Nat : ExistsBijection(1..n, S)
<1>1. IsFiniteSet(S) => \E n \in Nat : ExistsBijection(1..n, S)  BY FS_CardinalityType
<1> QED BY <1>1, FirstNumbers, FS_Bijection

THEOREM FS_NatSurjection ==
  ASSUME NEW S
  PROVE  IsFiniteSet(S) <=> \E n \in Nat : ExistsSurjection(1..n, S)
<1>1. ASSUME NEW n \in Nat, ExistsSurjection(1..n, S) PROVE IsFiniteSet(S)
  BY <1>1, FirstNumbers, FS_Surjection DEF ExistsSurjection
<1>2. \A A : ExistsBijection(A, S) => ExistsSurjection(A, S)
  BY DEF ExistsBijection, ExistsSurjection, Bijection
<1> QED BY <1>1, <1>2, FS_NatBijection

-----------------------------------------------------------------------------
(* Products and power sets *)

THEOREM FS_Product ==
  ASSUME NEW S, IsFiniteSet(S), NEW T, IsFiniteSet(T)
  PROVE  /\ IsFiniteSet(S \X T)
         /\ Cardinality(S \X T) = Cardinality(S) * Cardinality(T)
<1> DEFINE Q(A) == /\ IsFiniteSet(A \X T)
                   /\ Cardinality(A \X T) = Cardinality(A) * Cardinality(T)
<1>1. Q({})  BY {} \X T = {}, FS_EmptySet, SizeIsNat
<1>2. ASSUME NEW A, IsFiniteSet(A), Q(A), NEW x \in S \ A PROVE Q(A \cup {x})
  <2> DEFINE pair == [t \in T |-> <<x, t>>]
             row == Image(pair, T)
  <2>1. OneToOne(pair, T)  BY DEF OneToOne
  <2>2. (A \cup {x}) \X T = (A \X T) \cup row /\ (A \X T) \cap row = {}  BY DEF Image
  <2> HIDE DEF pair
  <2>3. IsFiniteSet(row) /\ Cardinality(row) = Cardinality(T)  BY <2>1, ImageSize
  <2>4. /\ IsFiniteSet((A \cup {x}) \X T)
        /\ Cardinality((A \cup {x}) \X T) = Cardinality(A \X T) + Cardinality(T)
    BY <1>2, <2>2, <2>3, DisjointUnion
  <2>5. /\ Cardinality(A) \in Nat /\ Cardinality(T) \in Nat
        /\ Cardinality(A \cup {x}) = Cardinality(A) + 1
    BY <1>2, FS_AddElement, SizeIsNat
  <2> QED BY <1>2, <2>4, <2>5
<1> HIDE DEF Q
<1>3. Q(S)  BY <1>1, <1>2, FS_Induction
<1> QED BY <1>3 DEF Q

THEOREM TwoExpLemma ==
  ASSUME NEW n \in Nat
  PROVE  /\ 2^0 = 1
         /\ 2^(n + 1) = 2^n + 2^n
OBVIOUS

THEOREM FS_SUBSET ==
  ASSUME NEW S, IsFiniteSet(S)
  PROVE  /\ IsFiniteSet(SUBSET S)
         /\ Cardinality(SUBSET S) = 2^Cardinality(S)
<1> DEFINE Q(A) == IsFiniteSet(SUBSET A) /\ Cardinality(SUBSET A) = 2^Cardinality(A)
<1>1. Q({})  BY SUBSET {} = {{}}, FS_EmptySet, FS_Singleton
<1>2. ASSUME NEW A, IsFiniteSet(A), Q(A), NEW x \in S \ A PROVE Q(A \cup {x})
  <2> DEFINE add == [U \in SUBSET A |-> U \cup {x}]
             with == Image(add, SUBSET A)
  <2>1. OneToOne(add, SUBSET A)  BY DEF OneToOne
  <2>2. \A U \in with : x \in U /\ U \subseteq A \cup {x}  BY DEF Image
  <2>3. ASSUME NEW U \in SUBSET (A \cup {x}), x \in U PROVE U \in with
    <3>1. U \ {x} \in SUBSET A /\ U = add[U \ {x}]  BY <2>3
    <3> HIDE DEF add
    <3> QED BY <3>1 DEF Image
  <2> HIDE DEF add
  <2>4. SUBSET (A \cup {x}) = (SUBSET A) \cup with /\ (SUBSET A) \cap with = {}
    BY <2>2, <2>3
  <2>5. IsFiniteSet(with) /\ Cardinality(with) = Cardinality(SUBSET A)
    BY <1>2, <2>1, ImageSize
  <2>6. /\ IsFiniteSet(SUBSET (A \cup {x}))
        /\ Cardinality(SUBSET (A \cup {x})) = Cardinality(SUBSET A) + Cardinality(SUBSET A)
    BY <1>2, <2>4, <2>5, DisjointUnion
  <2>7. Cardinality(A) \in Nat /\ Cardinality(A \cup {x}) = Cardinality(A) + 1
    BY <1>2, FS_AddElement, SizeIsNat
  <2> QED BY <1>2, <2>6, <2>7, TwoExpLemma
<1> HIDE DEF Q
<1>3. Q(S)  BY <1>1, <1>2, FS_Induction
<1> QED BY <1>3 DEF Q
=============================================================================
