----------------------------- MODULE Prophecies -----------------------------
(* ProphecyVariable. *)
EXTENDS Integers, Sequences, ProofRules
CONSTANT Keys
VARIABLES x, y

Pick == x' \in Int
Idle == x' = "idle"
Spec == x = 0 /\ [][Pick \/ Idle]_x
With(init, picking, idling, p) ==
  x = 0 /\ init /\ [][(Pick /\ picking) \/ (Idle /\ idling)]_<<x, p>>

THEOREM One == Spec <=> \EE p : With(p \in Int, x' = p /\ p' \in Int, p' = p, p)
  BY ProphecyVariable(Int) DEF Pick

THEOREM MayBeImpossible ==
  Spec /\ WF_x(Pick) <=> \EE p : With(p \in Int \cup {{}}, x' = p /\ p' \in Int \cup {{}}, p' = p, p) /\ WF_x(Pick)
  BY ProphecyVariable(Int \cup {{}}) DEF Pick

Range == IF x = 0 THEN {"none"} ELSE Int

THEOREM OnlySometimes ==
  Spec <=> \EE p : With(p = "none", (x = 0 \/ x' = p) /\ p' \in Range', p' \in Range', p)
  BY ProphecyVariable(Range) DEF Pick, Range

\* fails: either keeps any prediction
THEOREM TooFew == Spec => \EE p : With(p \in Nat, x' = p /\ p' \in Nat, p' = p, p)
  BY ProphecyVariable(Nat) DEF Pick

\* fails: either keeps any prediction
THEOREM NotRenewed == Spec => \EE p : With(p \in Int, x' = p /\ p' = p, p' = p, p)
  BY ProphecyVariable(Int) DEF Pick

\* fails: either keeps any prediction
THEOREM RenewedNarrowly == Spec => \EE p : With(p \in Int, x' = p /\ p' \in Nat, p' = p, p)
  BY ProphecyVariable(Int) DEF Pick

\* fails: the initial predicate allows every prediction
THEOREM Spec => \EE p : With(p = 0, x' = p /\ p' \in Int, p' = p, p)
  BY ProphecyVariable(Int) DEF Pick

\* fails: is not empty
THEOREM Spec => \EE p : With(FALSE, p' = p, p' = p, p)
  BY ProphecyVariable({})

\* fails: either keeps any prediction
THEOREM KeptAcrossRanges == Spec => \EE p : With(p = x, p' = p /\ p = x, p' = p /\ p = x, p)
  BY ProphecyVariable({x})

\* fails: changes only when `x` does
THEOREM x = 0 /\ [][Pick]_x => \EE p : x = 0 /\ p = y /\ [][Pick /\ p = y /\ p' = y']_<<x, p>>
  BY ProphecyVariable({y})
-----------------------------------------------------------------------------
Pi == {"a", "b"}
Emit(k) == x' \in {k} \X Pi
Emits == [][\E k \in Keys : Emit(k)]_x
Array(p, Rest(_)) == p \in [Keys -> Pi] /\ [][\E k \in Keys : Emit(k) /\ Rest(k)]_<<x, p>>
Renew(p, k) == p' \in {q \in [Keys -> Pi] : \A j \in Keys : j # k => q[j] = p[j]}

THEOREM OfAnArray == Emits <=> \EE p : Array(p, LAMBDA k : x'[2] = p[k] /\ Renew(p, k))
  BY ProphecyVariable([Keys -> Pi]) DEF Emit, Pi

THEOREM ByExcept ==
  Emits <=> \EE p : Array(p, LAMBDA k : x'[2] = p[k] /\ \E c \in Pi : p' = [p EXCEPT ![k] = c])
  BY ProphecyVariable([Keys -> Pi]) DEF Emit, Pi

\* fails: fulfils some prediction
THEOREM Emits => \EE p : Array(p, LAMBDA k : p[k] = "c" /\ Renew(p, k))
  BY ProphecyVariable([Keys -> Pi]) DEF Emit, Pi

\* fails: depends on no prediction that it passes on
THEOREM Emits => \EE p : Array(p, LAMBDA k : (\A j \in Keys : x'[2] = p[j]) /\ p' = p)
  BY ProphecyVariable([Keys -> Pi]) DEF Emit, Pi

\* fails: allows any new predictions
THEOREM Emits => \EE p : Array(p, LAMBDA k : x'[2] = p[k] /\ p' = p)
  BY ProphecyVariable([Keys -> Pi]) DEF Emit, Pi

\* fails: is not constant
THEOREM Emits => \EE p : Array(p, LAMBDA k : p' = p)
  BY ProphecyVariable([Keys -> {x}])

\* fails: is not empty
THEOREM Emits => \EE p : p \in [Keys -> {}] /\ [][\E k \in Keys : Emit(k) /\ p' = p]_<<x, p>>
  BY ProphecyVariable([Keys -> {}])

Any == x' \in Pi
Stream(p, by) ==
  /\ p \in [Nat -> Pi]
  /\ [][Any /\ x' = p[0] /\ p' = [k \in Nat |-> p[k + by]]]_<<x, p>>

THEOREM OfAStream == [][Any]_x <=> \EE p : Stream(p, 1)
  BY ProphecyVariable([Nat -> Pi]) DEF Any, Pi

\* fails: allows any new predictions
THEOREM [][Any]_x => \EE p : Stream(p, 0)
  BY ProphecyVariable([Nat -> Pi]) DEF Any, Pi

\* fails: changes only when `x` does
THEOREM [][Any]_x => \EE p : p \in [y -> Pi] /\ [][Any /\ p' \in [y' -> Pi]]_<<x, p>>
  BY ProphecyVariable([y -> Pi]) DEF Pi

Lib == INSTANCE Prophecy WITH Dom <- 1..2, DomPrime <- 1..2
Moved(p, DomInj, PredDom) ==
  /\ p \in [1..2 -> Pi]
  /\ [][Lib!ProphAction(Any, p, p', DomInj, PredDom, LAMBDA q : q[1] = x')]_<<x, p>>

THEOREM WithTheLibrary == [][Any]_x <=> \EE p : Moved(p, <<2, 1>>, {1})
  BY ProphecyVariable([1..2 -> Pi]) DEF Any, Pi

THEOREM TheLibraryIsExpanded == Moved(y, <<2, 1>>, {1}) => [][Any]_x
  BY Refinement, AutoDEF

\* fails: depends on no prediction that it passes on
THEOREM [][Any]_x => \EE p : Moved(p, <<1, 2>>, {})
  BY ProphecyVariable([1..2 -> Pi]) DEF Any, Pi

\* fails: mentions the variable
THEOREM [][Any]_x => \EE p : Moved(p, <<2, 1>>, DOMAIN p)
  BY ProphecyVariable([1..2 -> Pi]) DEF Any, Pi

Ask == x' = x /\ y' = y + 1
Answer == y > 0 /\ y' = y - 1 /\ x' \in Pi
Queue == y = 0 /\ [][Ask \/ Answer]_<<x, y>>
LEMMA Counts == Queue => [](y \in Nat)
  BY Invariance, AutoDEF

THEOREM OfASequence ==
  Queue <=> \EE p : /\ y = 0 /\ p = << >>
                    /\ [][\/ Ask /\ \E c \in Pi : p' = Append(p, c)
                          \/ Answer /\ x' = Head(p) /\ p' = Tail(p)]_<<x, y, p>>
  BY ProphecyVariable([1..y -> Pi]), Counts, AutoDEF DEF Pi
=============================================================================
