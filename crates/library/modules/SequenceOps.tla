---------------------------- MODULE SequenceOps -----------------------------
(* Operators on sequences that releases 1.4 and 1.5 of the TLA+ Proof System shipped.
   Newer specifications take them from module SequencesExt of the CommunityModules. *)
EXTENDS Sequences, Integers, Functions

\* s with e put before it.
Cons(e, s) == <<e>> \o s

\* s with e put in, so that e is at position i.
InsertAt(s, i, e) == SubSeq(s, 1, i - 1) \o <<e>> \o SubSeq(s, i, Len(s))

\* s without its element at position i.
RemoveAt(s, i) == SubSeq(s, 1, i - 1) \o SubSeq(s, i + 1, Len(s))

\* Front and Last are to the end of a sequence what Tail and Head are to its start.
Front(s) == SubSeq(s, 1, Len(s) - 1)

Last(s) == s[Len(s)]

Reverse(s) == [i \in 1..Len(s) |-> s[Len(s) - i + 1]]

\* t starts with s.
IsPrefix(s, t) == \E rest \in Seq(Range(t)) : t = s \o rest

IsStrictPrefix(s, t) == IsPrefix(s, t) /\ s # t

\* t ends with s.
IsSuffix(s, t) == \E rest \in Seq(Range(t)) : t = rest \o s

IsStrictSuffix(s, t) == IsSuffix(s, t) /\ s # t
=============================================================================
