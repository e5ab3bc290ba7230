------------------------------ MODULE Mappings ------------------------------
(* Functions and records. Nothing is known of a value outside the domain. *)
EXTENDS Integers, TLC
CONSTANTS a, b, f, g, S, T, F(_)

THEOREM Good_Application == a \in S => [x \in S |-> F(x)][a] = F(a) OBVIOUS
THEOREM Bad_Application == [x \in S |-> F(x)][a] = F(a) OBVIOUS
THEOREM Bad_Application2 == a \notin S => [x \in S |-> 0][a] = [x \in S |-> 1][a] OBVIOUS

THEOREM Good_Range == f \in [S -> Nat] /\ a \in S => 1 \div (f[a] + 1) \in Int OBVIOUS
THEOREM Bad_Range == f \in [S -> Nat] => 1 \div (f[a] + 1) \in Int OBVIOUS
THEOREM Bad_Range2 ==
  f \in [S -> Nat] \cup [T -> Nat] /\ a \in S => 1 \div (f[a] + 1) \in Int
  OBVIOUS
THEOREM Bad_Range3 ==
  f \in [S -> [T -> Nat]] /\ a \in S /\ b \in S => 1 \div (f[a][b] + 1) \in Int
  OBVIOUS

THEOREM Good_LocalDomain == a \in S /\ b \in a => [x \in S |-> [y \in x |-> 1]][a][b] = 1 OBVIOUS
THEOREM Bad_LocalDomain ==
  a \in S /\ b \in T /\ T \in S => [x \in S |-> [y \in x |-> 1]][a][b] + 0 \in Int
  OBVIOUS

THEOREM Good_FunctionSet == [x \in S |-> 0] \in [S -> Nat] OBVIOUS
THEOREM Bad_FunctionSet == DOMAIN f = S /\ (\A x \in S : f[x] \in T) => f \in [S -> T] OBVIOUS
THEOREM Bad_FunctionSet2 == f \in [S \cup T -> Nat] => f \in [S -> Nat] OBVIOUS
THEOREM Bad_FunctionSet3 == [S -> T] # {} OBVIOUS
THEOREM Bad_FunctionSet4 == [S -> {}] = {} OBVIOUS

THEOREM Good_Extensionality ==
  f \in [S -> T] /\ g \in [S -> T] /\ (\A x \in S : f[x] = g[x]) => f = g
  OBVIOUS
THEOREM Bad_Extensionality == DOMAIN f = DOMAIN g /\ (\A x : f[x] = g[x]) => f = g OBVIOUS
THEOREM Bad_Extensionality2 ==
  f \in [S -> T] /\ g \in [a -> T] /\ (\A x : f[x] = g[x]) => f = g
  OBVIOUS
THEOREM Bad_Extensionality3 == f = [x \in DOMAIN f |-> f[x]] OBVIOUS

THEOREM Good_Except == a \in DOMAIN f => [f EXCEPT ![a] = b][a] = b OBVIOUS
THEOREM Bad_Except == [f EXCEPT ![a] = b][a] = b OBVIOUS
THEOREM Bad_Except2 == a \in DOMAIN [f EXCEPT ![a] = b] OBVIOUS

THEOREM Good_Untouched == b \in DOMAIN f /\ b # a => [f EXCEPT ![a] = 0][b] = f[b] OBVIOUS
THEOREM Bad_Untouched == b # a => [f EXCEPT ![a] = 0][b] = f[b] OBVIOUS
THEOREM Bad_Untouched2 == "a" \in DOMAIN f => [f EXCEPT ![1] = 0]["a"] = f["a"] OBVIOUS
THEOREM Bad_Untouched3 == [f EXCEPT ![a] = f[a]] = f OBVIOUS

THEOREM Good_UpdatedRange ==
  f \in [S -> Nat] /\ a \in S => 1 \div ([f EXCEPT ![b] = 1][a] + 1) \in Int
  OBVIOUS
THEOREM Bad_UpdatedRange ==
  f \in [S -> Nat] /\ a \in S => 1 \div ([f EXCEPT ![b] = -1][a] + 1) \in Int
  OBVIOUS

THEOREM Good_Field == [p |-> a, q |-> b].q = b OBVIOUS
THEOREM Bad_Field == [p |-> a].q = [p |-> b].q OBVIOUS
THEOREM Bad_Field2 == [[p |-> 1] EXCEPT !.q = 1].q = 1 OBVIOUS
THEOREM Bad_Field3 == [p |-> 1, q |-> 2][a] \in Int OBVIOUS

THEOREM Good_RecordSet == f \in [p : S, q : T] => f = [p |-> f.p, q |-> f.q] OBVIOUS
THEOREM Bad_RecordSet == f \in [p : S, q : T] => f \in [p : S] OBVIOUS
THEOREM Bad_RecordSet2 == f.p \in S => f \in [p : S] OBVIOUS
THEOREM Bad_RecordSet3 == f \in [p : Nat] \cup [q : Nat] => 1 \div (f.p + 1) \in Int OBVIOUS
THEOREM Bad_RecordSet4 == f \in [p : Nat] => 1 \div ([f EXCEPT ![a] = -1].p + 1) \in Int OBVIOUS

THEOREM Good_Kinds == [p |-> a] # [q |-> a] /\ <<a>> # <<a, a>> OBVIOUS
THEOREM Bad_Kinds == [p |-> a] # <<a>> OBVIOUS

THEOREM Good_Merge == ((a :> 1) @@ (b :> 2))[a] = 1 OBVIOUS
THEOREM Bad_Merge == ((a :> 1) @@ (b :> 2))[b] = 2 OBVIOUS
=============================================================================
