------------------------- MODULE OneBit2Refinement --------------------------
(* The one-bit algorithm implements the one-bit protocol. To the protocol, a
   process that is backing off or leaving is at rest, where it may do what it
   likes with its bit. *)
EXTENDS OneBit2

Stage == [i \in Procs |-> IF pc[i] \in {"set", "test", "cs"} THEN pc[i] ELSE "rest"]

Protocol == INSTANCE OneBitProtocol WITH pc <- Stage

THEOREM Implements == Spec => Protocol!Spec
<1> USE DEF Procs, ProcSet, Protocol!Procs, Protocol!ProcSet
<1>1. Init => Protocol!Init
  BY AutoDEF
<1>2. Inv /\ [Next]_vars => [Protocol!Next]_Protocol!vars
  BY AutoDEF
<1> QED
  BY <1>1, <1>2, Invariant, PTL DEF Spec, Protocol!Spec
=============================================================================
