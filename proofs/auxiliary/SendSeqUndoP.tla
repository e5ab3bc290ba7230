---------------------------- MODULE SendSeqUndoP ----------------------------
(***************************************************************************)
(* SendSeq with undo, and a prophecy p of which elements of y will be      *)
(* sent.  It is written with module Prophecy, as in Lamport and Merz, 4.4. *)
(***************************************************************************)
EXTENDS SendSeq
Pi == {"send", "undo"}
Dom == DOMAIN y
INSTANCE Prophecy WITH DomPrime <- Dom'

Anything(q) == TRUE
DomInjSend == [j \in 2 .. Len(y) |-> j - 1]
DomInjUndo(i) == [j \in (1 .. Len(y)) \ {i} |-> IF j < i THEN j ELSE j - 1]

VARIABLE p
ChooseP == ProphAction(Choose, p, p', IdFcn(Dom), {}, Anything)
SendP == ProphAction(Send, p, p', DomInjSend, {1}, LAMBDA q : q[1] = "send")
RcvP == ProphAction(Rcv, p, p', IdFcn(Dom), {}, Anything)
UndoP(i) == ProphAction(Undo(i), p, p', DomInjUndo(i), {i}, LAMBDA q : q[i] = "undo")
NextUP == ChooseP \/ SendP \/ RcvP \/ \E i \in 1 .. Len(y) : UndoP(i)
SpecUP == Init /\ p \in [Dom -> Pi] /\ [][NextUP]_<<vars, p>>
=============================================================================
