------------------------- MODULE NewLinearSnapshotP -------------------------
(***************************************************************************)
(* NewLinearSnapshot with a prophecy (Lamport and Merz, 6.5.1).  When      *)
(* reader i begins, p[i] foretells which of the values that it will have   *)
(* collected it will return.  A wrong guess only keeps the read from       *)
(* ending, and some guess is right.                                        *)
(***************************************************************************)
EXTENDS NewLinearSnapshot, FiniteSetTheorems, ProofRules

USE Values DEF Procs, MemVals, InitOutput

Reading == {i \in Readers : rstate[i] # << >>}

\* A reader has collected something just when it is reading, and the last
\* that it collected is the current memory.
Inv ==
  /\ mem \in MemVals
  /\ interface = [i \in Procs |-> interface[i]]
  /\ rstate \in [Readers -> Seq(MemVals)]
  /\ wstate = [i \in Writers |-> wstate[i]]
  /\ \A i \in Readers : interface[i] = NotMemVal <=> rstate[i] # << >>
  /\ \A i \in Readers : rstate[i] # << >> => rstate[i][Len(rstate[i])] = mem

LEMMA Invariant == SafeSpec => []Inv
  BY Invariance, AutoDEF

\* There may be infinitely many readers, but they begin one at a time.
LEMMA FewAreReading == SafeSpec => []IsFiniteSet(Reading)
  <1>1. Init => IsFiniteSet(Reading)
    <2>1. Init => Reading = {}  BY DEF Init, Reading
    <2> QED BY <2>1, FS_EmptySet
  <1>2. Inv /\ IsFiniteSet(Reading) /\ [Next]_vars => IsFiniteSet(Reading)'
    <2> SUFFICES ASSUME Inv, IsFiniteSet(Reading), [Next]_vars PROVE IsFiniteSet(Reading')
      OBVIOUS
    <2>1. PICK i : Reading' \subseteq Reading \cup {i}  BY AutoDEF
    <2> QED BY <2>1, FS_AddElement, FS_Subset
  <1> QED BY <1>1, <1>2, Invariant, PTL DEF SafeSpec
-----------------------------------------------------------------------------
Pi == Nat \ {0}
INSTANCE Prophecy WITH Dom <- Reading, DomPrime <- Reading'

\* EndRd(i), returning the value at position j.
IEndRd(i, j) ==
  /\ interface[i] = NotMemVal
  /\ interface' = [interface EXCEPT ![i] = rstate[i][j]]
  /\ rstate' = [rstate EXCEPT ![i] = << >>]
  /\ UNCHANGED <<mem, wstate>>

\* A, which tests no prediction and keeps them all.
Keeping(p, A) == ProphAction(A, p, p', IdFcn(Reading), {}, LAMBDA q : TRUE)

BeginRdP(p, i) == Keeping(p, BeginRd(i))
IEndRdP(p, i, j) == ProphAction(IEndRd(i, j), p, p', IdFcn(Reading'), {i}, LAMBDA q : j = q[i])
BeginWrP(p, i, cmd) == Keeping(p, BeginWr(i, cmd))
DoWrP(p, i) == Keeping(p, DoWr(i))
EndWrP(p, i) == Keeping(p, EndWr(i))

InitP(p) == Init /\ p = EmptyFcn
NextP(p) ==
  \/ \E i \in Readers : BeginRdP(p, i) \/ \E j \in 1 .. Len(rstate[i]) : IEndRdP(p, i, j)
  \/ \E i \in Writers : (\E cmd \in RegVals : BeginWrP(p, i, cmd)) \/ DoWrP(p, i) \/ EndWrP(p, i)
SafeSpecP(p) == InitP(p) /\ [][NextP(p)]_<<vars, p>>

THEOREM Foretold == SafeSpec <=> \EE p : SafeSpecP(p)
  BY ProphecyVariable([Reading -> Pi]), AutoDEF, Invariant DEF Pi
=============================================================================
