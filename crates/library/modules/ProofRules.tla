----------------------------- MODULE ProofRules -----------------------------
(***************************************************************************)
(* Rules of temporal logic, to be cited after BY.  Each is TRUE, so other  *)
(* tools take no notice of it.  tlaps-rs replaces the goal by the rule's   *)
(* conditions, in which the other cited facts and definitions may be used. *)
(* The manual's page on rules lists the conditions and says why they are   *)
(* enough.                                                                 *)
(***************************************************************************)
EXTENDS TLAPS

\* Not a rule: expands every definition that speaks of variables.
AutoDEF == TRUE

\* Spec => []Inv, and Spec => Abs!Spec.
Invariance == TRUE
Refinement == TRUE

\* Spec => (P ~> Q), because action A is weakly or strongly fair.
WF1(A) == TRUE
SF1(A) == TRUE

\* The same, when steps of A only decrease the natural number rank.
WF1Rank(A, rank) == TRUE
SF1Rank(A, rank) == TRUE

\* Spec => WF_w(B) or SF_w(B), because A is weakly or strongly fair and is a
\* B step once the state predicate P has come to hold.  P is often TRUE.
WF2(A, P) == TRUE
SF2(A, P) == TRUE

\* Spec => \A x \in S : F(x) ~> G, by induction on x: along the well-founded
\* set of pairs R, or along < on the natural numbers.
LeadsToInduction(R) == TRUE
LeadsToNatInduction == TRUE

\* What contracts E -+-> M imply together, when they keep each other's
\* assumptions.
Composition == TRUE

\* A goal about \EE, from theorems in which the hidden variables are declared.
Hiding == TRUE

\* Spec <=> \EE a : SpecA, for each kind of auxiliary variable a.
HistoryVariable == TRUE
ProphecyVariable(Range) == TRUE
ProphecyByMap(Range, Moved(_)) == TRUE
ProphecyWhile(Range, Pending) == TRUE
StutteringVariable == TRUE
StutteringByRank(Before, After, Rank(_)) == TRUE
StutteringByOrder(Before, After, R) == TRUE
InfiniteStuttering == TRUE
=============================================================================
