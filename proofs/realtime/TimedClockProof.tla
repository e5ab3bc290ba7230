--------------------------- MODULE TimedClockProof --------------------------
(* The two specifications of the clock are equivalent, and the clock never stops,
   though neither says that Tick is fair. *)
EXTENDS TimedClock, ProofRules
VARIABLE t

Running == Clock /\ RTnow(hr)

LEMMA Typed == Running => [](hr \in 1..12 /\ now \in Real)
  BY Invariance DEF Tick

\* What RTBound hides.
Bound(s) ==
  /\ s = 0
  /\ [][s' = IF <<Tick>>_hr \/ ~(ENABLED <<Tick>>_hr)' THEN 0 ELSE s + (now' - now)]_<<s, hr, now>>
  /\ [](s <= 3600 + Rho)
  /\ [][Tick => s >= 3600 - Rho]_hr

\* A tick is always possible, and always changes the hour.
THEOREM SameClock == Spec <=> SpecByBound
  <1>1. Running => (Timer(t) <=> Bound(t))
    BY Refinement, Typed DEF Tick
  <1> QED BY Hiding, <1>1
-----------------------------------------------------------------------------
Pass(r) == now' \in {s \in Real : s > now} /\ UNCHANGED hr /\ now' > r

THEOREM NeverStops == Spec => []<><<Tick>>_hr
  <1>1. Running /\ Timer(t) => [](t \in Real)
    BY Invariance, Typed
  \* Until the next tick, now - t is the time of the last one. So time cannot pass a deadline.
  <1>2. Running /\ Timer(t) => \A r \in Real : now - t = r ~> <><<Tick>>_hr
    <2> SUFFICES ASSUME NEW r \in Real PROVE Running /\ Timer(t) => (now - t = r ~> <><<Tick>>_hr)
      OBVIOUS
    <2> QED BY WF1(Pass(r + 3600 + Rho)), <1>1, Typed, RhoIsPositive DEF Tick, Pass
  <1>3. Running /\ Timer(t) => []<><<Tick>>_hr
    BY <1>1, <1>2, Typed
  <1> QED BY Hiding, <1>3
=============================================================================
