-------------------------------- MODULE Afek --------------------------------
(***************************************************************************)
(* The whole snapshot algorithm of Afek, Attiya, Dolev, Gafni, Merritt and *)
(* Shavit, with unbounded serial numbers, of which Lamport and Merz give a *)
(* part in 6.3.  A writer scans too, and stores the result with its value. *)
(* A scan that sees one register change in two of its rounds borrows the   *)
(* result that is stored there, so every scan ends.                        *)
(***************************************************************************)
EXTENDS Registers, Integers

VARIABLES interface,
          imem,    \* Each register: a value, its serial number, and its writer's view.
          pc,
          todo,    \* The registers that a process has yet to read in this pass.
          first,   \* The serial numbers that it read in the first pass,
          second,  \* and the registers that it read in the second.
          still,   \* The registers that it has not seen change.
          result
vars == <<interface, imem, pc, todo, first, second, still, result>>

Register == [val : RegVals, serial : Nat, view : MemVals]
InitIMem == [j \in Writers |-> [val |-> InitRegVal, serial |-> 0, view |-> InitMem]]
Plain(registers) == [j \in Writers |-> registers[j].val]

Init == /\ interface = [i \in Procs |-> InitOutput(i)] /\ imem = InitIMem
        /\ pc = [i \in Procs |-> "idle"] /\ result = [i \in Procs |-> InitMem]
        /\ todo = [i \in Procs |-> {}] /\ still = [i \in Procs |-> {}]
        /\ first = [i \in Procs |-> [j \in Writers |-> 0]] /\ second = [i \in Procs |-> InitIMem]

Goes(i, from, to) == pc[i] = from /\ pc' = [pc EXCEPT ![i] = to]
Sets(f, i, value) == f' = [f EXCEPT ![i] = value]

Begin(i, command) ==
  /\ Goes(i, "idle", "first") /\ Sets(interface, i, command)
  /\ Sets(todo, i, Writers) /\ Sets(still, i, Writers)
  /\ UNCHANGED <<imem, first, second, result>>

ReadFirst(i) ==
  /\ pc[i] = "first" /\ UNCHANGED <<interface, imem, pc, second, still, result>>
  /\ \E j \in todo[i] : Sets(todo, i, todo[i] \ {j}) /\ first' = [first EXCEPT ![i][j] = imem[j].serial]

Turn(i) ==
  /\ Goes(i, "first", "second") /\ todo[i] = {} /\ Sets(todo, i, Writers)
  /\ UNCHANGED <<interface, imem, first, second, still, result>>

ReadSecond(i) ==
  /\ pc[i] = "second" /\ UNCHANGED <<interface, imem, pc, first, still, result>>
  /\ \E j \in todo[i] : Sets(todo, i, todo[i] \ {j}) /\ second' = [second EXCEPT ![i][j] = imem[j]]

Changed(i) == {j \in Writers : first[i][j] # second[i][j].serial}

EndsScan(i, view) ==
  /\ Goes(i, "second", "scanned") /\ todo[i] = {} /\ Sets(result, i, view)
  /\ UNCHANGED <<interface, imem, todo, first, second, still>>

Agree(i) == Changed(i) = {} /\ EndsScan(i, Plain(second[i]))
Borrow(i) == \E j \in Changed(i) \ still[i] : EndsScan(i, second[i][j].view)

Retry(i) ==
  /\ Goes(i, "second", "first") /\ todo[i] = {} /\ Changed(i) # {} /\ Changed(i) \subseteq still[i]
  /\ Sets(todo, i, Writers) /\ Sets(still, i, still[i] \ Changed(i))
  /\ UNCHANGED <<interface, imem, first, second, result>>

Store(i) ==
  /\ i \in Writers /\ Goes(i, "scanned", "stored")
  /\ Sets(imem, i, [val |-> interface[i], serial |-> imem[i].serial + 1, view |-> result[i]])
  /\ UNCHANGED <<interface, todo, first, second, still, result>>

Returns(i, from, output) ==
  /\ Goes(i, from, "idle") /\ Sets(interface, i, output)
  /\ UNCHANGED <<imem, todo, first, second, still, result>>

EndWr(i) == Returns(i, "stored", NotRegVal)
EndRd(i) == i \in Readers /\ Returns(i, "scanned", result[i])

Proceed(i) == \/ ReadFirst(i) \/ Turn(i) \/ ReadSecond(i) \/ Agree(i) \/ Borrow(i) \/ Retry(i)
              \/ Store(i) \/ EndWr(i) \/ EndRd(i)

Next == \/ \E i \in Readers : Begin(i, NotMemVal)
        \/ \E i \in Writers, command \in RegVals : Begin(i, command)
        \/ \E i \in Procs : Proceed(i)

Spec == Init /\ [][Next]_vars /\ \A i \in Procs : WF_vars(Proceed(i))
=============================================================================
