-------------------------------- MODULE Bags --------------------------------
(* Bags, or multisets (Lamport, Specifying Systems, section 18.3). A bag is a
   function from its elements to their positive numbers of copies. *)
EXTENDS TLC
LOCAL INSTANCE Naturals

IsABag(B) == B \in [DOMAIN B -> {n \in Nat : n > 0}]
BagToSet(B) == DOMAIN B
SetToBag(S) == [e \in S |-> 1]
BagIn(e, B) == e \in BagToSet(B)
EmptyBag == SetToBag({})
CopiesIn(e, B) == IF BagIn(e, B) THEN B[e] ELSE 0

\* The copies of both bags together.
B1 (+) B2 ==
  [e \in (DOMAIN B1) \cup (DOMAIN B2) |->
     (IF e \in DOMAIN B1 THEN B1[e] ELSE 0) + (IF e \in DOMAIN B2 THEN B2[e] ELSE 0)]

\* What is left of B1 when a copy is taken out for each one in B2.
B1 (-) B2 ==
  LET left == [e \in DOMAIN B1 |-> IF e \in DOMAIN B2 THEN B1[e] - B2[e] ELSE B1[e]]
  IN  [e \in {d \in DOMAIN left : left[d] > 0} |-> left[e]]

\* B2 has at least the copies that B1 has.
B1 \sqsubseteq B2 ==
  /\ (DOMAIN B1) \subseteq (DOMAIN B2)
  /\ \A e \in DOMAIN B1 : B1[e] <= B2[e]

\* The sum of the values of a function with a finite domain.
LOCAL Sum(f) ==
  LET over[S \in SUBSET DOMAIN f] ==
        LET one == CHOOSE e \in S : TRUE
        IN  IF S = {} THEN 0 ELSE f[one] + over[S \ {one}]
  IN  over[DOMAIN f]

\* The copies of all the bags in the set S together.
BagUnion(S) ==
  [e \in UNION {BagToSet(B) : B \in S} |-> Sum([B \in S |-> IF BagIn(e, B) THEN B[e] ELSE 0])]

\* The set of all bags contained in B.
SubBag(B) ==
  {C \in UNION {[S -> {n \in Nat : n > 0}] : S \in SUBSET BagToSet(B)} :
     \A e \in DOMAIN C : C[e] <= B[e]}

\* The bag with a copy of F(e) for each copy of e in B.
BagOfAll(F(_), B) ==
  [e \in {F(d) : d \in BagToSet(B)} |->
     Sum([d \in BagToSet(B) |-> IF F(d) = e THEN B[d] ELSE 0])]

\* The number of copies in a finite bag.
BagCardinality(B) == Sum(B)
=============================================================================
