------------------------------ MODULE OneBit2 -------------------------------
(* The one-bit algorithm for two processes (Lamport, The TLA+ Hyperbook,
   sections 7.3 to 7.6).

   It follows the one-bit protocol, and settles who backs off when both bits
   are set: process 0 just waits, while process 1 clears its bit, waits for
   process 0's to clear, and starts again. Process 1 can starve, but the two
   cannot both be stuck. *)
EXTENDS Integers, ProofRules

VARIABLES bit, pc
vars == <<bit, pc>>

Procs == {0, 1}
Goto(i, label) == pc' = [pc EXCEPT ![i] = label]
Write(i, b) == bit' = [bit EXCEPT ![i] = b]

Init == /\ bit = [i \in Procs |-> FALSE]
        /\ pc = [i \in Procs |-> "idle"]

Request(i) == pc[i] = "idle" /\ Goto(i, "set") /\ UNCHANGED bit
Set(i)     == pc[i] = "set" /\ Write(i, TRUE) /\ Goto(i, "test")
Enter(i)   == pc[i] = "test" /\ ~bit[1 - i] /\ Goto(i, "cs") /\ UNCHANGED bit
Defer(i)   == pc[i] = "test" /\ i = 1 /\ bit[0] /\ Goto(i, "clear") /\ UNCHANGED bit
Clear(i)   == pc[i] = "clear" /\ Write(i, FALSE) /\ Goto(i, "wait")
Retry(i)   == pc[i] = "wait" /\ ~bit[0] /\ Goto(i, "set") /\ UNCHANGED bit
Leave(i)   == pc[i] = "cs" /\ Write(i, FALSE) /\ Goto(i, "idle")

Proceed(i) == Set(i) \/ Enter(i) \/ Defer(i) \/ Clear(i) \/ Retry(i) \/ Leave(i)
Next == \E i \in Procs : Request(i) \/ Proceed(i)

\* A process may stay idle for ever, but once it has asked it keeps going.
Spec == Init /\ [][Next]_vars /\ \A i \in Procs : WF_vars(Proceed(i))

-----------------------------------------------------------------------------
(* Safety needs to know when a bit is set. Liveness also needs to know when it
   is clear, and that process 0 never backs off. *)

TypeOK == /\ bit \in [Procs -> BOOLEAN]
          /\ pc \in [Procs -> {"idle", "set", "test", "clear", "wait", "cs"}]

MutualExclusion == ~(pc[0] = "cs" /\ pc[1] = "cs")

Inv == /\ TypeOK
       /\ MutualExclusion
       /\ \A i \in Procs : bit[i] <=> pc[i] \in {"test", "clear", "cs"}
       /\ pc[0] \notin {"clear", "wait"}

USE DEF Procs

LEMMA Invariant == Spec => []Inv
  BY Invariance, AutoDEF

THEOREM Safety == Spec => []MutualExclusion
  BY Invariant, PTL DEF Inv

-----------------------------------------------------------------------------
(* Deadlock freedom. If process 0 is idle, nothing holds process 1 back. If
   process 0 is testing, process 1 is idle or ends up waiting, and either way
   its bit is clear. *)

Trying(i) == pc[i] \in {"set", "test", "clear", "wait"}
Success == pc[0] = "cs" \/ pc[1] = "cs"
DeadlockFree == (Trying(0) \/ Trying(1)) ~> Success

\* The stages on the way to success, in order.
Solo      == pc[0] = "idle" /\ Trying(1)
Arriving  == pc[0] = "set"
Unopposed == pc[0] = "test" /\ pc[1] = "idle"
Contended == pc[0] = "test" /\ pc[1] \in {"set", "test", "clear"}
Conceded  == pc[0] = "test" /\ pc[1] = "wait"

\* How many steps process 1 needs to get in, and to get out of the way.
ToEnter == CASE pc[1] = "clear" -> 4 [] pc[1] = "wait" -> 3 [] pc[1] = "set" -> 2 [] OTHER -> 1
ToConcede == CASE pc[1] = "set" -> 3 [] pc[1] = "test" -> 2 [] OTHER -> 1

THEOREM Liveness == Spec => DeadlockFree
<1>1. Spec => (Solo ~> Success \/ Arriving)
  BY WF1Rank(Proceed(1), ToEnter), Invariant, AutoDEF
<1>2. Spec => (Arriving ~> Success \/ Unopposed \/ Contended \/ Conceded)
  BY WF1(Proceed(0)), Invariant, AutoDEF
<1>3. Spec => (Unopposed ~> Success \/ Contended)
  BY WF1(Proceed(0)), Invariant, AutoDEF
<1>4. Spec => (Contended ~> Success \/ Conceded)
  BY WF1Rank(Proceed(1), ToConcede), Invariant, AutoDEF
<1>5. Spec => (Conceded ~> Success)
  BY WF1(Proceed(0)), Invariant, AutoDEF
<1>6. Inv /\ (Trying(0) \/ Trying(1))
        => Success \/ Solo \/ Arriving \/ Unopposed \/ Contended \/ Conceded
  BY AutoDEF
<1> QED
  BY <1>1, <1>2, <1>3, <1>4, <1>5, <1>6, Invariant, PTL DEF DeadlockFree
=============================================================================
