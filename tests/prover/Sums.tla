-------------------------------- MODULE Sums --------------------------------
(* A recursion is a sum or a fold by what its definition says, and only where it ends. *)
EXTENDS Integers, Sequences, FiniteSets, Functions
CONSTANTS U, A, B, a, b, f, g, s, n

THEOREM Good_Transfer ==
  IsFiniteSet(U) /\ f \in [U -> Int] /\ a \in U /\ b \in U
    => SumFunction([f EXCEPT ![a] = @ - 1, ![b] = @ + 1]) = SumFunction(f)
  OBVIOUS
THEOREM Bad_TransferOut ==
  IsFiniteSet(U) /\ f \in [U -> Int] /\ a \in U
    => SumFunction([f EXCEPT ![a] = @ - 1, ![b] = @ + 1]) = SumFunction(f)
  OBVIOUS

THEOREM Good_Part == IsFiniteSet(U) /\ f \in [U -> Nat] /\ a \in U => f[a] <= SumFunction(f) OBVIOUS
THEOREM Bad_NegativePart ==
  IsFiniteSet(U) /\ f \in [U -> Int] /\ a \in U => f[a] <= SumFunction(f) OBVIOUS
THEOREM Bad_InfiniteSum == f \in [U -> Nat] => SumFunction(f) \in Nat OBVIOUS
THEOREM Bad_SumOfAnything == IsFiniteSet(U) /\ f \in [U -> A] => SumFunction(f) \in Int OBVIOUS

RECURSIVE Add(_, _), Stuck(_), Drifting(_, _), Doubled(_), Sized(_), Picky(_)
Add(h, S) == IF S = {} THEN 0 ELSE LET x == CHOOSE x \in S : TRUE IN h[x] + Add(h, S \ {x})
Stuck(S) == IF S = {} THEN 0 ELSE 1 + Stuck(S)
Drifting(k, S) == IF S = {} THEN 0 ELSE k + Drifting(k + 1, S \ {CHOOSE x \in S : TRUE})
Doubled(S) == IF S = {} THEN 1 ELSE LET r == Doubled(S \ {CHOOSE x \in S : TRUE}) IN r + r
Sized(S) == IF S = {} THEN 0 ELSE Cardinality(S) + Sized(S \ {CHOOSE x \in S : TRUE})
Picky(S) == IF S = {} THEN 0 ELSE 1 + Picky(S \ {CHOOSE x \in S : x > 0})

THEOREM Good_Split ==
  IsFiniteSet(U) /\ f \in [U -> Int] /\ A \subseteq U => Add(f, A) + Add(f, U \ A) = Add(f, U)
  BY DEF Add
THEOREM Bad_Unexpanded ==
  IsFiniteSet(U) /\ f \in [U -> Int] /\ A \subseteq U => Add(f, A) + Add(f, U \ A) = Add(f, U)
  OBVIOUS
THEOREM Bad_Stuck == IsFiniteSet(U) => Stuck(U) = Cardinality(U) BY DEF Stuck
THEOREM Bad_Drifting == IsFiniteSet(U) => Drifting(1, U) = Cardinality(U) BY DEF Drifting
THEOREM Bad_Doubled == Doubled({1, 2}) = 3 BY DEF Doubled
THEOREM Bad_Sized == Sized({1, 2}) = 4 BY DEF Sized
THEOREM Bad_Picky == IsFiniteSet(U) => Picky(U) = Cardinality(U) BY DEF Picky

THEOREM Good_Constant ==
  IsFiniteSet(U) /\ n \in Nat => Add([x \in U |-> n], U) = Cardinality(U) * n BY DEF Add
THEOREM Bad_ConstantOutside == IsFiniteSet(U) => Add([x \in A |-> 2], U) = 2 * Cardinality(U) BY DEF Add
THEOREM Good_ConstantOnInterval == n \in Nat => Add([x \in 1..n |-> 3], 1..n) = 3 * n BY DEF Add
THEOREM Bad_EmptyInterval == n \in Int => Add([x \in 1..n |-> 3], 1..n) = 3 * n BY DEF Add

RECURSIVE Kept(_, _), Lost(_, _)
Kept(S, k) == IF S = {} THEN k ELSE LET x == CHOOSE x \in S : TRUE IN Kept(S \ {x}, k + f[x])
Lost(S, k) == IF S = {} THEN 0 ELSE LET x == CHOOSE x \in S : TRUE IN Lost(S \ {x}, k + f[x])
THEOREM Good_Accumulated == IsFiniteSet(U) /\ f \in [U -> Nat] => Kept(U, 1) > 0 BY DEF Kept
THEOREM Bad_AccumulatorLost == IsFiniteSet(U) /\ f \in [U -> Nat] => Lost(U, 1) > 0 BY DEF Lost

size[S \in SUBSET U] == IF S = {} THEN 0 ELSE 1 + size[S \ {CHOOSE x \in S : TRUE}]
THEOREM Good_Function == IsFiniteSet(U) /\ A \subseteq U => size[A] = Cardinality(A) BY DEF size
THEOREM Bad_OutsideDomain == IsFiniteSet(U) /\ IsFiniteSet(A) => size[A] = Cardinality(A) BY DEF size
THEOREM Bad_InfiniteDomain == IsFiniteSet(A) /\ A \subseteq U => size[A] = Cardinality(A) BY DEF size

RECURSIVE Along(_)
Along(q) == IF q = <<>> THEN 0 ELSE Head(q) + Along(Tail(q))
THEOREM Good_Append == s \in Seq(Int) /\ n \in Int => Along(Append(s, n)) = Along(s) + n BY DEF Along
THEOREM Good_Prepend == s \in Seq(Int) /\ n \in Int => Along(<<n>> \o s) = n + Along(s) BY DEF Along
THEOREM Good_Rotate ==
  s \in Seq(Int) /\ s # <<>> => Along(Append(Tail(s), Head(s))) = Along(s) BY DEF Along
THEOREM Good_Join == s \in Seq(Int) /\ g \in Seq(Int) => Along(s \o g) = Along(g) + Along(s) BY DEF Along
THEOREM Bad_Shifted == s \in Seq(Int) /\ s # <<>> => Along(Tail(s)) = Along(s) - s[Len(s)] BY DEF Along
THEOREM Bad_NoSequence == f \in [Nat -> Nat] => Along(f) \in Nat BY DEF Along

RECURSIVE UpTo(_, _)
UpTo(h, k) == IF k = 0 THEN 0 ELSE h[k] + UpTo(h, k - 1)
THEOREM Good_UpTo ==
  n \in Nat /\ f \in [1..n -> Int] /\ a \in 1..n => UpTo([f EXCEPT ![a] = @ + 1], n) = UpTo(f, n) + 1
  BY DEF UpTo
THEOREM Bad_BelowTheStop == n \in Int /\ f \in [Int -> Nat] => UpTo(f, n) \in Nat BY DEF UpTo
endless[k \in Int] == IF k = 0 THEN 0 ELSE 1 + endless[k - 1]
late[k \in Nat] == IF k = 1 THEN 0 ELSE 1 + late[k - 1]
THEOREM Bad_Endless == n \in Nat => endless[n] \in Nat BY DEF endless
THEOREM Bad_Late == n \in Nat \ {0} => late[n] \in Nat BY DEF late

RECURSIVE Times(_), Less(_)
Times(S) == IF S = {} THEN 1 ELSE LET x == CHOOSE x \in S : TRUE IN x * Times(S \ {x})
Less(S) == IF S = {} THEN 0 ELSE LET x == CHOOSE x \in S : TRUE IN x - Less(S \ {x})
THEOREM Good_AnyOrder == Times({2, 3, 5}) = 30 BY DEF Times
THEOREM Good_SomeOrder == Less({1, 2}) \in {-1, 1} BY DEF Less
THEOREM Bad_OneOrder == Less({1, 2}) = 1 BY DEF Less
THEOREM Bad_Repeats == a \in Nat /\ b \in Nat => Times({a, b}) = a * b BY DEF Times
=============================================================================
