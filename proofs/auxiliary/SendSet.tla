------------------------------ MODULE SendSet -------------------------------
(***************************************************************************)
(* Data are chosen into the set y, and sent from there through x (Lamport  *)
(* and Merz, 4.3, after Abadi).  SpecU may also take choices back.         *)
(***************************************************************************)
CONSTANT Data
VARIABLES x, y
vars == <<x, y>>
NonData == CHOOSE d : d \notin Data

Init == x = NonData /\ y = {}
Choose == x' = x /\ \E d \in Data \ y : y' = y \cup {d}
Send == x = NonData /\ x' \in y /\ y' = y \ {x'}
Rcv == x \in Data /\ x' = NonData /\ y' = y
Next == Choose \/ Send \/ Rcv
Spec == Init /\ [][Next]_vars

Undo(S) == y' = y \ S /\ x' = x
NextU == Next \/ \E S \in SUBSET y : Undo(S)
SpecU == Init /\ [][NextU]_vars
=============================================================================
