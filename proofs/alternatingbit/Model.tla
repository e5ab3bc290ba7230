-------------------------------- MODULE Model -------------------------------
EXTENDS AlternatingBit

H == INSTANCE Handshake
Handshakes == H!Spec
ShortLines == Len(msgQ) <= 2 /\ Len(ackQ) <= 2
=============================================================================
