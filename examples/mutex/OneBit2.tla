------------------------------ MODULE OneBit2 -------------------------------
(* The one-bit algorithm for two processes (Lamport, The TLA+ Hyperbook,
   sections 7.3 to 7.6).

   It implements the one-bit protocol, as OneBit2Refinement.tla proves, and
   settles who backs off when both bits are set: process 0 just waits, while
   process 1 clears its bit, waits for process 0's to clear, and starts again.
   Process 1 can starve, but the two cannot both be stuck. *)
EXTENDS Integers, ProofRules

Procs == {0, 1}

(* --algorithm OneBit2 {
     variable bit = [i \in Procs |-> FALSE];

     \* A process may stay idle for ever, but once it has asked it keeps going.
     fair process (Proc \in Procs) {
       idle:- while (TRUE) {
                skip;
       set:     bit[self] := TRUE;
       test:    if (bit[1 - self]) {
                  await self = 1;
       clear:     bit[self] := FALSE;
       wait:      await ~bit[0];
                  goto set
                };
       cs:      skip;
       exit:    bit[self] := FALSE
              }
     }
   } *)
\* BEGIN TRANSLATION
VARIABLES pc, bit

vars == << pc, bit >>

ProcSet == (Procs)

Init == (* Global variables *)
        /\ bit = [i \in Procs |-> FALSE]
        /\ pc = [self \in ProcSet |-> "idle"]

idle(self) == /\ pc[self] = "idle"
              /\ TRUE
              /\ pc' = [pc EXCEPT ![self] = "set"]
              /\ bit' = bit

set(self) == /\ pc[self] = "set"
             /\ bit' = [bit EXCEPT ![self] = TRUE]
             /\ pc' = [pc EXCEPT ![self] = "test"]

test(self) == /\ pc[self] = "test"
              /\ IF bit[1 - self]
                    THEN /\ self = 1
                         /\ pc' = [pc EXCEPT ![self] = "clear"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "cs"]
              /\ bit' = bit

clear(self) == /\ pc[self] = "clear"
               /\ bit' = [bit EXCEPT ![self] = FALSE]
               /\ pc' = [pc EXCEPT ![self] = "wait"]

wait(self) == /\ pc[self] = "wait"
              /\ ~bit[0]
              /\ pc' = [pc EXCEPT ![self] = "set"]
              /\ bit' = bit

cs(self) == /\ pc[self] = "cs"
            /\ TRUE
            /\ pc' = [pc EXCEPT ![self] = "exit"]
            /\ bit' = bit

exit(self) == /\ pc[self] = "exit"
              /\ bit' = [bit EXCEPT ![self] = FALSE]
              /\ pc' = [pc EXCEPT ![self] = "idle"]

Proc(self) == idle(self) \/ set(self) \/ test(self) \/ clear(self)
                 \/ wait(self) \/ cs(self) \/ exit(self)

Next == (\E self \in Procs: Proc(self))

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Procs : WF_vars((pc[self] # "idle") /\ Proc(self))

\* END TRANSLATION

\* The action that Spec makes fair.
Proceed(i) == pc[i] # "idle" /\ Proc(i)

-----------------------------------------------------------------------------
(* Safety needs to know when a bit is set. Liveness also needs to know when it
   is clear, and that process 0 never backs off. *)

TypeOK == /\ bit \in [Procs -> BOOLEAN]
          /\ pc \in [Procs -> {"idle", "set", "test", "clear", "wait", "cs", "exit"}]

MutualExclusion == ~(pc[0] = "cs" /\ pc[1] = "cs")

Inv == /\ TypeOK
       /\ MutualExclusion
       /\ \A i \in Procs : bit[i] <=> pc[i] \in {"test", "clear", "cs", "exit"}
       /\ pc[0] \notin {"clear", "wait"}

USE DEF Procs, ProcSet

LEMMA Invariant == Spec => []Inv
  BY Invariance, AutoDEF

THEOREM Safety == Spec => []MutualExclusion
  BY Invariant, PTL DEF Inv

-----------------------------------------------------------------------------
(* Deadlock freedom. Once process 0 is idle, nothing holds process 1 back. If
   process 0 is testing, process 1 ends up idle or waiting, and either way its
   bit is clear. *)

Trying(i) == pc[i] \in {"set", "test", "clear", "wait"}
Success == pc[0] = "cs" \/ pc[1] = "cs"
DeadlockFree == (Trying(0) \/ Trying(1)) ~> Success

\* The stages on the way to success, in order.
Departing == pc[0] = "exit" /\ Trying(1)
Solo      == pc[0] = "idle" /\ Trying(1)
Arriving  == pc[0] = "set"
Delayed   == pc[0] = "test" /\ pc[1] = "exit"
Unopposed == pc[0] = "test" /\ pc[1] = "idle"
Contended == pc[0] = "test" /\ pc[1] \in {"set", "test", "clear"}
Conceded  == pc[0] = "test" /\ pc[1] = "wait"

\* How many steps process 1 needs to get in, and to get out of the way.
ToEnter == CASE pc[1] = "clear" -> 4 [] pc[1] = "wait" -> 3 [] pc[1] = "set" -> 2 [] OTHER -> 1
ToConcede == CASE pc[1] = "set" -> 3 [] pc[1] = "test" -> 2 [] OTHER -> 1

THEOREM Liveness == Spec => DeadlockFree
<1>1. Spec => (Departing ~> Success \/ Solo)
  BY WF1(Proceed(0)), Invariant, AutoDEF
<1>2. Spec => (Solo ~> Success \/ Arriving)
  BY WF1Rank(Proceed(1), ToEnter), Invariant, AutoDEF
<1>3. Spec => (Arriving ~> Success \/ Delayed \/ Unopposed \/ Contended \/ Conceded)
  BY WF1(Proceed(0)), Invariant, AutoDEF
<1>4. Spec => (Delayed ~> Unopposed)
  BY WF1(Proceed(1)), Invariant, AutoDEF
<1>5. Spec => (Unopposed ~> Success \/ Contended)
  BY WF1(Proceed(0)), Invariant, AutoDEF
<1>6. Spec => (Contended ~> Success \/ Conceded)
  BY WF1Rank(Proceed(1), ToConcede), Invariant, AutoDEF
<1>7. Spec => (Conceded ~> Success)
  BY WF1(Proceed(0)), Invariant, AutoDEF
<1>8. Inv /\ (Trying(0) \/ Trying(1))
        => \/ Success \/ Departing \/ Solo \/ Arriving
           \/ Delayed \/ Unopposed \/ Contended \/ Conceded
  BY AutoDEF
<1> QED
  BY <1>1, <1>2, <1>3, <1>4, <1>5, <1>6, <1>7, <1>8, Invariant, PTL
     DEF DeadlockFree
=============================================================================
