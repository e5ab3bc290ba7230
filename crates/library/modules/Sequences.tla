----------------------------- MODULE Sequences ------------------------------
(* Finite sequences: functions whose domain is 1..n for a natural number n
   (Lamport, Specifying Systems, section 18.1).
   Every operator here is built into the prover and needs no DEF. *)
LOCAL INSTANCE Naturals

Seq(S) == UNION {[1..n -> S] : n \in Nat}
Len(s) == CHOOSE n \in Nat : DOMAIN s = 1..n
s \o t == [i \in 1..(Len(s) + Len(t)) |-> IF i <= Len(s) THEN s[i] ELSE t[i - Len(s)]]
Append(s, e) == s \o <<e>>
Head(s) == s[1]
Tail(s) == CASE s # << >> -> [i \in 1..(Len(s) - 1) |-> s[i + 1]]

\* The elements of s at positions m to n.
SubSeq(s, m, n) == [i \in 1..(1 + n - m) |-> s[i + m - 1]]

\* The elements of s that pass Test, in their order.
SelectSeq(s, Test(_)) ==
  LET kept[i \in 0..Len(s)] ==
        IF i = 0 THEN << >>
        ELSE IF Test(s[i]) THEN Append(kept[i - 1], s[i]) ELSE kept[i - 1]
  IN  kept[Len(s)]
=============================================================================
