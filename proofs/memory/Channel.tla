------------------------------- MODULE Channel ------------------------------
(* A one-place channel with a two-phase handshake (Lamport, Specifying Systems,
   section 3.2). A value is in transit while the two bits differ. *)
EXTENDS Naturals
CONSTANT Data
VARIABLE chan

TypeInvariant == chan \in [val : Data, rdy : {0, 1}, ack : {0, 1}]

Init == TypeInvariant /\ chan.ack = chan.rdy

Send(d) == chan.rdy = chan.ack /\ chan' = [chan EXCEPT !.val = d, !.rdy = 1 - @]

Rcv == chan.rdy # chan.ack /\ chan' = [chan EXCEPT !.ack = 1 - @]
=============================================================================
