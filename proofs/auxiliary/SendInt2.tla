------------------------------ MODULE SendInt2 ------------------------------
(* As SendInt1, but z holds each integer from before it is sent. *)
EXTENDS Integers
VARIABLES x, z
NotInt == CHOOSE n : n \notin Int

Init == x = NotInt /\ z \in Int
Send == x = NotInt /\ x' = z /\ z' = NotInt
Rcv == x \in Int /\ x' = NotInt /\ z' \in Int
Next == Send \/ Rcv
Spec == Init /\ [][Next]_<<x, z>>
=============================================================================
