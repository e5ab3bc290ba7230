------------------------------ MODULE Recursion -----------------------------
(* A recursive definition unfolds only where its recursion ends. *)
EXTENDS Integers, Sequences
CONSTANTS n, s

RECURSIVE Sum(_), Liar(_), Up(_), Size(_), Skip(_), Even(_), Odd(_), Ping(_), Pong(_)
Sum(k) == IF k = 0 THEN 0 ELSE k + Sum(k - 1)
Liar(k) == ~Liar(k)
Up(k) == IF k = 0 THEN 0 ELSE 1 + Up(k + 1)
Size(q) == IF q = <<>> THEN 0 ELSE 1 + Size(Tail(q))
Skip(k) == IF k = 0 THEN 0 ELSE 1 + Skip(k - 2)
Even(k) == IF k = 0 THEN TRUE ELSE Odd(k - 1)
Odd(k) == IF k = 0 THEN FALSE ELSE Even(k - 1)
Ping(k) == IF k = 0 THEN TRUE ELSE ~Pong(k - 1)
Pong(k) == Ping(k + 1)

RECURSIVE Wrap(_, _)
Wrap(k, a) == IF k = 0 THEN <<Wrap(0, a)>> ELSE Len(a)

factorial[k \in Nat] == IF k = 0 THEN 1 ELSE k * factorial[k - 1]
loop[k \in Nat] == ~loop[k]
escape[k \in Nat] == ~escape[k - 1]
whole[k \in {0}] == IF whole = (CHOOSE f : f \in [{0} -> {1}]) THEN 2 ELSE 1

THEOREM Good_Evaluation == Sum(3) = 6 BY DEF Sum
THEOREM Bad_Evaluation == Sum(-1) = -1 + Sum(-2) BY DEF Sum
THEOREM Bad_Evaluation2 == Liar(0) = ~Liar(0) BY DEF Liar

THEOREM Good_Nested == Sum(Sum(2)) = 6 /\ Wrap(1, <<Wrap(0, 0)>>) = 1 BY DEF Sum, Wrap
THEOREM Bad_Nested == Wrap(1, Wrap(0, 0)) = 1 BY DEF Wrap

THEOREM Good_Natural == n \in Nat => Sum(n + 1) = n + 1 + Sum(n) BY DEF Sum
THEOREM Bad_Natural == n \in Int \ {0} => Sum(n) = n + Sum(n - 1) BY DEF Sum
THEOREM Bad_Natural2 == n \in Nat \ {0} => Up(n) = 1 + Up(n + 1) BY DEF Up
THEOREM Bad_Natural3 == n \in Nat \ {0} => Skip(n) = 1 + Skip(n - 2) BY DEF Skip

THEOREM Good_Length == s \in Seq(Nat) /\ s # <<>> => Size(s) = 1 + Size(Tail(s)) BY DEF Size
THEOREM Bad_Length == s # <<>> => Size(s) = 1 + Size(Tail(s)) BY DEF Size

THEOREM Good_Mutual == Even(2) BY DEF Even, Odd
THEOREM Bad_Mutual == Ping(1) = ~Pong(0) /\ Pong(0) = Ping(1) BY DEF Ping, Pong

THEOREM Good_Function == n \in Nat => factorial[n + 1] = (n + 1) * factorial[n] BY DEF factorial
THEOREM Bad_Function == factorial[-1] = -1 * factorial[-2] BY DEF factorial
THEOREM Bad_Function2 == DOMAIN loop = Nat BY DEF loop
THEOREM Bad_Function3 == DOMAIN escape = Nat BY DEF escape
THEOREM Bad_Function4 == DOMAIN whole = {0} BY DEF whole
=============================================================================
