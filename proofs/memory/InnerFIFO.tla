------------------------------ MODULE InnerFIFO -----------------------------
(* A queue q between two channels (Lamport, Specifying Systems, section 4.1). *)
EXTENDS Naturals, Sequences
CONSTANT Message
VARIABLES in, out, q

InChan == INSTANCE Channel WITH Data <- Message, chan <- in
OutChan == INSTANCE Channel WITH Data <- Message, chan <- out

TypeInvariant == InChan!TypeInvariant /\ OutChan!TypeInvariant /\ q \in Seq(Message)

Init == InChan!Init /\ OutChan!Init /\ q = <<>>

\* The environment: a sender on one side and a receiver on the other.
SSend(msg) == InChan!Send(msg) /\ UNCHANGED <<out, q>>
RRcv == OutChan!Rcv /\ UNCHANGED <<in, q>>

\* The buffer.
BufRcv == InChan!Rcv /\ q' = Append(q, in.val) /\ UNCHANGED out
BufSend == q # <<>> /\ OutChan!Send(Head(q)) /\ q' = Tail(q) /\ UNCHANGED in

Next == (\E msg \in Message : SSend(msg)) \/ BufRcv \/ BufSend \/ RRcv

Spec == Init /\ [][Next]_<<in, out, q>>
=============================================================================
