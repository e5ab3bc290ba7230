--------------------------- MODULE LiveCacheProof ---------------------------
(* With the fairness of Specifying Systems, section 8.7, the write-through cache
   implements the live memory. *)
EXTENDS WriteThroughCacheProof

ASSUME CanReply == \A p, r, old : \E new : Reply(p, r, old, new)
ASSUME HasRoom == QLen \in Nat /\ QLen > 0

Answer(p) == Rsp(p) \/ DoRd(p)
Enqueue(p) == RdMiss(p) \/ DoWr(p)
Dequeue == MemQWr \/ MemQRd

\* Others may keep filling the queue, so Enqueue needs strong fairness.
LiveSpec == /\ Spec
            /\ \A p \in Proc : WF_vars(Answer(p)) /\ SF_vars(Enqueue(p))
            /\ WF_vars(Dequeue)

Live(memory, control, buffer) ==
  INSTANCE LiveInternalMemory WITH mem <- memory, ctl <- control, buf <- buffer

USE HasRoom DEF vars, Init, M!IInit, Next, Req, M!Req, Rsp, M!Rsp, RdMiss, DoRd, DoWr, Evict,
                MemQWr, MemQRd, Typed, TypeInvariant, Pending, MReq, Answer, Enqueue, Dequeue

IsCached(p) == cache[p][buf[p].adr] # NoVal
IsRead(i) == memQ[i][2].op = "Rd"
\* The request of p is among the first n in the queue.
Queued(p, n) == \E i \in 1..Len(memQ) : i <= n /\ memQ[i] = <<p, buf[p]>>

\* The reads in the queue are those of the processors that wait for a value, each once.
Misses ==
  /\ Len(memQ) <= QLen
  /\ \A p \in Proc : ctl[p] = "waiting" => buf[p].op = "Rd" /\ (IsCached(p) \/ Queued(p, QLen))
  /\ \A i \in 1..Len(memQ) : IsRead(i) =>
       LET p == memQ[i][1] IN ctl[p] = "waiting" /\ memQ[i][2] = buf[p] /\ ~IsCached(p)
  /\ \A i, j \in 1..Len(memQ) : IsRead(i) /\ IsRead(j) /\ memQ[i][1] = memQ[j][1] => i = j

LEMMA NoValIsNoValue == NoVal \notin Val
  BY NoSetContainsEverything DEF NoVal

USE NoValIsNoValue DEF IsCached, IsRead, Queued, Misses

LEMMA AlwaysMisses == Spec => []Misses
  BY Invariance, AlwaysTyped, VmemType

LEMMA Drains == LiveSpec => []<>(Len(memQ) < QLen)
  BY WF1(Dequeue), AlwaysTyped, AlwaysMisses

LEMMA Fetches ==
  ASSUME NEW p \in Proc
  PROVE  LiveSpec => (ctl[p] = "waiting" ~> ctl[p] = "done")
  <1> DEFINE Hit == ctl[p] = "waiting" /\ IsCached(p)
             Behind(n) == ctl[p] = "waiting" /\ Queued(p, n)
  <1>1. LiveSpec => \A n \in Nat : Behind(n) ~> (Hit \/ (n > 0 /\ Behind(n - 1)))
    BY WF1(Dequeue), AlwaysTyped, AlwaysMisses, VmemType
  <1>2. LiveSpec => (Hit ~> ctl[p] = "done")
    BY WF1(Answer(p)), AlwaysTyped, AlwaysMisses, VmemType
  <1>3. Misses /\ ctl[p] = "waiting" => Hit \/ Behind(QLen)  OBVIOUS
  <1> HIDE DEF Hit, Behind, Misses
  <1>4. LiveSpec => \A n \in Nat : Behind(n) ~> Hit
    BY LeadsToNatInduction, <1>1
  <1> QED BY <1>2, <1>3, <1>4, AlwaysMisses DEF LiveSpec

LEMMA Performs ==
  ASSUME NEW p \in Proc
  PROVE  LiveSpec => (ctl[p] \in {"busy", "waiting"} ~> ctl[p] = "done")
  <1> DEFINE Hits == ctl[p] = "busy" /\ buf[p].op = "Rd" /\ IsCached(p)
             NeedsQueue == ctl[p] = "busy" /\ (buf[p].op = "Wr" \/ ~IsCached(p))
  <1>1. LiveSpec => (Hits ~> ctl[p] = "done" \/ NeedsQueue)
    BY WF1(Answer(p)), AlwaysTyped, AlwaysMisses
  <1>2. LiveSpec => (NeedsQueue ~> ctl[p] = "done" \/ ctl[p] = "waiting")
    BY SF1(Enqueue(p)), Drains, AlwaysTyped, AlwaysMisses
  <1>3. Typed /\ ctl[p] \in {"busy", "waiting"} => Hits \/ NeedsQueue \/ ctl[p] = "waiting"
    OBVIOUS
  <1> HIDE DEF Hits, NeedsQueue, Typed
  <1> QED BY <1>1, <1>2, <1>3, Fetches, AlwaysTyped DEF LiveSpec

LEMMA Responds ==
  ASSUME NEW p \in Proc
  PROVE  LiveSpec => (ctl[p] = "done" ~> ctl[p] = "rdy")
  <1>1. Typed /\ ctl[p] = "done" => ENABLED <<Answer(p)>>_vars
    BY CanReply, \E new : Reply(p, buf[p], memInt, new)
  <1> QED BY WF1(Answer(p)), AlwaysTyped, <1>1

THEOREM Answers == LiveSpec => \EE memory, control, buffer : Live(memory, control, buffer)!LISpec
  <1>1. LiveSpec => Live(vmem, octl, buf)!Liveness
    BY Performs, Responds DEF Live!Liveness, octl
  <1> QED BY Hiding, Mapped, <1>1
=============================================================================
