-------------------------------- MODULE Logic -------------------------------
(* Connectives on any values, quantifiers, CHOOSE, CASE and second-order facts. *)
EXTENDS Integers
CONSTANTS a, b, S, T, P(_), Q(_), R(_, _)

THEOREM Good_Liberal == a => a = TRUE OBVIOUS
THEOREM Bad_Liberal == ~a => a = FALSE OBVIOUS

THEOREM Good_DoubleNegation == (~~a) \in BOOLEAN OBVIOUS
THEOREM Bad_DoubleNegation == (~~a) = a OBVIOUS

THEOREM Good_Unit == (a /\ TRUE) <=> a OBVIOUS
THEOREM Bad_Unit == (a /\ TRUE) = a OBVIOUS
THEOREM Bad_Unit2 == (FALSE \/ a) = a OBVIOUS
THEOREM Bad_Unit3 == (TRUE => a) = a OBVIOUS

THEOREM Good_Equivalence == a \in BOOLEAN /\ b \in BOOLEAN /\ (a <=> b) => a = b OBVIOUS
THEOREM Bad_Equivalence == (a <=> b) => a = b OBVIOUS

THEOREM Good_KnownFormula == a => P(a) = P(TRUE) OBVIOUS
THEOREM Bad_KnownFormula == ~a => P(a) = P(FALSE) OBVIOUS

THEOREM Good_Literals == 1 # 2 /\ "a" # "b" /\ TRUE # FALSE OBVIOUS
THEOREM Bad_Literals == 1 # "a" \/ TRUE # 1 \/ {} # 0 \/ <<>> # {} OBVIOUS
THEOREM Bad_Literals2 ==
  "a" \notin Int \/ 1 \notin STRING \/ 1 \notin BOOLEAN \/ 1 \notin {"a"}
  OBVIOUS

THEOREM Good_Condition == (IF a THEN 1 ELSE 2) \in {1, 2} OBVIOUS
THEOREM Bad_Condition == (IF a THEN b ELSE TRUE) \in BOOLEAN OBVIOUS

THEOREM Good_EmptyRange == (\E x \in S : a) => a OBVIOUS
THEOREM Bad_EmptyRange == (\A x \in S : a) => a OBVIOUS
THEOREM Bad_EmptyRange2 == a => \E x \in S : a OBVIOUS

THEOREM Good_OnePoint == (\E x \in S : x = a /\ P(x)) <=> (a \in S /\ P(a)) OBVIOUS
THEOREM Bad_OnePoint == P(a) => \E x \in S : x = a /\ P(x) OBVIOUS
THEOREM Bad_OnePoint2 == (\A x \in S : x = a => P(x)) => P(a) OBVIOUS
THEOREM Bad_OnePoint3 == \E x : x = Q(x) OBVIOUS

THEOREM Good_Outsider == \E x : x \notin S OBVIOUS
THEOREM Bad_Outsider == \E x : x \notin Q(x) OBVIOUS
THEOREM Bad_Outsider2 == \E x \in S : x # a OBVIOUS

THEOREM Good_Swap == (\E x : \A y : R(x, y)) => \A y : \E x : R(x, y) OBVIOUS
THEOREM Bad_Swap == (\A y : \E x : R(x, y)) => \E x : \A y : R(x, y) OBVIOUS

THEOREM Good_Merge == (\A x : P(x)) \/ (\A x : Q(x)) => \A x : P(x) \/ Q(x) OBVIOUS
THEOREM Bad_Merge == (\A x : P(x) \/ Q(x)) => (\A x : P(x)) \/ (\A x : Q(x)) OBVIOUS
THEOREM Bad_Merge2 == (\E x : P(x)) /\ (\E x : Q(x)) => \E x : P(x) /\ Q(x) OBVIOUS

THEOREM Good_Substitution == a = Q(a) => Q(Q(a)) = a OBVIOUS
THEOREM Bad_Substitution == a = Q(a) => Q(b) = b OBVIOUS

THEOREM Good_Choice == (\E x \in S : P(x)) => (CHOOSE x \in S : P(x)) \in S OBVIOUS
THEOREM Bad_Choice == (CHOOSE x \in S : P(x)) \in S OBVIOUS
THEOREM Bad_Choice2 == P(CHOOSE x : P(x)) OBVIOUS
THEOREM Bad_Choice3 == (CHOOSE x \in {1, 2} : TRUE) = 1 OBVIOUS
THEOREM Bad_Choice4 == (CHOOSE x \in Nat : x < 0) + 0 \in Int OBVIOUS

THEOREM Good_SameChoice == (\A x : P(x) <=> Q(x)) => (CHOOSE x : P(x)) = (CHOOSE x : Q(x)) OBVIOUS
THEOREM Bad_SameChoice == (\A x : P(x) => Q(x)) => (CHOOSE x : P(x)) = (CHOOSE x : Q(x)) OBVIOUS
THEOREM Bad_SameChoice2 == (CHOOSE x \in S : P(x)) = (CHOOSE x \in T : P(x)) OBVIOUS

THEOREM Good_Case == a = 2 => (CASE a = 1 -> S [] a = 2 -> T) = T OBVIOUS
THEOREM Bad_Case == (CASE TRUE -> 1 [] TRUE -> 2) = 1 OBVIOUS
THEOREM Bad_Case2 == a = 1 => (CASE a = 1 -> S [] a = "b" -> T) = S OBVIOUS
THEOREM Bad_Case3 == a = 1 => (CASE a = 1 -> S [] b = 2 -> T) = S OBVIOUS
THEOREM Bad_Case4 == (CASE a = 1 -> 1 [] a = 2 -> 2) \in {1, 2} OBVIOUS

THEOREM Good_Schema == ASSUME ASSUME NEW F(_), F(a) PROVE F(b) PROVE P(a) => P(b) OBVIOUS
THEOREM Bad_Schema == ASSUME ASSUME NEW F(_), F(a) PROVE F(b) PROVE P(b) OBVIOUS
THEOREM Bad_Schema2 ==
  ASSUME ASSUME NEW F(_), NEW x \in S PROVE F(x) = F(a) PROVE P(b) = P(a)
  OBVIOUS
=============================================================================
