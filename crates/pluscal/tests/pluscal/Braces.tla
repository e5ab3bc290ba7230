---- MODULE Braces ----
EXTENDS Naturals, Sequences, TLC
CONSTANT Porters
(* --algorithm Depot {
  variables shelf = [slot \in 1..2 |-> 0], open \in BOOLEAN, note;
  define { Load == shelf[1] + shelf[2] }
  macro Stack(place, amount) { place := place + amount }
  procedure Drain(rounds = 1) variable left = rounds - 1; {
    drain: if (left = 0) return
           else if (Load > 0) { shelf[1] := 0 || shelf[2] := 0; call Drain(left); return }
           else { print left };
    again: return
  }
  fair process (Porter \in Porters) variables left = 2; {
    rest:- while (left > 0) {
             either { with (slot \in 1..2, size = slot * 2) Stack(shelf[slot], size - 1) }
             or { await /\ open
                        /\ Load > 3;
                  call Drain(2); goto rest };
    count:+  left := left - 1
           }
  }
  fair+ process (Keeper = 0) {
    lock: open := ~open;
          if (open) { note := "opened"; count: skip }
  }
} *)
====
