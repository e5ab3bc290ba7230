---------------------- MODULE NaturalsInduction_proofs ----------------------
(* Proofs of module NaturalsInduction, from the induction axiom alone. *)
EXTENDS Integers, TLAPS

-----------------------------------------------------------------------------
(* Induction *)

\* Part of what Nat means (Lamport, Specifying Systems, section 18.4).
AXIOM PeanoInduction ==
  \A S \in SUBSET Nat : 0 \in S /\ (\A n \in S : n + 1 \in S) => S = Nat

THEOREM NatInduction ==
  ASSUME NEW P(_), P(0),
         \A n \in Nat : P(n) => P(n + 1)
  PROVE  \A n \in Nat : P(n)
<1> DEFINE good == {n \in Nat : P(n)}
<1>1. good \in SUBSET Nat /\ 0 \in good /\ \A n \in good : n + 1 \in good  OBVIOUS
<1> HIDE DEF good
<1>2. good = Nat  BY ONLY <1>1, PeanoInduction
<1> QED BY ONLY <1>2 DEF good

THEOREM DownwardNatInduction ==
  ASSUME NEW P(_), NEW m \in Nat, P(m),
         \A n \in 1..m : P(n) => P(n - 1)
  PROVE  P(0)
<1> DEFINE Q(k) == k <= m /\ P(k) => P(0)
<1>1. Q(0) /\ \A k \in Nat : Q(k) => Q(k + 1)  OBVIOUS
<1> HIDE DEF Q
<1>2. \A k \in Nat : Q(k)  BY <1>1, NatInduction
<1> QED BY <1>2 DEF Q

THEOREM GeneralNatInduction ==
  ASSUME NEW P(_),
         \A n \in Nat : (\A m \in 0..(n - 1) : P(m)) => P(n)
  PROVE  \A n \in Nat : P(n)
<1> DEFINE bounds == {b \in Nat : \A k \in Nat : ~P(k) => k >= b}
<1>1. \A b \in bounds : P(b)  OBVIOUS
<1>2. bounds \subseteq Nat /\ 0 \in bounds /\ \A b \in bounds : b + 1 \in bounds  BY <1>1
<1> HIDE DEF bounds
<1> QED BY ONLY <1>1, <1>2, PeanoInduction

THEOREM SmallestNatural ==
  ASSUME NEW P(_), NEW n \in Nat, P(n)
  PROVE  \E m \in Nat : /\ P(m)
                        /\ \A k \in 0 .. m - 1 : ~P(k)
<1> DEFINE Q(k) == ~P(k)
<1> SUFFICES ASSUME \A m \in Nat : (\A k \in 0..(m - 1) : Q(k)) => Q(m) PROVE Q(n)
  OBVIOUS
<1> HIDE DEF Q
<1>1. \A m \in Nat : Q(m)  BY GeneralNatInduction
<1> QED BY <1>1

-----------------------------------------------------------------------------
(* Recursion on all smaller arguments *)

\* Solutions of the equation below n exist and agree; their diagonal solves it everywhere.
THEOREM RecursiveFcnOfNat ==
  ASSUME NEW Def(_, _),
         ASSUME NEW n \in Nat, NEW g, NEW h,
                \A i \in 0..(n - 1) : g[i] = h[i]
         PROVE  Def(g, n) = Def(h, n)
  PROVE  LET f[n \in Nat] == Def(f, n) IN f = [n \in Nat |-> Def(f, n)]
<1> DEFINE Solves(g, n) == \A i \in 0..(n - 1) : g[i] = Def(g, i)
           Solvable(n) == \E g : Solves(g, n)
           upTo(n) == CHOOSE g : Solves(g, n + 1)
           diagonal == [n \in Nat |-> upTo(n)[n]]
<1>1. ASSUME NEW n \in Nat, Solvable(n) PROVE Solvable(n + 1)
  <2>1. PICK g : Solves(g, n)  BY <1>1
  <2> DEFINE h == [i \in Nat |-> IF i = n THEN Def(g, n) ELSE g[i]]
  <2>2. h[n] = Def(g, n) /\ \A i \in 0..(n - 1) : h[i] = g[i]  OBVIOUS
  <2> HIDE DEF h
  <2>3. \A i \in 0..n : Def(g, i) = Def(h, i)  BY <2>2
  <2>4. Solves(h, n + 1)  BY ONLY <2>1, <2>2, <2>3
  <2> HIDE DEF Solves
  <2> QED BY ONLY <2>4
<1>2. Solvable(0)  OBVIOUS
<1>3. ASSUME NEW g, NEW h, NEW m \in Nat, NEW n \in Nat, m <= n,
             Solves(g, m + 1), Solves(h, n + 1)
      PROVE  g[m] = h[m]
  <2> DEFINE Q(k) == k <= m => g[k] = h[k]
  <2>1. ASSUME NEW k \in Nat, \A i \in 0..(k - 1) : Q(i) PROVE Q(k)
    <3>1. k <= m => Def(g, k) = Def(h, k)  BY <2>1
    <3> QED BY ONLY <1>3, <3>1
  <2> HIDE DEF Q
  <2>2. \A k \in Nat : Q(k)  BY ONLY <2>1, GeneralNatInduction
  <2> QED BY ONLY <2>2 DEF Q
<1> HIDE DEF Solves, Solvable, upTo, diagonal
<1>4. \A n \in Nat : Solvable(n)  BY ONLY <1>1, <1>2, NatInduction
<1>5. ASSUME NEW n \in Nat PROVE Solves(upTo(n), n + 1)
  <2>1. Solvable(n + 1)  BY ONLY <1>4
  <2> QED BY ONLY <2>1 DEF Solvable, upTo
<1>6. ASSUME NEW n \in Nat PROVE diagonal[n] = Def(diagonal, n)
  <2>1. \A i \in 0..n : diagonal[i] = upTo(n)[i]  BY ONLY <1>3, <1>5 DEF diagonal
  <2>2. Def(diagonal, n) = Def(upTo(n), n)  BY <2>1
  <2>3. Solves(upTo(n), n + 1)  BY ONLY <1>5
  <2> QED BY ONLY <2>1, <2>2, <2>3 DEF Solves
<1>7. diagonal = [n \in Nat |-> diagonal[n]]  BY DEF diagonal
<1>8. diagonal = [n \in Nat |-> Def(diagonal, n)]  BY ONLY <1>6, <1>7
<1> QED BY ONLY <1>8

THEOREM RecursiveFcnOfNatType ==
  ASSUME NEW f, NEW S, NEW Def(_, _), f = [n \in Nat |-> Def(f, n)],
         ASSUME NEW n \in Nat, NEW g, \A i \in 0 .. n - 1 : g[i] \in S
         PROVE  Def(g, n) \in S
  PROVE  f \in [Nat -> S]
<1> DEFINE Q(n) == f[n] \in S
<1>1. \A n \in Nat : (\A i \in 0..(n - 1) : Q(i)) => Q(n)  OBVIOUS
<1> HIDE DEF Q
<1>2. \A n \in Nat : Q(n)  BY ONLY <1>1, GeneralNatInduction
<1> QED BY <1>2 DEF Q

THEOREM RecursiveFcnOfNatUnique ==
  ASSUME NEW Def(_, _), NEW f, NEW g, f = [n \in Nat |-> Def(f, n)],
         g = [n \in Nat |-> Def(g, n)],
         ASSUME NEW n \in Nat, NEW ff, NEW gg,
                \A i \in 0..(n - 1) : ff[i] = gg[i]
         PROVE  Def(ff, n) = Def(gg, n)
  PROVE  f = g
<1> DEFINE Differs(n) == f[n] # g[n]
<1>1. ASSUME NEW n \in Nat, Differs(n) PROVE \E i \in 0 .. n - 1 : Differs(i)  BY <1>1
<1>2. f # g => \E n \in Nat : Differs(n)  OBVIOUS
<1> HIDE DEF Differs
<1>3. ASSUME NEW n \in Nat, Differs(n) PROVE FALSE  BY ONLY <1>1, <1>3, SmallestNatural
<1> QED BY ONLY <1>2, <1>3

-----------------------------------------------------------------------------
(* Recursion on the predecessor *)

NatInductiveDefHypothesis(f, f0, Def(_, _)) ==
  (f = CHOOSE g : g = [i \in Nat |-> IF i = 0 THEN f0 ELSE Def(g[i - 1], i)])

NatInductiveDefConclusion(f, f0, Def(_, _)) ==
  f = [i \in Nat |-> IF i = 0 THEN f0 ELSE Def(f[i - 1], i)]

THEOREM NatInductiveDef ==
  ASSUME NEW Def(_, _), NEW f, NEW f0, NatInductiveDefHypothesis(f, f0, Def)
  PROVE  NatInductiveDefConclusion(f, f0, Def)
<1> DEFINE Body(g, i) == IF i = 0 THEN f0 ELSE Def(g[i - 1], i)
<1>1. ASSUME NEW n \in Nat, NEW g, NEW h, \A i \in 0..(n - 1) : g[i] = h[i]
      PROVE  Body(g, n) = Body(h, n)
  BY <1>1
<1>2. f = CHOOSE g : g = [i \in Nat |-> Body(g, i)]  BY DEF NatInductiveDefHypothesis
<1> HIDE DEF Body
<1>3. LET g[i \in Nat] == Body(g, i) IN g = [i \in Nat |-> Body(g, i)]
  BY ONLY <1>1, RecursiveFcnOfNat
<1>4. f = [i \in Nat |-> Body(f, i)]  BY ONLY <1>2, <1>3
<1> QED BY ONLY <1>4 DEF NatInductiveDefConclusion, Body

THEOREM NatInductiveDefType ==
  ASSUME NEW Def(_, _), NEW S, NEW f, NEW f0 \in S, NatInductiveDefConclusion(f, f0, Def),
         f0 \in S,
         \A v \in S, n \in Nat \ {0} : Def(v, n) \in S
  PROVE  f \in [Nat -> S]
<1> DEFINE Q(n) == f[n] \in S
<1>1. Q(0) /\ \A n \in Nat : Q(n) => Q(n + 1)  BY DEF NatInductiveDefConclusion
<1> HIDE DEF Q
<1>2. \A n \in Nat : Q(n)  BY ONLY <1>1, NatInduction
<1> QED BY <1>2 DEF Q, NatInductiveDefConclusion

THEOREM NatInductiveUnique ==
  ASSUME NEW Def(_, _), NEW f, NEW g, NEW f0, NatInductiveDefConclusion(f, f0, Def),
         NatInductiveDefConclusion(g, f0, Def)
  PROVE  f = g
<1> DEFINE Q(n) == f[n] = g[n]
<1>1. Q(0) /\ \A n \in Nat : Q(n) => Q(n + 1)  BY DEF NatInductiveDefConclusion
<1> HIDE DEF Q
<1>2. \A n \in Nat : Q(n)  BY ONLY <1>1, NatInduction
<1> QED BY <1>2 DEF Q, NatInductiveDefConclusion

-----------------------------------------------------------------------------
(* Recursion on the predecessor within m..n *)

FiniteNatInductiveDefHypothesis(f, c, Def(_, _), m, n) ==
  (f = CHOOSE g : g = [i \in m..n |-> IF i = m THEN c ELSE Def(g[i - 1], i)])

FiniteNatInductiveDefConclusion(f, c, Def(_, _), m, n) ==
  f = [i \in m..n |-> IF i = m THEN c ELSE Def(f[i - 1], i)]

\* Restricts a recursion on Nat that stays at c until it passes m.
THEOREM FiniteNatInductiveDef ==
  ASSUME NEW Def(_, _), NEW f, NEW c, NEW m \in Nat, NEW n \in Nat,
         FiniteNatInductiveDefHypothesis(f, c, Def, m, n)
  PROVE  FiniteNatInductiveDefConclusion(f, c, Def, m, n)
<1> DEFINE Step(v, i) == IF i <= m THEN c ELSE Def(v, i)
           h == CHOOSE g : g = [i \in Nat |-> IF i = 0 THEN c ELSE Step(g[i - 1], i)]
           part == [i \in m..n |-> h[i]]
<1>1. NatInductiveDefHypothesis(h, c, Step)  BY DEF NatInductiveDefHypothesis
<1> HIDE DEF Step, h
<1>2. NatInductiveDefConclusion(h, c, Step)  BY ONLY <1>1, NatInductiveDef
<1>3. part = [i \in m..n |-> IF i = m THEN c ELSE Def(part[i - 1], i)]
  BY ONLY <1>2 DEF NatInductiveDefConclusion, Step
<1> HIDE DEF part
<1> QED BY <1>3 DEF FiniteNatInductiveDefHypothesis, FiniteNatInductiveDefConclusion

THEOREM FiniteNatInductiveDefType ==
  ASSUME NEW S, NEW Def(_, _), NEW f, NEW c \in S, NEW m \in Nat, NEW n \in Nat,
         FiniteNatInductiveDefConclusion(f, c, Def, m, n),
         \A v \in S, i \in (m + 1)..n : Def(v, i) \in S
  PROVE  f \in [m..n -> S]
<1> DEFINE Q(i) == i \in m..n => f[i] \in S
<1>1. Q(0) /\ \A i \in Nat : Q(i) => Q(i + 1)  BY DEF FiniteNatInductiveDefConclusion
<1> HIDE DEF Q
<1>2. \A i \in Nat : Q(i)  BY ONLY <1>1, NatInduction
<1> QED BY <1>2 DEF Q, FiniteNatInductiveDefConclusion

THEOREM FiniteNatInductiveUnique ==
  ASSUME NEW Def(_, _), NEW f, NEW g, NEW c, NEW m \in Nat, NEW n \in Nat,
         FiniteNatInductiveDefConclusion(f, c, Def, m, n),
         FiniteNatInductiveDefConclusion(g, c, Def, m, n)
  PROVE  f = g
<1> DEFINE Q(i) == i \in m..n => f[i] = g[i]
<1>1. Q(0) /\ \A i \in Nat : Q(i) => Q(i + 1)  BY DEF FiniteNatInductiveDefConclusion
<1> HIDE DEF Q
<1>2. \A i \in Nat : Q(i)  BY ONLY <1>1, NatInduction
<1> QED BY <1>2 DEF Q, FiniteNatInductiveDefConclusion
=============================================================================
