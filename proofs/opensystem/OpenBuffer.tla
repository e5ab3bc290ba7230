------------------------------ MODULE OpenBuffer ----------------------------
(* A FIFO buffer as an open system (Lamport, Specifying Systems, section 10.7).

   A channel is a record. Its sender owns val and rdy, and its receiver owns ack. No
   component says anything of what another owns, so any of them may move at once. *)
EXTENDS Naturals, Sequences
CONSTANT Message

IsFull(c) == c.rdy # c.ack

Send(c) == ~IsFull(c) /\ c'.rdy = 1 - c.rdy /\ c'.val \in Message
Receive(c) == IsFull(c) /\ c'.ack = 1 - c.ack

Sender(c) == c.rdy = 0 /\ [][Send(c)]_<<c.val, c.rdy>>
Receiver(c) == c.ack = 0 /\ [][Receive(c)]_(c.ack)

\* A step takes a message from left, or gives the oldest to right, or both.
Step(left, q, right) ==
  LET takes == left'.ack # left.ack
      gives == <<right'.val, right'.rdy>> # <<right.val, right.rdy>>
      kept == IF gives THEN Tail(q) ELSE q
  IN  /\ takes => Receive(left)
      /\ gives => Send(right) /\ q # <<>> /\ right'.val = Head(q)
      /\ q' = IF takes THEN Append(kept, left.val) ELSE kept

Buffer(left, q, right) ==
  /\ left.ack = 0 /\ q = <<>> /\ right.rdy = 0
  /\ [][Step(left, q, right)]_<<left.ack, q, right.val, right.rdy>>

\* The buffer works for at least one step longer than its neighbours keep to the protocol.
Contract(left, q, right) == Sender(left) /\ Receiver(right) -+-> Buffer(left, q, right)
=============================================================================
