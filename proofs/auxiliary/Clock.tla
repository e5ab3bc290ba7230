------------------------------- MODULE Clock --------------------------------
(***************************************************************************)
(* An hour clock is an hour-minute clock whose minutes are hidden (Lamport *)
(* and Merz, 5.1 and 5.2).  It takes 59 stuttering steps before each tick. *)
(***************************************************************************)
EXTENDS Integers, ProofRules
VARIABLES h, v

Tick == h' = (h + 1) % 24
Hours == h = 0 /\ [][Tick]_h

Minute(m) == m' = (m + 1) % 60 /\ h' = IF m' = 0 THEN (h + 1) % 24 ELSE h
Minutes(m) == h = 0 /\ m = 0 /\ [][Minute(m)]_<<h, m>>

THEOREM MinutesImplementHours == Minutes(v) => Hours
  BY Refinement, AutoDEF
-----------------------------------------------------------------------------
S(counter) == INSTANCE Stuttering WITH s <- counter, vars <- h
top == S(0)!top

TickS(s) == S(s)!PreStutter(Tick, TRUE, "Tick", "", 59, 1, LAMBDA j : j + 1)
HoursS(s) == h = 0 /\ s = top /\ [][TickS(s)]_<<h, s>>

THEOREM Stutter == Hours <=> \EE s : HoursS(s)
  BY StutteringVariable DEF top

LEMMA Counts == HoursS(v) => [](v = top \/ v \in [id : {"Tick"}, ctxt : {""}, val : 1 .. 59])
  BY Invariance, AutoDEF DEF top, S!top

THEOREM HoursImplementMinutes == HoursS(v) => Minutes(IF v = top THEN 0 ELSE v.val)
  BY Refinement, AutoDEF, Counts DEF top, S!top
-----------------------------------------------------------------------------
THEOREM Equivalence == Hours <=> \EE m : Minutes(m)
  BY Hiding, MinutesImplementHours, Stutter, HoursImplementMinutes
=============================================================================
