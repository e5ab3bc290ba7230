-------------------------------- MODULE Model -------------------------------
(* A sender, two buffers and a receiver, which move one at a time. *)
EXTENDS OpenBuffer
VARIABLES in, first, mid, second, out

Init == /\ in \in [val : Message, rdy : {0}, ack : {0}] /\ mid = in /\ out = in
        /\ first = <<>> /\ second = <<>>

Puts(c, m) == ~IsFull(c) /\ c' = [c EXCEPT !.val = m, !.rdy = 1 - @]
Gets(c) == IsFull(c) /\ c' = [c EXCEPT !.ack = 1 - @]
Takes(c, q) == Len(q) < 2 /\ Gets(c) /\ q' = Append(q, c.val)
Gives(q, c) == q # <<>> /\ Puts(c, Head(q)) /\ q' = Tail(q)

Sends == (\E m \in Message : Puts(in, m)) /\ UNCHANGED <<first, mid, second, out>>
FirstTakes == Takes(in, first) /\ UNCHANGED <<mid, second, out>>
FirstGives == Gives(first, mid) /\ UNCHANGED <<in, second, out>>
SecondTakes == Takes(mid, second) /\ UNCHANGED <<in, first, out>>
SecondGives == Gives(second, out) /\ UNCHANGED <<in, first, mid>>
Receives == Gets(out) /\ UNCHANGED <<in, first, mid, second>>

Next == Sends \/ FirstTakes \/ FirstGives \/ SecondTakes \/ SecondGives \/ Receives

Closed == Sender(in) /\ Buffer(in, first, mid) /\ Buffer(mid, second, out) /\ Receiver(out)
IsOneBuffer == Buffer(in, second \o (IF IsFull(mid) THEN <<mid.val>> ELSE <<>>) \o first, out)
=============================================================================
