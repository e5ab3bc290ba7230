------------------------ MODULE Lock ------------------------
(* Two processes take turns with a lock. *)
EXTENDS Integers, TLAPS
VARIABLES pc, holder
vars == <<pc, holder>>

Procs == 1..2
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
<1> USE DEF Inv, Procs
<1>1. Init => Inv
  BY DEF Init
<1>2. ASSUME NEW p \in Procs, Inv, Enter(p) PROVE Inv'
  BY <1>2 DEF Enter
<1>3. ASSUME NEW p \in Procs, Inv, Leave(p) PROVE Inv'
  BY <1>3 DEF Leave
<1>4. Inv /\ [Next]_vars => Inv'
  BY <1>2, <1>3 DEF Next, vars
<1> HIDE DEF Inv
<1> QED
  BY <1>1, <1>4, PTL DEF Spec

LEMMA "<img src=x>" \in STRING
  OBVIOUS
=============================================================
