----------------------------- MODULE Survivors ------------------------------
(* Sent(s, p, n) is what is left of the first n elements of s without those that p takes back. *)
EXTENDS Integers, Sequences, NaturalsInduction

Keep(kept, e, fate) == IF fate = "send" THEN Append(kept, e) ELSE kept
Kept(s, p) == CHOOSE f : f = [n \in Nat |-> IF n = 0 THEN << >> ELSE Keep(f[n - 1], s[n], p[n])]
Sent(s, p, n) == Kept(s, p)[n]

THEOREM SentDef ==
  ASSUME NEW s, NEW p
  PROVE  /\ Sent(s, p, 0) = << >>
         /\ \A n \in Nat : Sent(s, p, n + 1) = Keep(Sent(s, p, n), s[n + 1], p[n + 1])
  <1> DEFINE Step(kept, n) == Keep(kept, s[n], p[n])
  <1>1. NatInductiveDefHypothesis(Kept(s, p), << >>, Step) BY DEF NatInductiveDefHypothesis, Kept
  <1>2. NatInductiveDefConclusion(Kept(s, p), << >>, Step) BY <1>1, NatInductiveDef
  <1> QED BY <1>2 DEF NatInductiveDefConclusion, Sent

THEOREM SameElements ==
  ASSUME NEW s, NEW p, NEW t, NEW q, NEW last \in Nat,
         \A j \in 1 .. last : t[j] = s[j] /\ q[j] = p[j]
  PROVE  Sent(t, q, last) = Sent(s, p, last)
  <1> DEFINE Agree(n) == n <= last => Sent(t, q, n) = Sent(s, p, n)
  <1>1. Agree(0) /\ \A n \in Nat : Agree(n) => Agree(n + 1) BY SentDef
  <1>2. Agree(last)
    <2> HIDE DEF Agree
    <2> QED BY <1>1, NatInduction
  <1> QED BY <1>2

THEOREM WithoutAnUndone ==
  ASSUME NEW s, NEW p, NEW t, NEW q, NEW last \in Nat, NEW i \in 1 .. last + 1, p[i] # "send",
         \A j \in 1 .. i - 1 : t[j] = s[j] /\ q[j] = p[j],
         \A j \in i .. last : t[j] = s[j + 1] /\ q[j] = p[j + 1]
  PROVE  Sent(t, q, last) = Sent(s, p, last + 1)
  <1> DEFINE Agree(n) == n \in i - 1 .. last => Sent(t, q, n) = Sent(s, p, n + 1)
  <1>1. Agree(i - 1)
    <2>1. Sent(t, q, i - 1) = Sent(s, p, i - 1) BY SameElements
    <2>2. Sent(s, p, (i - 1) + 1) = Sent(s, p, i - 1) BY SentDef DEF Keep
    <2> QED BY <2>1, <2>2
  <1>2. Agree(0) /\ \A n \in Nat : Agree(n) => Agree(n + 1) BY <1>1, SentDef
  <1>3. Agree(last)
    <2> HIDE DEF Agree
    <2> QED BY <1>2, NatInduction
  <1> QED BY <1>3

THEOREM WithoutTheFirstSent ==
  ASSUME NEW D, NEW s \in Seq(D), s # << >>, NEW p, p[1] = "send", NEW q,
         \A j \in 1 .. Len(s) - 1 : q[j] = p[j + 1]
  PROVE  LET all == Sent(s, p, Len(s)) IN
         all # << >> /\ Head(all) = Head(s) /\ Tail(all) = Sent(Tail(s), q, Len(s) - 1)
  <1> DEFINE others(n) == Sent(Tail(s), q, n)
             Splits(n) == n < Len(s) => others(n) \in Seq(D) /\ Sent(s, p, n + 1) = <<Head(s)>> \o others(n)
  <1>1. Splits(0)
    <2>1. others(0) = << >> /\ Sent(s, p, 0) = << >> BY ONLY SentDef
    <2>2. \A m \in Nat : Sent(s, p, m + 1) = Keep(Sent(s, p, m), s[m + 1], p[m + 1]) BY ONLY SentDef
    <2> QED BY <2>1, <2>2 DEF Keep
  <1>2. ASSUME NEW n \in Nat, Splits(n), n + 1 < Len(s) PROVE Splits(n + 1)
    <2>1. others(n + 1) = Keep(others(n), Tail(s)[n + 1], q[n + 1]) BY ONLY SentDef
    <2>2. Sent(s, p, n + 2) = Keep(Sent(s, p, n + 1), s[n + 2], p[n + 2])
      <3>1. PICK m \in Nat : m = n + 1 OBVIOUS
      <3>2. Sent(s, p, m + 1) = Keep(Sent(s, p, m), s[m + 1], p[m + 1]) BY ONLY SentDef
      <3> QED BY ONLY <3>1, <3>2
    <2>3. Tail(s)[n + 1] = s[n + 2] /\ q[n + 1] = p[n + 2] BY <1>2
    <2> QED BY <1>2, <2>1, <2>2, <2>3 DEF Keep
  <1>3. Splits(Len(s) - 1)
    <2>1. \A n \in Nat : Splits(n) => Splits(n + 1) BY <1>2
    <2> HIDE DEF Splits
    <2> QED BY <1>1, <2>1, NatInduction
  <1> QED BY <1>3
=============================================================================
