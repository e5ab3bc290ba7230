------------------------------- MODULE Reals --------------------------------
(* The real numbers (Lamport, Specifying Systems, section 18.4).

   Every operator here is built in. The book constructs the reals as a complete
   ordered field; Primitive stands in for that construction. *)
EXTENDS Integers

LOCAL Primitive(name) == CHOOSE value : TRUE

Real == Primitive("Real")
a / b == CHOOSE c \in Real : a = b * c

\* Not a real number, and greater than all of them.
Infinity == Primitive("Infinity")
=============================================================================
