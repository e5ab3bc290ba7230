------------------------------ MODULE Measures ------------------------------
\* Recursive definitions of the kinds that users write, and the measures that show them to end.
EXTENDS Integers, Sequences, FiniteSets
CONSTANT N
RECURSIVE Fact(_), Fib(_), Total(_), Size(_), Gcd(_, _), Up(_, _), Reverse(_), Half(_), Drift(_), Ack(_, _)
Fact(n) == IF n = 0 THEN 1 ELSE n * Fact(n - 1)
Fib(n) == IF n < 2 THEN n ELSE Fib(n - 1) + Fib(n - 2)
Total(s) == IF s = <<>> THEN 0 ELSE Head(s) + Total(Tail(s))
Size(S) == IF S = {} THEN 0 ELSE LET x == CHOOSE x \in S : TRUE IN 1 + Size(S \ {x})
Gcd(a, b) == IF b = 0 THEN a ELSE Gcd(b, a % b)
Up(i, n) == IF i >= n THEN 0 ELSE 1 + Up(i + 1, n)
Reverse(s) == IF Len(s) = 0 THEN <<>> ELSE Append(Reverse(Tail(s)), Head(s))
Half(n) == CASE n <= 1 -> 0 [] OTHER -> 1 + Half(n \div 2)
Drift(n) == IF n = 0 THEN 0 ELSE 1 + Drift(n + 1)
Ack(m, n) == IF m = 0 THEN n + 1 ELSE IF n = 0 THEN Ack(m - 1, 1) ELSE Ack(m - 1, Ack(m, n - 1))
RECURSIVE Sum(_, _)
Sum(f, n) == IF n = 0 THEN 0 ELSE f[n] + Sum(f, n - 1)
RECURSIVE Cased(_)
Cased(n) == CASE n = 0 -> 0 [] n > 0 -> 2 + Cased(n - 1)
fact[n \in Nat] == IF n = 0 THEN 1 ELSE n * fact[n - 1]
triangle[n \in Nat] == IF n = 0 THEN 0 ELSE n + triangle[n - 1]
total[s \in Seq(Int)] == IF s = <<>> THEN 0 ELSE Head(s) + total[Tail(s)]
size[S \in SUBSET (1..3)] == IF S = {} THEN 0 ELSE 1 + size[S \ {CHOOSE x \in S : TRUE}]
choose[n \in Nat, k \in Nat] == IF k = 0 THEN 1 ELSE IF n = 0 THEN 0 ELSE choose[n - 1, k - 1] + choose[n - 1, k]
climb[i \in 0..N] == IF i = N THEN 0 ELSE 1 + climb[i + 1]
escape[n \in Nat] == 1 + escape[n - 1]

THEOREM Good_FactValue == Fact(5) = 120 BY DEF Fact
THEOREM Bad_FactValue == Fact(5) = 121 BY DEF Fact
THEOREM Good_FactStep == \A n \in Nat : Fact(n + 1) = (n + 1) * Fact(n) BY DEF Fact
THEOREM Bad_FactStepBelowZero == \A n \in Int \ {0} : Fact(n) = n * Fact(n - 1) BY DEF Fact
THEOREM Good_FactType == \A n \in Nat : Fact(n) \in Nat BY DEF Fact
THEOREM Good_FibValue == Fib(10) = 55 BY DEF Fib
THEOREM Good_FibStep == \A n \in Nat : Fib(n + 2) = Fib(n + 1) + Fib(n) BY DEF Fib
THEOREM Good_FibType == \A n \in Nat : Fib(n) \in Nat /\ Fib(n + 1) \in Nat BY DEF Fib
THEOREM Good_TotalValue == Total(<<1, 2, 3>>) = 6 BY DEF Total
THEOREM Good_TotalStep ==
  \A s \in Seq(Int) : s # <<>> => Total(s) = Head(s) + Total(Tail(s))
  BY DEF Total
THEOREM Bad_TotalOfAnything == \A s : s # <<>> => Total(s) = Head(s) + Total(Tail(s)) BY DEF Total
THEOREM Good_SizeOfOne == \A a : Size({a}) = 1 BY DEF Size
THEOREM Good_SizeStep ==
  \A S : IsFiniteSet(S) /\ S # {} => \E x \in S : Size(S) = 1 + Size(S \ {x})
  BY DEF Size
THEOREM Bad_SizeOfInfinite == \E x \in Nat : Size(Nat) = 1 + Size(Nat \ {x}) BY DEF Size
THEOREM Good_GcdValue == Gcd(12, 18) = 6 BY DEF Gcd
THEOREM Good_GcdStep == \A a \in Nat, b \in Nat \ {0} : Gcd(a, b) = Gcd(b, a % b) BY DEF Gcd
THEOREM Good_UpStep == \A i, n \in Int : i < n => Up(i, n) = 1 + Up(i + 1, n) BY DEF Up
THEOREM Good_ReverseValue == Reverse(<<1, 2, 3>>) = <<3, 2, 1>> BY DEF Reverse
THEOREM Good_HalfStep == \A n \in Nat : n > 1 => Half(n) = 1 + Half(n \div 2) BY DEF Half
THEOREM Good_DriftBelowZero == Drift(-2) = 2 BY DEF Drift
THEOREM Bad_DriftAboveZero == Drift(1) = 1 + Drift(2) BY DEF Drift
THEOREM Good_AckValue == Ack(1, 1) = 3 BY DEF Ack
THEOREM Good_SumType == \A f \in [Nat -> Nat] : \A n \in Nat : Sum(f, n) \in Nat BY DEF Sum
THEOREM Good_CasedClosedForm == \A n \in Nat : Cased(n) = 2 * n BY DEF Cased
THEOREM Good_FunctionValue == fact[4] = 24 BY DEF fact
THEOREM Bad_ClosedForm == \A n \in Nat : triangle[n] = n * n BY DEF triangle
THEOREM Good_OnSequences == total[<<1, 2>>] = 3 BY DEF total
THEOREM Good_OnSubsets == size[{}] = 0 BY DEF size
THEOREM Good_OnPairs == choose[2, 1] = 2 BY DEF choose
THEOREM Good_Climb == N \in Nat => climb[N] = 0 BY DEF climb
THEOREM Bad_Escape == escape[0] = 1 + escape[-1] BY DEF escape
=============================================================================
