------------------------------ MODULE Snapshot ------------------------------
(***************************************************************************)
(* The simplified algorithm of Afek et al. is linearizable: whatever it    *)
(* shows on interface, a linearizable snapshot object could show too.      *)
(***************************************************************************)
EXTENDS Registers, ProofRules
VARIABLE interface

Algorithm(imem, wrNum, rdVal1, rdVal2) == INSTANCE AfekSimplified
Object(mem, istate) == INSTANCE LinearSnapshot

\* The two halves.  Their theorems cited below have no free variable but
\* interface, so it does not matter what stands for the others.
First == INSTANCE AfekSimplifiedH WITH imem <- 0, wrNum <- 0, rdVal1 <- 0, rdVal2 <- 0, h <- 0
Second == INSTANCE NewIsLinear WITH mem <- 0, rstate <- 0, wstate <- 0, p <- 0, s <- 0

THEOREM Linearizable ==
  (\EE imem, wrNum, rdVal1, rdVal2 : Algorithm(imem, wrNum, rdVal1, rdVal2)!Spec)
    => \EE mem, istate : Object(mem, istate)!SafeSpec
  BY Hiding, Constants, First!AfekImplementsNew, Second!NewImplementsLinearSafely
=============================================================================
