------------------------------ MODULE Peterson ------------------------------
(* Peterson's mutual exclusion algorithm for two processes (Peterson, Myths
   About the Mutual Exclusion Problem, 1981).

   A process raises its flag and then gives the turn away. It enters once the
   other's flag is down or the turn has come back. No step reads or writes
   more than one shared variable.

   We prove that the processes exclude each other, and that neither starves. *)
EXTENDS Integers, ProofRules

VARIABLES flag, turn, pc
vars == <<flag, turn, pc>>

Procs == {0, 1}
Other(i) == 1 - i
Goto(i, label) == pc' = [pc EXCEPT ![i] = label]

Init == /\ flag = [i \in Procs |-> FALSE]
        /\ turn = 0
        /\ pc = [i \in Procs |-> "idle"]

Request(i) == /\ pc[i] = "idle"
              /\ Goto(i, "raise")
              /\ UNCHANGED <<flag, turn>>

Raise(i) == /\ pc[i] = "raise"
            /\ flag' = [flag EXCEPT ![i] = TRUE]
            /\ Goto(i, "yield")
            /\ UNCHANGED turn

Yield(i) == /\ pc[i] = "yield"
            /\ turn' = Other(i)
            /\ Goto(i, "readFlag")
            /\ UNCHANGED flag

ReadFlag(i) == /\ pc[i] = "readFlag"
               /\ Goto(i, IF flag[Other(i)] THEN "readTurn" ELSE "cs")
               /\ UNCHANGED <<flag, turn>>

ReadTurn(i) == /\ pc[i] = "readTurn"
               /\ Goto(i, IF turn = i THEN "cs" ELSE "readFlag")
               /\ UNCHANGED <<flag, turn>>

Leave(i) == /\ pc[i] = "cs"
            /\ flag' = [flag EXCEPT ![i] = FALSE]
            /\ Goto(i, "idle")
            /\ UNCHANGED turn

Proceed(i) == Raise(i) \/ Yield(i) \/ ReadFlag(i) \/ ReadTurn(i) \/ Leave(i)
Next == \E i \in Procs : Request(i) \/ Proceed(i)

\* A process may stay idle for ever, but once it has asked it keeps going.
Spec == Init /\ [][Next]_vars /\ \A i \in Procs : WF_vars(Proceed(i))

-----------------------------------------------------------------------------
(* Safety. *)

InCS(i) == pc[i] = "cs"
Waiting(i) == pc[i] \in {"readFlag", "readTurn"}
MutualExclusion == ~(InCS(0) /\ InCS(1))

TypeOK == /\ flag \in [Procs -> BOOLEAN]
          /\ turn \in Procs
          /\ pc \in [Procs -> {"idle", "raise", "yield", "readFlag", "readTurn", "cs"}]

\* Whoever is inside holds the turn, if the other has got as far as waiting.
Inv == /\ TypeOK
       /\ \A i \in Procs :
            /\ flag[i] <=> pc[i] \notin {"idle", "raise"}
            /\ InCS(i) /\ (Waiting(Other(i)) \/ InCS(Other(i))) => turn = i

USE DEF Procs, Other, Goto, vars

LEMMA Invariant == Spec => []Inv
<1> USE DEF Inv, TypeOK, InCS, Waiting
<1>1. Init => Inv
  BY DEF Init
<1>2. Inv /\ [Next]_vars => Inv'
  BY DEF Next, Proceed, Request, Raise, Yield, ReadFlag, ReadTurn, Leave
<1> HIDE DEF Inv
<1> QED
  BY <1>1, <1>2, PTL DEF Spec

THEOREM Safety == Spec => []MutualExclusion
<1>1. Inv => MutualExclusion
  BY DEF Inv, MutualExclusion, InCS
<1> QED
  BY <1>1, Invariant, PTL

-----------------------------------------------------------------------------
(* Liveness. While i waits, the other process j finishes its round and goes
   idle. Then either i sees j's flag down, or j comes back and yields to i.

   Each of these stages is one use of WF1Rank: a fair process takes steps that
   count down to the next stage. *)

Arriving(i) == pc[i] \in {"raise", "yield"}
Trying(i) == Arriving(i) \/ Waiting(i)
StarvationFree == \A i \in Procs : Trying(i) ~> InCS(i)

\* How many steps a process has left in its round, if it need not wait.
Left(i) == CASE pc[i] = "raise" -> 5 [] pc[i] = "yield" -> 4 [] pc[i] = "readFlag" -> 3
             [] pc[i] = "readTurn" -> 2 [] OTHER -> 1

\* The stages of a waiting process, in order.
Behind(i) == Waiting(i) /\ turn # i /\ (Waiting(Other(i)) \/ InCS(Other(i)))
Alone(i) == Waiting(i) /\ pc[Other(i)] = "idle"
Ahead(i) == Waiting(i) /\ Arriving(Other(i))
Favoured(i) == Waiting(i) /\ turn = i

THEOREM Liveness == Spec => StarvationFree
<1> SUFFICES ASSUME NEW i \in Procs PROVE Spec => (Trying(i) ~> InCS(i))
  BY DEF StarvationFree
<1>1. PICK j \in Procs : j = Other(i)
  OBVIOUS
<1>2. Spec => (Arriving(i) ~> Waiting(i))
  BY WF1Rank(Proceed(i), Left(i)), Invariant, AutoDEF
<1>3. Spec => (Behind(i) ~> InCS(i) \/ Alone(i))
  BY WF1Rank(Proceed(j), Left(j)), Invariant, AutoDEF, <1>1
<1>4. Spec => (Alone(i) ~> InCS(i) \/ Ahead(i))
  BY WF1Rank(Proceed(i), IF pc[i] = "readTurn" THEN 2 ELSE 1), Invariant, AutoDEF
<1>5. Spec => (Ahead(i) ~> InCS(i) \/ Favoured(i))
  BY WF1Rank(Proceed(j), Left(j)), Invariant, AutoDEF, <1>1
<1>6. Spec => (Favoured(i) ~> InCS(i))
  BY WF1Rank(Proceed(i), Left(i)), Invariant, AutoDEF
<1>7. Inv /\ Waiting(i) => Behind(i) \/ Alone(i) \/ Ahead(i) \/ Favoured(i)
  BY AutoDEF
<1> QED
  BY <1>2, <1>3, <1>4, <1>5, <1>6, <1>7, Invariant, PTL DEF Trying
=============================================================================
