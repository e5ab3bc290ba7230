------------------------------ MODULE TwoBuffers ----------------------------
(* Two open buffers in series are an open buffer. Each one's contract assumes that the
   other keeps to the protocol on mid, so the argument is circular. The result follows
   Abadi and Lamport, Conjoining Specifications. *)
EXTENDS OpenBuffer, ProofRules
VARIABLES in, first, mid, second, out

\* The messages between in and out, oldest first.
Between == IF IsFull(mid) THEN <<mid.val>> ELSE <<>>
Contents == second \o Between \o first

Inv == /\ first \in Seq(Message) /\ second \in Seq(Message)
       /\ in.rdy \in {0, 1} /\ in.ack \in {0, 1} /\ mid.rdy \in {0, 1} /\ mid.ack \in {0, 1}
       /\ IsFull(in) => in.val \in Message
       /\ IsFull(mid) => mid.val \in Message

Closed == Sender(in) /\ Buffer(in, first, mid) /\ Buffer(mid, second, out) /\ Receiver(out)

USE DEF IsFull, Send, Receive, Step, Inv

LEMMA Invariant == Closed => []Inv
  BY Invariance

Moves(left, q, right) == [Step(left, q, right)]_<<left.ack, q, right.val, right.rdy>>

\* A message that crosses mid keeps its place. Only the two ends change the contents.
LEMMA Mapped ==
  ASSUME Inv, Moves(in, first, mid), Moves(mid, second, out)
  PROVE  Step(in, Contents, out)
  <1> DEFINE gives == <<out'.val, out'.rdy>> # <<out.val, out.rdy>>
             front == IF gives THEN Tail(second) ELSE second
             Taking(q) == IF in'.ack # in.ack THEN Append(q, in.val) ELSE q
  <1> USE DEF Moves
  <1>1. /\ front \in Seq(Message) /\ Between \in Seq(Message)
        /\ gives => second # <<>>
        /\ in'.ack # in.ack => in.val \in Message
    BY DEF Between
  <1>2. Contents' = Taking(front \o Between \o first)
    <2>1. CASE mid'.ack # mid.ack
      <3>1. /\ Between = <<mid.val>> /\ Between' = <<>> /\ mid.val \in Message
            /\ second' = Append(front, mid.val) /\ first' = Taking(first)
        BY <2>1 DEF Between
      <3> HIDE DEF front
      <3> QED BY ONLY <1>1, <3>1, first \in Seq(Message) DEF Contents
    <2>2. CASE <<mid'.val, mid'.rdy>> # <<mid.val, mid.rdy>>
      <3>1. /\ Between = <<>> /\ Between' = <<Head(first)>> /\ first # <<>>
            /\ second' = front /\ first' = Taking(Tail(first))
        BY <2>2 DEF Between
      <3> HIDE DEF front
      <3> QED BY ONLY <1>1, <3>1, first \in Seq(Message) DEF Contents
    <2>3. CASE UNCHANGED <<mid.ack, mid.val, mid.rdy>>
      <3>1. Between' = Between /\ second' = front /\ first' = Taking(first)
        BY <2>3 DEF Between
      <3> HIDE DEF front
      <3> QED BY ONLY <1>1, <3>1, first \in Seq(Message) DEF Contents
    <2> QED BY ONLY <2>1, <2>2, <2>3
  <1>3. second # <<>> => /\ Contents # <<>> /\ Head(Contents) = Head(second)
                         /\ Tail(Contents) = Tail(second) \o Between \o first
    BY ONLY <1>1, first \in Seq(Message), second \in Seq(Message) DEF Contents
  <1>4. Contents = second \o Between \o first  BY DEF Contents
  <1> QED BY <1>2, <1>3, <1>4

THEOREM InSeries == Contract(in, first, mid) /\ Contract(mid, second, out) => Contract(in, Contents, out)
  <1>1. Buffer(in, first, mid) /\ Buffer(mid, second, out) => Contents = <<>>
    BY DEF Buffer, Contents, Between
  <1> QED BY Composition, Invariant, Mapped, <1>1 DEF Moves

\* With neighbours that do keep to the protocol, both buffers work for ever.
THEOREM InUse ==
  Sender(in) /\ Contract(in, first, mid) /\ Contract(mid, second, out) /\ Receiver(out) => Closed
  BY Composition
=============================================================================
