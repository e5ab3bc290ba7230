-------------------- MODULE WellFoundedInduction_proofs ---------------------
(* Proofs of module WellFoundedInduction. *)
EXTENDS NaturalsInduction

-----------------------------------------------------------------------------
(* Well-founded relations *)

IsTransitivelyClosedOn(R, S) ==
  \A i, j, k \in S : (<<i, j>> \in R) /\ (<<j, k>> \in R) => (<<i, k>> \in R)

IsWellFoundedOn(R, S) == ~\E f \in [Nat -> S] : \A n \in Nat : <<f[n + 1], f[n]>> \in R

SetLessThan(x, R, S) == {y \in S : <<y, x>> \in R}

THEOREM EmptyIsWellFounded == \A S : IsWellFoundedOn({}, S)
BY DEF IsWellFoundedOn

THEOREM IsWellFoundedOnSubset ==
  ASSUME NEW R, NEW S, NEW T \in SUBSET S, IsWellFoundedOn(R, S)
  PROVE  IsWellFoundedOn(R, T)
<1>1. [Nat -> T] \subseteq [Nat -> S]  OBVIOUS
<1> QED BY <1>1 DEF IsWellFoundedOn

THEOREM IsWellFoundedOnSubrelation ==
  ASSUME NEW S, NEW R, NEW RR, RR \cap (S \X S) \subseteq R, IsWellFoundedOn(R, S)
  PROVE  IsWellFoundedOn(RR, S)
<1>1. \A x, y \in S : <<y, x>> \in RR => <<y, x>> \in R  OBVIOUS
<1> QED BY <1>1 DEF IsWellFoundedOn

\* Without a minimal element, choosing a lower one again and again descends forever.
THEOREM WFMin ==
  ASSUME NEW R, NEW S, IsWellFoundedOn(R, S), NEW T, T \subseteq S, T # {}
  PROVE  \E x \in T : \A y \in T : ~(<<y, x>> \in R)
<1> DEFINE Lower(v, i) == CHOOSE y \in T : <<y, v>> \in R
<1> SUFFICES ASSUME \A v \in T : \E y \in T : <<y, v>> \in R PROVE FALSE
  OBVIOUS
<1>1. PICK top \in T : TRUE  OBVIOUS
<1> DEFINE f == CHOOSE g : g = [i \in Nat |-> IF i = 0 THEN top ELSE Lower(g[i - 1], i)]
<1>2. \A v \in T, i \in Nat : Lower(v, i) \in T /\ <<Lower(v, i), v>> \in R  OBVIOUS
<1>3. NatInductiveDefHypothesis(f, top, Lower)  BY DEF NatInductiveDefHypothesis
<1> HIDE DEF Lower, f
<1>4. NatInductiveDefConclusion(f, top, Lower)  BY ONLY <1>3, NatInductiveDef
<1>5. f \in [Nat -> T]  BY ONLY <1>2, <1>4, NatInductiveDefType
<1>6. \A n \in Nat : f[n + 1] = Lower(f[n], n + 1)
  BY ONLY <1>4 DEF NatInductiveDefConclusion
<1>7. \A n \in Nat : <<f[n + 1], f[n]>> \in R  BY ONLY <1>2, <1>5, <1>6
<1>8. IsWellFoundedOn(R, T)  BY IsWellFoundedOnSubset
<1> QED BY ONLY <1>5, <1>7, <1>8 DEF IsWellFoundedOn

THEOREM MinWF ==
  ASSUME NEW R, NEW S,
         \A T \in SUBSET S : T # {} => \E x \in T : \A y \in T : ~(<<y, x>> \in R)
  PROVE  IsWellFoundedOn(R, S)
<1>1. \A f \in [Nat -> S] : \E n \in Nat : \A k \in Nat : <<f[k], f[n]>> \notin R
  <2> TAKE f \in [Nat -> S]
  <2> QED BY {f[k] : k \in Nat} \in (SUBSET S) \ {{}}
<1> QED BY ONLY <1>1 DEF IsWellFoundedOn

THEOREM WellFoundedIsAsymmetric ==
  ASSUME NEW R, NEW S, NEW x \in S, NEW y \in S, IsWellFoundedOn(R, S),
         <<x, y>> \in R, <<y, x>> \in R
  PROVE  FALSE
<1> DEFINE swing == [n \in Nat |-> IF n % 2 = 0 THEN x ELSE y]
<1>1. swing \in [Nat -> S] /\ \A n \in Nat : <<swing[n + 1], swing[n]>> \in R  OBVIOUS
<1> HIDE DEF swing
<1> QED BY <1>1 DEF IsWellFoundedOn

THEOREM WellFoundedIsIrreflexive ==
  ASSUME NEW R, NEW S, NEW x \in S, IsWellFoundedOn(R, S)
  PROVE  <<x, x>> \notin R
BY WellFoundedIsAsymmetric

THEOREM WFSetLessThanIrreflexive ==
  ASSUME NEW R, NEW S, NEW x \in S, IsWellFoundedOn(R, S)
  PROVE  x \notin SetLessThan(x, R, S)
BY WellFoundedIsIrreflexive DEF SetLessThan

THEOREM SetLessTransitive ==
  ASSUME NEW R, NEW S, NEW x \in S, NEW y \in SetLessThan(x, R, S),
         IsTransitivelyClosedOn(R, S)
  PROVE  SetLessThan(y, R, S) \subseteq SetLessThan(x, R, S)
BY DEF SetLessThan, IsTransitivelyClosedOn

THEOREM WFInduction ==
  ASSUME NEW P(_), NEW R, NEW S, IsWellFoundedOn(R, S),
         \A x \in S : (\A y \in SetLessThan(x, R, S) : P(y)) => P(x)
  PROVE  \A x \in S : P(x)
<1> DEFINE bad == {x \in S : ~P(x)}
<1>1. bad \subseteq S /\ \A x \in bad : \E y \in bad : <<y, x>> \in R  BY DEF SetLessThan
<1> HIDE DEF bad
<1>2. bad = {}  BY <1>1, WFMin
<1> QED BY ONLY <1>2 DEF bad

-----------------------------------------------------------------------------
(* Transitive closure *)

TransitiveClosureOn(R, S) ==
  {ss \in S \X S : \A U \in SUBSET (S \X S) : /\ R \cap S \X S \subseteq U
                                              /\ IsTransitivelyClosedOn(U, S)
                                              => ss \in U}

THEOREM TransitiveClosureMinimal ==
  ASSUME NEW R, NEW S, NEW U \in SUBSET (S \X S), R \cap S \X S \subseteq U,
         IsTransitivelyClosedOn(U, S)
  PROVE  TransitiveClosureOn(R, S) \subseteq U
BY DEF TransitiveClosureOn

THEOREM TCTCTC ==
  ASSUME NEW R, NEW S, NEW i \in S, NEW j \in S, NEW k \in S,
         <<i, j>> \in TransitiveClosureOn(R, S), <<j, k>> \in TransitiveClosureOn(R, S)
  PROVE  <<i, k>> \in TransitiveClosureOn(R, S)
BY DEF TransitiveClosureOn, IsTransitivelyClosedOn

LEMMA LinkIsInClosure ==
  ASSUME NEW R, NEW S, NEW i \in S, NEW j \in S, <<i, j>> \in R
  PROVE  <<i, j>> \in TransitiveClosureOn(R, S)
BY DEF TransitiveClosureOn

THEOREM TransitiveClosureThm ==
  \A R, S : /\ R \cap S \X S \subseteq TransitiveClosureOn(R, S)
            /\ IsTransitivelyClosedOn(TransitiveClosureOn(R, S), S)
<1> TAKE R, S
<1>1. R \cap S \X S \subseteq TransitiveClosureOn(R, S)  BY DEF TransitiveClosureOn
<1> QED BY <1>1, TCTCTC DEF IsTransitivelyClosedOn

THEOREM TCRTC ==
  ASSUME NEW R, NEW S, NEW i \in S, NEW j \in S, NEW k \in S,
         <<i, j>> \in TransitiveClosureOn(R, S), <<j, k>> \in R
  PROVE  <<i, k>> \in TransitiveClosureOn(R, S)
BY LinkIsInClosure, TCTCTC

THEOREM RTCTC ==
  ASSUME NEW R, NEW S, NEW i \in S, NEW j \in S, NEW k \in S,
         <<i, j>> \in R, <<j, k>> \in TransitiveClosureOn(R, S)
  PROVE  <<i, k>> \in TransitiveClosureOn(R, S)
BY LinkIsInClosure, TCTCTC

THEOREM TransitiveClosureChopLast ==
  ASSUME NEW R, NEW S, NEW i \in S, NEW k \in S, <<i, k>> \in TransitiveClosureOn(R, S)
  PROVE  \E j \in S : /\ <<j, k>> \in R
                      /\ i = j \/ <<i, j>> \in TransitiveClosureOn(R, S)
<1> DEFINE TC == TransitiveClosureOn(R, S)
           Ends(a, c) == \E j \in S : <<j, c>> \in R /\ (a = j \/ <<a, j>> \in TC)
           U == {ss \in S \X S : Ends(ss[1], ss[2])}
<1>1. ASSUME NEW a \in S, NEW b \in S, NEW c \in S, Ends(a, b), Ends(b, c)
      PROVE  Ends(a, c)
  <2>1. <<a, b>> \in TC  BY <1>1, LinkIsInClosure, TCRTC
  <2> QED BY <1>1, <2>1, TCTCTC
<1>2. R \cap S \X S \subseteq U  OBVIOUS
<1> HIDE DEF Ends
<1>3. U \in SUBSET (S \X S) /\ IsTransitivelyClosedOn(U, S)
  BY <1>1 DEF IsTransitivelyClosedOn
<1> HIDE DEF U
<1>4. <<i, k>> \in U  BY <1>2, <1>3 DEF TransitiveClosureOn
<1> QED BY ONLY <1>4 DEF U, Ends

\* By induction along R, no element has a member of a descending chain below it.
THEOREM TransitiveClosureWF ==
  ASSUME NEW R, NEW S, IsWellFoundedOn(R, S)
  PROVE  IsWellFoundedOn(TransitiveClosureOn(R, S), S)
<1> DEFINE TC == TransitiveClosureOn(R, S)
<1> SUFFICES ASSUME NEW f \in [Nat -> S], \A n \in Nat : <<f[n + 1], f[n]>> \in TC
             PROVE  FALSE
  BY DEF IsWellFoundedOn
<1> DEFINE Q(x) == \A n \in Nat : <<f[n], x>> \notin TC
<1>1. ASSUME NEW x \in S, \A y \in SetLessThan(x, R, S) : Q(y) PROVE Q(x)
  <2> SUFFICES ASSUME NEW n \in Nat, <<f[n], x>> \in TC PROVE FALSE
    OBVIOUS
  <2>1. PICK j \in S : <<j, x>> \in R /\ (f[n] = j \/ <<f[n], j>> \in TC)
    BY TransitiveClosureChopLast
  <2>2. Q(j)  BY <1>1, <2>1 DEF SetLessThan
  <2>3. <<f[n + 1], f[n]>> \in TC  OBVIOUS
  <2> QED BY ONLY <2>1, <2>2, <2>3
<1> HIDE DEF Q
<1>2. \A x \in S : Q(x)  BY <1>1, WFInduction
<1>3. Q(f[0]) /\ <<f[0 + 1], f[0]>> \in TC  BY <1>2
<1> QED BY ONLY <1>3 DEF Q

-----------------------------------------------------------------------------
(* Recursive functions *)

WFDefOn(R, S, Def(_, _)) ==
  \A g, h : \A x \in S :
    (\A y \in SetLessThan(x, R, S) : g[y] = h[y]) => (Def(g, x) = Def(h, x))

OpDefinesFcn(f, S, Def(_, _)) == f = CHOOSE g : g = [x \in S |-> Def(g, x)]

WFInductiveDefines(f, S, Def(_, _)) == f = [x \in S |-> Def(f, x)]

WFInductiveUnique(S, Def(_, _)) ==
  \A g, h : /\ WFInductiveDefines(g, S, Def)
            /\ WFInductiveDefines(h, S, Def)
            => (g = h)

\* g satisfies the recursion on D, a part of S that is closed downwards.
SolvesOn(g, D, R, S, Def(_, _)) ==
  \A x \in D : x \in S /\ SetLessThan(x, R, S) \subseteq D /\ g[x] = Def(g, x)

LEMMA SolutionsAgree ==
  ASSUME NEW Def(_, _), NEW R, NEW S, IsWellFoundedOn(R, S), WFDefOn(R, S, Def),
         NEW g, NEW D, SolvesOn(g, D, R, S, Def),
         NEW h, NEW E, SolvesOn(h, E, R, S, Def)
  PROVE  \A x \in D \cap E : g[x] = h[x]
<1> DEFINE Q(x) == x \in D \cap E => g[x] = h[x]
<1>1. ASSUME NEW x \in S, \A y \in SetLessThan(x, R, S) : Q(y) PROVE Q(x)
  <2> HAVE x \in D \cap E
  <2>1. \A y \in SetLessThan(x, R, S) : g[y] = h[y]  BY <1>1 DEF SolvesOn
  <2>2. Def(g, x) = Def(h, x)  BY <2>1 DEF WFDefOn
  <2> QED BY <2>2 DEF SolvesOn
<1> HIDE DEF Q
<1>2. \A x \in S : Q(x)  BY <1>1, WFInduction
<1> QED BY <1>2 DEF Q, SolvesOn

THEOREM WFDefOnUnique ==
  ASSUME NEW Def(_, _), NEW R, NEW S, IsWellFoundedOn(R, S), WFDefOn(R, S, Def)
  PROVE  WFInductiveUnique(S, Def)
<1> SUFFICES ASSUME NEW g, WFInductiveDefines(g, S, Def),
                    NEW h, WFInductiveDefines(h, S, Def)
             PROVE  g = h
  BY DEF WFInductiveUnique
<1>1. SolvesOn(g, S, R, S, Def) /\ SolvesOn(h, S, R, S, Def)
  BY DEF SolvesOn, WFInductiveDefines, SetLessThan
<1>2. \A x \in S \cap S : g[x] = h[x]  BY <1>1, SolutionsAgree
<1> QED BY <1>2 DEF WFInductiveDefines

\* Glues all partial solutions together. The result covers S, or it could be extended.
THEOREM WFInductiveDef ==
  ASSUME NEW Def(_, _), NEW R, NEW S, NEW f, IsWellFoundedOn(R, S), WFDefOn(R, S, Def),
         OpDefinesFcn(f, S, Def)
  PROVE  WFInductiveDefines(f, S, Def)
<1> DEFINE Solves(g, D) == SolvesOn(g, D, R, S, Def)
           SolvesAt(g, x) == \E D : Solves(g, D) /\ x \in D
           covered == {x \in S : \E g : SolvesAt(g, x)}
           some(x) == CHOOSE g : SolvesAt(g, x)
           glued == [x \in S |-> some(x)[x]]
<1> HIDE DEF SolvesAt, covered, some, glued
<1>1. ASSUME NEW g, NEW D, Solves(g, D), NEW x \in D
      PROVE  x \in covered /\ glued[x] = g[x]
  <2>1. x \in S  BY <1>1 DEF SolvesOn
  <2>2. SolvesAt(g, x)  BY <1>1 DEF SolvesAt
  <2>3. SolvesAt(some(x), x)  BY <2>2 DEF some
  <2>4. PICK E : Solves(some(x), E) /\ x \in E  BY <2>3 DEF SolvesAt
  <2>5. \A y \in E \cap D : some(x)[y] = g[y]  BY <1>1, <2>4, SolutionsAgree
  <2> QED BY <2>1, <2>2, <2>4, <2>5 DEF covered, glued
<1>2. ASSUME NEW x \in covered
      PROVE  x \in S /\ SetLessThan(x, R, S) \subseteq covered /\ glued[x] = Def(glued, x)
  <2>1. PICK g, D : Solves(g, D) /\ x \in D  BY DEF covered, SolvesAt
  <2>2. \A y \in D : y \in covered /\ glued[y] = g[y]  BY <1>1, <2>1
  <2>3. x \in S /\ SetLessThan(x, R, S) \subseteq D /\ g[x] = Def(g, x)
    BY <2>1 DEF SolvesOn
  <2>4. Def(glued, x) = Def(g, x)  BY <2>2, <2>3 DEF WFDefOn
  <2> QED BY <2>1, <2>2, <2>3, <2>4
<1> DEFINE Q(x) == x \in covered
<1>3. ASSUME NEW x \in S, \A y \in SetLessThan(x, R, S) : Q(y), ~Q(x) PROVE FALSE
  <2> DEFINE h == [y \in S |-> IF y = x THEN Def(glued, x) ELSE glued[y]]
  <2>1. h[x] = Def(glued, x) /\ \A y \in covered : h[y] = glued[y]  BY <1>2, <1>3
  <2> HIDE DEF h
  <2>2. \A y \in covered \cup {x} : y \in S /\ SetLessThan(y, R, S) \subseteq covered
    BY <1>2, <1>3
  <2>3. \A y \in covered \cup {x} : Def(h, y) = Def(glued, y)  BY <2>1, <2>2 DEF WFDefOn
  <2>4. Solves(h, covered \cup {x})  BY <1>2, <2>1, <2>2, <2>3 DEF SolvesOn
  <2> QED BY <1>1, <1>3, <2>4
<1> HIDE DEF Q
<1>4. \A x \in S : Q(x)  BY <1>3, WFInduction
<1>5. glued = [x \in S |-> glued[x]]  BY DEF glued
<1>6. glued = [x \in S |-> Def(glued, x)]  BY <1>2, <1>4, <1>5 DEF Q
<1> QED BY <1>6 DEF OpDefinesFcn, WFInductiveDefines

THEOREM WFInductiveDefLemma ==
  ASSUME NEW Def(_, _), NEW R, NEW S, NEW f, IsWellFoundedOn(R, S),
         IsTransitivelyClosedOn(R, S), WFDefOn(R, S, Def), OpDefinesFcn(f, S, Def)
  PROVE  WFInductiveDefines(f, S, Def)
BY WFInductiveDef

THEOREM WFInductiveDefType ==
  ASSUME NEW Def(_, _), NEW f, NEW R, NEW S, NEW T, T # {}, IsWellFoundedOn(R, S),
         WFDefOn(R, S, Def), WFInductiveDefines(f, S, Def),
         \A g \in [S -> T], s \in S : Def(g, s) \in T
  PROVE  f \in [S -> T]
<1>1. PICK t \in T : TRUE  OBVIOUS
<1> DEFINE Q(x) == f[x] \in T
           typed == [y \in S |-> IF f[y] \in T THEN f[y] ELSE t]
<1>2. ASSUME NEW x \in S, \A y \in SetLessThan(x, R, S) : Q(y) PROVE Q(x)
  <2>1. typed \in [S -> T] /\ \A y \in SetLessThan(x, R, S) : f[y] = typed[y]
    BY <1>2 DEF SetLessThan
  <2> HIDE DEF typed
  <2>2. Def(f, x) = Def(typed, x)  BY <2>1 DEF WFDefOn
  <2> QED BY <2>1, <2>2 DEF WFInductiveDefines
<1> HIDE DEF Q
<1>3. \A x \in S : Q(x)  BY <1>2, WFInduction
<1> QED BY <1>3 DEF Q, WFInductiveDefines

-----------------------------------------------------------------------------
(* Ways to obtain a well-founded relation *)

OpToRel(_\prec_, S) == {ss \in S \X S : ss[1] \prec ss[2]}

THEOREM NatLessThanWellFounded == IsWellFoundedOn(OpToRel(<, Nat), Nat)
<1> SUFFICES ASSUME NEW T \in SUBSET Nat, NEW n \in T
             PROVE  \E x \in T : \A y \in T : ~(<<y, x>> \in OpToRel(<, Nat))
  BY MinWF
<1> DEFINE Q(k) == k \in T
<1>1. n \in Nat /\ Q(n)  OBVIOUS
<1> HIDE DEF Q
<1>2. \E m \in Nat : Q(m) /\ \A k \in 0..(m - 1) : ~Q(k)  BY <1>1, SmallestNatural
<1> QED BY <1>2 DEF Q, OpToRel

PreImage(f(_), S, R) == {ss \in S \X S : <<f(ss[1]), f(ss[2])>> \in R}

THEOREM PreImageWellFounded ==
  ASSUME NEW S, NEW T, NEW R, NEW f(_),
         \A s \in S : f(s) \in T,
         IsWellFoundedOn(R, T)
  PROVE  IsWellFoundedOn(PreImage(f, S, R), S)
<1>1. ASSUME NEW A \in SUBSET S, A # {}
      PROVE  \E a \in A : \A b \in A : <<b, a>> \notin PreImage(f, S, R)
  <2> DEFINE measures == {f(a) : a \in A}
  <2>1. measures \subseteq T /\ measures # {}  BY <1>1
  <2> HIDE DEF measures
  <2>2. PICK least \in measures : \A m \in measures : <<m, least>> \notin R  BY <2>1, WFMin
  <2> QED BY <2>2 DEF PreImage, measures
<1> QED BY <1>1, MinWF

LEMMA SomeKeyIsMinimal ==
  ASSUME NEW R, NEW S, IsWellFoundedOn(R, S),
         NEW T, T # {}, NEW i, \A x \in T : x[i] \in S
  PROVE  \E x \in T : \A y \in T : <<y[i], x[i]>> \notin R
<1> DEFINE keys == {x[i] : x \in T}
<1>1. keys \subseteq S /\ keys # {}  OBVIOUS
<1> HIDE DEF keys
<1>2. PICK a \in keys : \A b \in keys : <<b, a>> \notin R  BY <1>1, WFMin
<1> QED BY <1>2 DEF keys

LexPairOrdering(R1, R2, S1, S2) ==
  {ss \in (S1 \X S2) \X (S1 \X S2) : \/ <<ss[1][1], ss[2][1]>> \in R1
                                     \/ /\ ss[1][1] = ss[2][1]
                                        /\ <<ss[1][2], ss[2][2]>> \in R2}

THEOREM WFLexPairOrdering ==
  ASSUME NEW R1, NEW R2, NEW S1, NEW S2, IsWellFoundedOn(R1, S1), IsWellFoundedOn(R2, S2)
  PROVE  IsWellFoundedOn(LexPairOrdering(R1, R2, S1, S2), S1 \X S2)
<1> SUFFICES ASSUME NEW T \in SUBSET (S1 \X S2), T # {}
             PROVE  \E x \in T : \A y \in T : <<y, x>> \notin LexPairOrdering(R1, R2, S1, S2)
  BY MinWF
<1>1. \A x \in T : x[1] \in S1 /\ x[2] \in S2  OBVIOUS
<1>2. PICK a \in T : \A y \in T : <<y[1], a[1]>> \notin R1  BY <1>1, SomeKeyIsMinimal
<1> DEFINE ties == {x \in T : x[1] = a[1]}
<1>3. ties # {} /\ \A x \in ties : x[2] \in S2  BY <1>1
<1> HIDE DEF ties
<1>4. PICK b \in ties : \A y \in ties : <<y[2], b[2]>> \notin R2  BY <1>3, SomeKeyIsMinimal
<1>5. b \in T /\ \A y \in T : <<y, b>> \notin LexPairOrdering(R1, R2, S1, S2)
  BY <1>2, <1>4 DEF ties, LexPairOrdering
<1> QED BY ONLY <1>5

LexProductOrdering(R, S, n) ==
  {ff \in [1..n -> S] \X [1..n -> S] :
     \E j \in 1..n : /\ \A i \in 1..(j - 1) : ff[1][i] = ff[2][i]
                     /\ <<ff[1][j], ff[2][j]>> \in R}

\* Minimises one position after another.
THEOREM WFLexProductOrdering ==
  ASSUME NEW R, NEW S, NEW n \in Nat, IsWellFoundedOn(R, S)
  PROVE  IsWellFoundedOn(LexProductOrdering(R, S, n), [1..n -> S])
<1> SUFFICES ASSUME NEW T \in SUBSET [1..n -> S], T # {}
             PROVE  \E x \in T : \A y \in T : <<y, x>> \notin LexProductOrdering(R, S, n)
  BY MinWF
<1> DEFINE Least(x, k) ==
             \A y \in T, j \in 1..k :
               (\A i \in 1..(j - 1) : y[i] = x[i]) => <<y[j], x[j]>> \notin R
           Q(k) == k <= n => \E x \in T : Least(x, k)
<1>1. Q(0)  OBVIOUS
<1> HIDE DEF Least
<1>2. ASSUME NEW k \in Nat, Q(k) PROVE Q(k + 1)
  <2> HAVE k + 1 <= n
  <2>1. PICK a \in T : Least(a, k)  BY <1>2
  <2> DEFINE ties == {x \in T : \A i \in 1..k : x[i] = a[i]}
  <2>2. ties # {} /\ \A x \in ties : x[k + 1] \in S  OBVIOUS
  <2> HIDE DEF ties
  <2>3. PICK b \in ties : \A y \in ties : <<y[k + 1], b[k + 1]>> \notin R
    BY <2>2, SomeKeyIsMinimal
  <2>4. b \in T /\ Least(b, k + 1)  BY ONLY <2>1, <2>3 DEF ties, Least
  <2> QED BY <2>4
<1> HIDE DEF Q
<1>3. \A k \in Nat : Q(k)  BY ONLY <1>1, <1>2, NatInduction
<1>4. PICK x \in T : Least(x, n)  BY <1>3 DEF Q
<1>5. \A y \in T : <<y, x>> \notin LexProductOrdering(R, S, n)
  BY ONLY <1>4 DEF Least, LexProductOrdering
<1> QED BY ONLY <1>5
=============================================================================
