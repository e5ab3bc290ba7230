------------------------------- MODULE SpecA --------------------------------
(* Inputs arrive through in, one at a time (section 3.1).  SpecC may drop one (4.2). *)
EXTENDS Average
CONSTANT rdy
VARIABLE in
vars == <<in, out, num, sum>>

Init == in = rdy /\ Start
Input == in = rdy /\ in' \in Int /\ Rest
Output == in # rdy /\ in' = rdy /\ Process(in)
Next == Input \/ Output
Spec == Init /\ [][Next]_vars

Undo == in # rdy /\ in' = rdy /\ Rest
SpecC == Init /\ [][Next \/ Undo]_vars
=============================================================================
