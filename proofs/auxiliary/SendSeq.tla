------------------------------ MODULE SendSeq -------------------------------
(***************************************************************************)
(* Data are chosen into the queue y, and sent from there through x         *)
(* (Lamport and Merz, 4.4).  SpecU may also take any choice back.          *)
(***************************************************************************)
EXTENDS Integers, Sequences
CONSTANT Data
VARIABLES x, y
vars == <<x, y>>
NonData == CHOOSE d : d \notin Data

Init == x = NonData /\ y = << >>
Choose == x' = x /\ \E d \in Data : y' = Append(y, d)
Send == x = NonData /\ y # << >> /\ x' = Head(y) /\ y' = Tail(y)
Rcv == x \in Data /\ x' = NonData /\ y' = y
Next == Choose \/ Send \/ Rcv
Spec == Init /\ [][Next]_vars

RemoveEltFrom(i, seq) == [j \in 1 .. (Len(seq) - 1) |-> IF j < i THEN seq[j] ELSE seq[j + 1]]
Undo(i) == y' = RemoveEltFrom(i, y) /\ x' = x
NextU == Next \/ \E i \in 1 .. Len(y) : Undo(i)
SpecU == Init /\ [][NextU]_vars
=============================================================================
