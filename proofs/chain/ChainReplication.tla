-------------------------- MODULE ChainReplication --------------------------
(***************************************************************************)
(* Chain replication (van Renesse and Schneider), with the variables and   *)
(* actions of the slides on "Prophecy Made Simple".  Each server has a     *)
(* copy of the register and a queue of requests.  A write enters at the    *)
(* head and a read anywhere.  Requests move down the chain, or are lost,   *)
(* and only the tail responds.  No server fails.                           *)
(*                                                                         *)
(* The slides write [s \in SERVERS -> e] for the initial functions, where  *)
(* TLA+ needs |->.                                                         *)
(***************************************************************************)
EXTENDS Clients, Integers
CONSTANT N
ASSUME ChainIsNotEmpty == N \in Nat \ {0}
VARIABLES srvVals, srvReqs, srvReplied
vars == <<reqs, resps, srvVals, srvReqs, srvReplied>>

SERVERS == 1..N
HEAD == 1
TAIL == N

Init ==
  /\ InitClients
  /\ srvVals = [s \in SERVERS |-> INITVAL]
  /\ srvReqs = [s \in SERVERS |-> << >>]
  /\ srvReplied = [s \in SERVERS |-> NoIds]

Submit(op, s) ==
  /\ Issue(op)
  /\ srvReqs' = [srvReqs EXCEPT ![s] = Append(@, op)]
  /\ UNCHANGED <<srvVals, srvReplied>>

IsNext(op, s) == srvReqs[s] # << >> /\ op = Head(srvReqs[s])

Drop(op, s) ==
  /\ IsNext(op, s)
  /\ srvReqs' = [srvReqs EXCEPT ![s] = Tail(@)]
  /\ UNCHANGED <<reqs, resps, srvVals, srvReplied>>

Forward(op, s) ==
  /\ srvReqs' = [srvReqs EXCEPT ![s] = Tail(@), ![s + 1] = Append(@, op)]
  /\ UNCHANGED <<reqs, resps>>

Reply(op, s) ==
  /\ srvReqs' = [srvReqs EXCEPT ![s] = Tail(@)]
  /\ Respond(op, srvVals'[s])

Serve(op, s) ==
  /\ IsNext(op, s)
  /\ srvReplied' = [srvReplied EXCEPT ![s] = WithId(@, op)]
  /\ IF s = TAIL THEN Reply(op, s) ELSE Forward(op, s)

IssueRead(op, s) == Submit(op, s)
IssueWrite(op) == Submit(op, HEAD)
DropRead(op, s) == Drop(op, s)
DropWrite(op, s) == Drop(op, s)
ServerRead(op, s) == UNCHANGED srvVals /\ Serve(op, s)
ServerWrite(op, s) == srvVals' = [srvVals EXCEPT ![s] = op.val] /\ Serve(op, s)

Next == \/ \E op \in Reads, s \in SERVERS : IssueRead(op, s) \/ DropRead(op, s) \/ ServerRead(op, s)
        \/ \E op \in Writes, s \in SERVERS : IssueWrite(op) \/ DropWrite(op, s) \/ ServerWrite(op, s)
Spec == Init /\ [][Next]_vars
=============================================================================
