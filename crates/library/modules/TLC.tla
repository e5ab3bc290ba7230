-------------------------------- MODULE TLC ---------------------------------
(* Operators for the TLC model checker (Lamport, Specifying Systems, section
   14.4). These are their meanings in proofs; their effects exist only in TLC. *)
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences

\* The function that maps only d, to e.
d :> e == [x \in {d} |-> e]

\* Both functions together; f decides where they overlap.
f @@ g == [x \in (DOMAIN f) \cup (DOMAIN g) |-> IF x \in DOMAIN f THEN f[x] ELSE g[x]]

Permutations(S) == {f \in [S -> S] : \A w \in S : \E v \in S : f[v] = w}

\* The elements of s, ordered by Before.
SortSeq(s, Before(_, _)) ==
  LET order == CHOOSE p \in Permutations(1..Len(s)) :
                 \A i, j \in 1..Len(s) :
                   (i < j) => Before(s[p[i]], s[p[j]]) \/ (s[p[i]] = s[p[j]])
  IN  [i \in 1..Len(s) |-> s[order[i]]]

Print(out, val) == val
PrintT(out) == TRUE
Assert(val, out) == IF val = TRUE THEN TRUE ELSE CHOOSE v : TRUE
JavaTime == CHOOSE n : n \in Nat
TLCGet(i) == CHOOSE n : TRUE
TLCSet(i, v) == TRUE
TLCEval(v) == v
RandomElement(S) == CHOOSE x \in S : TRUE
Any == CHOOSE x : TRUE
ToString(v) == (CHOOSE x \in [a : v, b : STRING] : TRUE).b
=============================================================================
