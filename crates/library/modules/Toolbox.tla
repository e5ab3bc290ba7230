------------------------------ MODULE Toolbox -------------------------------
(* Names for exploring an error trace of the TLC model checker. Only TLC gives
   them values. *)

\* The trace, as a sequence of states.
_TETrace == (CHOOSE x : TRUE).trace

\* The position of the current state in it.
_TEPosition == (CHOOSE x : TRUE).position
=============================================================================
