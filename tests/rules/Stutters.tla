------------------------------ MODULE Stutters ------------------------------
(* The rules for stuttering variables. *)
EXTENDS Integers, WellFoundedInduction, ProofRules
CONSTANT Procs
VARIABLES x, spare

S(counter) == INSTANCE Stuttering WITH s <- counter, vars <- x
Inc == x < 3 /\ x' = x + 1
Put(i) == x' = i
Spec == x = 0 /\ [][Inc]_x
Both == x = 0 /\ [][Inc \/ \E i \in Procs : Put(i)]_x
With(s, A) == x = 0 /\ s = S(s)!top /\ [][A]_<<x, s>>
Down(n) == n - 1

THEOREM After == Spec <=> \EE s : With(s, S(s)!PostStutter(Inc, "Inc", "", 0, 2, LAMBDA n : n - 1))
  BY StutteringVariable

THEOREM Before == Spec <=> \EE s : With(s, S(s)!PreStutter(Inc, x < 3, "Inc", "", 0, 2, Down))
  BY StutteringVariable DEF Inc, Down

THEOREM SeveralActions ==
  Both /\ WF_x(Inc) <=>
    \EE s : /\ With(s, \/ S(s)!MayPostStutter(Inc, "Inc", "", 0, IF x' = 1 THEN 1 ELSE 0, Down)
                       \/ \E i \in Procs :
                            S(s)!MayPreStutter(Put(i), TRUE, "Put", i, 0, IF x = i THEN 0 ELSE 3, Down))
            /\ WF_x(Inc)
  BY StutteringVariable DEF Down

THEOREM SomeDoNot ==
  Both <=> \EE s : With(s, S(s)!NoStutter(Inc) \/ \E i \in Procs : S(s)!PostStutter(Put(i), "Put", i, 0, 0, Down))
  BY StutteringVariable DEF Down

Earlier(c) == IF c = "c" THEN "b" ELSE "a"
LEMMA Letters == S(spare)!StutterConstantCondition({"a", "b", "c"}, "a", Earlier)
  <1> DEFINE measure(c) == IF c = "a" THEN 0 ELSE IF c = "b" THEN 1 ELSE 2
  <1>1. \A c \in {"a", "b", "c"} : /\ measure(c) \in Nat
                                   /\ c # "a" => Earlier(c) \in {"a", "b", "c"} /\ measure(Earlier(c)) < measure(c)
    BY DEF Earlier
  <1> HIDE DEF measure
  <1> QED BY <1>1, S(spare)!StutterByMeasure

THEOREM AnyCounter == Spec <=> \EE s : With(s, S(s)!PostStutter(Inc, "Inc", "", "a", "c", Earlier))
  BY StutteringVariable, Letters

\* fails: can start when s is at rest
THEOREM OutsideItsSet == Spec => \EE s : With(s, S(s)!PostStutter(Inc, "Inc", "", "a", "z", Earlier))
  BY StutteringVariable, Letters

\* fails: is followed by finitely many
THEOREM Spec => \EE s : With(s, S(s)!PostStutter(Inc, "Inc", "", 0, 2, LAMBDA n : n))
  BY StutteringVariable

\* fails: is taken after finitely many
THEOREM Spec => \EE s : With(s, S(s)!PreStutter(Inc, TRUE, "Inc", "", 0, 2, LAMBDA n : n + 1))
  BY StutteringVariable

\* fails: can start when s is at rest
THEOREM Spec => \EE s : With(s, S(s)!PreStutter(Inc, x < 2, "Inc", "", 0, 2, Down))
  BY StutteringVariable DEF Inc, Down

\* fails: is followed by finitely many
THEOREM ContextEmptied ==
  x = 0 /\ [][\E i \in {j \in Procs : j # x} : Put(i)]_x
    => \EE s : With(s, \E i \in {j \in Procs : j # x} : S(s)!PostStutter(Put(i), "Put", i, 0, 0, Down))
  BY StutteringVariable DEF Down, Put

\* fails: is still allowed
THEOREM Both => \EE s : With(s, S(s)!NoStutter(Inc))
  BY StutteringVariable

\* fails: two actions have the identifier
THEOREM Both => \EE s : With(s, \/ S(s)!PostStutter(Inc, "A", "", 0, 1, Down)
                                \/ \E i \in Procs : S(s)!PostStutter(Put(i), "A", i, 0, 1, Down))
  BY StutteringVariable DEF Down

\* fails: mentions s
THEOREM Spec => \EE s : With(s, S(s)!NoStutter(Inc /\ s = 1))
  BY StutteringVariable

\* fails: does not set s to a constant
THEOREM Spec => \EE s : x = 0 /\ s = x /\ [][S(s)!NoStutter(Inc)]_<<x, s>>
  BY StutteringVariable

\* fails: has an initial value
THEOREM Spec => \EE s : x = 1 /\ With(s, S(s)!NoStutter(Inc))
  BY StutteringVariable

\* fails: is not written with an operator
THEOREM Spec => \EE s : With(s, Inc /\ s' = s)
  BY StutteringVariable

Around(s, last) ==
  /\ x = 0 /\ s = 0
  /\ [][\/ s = 0 /\ x < 3 /\ s' = 4 /\ x' = x
        \/ s > last /\ s' = s - 1 /\ x' = x
        \/ s = 1 /\ Inc /\ s' = -2
        \/ s < 0 /\ s' = s + 1 /\ x' = x]_<<x, s>>

THEOREM ByRank == Spec <=> \EE s : Around(s, 1)
  BY StutteringByRank(1..4, (-2)..(-1), LAMBDA n : IF n < 0 THEN -n ELSE n) DEF Inc

\* fails: is taken after finitely many
THEOREM Spec => \EE s : Around(s, 2)
  BY StutteringByRank(1..4, (-2)..(-1), LAMBDA n : IF n < 0 THEN -n ELSE n) DEF Inc

\* fails: is followed by finitely many
THEOREM RankIsNotNatural == Spec => \EE s : Around(s, 1)
  BY StutteringByRank(1..4, (-2)..(-1), LAMBDA n : IF n < 0 THEN -n - 9 ELSE n) DEF Inc

Along(s, R, Set, start) ==
  /\ x = 0 /\ s = start
  /\ [][\/ s = start /\ Inc /\ s' \in Set
        \/ x' = x /\ (<<s', s>> \in R \/ (s' = start /\ ~\E c \in Set : <<c, s>> \in R))]_<<x, s>>

THEOREM ByOrder ==
  ASSUME NEW R, NEW Set, NEW start, Set # {}, IsWellFoundedOn(R, Set)
  PROVE  Spec <=> \EE s : Along(s, R, Set, start)
  BY StutteringByOrder({}, Set, R)

\* fails: the order is well founded
THEOREM ASSUME NEW R, NEW Set, NEW start, Set # {}
        PROVE  Spec <=> \EE s : Along(s, R, Set, start)
  BY StutteringByOrder({}, Set, R)

\* An operator can put any action under [], and such a formula counts steps.
Always(F) == []F
Restless == x = 0 /\ [][x' = x + 1]_x /\ Always(x' # x)

\* fails: may be made false by a stuttering step
THEOREM Restless => \EE s : With(s, S(s)!PostStutter(x' = x + 1, "Inc", "", 0, 2, Down)) /\ Always(x' # x)
  BY StutteringVariable DEF Down

\* fails: is followed by finitely many
THEOREM AStutteringStepChangesNothingElse ==
  Spec => \EE s : x = 0 /\ s = 0 /\ [][(s = 0 /\ Inc /\ s' = 1) \/ (s = 1 /\ s' = 0 /\ spare' # spare /\ x' = x)]_<<x, s>>
  BY StutteringByRank({}, {1}, LAMBDA n : n)

\* fails: a step that leaves `x` unchanged
THEOREM Spec => \EE s : x = 0 /\ s = S(s)!top /\ [][S(s)!NoStutter(Inc)]_<<x, spare, s>>
  BY StutteringVariable
=============================================================================
