-------------------------------- MODULE Sets --------------------------------
(* Set expressions, extensionality and counting. *)
EXTENDS Integers, FiniteSets
CONSTANTS a, b, S, T, P(_), F(_)

THEOREM Good_Extensionality == S \subseteq T /\ T \subseteq S => S = T OBVIOUS
THEOREM Bad_Extensionality == S \subseteq T => S = T OBVIOUS
THEOREM Bad_Extensionality2 == (\A x \in Int : x \in S <=> x \in T) => S = T OBVIOUS
THEOREM Bad_Extensionality3 == \A x : x \notin 1 OBVIOUS

THEOREM Good_Listed == a \in {b, S} => a = b \/ a = S OBVIOUS
THEOREM Bad_Listed == a \in {b, S} => a = b OBVIOUS
THEOREM Bad_Listed2 == {a} # {a, b} OBVIOUS

THEOREM Good_Algebra == (S \cup T) \ T \subseteq S /\ S \cap T \subseteq T OBVIOUS
THEOREM Bad_Algebra == (S \cup T) \ T = S OBVIOUS
THEOREM Bad_Algebra2 == S \subseteq S \cap T OBVIOUS

THEOREM Good_Filter == a \in {x \in S : P(x)} <=> a \in S /\ P(a) OBVIOUS
THEOREM Bad_Filter == P(a) => a \in {x \in S : P(x)} OBVIOUS
THEOREM Bad_Filter2 == {x \in S : x \notin x} \in S OBVIOUS

THEOREM Good_Image == a \in S => F(a) \in {F(x) : x \in S} OBVIOUS
THEOREM Bad_Image == F(a) \in {F(x) : x \in S} => a \in S OBVIOUS
THEOREM Bad_Image2 == {a : x \in S} = {a} OBVIOUS
THEOREM Bad_Image3 == S # {} => {a : x \in S, y \in T} = {a} OBVIOUS

THEOREM Good_PowerSet == UNION (SUBSET S) = S OBVIOUS
THEOREM Bad_PowerSet == SUBSET (UNION S) = S OBVIOUS
THEOREM Bad_PowerSet2 == SUBSET (S \cup T) = (SUBSET S) \cup (SUBSET T) OBVIOUS
THEOREM Bad_PowerSet3 == SUBSET {} = {} OBVIOUS

THEOREM Good_Elements == S \subseteq Nat /\ a \in UNION {S, {1}} => 1 \div (a + 1) \in Int OBVIOUS
THEOREM Bad_Elements == S \subseteq Nat /\ a \in UNION {S, T} => 1 \div (a + 1) \in Int OBVIOUS
THEOREM Bad_Elements2 == S \subseteq Nat /\ a \in T \ S => a + 0 = a OBVIOUS

THEOREM Good_Product == a \in S \X T => a = <<a[1], a[2]>> OBVIOUS
THEOREM Bad_Product == a[1] \in S /\ a[2] \in T => a \in S \X T OBVIOUS
THEOREM Bad_Product2 == S \X T \X S = (S \X T) \X S OBVIOUS
THEOREM Bad_Product3 == <<a>> \notin [f : S] OBVIOUS

THEOREM Good_Booleans == \A x \in BOOLEAN : x = TRUE \/ x = FALSE OBVIOUS
THEOREM Bad_Booleans == \A x : x = TRUE \/ x = FALSE OBVIOUS

THEOREM Good_Strings == "a" \in STRING OBVIOUS
THEOREM Bad_Strings == a \in STRING => a \in {"a", "b"} OBVIOUS

THEOREM Good_Cardinality == a # b => Cardinality({a, b}) = 2 OBVIOUS
THEOREM Bad_Cardinality == Cardinality({a, b}) = 2 OBVIOUS
THEOREM Bad_Cardinality2 == Cardinality({1, "a"}) = 2 OBVIOUS
THEOREM Bad_Cardinality3 == Cardinality(S) \in Nat OBVIOUS

THEOREM Good_Interval == a \in Nat => IsFiniteSet(1..a) /\ Cardinality(1..a) = a OBVIOUS
THEOREM Bad_Interval == a \in Int => Cardinality(1..a) = a OBVIOUS
THEOREM Bad_Interval2 == IsFiniteSet(a..b) OBVIOUS
=============================================================================
