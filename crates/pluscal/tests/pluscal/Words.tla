---- MODULE Words ----
EXTENDS Naturals, Sequences, TLC
CONSTANT Porters
(* --algorithm Depot
  variables shelf = [slot \in 1..2 |-> 0]; open \in BOOLEAN; note
  define Load == shelf[1] + shelf[2] end define;
  macro Stack(place, amount) begin place := place + amount end macro
  procedure Drain(rounds = 1) variable left = rounds - 1 begin
    drain: if left = 0 then return
           elsif Load > 0 then shelf[1] := 0 || shelf[2] := 0; call Drain(left); return
           else print left; end if;
    again: return
  end procedure;
  fair process Porter \in Porters variables left = 2; begin
    rest:- while left > 0 do
             either with slot \in 1..2; size = slot * 2 do Stack(shelf[slot], size - 1) end with
             or when /\ open    \* a comment
                     /\ Load > 3;
                call Drain(2); goto rest
             end either;
    count:+  left := left - 1 (* and (* another *) *)
           end while
  end process
  fair+ process Keeper = 0 begin
    lock: open := ~open;
          if open then note := "opened"; count: skip end if
  end process
end algorithm *)
====
