------------------------------ MODULE ClockModel ----------------------------
(* Time passes by quarters of an hour. Only the timer shows it: now stays 0. *)
EXTENDS TimedClock
VARIABLE t

Init == hr = 1 /\ t = 0 /\ now = 0
Passes == t + 900 <= 3600 + Rho /\ t' = t + 900 /\ UNCHANGED <<hr, now>>
Ticks == t >= 3600 - Rho /\ Tick /\ t' = 0 /\ UNCHANGED now
ModelSpec == Init /\ [][Passes \/ Ticks]_<<hr, t, now>> /\ WF_t(Passes \/ Ticks)

NeverStops == []<><<Tick>>_hr
Wholes == -3600..7200
=============================================================================
