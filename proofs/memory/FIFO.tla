-------------------------------- MODULE FIFO --------------------------------
(* The FIFO as its users see it: only the channels (Specifying Systems, section 4.3). *)
CONSTANT Message
VARIABLES in, out

Inner(q) == INSTANCE InnerFIFO

Spec == \EE q : Inner(q)!Spec
=============================================================================
