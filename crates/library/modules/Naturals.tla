------------------------------ MODULE Naturals ------------------------------
(* The natural numbers (Lamport, Specifying Systems, section 18.4).

   Every operator here is built into the prover and needs no DEF. The book
   constructs the numbers from Peano's axioms; Primitive stands in for that
   construction. *)

LOCAL Primitive(name, operands) == CHOOSE value : TRUE

Nat == Primitive("Nat", << >>)
a + b == Primitive("+", <<a, b>>)
a - b == Primitive("-", <<a, b>>)
a * b == Primitive("*", <<a, b>>)
a ^ b == Primitive("^", <<a, b>>)
a \leq b == Primitive("<=", <<a, b>>)
a \geq b == b \leq a
a < b == a \leq b /\ a # b
a > b == b < a

\* The integers from a to b, both included.
a .. b == Primitive("..", <<a, b>>)

\* The quotient rounded down and its remainder, for an integer a and b > 0.
a \div b == Primitive("div", <<a, b>>)
a % b == a - b * (a \div b)
=============================================================================
