------------------------------- MODULE SpecB --------------------------------
(* As SpecA, but it keeps all its inputs in seq (section 3.2). *)
EXTENDS Reals, Sums
CONSTANT rdy
VARIABLES in, out, seq

Init == in = rdy /\ out = 0 /\ seq = << >>
Input == in = rdy /\ in' \in Int /\ seq' = Append(seq, in') /\ out' = out
Output == in # rdy /\ in' = rdy /\ out' = Sum(seq) / Len(seq) /\ seq' = seq
Spec == Init /\ [][Input \/ Output]_<<in, out, seq>>
=============================================================================
