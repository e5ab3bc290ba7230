------------------------------ MODULE Average -------------------------------
(***************************************************************************)
(* What the specifications of Lamport and Merz, "Prophecy Made Simple",    *)
(* share: out is the average of the integers processed so far.             *)
(***************************************************************************)
EXTENDS Reals
VARIABLES out, num, sum

Start == out = 0 /\ num = 0 /\ sum = 0
Process(n) == sum' = sum + n /\ num' = num + 1 /\ out' = sum' / num'
Rest == UNCHANGED <<out, num, sum>>
=============================================================================
