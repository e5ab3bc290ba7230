-------------------------- MODULE Linearizability ---------------------------
(***************************************************************************)
(* A linearizable object (Lamport and Merz, 6.1, after Herlihy and Wing).  *)
(* Each operation takes effect in one step, somewhere between its call and *)
(* its return.  Only interface is meant to be seen.                        *)
(***************************************************************************)
CONSTANTS Procs, Commands(_), Outputs(_), InitOutput(_),
          ObjValues, InitObj, Apply(_, _, _)

\* What the parameters of a sensible object satisfy.  The paper assumes it;
\* here the instance proves it.
LinearAssumps ==
  /\ InitObj \in ObjValues
  /\ \A i \in Procs :
       /\ InitOutput(i) \in Outputs(i)
       /\ Outputs(i) \cap Commands(i) = {}
       /\ \A obj \in ObjValues, cmd \in Commands(i) :
            /\ Apply(i, cmd, obj).output \in Outputs(i)
            /\ Apply(i, cmd, obj).newState \in ObjValues

VARIABLES object,
          interface,  \* For each process, its open command or its last output.
          istate      \* The same, but it has the output as soon as it is known.
vars == <<object, interface, istate>>

Init == /\ object = InitObj
        /\ interface = [i \in Procs |-> InitOutput(i)]
        /\ istate = [i \in Procs |-> InitOutput(i)]

BeginOp(i, cmd) ==
  /\ interface[i] \in Outputs(i)
  /\ interface' = [interface EXCEPT ![i] = cmd]
  /\ istate' = [istate EXCEPT ![i] = cmd]
  /\ UNCHANGED object

DoOp(i) ==
  /\ interface[i] \in Commands(i)
  /\ istate[i] = interface[i]
  /\ LET result == Apply(i, interface[i], object)
     IN  /\ object' = result.newState
         /\ istate' = [istate EXCEPT ![i] = result.output]
  /\ UNCHANGED interface

EndOp(i) ==
  /\ interface[i] \in Commands(i)
  /\ istate[i] \in Outputs(i)
  /\ interface' = [interface EXCEPT ![i] = istate[i]]
  /\ UNCHANGED <<object, istate>>

Next == \E i \in Procs : \/ \E cmd \in Commands(i) : BeginOp(i, cmd)
                         \/ DoOp(i)
                         \/ EndOp(i)

SafeSpec == Init /\ [][Next]_vars
Fairness == \A i \in Procs : WF_vars(DoOp(i)) /\ WF_vars(EndOp(i))
Spec == SafeSpec /\ Fairness
=============================================================================
