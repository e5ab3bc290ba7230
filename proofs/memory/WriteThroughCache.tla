-------------------------- MODULE WriteThroughCache -------------------------
(* A memory with a cache for each processor (Lamport, Specifying Systems, section 5.6).
   A write reaches the caches at once, and main memory later, through a queue. *)
EXTENDS Naturals, Sequences, MemoryInterface
CONSTANT QLen
VARIABLES wmem,      \* main memory
          ctl, buf,  \* as in InternalMemory; ctl is "waiting" after a read has missed
          cache,     \* cache[p][a] is p's copy of address a, or NoVal
          memQ       \* the pairs <<processor, request>> on their way to main memory

ASSUME QLen \in Nat /\ QLen > 0

vars == <<memInt, wmem, buf, ctl, cache, memQ>>

M == INSTANCE InternalMemory WITH mem <- wmem

TypeInvariant == /\ wmem \in [Adr -> Val]
                 /\ ctl \in [Proc -> {"rdy", "busy", "waiting", "done"}]
                 /\ buf \in [Proc -> MReq \cup Val \cup {NoVal}]
                 /\ cache \in [Proc -> [Adr -> Val \cup {NoVal}]]
                 /\ memQ \in Seq(Proc \X MReq)

\* Two copies of an address never differ.
Coherence == \A p, q \in Proc, a \in Adr :
               NoVal \notin {cache[p][a], cache[q][a]} => cache[p][a] = cache[q][a]

\* Main memory as it will be when the queue has drained.
vmem == LET f[i \in 0..Len(memQ)] ==
              IF i = 0 THEN wmem
              ELSE IF memQ[i][2].op = "Rd" THEN f[i - 1]
                   ELSE [f[i - 1] EXCEPT ![memQ[i][2].adr] = memQ[i][2].val]
        IN  f[Len(memQ)]

Init == /\ M!IInit
        /\ cache = [p \in Proc |-> [a \in Adr |-> NoVal]]
        /\ memQ = <<>>

Req(p) == M!Req(p) /\ UNCHANGED <<cache, memQ>>

Rsp(p) == M!Rsp(p) /\ UNCHANGED <<cache, memQ>>

RdMiss(p) == /\ ctl[p] = "busy" /\ buf[p].op = "Rd"
             /\ cache[p][buf[p].adr] = NoVal
             /\ Len(memQ) < QLen
             /\ memQ' = Append(memQ, <<p, buf[p]>>)
             /\ ctl' = [ctl EXCEPT ![p] = "waiting"]
             /\ UNCHANGED <<memInt, wmem, buf, cache>>

DoRd(p) == /\ ctl[p] \in {"busy", "waiting"} /\ buf[p].op = "Rd"
           /\ cache[p][buf[p].adr] # NoVal
           /\ buf' = [buf EXCEPT ![p] = cache[p][buf[p].adr]]
           /\ ctl' = [ctl EXCEPT ![p] = "done"]
           /\ UNCHANGED <<memInt, wmem, cache, memQ>>

DoWr(p) == LET r == buf[p] IN
           /\ ctl[p] = "busy" /\ r.op = "Wr"
           /\ Len(memQ) < QLen
           /\ cache' = [q \in Proc |-> IF p = q \/ cache[q][r.adr] # NoVal
                                       THEN [cache[q] EXCEPT ![r.adr] = r.val]
                                       ELSE cache[q]]
           /\ memQ' = Append(memQ, <<p, r>>)
           /\ buf' = [buf EXCEPT ![p] = NoVal]
           /\ ctl' = [ctl EXCEPT ![p] = "done"]
           /\ UNCHANGED <<memInt, wmem>>

MemQWr == LET r == Head(memQ)[2] IN
          /\ memQ # <<>> /\ r.op = "Wr"
          /\ wmem' = [wmem EXCEPT ![r.adr] = r.val]
          /\ memQ' = Tail(memQ)
          /\ UNCHANGED <<memInt, buf, ctl, cache>>

\* Reads vmem, not wmem: a write queued behind this read has already been answered.
MemQRd == LET p == Head(memQ)[1]
              r == Head(memQ)[2] IN
          /\ memQ # <<>> /\ r.op = "Rd"
          /\ memQ' = Tail(memQ)
          /\ cache' = [cache EXCEPT ![p][r.adr] = vmem[r.adr]]
          /\ UNCHANGED <<memInt, wmem, buf, ctl>>

Evict(p, a) == /\ ctl[p] = "waiting" => buf[p].adr # a
               /\ cache' = [cache EXCEPT ![p][a] = NoVal]
               /\ UNCHANGED <<memInt, wmem, buf, ctl, memQ>>

Next == \/ \E p \in Proc : \/ Req(p) \/ Rsp(p) \/ RdMiss(p) \/ DoRd(p) \/ DoWr(p)
                           \/ \E a \in Adr : Evict(p, a)
        \/ MemQWr \/ MemQRd

Spec == Init /\ [][Next]_vars
=============================================================================
