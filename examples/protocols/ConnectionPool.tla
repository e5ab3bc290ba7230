--------------------------- MODULE ConnectionPool ---------------------------
(* Workers borrow connections from a pool, which only counts the idle ones. A
   connection that breaks is out of use until it has been reopened.

     tlaps-rs induct ConnectionPool.tla --inv TypeOK WithinSize --infer

   finds the equation that accounts for every connection. *)
EXTENDS Naturals, FiniteSets

CONSTANTS Worker, Size
ASSUME Constants == IsFiniteSet(Worker) /\ Size \in Nat

VARIABLES idle, broken, status
vars == <<idle, broken, status>>

Init == idle = Size /\ broken = 0 /\ status = [w \in Worker |-> "resting"]

Borrow(w) == /\ status[w] = "resting" /\ idle > 0
             /\ status' = [status EXCEPT ![w] = "connected"]
             /\ idle' = idle - 1
             /\ UNCHANGED broken

GiveBack(w) == /\ status[w] = "connected"
               /\ status' = [status EXCEPT ![w] = "resting"]
               /\ \/ idle' = idle + 1 /\ UNCHANGED broken
                  \/ broken' = broken + 1 /\ UNCHANGED idle

Reopen == /\ broken > 0
          /\ broken' = broken - 1 /\ idle' = idle + 1
          /\ UNCHANGED status

Next == Reopen \/ \E w \in Worker : Borrow(w) \/ GiveBack(w)
Spec == Init /\ [][Next]_vars

TypeOK == /\ idle \in Nat
          /\ broken \in Nat
          /\ status \in [Worker -> {"resting", "connected"}]

WithinSize == Cardinality({w \in Worker : status[w] = "connected"}) <= Size
==============================================================================
