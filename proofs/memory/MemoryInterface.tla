--------------------------- MODULE MemoryInterface --------------------------
(* What processors and a memory say to each other (Lamport, Specifying Systems,
   section 5.1). How they say it is left open: Send(p, d, memInt, memInt') is any
   action in which processor p sends d, and Reply any in which it receives d. *)
CONSTANTS Proc, Adr, Val, InitMemInt, Send(_, _, _, _), Reply(_, _, _, _)
VARIABLE memInt

\* It has a name so that a model can replace it: no model checker can list all values.
AreRelations == \A p, d, old, new : /\ Send(p, d, old, new) \in BOOLEAN
                                    /\ Reply(p, d, old, new) \in BOOLEAN
ASSUME AreRelations

MReq == [op : {"Rd"}, adr : Adr] \cup [op : {"Wr"}, adr : Adr, val : Val]

NoVal == CHOOSE v : v \notin Val
=============================================================================
