----------------------------- MODULE Witnesses ------------------------------
(* Values that the prover guesses for a quantifier must still be in range. *)
EXTENDS Integers, Sequences, FiniteSets, FiniteSetTheorems
CONSTANTS a, b, f, n, S, T, F(_), P(_)

THEOREM Good_Function ==
  (\A z \in S : F(z) \in T) => \E h \in [S -> T] : \A z \in S : h[z] = F(z)
  OBVIOUS
THEOREM Bad_Function == \E h \in [S -> T] : \A z \in S : h[z] = F(z) OBVIOUS
THEOREM Bad_FunctionOfItself == \E h : \A z \in S : h[z] = F(h) OBVIOUS

THEOREM Good_Subset == \E X : \A z : z \in X <=> z \in S /\ P(z) OBVIOUS
THEOREM Bad_Russell == \E X : \A z : z \in X <=> z \notin z OBVIOUS
THEOREM Bad_Diagonal == \E X : \A z \in S : z \in X <=> z \notin X OBVIOUS

THEOREM Good_Members == \E X : a \in X /\ b \in X OBVIOUS
THEOREM Bad_Members == \E X \in SUBSET S : a \in X /\ b \in X OBVIOUS

THEOREM Good_Path == a \in S => \E p \in Seq(S) : p # <<>> /\ p[1] = a OBVIOUS
THEOREM Bad_Path == \E p \in Seq(S) : p # <<>> /\ p[1] = a OBVIOUS

THEOREM Good_Factor == \A i, p, q \in Int : \E d \in Int : i * p + i * q = i * d OBVIOUS
THEOREM Bad_Summand == \E d \in Int : d + a = b OBVIOUS

THEOREM Good_Index ==
  n \in Nat => \A t \in 0..(n - 1) : \E j \in 1..n : [i \in 1..n |-> i - 1][j] = t
  OBVIOUS
THEOREM Bad_Index == n \in Nat => \A t \in 0..n : \E j \in 1..n : f[j - 1] = f[t] OBVIOUS
THEOREM Bad_IndexByAnything == \E j \in Int : f[j + a] = f[0] OBVIOUS

THEOREM Good_Text == Len("ab") = 2 /\ "a" \o "b" = "ab" OBVIOUS
THEOREM Bad_Text == Len("é") = 2 OBVIOUS
THEOREM Bad_Escape == Len("\n") = 2 OBVIOUS

THEOREM Good_Induction ==
  ASSUME IsFiniteSet(S), P({}), \A X, v : IsFiniteSet(X) /\ P(X) => P(X \cup {v}) PROVE P(S)
  BY FS_Induction
THEOREM Bad_InductionOnAnySet ==
  ASSUME P({}), \A X, v : P(X) => P(X \cup {v}) PROVE P(S)
  BY FS_Induction
=============================================================================
