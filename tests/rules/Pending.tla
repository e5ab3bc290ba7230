------------------------------- MODULE Pending ------------------------------
(* Prophecies with a given map, and those that outlive their use. *)
EXTENDS Integers, ProofRules
CONSTANT Key
VARIABLES x, armed

Bit == {0, 1}
Draw == x' \in Bit
Spec == x = 0 /\ [][Draw]_x

Pair(p) == x = 0 /\ p \in Bit \X Bit
           /\ [][Draw /\ x' = p[1] /\ \E c \in Bit : p' = <<p[2], c>>]_<<x, p>>

THEOREM Guessed == Spec <=> \EE p : Pair(p)
  BY ProphecyVariable(Bit \X Bit) DEF Draw, Bit

Turning(p) == /\ x = 0 /\ p \in [0..2 -> Bit]
              /\ [][Draw /\ x' = p[0] /\ p' \in [0..2 -> Bit] /\ p'[0] = p[2] /\ p'[2] = p[1]]_<<x, p>>

\* fails: ProphecyByMap can say where predictions move
THEOREM Spec <=> \EE p : Turning(p)
  BY ProphecyVariable([0..2 -> Bit]) DEF Draw, Bit

THEOREM Given == Spec <=> \EE p : Turning(p)
  BY ProphecyByMap([0..2 -> Bit], LAMBDA d : IF d = 0 THEN -1 ELSE IF d = 1 THEN 2 ELSE 0)
  DEF Draw, Bit

\* fails: depends on no prediction that it passes on
THEOREM Spec <=> \EE p : x = 0 /\ p \in [0..1 -> Bit] /\ [][Draw /\ x' = p[0] /\ p' = p]_<<x, p>>
  BY ProphecyByMap([0..1 -> Bit], LAMBDA d : d) DEF Draw, Bit

\* fails: is not of the form `[Dom -> Pi]`
THEOREM Spec <=> \EE p : Pair(p)
  BY ProphecyByMap(Bit, LAMBDA d : d)
-----------------------------------------------------------------------------
vars == <<x, armed>>
Fire == armed = "yes" /\ Draw /\ armed' = "no"
Load == armed = "no" /\ armed' = "yes" /\ x' = x
Gun(Other) == x = 0 /\ armed = "yes" /\ [][Fire \/ Load \/ Other]_vars
GunP(Other, p) ==
  /\ x = 0 /\ armed = "yes" /\ p \in Bit
  /\ [][(Fire /\ x' = p /\ p' = p) \/ (Load /\ p' \in Bit) \/ (Other /\ p' = p)]_<<x, armed, p>>

THEOREM UsedThenRenewed == Gun(FALSE) <=> \EE p : GunP(FALSE, p)
  BY ProphecyVariable(Bit), AutoDEF DEF Bit

Wait == armed = "soon" /\ armed' = "yes" /\ x' = x

THEOREM Said == Gun(Wait) <=> \EE p : GunP(Wait, p)
  BY ProphecyWhile(Bit, armed # "no"), AutoDEF DEF Bit

\* One prediction would have to serve for two shots.
\* fails: action `Load`
THEOREM Gun(Load) <=> \EE p : /\ x = 0 /\ armed = "yes" /\ p \in Bit
                              /\ [][(Fire /\ x' = p /\ p' = p) \/ (Load /\ p' = p)]_<<x, armed, p>>
  BY ProphecyWhile(Bit, armed = "yes"), AutoDEF DEF Bit

\* fails: action `Fire`
THEOREM Gun(FALSE) <=> \EE p : GunP(FALSE, p)
  BY ProphecyWhile(Bit, TRUE), AutoDEF DEF Bit

Shoot(k) == k \in armed /\ Draw /\ armed' = armed \ {k}
Arm(k) == armed' = armed \cup {k} /\ x' = x
Battery == x = 0 /\ armed = Key /\ [][\E k \in Key : Shoot(k) \/ Arm(k)]_vars
BatteryP(p, Renew(_)) ==
  /\ x = 0 /\ armed = Key /\ p \in [Key -> Bit]
  /\ [][\E k \in Key : (Shoot(k) /\ x' = p[k] /\ p' = p) \/ (Arm(k) /\ Renew(k))]_<<x, armed, p>>

THEOREM EachKey ==
  Battery <=> \EE p : BatteryP(p, LAMBDA k : \E c \in Bit : p' = [p EXCEPT ![k] = c])
  BY ProphecyWhile([Key -> Bit], armed), AutoDEF DEF Bit

\* fails: makes only new predictions pending
THEOREM Battery <=> \EE p : BatteryP(p, LAMBDA k : p' = p)
  BY ProphecyWhile([Key -> Bit], armed), AutoDEF DEF Bit

\* fails: depends only on predictions whose pending it ends
THEOREM Battery <=> \EE p : BatteryP(p, LAMBDA k : \E c \in Bit : p' = [p EXCEPT ![k] = c])
  BY ProphecyWhile([Key -> Bit], Key), AutoDEF DEF Bit
=============================================================================
