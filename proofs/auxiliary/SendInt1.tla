------------------------------ MODULE SendInt1 ------------------------------
(* Integers are sent through x, one at a time (Lamport and Merz, 4.1). *)
EXTENDS Integers
VARIABLE x
NotInt == CHOOSE n : n \notin Int

Init == x = NotInt
Send == x = NotInt /\ x' \in Int
Rcv == x \in Int /\ x' = NotInt
Next == Send \/ Rcv
Spec == Init /\ [][Next]_x
=============================================================================
