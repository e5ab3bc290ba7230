----------------------------- MODULE BakeryModel ----------------------------
(* Tickets run out here, so that a process may starve. Only safety is checked. *)
EXTENDS FairBakery

FewTickets == 0..3
=============================================================================
