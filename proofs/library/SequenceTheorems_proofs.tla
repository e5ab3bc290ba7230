---------------------- MODULE SequenceTheorems_proofs -----------------------
(* Proofs of module SequenceTheorems. The operators of module Sequences are built into
   the prover, so only the induction rules and the facts about Range need an argument. *)
EXTENDS Sequences, Integers, Functions, NaturalsInduction

-----------------------------------------------------------------------------
(* Sequences as functions *)

THEOREM SeqDef == \A S : Seq(S) = UNION {[1..n -> S] : n \in Nat}
OBVIOUS

THEOREM SeqMonotonic ==
  ASSUME NEW S, NEW T, NEW seq \in Seq(S), S \subseteq T
  PROVE  seq \in Seq(T)
OBVIOUS

THEOREM ElementOfSeq ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW n \in 1..Len(seq)
  PROVE  seq[n] \in S
OBVIOUS

THEOREM EmptySeq ==
  ASSUME NEW S
  PROVE  /\ <<>> \in Seq(S)
         /\ Len(<<>>) = 0
         /\ \A seq \in Seq(S) : (seq # <<>>) => (Len(seq) \in Nat \ {0})
OBVIOUS

THEOREM LenProperties ==
  ASSUME NEW S, NEW seq \in Seq(S)
  PROVE  /\ Len(seq) \in Nat
         /\ seq \in [1..Len(seq) -> S]
         /\ DOMAIN seq = 1..Len(seq)
OBVIOUS

THEOREM IsASeq ==
  ASSUME NEW n \in Nat, NEW e(_), NEW S,
         \A i \in 1..n : e(i) \in S
  PROVE  [i \in 1..n |-> e(i)] \in Seq(S)
OBVIOUS

THEOREM ExceptSeq ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW i \in 1..Len(seq), NEW e \in S
  PROVE  /\ [seq EXCEPT ![i] = e] \in Seq(S)
         /\ Len([seq EXCEPT ![i] = e]) = Len(seq)
         /\ \A j \in 1..Len(seq) : [seq EXCEPT ![i] = e][j] = IF j = i THEN e ELSE seq[j]
OBVIOUS

THEOREM SeqEqual ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S),
         Len(s) = Len(t), \A i \in 1..Len(s) : s[i] = t[i]
  PROVE  s = t
OBVIOUS

-----------------------------------------------------------------------------
(* Concatenation *)

THEOREM ConcatProperties ==
  ASSUME NEW S, NEW s1 \in Seq(S), NEW s2 \in Seq(S)
  PROVE  /\ s1 \o s2 \in Seq(S)
         /\ Len(s1 \o s2) = Len(s1) + Len(s2)
         /\ \A i \in 1 .. Len(s1) + Len(s2) : (s1 \o s2)[i] =
              IF i <= Len(s1) THEN s1[i] ELSE s2[i - Len(s1)]
OBVIOUS

THEOREM ConcatEmptySeq ==
  ASSUME NEW S, NEW seq \in Seq(S)
  PROVE  /\ seq \o <<>> = seq
         /\ <<>> \o seq = seq
OBVIOUS

THEOREM ConcatEqualIffEmpty ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  /\ s \o t = s <=> t = <<>>
         /\ s \o t = t <=> s = <<>>
         /\ s \o t = <<>> <=> s = <<>> /\ t = <<>>
OBVIOUS

THEOREM ConcatAssociative ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S), NEW u \in Seq(S)
  PROVE  (s \o t) \o u = s \o (t \o u)
OBVIOUS

THEOREM ConcatSimplifications ==
  /\ idRight:: \A S : \A s, t \in Seq(S) : s \o t = s => t = <<>>
  /\ idLeft:: \A S : \A s, t \in Seq(S) : s \o t = t => s = <<>>
  /\ concIsEmpty:: \A S : \A s, t \in Seq(S) : s \o t = <<>> => s = <<>> /\ t = <<>>
  /\ cancelLeft:: \A S : \A s, t, v \in Seq(S) : s \o t = s \o v => t = v
  /\ cancelRight:: \A S : \A s, t, v \in Seq(S) : s \o v = t \o v => s = t
<1>1. ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
      PROVE  /\ s = SubSeq(s \o t, 1, Len(s \o t) - Len(t))
             /\ t = SubSeq(s \o t, Len(s) + 1, Len(s \o t))
  OBVIOUS
<1> QED BY <1>1

-----------------------------------------------------------------------------
(* The set of elements *)

THEOREM RangeOfSeq ==
  ASSUME NEW S, NEW seq \in Seq(S)
  PROVE  Range(seq) \in SUBSET S
BY DEF Range

THEOREM RangeEquality ==
  ASSUME NEW S, NEW seq \in Seq(S)
  PROVE  Range(seq) = {seq[i] : i \in 1..Len(seq)}
BY DEF Range

THEOREM SeqOfRange ==
  ASSUME NEW S, NEW seq \in Seq(S)
  PROVE  seq \in Seq(Range(seq))
BY DEF Range

THEOREM RangeConcatenation ==
  ASSUME NEW S, NEW s1 \in Seq(S), NEW s2 \in Seq(S)
  PROVE  Range(s1 \o s2) = Range(s1) \cup Range(s2)
<1>1. \A i \in DOMAIN s1 : i \in DOMAIN (s1 \o s2) /\ s1[i] = (s1 \o s2)[i]  OBVIOUS
<1>2. \A i \in DOMAIN s2 : Len(s1) + i \in DOMAIN (s1 \o s2) /\ s2[i] = (s1 \o s2)[Len(s1) + i]
  OBVIOUS
<1>3. Range(s1 \o s2) \subseteq Range(s1) \cup Range(s2)  BY DEF Range
<1> QED BY <1>1, <1>2, <1>3 DEF Range

THEOREM SubSeqRange ==
  ASSUME NEW S, NEW s \in Seq(S), NEW m \in 1..Len(s), NEW n \in 1..Len(s)
  PROVE  Range(SubSeq(s, m, n)) \subseteq Range(s)
BY DEF Range

-----------------------------------------------------------------------------
(* Append, Head and Tail *)

THEOREM AppendIsConcat ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW elt \in S
  PROVE  Append(seq, elt) = seq \o <<elt>>
OBVIOUS

THEOREM AppendProperties ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW elt \in S
  PROVE  /\ Append(seq, elt) \in Seq(S)
         /\ Append(seq, elt) # <<>>
         /\ Len(Append(seq, elt)) = Len(seq) + 1
         /\ \A i \in 1..Len(seq) : Append(seq, elt)[i] = seq[i]
         /\ Append(seq, elt)[Len(seq) + 1] = elt
         /\ Range(Append(seq, elt)) = Range(seq) \cup {elt}
<1> DEFINE last == <<elt>>
<1>1. last \in Seq(S) /\ Range(last) = {elt}  BY DEF Range
<1>2. Append(seq, elt) = seq \o last  OBVIOUS
<1> HIDE DEF last
<1>3. Range(seq \o last) = Range(seq) \cup Range(last)  BY <1>1, RangeConcatenation
<1> QED BY <1>1, <1>2, <1>3

THEOREM AppendInjective ==
  ASSUME NEW S, NEW e \in S, NEW s \in Seq(S), NEW f \in S, NEW t \in Seq(S)
  PROVE  Append(s, e) = Append(t, f) <=> s = t /\ e = f
<1> SUFFICES ASSUME Append(s, e) = Append(t, f) PROVE s = t /\ e = f
  OBVIOUS
<1>1. Len(s) = Len(t)  OBVIOUS
<1>2. e = Append(s, e)[Len(s) + 1]  OBVIOUS
<1>3. \A i \in 1..Len(s) : s[i] = Append(s, e)[i]  OBVIOUS
<1> QED BY <1>1, <1>2, <1>3

THEOREM SequenceEmptyOrAppend ==
  ASSUME NEW S, NEW seq \in Seq(S), seq # <<>>
  PROVE  \E s \in Seq(S), elt \in S : seq = Append(s, elt)
<1> DEFINE front == SubSeq(seq, 1, Len(seq) - 1)
<1>1. front \in Seq(S) /\ seq[Len(seq)] \in S /\ seq = Append(front, seq[Len(seq)])
  OBVIOUS
<1> HIDE DEF front
<1> QED BY <1>1

THEOREM HeadTailProperties ==
  ASSUME NEW S, NEW s \in Seq(S), s # <<>>
  PROVE  /\ Head(s) \in S
         /\ Head(s) \in Range(s)
         /\ Tail(s) \in Seq(S)
         /\ Len(Tail(s)) = Len(s) - 1
         /\ \A i \in 1..Len(Tail(s)) : Tail(s)[i] = s[i + 1]
         /\ Range(Tail(s)) \subseteq Range(s)
BY DEF Range

THEOREM HeadTailAppend ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW elt
  PROVE  /\ Head(Append(seq, elt)) = IF seq = <<>> THEN elt ELSE Head(seq)
         /\ Tail(Append(seq, elt)) = IF seq = <<>> THEN <<>> ELSE Append(Tail(seq), elt)
OBVIOUS

-----------------------------------------------------------------------------
(* Subsequences *)

THEOREM SubSeqProperties ==
  ASSUME NEW S, NEW s, NEW m \in Int, NEW n \in Int,
         \A i \in m..n : s[i] \in S
  PROVE  /\ SubSeq(s, m, n) \in Seq(S)
         /\ Len(SubSeq(s, m, n)) = IF m <= n THEN n - m + 1 ELSE 0
         /\ \A i \in 1 .. n - m + 1 : SubSeq(s, m, n)[i] = s[m + i - 1]
OBVIOUS

THEOREM SubSeqEmpty ==
  ASSUME NEW s, NEW m \in Int, NEW n \in Int, n < m
  PROVE  SubSeq(s, m, n) = <<>>
OBVIOUS

THEOREM SubSeqRestrict ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW n \in 0..Len(seq)
  PROVE  SubSeq(seq, 1, n) = Restrict(seq, 1..n)
BY DEF Restrict

THEOREM TailIsSubSeq ==
  ASSUME NEW S, NEW s \in Seq(S), s # <<>>
  PROVE  Tail(s) = SubSeq(s, 2, Len(s))
OBVIOUS

THEOREM HeadTailOfSubSeq ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW m \in 1..Len(seq), NEW n \in m..Len(seq)
  PROVE  /\ Head(SubSeq(seq, m, n)) = seq[m]
         /\ Tail(SubSeq(seq, m, n)) = SubSeq(seq, m + 1, n)
OBVIOUS

THEOREM SubSeqRecursive ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW m \in 1..Len(seq), NEW n \in m..Len(seq)
  PROVE  /\ SubSeq(seq, m, n) = <<seq[m]>> \o SubSeq(seq, m + 1, n)
         /\ SubSeq(seq, m, n) = SubSeq(seq, m, n - 1) \o <<seq[n]>>
OBVIOUS

THEOREM SubSeqRecursiveFirst ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW m \in 1..Len(seq), NEW n \in m..Len(seq)
  PROVE  SubSeq(seq, m, n) = <<seq[m]>> \o SubSeq(seq, m + 1, n)
BY SubSeqRecursive

THEOREM SubSeqRecursiveSecond ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW m \in 1..Len(seq), NEW n \in m..Len(seq)
  PROVE  SubSeq(seq, m, n) = SubSeq(seq, m, n - 1) \o <<seq[n]>>
BY SubSeqRecursive

THEOREM SubSeqFull ==
  ASSUME NEW S, NEW seq \in Seq(S)
  PROVE  SubSeq(seq, 1, Len(seq)) = seq
OBVIOUS

THEOREM SubSeqOfSubSeq ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S),
         NEW i \in 1..Len(s), NEW j \in 1..Len(s),
         NEW m \in 1 .. j - i + 1, NEW n \in 1 .. j - i + 1
  PROVE  SubSeq(SubSeq(s, i, j), m, n) = SubSeq(s, i + m - 1, i + n - 1)
OBVIOUS

THEOREM ConcatAdjacentSubSeq ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW m \in 1 .. Len(seq) + 1,
         NEW k \in m - 1 .. Len(seq), NEW n \in k..Len(seq)
  PROVE  SubSeq(seq, m, k) \o SubSeq(seq, k + 1, n) = SubSeq(seq, m, n)
OBVIOUS

THEOREM SubSeqOfConcat1 ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S),
         NEW m \in 1..Len(s), NEW n \in 1..Len(s)
  PROVE  SubSeq(s \o t, m, n) = SubSeq(s, m, n)
OBVIOUS

THEOREM SubSeqOfConcat2 ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S),
         NEW m \in Len(s) + 1 .. Len(s) + Len(t), NEW n \in Len(s) + 1 .. Len(s) + Len(t)
  PROVE  SubSeq(s \o t, m, n) = SubSeq(t, m - Len(s), n - Len(s))
OBVIOUS

-----------------------------------------------------------------------------
(* Induction *)

THEOREM SequencesInductionAppend ==
  ASSUME NEW P(_), NEW S, P(<<>>),
         \A s \in Seq(S), e \in S : P(s) => P(Append(s, e))
  PROVE  \A seq \in Seq(S) : P(seq)
<1> TAKE seq \in Seq(S)
<1> DEFINE start(k) == SubSeq(seq, 1, k)
           Q(k) == k <= Len(seq) => P(start(k))
<1>1. start(0) = <<>> /\ start(Len(seq)) = seq  OBVIOUS
<1>2. \A k \in 0 .. Len(seq) - 1 :
        start(k) \in Seq(S) /\ start(k + 1) = Append(start(k), seq[k + 1])
  OBVIOUS
<1> HIDE DEF start
<1>3. Q(0) /\ \A k \in Nat : Q(k) => Q(k + 1)  BY <1>1, <1>2
<1> HIDE DEF Q
<1>4. Q(Len(seq))  BY ONLY <1>3, NatInduction
<1> QED BY <1>1, <1>4 DEF Q

THEOREM SequencesInductionTail ==
  ASSUME NEW S, NEW P(_), P(<<>>),
         \A s \in Seq(S) : (s # <<>>) /\ P(Tail(s)) => P(s)
  PROVE  \A s \in Seq(S) : P(s)
<1> TAKE s \in Seq(S)
<1> DEFINE after(k) == SubSeq(s, k + 1, Len(s))
           Q(k) == P(after(k))
<1>1. after(Len(s)) = <<>> /\ after(0) = s  OBVIOUS
<1>2. \A k \in 1..Len(s) : after(k - 1) \in Seq(S) \ {<<>>} /\ Tail(after(k - 1)) = after(k)
  OBVIOUS
<1> HIDE DEF after
<1>3. Len(s) \in Nat /\ Q(Len(s)) /\ \A k \in 1..Len(s) : Q(k) => Q(k - 1)  BY <1>1, <1>2
<1> HIDE DEF Q
<1>4. Q(0)  BY ONLY <1>3, DownwardNatInduction
<1> QED BY <1>1, <1>4 DEF Q

-----------------------------------------------------------------------------
(* Sequences without repeats *)

THEOREM EmptySingletonIsInjective ==
  /\ IsInjective(<<>>)
  /\ \A e : IsInjective(<<e>>)
BY DEF IsInjective

THEOREM ConcatInjectiveSeq ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsInjective(s \o t) <=>
           IsInjective(s) /\ IsInjective(t) /\ Range(s) \cap Range(t) = {}
<1> DEFINE u == s \o t
<1>1. /\ \A i \in DOMAIN s : i \in DOMAIN u /\ s[i] = u[i]
      /\ \A i \in DOMAIN t : Len(s) + i \in DOMAIN u /\ t[i] = u[Len(s) + i]
  OBVIOUS
<1>2. IsInjective(s) /\ IsInjective(t) /\ Range(s) \cap Range(t) = {} => IsInjective(u)
  BY DEF IsInjective, Range
<1> HIDE DEF u
<1>3. IsInjective(u) => IsInjective(s) /\ IsInjective(t) /\ Range(s) \cap Range(t) = {}
  BY <1>1 DEF IsInjective, Range
<1> QED BY <1>2, <1>3 DEF u

THEOREM AppendInjectiveSeq ==
  ASSUME NEW S, NEW seq \in Seq(S), NEW e \in S
  PROVE  IsInjective(Append(seq, e)) <=> IsInjective(seq) /\ e \notin Range(seq)
<1> DEFINE last == <<e>>
<1>1. last \in Seq(S) /\ Range(last) = {e} /\ IsInjective(last)  BY DEF Range, IsInjective
<1>2. Append(seq, e) = seq \o last  OBVIOUS
<1> HIDE DEF last
<1>3. IsInjective(seq \o last) <=> IsInjective(seq) /\ Range(seq) \cap {e} = {}
  BY <1>1, ConcatInjectiveSeq
<1> QED BY <1>1, <1>2, <1>3

THEOREM TailInjectiveSeq ==
  ASSUME NEW S, NEW seq \in Seq(S), IsInjective(seq), seq # <<>>
  PROVE  /\ IsInjective(Tail(seq))
         /\ Range(Tail(seq)) = Range(seq) \ {Head(seq)}
<1> DEFINE head == <<Head(seq)>>
           tail == Tail(seq)
<1>1. head \in Seq(S) /\ tail \in Seq(S) /\ seq = head \o tail  OBVIOUS
<1>2. Range(head) = {Head(seq)}  BY DEF Range
<1> HIDE DEF head, tail
<1>3. IsInjective(tail) /\ Range(head) \cap Range(tail) = {}  BY <1>1, ConcatInjectiveSeq
<1>4. Range(seq) = Range(head) \cup Range(tail)  BY <1>1, RangeConcatenation
<1> QED BY <1>2, <1>3, <1>4 DEF tail
=============================================================================
