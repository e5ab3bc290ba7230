------------------------------ MODULE Snapshot ------------------------------
(***************************************************************************)
(* The algorithm of Afek et al. is linearizable: whatever it shows on      *)
(* interface, a linearizable snapshot object could show too.               *)
(***************************************************************************)
EXTENDS Registers, FiniteSets, ProofRules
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
-----------------------------------------------------------------------------
Whole(imem, pc, todo, first, second, still, result) == INSTANCE Afek
Third == INSTANCE AfekProof WITH imem <- 0, pc <- 0, todo <- 0, first <- 0, second <- 0,
                                 still <- 0, result <- 0, seen <- 0, h <- 0

\* The whole algorithm also ends each operation.
THEOREM WhollyLinearizable ==
  ASSUME IsFiniteSet(Writers)
  PROVE  (\EE m, c, t, one, two, s, r : Whole(m, c, t, one, two, s, r)!Spec)
           => \EE mem, istate : Object(mem, istate)!Spec
  BY Hiding, Constants, Third!AfekImplementsNew, Second!NewImplementsLinear
=============================================================================
