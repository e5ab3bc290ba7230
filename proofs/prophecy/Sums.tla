-------------------------------- MODULE Sums --------------------------------
(* The sum of a sequence of integers. *)
EXTENDS Integers, Sequences, NaturalsInduction

\* Partial(s)[n] is the sum of the first n elements.
Partial(s) == CHOOSE f : f = [n \in Nat |-> IF n = 0 THEN 0 ELSE f[n - 1] + s[n]]
Sum(s) == Partial(s)[Len(s)]

LEMMA PartialDef ==
  ASSUME NEW s
  PROVE  Partial(s)[0] = 0 /\ \A n \in Nat : Partial(s)[n + 1] = Partial(s)[n] + s[n + 1]
  <1> DEFINE Add(total, n) == total + s[n]
  <1>1. NatInductiveDefHypothesis(Partial(s), 0, Add) BY DEF NatInductiveDefHypothesis, Partial
  <1>2. NatInductiveDefConclusion(Partial(s), 0, Add) BY <1>1, NatInductiveDef
  <1> QED BY <1>2 DEF NatInductiveDefConclusion

THEOREM SumOfNone == Sum(<< >>) = 0
  BY PartialDef DEF Sum

THEOREM SumOfAppend ==
  ASSUME NEW s \in Seq(Int), NEW i \in Int
  PROVE  Sum(Append(s, i)) = Sum(s) + i
  <1> DEFINE Agree(n) == n <= Len(s) => Partial(Append(s, i))[n] = Partial(s)[n]
  <1>1. Agree(0) /\ \A n \in Nat : Agree(n) => Agree(n + 1) BY PartialDef
  <1>2. \A n \in Nat : Agree(n)
    <2> HIDE DEF Agree
    <2> QED BY <1>1, NatInduction
  <1> QED BY <1>2, PartialDef DEF Sum
=============================================================================
