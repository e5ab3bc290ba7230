------------------------------ MODULE Channel -------------------------------
(* A channel of at most N messages (Lamport, the TLA+ hyperbook, 8.1 and 8.5). *)
EXTENDS Integers, Sequences
CONSTANTS Msg, N
VARIABLE ch

Init == ch = << >>
Send == Len(ch) # N /\ \E m \in Msg : ch' = Append(ch, m)
Rcv == Len(ch) # 0 /\ ch' = Tail(ch)
Fairness == WF_ch(Rcv)
Spec == Init /\ [][Send \/ Rcv]_ch /\ Fairness
=============================================================================
