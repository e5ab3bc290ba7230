-------------------------------- MODULE Lists -------------------------------
(* The operators of module Sequences, which say little about what is no sequence. *)
EXTENDS Integers, Sequences
CONSTANTS a, i, j, s, t, S, P(_)

THEOREM Good_Length == s \in Seq(S) => Len(s) \in Nat /\ DOMAIN s = 1..Len(s) OBVIOUS
THEOREM Bad_Length == Len(s) \in Nat OBVIOUS
THEOREM Bad_Length2 == s \in [1..a -> S] => Len(s) \in Nat OBVIOUS
THEOREM Bad_Length3 == i \in Int /\ s \in [1..i -> S] => Len(s) = i OBVIOUS
THEOREM Bad_Length4 == s \in [0..1 -> S] => Len(s) \in Nat OBVIOUS

THEOREM Good_Empty == s \in Seq(S) /\ Len(s) = 0 => s = <<>> OBVIOUS
THEOREM Bad_Empty == Len(s) = 0 => s = <<>> OBVIOUS
THEOREM Bad_Empty2 == DOMAIN s = {} => s = <<>> OBVIOUS
THEOREM Bad_Empty3 == Seq({}) = {} OBVIOUS

THEOREM Good_Item == s \in Seq(Nat) /\ i \in 1..Len(s) => 1 \div (s[i] + 1) \in Int OBVIOUS
THEOREM Bad_Item == s \in Seq(Nat) /\ i \in 0..Len(s) => 1 \div (s[i] + 1) \in Int OBVIOUS
THEOREM Bad_Item2 ==
  s \in Seq(Nat) /\ t \in Seq(Nat) /\ i \in 1..Len(t) => 1 \div (s[i] + 1) \in Int
  OBVIOUS
THEOREM Bad_Item3 == <<1, 2>>[3] \in Int \/ <<1, 2>>[0] \in Int OBVIOUS

THEOREM Good_Head == s \in Seq(S) /\ s # <<>> => Head(s) \in S OBVIOUS
THEOREM Bad_Head == s \in Seq(S) => Head(s) \in S OBVIOUS

THEOREM Good_Tail ==
  s \in Seq(S) /\ Len(s) > 1 => Tail(s)[1] = s[2] /\ Len(Tail(s)) = Len(s) - 1
  OBVIOUS
THEOREM Bad_Tail == s \in Seq(S) => Len(Tail(s)) = Len(s) - 1 OBVIOUS
THEOREM Bad_Tail2 == s \in Seq(S) /\ Len(s) > 0 => Tail(s)[1] = s[2] OBVIOUS
THEOREM Bad_Tail3 == s \in Seq(S) /\ Len(s) > 0 => Tail(s)[0] = s[1] OBVIOUS

THEOREM Good_Append == s \in Seq(S) => Append(s, a)[Len(s) + 1] = a OBVIOUS
THEOREM Bad_Append == Append(s, a)[Len(s) + 1] = a OBVIOUS
THEOREM Bad_Append2 == s \in Seq(S) => Append(s, a) \in Seq(S) OBVIOUS
THEOREM Bad_Append3 == s \in Seq(S) => Append(s, a)[1] = s[1] OBVIOUS

THEOREM Good_Concatenation ==
  s \in Seq(S) /\ t \in Seq(S) /\ i \in 1..Len(t) => (s \o t)[Len(s) + i] = t[i]
  OBVIOUS
THEOREM Bad_Concatenation ==
  s \in Seq(S) /\ t \in Seq(S) /\ i \in Nat => (s \o t)[Len(s) + i] = t[i]
  OBVIOUS
THEOREM Bad_Concatenation2 == s \in Seq(S) => Len(s \o t) >= Len(s) OBVIOUS
THEOREM Bad_Concatenation3 == s \o <<>> = s OBVIOUS

THEOREM Good_SubSeq == s \in Seq(S) /\ i \in 1..Len(s) => SubSeq(s, 1, i) \in Seq(S) OBVIOUS
THEOREM Bad_SubSeq == s \in Seq(S) /\ i \in Nat => SubSeq(s, 1, i) \in Seq(S) OBVIOUS
THEOREM Bad_SubSeq2 == i \in Nat /\ j \in Nat => Len(SubSeq(s, i, j)) = j - i + 1 OBVIOUS
THEOREM Bad_SubSeq3 == SubSeq(<<1>>, 1, 2) = <<1>> \/ SubSeq(<<1>>, 0, 1) = <<1>> OBVIOUS
THEOREM Bad_SubSeq4 == Len(SubSeq(s, 1, a)) \in Nat OBVIOUS

THEOREM Good_SelectSeq == s \in Seq(S) => Len(SelectSeq(s, P)) <= Len(s) OBVIOUS
THEOREM Bad_SelectSeq == s \in Seq(S) => Len(SelectSeq(s, P)) = Len(s) OBVIOUS
THEOREM Bad_SelectSeq2 == Len(SelectSeq(s, P)) \in Nat OBVIOUS
THEOREM Bad_SelectSeq3 == s \in Seq(S) => P(SelectSeq(s, P)[1]) OBVIOUS

THEOREM Good_Extensionality == s \in Seq(S) /\ Len(s) = 1 => s = <<s[1]>> OBVIOUS
THEOREM Bad_Extensionality == Len(s) = 1 => s = <<s[1]>> OBVIOUS
THEOREM Bad_Extensionality2 ==
  s \in Seq(S) /\ t \in Seq(S) /\ (\A k \in 1..Len(s) : s[k] = t[k]) => s = t
  OBVIOUS
=============================================================================
