------------------------------ MODULE MinMax1 -------------------------------
(***************************************************************************)
(* A server answers each integer by saying whether it is the highest or    *)
(* the lowest so far.  This one keeps the set y of all its inputs.  The    *)
(* example is from Lamport and Merz, "Auxiliary Variables in TLA+", 2.1.   *)
(***************************************************************************)
EXTENDS Integers
CONSTANTS Lo, Hi, Both, None
VARIABLES x, turn, y
vars == <<x, turn, y>>

setMax(S) == CHOOSE t \in S : \A u \in S : t >= u
setMin(S) == CHOOSE t \in S : \A u \in S : t <= u

Init == x = None /\ turn = "input" /\ y = {}

InputNum == turn = "input" /\ turn' = "output" /\ x' \in Int /\ y' = y

Respond ==
  /\ turn = "output" /\ turn' = "input"
  /\ y' = y \cup {x}
  /\ x' = IF x = setMax(y') THEN IF x = setMin(y') THEN Both ELSE Hi
                            ELSE IF x = setMin(y') THEN Lo ELSE None

Next == InputNum \/ Respond
Spec == Init /\ [][Next]_vars
LSpec == Spec /\ WF_vars(Respond)
=============================================================================
