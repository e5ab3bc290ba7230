------------------------------- MODULE Numbers ------------------------------
(* Arithmetic is specified on numbers only, and division for a positive divisor only. *)
EXTENDS Reals
CONSTANTS a, b, S

THEOREM Good_Sum == a \in Int => a + 0 = a OBVIOUS
THEOREM Bad_Sum == a + 0 = a OBVIOUS
THEOREM Bad_Sum2 == a + b = b + a OBVIOUS
THEOREM Bad_Sum3 == a + 1 \in Int => a \in Int OBVIOUS
THEOREM Bad_Sum4 == a + 1 \in Int /\ a + 2 \in Int => a + 1 < a + 2 OBVIOUS

THEOREM Good_Product == a \in Int => a * 0 = 0 /\ -(-a) = a /\ a - a = 0 OBVIOUS
THEOREM Bad_Product == a * 0 = 0 \/ -(-a) = a \/ a - a = 0 OBVIOUS

THEOREM Good_Order == a < b => a <= b /\ a # b OBVIOUS
THEOREM Bad_Order == a <= a OBVIOUS
THEOREM Bad_Order2 == a <= b \/ b <= a OBVIOUS
THEOREM Bad_Order3 == (a <= b) \in BOOLEAN OBVIOUS
THEOREM Bad_Order4 == 0 < a => a \in Nat OBVIOUS
THEOREM Bad_Order5 == a \in Int /\ a < b => a + 1 <= b OBVIOUS

THEOREM Good_Bound == \A x \in S : x \in Nat => x + 1 > x OBVIOUS
THEOREM Bad_Bound == \A x \in S : x + 1 > x OBVIOUS
THEOREM Bad_Bound2 == (\A x \in Nat : x \in S) => \A x : x \in S OBVIOUS
THEOREM Bad_Bound3 == a \in Nat \/ b \in Nat => a + 0 = a OBVIOUS
THEOREM Bad_Bound4 == a \in Nat \cup S => a + 0 = a OBVIOUS

THEOREM Good_Quotient == (-7) \div 2 = -4 /\ (-7) % 2 = 1 OBVIOUS
THEOREM Bad_Quotient == 7 \div 0 \in Int \/ 7 % 0 \in Int OBVIOUS
THEOREM Bad_Quotient2 == 7 \div (-2) \in Int \/ 7 % (-2) \in Int OBVIOUS
THEOREM Bad_Quotient3 == a \in Int /\ b \in Nat => a \div b \in Int OBVIOUS
THEOREM Bad_Quotient4 == a \in Int /\ b \in Nat \ {1} => a % b \in Nat OBVIOUS
THEOREM Bad_Quotient5 == a \in Int /\ b \in Nat \ {0} => a \div b \in Nat OBVIOUS

THEOREM Good_AssumedQuotient == 7 \div (-2) \in Nat => (7 \div (-2)) + 1 > 0 OBVIOUS
THEOREM Bad_AssumedQuotient == 7 \div (-2) \in Int => 7 \div (-2) \in {-3, -4} OBVIOUS
THEOREM Bad_AssumedQuotient2 == 7 % (-2) \in Int => 7 % (-2) \in {-1, 1} OBVIOUS
THEOREM Bad_AssumedQuotient3 == a / 2 \in Real /\ a / 4 \in Real => a / 2 = 2 * (a / 4) OBVIOUS

THEOREM Good_Remainder == a \in Nat /\ b \in Nat /\ a < b => a % b = a OBVIOUS
THEOREM Bad_Remainder == a \in Nat /\ b \in Nat /\ a <= b => a % b = a OBVIOUS
THEOREM Bad_Remainder2 == a \in Nat /\ a < b => a % b = a OBVIOUS

THEOREM Good_Power == a \in Int => a ^ 2 = a * a /\ 2 ^ 0 = 1 OBVIOUS
THEOREM Bad_Power == 0 ^ 0 \in Int OBVIOUS
THEOREM Bad_Power2 == 2 ^ (-1) \in Int OBVIOUS
THEOREM Bad_Power3 == a \in Int => a ^ 0 = 1 OBVIOUS
THEOREM Bad_Power4 == a ^ 1 = a OBVIOUS
THEOREM Bad_Power5 == a \in Int /\ b \in Nat \ {0} => a ^ b >= 0 OBVIOUS

THEOREM Good_Interval == \A x \in a..b : x \in Int OBVIOUS
THEOREM Bad_Interval == a \in a..a OBVIOUS
THEOREM Bad_Interval2 == a..b # {} => a \in Int OBVIOUS
THEOREM Bad_Interval3 == b < a => a..b = {} OBVIOUS

THEOREM Good_Real == a \in Real /\ b \in Real /\ b # 0 => (a / b) * b = a OBVIOUS
THEOREM Bad_Real == a \in Real /\ b \in Real => (a / b) * b = a OBVIOUS
THEOREM Bad_Real2 == a \in Real /\ 0 < a => 1 <= a OBVIOUS
THEOREM Bad_Real3 == 1 / 2 \in Int \/ 1 / 0 \in Real OBVIOUS

THEOREM Good_Infinity == a \in Real => a < Infinity OBVIOUS
THEOREM Bad_Infinity == a < Infinity \/ Infinity \in Real \/ Infinity + 1 > Infinity OBVIOUS

\* The two ends are one term, and so large that they share a parameter.
Fourfold(part) == <<part, part, part, part>>
Large == Fourfold(Fourfold(Fourfold(Fourfold(Fourfold(0)))))
THEOREM Good_LargeEqualEnds ==
  ASSUME NEW Test(_), NEW whole \in Nat, Test(Large..Large) PROVE whole + 1 > 0
  BY DEF Large, Fourfold
=============================================================================
