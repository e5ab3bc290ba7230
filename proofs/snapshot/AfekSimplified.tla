--------------------------- MODULE AfekSimplified ---------------------------
(***************************************************************************)
(* The snapshot algorithm of Afek et al., as simplified by Lamport and     *)
(* Merz, 6.3.  A writer stores a serial number with its value.  A reader   *)
(* reads every register, and then every register again, one at a time.  If *)
(* the two passes agree it returns their values; if not it starts over.    *)
(* So a read may never end, and the specification has no fairness.         *)
(***************************************************************************)
EXTENDS Registers, Integers

IRegVals == RegVals \X Nat
IMemVals == [Writers -> IRegVals]
InitIMem == [i \in Writers |-> <<InitRegVal, 0>>]

AddToFcn(f, x, v) == [y \in DOMAIN f \cup {x} |-> IF y = x THEN v ELSE f[y]]

\* The registers without their serial numbers.
Plain(registers) == [j \in Writers |-> registers[j][1]]

VARIABLES imem,
          interface,
          wrNum,           \* How many writes each writer has begun.
          rdVal1, rdVal2   \* What each reader has read so far, in each pass.
vars == <<imem, interface, wrNum, rdVal1, rdVal2>>

Init == /\ imem = InitIMem
        /\ interface = [i \in Procs |-> InitOutput(i)]
        /\ wrNum = [i \in Writers |-> 0]
        /\ rdVal1 = [i \in Readers |-> << >>]
        /\ rdVal2 = [i \in Readers |-> << >>]

BeginWr(i, cmd) ==
  /\ interface[i] = NotRegVal
  /\ wrNum' = [wrNum EXCEPT ![i] = wrNum[i] + 1]
  /\ interface' = [interface EXCEPT ![i] = cmd]
  /\ UNCHANGED <<imem, rdVal1, rdVal2>>

DoWr(i) ==
  /\ interface[i] \in RegVals
  /\ imem[i][2] # wrNum[i]
  /\ imem' = [imem EXCEPT ![i] = <<interface[i], wrNum[i]>>]
  /\ UNCHANGED <<interface, wrNum, rdVal1, rdVal2>>

EndWr(i) ==
  /\ interface[i] \in RegVals
  /\ imem[i][2] = wrNum[i]
  /\ interface' = [interface EXCEPT ![i] = NotRegVal]
  /\ UNCHANGED <<imem, wrNum, rdVal1, rdVal2>>

BeginRd(i) ==
  /\ interface[i] \in MemVals
  /\ interface' = [interface EXCEPT ![i] = NotMemVal]
  /\ UNCHANGED <<imem, wrNum, rdVal1, rdVal2>>

Rd1(i) ==
  /\ interface[i] = NotMemVal
  /\ \E j \in Writers \ DOMAIN rdVal1[i] :
       rdVal1' = [rdVal1 EXCEPT ![i] = AddToFcn(rdVal1[i], j, imem[j])]
  /\ UNCHANGED <<interface, imem, wrNum, rdVal2>>

Rd2(i) ==
  /\ interface[i] = NotMemVal
  /\ DOMAIN rdVal1[i] = Writers
  /\ \E j \in Writers \ DOMAIN rdVal2[i] :
       rdVal2' = [rdVal2 EXCEPT ![i] = AddToFcn(rdVal2[i], j, imem[j])]
  /\ UNCHANGED <<interface, imem, wrNum, rdVal1>>

Agree(i) == rdVal1[i] = rdVal2[i]

TryEndRd(i) ==
  /\ interface[i] = NotMemVal
  /\ DOMAIN rdVal1[i] = Writers
  /\ DOMAIN rdVal2[i] = Writers
  /\ IF Agree(i)
     THEN interface' = [interface EXCEPT ![i] = Plain(rdVal1[i])]
     ELSE UNCHANGED interface
  /\ rdVal1' = [rdVal1 EXCEPT ![i] = << >>]
  /\ rdVal2' = [rdVal2 EXCEPT ![i] = << >>]
  /\ UNCHANGED <<imem, wrNum>>

Next == \/ \E i \in Readers : BeginRd(i) \/ Rd1(i) \/ Rd2(i) \/ TryEndRd(i)
        \/ \E i \in Writers : (\E cmd \in RegVals : BeginWr(i, cmd)) \/ DoWr(i) \/ EndWr(i)

Spec == Init /\ [][Next]_vars
=============================================================================
