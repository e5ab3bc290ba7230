------------------------------ MODULE Handshake -----------------------------
(* What the protocol is for, with no lines: a value is offered, taken and confirmed, in
   turn (module ABCorrectness of Specifying Systems, section 14.1). *)
EXTENDS Naturals
CONSTANT Data
VARIABLES sBit, sAck, rBit, sent, rcvd

vars == <<sBit, sAck, rBit, sent, rcvd>>

Init == sBit \in {0, 1} /\ sAck = sBit /\ rBit = sBit /\ sent \in Data /\ rcvd \in Data

Offer(d) == sAck = sBit /\ sent' = d /\ sBit' = 1 - sBit /\ UNCHANGED <<sAck, rBit, rcvd>>
Take == rBit # sBit /\ rBit' = sBit /\ rcvd' = sent /\ UNCHANGED <<sBit, sAck, sent>>
Confirm == rBit # sAck /\ sAck' = rBit /\ UNCHANGED <<sBit, rBit, sent, rcvd>>

Next == (\E d \in Data : Offer(d)) \/ Take \/ Confirm
Fairness == WF_vars(Take) /\ WF_vars(Confirm)
Spec == Init /\ [][Next]_vars /\ Fairness
=============================================================================
