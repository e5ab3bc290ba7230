---------------------------- MODULE Subsequences ----------------------------
(* OnlyDo(s, p) is s without the elements for which p does not say "do". *)
EXTENDS Integers, Sequences, NaturalsInduction

Keep(kept, e, fate) == IF fate = "do" THEN Append(kept, e) ELSE kept

\* Kept(s, p)[n] is what is left of the first n elements.
Kept(s, p) == CHOOSE f : f = [n \in Nat |-> IF n = 0 THEN << >> ELSE Keep(f[n - 1], s[n], p[n])]
OnlyDo(s, p) == Kept(s, p)[Len(s)]

LEMMA KeptDef ==
  ASSUME NEW s, NEW p
  PROVE  /\ Kept(s, p)[0] = << >>
         /\ \A n \in Nat : Kept(s, p)[n + 1] = Keep(Kept(s, p)[n], s[n + 1], p[n + 1])
  <1> DEFINE Step(kept, n) == Keep(kept, s[n], p[n])
  <1>1. NatInductiveDefHypothesis(Kept(s, p), << >>, Step) BY DEF NatInductiveDefHypothesis, Kept
  <1>2. NatInductiveDefConclusion(Kept(s, p), << >>, Step) BY <1>1, NatInductiveDef
  <1> QED BY <1>2 DEF NatInductiveDefConclusion

THEOREM OnlyDoOfNone == \A p : OnlyDo(<< >>, p) = << >>
  BY KeptDef DEF OnlyDo

THEOREM OnlyDoOfAppend ==
  ASSUME NEW S, NEW s \in Seq(S), NEW e, NEW T, NEW p \in Seq(T), NEW fate, Len(p) = Len(s)
  PROVE  OnlyDo(Append(s, e), Append(p, fate)) = Keep(OnlyDo(s, p), e, fate)
  <1> DEFINE Agree(n) == n <= Len(s) => Kept(Append(s, e), Append(p, fate))[n] = Kept(s, p)[n]
  <1>1. Agree(0) /\ \A n \in Nat : Agree(n) => Agree(n + 1) BY KeptDef
  <1>2. \A n \in Nat : Agree(n)
    <2> HIDE DEF Agree
    <2> QED BY <1>1, NatInduction
  <1> QED BY <1>2, KeptDef DEF OnlyDo

THEOREM OnlyDoOfTail ==
  ASSUME NEW S, NEW s \in Seq(S), NEW T, NEW p \in Seq(T), Len(p) = Len(s), s # << >>
  PROVE  LET all == OnlyDo(s, p)  others == OnlyDo(Tail(s), Tail(p)) IN
         IF Head(p) = "do" THEN all # << >> /\ Head(all) = Head(s) /\ Tail(all) = others
                           ELSE all = others
  <1> DEFINE first == IF Head(p) = "do" THEN <<Head(s)>> ELSE << >>
             others == Kept(Tail(s), Tail(p))
             Splits(n) == n < Len(s) => others[n] \in Seq(S) /\ Kept(s, p)[n + 1] = first \o others[n]
  <1>1. Splits(0) BY KeptDef DEF Keep
  <1>2. ASSUME NEW n \in Nat, Splits(n), n + 1 < Len(s) PROVE Splits(n + 1)
    <2>1. others[n + 1] = Keep(others[n], s[n + 2], p[n + 2]) BY <1>2, KeptDef
    <2>2. Kept(s, p)[n + 2] = Keep(Kept(s, p)[n + 1], s[n + 2], p[n + 2]) BY KeptDef
    <2> QED BY <1>2, <2>1, <2>2 DEF Keep
  <1>3. \A n \in Nat : Splits(n)
    <2>1. \A n \in Nat : Splits(n) => Splits(n + 1) BY <1>2
    <2> HIDE DEF Splits
    <2> QED BY <1>1, <2>1, NatInduction
  <1>4. Splits(Len(s) - 1)
    <2> HIDE DEF Splits
    <2> QED BY <1>3
  <1> QED BY <1>4 DEF OnlyDo
=============================================================================
