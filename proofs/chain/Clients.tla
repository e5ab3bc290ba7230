------------------------------- MODULE Clients -------------------------------
(* What the clients of a register see: their requests and the responses. *)
EXTENDS Sequences
CONSTANTS RID, WID, VALS, INITVAL
ASSUME InitValIsAValue == INITVAL \in VALS
VARIABLES reqs, resps

Reads == [type : {"r"}, id : RID]
Writes == [type : {"w"}, id : WID, val : VALS]
Req == Reads \cup Writes

\* Reads and writes are numbered separately.
SameId(a, b) == a.type = b.type /\ a.id = b.id
NoIds == [r |-> {}, w |-> {}]
WithId(ids, op) == [ids EXCEPT ![op.type] = @ \cup {op.id}]

InitClients == reqs = {} /\ resps = << >>

Issue(op) ==
  /\ \A old \in reqs : ~SameId(old, op)
  /\ reqs' = reqs \cup {op}
  /\ UNCHANGED resps

Respond(op, v) ==
  /\ resps' = Append(resps, [type |-> op.type, id |-> op.id, val |-> v])
  /\ UNCHANGED reqs
=============================================================================
