------------------------------- MODULE Buffer -------------------------------
(***************************************************************************)
(* A ring of N slots, which a producer fills at p and a consumer empties   *)
(* at c (Lamport, the TLA+ hyperbook, 8.3). The counters go round twice,   *)
(* so that a full ring differs from an empty one.                          *)
(***************************************************************************)
EXTENDS Ring
CONSTANT Msg
VARIABLES buf, p, c
vars == <<buf, p, c>>

Init == buf \in [0 .. N - 1 -> Msg] /\ p = 0 /\ c = 0

Producer ==
  /\ p (-) c # N
  /\ \E m \in Msg : buf' = [buf EXCEPT ![Slot(p)] = m]
  /\ p' = p (+) 1 /\ c' = c

Consumer == p # c /\ c' = c (+) 1 /\ UNCHANGED <<buf, p>>

Spec == Init /\ [][Producer \/ Consumer]_vars /\ WF_vars(Consumer)

\* The messages that are in the ring, oldest first.
Contents == [i \in 1 .. (p (-) c) |-> buf[Slot(c (+) (i - 1))]]
=============================================================================
