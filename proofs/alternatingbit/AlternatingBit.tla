--------------------------- MODULE AlternatingBit ---------------------------
(* Sends values over two lines that keep order but lose messages (Lamport, Specifying
   Systems, section 14.1). A bit on each message tells a new value from a repeated one. *)
EXTENDS Naturals, Sequences
CONSTANT Data
VARIABLES msgQ,  \* the pairs <<bit, value>> on their way to the receiver
          ackQ,  \* the bits on their way back
          sBit,  \* the bit of the value that the sender has
          sAck,  \* the last bit that came back to the sender
          rBit,  \* the last bit that the receiver got
          sent, rcvd

vars == <<msgQ, ackQ, sBit, sAck, rBit, sent, rcvd>>
Bit == {0, 1}

Init == /\ msgQ = <<>> /\ ackQ = <<>>
        /\ sBit \in Bit /\ sAck = sBit /\ rBit = sBit
        /\ sent \in Data /\ rcvd \in Data

SendNew(d) == /\ sAck = sBit
              /\ sent' = d /\ sBit' = 1 - sBit
              /\ msgQ' = Append(msgQ, <<1 - sBit, d>>)
              /\ UNCHANGED <<ackQ, sAck, rBit, rcvd>>

Resend == /\ sAck # sBit
          /\ msgQ' = Append(msgQ, <<sBit, sent>>)
          /\ UNCHANGED <<ackQ, sBit, sAck, rBit, sent, rcvd>>

RcvMsg == /\ msgQ # <<>> /\ msgQ' = Tail(msgQ)
          /\ rBit' = Head(msgQ)[1] /\ rcvd' = Head(msgQ)[2]
          /\ UNCHANGED <<ackQ, sBit, sAck, sent>>

SendAck == /\ ackQ' = Append(ackQ, rBit)
           /\ UNCHANGED <<msgQ, sBit, sAck, rBit, sent, rcvd>>

RcvAck == /\ ackQ # <<>> /\ ackQ' = Tail(ackQ)
          /\ sAck' = Head(ackQ)
          /\ UNCHANGED <<msgQ, sBit, rBit, sent, rcvd>>

Without(q, i) == [j \in 1..(Len(q) - 1) |-> IF j < i THEN q[j] ELSE q[j + 1]]

LoseMsg == /\ \E i \in 1..Len(msgQ) : msgQ' = Without(msgQ, i)
           /\ UNCHANGED <<ackQ, sBit, sAck, rBit, sent, rcvd>>

LoseAck == /\ \E i \in 1..Len(ackQ) : ackQ' = Without(ackQ, i)
           /\ UNCHANGED <<msgQ, sBit, sAck, rBit, sent, rcvd>>

Next == \/ \E d \in Data : SendNew(d)
        \/ Resend \/ RcvMsg \/ SendAck \/ RcvAck \/ LoseMsg \/ LoseAck

\* A line may be emptied again and again, so receiving needs strong fairness.
Fairness == /\ WF_vars(Resend) /\ WF_vars(SendAck)
            /\ SF_vars(RcvMsg) /\ SF_vars(RcvAck)

Spec == Init /\ [][Next]_vars /\ Fairness
=============================================================================
