--------------------------- MODULE Linearizability ---------------------------
(* The Herlihy-Wing queue is linearizable, for any sets of threads and values. *)
EXTENDS HWImplementsPool
VARIABLES pool, fresh, about, stage, own, out, plan, spare, line

SecondHalf == INSTANCE PoolImplementsQueue

Algorithm(hBack, hItems, hPc, hSlot, hRange, hI, hX) ==
  INSTANCE HWQueue WITH back <- hBack, items <- hItems, pc <- hPc,
                        slot <- hSlot, range <- hRange, i <- hI, x <- hX
Queue(d, up, got) == INSTANCE LinearizableQueue

\* Only op, arg, rval and done are free in this formula.
THEOREM Linearizable ==
  (\EE hBack, hItems, hPc, hSlot, hRange, hI, hX :
     Algorithm(hBack, hItems, hPc, hSlot, hRange, hI, hX)!Spec)
  => \EE d, up, got : Queue(d, up, got)!Spec
  BY Hiding, ImplementsPool, SecondHalf!ImplementsQueue, NoneIsNoValue
=============================================================================
