---------------------------- MODULE Enabledness -----------------------------
(* ENABLED of actions whose variables are unknown. *)
VARIABLE x

THEOREM ASSUME NEW ACTION A PROVE A => ENABLED A
  OBVIOUS

\* fails: the goal does not follow
THEOREM ASSUME NEW ACTION A PROVE (ENABLED A) => A
  OBVIOUS

THEOREM ASSUME NEW ACTION A, NEW ACTION B PROVE ENABLED (A \/ B) <=> (ENABLED A) \/ (ENABLED B)
  OBVIOUS

THEOREM ASSUME NEW ACTION A, NEW ACTION B PROVE ENABLED (A /\ B) => (ENABLED A) /\ (ENABLED B)
  OBVIOUS

\* fails: the goal does not follow
THEOREM ASSUME NEW ACTION A, NEW ACTION B PROVE (ENABLED A) /\ (ENABLED B) => ENABLED (A /\ B)
  OBVIOUS

THEOREM ASSUME NEW ACTION A, NEW STATE P PROVE ENABLED (P /\ A) <=> P /\ ENABLED A
  OBVIOUS

THEOREM ASSUME NEW ACTION A(_) PROVE ENABLED (\E i \in x : A(i)) <=> \E i \in x : ENABLED A(i)
  OBVIOUS

\* fails: the goal does not follow
THEOREM ASSUME NEW ACTION A(_) PROVE ENABLED (\E i \in x' : A(i)) => \E i \in x' : ENABLED A(i)
  OBVIOUS

\* fails: the goal does not follow
THEOREM ASSUME NEW ACTION A(_) PROVE (\A i \in x : ENABLED A(i)) => ENABLED (\A i \in x : A(i))
  OBVIOUS

THEOREM ASSUME NEW ACTION A PROVE (ENABLED [A]_x) /\ ((ENABLED <<A>>_x) => ENABLED A)
  OBVIOUS

\* fails: the goal does not follow
THEOREM ASSUME NEW ACTION A PROVE (ENABLED A) => ENABLED <<A>>_x
  OBVIOUS

THEOREM ASSUME NEW ACTION A PROVE (ENABLED A) \/ ENABLED (~A)
  OBVIOUS

\* fails: the goal does not follow
THEOREM ASSUME NEW ACTION A PROVE ENABLED (~A) => ~ENABLED A
  OBVIOUS
=============================================================================
