------------------------ MODULE AlternatingBitProof -------------------------
(* The protocol implements the handshake, fairness included, with lines of any length. *)
EXTENDS AlternatingBit, ProofRules

H == INSTANCE Handshake

TypeOK == /\ msgQ \in Seq(Bit \X Data) /\ ackQ \in Seq(Bit)
          /\ sBit \in Bit /\ sAck \in Bit /\ rBit \in Bit
          /\ sent \in Data /\ rcvd \in Data

\* A bit goes round from sBit by msgQ, rBit and ackQ to sAck, and changes once at most on the way.
InOrder == /\ \A i, j \in 1..Len(msgQ) : i < j /\ msgQ[i][1] = sBit => msgQ[j][1] = sBit
           /\ rBit = sBit => \A i \in 1..Len(msgQ) : msgQ[i][1] = sBit
           /\ \A i, j \in 1..Len(ackQ) : i < j /\ ackQ[i] = rBit => ackQ[j] = rBit
           /\ sAck = rBit => \A i \in 1..Len(ackQ) : ackQ[i] = rBit
           /\ sAck = sBit => rBit = sBit

\* Wherever one bit is, the same value is.
Faithful == /\ \A i \in 1..Len(msgQ) : /\ msgQ[i][1] = sBit => msgQ[i][2] = sent
                                       /\ msgQ[i][1] = rBit => msgQ[i][2] = rcvd
            /\ rBit = sBit /\ sAck # sBit => rcvd = sent

USE DEF Bit, Without

LEMMA Typed == Spec => []TypeOK
  BY Invariance, AutoDEF

LEMMA Ordered == Spec => []InOrder
  BY Invariance, Typed, AutoDEF

LEMMA Unaltered == Spec => []Faithful
  BY Invariance, Typed, Ordered, AutoDEF
-----------------------------------------------------------------------------
(* Liveness. Each receipt takes a stale entry off the line, and none is added. *)

\* The receiver lags, and only the first n messages can be stale.
MsgBehind(n) == rBit # sBit /\ \A i \in 1..Len(msgQ) : i > n => msgQ[i][1] = sBit
AckBehind(n) == sAck # rBit /\ \A i \in 1..Len(ackQ) : i > n => ackQ[i] = rBit

LEMMA Delivered == Spec => (rBit # sBit ~> rBit = sBit)
  <1>1. Spec => ([](rBit # sBit) ~> msgQ # <<>>)
    BY WF1(Resend), Typed, Ordered, AutoDEF
  <1>2. Spec => \A n \in Nat : MsgBehind(n) ~> (rBit = sBit \/ (n > 0 /\ MsgBehind(n - 1)))
    BY SF1(RcvMsg), <1>1, Typed, Ordered, AutoDEF
  <1>3. Spec => \A n \in Nat : MsgBehind(n) ~> rBit = sBit
    BY LeadsToNatInduction, <1>2
  <1>4. TypeOK /\ rBit # sBit => \E n \in Nat : MsgBehind(n)
    BY DEF TypeOK, MsgBehind
  <1> QED BY <1>3, <1>4, Typed

LEMMA Confirmed == Spec => (sAck # rBit ~> sAck = rBit)
  <1>1. Spec => []<>(ackQ # <<>>)
    BY WF1(SendAck), Typed, AutoDEF
  <1>2. Spec => \A n \in Nat : AckBehind(n) ~> (sAck = rBit \/ (n > 0 /\ AckBehind(n - 1)))
    BY SF1(RcvAck), <1>1, Typed, Ordered, AutoDEF
  <1>3. Spec => \A n \in Nat : AckBehind(n) ~> sAck = rBit
    BY LeadsToNatInduction, <1>2
  <1>4. TypeOK /\ sAck # rBit => \E n \in Nat : AckBehind(n)
    BY DEF TypeOK, AckBehind
  <1> QED BY <1>3, <1>4, Typed

THEOREM Implements == Spec => H!Spec
  <1>1. Spec => H!Fairness
    BY Delivered, Confirmed, PTL DEF H!Fairness, H!Take, H!Confirm
  <1> QED BY Refinement, AutoDEF, <1>1, Typed, Ordered, Unaltered

THEOREM Arrives == Spec => \A d \in Data : sent = d /\ sBit # sAck ~> rcvd = d
  <1> SUFFICES ASSUME NEW d \in Data PROVE Spec => (sent = d /\ sBit # sAck ~> rcvd = d)
    OBVIOUS
  <1>1. TypeOK /\ InOrder /\ [Next]_vars /\ sent = d /\ sBit # sAck /\ rBit # sBit
          => (sent = d /\ sBit # sAck)'
    BY AutoDEF
  <1>2. Faithful /\ sent = d /\ sBit # sAck /\ rBit = sBit => rcvd = d
    BY DEF Faithful
  <1> QED BY <1>1, <1>2, Delivered, Typed, Ordered, Unaltered, PTL DEF Spec
=============================================================================
