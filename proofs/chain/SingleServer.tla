---------------------------- MODULE SingleServer ----------------------------
(* One server holds the register, and applies each request at most once. *)
EXTENDS Clients
VARIABLES val, accepted
vars == <<reqs, resps, val, accepted>>

Init == InitClients /\ val = INITVAL /\ accepted = NoIds

IssueRead(op) == Issue(op) /\ UNCHANGED <<val, accepted>>
IssueWrite(op) == Issue(op) /\ UNCHANGED <<val, accepted>>

Accept(op) ==
  /\ op \in reqs
  /\ op.id \notin accepted[op.type]
  /\ accepted' = WithId(accepted, op)

ApplyRead(op) == Accept(op) /\ Respond(op, val) /\ UNCHANGED val
ApplyWrite(op) == Accept(op) /\ Respond(op, op.val) /\ val' = op.val

Next == \/ \E op \in Reads : IssueRead(op) \/ ApplyRead(op)
        \/ \E op \in Writes : IssueWrite(op) \/ ApplyWrite(op)
Spec == Init /\ [][Next]_vars
=============================================================================
