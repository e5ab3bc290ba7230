------------------------- MODULE NewLinearSnapshot --------------------------
(***************************************************************************)
(* A snapshot object whose readers decide as late as they can (Lamport and *)
(* Merz, 6.4).  A read collects each value that the memory has while it    *)
(* lasts, and returns any one of them.                                     *)
(***************************************************************************)
EXTENDS Registers, Integers, Sequences

VARIABLES mem,
          interface,
          rstate,     \* What each reader has collected; empty between reads.
          wstate      \* The value that each writer has yet to store, if any.
vars == <<mem, interface, rstate, wstate>>

Init == /\ mem = InitMem
        /\ interface = [i \in Procs |-> InitOutput(i)]
        /\ rstate = [i \in Readers |-> << >>]
        /\ wstate = [i \in Writers |-> NotRegVal]

BeginRd(i) ==
  /\ interface[i] \in MemVals
  /\ interface' = [interface EXCEPT ![i] = NotMemVal]
  /\ rstate' = [rstate EXCEPT ![i] = <<mem>>]
  /\ UNCHANGED <<mem, wstate>>

EndRd(i) ==
  /\ interface[i] = NotMemVal
  /\ \E j \in 1 .. Len(rstate[i]) : interface' = [interface EXCEPT ![i] = rstate[i][j]]
  /\ rstate' = [rstate EXCEPT ![i] = << >>]
  /\ UNCHANGED <<mem, wstate>>

BeginWr(i, cmd) ==
  /\ interface[i] = NotRegVal
  /\ interface' = [interface EXCEPT ![i] = cmd]
  /\ wstate' = [wstate EXCEPT ![i] = cmd]
  /\ UNCHANGED <<mem, rstate>>

DoWr(i) ==
  /\ interface[i] \in RegVals
  /\ wstate[i] = interface[i]
  /\ mem' = [mem EXCEPT ![i] = interface[i]]
  /\ wstate' = [wstate EXCEPT ![i] = NotRegVal]
  /\ rstate' = [j \in Readers |-> IF rstate[j] = << >> THEN << >> ELSE Append(rstate[j], mem')]
  /\ UNCHANGED interface

EndWr(i) ==
  /\ interface[i] \in RegVals
  /\ wstate[i] = NotRegVal
  /\ interface' = [interface EXCEPT ![i] = wstate[i]]
  /\ UNCHANGED <<mem, rstate, wstate>>

Next == \/ \E i \in Readers : BeginRd(i) \/ EndRd(i)
        \/ \E i \in Writers : (\E cmd \in RegVals : BeginWr(i, cmd)) \/ DoWr(i) \/ EndWr(i)

SafeSpec == Init /\ [][Next]_vars
Fairness == /\ \A i \in Readers : WF_vars(EndRd(i))
            /\ \A i \in Writers : WF_vars(DoWr(i)) /\ WF_vars(EndWr(i))
Spec == SafeSpec /\ Fairness
=============================================================================
