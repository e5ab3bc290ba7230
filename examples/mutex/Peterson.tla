------------------------------ MODULE Peterson ------------------------------
(* Peterson's mutual exclusion algorithm for two processes (Peterson, Myths
   About the Mutual Exclusion Problem, 1981).

   A process raises its flag and then gives the turn away. It enters once the
   other's flag is down or the turn has come back. No step reads or writes
   more than one shared variable.

   We prove that the processes exclude each other, and that neither starves. *)
EXTENDS Integers, ProofRules

Procs == {0, 1}
Other(i) == 1 - i

(* --algorithm Peterson {
     variables flag = [i \in Procs |-> FALSE],
               turn = 0;

     \* A process may stay idle for ever, but once it has asked it keeps going.
     fair process (Proc \in Procs) {
       idle:-    while (TRUE) {
                   skip;
       raise:      flag[self] := TRUE;
       yield:      turn := Other(self);
       readFlag:   if (flag[Other(self)]) {
       readTurn:     if (turn # self) goto readFlag
                   };
       cs:         flag[self] := FALSE
                 }
     }
   } *)
\* BEGIN TRANSLATION
VARIABLES pc, flag, turn

vars == << pc, flag, turn >>

ProcSet == (Procs)

Init == (* Global variables *)
        /\ flag = [i \in Procs |-> FALSE]
        /\ turn = 0
        /\ pc = [self \in ProcSet |-> "idle"]

idle(self) == /\ pc[self] = "idle"
              /\ TRUE
              /\ pc' = [pc EXCEPT ![self] = "raise"]
              /\ UNCHANGED << flag, turn >>

raise(self) == /\ pc[self] = "raise"
               /\ flag' = [flag EXCEPT ![self] = TRUE]
               /\ pc' = [pc EXCEPT ![self] = "yield"]
               /\ turn' = turn

yield(self) == /\ pc[self] = "yield"
               /\ turn' = Other(self)
               /\ pc' = [pc EXCEPT ![self] = "readFlag"]
               /\ flag' = flag

readFlag(self) == /\ pc[self] = "readFlag"
                  /\ IF flag[Other(self)]
                        THEN /\ pc' = [pc EXCEPT ![self] = "readTurn"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "cs"]
                  /\ UNCHANGED << flag, turn >>

readTurn(self) == /\ pc[self] = "readTurn"
                  /\ IF turn # self
                        THEN /\ pc' = [pc EXCEPT ![self] = "readFlag"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "cs"]
                  /\ UNCHANGED << flag, turn >>

cs(self) == /\ pc[self] = "cs"
            /\ flag' = [flag EXCEPT ![self] = FALSE]
            /\ pc' = [pc EXCEPT ![self] = "idle"]
            /\ turn' = turn

Proc(self) == idle(self) \/ raise(self) \/ yield(self) \/ readFlag(self)
                 \/ readTurn(self) \/ cs(self)

Next == (\E self \in Procs: Proc(self))

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Procs : WF_vars((pc[self] # "idle") /\ Proc(self))

\* END TRANSLATION

\* The action that Spec makes fair.
Proceed(i) == pc[i] # "idle" /\ Proc(i)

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

USE DEF Procs, ProcSet, Other, vars

LEMMA Invariant == Spec => []Inv
<1> USE DEF Inv, TypeOK, InCS, Waiting
<1>1. Init => Inv
  BY DEF Init
<1>2. Inv /\ [Next]_vars => Inv'
  BY DEF Next, Proc, idle, raise, yield, readFlag, readTurn, cs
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
