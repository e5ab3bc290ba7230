----------------------------- MODULE FischerModel ---------------------------
(* Time passes by whole units. Only the timers show it, and they stop at Epsilon. *)
EXTENDS Fischer
VARIABLE timer  \* for how long each thread has been at its label

ModelInit == Init /\ now = 0 /\ timer = [p \in Thread |-> 0]

Passes == /\ \A p \in Thread : pc[p] = "write" => timer[p] < Delta
          /\ timer' = [p \in Thread |-> IF timer[p] < Epsilon THEN timer[p] + 1 ELSE timer[p]]
          /\ UNCHANGED <<x, pc, now>>

Restarts(p) == timer' = [timer EXCEPT ![p] = 0] /\ UNCHANGED now

Awaits(p) == Await(p) /\ Restarts(p)
Writes(p) == Write(p) /\ Restarts(p)
Checks(p) == timer[p] >= Epsilon /\ Check(p) /\ Restarts(p)
Leaves(p) == Leave(p) /\ Restarts(p)

ModelNext == Passes \/ \E p \in Thread : Awaits(p) \/ Writes(p) \/ Checks(p) \/ Leaves(p)
Wholes == 0..9
=============================================================================
