--------------------------- MODULE Linearizability ---------------------------
(* The Herlihy-Wing queue is linearizable, for any sets of threads and values. *)
EXTENDS HWImplementsPool
VARIABLES pool, fresh, about, stage, own, out, plan, spare, line

Second == INSTANCE PoolImplementsQueue

HW(b, a, c, s, r, j, y) ==
  INSTANCE HWQueue WITH back <- b, items <- a, pc <- c, slot <- s, range <- r, i <- j, x <- y
Queue(d, up, got) == INSTANCE LinearizableQueue

THEOREM Linearizable ==
  (\EE b, a, c, s, r, j, y : HW(b, a, c, s, r, j, y)!Spec) => \EE d, up, got : Queue(d, up, got)!Spec
  <1>1. Second!Spec => \EE d, up, got : Queue(d, up, got)!Spec
    BY Second!ImplementsQueue, NoneIsNoValue
  <1> QED BY Hiding, ImplementsPool, <1>1
=============================================================================
