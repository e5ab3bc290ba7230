--------------------------- MODULE TicketsRefine ----------------------------
(* The ticket machine implements the waiting room. *)
EXTENDS Tickets

Room(count) == INSTANCE Waiting WITH waiting <- count
Machine(count) == INSTANCE Tickets WITH issued <- count

THEOREM Mapped == FairSpec => Room(issued - served)!Spec
  BY Refinement, Safety, AutoDEF

THEOREM Implements == (\EE i : Machine(i)!FairSpec) => \EE w : Room(w)!Spec
  BY Hiding, Mapped
=============================================================================
