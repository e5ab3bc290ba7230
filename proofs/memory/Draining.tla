------------------------------ MODULE Draining ------------------------------
(* Drain(m, q) is memory m after the requests in queue q have been applied in order.
   The four theorems at the end are all that the cache's proof knows of it, so every
   induction is in this module. *)
EXTENDS Sequences, NaturalsInduction

Apply(m, r) == IF r.op = "Rd" THEN m ELSE [m EXCEPT ![r.adr] = r.val]

\* Stages(m, q)[i] is m after the first i requests. Each entry of q is <<sender, request>>.
Stages(m, q) == LET f[i \in 0..Len(q)] == IF i = 0 THEN m ELSE Apply(f[i - 1], q[i][2])
                IN  f

Drain(m, q) == Stages(m, q)[Len(q)]

\* A recursive definition is a CHOOSE, so it takes a theorem to say that it has a solution.
LEMMA Unfold ==
  ASSUME NEW m, NEW S, NEW q \in Seq(S)
  PROVE  /\ Stages(m, q)[0] = m
         /\ \A i \in 1..Len(q) : Stages(m, q)[i] = Apply(Stages(m, q)[i - 1], q[i][2])
  <1> DEFINE Step(v, i) == Apply(v, q[i][2])
  <1>1. FiniteNatInductiveDefHypothesis(Stages(m, q), m, Step, 0, Len(q))
    BY DEF FiniteNatInductiveDefHypothesis, Stages
  <1> HIDE DEF Step
  <1>2. FiniteNatInductiveDefConclusion(Stages(m, q), m, Step, 0, Len(q))
    BY <1>1, FiniteNatInductiveDef
  <1> QED BY <1>2 DEF FiniteNatInductiveDefConclusion, Step

\* If q occurs in long after position k, draining long passes through the stages of q.
LEMMA Segment ==
  ASSUME NEW m, NEW S, NEW long \in Seq(S), NEW q \in Seq(S), NEW k \in Nat,
         k + Len(q) <= Len(long), \A i \in 1..Len(q) : q[i] = long[k + i]
  PROVE  Stages(m, long)[k + Len(q)] = Drain(Stages(m, long)[k], q)
  <1> DEFINE start == Stages(m, long)[k]
             Agree(i) == i <= Len(q) => Stages(m, long)[k + i] = Stages(start, q)[i]
  <1>1. Agree(0)  BY Unfold
  <1>2. ASSUME NEW i \in Nat, Agree(i) PROVE Agree(i + 1)
    <2> HAVE i + 1 <= Len(q)
    <2>1. Stages(m, long)[k + i + 1] = Apply(Stages(m, long)[k + i], long[k + i + 1][2])
      BY Unfold
    <2>2. Stages(start, q)[i + 1] = Apply(Stages(start, q)[i], q[i + 1][2])  BY Unfold
    <2> QED BY <1>2, <2>1, <2>2
  <1> HIDE DEF Agree
  <1>3. \A i \in Nat : Agree(i)  BY <1>1, <1>2, NatInduction
  <1> QED BY <1>3, Agree(Len(q)) DEF Agree, Drain
-----------------------------------------------------------------------------
THEOREM DrainEmpty == \A m : Drain(m, <<>>) = m
  BY Unfold, <<>> \in Seq({}) DEF Drain

THEOREM DrainAppend ==
  ASSUME NEW m, NEW S, NEW q \in Seq(S), NEW e \in S
  PROVE  Drain(m, Append(q, e)) = Apply(Drain(m, q), e[2])
  <1> DEFINE long == Append(q, e)
  <1>1. /\ long \in Seq(S) /\ Len(long) = Len(q) + 1
        /\ long[Len(q) + 1] = e /\ \A i \in 1..Len(q) : q[i] = long[0 + i]
    OBVIOUS
  <1> HIDE DEF long
  <1>2. Stages(m, long)[0 + Len(q)] = Drain(Stages(m, long)[0], q)  BY <1>1, Segment
  <1>3. Drain(m, long) = Apply(Drain(m, q), e[2])  BY <1>1, <1>2, Unfold DEF Drain
  <1> QED BY <1>3 DEF long

THEOREM DrainHead ==
  ASSUME NEW m, NEW S, NEW q \in Seq(S), q # <<>>
  PROVE  Drain(m, q) = Drain(Apply(m, Head(q)[2]), Tail(q))
  <1> DEFINE rest == Tail(q)
  <1>1. /\ rest \in Seq(S) /\ Len(q) = 1 + Len(rest)
        /\ \A i \in 1..Len(rest) : rest[i] = q[1 + i]
    OBVIOUS
  <1> HIDE DEF rest
  <1>2. Stages(m, q)[1 + Len(rest)] = Drain(Stages(m, q)[1], rest)  BY <1>1, Segment
  <1>3. Stages(m, q)[1] = Apply(m, Head(q)[2])  BY Unfold
  <1> QED BY <1>1, <1>2, <1>3 DEF Drain, rest

THEOREM DrainType ==
  ASSUME NEW Type, NEW m \in Type, NEW S, NEW q \in Seq(S),
         \A n \in Type, e \in S : Apply(n, e[2]) \in Type
  PROVE  Drain(m, q) \in Type
  <1> DEFINE Typed(i) == i <= Len(q) => Stages(m, q)[i] \in Type
  <1>1. Typed(0) /\ \A i \in Nat : Typed(i) => Typed(i + 1)  BY Unfold
  <1> HIDE DEF Typed
  <1>2. \A i \in Nat : Typed(i)  BY <1>1, NatInduction
  <1> QED BY <1>2, Typed(Len(q)) DEF Typed, Drain
=============================================================================
