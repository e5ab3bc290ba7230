------------------------------- MODULE Folds --------------------------------
(* The general fold over a finite set, on which the other folds are built. *)

\* op(f(x1), op(f(x2), ... op(f(xn), base))), where choose picks each element in turn
\* from what is left of S. It must pick a member of any non-empty set that it is given.
MapThenFoldSet(op(_, _), base, f(_), choose(_), S) ==
  LET iter[s \in SUBSET S] ==
        IF s = {} THEN base ELSE LET x == choose(s) IN op(f(x), iter[s \ {x}])
  IN  iter[S]
=============================================================================
