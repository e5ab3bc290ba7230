---------------------------- MODULE FiniteFolds -----------------------------
(* Induction over finite sets and the laws of MapThenFoldSet, from the definition of
   IsFiniteSet. Cardinality and FoldFunctionOnSet are both such folds, so the proofs of
   FiniteSetTheorems and FunctionTheorems share these lemmas. *)
EXTENDS FiniteSets, Sequences, Folds, WellFoundedInduction

-----------------------------------------------------------------------------
(* Induction *)

LEMMA EmptyIsFinite == IsFiniteSet({})
<1>1. <<>> \in Seq({})  OBVIOUS
<1> QED BY <1>1 DEF IsFiniteSet

LEMMA OneMoreIsFinite ==
  ASSUME NEW S, IsFiniteSet(S), NEW x
  PROVE  IsFiniteSet(S \cup {x})
<1>1. PICK q \in Seq(S) : \A s \in S : \E n \in 1..Len(q) : q[n] = s  BY DEF IsFiniteSet
<1> DEFINE r == Append(q, x)
<1>2. /\ r \in Seq(S \cup {x}) /\ Len(r) = Len(q) + 1
      /\ r[Len(q) + 1] = x /\ \A n \in 1..Len(q) : r[n] = q[n]
  OBVIOUS
<1> HIDE DEF r
<1>3. \A s \in S \cup {x} : \E n \in 1..Len(r) : r[n] = s  BY <1>1, <1>2
<1> QED BY ONLY <1>2, <1>3 DEF IsFiniteSet

LEMMA GrowingInduction ==
  ASSUME NEW S, IsFiniteSet(S), NEW P(_), P({}),
         \A T \in SUBSET S : \A x \in S \ T : IsFiniteSet(T) /\ P(T) => P(T \cup {x})
  PROVE  P(S)
<1>1. PICK q \in Seq(S) : \A s \in S : \E n \in 1..Len(q) : q[n] = s  BY DEF IsFiniteSet
<1> DEFINE first(k) == {q[i] : i \in 1..k}
           Q(k) == k <= Len(q) => IsFiniteSet(first(k)) /\ P(first(k))
<1>2. first(0) = {} /\ first(Len(q)) = S  BY <1>1
<1>3. ASSUME NEW k \in Nat, Q(k) PROVE Q(k + 1)
  <2> HAVE k + 1 <= Len(q)
  <2>1. first(k + 1) = first(k) \cup {q[k + 1]}  OBVIOUS
  <2>2. first(k) \in SUBSET S /\ q[k + 1] \in S  OBVIOUS
  <2>3. q[k + 1] \in first(k) => first(k + 1) = first(k)  OBVIOUS
  <2> HIDE DEF first
  <2> QED BY <1>3, <2>1, <2>2, <2>3, OneMoreIsFinite
<1> HIDE DEF first
<1>4. Q(0)  BY <1>2, EmptyIsFinite
<1> HIDE DEF Q
<1>5. \A k \in Nat : Q(k)  BY ONLY <1>3, <1>4, NatInduction
<1>6. Q(Len(q))  BY <1>5
<1> QED BY <1>2, <1>6 DEF Q

LEMMA SubsetIsFinite ==
  ASSUME NEW S, IsFiniteSet(S), NEW U \in SUBSET S
  PROVE  IsFiniteSet(U)
<1> DEFINE Q(T) == IsFiniteSet(T \cap U)
<1>1. {} \cap U = {} /\ S \cap U = U  OBVIOUS
<1>2. Q({})  BY <1>1, EmptyIsFinite
<1>3. ASSUME NEW T, NEW x, Q(T) PROVE Q(T \cup {x})
  <2>1. (T \cup {x}) \cap U = IF x \in U THEN (T \cap U) \cup {x} ELSE T \cap U  OBVIOUS
  <2> QED BY <1>3, <2>1, OneMoreIsFinite
<1> HIDE DEF Q
<1>4. Q(S)  BY <1>2, <1>3, GrowingInduction
<1> QED BY <1>1, <1>4 DEF Q

\* For each element in turn, keep the members of the family that lack it, if any do.
LEMMA SomeSubsetIsMinimal ==
  ASSUME NEW S, IsFiniteSet(S), NEW family \in SUBSET SUBSET S, family # {}
  PROVE  \E A \in family : \A B \in family : B \subseteq A => B = A
<1> DEFINE Least(A, F, T) == \A B \in F : B \cap T \subseteq A => A \cap T \subseteq B
           Q(T) == \A F : F # {} => \E A \in F : Least(A, F, T)
<1>1. Q({})  OBVIOUS
<1> HIDE DEF Least
<1>2. ASSUME NEW T, NEW x, Q(T) PROVE Q(T \cup {x})
  <2> SUFFICES ASSUME NEW F, F # {} PROVE \E A \in F : Least(A, F, T \cup {x})
    OBVIOUS
  <2> DEFINE lacking == {B \in F : x \notin B}
  <2> HIDE DEF lacking
  <2>1. CASE lacking = {}
    <3>1. PICK A \in F : Least(A, F, T)  BY <1>2
    <3>2. Least(A, F, T \cup {x})  BY <2>1, <3>1 DEF Least, lacking
    <3> QED BY <3>2
  <2>2. CASE lacking # {}
    <3>1. PICK A \in lacking : Least(A, lacking, T)  BY <1>2, <2>2
    <3>2. A \in F /\ Least(A, F, T \cup {x})  BY <3>1 DEF Least, lacking
    <3> QED BY <3>2
  <2> QED BY <2>1, <2>2
<1> HIDE DEF Q
<1>3. Q(S)  BY <1>1, <1>2, GrowingInduction
<1>4. PICK A \in family : Least(A, family, S)  BY <1>3 DEF Q
<1>5. \A B \in family : B \subseteq A => B = A  BY <1>4 DEF Least
<1> QED BY ONLY <1>5

LEMMA ShrinkingInduction ==
  ASSUME NEW S, IsFiniteSet(S), NEW P(_),
         \A T \in SUBSET S : (\A x \in T : P(T \ {x})) => P(T)
  PROVE  P(S)
<1> DEFINE bad == {T \in SUBSET S : ~P(T)}
<1> SUFFICES ASSUME S \in bad PROVE FALSE
  OBVIOUS
<1>1. bad \in SUBSET SUBSET S  OBVIOUS
<1> HIDE DEF bad
<1>2. PICK A \in bad : \A B \in bad : B \subseteq A => B = A  BY <1>1, SomeSubsetIsMinimal
<1>3. PICK x \in A : A \ {x} \in bad  BY DEF bad
<1> QED BY ONLY <1>2, <1>3

-----------------------------------------------------------------------------
(* Folds *)

LEMMA FoldUnfolds ==
  ASSUME NEW op(_, _), NEW base, NEW f(_), NEW choose(_),
         \A T : T # {} => choose(T) \in T,
         NEW S, IsFiniteSet(S)
  PROVE  MapThenFoldSet(op, base, f, choose, S) =
           IF S = {} THEN base
           ELSE op(f(choose(S)), MapThenFoldSet(op, base, f, choose, S \ {choose(S)}))
<1> DEFINE rest(T) == T \ {choose(T)}
           Body(g, T) == IF T = {} THEN base ELSE op(f(choose(T)), g[rest(T)])
           iter(U) == CHOOSE g : g = [T \in SUBSET U |-> Body(g, T)]
<1>1. \A U : MapThenFoldSet(op, base, f, choose, U) = iter(U)[U]  BY DEF MapThenFoldSet
<1> HIDE DEF Body, iter
<1>2. ASSUME NEW U, IsFiniteSet(U) PROVE \A T \in SUBSET U : iter(U)[T] = Body(iter(U), T)
  <2> DEFINE R == {p \in (SUBSET U) \X (SUBSET U) : p[1] \subseteq p[2] /\ p[1] # p[2]}
  <2>1. \A A, B \in SUBSET U : <<A, B>> \in R <=> A \subseteq B /\ A # B  OBVIOUS
  <2> HIDE DEF R
  <2>2. ASSUME NEW F \in SUBSET SUBSET U, F # {}
        PROVE  \E A \in F : \A B \in F : <<B, A>> \notin R
    <3>1. \E A \in F : \A B \in F : B \subseteq A => B = A
      BY <1>2, <2>2, SomeSubsetIsMinimal
    <3> QED BY <2>1, <3>1
  <2>3. IsWellFoundedOn(R, SUBSET U)  BY <2>2, MinWF
  <2>4. \A T \in SUBSET U : T # {} => rest(T) \in SetLessThan(T, R, SUBSET U)
    BY <2>1 DEF SetLessThan
  <2>5. WFDefOn(R, SUBSET U, Body)  BY ONLY <2>4 DEF WFDefOn, Body
  <2>6. OpDefinesFcn(iter(U), SUBSET U, Body)  BY DEF OpDefinesFcn, iter
  <2>7. WFInductiveDefines(iter(U), SUBSET U, Body)  BY <2>3, <2>5, <2>6, WFInductiveDef
  <2> QED BY ONLY <2>7 DEF WFInductiveDefines
<1> DEFINE Q(T) == iter(rest(S))[T] = iter(S)[T]
<1>3. IsFiniteSet(rest(S))  BY SubsetIsFinite
<1>4. ASSUME NEW T \in SUBSET rest(S), \A x \in T : Q(T \ {x}) PROVE Q(T)
  <2>1. Body(iter(rest(S)), T) = Body(iter(S), T)  BY <1>4 DEF Body
  <2> QED BY <1>2, <1>3, <2>1
<1> HIDE DEF Q
<1>5. Q(rest(S))  BY ONLY <1>3, <1>4, ShrinkingInduction
<1>6. iter(S)[S] = Body(iter(S), S)  BY <1>2
<1> QED BY ONLY <1>1, <1>5, <1>6 DEF Q, Body

LEMMA FoldIsTyped ==
  ASSUME NEW op(_, _), NEW Typ, NEW base \in Typ, NEW f(_), NEW choose(_),
         \A T : T # {} => choose(T) \in T,
         NEW S, IsFiniteSet(S),
         \A x \in S, t \in Typ : op(f(x), t) \in Typ
  PROVE  MapThenFoldSet(op, base, f, choose, S) \in Typ
<1> DEFINE F(T) == MapThenFoldSet(op, base, f, choose, T)
           Q(T) == F(T) \in Typ
<1>1. ASSUME NEW T \in SUBSET S, \A x \in T : Q(T \ {x}) PROVE Q(T)
  <2>1. IsFiniteSet(T)  BY SubsetIsFinite
  <2>2. F(T) = IF T = {} THEN base ELSE op(f(choose(T)), F(T \ {choose(T)}))
    BY <2>1, FoldUnfolds
  <2> QED BY <1>1, <2>2
<1> HIDE DEF Q
<1>2. Q(S)  BY <1>1, ShrinkingInduction
<1> QED BY <1>2 DEF Q

LEMMA FoldStartsAnywhere ==
  ASSUME NEW op(_, _), NEW Typ, NEW base \in Typ, NEW f(_), NEW choose(_),
         \A T : T # {} => choose(T) \in T,
         NEW S, IsFiniteSet(S), NEW first \in S,
         \A x \in S, t \in Typ : op(f(x), t) \in Typ,
         \A x, y \in S, t \in Typ : op(f(x), op(f(y), t)) = op(f(y), op(f(x), t))
  PROVE  MapThenFoldSet(op, base, f, choose, S) =
           op(f(first), MapThenFoldSet(op, base, f, choose, S \ {first}))
<1> DEFINE F(T) == MapThenFoldSet(op, base, f, choose, T)
           Q(T) == \A x \in T : F(T) = op(f(x), F(T \ {x}))
<1>1. ASSUME NEW T \in SUBSET S, \A x \in T : Q(T \ {x}) PROVE Q(T)
  <2> TAKE x \in T
  <2> DEFINE y == choose(T)
             others == (T \ {x}) \ {y}
  <2>1. IsFiniteSet(T) /\ IsFiniteSet(others)  BY SubsetIsFinite
  <2>2. F(T) = IF T = {} THEN base ELSE op(f(y), F(T \ {y}))  BY <2>1, FoldUnfolds
  <2>3. F(others) \in Typ  BY <2>1, FoldIsTyped
  <2>4. y \in T /\ others = (T \ {y}) \ {x}  OBVIOUS
  <2>5. x # y => F(T \ {y}) = op(f(x), F(others)) /\ F(T \ {x}) = op(f(y), F(others))
    BY ONLY <1>1, <2>4
  <2> QED BY <2>2, <2>3, <2>4, <2>5
<1> HIDE DEF Q
<1>2. Q(S)  BY <1>1, ShrinkingInduction
<1> QED BY ONLY <1>2 DEF Q
=============================================================================
