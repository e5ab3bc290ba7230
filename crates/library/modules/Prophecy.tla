------------------------------ MODULE Prophecy ------------------------------
(***************************************************************************)
(* Operators for a prophecy variable whose value lies in [Dom -> Pi], with *)
(* the names and meanings that Lamport and Merz give them in "Auxiliary    *)
(* Variables in TLA+", section 4.  Use it as                               *)
(*                                                                         *)
(*     INSTANCE Prophecy WITH DomPrime <- Dom'                             *)
(*                                                                         *)
(* and justify the variable BY ProphecyVariable([Dom -> Pi]).              *)
(***************************************************************************)
CONSTANTS Pi, Dom, DomPrime

IdFcn(S) == [d \in S |-> d]
EmptyFcn == [d \in {} |-> d]

PartialInjections(U, V) ==
  {f \in UNION {[D -> V] : D \in SUBSET U} :
     \A a, b \in DOMAIN f : a # b => f[a] # f[b]}

\* The next values of p in a step that uses up the predictions at PredDom
\* and moves each other one from d to DomInj[d].
NewPSet(p, DomInj, PredDom) ==
  {q \in [DomPrime -> Pi] :
     \A d \in (DOMAIN DomInj) \ PredDom : q[DomInj[d]] = p[d]}

\* Action A, allowed only when Pred finds that p foretold it.
ProphAction(A, p, pPrime, DomInj, PredDom, Pred(_)) ==
  A /\ Pred(p) /\ pPrime \in NewPSet(p, DomInj, PredDom)

\* The paper's conditions on an action, which a model checker can test.
ExistsGoodProphecy(Pred(_)) == \E q \in [Dom -> Pi] : Pred(q)

IsDomInj(DomInj) == DomInj \in PartialInjections(Dom, DomPrime)

IsPredDom(PredDom, Pred(_)) ==
  /\ PredDom \subseteq Dom
  /\ \A q, r \in [Dom -> Pi] :
       (\A d \in PredDom : q[d] = r[d]) => (Pred(q) = Pred(r))

ProphCondition(A, DomInj, PredDom, Pred(_)) ==
  A => ExistsGoodProphecy(Pred) /\ IsDomInj(DomInj) /\ IsPredDom(PredDom, Pred)
=============================================================================
