----------------------------- MODULE Stuttering -----------------------------
(***************************************************************************)
(* Operators that add stuttering steps to the actions of a specification,  *)
(* with the names and meanings that Lamport and Merz give them in          *)
(* "Auxiliary Variables in TLA+", section 5.  Instantiate s with the new   *)
(* variable and vars with the tuple of the old ones, start s at top, and   *)
(* justify it BY StutteringVariable.                                       *)
(*                                                                         *)
(* While it stutters, s is a record: id names the action, ctxt holds the   *)
(* values that the action's quantifiers bind, and val goes from initVal to *)
(* bot by decr.                                                            *)
(***************************************************************************)
LOCAL INSTANCE NaturalsInduction
LOCAL INSTANCE FiniteSets

top == [top |-> "top"]

\* Entry n is the set from which decr gets to bot in at most n steps.
LOCAL WithinSteps(Sigma, bot, decr(_)) ==
  LET near[n \in Nat] == IF n = 0 THEN {bot}
                         ELSE LET nearer == near[n - 1]
                              IN  {c \in Sigma : c = bot \/ decr(c) \in nearer}
  IN  near

\* From anywhere in Sigma, decr stays in Sigma and gets to bot.  The rule
\* relies on the order of these conjuncts.  To have TLC check it, replace Nat
\* by a long enough 0..n.
StutterConstantCondition(Sigma, bot, decr(_)) ==
  /\ bot \in Sigma
  /\ \A c \in Sigma : c # bot => decr(c) \in Sigma
  /\ \A c \in Sigma : \E n \in Nat : c \in WithinSteps(Sigma, bot, decr)[n]

\* The same if Sigma is finite, and TLC can check it as it stands.
AltStutterConstantCondition(Sigma, bot, decr(_)) ==
  /\ bot \in Sigma
  /\ \A c \in Sigma : c # bot => decr(c) \in Sigma
  /\ Sigma \subseteq WithinSteps(Sigma, bot, decr)[Cardinality(Sigma)]

\* The usual way to establish it: decr lowers a natural number.
THEOREM StutterByMeasure ==
  ASSUME NEW Sigma, NEW bot \in Sigma, NEW decr(_), NEW measure(_),
         \A c \in Sigma : measure(c) \in Nat,
         \A c \in Sigma : c # bot => decr(c) \in Sigma /\ measure(decr(c)) < measure(c)
  PROVE  StutterConstantCondition(Sigma, bot, decr)
<1> DEFINE near == WithinSteps(Sigma, bot, decr)
           Wider(T, n) == {c \in Sigma : c = bot \/ decr(c) \in T}
           Holds(n) == \A c \in Sigma : measure(c) <= n => c \in near[n]
<1>1. NatInductiveDefHypothesis(near, {bot}, Wider)
  BY DEF NatInductiveDefHypothesis, WithinSteps
<1> HIDE DEF near, Wider
<1>2. near[0] = {bot} /\ \A n \in Nat : near[n + 1] = Wider(near[n], n + 1)
  <2>1. NatInductiveDefConclusion(near, {bot}, Wider) BY <1>1, NatInductiveDef
  <2> QED BY <2>1 DEF NatInductiveDefConclusion
<1>3. Holds(0) BY <1>2
<1>4. \A n \in Nat : Holds(n) => Holds(n + 1) BY <1>2 DEF Wider
<1> HIDE DEF Holds
<1>5. \A n \in Nat : Holds(n) BY <1>3, <1>4, NatInduction
<1>6. ASSUME NEW c \in Sigma PROVE c \in near[measure(c)]
  <2>1. Holds(measure(c)) BY <1>5
  <2> QED BY <2>1 DEF Holds
<1> QED BY <1>6 DEF StutterConstantCondition, near
-----------------------------------------------------------------------------
VARIABLES s, vars

NoStutter(A) == s = top /\ A /\ s' = s

\* A, and then one stuttering step for each value from initVal to bot.
PostStutter(A, actionId, context, bot, initVal, decr(_)) ==
  IF s = top
  THEN A /\ s' = [id |-> actionId, ctxt |-> context, val |-> initVal]
  ELSE /\ s.id = actionId
       /\ UNCHANGED vars
       /\ s' = IF s.val = bot THEN top ELSE [s EXCEPT !.val = decr(s.val)]

\* Those stuttering steps, and then A.  A must imply enabled.
PreStutter(A, enabled, actionId, context, bot, initVal, decr(_)) ==
  IF s = top
  THEN /\ enabled
       /\ UNCHANGED vars
       /\ s' = [id |-> actionId, ctxt |-> context, val |-> initVal]
  ELSE /\ s.id = actionId
       /\ IF s.val = bot
          THEN s.ctxt = context /\ A /\ s' = top
          ELSE UNCHANGED vars /\ s' = [s EXCEPT !.val = decr(s.val)]

\* The same two with one stuttering step fewer: none if initVal is bot.
MayPostStutter(A, actionId, context, bot, initVal, decr(_)) ==
  IF s = top
  THEN /\ A
       /\ s' = IF initVal = bot THEN s
               ELSE [id |-> actionId, ctxt |-> context, val |-> initVal]
  ELSE /\ s.id = actionId
       /\ UNCHANGED vars
       /\ s' = IF decr(s.val) = bot THEN top ELSE [s EXCEPT !.val = decr(s.val)]

MayPreStutter(A, enabled, actionId, context, bot, initVal, decr(_)) ==
  IF s = top
  THEN /\ enabled
       /\ IF initVal = bot
          THEN A /\ s' = s
          ELSE /\ UNCHANGED vars
               /\ s' = [id |-> actionId, ctxt |-> context, val |-> decr(initVal)]
  ELSE /\ s.id = actionId
       /\ IF s.val = bot
          THEN s.ctxt = context /\ A /\ s' = top
          ELSE UNCHANGED vars /\ s' = [s EXCEPT !.val = decr(s.val)]
=============================================================================
