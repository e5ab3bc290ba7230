------------------------------- MODULE SpecD --------------------------------
(* Inputs wait in the queue inq (section 4.4).  SpecE may drop the first. *)
EXTENDS Average, Sequences
VARIABLE inq
vars == <<inq, out, num, sum>>

Init == inq = << >> /\ Start
Input == Rest /\ \E n \in Int : inq' = Append(inq, n)
Output == inq # << >> /\ inq' = Tail(inq) /\ Process(Head(inq))
Next == Input \/ Output
Spec == Init /\ [][Next]_vars

Undo == inq # << >> /\ inq' = Tail(inq) /\ Rest
SpecE == Init /\ [][Next \/ Undo]_vars
=============================================================================
