----------------------- MODULE WriteThroughCacheProof -----------------------
(* The write-through cache implements the linearizable memory. The memory it implements
   is vmem: a write takes effect when it joins the queue, and a read when it hits. *)
EXTENDS WriteThroughCache, Draining, ProofRules

(* How vmem changes. After this section its definition stays closed. *)

LEMMA VmemIsDrain == vmem = Drain(wmem, memQ) /\ vmem' = Drain(wmem', memQ')
  BY DEF vmem, Drain, Stages, Apply

LEMMA VmemType == TypeInvariant => vmem \in [Adr -> Val]
  <1>1. \A m \in [Adr -> Val], e \in Proc \X MReq : Apply(m, e[2]) \in [Adr -> Val]
    BY DEF Apply, MReq
  <1> QED BY <1>1, VmemIsDrain, DrainType DEF TypeInvariant

LEMMA VmemStarts == Init => vmem = wmem
  BY VmemIsDrain, DrainEmpty DEF Init

LEMMA VmemStays == UNCHANGED <<wmem, memQ>> => vmem' = vmem
  BY VmemIsDrain

LEMMA VmemEnqueue ==
  ASSUME TypeInvariant, NEW p \in Proc, NEW r \in MReq,
         memQ' = Append(memQ, <<p, r>>), UNCHANGED wmem
  PROVE  vmem' = Apply(vmem, r)
  BY VmemIsDrain, DrainAppend, <<p, r>> \in Proc \X MReq DEF TypeInvariant

LEMMA VmemDequeue == TypeInvariant /\ (MemQWr \/ MemQRd) => vmem' = vmem
  BY VmemIsDrain, DrainHead DEF TypeInvariant, MemQWr, MemQRd, Apply
-----------------------------------------------------------------------------
(* The invariants *)

\* Until an operation is done, buf holds its request.
Pending == \A p \in Proc : ctl[p] \in {"busy", "waiting"} => buf[p] \in MReq

Typed == TypeInvariant /\ Pending

\* Every copy is up to date. Unlike Coherence, this is inductive.
Fresh == \A p \in Proc, a \in Adr : cache[p][a] # NoVal => cache[p][a] = vmem[a]

\* One lemma for the rest of the proof: only a write changes vmem.
LEMMA OnlyWritesCount ==
  ASSUME Typed
  PROVE  /\ \A p \in Proc : DoWr(p) => vmem' = [vmem EXCEPT ![buf[p].adr] = buf[p].val]
         /\ \A p \in Proc : RdMiss(p) => vmem' = vmem
         /\ MemQWr \/ MemQRd \/ UNCHANGED <<wmem, memQ>> => vmem' = vmem
  <1>1. ASSUME NEW p \in Proc, DoWr(p) \/ RdMiss(p) PROVE vmem' = Apply(vmem, buf[p])
    BY <1>1, VmemEnqueue DEF Typed, Pending, DoWr, RdMiss
  <1> QED BY <1>1, VmemDequeue, VmemStays DEF Typed, Apply, DoWr, RdMiss

USE DEF vars, Init, M!IInit, Next, Req, M!Req, Rsp, M!Rsp, RdMiss, DoRd, DoWr, Evict,
        MemQWr, MemQRd, Typed, TypeInvariant, Pending, MReq

LEMMA AlwaysTyped == Spec => []Typed
  BY Invariance, VmemType

LEMMA AlwaysFresh == Spec => []Fresh
  BY Invariance, AlwaysTyped, OnlyWritesCount, VmemType DEF Fresh

THEOREM Coherent == Spec => [](TypeInvariant /\ Coherence)
  <1>1. Fresh => Coherence  BY DEF Fresh, Coherence
  <1> QED BY <1>1, AlwaysTyped, AlwaysFresh, PTL
-----------------------------------------------------------------------------
(* The refinement mapping *)

LM == INSTANCE Memory

\* To the memory's users, a processor that waits for the queue is still busy.
octl == [p \in Proc |-> IF ctl[p] = "waiting" THEN "busy" ELSE ctl[p]]

Abs == INSTANCE InternalMemory WITH mem <- vmem, ctl <- octl

\* Req and Rsp are themselves, DoRd and DoWr are Do, and the other actions stutter.
LEMMA Mapped == Spec => Abs!ISpec
  BY Refinement, AlwaysTyped, AlwaysFresh, OnlyWritesCount, VmemStarts
  DEF Fresh, octl, Abs!IInit, Abs!INext, Abs!Req, Abs!Do, Abs!Rsp, Abs!MReq, Abs!NoVal, NoVal

THEOREM Linearizable == Spec => LM!Spec
  BY Hiding, Mapped
=============================================================================
