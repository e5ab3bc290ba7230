---------------------- MODULE BufferImplementsChannel -----------------------
(* The contents of the buffer behave as the channel, fairness included, for every N. *)
EXTENDS Buffer, Sequences, ProofRules
VARIABLE ch

C(queue) == INSTANCE Channel WITH ch <- queue
B(slots, head, tail) == INSTANCE Buffer WITH buf <- slots, p <- head, c <- tail

Inv == /\ buf \in [0 .. N - 1 -> Msg]
       /\ p \in Counter /\ c \in Counter
       /\ p (-) c \in 0 .. N

LEMMA Invariant == Spec => []Inv
  BY Invariance, AutoDEF, Positive, Plus, Minus, Points DEF Counter

THEOREM Mapped == Spec => C(Contents)!Spec
  <1> USE Positive, Plus, Minus, Points DEF Counter
  <1>1. Inv => Contents \in Seq(Msg) /\ Len(Contents) = p (-) c BY DEF Inv, Contents
  <1>2. Init => Contents = << >> BY DEF Init, Contents
  <1>3. ASSUME Inv, Producer PROVE C(Contents)!Send
    <2>1. PICK m \in Msg : buf' = [buf EXCEPT ![Slot(p)] = m] BY <1>3 DEF Producer
    <2>2. Contents' = Append(Contents, m)
      <3>1. (p (-) c)' = (p (-) c) + 1 /\ c (+) (p (-) c) = p BY <1>3 DEF Inv, Producer
      <3>2. \A k \in 0 .. (p (-) c) : /\ Slot(c (+) k) \in 0 .. N - 1
                                      /\ k < p (-) c => Slot(c (+) k) # Slot(p)
        BY <1>3 DEF Inv, Producer
      <3> QED BY ONLY <1>3, <2>1, <3>1, <3>2, Positive DEF Inv, Producer, Contents
    <2> QED BY ONLY <1>1, <1>3, <2>2 DEF Producer, C!Send
  <1>4. ASSUME Inv, Consumer PROVE C(Contents)!Rcv /\ Contents' # Contents
    <2>1. p (-) c \in 1 .. N /\ (p (-) c)' = (p (-) c) - 1 BY <1>4 DEF Inv, Consumer
    <2>2. \A i \in 1 .. N : c' (+) (i - 1) = c (+) i BY <1>4 DEF Inv, Consumer
    <2>3. Contents' = Tail(Contents) BY ONLY <1>4, <2>1, <2>2, Positive DEF Consumer, Contents
    <2> QED BY ONLY <1>1, <1>4, <2>1, <2>3, Positive DEF C!Rcv
  <1>5. Inv /\ Len(Contents) # 0 => ENABLED <<Consumer>>_vars BY <1>1 DEF Inv, Consumer, vars
  <1> HIDE Plus, Minus, Points
  <1> QED BY Refinement, Invariant, <1>2, <1>3, <1>4, <1>5 DEF C!Init
-----------------------------------------------------------------------------
\* The buffer, with a variable that shows its contents and nothing else.
Shown(slots, head, tail) == B(slots, head, tail)!Spec /\ [](ch = B(slots, head, tail)!Contents)

THEOREM Implements == (\EE slots, head, tail : Shown(slots, head, tail)) => C(ch)!Spec
  <1>1. C(Contents)!Spec /\ [](ch = Contents) => C(ch)!Spec BY Refinement, AutoDEF
  <1> QED BY Hiding, Mapped, <1>1
=============================================================================
