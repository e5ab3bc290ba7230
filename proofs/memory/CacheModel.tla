------------------------------ MODULE CacheModel ----------------------------
(* The interface shows nothing here, which keeps the model small. *)
EXTENDS WriteThroughCache

Silently(p, d, old, new) == new = old
Granted == TRUE

FairSpec == /\ Spec /\ WF_vars(MemQWr \/ MemQRd)
            /\ \A p \in Proc : WF_vars(Rsp(p) \/ DoRd(p)) /\ SF_vars(RdMiss(p) \/ DoWr(p))

Answered == \A p \in Proc : ctl[p] = "busy" ~> ctl[p] = "rdy"
=============================================================================
