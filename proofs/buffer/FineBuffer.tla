----------------------------- MODULE FineBuffer -----------------------------
(* The ring of module Buffer, with each test, write and count a step of its own
   (Lamport, the TLA+ hyperbook, 8.6). *)
EXTENDS Ring
CONSTANT Msg
VARIABLES buf, p, c, producer, consumer
vars == <<buf, p, c, producer, consumer>>

Init == /\ buf \in [0 .. N - 1 -> Msg] /\ p = 0 /\ c = 0
        /\ producer = "test" /\ consumer = "test"

FindRoom == /\ producer = "test" /\ p (-) c # N
            /\ producer' = "write" /\ UNCHANGED <<buf, p, c, consumer>>
Write == /\ producer = "write" /\ \E m \in Msg : buf' = [buf EXCEPT ![Slot(p)] = m]
         /\ producer' = "count" /\ UNCHANGED <<p, c, consumer>>
Publish == /\ producer = "count" /\ p' = p (+) 1
           /\ producer' = "test" /\ UNCHANGED <<buf, c, consumer>>

FindMessage == /\ consumer = "test" /\ p # c
               /\ consumer' = "count" /\ UNCHANGED <<buf, p, c, producer>>
Consume == /\ consumer = "count" /\ c' = c (+) 1
           /\ consumer' = "test" /\ UNCHANGED <<buf, p, producer>>

Producer == FindRoom \/ Write \/ Publish
Consumer == FindMessage \/ Consume

Spec == Init /\ [][Producer \/ Consumer]_vars /\ WF_vars(Consumer)

Contents == [i \in 1 .. (p (-) c) |-> buf[Slot(c (+) (i - 1))]]
=============================================================================
