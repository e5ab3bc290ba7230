------------------------------ MODULE Integers ------------------------------
(* The integers (Lamport, Specifying Systems, section 18.4).
   Both operators are built into the prover and need no DEF. *)
EXTENDS Naturals

Int == Nat \cup {0 - n : n \in Nat}
-. a == 0 - a
=============================================================================
