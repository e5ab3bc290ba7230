------------------------------ MODULE Liveness ------------------------------
(* WF1, SF1, WF2, SF2 and induction. *)
EXTENDS Integers, WellFoundedInduction, ProofRules
VARIABLES x, on

Inc == x < 3 /\ x' = x + 1
Spec == x = 0 /\ [][Inc]_x
FairSpec == Spec /\ WF_x(Inc)
Gap(n) == 3 - x = n
Done == x = 3

THEOREM Bounded == Spec => [](x \in 0..3)
  BY Invariance DEF Inc

THEOREM OneStep == FairSpec => (x = 1 ~> x = 2)
  BY WF1(Inc) DEF Inc

\* fails: the premises imply `WF_x(Inc)`
THEOREM Spec => (x = 1 ~> x = 2)
  BY WF1(Inc) DEF Inc

Back == x' = 0

\* fails: action `Back` keeps
THEOREM [][Inc \/ Back]_x /\ WF_x(Inc) => (x = 1 ~> x = 2)
  BY WF1(Inc) DEF Inc, Back

\* fails: a step of `Inc` reaches
THEOREM FairSpec => (x \in 0..1 ~> x = 2)
  BY WF1(Inc) DEF Inc

\* fails: `Inc` is enabled
THEOREM FairSpec => (x = 3 ~> x = 4)
  BY WF1(Inc) DEF Inc

THEOREM Ranked == FairSpec => <>Done
  BY WF1Rank(Inc, 3 - x), Bounded DEF Inc, Done

\* fails: the rank is a natural number
THEOREM [](x \in Int) /\ [][x' = x - 1]_x /\ WF_x(x' = x - 1) => <>FALSE
  BY WF1Rank(x' = x - 1, x)

\* fails: without raising the rank
THEOREM [](x \in 0..3) /\ [][Inc \/ x' = 0]_x /\ WF_x(Inc) => <>Done
  BY WF1Rank(Inc, 3 - x) DEF Inc, Done

\* fails: lowers the rank
THEOREM FairSpec => <>Done
  BY WF1Rank(Inc, 1), Bounded DEF Inc, Done

LEMMA Falls == FairSpec => \A n \in Nat : Gap(n) ~> (Done \/ \E m \in Nat : m < n /\ Gap(m))
  BY WF1(Inc), Bounded DEF Inc, Gap, Done

THEOREM Arrives == FairSpec => \A n \in Nat : Gap(n) ~> Done
  BY LeadsToNatInduction, Falls

THEOREM Finishes == FairSpec => <>Done
  <1>1. x \in 0..3 => \E n \in Nat : Gap(n) BY DEF Gap
  <1> QED BY <1>1, Arrives, Bounded DEF FairSpec

THEOREM AlongAnyOrder ==
  ASSUME NEW S, NEW R, IsWellFoundedOn(R, S),
         \A n \in S : x = n ~> (Done \/ \E m \in S : <<m, n>> \in R /\ x = m)
  PROVE  (\E n \in S : x = n) ~> Done
  BY LeadsToInduction(R)

\* fails: the order is well founded
THEOREM ASSUME NEW S, NEW R,
               \A n \in S : x = n ~> (Done \/ \E m \in S : <<m, n>> \in R /\ x = m)
        PROVE  (\E n \in S : x = n) ~> Done
  BY LeadsToInduction(R)

\* fails: follows from the same for what lies below
THEOREM (\A n \in Int : x = n ~> x = n - 1) => \A n \in Int : x = n ~> FALSE
  BY LeadsToNatInduction

\* fails: must be constant
THEOREM \A n \in {x} : x = n ~> FALSE
  BY LeadsToNatInduction
-----------------------------------------------------------------------------
vars == <<x, on>>
Flip == on' = ~on /\ x' = x
Grab == on = TRUE /\ x = 0 /\ x' = 1 /\ on' = on
Set == x = 0 /\ x' = 1
Light == [](on \in BOOLEAN) /\ [][Flip \/ Grab]_vars /\ WF_vars(Flip)

LEMMA Blinks == Light => []<>(on = TRUE)
  BY WF1(Flip), AutoDEF

THEOREM Strongly == Light /\ SF_vars(Grab) => (x = 0 ~> x = 1)
  BY SF1(Grab), Blinks, AutoDEF

\* fails: the premises imply `SF_
THEOREM Light /\ WF_vars(Grab) => (x = 0 ~> x = 1)
  BY SF1(Grab), Blinks, AutoDEF

\* fails: `Grab` becomes enabled
THEOREM [][Flip \/ Grab]_vars /\ SF_vars(Grab) => (x = 0 ~> x = 1)
  BY SF1(Grab), AutoDEF

THEOREM InAPhase == [][Grab]_vars /\ WF_vars(Grab) /\ <>[](on = TRUE) => WF_x(Set)
  BY WF2(Grab, on = TRUE), AutoDEF

\* fails: ends up holding
THEOREM [][Grab]_vars /\ WF_vars(Grab) => WF_x(Set)
  BY WF2(Grab, on = TRUE), AutoDEF

\* fails: `Grab` is enabled while `Set` waits
THEOREM [][Grab]_vars /\ WF_vars(Grab) => WF_x(Set)
  BY WF2(Grab, TRUE), AutoDEF

\* fails: a step of `Flip` is a step of
THEOREM Light => WF_x(Set)
  BY WF2(Flip, TRUE), AutoDEF

Seize == on = TRUE /\ Set

THEOREM StrongFromStrong == Light /\ SF_vars(Grab) => SF_x(Seize)
  BY SF2(Grab, TRUE), AutoDEF

\* fails: `Grab` is enabled while `Seize` waits
THEOREM StrongFromWeak == Light /\ WF_vars(Grab) => SF_x(Seize)
  BY WF2(Grab, TRUE), AutoDEF
=============================================================================
