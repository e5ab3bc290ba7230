------------------------------ MODULE Guesses -------------------------------
(* Witnesses that a step does not mention, and values that are known by their form alone. *)
EXTENDS Reals, Sequences, NaturalsInduction, TLAPS
CONSTANTS S, T, a, s, t, r, P(_)
VARIABLE v

THEOREM Good_Root == \E k \in Int : k < 0 /\ k ^ 3 = -27 OBVIOUS
THEOREM Bad_Root == \E k \in Nat : k ^ 3 = -27 OBVIOUS
THEOREM Good_Divisor == a \in Nat => \E d \in Nat : a % d = a OBVIOUS
THEOREM Good_Another == ENABLED <<v' \in Int>>_v BY ExpandENABLED
THEOREM Bad_NoOther == ENABLED <<v' \in 0..0>>_v BY ExpandENABLED

THEOREM Good_Last == s \in Seq(S) /\ s # <<>> => \E q \in Seq(S), x \in S : s = q \o <<x>> OBVIOUS
THEOREM Bad_LastOfNothing == s \in Seq(S) => \E q \in Seq(S), x \in S : s = q \o <<x>> OBVIOUS
THEOREM Good_Long == S # {} => \E q \in Seq(S) : Len(q) > 3 OBVIOUS
THEOREM Bad_LongOfNothing == \E q \in Seq(S) : Len(q) > 3 OBVIOUS

THEOREM Good_WithoutOne ==
  SUBSET (S \cup {a}) = (SUBSET S) \cup {X \cup {a} : X \in SUBSET S} OBVIOUS
THEOREM Bad_AlwaysWithOne == SUBSET (S \cup {a}) = {X \cup {a} : X \in SUBSET S} OBVIOUS
THEOREM Bad_EachInTurn == P(a) /\ P(a) /\ (P(a) \/ P(s)) OBVIOUS
THEOREM Bad_OtherPoint == s[a] = t[a] /\ (\E x \in S : x = t[r]) => \E x \in S : x = s[a] OBVIOUS

THEOREM Good_NoArguments == S = {} => [S -> T] # {} OBVIOUS
THEOREM Bad_NoValues == [S -> T] # {} OBVIOUS

THEOREM Good_Least ==
  S \subseteq Nat /\ a \in S => \E m \in S : \A k \in S : m <= k BY SmallestNatural
THEOREM Bad_LeastInteger ==
  S \subseteq Int /\ a \in S => \E m \in S : \A k \in S : m <= k BY SmallestNatural

Above(k) == {d \in Int : \E e \in Nat : d = k + e}
THEOREM Good_SameFormulaTwice ==
  a \in Int => (CHOOSE m \in Above(a) : \A o \in Above(a) \cap (Int \cap Above(a)) : m <= o) = a
  BY DEF Above
THEOREM Bad_SameFormulaTwice ==
  a \in Int => (CHOOSE m \in Above(a) : \A o \in Above(a) \cap (Int \cap Above(a)) : m >= o) = a
  BY DEF Above

THEOREM Good_Keys == [k \in {1} \cup {2} |-> 0] \in Nat \X Nat OBVIOUS
THEOREM Good_Fields == [k \in {"x"} \cup {"y"} |-> 0] \in [x : Nat, y : Nat] OBVIOUS
THEOREM Bad_Fields == [k \in {"x"} \cup {"y"} |-> 0] \in [x : Nat] OBVIOUS

THEOREM Good_Length == Len(s) \in Nat /\ Len(t) = 1 => (s \o t)[Len(s) + 1] = t[1] OBVIOUS
THEOREM Bad_Length == Len(s) \in Int /\ Len(t) = 1 => Len(s \o t) = Len(s) + 1 OBVIOUS
THEOREM Bad_LengthMakesNoSequence == Len(s) \in Nat => s \o <<>> = s OBVIOUS

Rising(q) == \A i, j \in 1..Len(q) : i < j => q[i] < q[j]
THEOREM Good_Order == s \in Seq(Int) /\ Rising(s) => Rising(SelectSeq(s, P)) BY DEF Rising
THEOREM Bad_Order == s \in Seq(Int) /\ Rising(SelectSeq(s, P)) => Rising(s) BY DEF Rising

THEOREM Good_Joined == s \in STRING => Tail("ab" \o s) \in STRING /\ Len("ab" \o s) > 1 OBVIOUS
THEOREM Good_Characters == "ab"[2] = "b"[1] /\ "ab"[1] # "ab"[2] OBVIOUS
THEOREM Bad_AppendsAString == s \in STRING => Append(s, "a") \in STRING OBVIOUS
THEOREM Bad_CharacterIsAString == "ab"[1] = "a" OBVIOUS
THEOREM Bad_WideCharacter == s = "" => Len("é" \o s) = 1 OBVIOUS

THEOREM Good_Decimals == r \in Real => r / (-0.5 / 2.0) = -4 * r /\ 3.0 / 1.5 \in Nat OBVIOUS
THEOREM Bad_ByZero == r \in Real => r / 0.0 \in Real OBVIOUS
THEOREM Bad_ZeroByZero == 0.0 / 0.0 = 0 OBVIOUS
THEOREM Bad_Sign == 1.0 / (-2.0) = 0.5 OBVIOUS
THEOREM Good_PowerZero == r \in Real /\ r # 0 => r ^ 0 = 1 OBVIOUS
THEOREM Bad_ZeroPowerZero == r \in Real => r ^ 0 = 1 OBVIOUS
THEOREM Bad_RootOfNegative == r \in Real /\ r # 0 => r ^ 0.5 \in Real OBVIOUS
=============================================================================
