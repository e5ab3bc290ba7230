------------------------------ MODULE AfekModel -----------------------------
(* Two writes are the fewest after which a reader can borrow a view. *)
EXTENDS Afek

FewWrites == \A j \in Writers : imem[j].serial <= 2
ReturnsAMemory == \A i \in Readers : pc[i] = "idle" => interface[i] \in MemVals
=============================================================================
