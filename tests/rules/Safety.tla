------------------------------- MODULE Safety -------------------------------
(* Invariance and Refinement. *)
EXTENDS Integers, ProofRules
CONSTANT Procs
VARIABLES x, y

Inc == x < 3 /\ x' = x + 1
Reset == x = 3 /\ x' = 0
Next == Inc \/ Reset
Spec == x = 0 /\ [][Next]_x
FairSpec == Spec /\ WF_x(Inc)
Small == x \in Nat /\ x < 3

THEOREM Bounded == Spec => [](x \in 0..3)
  BY Invariance DEF Next, Inc, Reset

THEOREM FromAnAssumption == ASSUME Spec PROVE [](x # 7)
  BY Invariance, Bounded

THEOREM Together == Spec => [](x \in Int) /\ [](x <= 3)
  BY Invariance, AutoDEF

THEOREM ForEachConstant == \A n \in Nat : Spec => [](x # 4 + n)
  BY Invariance, Bounded

THEOREM ByALemma == Spec => [](x \in Nat)
  <1>1. x \in Nat /\ Inc => (x \in Nat)' BY DEF Inc
  <1> QED BY Invariance, <1>1 DEF Next, Reset

\* fails: the initial state satisfies `x \in 1..3`
THEOREM x = 0 /\ [][Inc]_x => [](x \in 1..3)
  BY Invariance DEF Inc

\* fails: action `Inc` preserves Small!2
THEOREM Spec => []Small
  BY Invariance, AutoDEF

Paired == (Inc /\ y' = y) \/ (Reset /\ y' = 1)

\* fails: action `Reset` of `Paired` preserves
THEOREM y = 0 /\ [][Paired]_<<x, y>> => [](y = 0)
  BY Invariance DEF Paired

\* fails: a step that leaves `x` unchanged preserves `y = 0`
THEOREM y = 0 /\ [][UNCHANGED y]_x => [](y = 0)
  BY Invariance

\* fails: preserves
THEOREM ASSUME y = 0 PROVE x = 0 /\ [][x' = y]_x => [](x = 0)
  BY Invariance

\* fails: preserves
THEOREM ASSUME x' = 0 PROVE x = 0 /\ [][x' \in Nat]_x => [](x = 0)
  BY Invariance

\* fails: preserves
THEOREM InvariantOfAnotherSpecification == x = 0 /\ [][x' = x + 1]_x => [](x # 7)
  BY Invariance, Bounded

\* fails: no premise of the goal and no fact has a conjunct
THEOREM x = 0 => [](x = 0)
  BY Invariance

\* fails: not a temporal formula
THEOREM x = x
  BY Invariance

\* fails: cite one rule
THEOREM Spec => [](x \in 0..3)
  BY Invariance, Refinement

  ---- MODULE Countdown ----
  VARIABLE left
  Inc2 == left > 0 /\ left' = left - 1
  Safe == left = 3 /\ [][Inc2 \/ left' = 3]_left
  Fair == Safe /\ WF_left(Inc2)
  ====

Abs == INSTANCE Countdown WITH left <- 3 - x
Same == INSTANCE Countdown WITH left <- x
Stuck == INSTANCE Countdown WITH left <- 3
Loose == INSTANCE Countdown WITH left <- y

THEOREM Refines == FairSpec => Abs!Fair
  BY Refinement, AutoDEF, Bounded

\* fails: action `Reset` is a step of
THEOREM Spec => [][x' > x]_x
  BY Refinement, AutoDEF, Bounded

\* fails: a step that leaves `x` unchanged is a step of
THEOREM y = 3 /\ [][UNCHANGED y]_x => Loose!Safe
  BY Refinement, AutoDEF

\* fails: the fairness of `Abs!Inc2`
THEOREM Spec => Abs!Fair
  BY Refinement, AutoDEF, Bounded

\* fails: `Inc`
THEOREM EnabledIsBoundBeforeTheMapping == FairSpec => Stuck!Fair
  BY Refinement, AutoDEF, Bounded

\* fails: An instance's ENABLED asks for next values of its own variables
THEOREM Abs!Safe /\ WF_(3 - x)(Abs!Inc2) => Abs!Fair
  BY PTL DEF Abs!Fair

Take(i) == y = i /\ y' # y
Give(i) == y = i /\ y' # i
Leave(i) == y # i /\ y' = i

THEOREM Quantified ==
  [][TRUE]_y /\ (\A i \in Procs : WF_y(Take(i))) => \A i \in Procs : WF_y(Give(i))
  BY Refinement, AutoDEF

\* fails: the premises imply
THEOREM [][TRUE]_y /\ (\A i \in Procs : WF_y(Take(i))) => \A i \in Nat : WF_y(Give(i))
  BY Refinement, AutoDEF
=============================================================================
