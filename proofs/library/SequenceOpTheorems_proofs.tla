---------------------- MODULE SequenceOpTheorems_proofs ---------------------
(* Proofs of module SequenceOpTheorems. Prefixes are reduced to their elements, and
   suffixes to the prefixes of the reversed sequences. *)
EXTENDS SequenceOps, Integers, WellFoundedInduction, SequenceTheorems

-----------------------------------------------------------------------------
(* Cons *)

THEOREM ConsProperties ==
  ASSUME NEW S, NEW s \in Seq(S), NEW e \in S
  PROVE  /\ Cons(e, s) \in Seq(S)
         /\ Cons(e, s) # <<>>
         /\ Len(Cons(e, s)) = Len(s) + 1
         /\ Head(Cons(e, s)) = e
         /\ Tail(Cons(e, s)) = s
         /\ Cons(e, s)[1] = e
         /\ \A i \in 1..Len(s) : Cons(e, s)[i + 1] = s[i]
         /\ \A i \in 2 .. Len(s) + 1 : Cons(e, s)[i] = s[i - 1]
BY DEF Cons

THEOREM ConsEmpty == \A e : Cons(e, <<>>) = <<e>>
BY DEF Cons

THEOREM ConsHeadTail ==
  ASSUME NEW S, NEW s \in Seq(S), s # <<>>
  PROVE  Cons(Head(s), Tail(s)) = s
BY DEF Cons

THEOREM ConsAppend ==
  ASSUME NEW S, NEW s \in Seq(S), NEW d \in S, NEW e \in S
  PROVE  Cons(d, Append(s, e)) = Append(Cons(d, s), e)
BY DEF Cons

THEOREM ConsInjective ==
  ASSUME NEW S, NEW d \in S, NEW s \in Seq(S), NEW e \in S, NEW t \in Seq(S)
  PROVE  Cons(d, s) = Cons(e, t) <=> d = e /\ s = t
BY ConsProperties

-----------------------------------------------------------------------------
(* Inserting and removing *)

THEOREM InsertAtProperties ==
  ASSUME NEW S, NEW s \in Seq(S), NEW i \in 1 .. Len(s) + 1, NEW e \in S
  PROVE  /\ InsertAt(s, i, e) \in Seq(S)
         /\ Len(InsertAt(s, i, e)) = Len(s) + 1
         /\ \A j \in 1 .. Len(s) + 1 :
              InsertAt(s, i, e)[j] = IF j < i THEN s[j] ELSE IF j = i THEN e ELSE s[j - 1]
BY DEF InsertAt

THEOREM RemoveAtProperties ==
  ASSUME NEW S, NEW s \in Seq(S), NEW i \in 1..Len(s)
  PROVE  /\ RemoveAt(s, i) \in Seq(S)
         /\ Len(RemoveAt(s, i)) = Len(s) - 1
         /\ \A j \in 1 .. Len(s) - 1 : RemoveAt(s, i)[j] = IF j < i THEN s[j] ELSE s[j + 1]
BY DEF RemoveAt

-----------------------------------------------------------------------------
(* Front and Last *)

THEOREM FrontProperties ==
  ASSUME NEW S, NEW s \in Seq(S)
  PROVE  /\ Front(s) \in Seq(S)
         /\ Len(Front(s)) = IF s = <<>> THEN 0 ELSE Len(s) - 1
         /\ \A i \in 1 .. Len(s) - 1 : Front(s)[i] = s[i]
BY DEF Front

THEOREM FrontOfEmpty == Front(<<>>) = <<>>
BY DEF Front

THEOREM LastProperties ==
  ASSUME NEW S, NEW s \in Seq(S), s # <<>>
  PROVE  /\ Last(s) \in S
         /\ Append(Front(s), Last(s)) = s
BY DEF Front, Last

THEOREM FrontLastOfSubSeq ==
  ASSUME NEW S, NEW s \in Seq(S), NEW m \in 1..Len(s), NEW n \in m..Len(s)
  PROVE  /\ Front(SubSeq(s, m, n)) = SubSeq(s, m, n - 1)
         /\ Last(SubSeq(s, m, n)) = s[n]
BY DEF Front, Last

THEOREM FrontLastAppend ==
  ASSUME NEW S, NEW s \in Seq(S), NEW e \in S
  PROVE  /\ Front(Append(s, e)) = s
         /\ Last(Append(s, e)) = e
BY DEF Front, Last

-----------------------------------------------------------------------------
(* Reverse *)

THEOREM ReverseProperties ==
  ASSUME NEW S, NEW s \in Seq(S)
  PROVE  /\ Reverse(s) \in Seq(S)
         /\ Len(Reverse(s)) = Len(s)
         /\ Reverse(Reverse(s)) = s
BY DEF Reverse

THEOREM ReverseEmpty == Reverse(<<>>) = <<>>
BY DEF Reverse

THEOREM ReverseSingleton == \A e : Reverse(<<e>>) = <<e>>
BY DEF Reverse

THEOREM ReverseEqual ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S), Reverse(s) = Reverse(t)
  PROVE  s = t
BY ReverseProperties

THEOREM ReverseEmptyIffEmpty ==
  ASSUME NEW S, NEW s \in Seq(S), Reverse(s) = <<>>
  PROVE  s = <<>>
BY ReverseProperties

THEOREM ReverseConcat ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  Reverse(s \o t) = Reverse(t) \o Reverse(s)
BY DEF Reverse

THEOREM ReverseAppend ==
  ASSUME NEW S, NEW s \in Seq(S), NEW e \in S
  PROVE  Reverse(Append(s, e)) = Cons(e, Reverse(s))
BY DEF Reverse, Cons

THEOREM ReverseCons ==
  ASSUME NEW S, NEW s \in Seq(S), NEW e \in S
  PROVE  Reverse(Cons(e, s)) = Append(Reverse(s), e)
BY DEF Reverse, Cons

THEOREM ReverseSubSeq ==
  ASSUME NEW S, NEW s \in Seq(S), NEW m \in 1..Len(s), NEW n \in 1..Len(s)
  PROVE  Reverse(SubSeq(s, m, n)) = SubSeq(Reverse(s), Len(s) - n + 1, Len(s) - m + 1)
BY DEF Reverse

THEOREM ReversePalindrome ==
  ASSUME NEW S, NEW s \in Seq(S), Reverse(s) = s
  PROVE  Reverse(s \o s) = s \o s
BY ReverseConcat

THEOREM LastEqualsHeadReverse ==
  ASSUME NEW S, NEW s \in Seq(S), s # <<>>
  PROVE  Last(s) = Head(Reverse(s))
BY DEF Reverse, Last

THEOREM ReverseFrontEqualsTailReverse ==
  ASSUME NEW S, NEW s \in Seq(S), s # <<>>
  PROVE  Reverse(Front(s)) = Tail(Reverse(s))
BY DEF Reverse, Front

THEOREM RangeReverse ==
  ASSUME NEW S, NEW s \in Seq(S)
  PROVE  Range(Reverse(s)) = Range(s)
<1>1. \A t \in Seq(S) : Range(Reverse(t)) \subseteq Range(t)  BY DEF Reverse, Range
<1> QED BY <1>1, ReverseProperties

-----------------------------------------------------------------------------
(* Prefixes *)

LEMMA PrefixByElements ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsPrefix(s, t) <=> Len(s) <= Len(t) /\ \A i \in 1..Len(s) : s[i] = t[i]
<1>1. ASSUME Len(s) <= Len(t), \A i \in 1..Len(s) : s[i] = t[i] PROVE IsPrefix(s, t)
  <2> DEFINE rest == SubSeq(t, Len(s) + 1, Len(t))
  <2>1. rest \in Seq(Range(t))  BY <1>1 DEF Range
  <2>2. t = s \o rest  BY <1>1
  <2> QED BY ONLY <2>1, <2>2 DEF IsPrefix
<1>2. IsPrefix(s, t) => Len(s) <= Len(t) /\ \A i \in 1..Len(s) : s[i] = t[i]  BY DEF IsPrefix
<1> QED BY <1>1, <1>2

THEOREM IsPrefixElts ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S), NEW i \in 1..Len(s), IsPrefix(s, t)
  PROVE  s[i] = t[i]
BY PrefixByElements

THEOREM IsPrefixConcat ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsPrefix(s, s \o t)
BY s \o t \in Seq(S), PrefixByElements

THEOREM IsPrefixProperties ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  /\ IsPrefix(s, t) <=> \E u \in Seq(S) : t = s \o u
         /\ IsPrefix(s, t) <=> Len(s) <= Len(t) /\ s = SubSeq(t, 1, Len(s))
         /\ IsPrefix(s, t) <=> Len(s) <= Len(t) /\ s = Restrict(t, DOMAIN s)
<1>1. IsPrefix(s, t) => \E u \in Seq(S) : t = s \o u
  BY Seq(Range(t)) \subseteq Seq(S), RangeOfSeq DEF IsPrefix, Range
<1>2. s = SubSeq(t, 1, Len(s)) <=> \A i \in 1..Len(s) : s[i] = t[i]  OBVIOUS
<1>3. s = Restrict(t, DOMAIN s) <=> \A i \in 1..Len(s) : s[i] = t[i]  BY DEF Restrict
<1> QED BY <1>1, <1>2, <1>3, PrefixByElements, IsPrefixConcat

LEMMA StrictPrefixIsShorter ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsStrictPrefix(s, t) <=> IsPrefix(s, t) /\ Len(s) < Len(t)
BY PrefixByElements DEF IsStrictPrefix

THEOREM IsStrictPrefixProperties ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  /\ IsStrictPrefix(s, t) <=> \E u \in Seq(S) : u # <<>> /\ t = s \o u
         /\ IsStrictPrefix(s, t) <=> Len(s) < Len(t) /\ s = SubSeq(t, 1, Len(s))
         /\ IsStrictPrefix(s, t) <=> Len(s) < Len(t) /\ s = Restrict(t, DOMAIN s)
         /\ IsStrictPrefix(s, t) <=> IsPrefix(s, t) /\ Len(s) < Len(t)
BY StrictPrefixIsShorter, IsPrefixProperties

THEOREM EmptyIsPrefix ==
  ASSUME NEW S, NEW s \in Seq(S)
  PROVE  /\ IsPrefix(<<>>, s)
         /\ IsPrefix(s, <<>>) <=> s = <<>>
         /\ IsStrictPrefix(<<>>, s) <=> s # <<>>
         /\ ~IsStrictPrefix(s, <<>>)
BY <<>> \in Seq(S), PrefixByElements DEF IsStrictPrefix

THEOREM IsStrictPrefixAppend ==
  ASSUME NEW S, NEW s \in Seq(S), NEW e \in S
  PROVE  IsStrictPrefix(s, Append(s, e))
BY Append(s, e) \in Seq(S), PrefixByElements DEF IsStrictPrefix

THEOREM FrontIsPrefix ==
  ASSUME NEW S, NEW s \in Seq(S)
  PROVE  /\ IsPrefix(Front(s), s)
         /\ s # <<>> => IsStrictPrefix(Front(s), s)
BY FrontProperties, PrefixByElements DEF IsStrictPrefix

THEOREM IsPrefixPartialOrder ==
  ASSUME NEW S
  PROVE  /\ \A s \in Seq(S) : IsPrefix(s, s)
         /\ \A s, t \in Seq(S) : IsPrefix(s, t) /\ IsPrefix(t, s) => s = t
         /\ \A s, t, u \in Seq(S) : IsPrefix(s, t) /\ IsPrefix(t, u) => IsPrefix(s, u)
BY PrefixByElements

THEOREM IsStrictPrefixStrictPartialOrder ==
  ASSUME NEW S
  PROVE  /\ \A s \in Seq(S) : ~IsStrictPrefix(s, s)
         /\ \A s, t \in Seq(S) : IsStrictPrefix(s, t) => ~IsStrictPrefix(t, s)
         /\ \A s, t, u \in Seq(S) :
              IsStrictPrefix(s, t) /\ IsStrictPrefix(t, u) => IsStrictPrefix(s, u)
BY IsPrefixPartialOrder DEF IsStrictPrefix

THEOREM ConcatIsPrefix ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S), NEW u \in Seq(S), IsPrefix(s \o t, u)
  PROVE  IsPrefix(s, u)
BY s \o t \in Seq(S), IsPrefixConcat, IsPrefixPartialOrder

THEOREM ConcatIsPrefixCancel ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S), NEW u \in Seq(S)
  PROVE  IsPrefix(s \o t, s \o u) <=> IsPrefix(t, u)
<1>1. \A v \in Seq(S) : s \o u = (s \o t) \o v <=> u = t \o v
  <2> TAKE v \in Seq(S)
  <2>1. t \o v \in Seq(S) /\ (s \o t) \o v = s \o (t \o v)  OBVIOUS
  <2> QED BY <2>1, ConcatSimplifications!cancelLeft
<1>2. IsPrefix(s \o t, s \o u) <=> \E v \in Seq(S) : s \o u = (s \o t) \o v
  BY s \o t \in Seq(S), s \o u \in Seq(S), IsPrefixProperties
<1>3. IsPrefix(t, u) <=> \E v \in Seq(S) : u = t \o v  BY IsPrefixProperties
<1> QED BY ONLY <1>1, <1>2, <1>3

THEOREM ConsIsPrefixCancel ==
  ASSUME NEW S, NEW e \in S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsPrefix(Cons(e, s), Cons(e, t)) <=> IsPrefix(s, t)
BY <<e>> \in Seq(S), ConcatIsPrefixCancel DEF Cons

THEOREM ConsIsPrefix ==
  ASSUME NEW S, NEW e \in S, NEW s \in Seq(S), NEW u \in Seq(S), IsPrefix(Cons(e, s), u)
  PROVE  /\ e = Head(u)
         /\ IsPrefix(s, Tail(u))
<1>1. u # <<>> /\ e = Head(u)  BY DEF IsPrefix, Cons
<1>2. Tail(u) \in Seq(S) /\ u = Cons(e, Tail(u))  BY <1>1, ConsHeadTail
<1> QED BY <1>1, <1>2, ConsIsPrefixCancel

-----------------------------------------------------------------------------
(* Suffixes *)

LEMMA SuffixByElements ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsSuffix(s, t) <=> Len(s) <= Len(t) /\ s = SubSeq(t, Len(t) - Len(s) + 1, Len(t))
<1> DEFINE rest == SubSeq(t, 1, Len(t) - Len(s))
           end == SubSeq(t, Len(t) - Len(s) + 1, Len(t))
<1>1. Len(s) <= Len(t) => rest \in Seq(Range(t))  BY DEF Range
<1>2. Len(s) <= Len(t) => t = rest \o end  OBVIOUS
<1>3. IsSuffix(s, t) => Len(s) <= Len(t) /\ s = end  BY DEF IsSuffix
<1> HIDE DEF rest
<1> QED BY ONLY <1>1, <1>2, <1>3 DEF IsSuffix

THEOREM IsSuffixElts ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S), NEW i \in 1..Len(s), IsSuffix(s, t)
  PROVE  s[i] = t[Len(t) - Len(s) + i]
BY DEF IsSuffix

THEOREM IsSuffixConcat ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsSuffix(s, t \o s)
<1>1. t \in Seq(Range(t \o s))  BY SeqOfRange, RangeConcatenation, SeqMonotonic
<1> QED BY <1>1 DEF IsSuffix

LEMMA SuffixByRest ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsSuffix(s, t) <=> \E u \in Seq(S) : t = u \o s
<1>1. Seq(Range(t)) \subseteq Seq(S)  BY DEF Range
<1>2. IsSuffix(s, t) => \E u \in Seq(S) : t = u \o s  BY ONLY <1>1 DEF IsSuffix
<1> QED BY <1>2, IsSuffixConcat

LEMMA SuffixIsReversedPrefix ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsSuffix(s, t) <=> IsPrefix(Reverse(s), Reverse(t))
<1>1. Reverse(s) \in Seq(S) /\ Reverse(t) \in Seq(S)  BY ReverseProperties
<1>2. ASSUME IsSuffix(s, t) PROVE IsPrefix(Reverse(s), Reverse(t))
  <2>1. PICK u \in Seq(S) : t = u \o s  BY <1>2, SuffixByRest
  <2> QED BY <1>1, <2>1, Reverse(u) \in Seq(S), ReverseConcat, IsPrefixConcat DEF Reverse
<1>3. ASSUME IsPrefix(Reverse(s), Reverse(t)) PROVE IsSuffix(s, t)
  <2>1. PICK u \in Seq(S) : Reverse(t) = Reverse(s) \o u  BY <1>1, <1>3, IsPrefixProperties
  <2>2. Reverse(u) \in Seq(S) /\ t = Reverse(u) \o s
    BY <1>1, <2>1, ReverseConcat, ReverseProperties
  <2> QED BY <2>2, IsSuffixConcat
<1> QED BY <1>2, <1>3

THEOREM IsSuffixProperties ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  /\ IsSuffix(s, t) <=> \E u \in Seq(S) : t = u \o s
         /\ IsSuffix(s, t) <=> Len(s) <= Len(t) /\ s = SubSeq(t, Len(t) - Len(s) + 1, Len(t))
         /\ IsSuffix(s, t) <=> IsPrefix(Reverse(s), Reverse(t))
BY SuffixByRest, SuffixByElements, SuffixIsReversedPrefix

LEMMA StrictSuffixIsShorter ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsStrictSuffix(s, t) <=> IsSuffix(s, t) /\ Len(s) < Len(t)
BY DEF IsStrictSuffix, IsSuffix

THEOREM IsStrictSuffixProperties ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  /\ IsStrictSuffix(s, t) <=> \E u \in Seq(S) : u # <<>> /\ t = u \o s
         /\ IsStrictSuffix(s, t) <=> Len(s) < Len(t) /\ IsSuffix(s, t)
         /\ IsStrictSuffix(s, t) <=>
              Len(s) < Len(t) /\ s = SubSeq(t, Len(t) - Len(s) + 1, Len(t))
         /\ IsStrictSuffix(s, t) <=> IsStrictPrefix(Reverse(s), Reverse(t))
<1>1. IsStrictSuffix(s, t) <=> \E u \in Seq(S) : u # <<>> /\ t = u \o s
  BY StrictSuffixIsShorter, SuffixByRest
<1>2. IsStrictSuffix(s, t) <=> IsStrictPrefix(Reverse(s), Reverse(t))
  BY SuffixIsReversedPrefix, ReverseEqual DEF IsStrictSuffix, IsStrictPrefix
<1> QED BY <1>1, <1>2, StrictSuffixIsShorter, SuffixByElements

THEOREM EmptyIsSuffix ==
  ASSUME NEW S, NEW s \in Seq(S)
  PROVE  /\ IsSuffix(<<>>, s)
         /\ IsSuffix(s, <<>>) <=> s = <<>>
         /\ IsStrictSuffix(<<>>, s) <=> s # <<>>
         /\ ~IsStrictSuffix(s, <<>>)
BY <<>> \in Seq(S), SuffixByElements DEF IsStrictSuffix

THEOREM IsStrictSuffixCons ==
  ASSUME NEW S, NEW s \in Seq(S), NEW e \in S
  PROVE  IsStrictSuffix(s, Cons(e, s))
BY <<e>> \in Seq(S), IsSuffixConcat DEF IsStrictSuffix, Cons

THEOREM TailIsSuffix ==
  ASSUME NEW S, NEW s \in Seq(S), s # <<>>
  PROVE  /\ IsSuffix(Tail(s), s)
         /\ s # <<>> => IsStrictSuffix(Tail(s), s)
BY Tail(s) \in Seq(S), Head(s) \in S, ConsHeadTail, IsStrictSuffixCons DEF IsStrictSuffix

THEOREM IsSuffixPartialOrder ==
  ASSUME NEW S
  PROVE  /\ \A s \in Seq(S) : IsSuffix(s, s)
         /\ \A s, t \in Seq(S) : IsSuffix(s, t) /\ IsSuffix(t, s) => s = t
         /\ \A s, t, u \in Seq(S) : IsSuffix(s, t) /\ IsSuffix(t, u) => IsSuffix(s, u)
<1>1. \A s \in Seq(S) : Reverse(s) \in Seq(S)  BY ReverseProperties
<1> QED BY <1>1, SuffixIsReversedPrefix, ReverseEqual, IsPrefixPartialOrder

THEOREM IsStrictSuffixStrictPartialOrder ==
  ASSUME NEW S
  PROVE  /\ \A s \in Seq(S) : ~IsStrictSuffix(s, s)
         /\ \A s, t \in Seq(S) : IsStrictSuffix(s, t) => ~IsStrictSuffix(t, s)
         /\ \A s, t, u \in Seq(S) :
              IsStrictSuffix(s, t) /\ IsStrictSuffix(t, u) => IsStrictSuffix(s, u)
BY IsSuffixPartialOrder DEF IsStrictSuffix

THEOREM ConcatIsSuffix ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S), NEW u \in Seq(S), IsSuffix(s \o t, u)
  PROVE  IsSuffix(t, u)
BY s \o t \in Seq(S), IsSuffixConcat, IsSuffixPartialOrder

THEOREM ConcatIsSuffixCancel ==
  ASSUME NEW S, NEW s \in Seq(S), NEW t \in Seq(S), NEW u \in Seq(S)
  PROVE  IsSuffix(s \o t, u \o t) <=> IsSuffix(s, u)
<1>1. IsSuffix(s \o t, u \o t) <=> IsPrefix(Reverse(t) \o Reverse(s), Reverse(t) \o Reverse(u))
  BY s \o t \in Seq(S), u \o t \in Seq(S), SuffixIsReversedPrefix, ReverseConcat
<1>2. Reverse(s) \in Seq(S) /\ Reverse(t) \in Seq(S) /\ Reverse(u) \in Seq(S)
  BY ReverseProperties
<1> QED BY <1>1, <1>2, ConcatIsPrefixCancel, SuffixIsReversedPrefix

THEOREM AppendIsSuffixCancel ==
  ASSUME NEW S, NEW e \in S, NEW s \in Seq(S), NEW t \in Seq(S)
  PROVE  IsSuffix(Append(s, e), Append(t, e)) <=> IsSuffix(s, t)
BY <<e>> \in Seq(S), ConcatIsSuffixCancel, AppendIsConcat

THEOREM AppendIsSuffix ==
  ASSUME NEW S, NEW e \in S, NEW s \in Seq(S), NEW u \in Seq(S), IsSuffix(Append(s, e), u)
  PROVE  /\ e = Last(u)
         /\ IsSuffix(s, Front(u))
<1>1. u # <<>> /\ e = Last(u)  BY DEF IsSuffix, Last
<1>2. Front(u) \in Seq(S) /\ u = Append(Front(u), e)  BY <1>1, LastProperties, FrontProperties
<1> QED BY <1>1, <1>2, AppendIsSuffixCancel

-----------------------------------------------------------------------------
(* Induction *)

LEMMA ShorterIsWellFounded ==
  ASSUME NEW S, NEW R, \A s, t \in Seq(S) : <<s, t>> \in R => Len(s) < Len(t)
  PROVE  IsWellFoundedOn(R, Seq(S))
<1> DEFINE length(s) == Len(s)
           shorter == PreImage(length, Seq(S), OpToRel(<, Nat))
<1>1. R \cap (Seq(S) \X Seq(S)) \subseteq shorter  BY DEF PreImage, OpToRel
<1>2. \A s \in Seq(S) : length(s) \in Nat  OBVIOUS
<1> HIDE DEF length
<1>3. IsWellFoundedOn(shorter, Seq(S))
  BY ONLY <1>2, NatLessThanWellFounded, PreImageWellFounded
<1> QED BY ONLY <1>1, <1>3, IsWellFoundedOnSubrelation

THEOREM IsStrictPrefixWellFounded ==
  ASSUME NEW S
  PROVE  IsWellFoundedOn(OpToRel(IsStrictPrefix, Seq(S)), Seq(S))
<1>1. \A s, t \in Seq(S) : <<s, t>> \in OpToRel(IsStrictPrefix, Seq(S)) => Len(s) < Len(t)
  BY StrictPrefixIsShorter DEF OpToRel
<1> QED BY <1>1, ShorterIsWellFounded

THEOREM IsStrictSuffixWellFounded ==
  ASSUME NEW S
  PROVE  IsWellFoundedOn(OpToRel(IsStrictSuffix, Seq(S)), Seq(S))
<1>1. \A s, t \in Seq(S) : <<s, t>> \in OpToRel(IsStrictSuffix, Seq(S)) => Len(s) < Len(t)
  BY StrictSuffixIsShorter DEF OpToRel
<1> QED BY <1>1, ShorterIsWellFounded

THEOREM SeqStrictPrefixInduction ==
  ASSUME NEW P(_), NEW S,
         \A t \in Seq(S) : (\A s \in Seq(S) : IsStrictPrefix(s, t) => P(s)) => P(t)
  PROVE  \A s \in Seq(S) : P(s)
<1> DEFINE R == OpToRel(IsStrictPrefix, Seq(S))
<1>1. \A t \in Seq(S) : (\A s \in SetLessThan(t, R, Seq(S)) : P(s)) => P(t)
  BY DEF SetLessThan, OpToRel
<1> QED BY ONLY <1>1, IsStrictPrefixWellFounded, WFInduction

THEOREM SeqStrictSuffixInduction ==
  ASSUME NEW P(_), NEW S,
         \A t \in Seq(S) : (\A s \in Seq(S) : IsStrictSuffix(s, t) => P(s)) => P(t)
  PROVE  \A s \in Seq(S) : P(s)
<1> DEFINE R == OpToRel(IsStrictSuffix, Seq(S))
<1>1. \A t \in Seq(S) : (\A s \in SetLessThan(t, R, Seq(S)) : P(s)) => P(t)
  BY DEF SetLessThan, OpToRel
<1> QED BY ONLY <1>1, IsStrictSuffixWellFounded, WFInduction

THEOREM SequencesInductionCons ==
  ASSUME NEW P(_), NEW S, P(<<>>),
         \A s \in Seq(S), e \in S : P(s) => P(Cons(e, s))
  PROVE  \A s \in Seq(S) : P(s)
<1>1. \A s \in Seq(S) : (s # <<>>) /\ P(Tail(s)) => P(s)
  <2> TAKE s \in Seq(S)
  <2>1. s # <<>> => Head(s) \in S /\ Tail(s) \in Seq(S) /\ s = Cons(Head(s), Tail(s))
    BY ONLY ConsHeadTail
  <2> QED BY <2>1
<1> QED BY <1>1, SequencesInductionTail

THEOREM SequencesInductionFront ==
  ASSUME NEW S, NEW P(_), P(<<>>),
         \A s \in Seq(S) : (s # <<>>) /\ P(Front(s)) => P(s)
  PROVE  \A s \in Seq(S) : P(s)
<1>1. \A s \in Seq(S), e \in S : P(s) => P(Append(s, e))  BY FrontLastAppend
<1> QED BY <1>1, SequencesInductionAppend

-----------------------------------------------------------------------------
(* Recursion on prefixes *)

StrictPrefixesDetermineDef(S, Def(_, _)) ==
  \A g, h : \A s \in Seq(S) :
    (\A part \in Seq(S) : IsStrictPrefix(part, s) => g[part] = h[part]) => Def(g, s) = Def(h, s)

THEOREM StrictPrefixesDetermineDef_WFDefOn ==
  ASSUME NEW S, NEW Def(_, _), StrictPrefixesDetermineDef(S, Def)
  PROVE  WFDefOn(OpToRel(IsStrictPrefix, Seq(S)), Seq(S), Def)
BY DEF StrictPrefixesDetermineDef, WFDefOn, OpToRel, SetLessThan

THEOREM PrefixRecursiveSequenceFunctionUnique ==
  ASSUME NEW S, NEW Def(_, _), StrictPrefixesDetermineDef(S, Def)
  PROVE  WFInductiveUnique(Seq(S), Def)
BY StrictPrefixesDetermineDef_WFDefOn, IsStrictPrefixWellFounded, WFDefOnUnique

THEOREM PrefixRecursiveSequenceFunctionDef ==
  ASSUME NEW S, NEW Def(_, _), NEW f, StrictPrefixesDetermineDef(S, Def),
         OpDefinesFcn(f, Seq(S), Def)
  PROVE  WFInductiveDefines(f, Seq(S), Def)
BY StrictPrefixesDetermineDef_WFDefOn, IsStrictPrefixWellFounded, WFInductiveDef

THEOREM PrefixRecursiveSequenceFunctionType ==
  ASSUME NEW S, NEW T, NEW Def(_, _), NEW f, T # {}, StrictPrefixesDetermineDef(S, Def),
         WFInductiveDefines(f, Seq(S), Def),
         \A g \in [Seq(S) -> T], s \in Seq(S) : Def(g, s) \in T
  PROVE  f \in [Seq(S) -> T]
BY StrictPrefixesDetermineDef_WFDefOn, IsStrictPrefixWellFounded, WFInductiveDefType

FrontInductiveDefHypothesis(f, S, f0, Def(_, _)) ==
  f = CHOOSE g : g = [s \in Seq(S) |-> IF s = <<>> THEN f0 ELSE Def(g[Front(s)], s)]

FrontInductiveDefConclusion(f, S, f0, Def(_, _)) ==
  f = [s \in Seq(S) |-> IF s = <<>> THEN f0 ELSE Def(f[Front(s)], s)]

THEOREM FrontInductiveDef ==
  ASSUME NEW S, NEW Def(_, _), NEW f, NEW f0, FrontInductiveDefHypothesis(f, S, f0, Def)
  PROVE  FrontInductiveDefConclusion(f, S, f0, Def)
<1> DEFINE Body(g, s) == IF s = <<>> THEN f0 ELSE Def(g[Front(s)], s)
<1>1. \A s \in Seq(S) \ {<<>>} : Front(s) \in Seq(S) /\ IsStrictPrefix(Front(s), s)
  BY ONLY FrontIsPrefix, FrontProperties
<1>2. StrictPrefixesDetermineDef(S, Body)  BY ONLY <1>1 DEF StrictPrefixesDetermineDef
<1>3. OpDefinesFcn(f, Seq(S), Body)  BY DEF OpDefinesFcn, FrontInductiveDefHypothesis
<1> HIDE DEF Body
<1>4. WFInductiveDefines(f, Seq(S), Body)
  BY ONLY <1>2, <1>3, PrefixRecursiveSequenceFunctionDef
<1> QED BY ONLY <1>4 DEF WFInductiveDefines, FrontInductiveDefConclusion, Body

THEOREM FrontInductiveDefType ==
  ASSUME NEW S, NEW Def(_, _), NEW f, NEW f0, NEW T,
         FrontInductiveDefConclusion(f, S, f0, Def), f0 \in T,
         \A v \in T, s \in Seq(S) : s # <<>> => Def(v, s) \in T
  PROVE  f \in [Seq(S) -> T]
<1> DEFINE Typed(s) == f[s] \in T
<1>1. \A s \in Seq(S) : f[s] = IF s = <<>> THEN f0 ELSE Def(f[Front(s)], s)
  BY DEF FrontInductiveDefConclusion
<1>2. Typed(<<>>) /\ \A s \in Seq(S) : (s # <<>>) /\ Typed(Front(s)) => Typed(s)  BY <1>1
<1> HIDE DEF Typed
<1>3. \A s \in Seq(S) : Typed(s)  BY ONLY <1>2, SequencesInductionFront
<1> QED BY <1>3 DEF Typed, FrontInductiveDefConclusion

-----------------------------------------------------------------------------
(* Recursion on suffixes *)

StrictSuffixesDetermineDef(S, Def(_, _)) ==
  \A g, h : \A s \in Seq(S) :
    (\A part \in Seq(S) : IsStrictSuffix(part, s) => g[part] = h[part]) => Def(g, s) = Def(h, s)

THEOREM StrictSuffixesDetermineDef_WFDefOn ==
  ASSUME NEW S, NEW Def(_, _), StrictSuffixesDetermineDef(S, Def)
  PROVE  WFDefOn(OpToRel(IsStrictSuffix, Seq(S)), Seq(S), Def)
BY DEF StrictSuffixesDetermineDef, WFDefOn, OpToRel, SetLessThan

THEOREM SuffixRecursiveSequenceFunctionUnique ==
  ASSUME NEW S, NEW Def(_, _), StrictSuffixesDetermineDef(S, Def)
  PROVE  WFInductiveUnique(Seq(S), Def)
BY StrictSuffixesDetermineDef_WFDefOn, IsStrictSuffixWellFounded, WFDefOnUnique

THEOREM SuffixRecursiveSequenceFunctionDef ==
  ASSUME NEW S, NEW Def(_, _), NEW f, StrictSuffixesDetermineDef(S, Def),
         OpDefinesFcn(f, Seq(S), Def)
  PROVE  WFInductiveDefines(f, Seq(S), Def)
BY StrictSuffixesDetermineDef_WFDefOn, IsStrictSuffixWellFounded, WFInductiveDef

THEOREM SuffixRecursiveSequenceFunctionType ==
  ASSUME NEW S, NEW T, NEW Def(_, _), NEW f, T # {}, StrictSuffixesDetermineDef(S, Def),
         WFInductiveDefines(f, Seq(S), Def),
         \A g \in [Seq(S) -> T], s \in Seq(S) : Def(g, s) \in T
  PROVE  f \in [Seq(S) -> T]
BY StrictSuffixesDetermineDef_WFDefOn, IsStrictSuffixWellFounded, WFInductiveDefType

TailInductiveDefHypothesis(f, S, f0, Def(_, _)) ==
  f = CHOOSE g : g = [s \in Seq(S) |-> IF s = <<>> THEN f0 ELSE Def(g[Tail(s)], s)]

TailInductiveDefConclusion(f, S, f0, Def(_, _)) ==
  f = [s \in Seq(S) |-> IF s = <<>> THEN f0 ELSE Def(f[Tail(s)], s)]

THEOREM TailInductiveDef ==
  ASSUME NEW S, NEW Def(_, _), NEW f, NEW f0, TailInductiveDefHypothesis(f, S, f0, Def)
  PROVE  TailInductiveDefConclusion(f, S, f0, Def)
<1> DEFINE Body(g, s) == IF s = <<>> THEN f0 ELSE Def(g[Tail(s)], s)
<1>1. \A s \in Seq(S) \ {<<>>} : Tail(s) \in Seq(S) /\ IsStrictSuffix(Tail(s), s)
  BY ONLY TailIsSuffix
<1>2. StrictSuffixesDetermineDef(S, Body)  BY ONLY <1>1 DEF StrictSuffixesDetermineDef
<1>3. OpDefinesFcn(f, Seq(S), Body)  BY DEF OpDefinesFcn, TailInductiveDefHypothesis
<1> HIDE DEF Body
<1>4. WFInductiveDefines(f, Seq(S), Body)
  BY ONLY <1>2, <1>3, SuffixRecursiveSequenceFunctionDef
<1> QED BY ONLY <1>4 DEF WFInductiveDefines, TailInductiveDefConclusion, Body

THEOREM TailInductiveDefType ==
  ASSUME NEW S, NEW Def(_, _), NEW f, NEW f0, NEW T,
         TailInductiveDefConclusion(f, S, f0, Def), f0 \in T,
         \A v \in T, s \in Seq(S) : s # <<>> => Def(v, s) \in T
  PROVE  f \in [Seq(S) -> T]
<1> DEFINE Typed(s) == f[s] \in T
<1>1. \A s \in Seq(S) : f[s] = IF s = <<>> THEN f0 ELSE Def(f[Tail(s)], s)
  BY DEF TailInductiveDefConclusion
<1>2. Typed(<<>>) /\ \A s \in Seq(S) : (s # <<>>) /\ Typed(Tail(s)) => Typed(s)  BY <1>1
<1> HIDE DEF Typed
<1>3. \A s \in Seq(S) : Typed(s)  BY ONLY <1>2, SequencesInductionTail
<1> QED BY <1>3 DEF Typed, TailInductiveDefConclusion
=============================================================================
