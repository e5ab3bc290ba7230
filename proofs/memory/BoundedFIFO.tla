----------------------------- MODULE BoundedFIFO ----------------------------
(* A FIFO that takes no message while it holds N (Specifying Systems, section 4.4). *)
EXTENDS Naturals, Sequences
CONSTANTS Message, N
VARIABLES in, out

ASSUME Capacity == N \in Nat /\ N > 0

Inner(q) == INSTANCE InnerFIFO

BNext(q) == Inner(q)!Next /\ (Inner(q)!BufRcv => Len(q) < N)

BSpec(q) == Inner(q)!Init /\ [][BNext(q)]_<<in, out, q>>

Spec == \EE q : BSpec(q)
=============================================================================
