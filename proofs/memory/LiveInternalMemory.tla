------------------------- MODULE LiveInternalMemory -------------------------
(* The linearizable memory, which answers every request (Specifying Systems, section 8.5). *)
EXTENDS InternalMemory

vars == <<memInt, mem, ctl, buf>>

Liveness == \A p \in Proc : WF_vars(Do(p)) /\ WF_vars(Rsp(p))

LISpec == ISpec /\ Liveness
=============================================================================
