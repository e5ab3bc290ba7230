-------------------------- MODULE AfekSimplifiedH ---------------------------
(***************************************************************************)
(* The algorithm implements NewLinearSnapshot (Lamport and Merz, 6.6).     *)
(*                                                                         *)
(* A history variable h collects memory values, as rstate does there.  Two *)
(* passes agree only if no register was written between its two readings,  *)
(* so they hold what the memory was when the first pass ended.             *)
(***************************************************************************)
EXTENDS AfekSimplified, Sequences, ProofRules

memBar == Plain(imem)

BeginRdH(h, i) == BeginRd(i) /\ h' = [h EXCEPT ![i] = <<memBar>>]
Rd1H(h, i) == Rd1(i) /\ h' = h
Rd2H(h, i) == Rd2(i) /\ h' = h
TryEndRdH(h, i) == TryEndRd(i) /\ h' = IF Agree(i) THEN [h EXCEPT ![i] = << >>] ELSE h
BeginWrH(h, i, cmd) == BeginWr(i, cmd) /\ h' = h
DoWrH(h, i) ==
  DoWr(i) /\ h' = [j \in Readers |-> IF h[j] = << >> THEN << >> ELSE Append(h[j], memBar')]
EndWrH(h, i) == EndWr(i) /\ h' = h

NextH(h) ==
  \/ \E i \in Readers : BeginRdH(h, i) \/ Rd1H(h, i) \/ Rd2H(h, i) \/ TryEndRdH(h, i)
  \/ \E i \in Writers : (\E cmd \in RegVals : BeginWrH(h, i, cmd)) \/ DoWrH(h, i) \/ EndWrH(h, i)
SpecH(h) == Init /\ h = [i \in Readers |-> << >>] /\ [][NextH(h)]_<<vars, h>>

THEOREM History == Spec <=> \EE h : SpecH(h)
  BY HistoryVariable
-----------------------------------------------------------------------------
(* Invariants of the algorithm alone. *)

USE Values DEF Procs, MemVals, InitMem, InitOutput, IRegVals, IMemVals, InitIMem, AddToFcn, Plain

TypeOK ==
  /\ imem \in IMemVals
  /\ wrNum \in [Writers -> Nat]
  /\ interface = [i \in Procs |-> interface[i]]
  /\ rdVal1 = [i \in Readers |-> rdVal1[i]]
  /\ rdVal2 = [i \in Readers |-> rdVal2[i]]
  /\ \A i \in Readers :
       DOMAIN rdVal1[i] \subseteq Writers /\ rdVal1[i] \in [DOMAIN rdVal1[i] -> IRegVals]

\* An idle process has nothing half done, and the passes come in order.
Phases ==
  /\ \A j \in Writers : interface[j] = NotRegVal => imem[j][2] = wrNum[j]
  /\ \A i \in Readers : interface[i] # NotMemVal => DOMAIN rdVal1[i] = {}
  /\ \A i \in Readers : DOMAIN rdVal1[i] # Writers => DOMAIN rdVal2[i] = {}

\* Serial numbers only rise, so no write restores a pair that a reader saw.
Serials ==
  /\ \A j \in Writers : imem[j][2] <= wrNum[j]
  /\ \A i \in Readers : \A j \in DOMAIN rdVal1[i] : rdVal1[i][j][2] <= imem[j][2]

Inv == TypeOK /\ Phases /\ Serials

LEMMA Invariant == Spec => []Inv
  BY Invariance, AutoDEF
-----------------------------------------------------------------------------
(* Invariants of the history. *)

VARIABLE h

LEMMA Inherited == SpecH(h) => []Inv
  <1>1. SpecH(h) => Spec  BY Refinement, AutoDEF
  <1> QED BY <1>1, Invariant

\* During a read, h[i] ends with the current memory.
UpToDate ==
  /\ h \in [Readers -> Seq(MemVals)]
  /\ \A i \in Readers : interface[i] = NotMemVal => h[i] # << >> /\ h[i][Len(h[i])] = memBar

LEMMA Collects == SpecH(h) => []UpToDate
  BY Invariance, AutoDEF, Inherited

\* The first pass is over, and the second would agree if it ended now.
OnCourse(i) ==
  /\ interface[i] = NotMemVal
  /\ DOMAIN rdVal1[i] = Writers
  /\ \A j \in Writers : rdVal1[i][j] = IF j \in DOMAIN rdVal2[i] THEN rdVal2[i][j] ELSE imem[j]

\* The heart of the proof: what such a reader would return was once the memory.
Held(i) == \E k \in 1 .. Len(h[i]) : h[i][k] = Plain(rdVal1[i])
Genuine == \A i \in Readers : OnCourse(i) => Held(i)

LEMMA PassesAreGenuine == SpecH(h) => []Genuine
  <1>1. ASSUME NEW i \in Readers, Inv, UpToDate, UpToDate', NextH(h),
               OnCourse(i) => Held(i), OnCourse(i)'
        PROVE  Held(i)'
    \* While the reader stays on course, its pass is fixed and h[i] only grows.
    <2>1. CASE OnCourse(i)
      <3>1. rdVal1'[i] = rdVal1[i] /\ (h'[i] = h[i] \/ h'[i] = Append(h[i], memBar'))
        BY <1>1, <2>1, AutoDEF
      <3> QED BY <1>1, <2>1, <3>1 DEF Held, UpToDate
    \* By Serials, no write puts it on course.  It gets there as its first
    \* pass ends, and then that pass is the memory, which h[i] ends with.
    <2>2. CASE ~OnCourse(i)
      <3>1. \A j \in Writers : j \notin DOMAIN rdVal2'[i]
        BY <1>1, <2>2, AutoDEF
      <3>2. Plain(rdVal1'[i]) = memBar'
        BY <1>1, <3>1 DEF OnCourse, memBar
      <3> QED BY <1>1, <3>2 DEF Held, UpToDate, OnCourse
    <2> QED BY <2>1, <2>2
  <1>2. Init /\ h = [i \in Readers |-> << >>] => Genuine
    BY AutoDEF
  <1>3. Inv /\ UpToDate /\ UpToDate' /\ Genuine /\ NextH(h) => Genuine'
    BY <1>1 DEF Genuine
  <1>4. Genuine /\ UNCHANGED <<vars, h>> => Genuine'
    BY AutoDEF
  <1> QED BY <1>2, <1>3, <1>4, Inherited, Collects, PTL DEF SpecH
-----------------------------------------------------------------------------
(* The refinement mapping. *)

wstateBar ==
  [i \in Writers |-> IF interface[i] = NotRegVal \/ wrNum[i] = imem[i][2]
                     THEN NotRegVal ELSE interface[i]]

N == INSTANCE NewLinearSnapshot WITH mem <- memBar, rstate <- h, wstate <- wstateBar

LEMMA Simulation == ASSUME Inv, UpToDate, Genuine PROVE NextH(h) => [N!Next]_N!vars
  <1>1. \A i \in Readers : BeginRdH(h, i) => N!BeginRd(i)
    BY AutoDEF
  <1>2. \A i \in Readers : Rd1H(h, i) \/ Rd2H(h, i) => UNCHANGED N!vars
    BY AutoDEF
  <1>3. \A i \in Readers : TryEndRdH(h, i) => IF Agree(i) THEN N!EndRd(i) ELSE UNCHANGED N!vars
    BY AutoDEF
  <1>4. \A i \in Writers, cmd \in RegVals : BeginWrH(h, i, cmd) => N!BeginWr(i, cmd)
    BY AutoDEF
  <1>5. \A i \in Writers : DoWrH(h, i) => N!DoWr(i)
    BY AutoDEF
  <1>6. \A i \in Writers : EndWrH(h, i) => N!EndWr(i)
    BY AutoDEF
  <1> QED BY <1>1, <1>2, <1>3, <1>4, <1>5, <1>6 DEF NextH, N!Next

THEOREM Safe == SpecH(h) => N!SafeSpec
  BY Refinement, Simulation, Inherited, Collects, PassesAreGenuine
  DEF Init, N!Init, memBar, wstateBar
-----------------------------------------------------------------------------
Afek(m, n, one, two) ==
  INSTANCE AfekSimplified WITH imem <- m, wrNum <- n, rdVal1 <- one, rdVal2 <- two
New(mem, rstate, wstate) == INSTANCE NewLinearSnapshot

THEOREM AfekImplementsNew ==
  (\EE m, n, one, two : Afek(m, n, one, two)!Spec)
    => \EE mem, rstate, wstate : New(mem, rstate, wstate)!SafeSpec
  BY Hiding, History, Safe
=============================================================================
