------------------------- MODULE Lock ------------------------
(* Processes share a lock. Its holder is 0 when it is free. *)
EXTENDS Integers, TLAPS
CONSTANT Procs
ASSUME NotZero == Procs \subseteq Nat \ {0}
VARIABLES pc, holder
vars == <<pc, holder>>

Init == pc = [p \in Procs |-> "idle"] /\ holder = 0
Enter(p) == /\ holder = 0 /\ holder' = p
            /\ pc' = [pc EXCEPT ![p] = "inside"]
Leave(p) == /\ pc[p] = "inside" /\ holder' = 0
            /\ pc' = [pc EXCEPT ![p] = "idle"]
Next == \E p \in Procs : Enter(p) \/ Leave(p)
Spec == Init /\ [][Next]_vars

Inv == /\ pc \in [Procs -> {"idle", "inside"}]
       /\ \A q \in Procs : pc[q] = "inside" => holder = q

THEOREM Safety == Spec => []Inv
<1> USE DEF Inv
<1>1. Init => Inv
  BY DEF Init
<1>2. ASSUME NEW p \in Procs, Inv, Enter(p) PROVE Inv'
  BY <1>2, NotZero DEF Enter
<1>3. ASSUME NEW p \in Procs, Inv, Leave(p) PROVE Inv'
  BY <1>3 DEF Leave
<1>4. Inv /\ [Next]_vars => Inv'
  BY <1>2, <1>3 DEF Next, vars
<1> HIDE DEF Inv
<1> QED
  BY <1>1, <1>4, PTL DEF Spec
==============================================================
