----------------------------- MODULE LockService -----------------------------
(* A server lends one lock to its clients, over a network that delays and
   reorders messages. The module has no type invariant and no lemmas:

     tlaps-rs induct LockService.tla --inv Exclusion --infer

   finds both. *)
CONSTANT Client

VARIABLES
  isFree,    \* the server has the lock
  holders,   \* the clients that believe that they have it
  network
vars == <<isFree, holders, network>>

Message(kind, c) == [kind |-> kind, client |-> c]

Init == isFree = TRUE /\ holders = {} /\ network = {}

Ask(c) == /\ network' = network \cup {Message("ask", c)}
          /\ UNCHANGED <<isFree, holders>>

Lend(m) == /\ m.kind = "ask" /\ isFree
           /\ isFree' = FALSE
           /\ network' = (network \ {m}) \cup {Message("lend", m.client)}
           /\ UNCHANGED holders

Take(m) == /\ m.kind = "lend"
           /\ holders' = holders \cup {m.client}
           /\ network' = network \ {m}
           /\ UNCHANGED isFree

Return(c) == /\ holders' = holders \ {c}
             /\ network' = network \cup {Message("return", c)}
             /\ UNCHANGED isFree

Recover(m) == /\ m.kind = "return"
              /\ isFree' = TRUE
              /\ network' = network \ {m}
              /\ UNCHANGED holders

Next == \/ \E c \in Client : Ask(c)
        \/ \E c \in holders : Return(c)
        \/ \E m \in network : Lend(m) \/ Take(m) \/ Recover(m)
Spec == Init /\ [][Next]_vars

Exclusion == \A c, d \in holders : c = d
==============================================================================
