------------------------------ MODULE RealTime ------------------------------
(* Timing constraints on actions (Lamport, Specifying Systems, chapter 9). *)
EXTENDS Reals
VARIABLE now

\* An <<A>>_v step comes no sooner than D, and no later than E, after it became enabled.
RTBound(A, v, D, E) ==
  LET Tick(t) == t' = IF <<A>>_v \/ ~(ENABLED <<A>>_v)' THEN 0 ELSE t + (now' - now)
  IN  \EE t : /\ t = 0 /\ [][Tick(t)]_<<t, v, now>>
              /\ [](t <= E)
              /\ [][A => t >= D]_v

\* Time grows past every bound, by steps that leave v alone.
RTnow(v) ==
  LET Advance == now' \in {r \in Real : r > now} /\ UNCHANGED v
  IN  /\ now \in Real
      /\ [][Advance]_now
      /\ \A r \in Real : WF_now(Advance /\ (now' > r))
=============================================================================
