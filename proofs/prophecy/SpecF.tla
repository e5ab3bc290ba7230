------------------------------- MODULE SpecF --------------------------------
(* Inputs wait in the set inset (section 4.5).  SpecG may drop any of them. *)
EXTENDS Average
VARIABLE inset
vars == <<inset, out, num, sum>>

Init == inset = {} /\ Start
Input(n) == inset' = inset \cup {n} /\ Rest
Output(n) == inset' = inset \ {n} /\ Process(n)
Next == (\E n \in Int \ inset : Input(n)) \/ (\E n \in inset : Output(n))
Spec == Init /\ [][Next]_vars

Undo(n) == inset' = inset \ {n} /\ Rest
SpecG == Init /\ [][Next \/ \E n \in inset : Undo(n)]_vars
=============================================================================
