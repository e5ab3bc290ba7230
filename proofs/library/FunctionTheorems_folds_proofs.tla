------------------- MODULE FunctionTheorems_folds_proofs --------------------
(* Proofs of the theorems about folds and sums in module FunctionTheorems. *)
EXTENDS Functions, Integers, FiniteSets, FiniteSetTheorems, FiniteFolds

-----------------------------------------------------------------------------
(* Folds over a set of indices *)

AnyOf(S) == CHOOSE x \in S : TRUE

LEMMA AnyOfIsMember == \A S : S # {} => AnyOf(S) \in S
BY DEF AnyOf

LEMMA FoldFunctionUnfolds ==
  ASSUME NEW op(_, _), NEW base, NEW fun, NEW S, IsFiniteSet(S)
  PROVE  FoldFunctionOnSet(op, base, fun, S) =
           IF S = {} THEN base
           ELSE op(fun[AnyOf(S)], FoldFunctionOnSet(op, base, fun, S \ {AnyOf(S)}))
BY FoldUnfolds, AnyOfIsMember DEF FoldFunctionOnSet, AnyOf

THEOREM FoldFunctionOnSetEmpty ==
  ASSUME NEW op(_, _), NEW base, NEW fun
  PROVE  FoldFunctionOnSet(op, base, fun, {}) = base
BY FoldFunctionUnfolds, EmptyIsFinite

THEOREM FoldFunctionOnSetNonempty ==
  ASSUME NEW op(_, _), NEW base, NEW fun, NEW indices, indices # {}, IsFiniteSet(indices)
  PROVE  \E i \in indices : FoldFunctionOnSet(op, base, fun, indices) =
           op(fun[i], FoldFunctionOnSet(op, base, fun, indices \ {i}))
BY FoldFunctionUnfolds, AnyOfIsMember

THEOREM FoldFunctionOnSetType ==
  ASSUME NEW Typ, NEW op(_, _), NEW base \in Typ,
         \A t, u \in Typ : op(t, u) \in Typ,
         NEW indices, IsFiniteSet(indices), NEW fun,
         \A i \in indices : fun[i] \in Typ
  PROVE  FoldFunctionOnSet(op, base, fun, indices) \in Typ
BY FoldIsTyped, AnyOfIsMember DEF FoldFunctionOnSet, AnyOf

THEOREM FoldFunctionOnSetEqual ==
  ASSUME NEW op(_, _), NEW base, NEW f, NEW g, NEW indices, IsFiniteSet(indices),
         \A i \in indices : f[i] = g[i]
  PROVE  FoldFunctionOnSet(op, base, f, indices) = FoldFunctionOnSet(op, base, g, indices)
<1> DEFINE Q(T) == FoldFunctionOnSet(op, base, f, T) = FoldFunctionOnSet(op, base, g, T)
<1>1. ASSUME NEW T \in SUBSET indices, \A x \in T : Q(T \ {x}) PROVE Q(T)
  <2>1. IsFiniteSet(T)  BY SubsetIsFinite
  <2>2. T # {} => Q(T \ {AnyOf(T)}) /\ f[AnyOf(T)] = g[AnyOf(T)]  BY <1>1, AnyOfIsMember
  <2> QED BY ONLY <2>1, <2>2, FoldFunctionUnfolds
<1> HIDE DEF Q
<1>2. Q(indices)  BY <1>1, ShrinkingInduction
<1> QED BY <1>2 DEF Q

THEOREM FoldFunctionOnSetAC ==
  ASSUME NEW Typ, NEW op(_, _), NEW base \in Typ,
         \A t, u \in Typ : op(t, u) \in Typ,
         \A t, u \in Typ : op(t, u) = op(u, t),
         \A t, u, v \in Typ : op(t, op(u, v)) = op(op(t, u), v),
         NEW indices, IsFiniteSet(indices), NEW i \in indices, NEW fun,
         \A j \in indices : fun[j] \in Typ
  PROVE  FoldFunctionOnSet(op, base, fun, indices) =
           op(fun[i], FoldFunctionOnSet(op, base, fun, indices \ {i}))
<1>1. \A x, y \in indices, t \in Typ :
        op(fun[x], op(fun[y], t)) = op(fun[y], op(fun[x], t))
  OBVIOUS
<1> QED BY <1>1, FoldStartsAnywhere, AnyOfIsMember DEF FoldFunctionOnSet, AnyOf

THEOREM FoldFunctionOnSetACAddIndex ==
  ASSUME NEW Typ, NEW op(_, _), NEW base \in Typ,
         \A t, u \in Typ : op(t, u) \in Typ,
         \A t, u \in Typ : op(t, u) = op(u, t),
         \A t, u, v \in Typ : op(t, op(u, v)) = op(op(t, u), v),
         NEW indices, IsFiniteSet(indices), NEW i, i \notin indices,
         NEW fun, \A j \in indices \cup {i} : fun[j] \in Typ
  PROVE  FoldFunctionOnSet(op, base, fun, indices \cup {i}) =
           op(fun[i], FoldFunctionOnSet(op, base, fun, indices))
<1> DEFINE more == indices \cup {i}
<1>1. IsFiniteSet(more) /\ i \in more /\ more \ {i} = indices  BY OneMoreIsFinite
<1>2. FoldFunctionOnSet(op, base, fun, more) =
        op(fun[i], FoldFunctionOnSet(op, base, fun, more \ {i}))
  BY <1>1, FoldFunctionOnSetAC
<1> QED BY ONLY <1>1, <1>2

THEOREM FoldFunctionOnSetACExcept ==
  ASSUME NEW Typ, NEW op(_, _), NEW base \in Typ,
         \A t, u \in Typ : op(t, u) \in Typ,
         \A t, u \in Typ : op(t, u) = op(u, t),
         \A t, u, v \in Typ : op(t, op(u, v)) = op(op(t, u), v),
         NEW fun, NEW i, NEW y \in Typ,
         NEW indices \in SUBSET (DOMAIN fun), IsFiniteSet(indices),
         \A j \in indices : fun[j] \in Typ
  PROVE  FoldFunctionOnSet(op, base, [fun EXCEPT ![i] = y], indices) =
           IF i \in indices
           THEN op(y, FoldFunctionOnSet(op, base, fun, indices \ {i}))
           ELSE FoldFunctionOnSet(op, base, fun, indices)
<1> DEFINE new == [fun EXCEPT ![i] = y]
           F(f, T) == FoldFunctionOnSet(op, base, f, T)
<1>1. \A j \in indices : new[j] \in Typ /\ new[j] = IF j = i THEN y ELSE fun[j]  OBVIOUS
<1> SUFFICES F(new, indices) =
               IF i \in indices THEN op(y, F(fun, indices \ {i})) ELSE F(fun, indices)
  OBVIOUS
<1> HIDE DEF new
<1>2. IsFiniteSet(indices \ {i})  BY SubsetIsFinite
<1>3. F(new, indices \ {i}) = F(fun, indices \ {i})
  BY ONLY <1>1, <1>2, FoldFunctionOnSetEqual
<1>4. ASSUME i \in indices PROVE F(new, indices) = op(new[i], F(new, indices \ {i}))
  BY <1>1, <1>4, FoldFunctionOnSetAC
<1>5. i \notin indices => indices \ {i} = indices  OBVIOUS
<1> QED BY ONLY <1>1, <1>3, <1>4, <1>5

THEOREM FoldFunctionOnSetDisjointUnion ==
  ASSUME NEW Typ, NEW op(_, _), NEW base \in Typ,
         \A t, u \in Typ : op(t, u) \in Typ,
         \A t, u \in Typ : op(t, u) = op(u, t),
         \A t, u, v \in Typ : op(t, op(u, v)) = op(op(t, u), v),
         \A t \in Typ : op(base, t) = t,
         NEW S, IsFiniteSet(S), NEW T, IsFiniteSet(T), S \cap T = {},
         NEW fun, \A i \in S \cup T : fun[i] \in Typ
  PROVE  FoldFunctionOnSet(op, base, fun, S \cup T) =
           op(FoldFunctionOnSet(op, base, fun, S), FoldFunctionOnSet(op, base, fun, T))
<1> DEFINE F(U) == FoldFunctionOnSet(op, base, fun, U)
           Q(U) == F(U \cup T) = op(F(U), F(T))
<1>1. F(T) \in Typ  BY FoldFunctionOnSetType
<1>2. Q({})  BY <1>1, FoldFunctionOnSetEmpty
<1>3. ASSUME NEW U \in SUBSET S, IsFiniteSet(U), Q(U), NEW x \in S \ U
      PROVE  Q(U \cup {x})
  <2>1. IsFiniteSet(U \cup T) /\ x \notin U \cup T  BY <1>3, FS_Union
  <2>2. F((U \cup T) \cup {x}) = op(fun[x], F(U \cup T))
    BY <2>1, FoldFunctionOnSetACAddIndex
  <2>3. F(U \cup {x}) = op(fun[x], F(U))  BY <1>3, FoldFunctionOnSetACAddIndex
  <2>4. F(U) \in Typ  BY <1>3, FoldFunctionOnSetType
  <2>5. op(fun[x], op(F(U), F(T))) = op(op(fun[x], F(U)), F(T))  BY <1>1, <2>4
  <2>6. (U \cup {x}) \cup T = (U \cup T) \cup {x}  OBVIOUS
  <2> QED BY ONLY <1>3, <2>2, <2>3, <2>5, <2>6
<1> HIDE DEF Q
<1>4. Q(S)  BY ONLY IsFiniteSet(S), <1>2, <1>3, FS_Induction
<1> QED BY ONLY <1>4 DEF Q

-----------------------------------------------------------------------------
(* Folds over the whole domain *)

THEOREM FoldFunctionEmpty ==
  ASSUME NEW op(_, _), NEW base, NEW fun, DOMAIN fun = {}
  PROVE  FoldFunction(op, base, fun) = base
<1>1. FoldFunctionOnSet(op, base, fun, {}) = base  BY FoldFunctionOnSetEmpty
<1> QED BY <1>1 DEF FoldFunction

THEOREM FoldFunctionNonempty ==
  ASSUME NEW op(_, _), NEW base, NEW fun, DOMAIN fun # {}, IsFiniteSet(DOMAIN fun)
  PROVE  \E i \in DOMAIN fun : FoldFunction(op, base, fun) =
           op(fun[i], FoldFunctionOnSet(op, base, fun, DOMAIN fun \ {i}))
BY FoldFunctionOnSetNonempty DEF FoldFunction

THEOREM FoldFunctionType ==
  ASSUME NEW Typ, NEW op(_, _), NEW base \in Typ,
         \A t, u \in Typ : op(t, u) \in Typ,
         NEW fun, IsFiniteSet(DOMAIN fun),
         \A i \in DOMAIN fun : fun[i] \in Typ
  PROVE  FoldFunction(op, base, fun) \in Typ
BY FoldFunctionOnSetType DEF FoldFunction

THEOREM FoldFunctionAC ==
  ASSUME NEW Typ, NEW op(_, _), NEW base \in Typ,
         \A t, u \in Typ : op(t, u) \in Typ,
         \A t, u \in Typ : op(t, u) = op(u, t),
         \A t, u, v \in Typ : op(t, op(u, v)) = op(op(t, u), v),
         NEW fun, IsFiniteSet(DOMAIN fun), NEW i \in DOMAIN fun,
         \A j \in DOMAIN fun : fun[j] \in Typ
  PROVE  FoldFunction(op, base, fun) =
           op(fun[i], FoldFunctionOnSet(op, base, fun, (DOMAIN fun) \ {i}))
BY FoldFunctionOnSetAC DEF FoldFunction

THEOREM FoldFunctionACExcept ==
  ASSUME NEW Typ, NEW op(_, _), NEW base \in Typ,
         \A t, u \in Typ : op(t, u) \in Typ,
         \A t, u \in Typ : op(t, u) = op(u, t),
         \A t, u, v \in Typ : op(t, op(u, v)) = op(op(t, u), v),
         NEW fun, NEW i, NEW y \in Typ, IsFiniteSet(DOMAIN fun),
         \A j \in DOMAIN fun : fun[j] \in Typ
  PROVE  FoldFunction(op, base, [fun EXCEPT ![i] = y]) =
           IF i \in DOMAIN fun
           THEN op(y, FoldFunctionOnSet(op, base, fun, (DOMAIN fun) \ {i}))
           ELSE FoldFunction(op, base, fun)
BY FoldFunctionOnSetACExcept DEF FoldFunction

-----------------------------------------------------------------------------
(* Sums over a set of indices *)

THEOREM SumFunctionOnSetNat ==
  ASSUME NEW fun, NEW indices, IsFiniteSet(indices),
         \A i \in indices : fun[i] \in Nat
  PROVE  SumFunctionOnSet(fun, indices) \in Nat
BY FoldFunctionOnSetType DEF SumFunctionOnSet

THEOREM SumFunctionOnSetInt ==
  ASSUME NEW fun, NEW indices, IsFiniteSet(indices),
         \A i \in indices : fun[i] \in Int
  PROVE  SumFunctionOnSet(fun, indices) \in Int
BY FoldFunctionOnSetType DEF SumFunctionOnSet

THEOREM SumFunctionOnSetEqual ==
  ASSUME NEW f, NEW g, NEW indices, IsFiniteSet(indices),
         \A i \in indices : f[i] = g[i]
  PROVE  SumFunctionOnSet(f, indices) = SumFunctionOnSet(g, indices)
BY FoldFunctionOnSetEqual DEF SumFunctionOnSet

THEOREM SumFunctionOnSetEmpty ==
  ASSUME NEW fun
  PROVE  SumFunctionOnSet(fun, {}) = 0
BY FoldFunctionOnSetEmpty DEF SumFunctionOnSet

THEOREM SumFunctionOnSetNonempty ==
  ASSUME NEW fun, NEW indices, IsFiniteSet(indices), NEW i \in indices,
         \A j \in indices : fun[j] \in Int
  PROVE  SumFunctionOnSet(fun, indices) = fun[i] + SumFunctionOnSet(fun, indices \ {i})
BY FoldFunctionOnSetAC DEF SumFunctionOnSet

THEOREM SumFunctionOnSetAddIndex ==
  ASSUME NEW fun, NEW indices, IsFiniteSet(indices), NEW i, i \notin indices,
         \A j \in indices \cup {i} : fun[j] \in Int
  PROVE  SumFunctionOnSet(fun, indices \cup {i}) = fun[i] + SumFunctionOnSet(fun, indices)
BY FoldFunctionOnSetACAddIndex DEF SumFunctionOnSet

THEOREM SumFunctionOnSetRemoveIndex ==
  ASSUME NEW fun, NEW indices, IsFiniteSet(indices), NEW i \in indices,
         \A j \in indices : fun[j] \in Int
  PROVE  SumFunctionOnSet(fun, indices \ {i}) = SumFunctionOnSet(fun, indices) - fun[i]
<1>1. IsFiniteSet(indices \ {i})  BY SubsetIsFinite
<1>2. SumFunctionOnSet(fun, indices \ {i}) \in Int  BY <1>1, SumFunctionOnSetInt
<1>3. SumFunctionOnSet(fun, indices) = fun[i] + SumFunctionOnSet(fun, indices \ {i})
  BY SumFunctionOnSetNonempty
<1> QED BY <1>2, <1>3

THEOREM SumFunctionOnSetExcept ==
  ASSUME NEW fun, NEW i, NEW y \in Int,
         NEW indices \in SUBSET (DOMAIN fun), IsFiniteSet(indices),
         \A j \in indices : fun[j] \in Int
  PROVE  SumFunctionOnSet([fun EXCEPT ![i] = y], indices) =
           IF i \in indices
           THEN SumFunctionOnSet(fun, indices) + y - fun[i]
           ELSE SumFunctionOnSet(fun, indices)
<1> DEFINE changed == [fun EXCEPT ![i] = y]
           Gap(T) == SumFunctionOnSet(changed, T) - SumFunctionOnSet(fun, T)
           Q(T) == Gap(T) = IF i \in T THEN y - fun[i] ELSE 0
<1>1. \A j \in indices : changed[j] = IF j = i THEN y ELSE fun[j]  OBVIOUS
<1> HIDE DEF changed
<1>2. ASSUME NEW T \in SUBSET indices, IsFiniteSet(T)
      PROVE  SumFunctionOnSet(changed, T) \in Int /\ SumFunctionOnSet(fun, T) \in Int
  BY <1>1, <1>2, SumFunctionOnSetInt
<1>3. Q({})  BY SumFunctionOnSetEmpty
<1>4. ASSUME NEW T \in SUBSET indices, IsFiniteSet(T), Q(T), NEW j \in indices \ T
      PROVE  Q(T \cup {j})
  <2>1. /\ SumFunctionOnSet(changed, T \cup {j}) = changed[j] + SumFunctionOnSet(changed, T)
        /\ SumFunctionOnSet(fun, T \cup {j}) = fun[j] + SumFunctionOnSet(fun, T)
    BY <1>1, <1>4, SumFunctionOnSetAddIndex
  <2> QED BY <1>1, <1>2, <1>4, <2>1
<1> HIDE DEF Q
<1>5. Q(indices)  BY <1>3, <1>4, FS_Induction
<1> QED BY <1>2, <1>5 DEF Q, changed

THEOREM SumFunctionOnSetDisjointUnion ==
  ASSUME NEW S, IsFiniteSet(S), NEW T, IsFiniteSet(T), S \cap T = {},
         NEW fun, \A x \in S \cup T : fun[x] \in Int
  PROVE  SumFunctionOnSet(fun, S \cup T) =
           SumFunctionOnSet(fun, S) + SumFunctionOnSet(fun, T)
BY FoldFunctionOnSetDisjointUnion DEF SumFunctionOnSet

THEOREM SumFunctionNatOnSubset ==
  ASSUME NEW S, IsFiniteSet(S), NEW T \in SUBSET S,
         NEW fun, \A s \in S : fun[s] \in Nat
  PROVE  SumFunctionOnSet(fun, T) <= SumFunctionOnSet(fun, S)
<1>1. IsFiniteSet(T) /\ IsFiniteSet(S \ T)  BY SubsetIsFinite
<1>2. SumFunctionOnSet(fun, T) \in Nat /\ SumFunctionOnSet(fun, S \ T) \in Nat
  BY <1>1, SumFunctionOnSetNat
<1>3. SumFunctionOnSet(fun, T \cup (S \ T)) =
        SumFunctionOnSet(fun, T) + SumFunctionOnSet(fun, S \ T)
  BY <1>1, SumFunctionOnSetDisjointUnion
<1> QED BY <1>2, <1>3, T \cup (S \ T) = S

THEOREM SumFunctionOnSetZero ==
  ASSUME NEW S, IsFiniteSet(S),
         NEW fun, \A x \in S : fun[x] \in Nat
  PROVE  SumFunctionOnSet(fun, S) = 0 <=> \A x \in S : fun[x] = 0
<1>1. \A x \in S : fun[x] <= SumFunctionOnSet(fun, S)
  <2> TAKE x \in S
  <2>1. SumFunctionOnSet(fun, S \ {x}) \in Nat  BY SubsetIsFinite, SumFunctionOnSetNat
  <2> QED BY <2>1, SumFunctionOnSetNonempty
<1>2. ASSUME \A x \in S : fun[x] = 0 PROVE SumFunctionOnSet(fun, S) \in {0}
  BY <1>2, FoldIsTyped, AnyOfIsMember DEF SumFunctionOnSet, FoldFunctionOnSet, AnyOf
<1> QED BY <1>1, <1>2

THEOREM SumFunctionOnSetConst ==
  ASSUME NEW D, NEW S \in SUBSET D, IsFiniteSet(S),
         NEW f \in [D -> Int], NEW c \in Int, \A x \in S : f[x] = c
  PROVE  SumFunctionOnSet(f, S) = c * Cardinality(S)
<1> DEFINE Q(T) == SumFunctionOnSet(f, T) = c * Cardinality(T)
<1>1. Q({})  BY SumFunctionOnSetEmpty, FS_EmptySet
<1>2. ASSUME NEW T \in SUBSET S, IsFiniteSet(T), Q(T), NEW x \in S \ T
      PROVE  Q(T \cup {x})
  <2>1. Cardinality(T) \in Nat /\ Cardinality(T \cup {x}) = Cardinality(T) + 1
    BY <1>2, FS_CardinalityType, FS_AddElement
  <2>2. SumFunctionOnSet(f, T \cup {x}) = f[x] + SumFunctionOnSet(f, T)
    BY <1>2, SumFunctionOnSetAddIndex
  <2> QED BY <1>2, <2>1, <2>2
<1> HIDE DEF Q
<1>3. Q(S)  BY <1>1, <1>2, FS_Induction
<1> QED BY <1>3 DEF Q

THEOREM SumFunctionOnSetMonotonic ==
  ASSUME NEW S, IsFiniteSet(S),
         NEW f, \A s \in S : f[s] \in Int,
         NEW g, \A s \in S : g[s] \in Int,
         \A s \in S : f[s] <= g[s]
  PROVE  SumFunctionOnSet(f, S) <= SumFunctionOnSet(g, S)
<1> DEFINE Exceeds(T) == SumFunctionOnSet(f, T) > SumFunctionOnSet(g, T)
           Q(T) == ~Exceeds(T)
<1>1. ASSUME NEW T \in SUBSET S
      PROVE  IsFiniteSet(T) /\ SumFunctionOnSet(f, T) \in Int /\ SumFunctionOnSet(g, T) \in Int
  BY SubsetIsFinite, SumFunctionOnSetInt
<1>2. ASSUME NEW T \in SUBSET S, Exceeds(T) PROVE \E x \in T : Exceeds(T \ {x})
  <2>1. PICK x \in T : TRUE  BY <1>2, SumFunctionOnSetEmpty
  <2>2. /\ SumFunctionOnSet(f, T \ {x}) = SumFunctionOnSet(f, T) - f[x]
        /\ SumFunctionOnSet(g, T \ {x}) = SumFunctionOnSet(g, T) - g[x]
    BY <1>1, SumFunctionOnSetRemoveIndex
  <2> WITNESS x \in T
  <2> QED BY <1>1, <1>2, <2>2
<1> HIDE DEF Exceeds
<1>3. \A T \in SUBSET S : (\A x \in T : Q(T \ {x})) => Q(T)  BY <1>2
<1> HIDE DEF Q
<1>4. Q(S)  BY <1>3, ShrinkingInduction
<1> QED BY <1>1, <1>4 DEF Q, Exceeds

THEOREM SumFunctionOnSetStrictlyMonotonic ==
  ASSUME NEW S, IsFiniteSet(S),
         NEW f, \A s \in S : f[s] \in Int,
         NEW g, \A s \in S : g[s] \in Int,
         \A x \in S : f[x] <= g[x],
         NEW s \in S, f[s] < g[s]
  PROVE  SumFunctionOnSet(f, S) < SumFunctionOnSet(g, S)
<1>1. IsFiniteSet(S \ {s})  BY SubsetIsFinite
<1>2. SumFunctionOnSet(f, S \ {s}) \in Int /\ SumFunctionOnSet(g, S \ {s}) \in Int
  BY <1>1, SumFunctionOnSetInt
<1>3. SumFunctionOnSet(f, S \ {s}) <= SumFunctionOnSet(g, S \ {s})
  BY <1>1, SumFunctionOnSetMonotonic
<1>4. /\ SumFunctionOnSet(f, S) = f[s] + SumFunctionOnSet(f, S \ {s})
      /\ SumFunctionOnSet(g, S) = g[s] + SumFunctionOnSet(g, S \ {s})
  BY SumFunctionOnSetNonempty
<1> QED BY <1>2, <1>3, <1>4

-----------------------------------------------------------------------------
(* Sums over the whole domain *)

THEOREM SumFunctionNat ==
  ASSUME NEW fun, IsFiniteSet(DOMAIN fun),
         \A x \in DOMAIN fun : fun[x] \in Nat
  PROVE  SumFunction(fun) \in Nat
BY SumFunctionOnSetNat DEF SumFunction

THEOREM SumFunctionInt ==
  ASSUME NEW fun, IsFiniteSet(DOMAIN fun),
         \A x \in DOMAIN fun : fun[x] \in Int
  PROVE  SumFunction(fun) \in Int
BY SumFunctionOnSetInt DEF SumFunction

THEOREM SumFunctionEmpty ==
  ASSUME NEW fun, DOMAIN fun = {}
  PROVE  SumFunction(fun) = 0
BY SumFunctionOnSetEmpty DEF SumFunction

THEOREM SumFunctionNonempty ==
  ASSUME NEW fun, IsFiniteSet(DOMAIN fun), NEW x \in DOMAIN fun,
         \A i \in DOMAIN fun : fun[i] \in Int
  PROVE  SumFunction(fun) = fun[x] + SumFunctionOnSet(fun, (DOMAIN fun) \ {x})
BY SumFunctionOnSetNonempty DEF SumFunction

THEOREM SumFunctionExcept ==
  ASSUME NEW fun, NEW i, NEW y \in Int, IsFiniteSet(DOMAIN fun),
         \A x \in DOMAIN fun : fun[x] \in Int
  PROVE  SumFunction([fun EXCEPT ![i] = y]) =
           IF i \in DOMAIN fun
           THEN SumFunction(fun) + y - fun[i]
           ELSE SumFunction(fun)
BY SumFunctionOnSetExcept DEF SumFunction

THEOREM SumFunctionZero ==
  ASSUME NEW fun, IsFiniteSet(DOMAIN fun),
         \A x \in DOMAIN fun : fun[x] \in Nat
  PROVE  SumFunction(fun) = 0 <=> \A x \in DOMAIN fun : fun[x] = 0
BY SumFunctionOnSetZero DEF SumFunction

THEOREM SumFunctionConst ==
  ASSUME NEW S, IsFiniteSet(S), NEW c \in Int
  PROVE  SumFunction([s \in S |-> c]) = c * Cardinality(S)
<1> DEFINE f == [s \in S |-> c]
<1>1. f \in [S -> Int] /\ DOMAIN f = S /\ S \in SUBSET S /\ \A x \in S : f[x] = c  OBVIOUS
<1> HIDE DEF f
<1>2. SumFunctionOnSet(f, S) = c * Cardinality(S)  BY <1>1, SumFunctionOnSetConst
<1> QED BY <1>2 DEF SumFunction, f

THEOREM SumFunctionMonotonic ==
  ASSUME NEW f, IsFiniteSet(DOMAIN f), NEW g, DOMAIN g = DOMAIN f,
         \A x \in DOMAIN f : f[x] \in Int,
         \A x \in DOMAIN f : g[x] \in Int,
         \A x \in DOMAIN f : f[x] <= g[x]
  PROVE  SumFunction(f) <= SumFunction(g)
BY SumFunctionOnSetMonotonic DEF SumFunction

THEOREM SumFunctionStrictlyMonotonic ==
  ASSUME NEW f, IsFiniteSet(DOMAIN f), NEW g, DOMAIN g = DOMAIN f,
         \A x \in DOMAIN f : f[x] \in Int,
         \A x \in DOMAIN f : g[x] \in Int,
         \A x \in DOMAIN f : f[x] <= g[x],
         NEW s \in DOMAIN f, f[s] < g[s]
  PROVE  SumFunction(f) < SumFunction(g)
BY SumFunctionOnSetStrictlyMonotonic DEF SumFunction
=============================================================================
