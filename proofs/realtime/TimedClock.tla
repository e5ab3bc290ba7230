----------------------------- MODULE TimedClock -----------------------------
(* An hour clock that ticks every 3600 seconds, give or take Rho (Lamport, Specifying
   Systems, sections 9.1 and 9.2). It is written twice: with a timer of its own, and
   with the operator RTBound. *)
EXTENDS RealTime
CONSTANT Rho
VARIABLE hr
ASSUME RhoIsPositive == Rho \in Real /\ Rho > 0

Tick == hr' = IF hr = 12 THEN 1 ELSE hr + 1
Clock == hr \in 1..12 /\ [][Tick]_hr

\* t is the time since the last tick.
Timer(t) == /\ t = 0 /\ [][t' = IF Tick THEN 0 ELSE t + (now' - now)]_<<t, hr, now>>
            /\ [](t <= 3600 + Rho)
            /\ [][Tick => t >= 3600 - Rho]_hr

Spec == Clock /\ RTnow(hr) /\ \EE t : Timer(t)

SpecByBound == Clock /\ RTnow(hr) /\ RTBound(Tick, hr, 3600 - Rho, 3600 + Rho)
=============================================================================
