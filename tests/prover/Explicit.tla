------------------------------ MODULE Explicit ------------------------------
(* Sets, functions and numbers that are written out. *)
EXTENDS Reals, Sequences, FiniteSets, TLC, Bags
CONSTANTS a, b, c, S, T, F(_), P(_)

THEOREM Good_CountListed == Cardinality({1,2,3}) = 3 OBVIOUS
THEOREM Good_CountUnion == Cardinality({"a","b"} \cup {"c"}) = 3 OBVIOUS
THEOREM Bad_CountUnion == Cardinality({a} \cup {b}) = 2 OBVIOUS
THEOREM Good_CountDifference == Cardinality({1,2,3} \ {2}) = 2 OBVIOUS
THEOREM Bad_CountDifference == Cardinality({1, 2} \ {a}) = 2 OBVIOUS
THEOREM Good_CountFilter == Cardinality({x \in 1..5 : x > 2}) = 3 OBVIOUS
THEOREM Good_CountSubsets == Cardinality(SUBSET {1,2}) = 4 OBVIOUS
THEOREM Bad_CountSubsets == Cardinality(SUBSET {a, b}) = 4 OBVIOUS
THEOREM Good_CountProduct == Cardinality({1,2} \X {1,2}) = 4 OBVIOUS
THEOREM Good_CountImage == Cardinality({x * x : x \in -1..1}) = 2 OBVIOUS
THEOREM Bad_CountImage == Cardinality({F(x) : x \in 1..2}) = 2 OBVIOUS
THEOREM Good_CountNamed == S = {1, 2} => Cardinality(S) = 2 OBVIOUS
THEOREM Good_CountEmpty == \A X : X = {} => Cardinality(X) = 0 OBVIOUS
THEOREM Good_FiniteUnion == IsFiniteSet({a, b} \cup 1..5) OBVIOUS
THEOREM Bad_FiniteUnion ==
  IsFiniteSet({a} \cup S) \/ IsFiniteSet([S -> {1, 2}]) \/ IsFiniteSet(UNION {S})
  OBVIOUS
THEOREM Good_MergedValue == (1 :> 2 @@ 3 :> 4)[3] = 4 OBVIOUS
THEOREM Good_MergedTuple == (1 :> "a" @@ 2 :> "b") = <<"a", "b">> OBVIOUS
THEOREM Good_MergedDomain == DOMAIN (a :> 1 @@ b :> 2) = {a, b} OBVIOUS
THEOREM Good_MergedRecord == ("x" :> 1 @@ "y" :> 2) = [x |-> 1, y |-> 2] OBVIOUS
THEOREM Good_MergedType ==
  \A f \in [S -> T] : b \in T => (a :> b @@ f) \in [S \cup {a} -> T]
  OBVIOUS
THEOREM Good_Halves == 1/2 + 1/2 = 1 OBVIOUS
THEOREM Good_Half == \A x \in Real : x > 0 => x / 2 < x OBVIOUS
THEOREM Good_Density == \A x, y \in Real : x < y => \E z \in Real : x < z /\ z < y OBVIOUS
THEOREM Bad_Density == \A x, y \in Real : x < y => \E z \in Int : x < z /\ z < y OBVIOUS
THEOREM Good_Square == \A x \in Real : x * x >= 0 OBVIOUS
THEOREM Good_OwnQuotient == \A x \in Real : x # 0 => x / x = 1 OBVIOUS
THEOREM Good_RealPower == \A x \in Real : x^2 = x * x OBVIOUS
THEOREM Bad_RealPower == \A x \in Real : x^0 = 1 OBVIOUS
THEOREM Good_NegativePower == 2^(-1) = 1/2 OBVIOUS
THEOREM Bad_NegativePower == \A x \in Real : x^(-1) \in Real OBVIOUS
THEOREM Good_Fraction == 1.5 \notin Int OBVIOUS
THEOREM Good_Power == 2^10 = 1024 OBVIOUS
THEOREM Good_Unbounded == \A n \in Nat : \E m \in Nat : m > n OBVIOUS
THEOREM Good_Parity == \A n \in Int : \E k \in Int : n = 2 * k \/ n = 2 * k + 1 OBVIOUS
THEOREM Bad_Parity == \A n \in Int : \E k \in Nat : n = 2 * k \/ n = 2 * k + 1 OBVIOUS
THEOREM Good_ConstantFunction == \E f \in [S -> BOOLEAN] : \A x \in S : f[x] = TRUE OBVIOUS
THEOREM Bad_ConstantFunction == \E f \in [S -> T] : TRUE OBVIOUS
THEOREM Good_SomeFunction == S # {} => [T -> S] # {} OBVIOUS
THEOREM Good_SubsetsOfOne == SUBSET {1} = {{}, {1}} OBVIOUS
THEOREM Good_SubsetsOfTwo == SUBSET {1, 2} = {{}, {1}, {2}, {1,2}} OBVIOUS
THEOREM Good_SubsetsOfNone == SUBSET {} = {{}} OBVIOUS
THEOREM Good_EmptyDomain == [{} -> S] = {<<>>} OBVIOUS
THEOREM Good_PairsAsFunctions == [1..2 -> S] = S \X S OBVIOUS
THEOREM Good_RecordsAsFunctions == [{"a"} -> S] = [a : S] OBVIOUS
THEOREM Good_SequencesOfNothing == Seq({}) = {<<>>} OBVIOUS
THEOREM Good_SequencesAsFunctions == Seq(S) = UNION {[1..n -> S] : n \in Nat} OBVIOUS
THEOREM Good_SelectListed == SelectSeq(<<1,2,3>>, LAMBDA x : x > 1) = <<2,3>> OBVIOUS
THEOREM Good_SelectAppend ==
  \A s \in Seq(S) : P(a) => SelectSeq(Append(s, a), P) = Append(SelectSeq(s, P), a)
  OBVIOUS
THEOREM Bad_SelectAppend == P(a) => SelectSeq(Append(b, a), P) = Append(SelectSeq(b, P), a) OBVIOUS
THEOREM Good_SelectConcat ==
  \A s, t \in Seq(S) : SelectSeq(s \o t, P) = SelectSeq(s, P) \o SelectSeq(t, P)
  OBVIOUS
THEOREM Bad_SelectConcat == SelectSeq(a \o b, P) = SelectSeq(a, P) \o SelectSeq(b, P) OBVIOUS
THEOREM Good_SelectType == \A s \in Seq(S) : SelectSeq(s, P) \in Seq(S) OBVIOUS
THEOREM Good_OnlyChoice == (CHOOSE x \in {1,2} : x > 1) = 2 OBVIOUS
THEOREM Good_Greatest == (CHOOSE x \in 1..5 : \A y \in 1..5 : y <= x) = 5 OBVIOUS
THEOREM Good_ChoiceForms == (CHOOSE x \in S : P(x)) = (CHOOSE y : y \in S /\ ~~P(y)) OBVIOUS
THEOREM Good_ChosenPair == (CHOOSE <<x, y>> \in {1} \X {2} : TRUE) = <<1, 2>> OBVIOUS
THEOREM Good_FilteredPairs == {<<x, y>> \in {1,2} \X {1,2} : x < y} = {<<1, 2>>} OBVIOUS
THEOREM Bad_FilteredAddition == {x \in S \cup {a} : x = a} = {x \in S : x = a} OBVIOUS
THEOREM Good_TwoArguments == [x, y \in Nat |-> x + y][1, 2] = 3 OBVIOUS
THEOREM Bad_Pointwise == [x \in S |-> F(x)] = [x \in S |-> c] => F(a) = c OBVIOUS
THEOREM Good_BooleanEquality == \A x, y \in BOOLEAN : (x = y) <=> (x <=> y) OBVIOUS
THEOREM Good_SameField == \A r \in [a : S, b : T] : [r EXCEPT !.a = r.a] = r OBVIOUS
THEOREM Good_NestedUpdate ==
  \A f \in [S -> [T -> Nat]] : a \in S /\ b \in T => [f EXCEPT ![a][b] = @ + 1] \in [S -> [T -> Nat]]
  OBVIOUS
THEOREM Good_Bag == BagToSet(SetToBag(S)) = S BY DEF BagToSet, SetToBag
THEOREM Good_NoRoot == \A x \in 1..100 : x * x # 2 OBVIOUS
THEOREM Good_Root == \E x \in 1..100 : x * x = 49 OBVIOUS
THEOREM Good_SomeRecord == \E r \in [a : Nat, b : BOOLEAN] : r.a > 3 /\ r.b OBVIOUS
THEOREM Bad_SomeRecord == \E r \in [a : Nat, b : S] : r.a > 3 OBVIOUS
THEOREM Good_NatIsNotInt == Nat # Int OBVIOUS
THEOREM Bad_Outsider == \E x : x \notin S /\ x \notin F(x) OBVIOUS
THEOREM Good_HeadAndTail == \A s \in Seq(S) : Len(s) > 0 => s = <<Head(s)>> \o Tail(s) OBVIOUS
THEOREM Bad_SequenceTest == \E X : a \in Seq(X) OBVIOUS
THEOREM Good_AppendRange ==
  \A s \in Seq(S) : {Append(s, a)[i] : i \in DOMAIN Append(s, a)} = {s[i] : i \in DOMAIN s} \cup {a}
  OBVIOUS
THEOREM Good_TailRange ==
  \A s \in Seq(S) : s # <<>> => {s[i] : i \in DOMAIN s} = {Tail(s)[i] : i \in DOMAIN Tail(s)} \cup {Head(s)}
  OBVIOUS
THEOREM Good_Induction ==
  F(0) = 0 /\ (\A k \in Nat : F(k + 1) = F(k)) => \A n \in Nat : F(n) = 0
  OBVIOUS
THEOREM Bad_InductionWithoutBase == (\A k \in Nat : P(k) => P(k + 1)) => \A n \in Nat : P(n) OBVIOUS
THEOREM Bad_InductionFromFact == \A n \in Nat : P(0) /\ (P(n) => P(n + 1)) => P(n) OBVIOUS
=============================================================================
