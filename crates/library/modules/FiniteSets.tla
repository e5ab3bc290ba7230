----------------------------- MODULE FiniteSets -----------------------------
(* Finite sets (Lamport, Specifying Systems, section 18.2).
   Module FiniteSetTheorems has the facts that proofs need about them. *)
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences

\* Some sequence lists all of S.
IsFiniteSet(S) == \E seq \in Seq(S) : \A s \in S : \E n \in 1..Len(seq) : seq[n] = s

\* The number of elements of S, if S is finite.
Cardinality(S) ==
  LET CS[T \in SUBSET S] == IF T = {} THEN 0 ELSE 1 + CS[T \ {CHOOSE x : x \in T}]
  IN  CS[S]
=============================================================================
