Text before the module is skipped, "quotes and (* all.
---- MODULE Sample ----
(* A tour of the syntax, (* nested comments *) included. *)
EXTENDS Naturals, Sequences
CONSTANTS N, Rank(_), _ ** _, -. _, _ ^+
VARIABLES queue, seen  \* Two of them.
ASSUME Positive == N \in Nat \ {0}
RECURSIVE Sum(_, _)
Sum(f, n) == IF n = 0 THEN \hFF - 2.50 ELSE f[n] + Sum(f, n - 1)
LOCAL double[n \in Nat, <<a, b>> \in Nat \X Nat] == 2 * n
a ++ b == CHOOSE c \in {x \in Nat : x > a} : c \notin {y * y : y \in 0..b}
Put(v) == /\ queue' = Append(queue, [value |-> v, tag |-> "a \"b\""])
          /\ \/ seen' = [seen EXCEPT ![v].count = @ + 1, !.last = -v]
             \/ UNCHANGED <<seen>>
          /\ CASE v = 1 -> TRUE
               [] v = 2 -> LET w == v  Twice(F(_)) == F(F(w)) IN Twice(LAMBDA z : z)
               [] OTHER -> \A i, j \in Nat : pair(i, j) :: i <= j
Types == [Nat -> [value : Nat]] \cup {[k \in Nat |-> k]}
Spec == [][\E v : Put(v)]_<<queue, seen>> /\ WF_queue(Put(1)) /\ <><<Put(2)>>_seen
--------
---- MODULE Inner ----
CONSTANT Op(_, _)
Hidden ≜ ∀ x ∈ ℕ : ¬ ⟨x⟩ ≠ x ∧ \EE h : □ h
====
I(n) == INSTANCE Inner WITH Op <- +
USE DEF ++, I!Hidden
THEOREM Main == ASSUME NEW x \in Nat, NEW STATE P(_), inner :: ASSUME P(x) PROVE x > 0
                PROVE  I(1)!Hidden!(x)!<<
<1>1. SUFFICES ASSUME NEW VARIABLE u PROVE u = u
  OBVIOUS
<1> DEFINE p == 1  q(r) == r
<1>2. PICK m \in Nat : m > x
  <2> TAKE s, t
  <2>a. CASE s = t BY ONLY <1>1, MODULE Inner DEFS p
  <2> HAVE s # t
  <2> WITNESS 1 \in Nat, 2
  <2>b QED PROOF OMITTED
<1> HIDE <1>2
<1> QED
  <+> @ = <1>2!1
  <*> QED BY Positive
====
So is text after it: *) "
