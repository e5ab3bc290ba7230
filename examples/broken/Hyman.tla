------------------------------- MODULE Hyman --------------------------------
(* Hyman's algorithm (Comments on a Problem in Concurrent Programming Control,
   1966). It looks like Peterson's, and it is wrong.

   A process that does not have the turn waits until the other does not want
   to enter, and then takes the turn. Between that test and that write, the
   other can come by, find that it still has the turn, and enter.

     tlaps-rs induct Hyman.tla --inv TypeOK --inv MutualExclusion *)
EXTENDS Integers

VARIABLES wants, turn, pc
vars == <<wants, turn, pc>>

Procs == {0, 1}
Goto(i, label) == pc' = [pc EXCEPT ![i] = label]

Init == /\ wants = [i \in Procs |-> FALSE]
        /\ turn = 0
        /\ pc = [i \in Procs |-> "idle"]

Request(i) == /\ pc[i] = "idle"
              /\ wants' = [wants EXCEPT ![i] = TRUE]
              /\ Goto(i, "check")
              /\ UNCHANGED turn

CheckTurn(i) == /\ pc[i] = "check"
                /\ Goto(i, IF turn = i THEN "cs" ELSE "wait")
                /\ UNCHANGED <<wants, turn>>

Wait(i) == /\ pc[i] = "wait" /\ ~wants[1 - i]
           /\ Goto(i, "take")
           /\ UNCHANGED <<wants, turn>>

TakeTurn(i) == /\ pc[i] = "take"
               /\ turn' = i
               /\ Goto(i, "check")
               /\ UNCHANGED wants

Leave(i) == /\ pc[i] = "cs"
            /\ wants' = [wants EXCEPT ![i] = FALSE]
            /\ Goto(i, "idle")
            /\ UNCHANGED turn

Next == \E i \in Procs : Request(i) \/ CheckTurn(i) \/ Wait(i) \/ TakeTurn(i) \/ Leave(i)
Spec == Init /\ [][Next]_vars

TypeOK == /\ wants \in [Procs -> BOOLEAN]
          /\ turn \in Procs
          /\ pc \in [Procs -> {"idle", "check", "wait", "take", "cs"}]

MutualExclusion == ~(pc[0] = "cs" /\ pc[1] = "cs")
=============================================================================
