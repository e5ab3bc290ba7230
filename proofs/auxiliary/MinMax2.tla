------------------------------ MODULE MinMax2 -------------------------------
(* The server of MinMax1, keeping only its lowest and highest inputs. *)
EXTENDS Integers
CONSTANTS Lo, Hi, Both, None
VARIABLES x, turn, min, max
vars == <<x, turn, min, max>>

Infinity == CHOOSE n : n \notin Int
MinusInfinity == CHOOSE n : n \notin Int \cup {Infinity}
IsLeq(i, j) == j = Infinity \/ i <= j
IsGeq(i, j) == j = MinusInfinity \/ i >= j

Init == x = None /\ turn = "input" /\ min = Infinity /\ max = MinusInfinity

InputNum == turn = "input" /\ turn' = "output" /\ x' \in Int /\ UNCHANGED <<min, max>>

Respond ==
  /\ turn = "output" /\ turn' = "input"
  /\ min' = IF IsLeq(x, min) THEN x ELSE min
  /\ max' = IF IsGeq(x, max) THEN x ELSE max
  /\ x' = IF x = max' THEN IF x = min' THEN Both ELSE Hi
                      ELSE IF x = min' THEN Lo ELSE None

Next == InputNum \/ Respond
Spec == Init /\ [][Next]_vars
LSpec == Spec /\ WF_vars(Respond)
=============================================================================
