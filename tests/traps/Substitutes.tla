---------------------------- MODULE Substitutes ----------------------------
(* Substitutions under which a module's theorems do not stay true. *)
EXTENDS Integers, TLAPS

---- MODULE Congruent ----
CONSTANTS Op(_), c, d
THEOREM Same == c = d => Op(c) = Op(d) OBVIOUS
====

---- MODULE Wrapped ----
CONSTANTS G(_), a, b
Inner == INSTANCE Congruent WITH Op <- G, c <- a, d <- b
====

---- MODULE Frozen ----
VARIABLE u
AXIOM Still == UNCHANGED u
THEOREM Kept == u = 0 => u' = 0 BY Still

\* An instance asks for the axiom along its own behaviour, not along every other.
\* fails: the goal does not follow
THEOREM Stuck == ~ENABLED (u' # u) BY Still, ENABLEDaxioms
====

---- MODULE Named ----
CONSTANTS k, holds
====

---- MODULE Enclosing ----
EXTENDS Named
AXIOM Given == (k' = k) => holds
---- MODULE Within ----
EXTENDS Named
THEOREM Holds == holds BY Given
====
VARIABLE z
Fixed == INSTANCE Within WITH k <- 3, holds <- 3 \in Nat
Moving == INSTANCE Within WITH k <- z, holds <- FALSE
THEOREM 3 \in Nat BY Fixed!Holds

\* The proof of Holds used k' = k, which is true of constants only.
\* fails: does not follow
THEOREM APrimeInAnAssumption == z' = z BY Moving!Holds
====

VARIABLES x, y

With(F(_)) == INSTANCE Congruent WITH Op <- F, c <- x, d <- y
Around(F(_)) == INSTANCE Wrapped WITH G <- LAMBDA e : F(e), a <- x, b <- y

THEOREM x = y => x + 1 = y + 1
  BY With(LAMBDA e : e + 1)!Same

\* fails: the goal does not follow
THEOREM PrimeThroughAParameter == x = y => x' = y'
  BY With(LAMBDA e : e')!Same

THEOREM x = y => {x} = {y}
  BY Around(LAMBDA e : {e})!Inner!Same

\* fails: the goal does not follow
THEOREM PrimeThroughTwoInstances == x = y => {x'} = {y'}
  BY Around(LAMBDA e : {e'})!Inner!Same

THEOREM ASSUME NEW H(_) PROVE x = y => H(x) = H(y)
  <1> Here == INSTANCE Congruent WITH Op <- H, c <- x, d <- y
  <1> QED BY Here!Same

\* H may be the prime.
\* fails: step <1> does not follow
THEOREM PrimeThroughANewAction == ASSUME NEW ACTION H(_) PROVE x = y => H(x) = H(y)
  <1> Here == INSTANCE Congruent WITH Op <- H, c <- x, d <- y
  <1> QED BY Here!Same

Apply(F(_), e) == F(e)

THEOREM ASSUME NEW F(_), ASSUME NEW VARIABLE v PROVE Apply(F, v) PROVE Apply(F, x)
  OBVIOUS

\* F(v) may be ENABLED (v' # x').
\* fails: the goal does not follow
THEOREM VariableThroughADefinition ==
  ASSUME NEW STATE F(_), ASSUME NEW VARIABLE v PROVE Apply(F, v) PROVE Apply(F, x)
  OBVIOUS
=============================================================================
