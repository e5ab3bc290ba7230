------------------------------ MODULE Waiting -------------------------------
(* People arrive and are served.  Only those who are served can be seen. *)
EXTENDS Integers
VARIABLES waiting, served
vars == <<waiting, served>>

Init == waiting = 0 /\ served = 0
Arrive == waiting' = waiting + 1 /\ served' = served
Serve == waiting > 0 /\ waiting' = waiting - 1 /\ served' = served + 1
Spec == Init /\ [][Arrive \/ Serve]_vars /\ WF_vars(Serve)
=============================================================================
