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

top == [top |-> "top"]

\* From anywhere in Sigma, decr stays in Sigma and gets to bot.  The rule
\* relies on the order of these conjuncts.
StutterConstantCondition(Sigma, bot, decr(_)) ==
  /\ bot \in Sigma
  /\ \A c \in Sigma : c # bot => decr(c) \in Sigma
  /\ \A T \in SUBSET Sigma :
       (bot \in T /\ \A c \in Sigma : decr(c) \in T => c \in T) => T = Sigma

AltStutterConstantCondition(Sigma, bot, decr(_)) ==
  StutterConstantCondition(Sigma, bot, decr)

\* The usual way to establish it: decr lowers a natural number.
THEOREM StutterByMeasure ==
  ASSUME NEW Sigma, NEW bot \in Sigma, NEW decr(_), NEW measure(_),
         \A c \in Sigma : measure(c) \in Nat,
         \A c \in Sigma : c # bot => decr(c) \in Sigma /\ measure(decr(c)) < measure(c)
  PROVE  StutterConstantCondition(Sigma, bot, decr)
<1>1. ASSUME NEW T \in SUBSET Sigma, bot \in T, \A c \in Sigma : decr(c) \in T => c \in T
      PROVE  T = Sigma
  <2> DEFINE Below(n) == \A c \in Sigma : measure(c) < n => c \in T
  <2>1. Below(0) OBVIOUS
  <2>2. \A n \in Nat : Below(n) => Below(n + 1) BY <1>1
  <2>3. \A n \in Nat : Below(n)
    <3> HIDE DEF Below
    <3> QED BY <2>1, <2>2, NatInduction
  <2>4. ASSUME NEW c \in Sigma PROVE c \in T
    <3>1. Below(measure(c) + 1)
      <4> HIDE DEF Below
      <4> QED BY <2>3
    <3> QED BY <3>1
  <2> QED BY <2>4
<1> QED BY <1>1 DEF StutterConstantCondition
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
