------------------------------ MODULE AfekProof -----------------------------
(***************************************************************************)
(* The whole algorithm implements NewLinearSnapshot, fairness included, if *)
(* there are finitely many writers.  A history `seen' holds the values     *)
(* that the memory has had during each operation, and a scan yields one.   *)
(***************************************************************************)
EXTENDS Afek, Sequences, FiniteSetTheorems, ProofRules

mem == Plain(imem)
IsIdle(i) == pc[i] = "idle"
Scans(i) == pc[i] \in {"first", "second"}

Seen(s) == [i \in Procs |-> IF IsIdle(i) THEN {mem'} ELSE s[i] \cup {mem'}]
SpecS(s) == Spec /\ s = [i \in Procs |-> {mem}] /\ [][s' = Seen(s)]_<<vars, s>>

THEOREM SetHistory == Spec <=> \EE s : SpecS(s)
  BY HistoryVariable

VARIABLE seen

\* The same values in the order and the form of rstate.
Listed(h) == [i \in Readers |-> IF IsIdle(i)' THEN << >> ELSE IF IsIdle(i) THEN <<mem>>
                                ELSE IF imem' # imem THEN Append(h[i], mem') ELSE h[i]]
SpecH(h) == SpecS(seen) /\ h = [i \in Readers |-> << >>] /\ [][h' = Listed(h)]_<<vars, h>>

THEOREM ListHistory == SpecS(seen) <=> \EE h : SpecH(h)
  BY HistoryVariable

VARIABLE h
-----------------------------------------------------------------------------
USE Values DEF Procs, MemVals, InitMem, InitOutput, Register, InitIMem, Plain

TypeOK ==
  /\ imem \in [Writers -> Register] /\ result \in [Procs -> MemVals]
  /\ pc \in [Procs -> {"idle", "first", "second", "scanned", "stored"}]
  /\ todo \in [Procs -> SUBSET Writers] /\ still \in [Procs -> SUBSET Writers]
  /\ first \in [Procs -> [Writers -> Nat]] /\ second \in [Procs -> [Writers -> Register]]
  /\ interface = [i \in Procs |-> interface[i]]
  /\ \A i \in Readers : /\ pc[i] # "stored"
                        /\ IF IsIdle(i) THEN interface[i] \in MemVals ELSE interface[i] = NotMemVal
  /\ \A i \in Writers : IF IsIdle(i) THEN interface[i] = NotRegVal ELSE interface[i] \in RegVals

LEMMA Typed == Spec => []TypeOK
  BY Invariance, AutoDEF

HasFirst(i, j) == pc[i] = "second" \/ (pc[i] = "first" /\ j \notin todo[i])
HasSecond(i, j) == pc[i] = "second" /\ j \notin todo[i]

Serials == \A i \in Procs, j \in Writers :
             /\ HasFirst(i, j) => first[i][j] <= imem[j].serial
             /\ HasSecond(i, j) => first[i][j] <= second[i][j].serial /\ second[i][j].serial <= imem[j].serial

LEMMA SerialsRise == Spec => []Serials
  BY Invariance, Typed, AutoDEF

Current == seen \in [Procs -> SUBSET MemVals] /\ \A i \in Procs : mem \in seen[i]

LEMMA AlwaysCurrent == SpecS(seen) => []Current
  <1>1. TypeOK => mem \in MemVals  BY AutoDEF
  <1>2. Current /\ UNCHANGED <<vars, seen>> => Current'  BY AutoDEF
  <1>3. (mem \in MemVals)' /\ Current /\ seen' = Seen(seen) => Current'  BY DEF Current, Seen
  <1>4. mem \in MemVals /\ seen = [i \in Procs |-> {mem}] => Current  BY DEF Current
  <1> QED BY <1>1, <1>2, <1>3, <1>4, Typed, PTL DEF SpecS

\* The passes agree so far, and would still if the second ended now. They then hold a value of mem.
Now(i, j) == IF j \in todo[i] THEN imem[j] ELSE second[i][j]
OnCourse(i) == pc[i] = "second" /\ \A j \in Writers : first[i][j] = Now(i, j).serial
Holds(i) == \E m \in seen[i] : \A j \in Writers : m[j] = Now(i, j).val
Genuine == \A i \in Procs : OnCourse(i) => Holds(i)

LEMMA PassesAreGenuine == SpecS(seen) => []Genuine
  <1>1. ASSUME NEW i \in Procs, TypeOK, Serials, [Next]_vars, OnCourse(i)'
        PROVE  \/ OnCourse(i) /\ \A j \in Writers : Now(i, j)' = Now(i, j)
               \/ \A j \in Writers : Now(i, j)' = imem'[j]
    BY <1>1, AutoDEF
  <1>2. TypeOK /\ Serials /\ Current' /\ Genuine /\ [Next]_vars /\ [seen' = Seen(seen)]_<<vars, seen>>
          => Genuine'
    BY <1>1 DEF Genuine, Holds, Current, Seen, mem, IsIdle, OnCourse
  <1>3. Init => Genuine  BY AutoDEF
  <1> QED BY <1>2, <1>3, Typed, SerialsRise, AlwaysCurrent, PTL DEF SpecS, Spec

\* Once j has stored during the scan of i, its later operations lie within that scan.
Overtaken(i, j) == HasFirst(i, j) /\ first[i][j] # imem[j].serial
StoredOnce(i, j) == Scans(i) /\ (j \notin still[i] \/ Overtaken(i, j))
StoredTwice(i, j) == j \notin still[i] /\ Overtaken(i, j)
SeenTwice(i, j) == j \notin still[i] /\ HasSecond(i, j) /\ j \in Changed(i)
IsUnstored(j) == pc[j] \notin {"idle", "stored"}

Borrowable ==
  /\ \A i \in Procs : pc[i] = "scanned" => result[i] \in seen[i]
  /\ \A i \in Procs, j \in Writers :
       /\ StoredOnce(i, j) /\ IsUnstored(j) => seen[j] \subseteq seen[i]
       /\ StoredTwice(i, j) => imem[j].view \in seen[i]
       /\ SeenTwice(i, j) => second[i][j].view \in seen[i]

\* Each of those conditions comes about from the one before it.
LEMMA Stages ==
  ASSUME TypeOK, Serials, [Next]_vars, NEW i \in Procs
  PROVE  /\ \A j \in Writers :
              /\ (StoredOnce(i, j) /\ IsUnstored(j))' => StoredOnce(i, j) /\ (IsUnstored(j) \/ IsIdle(j))
              /\ StoredTwice(i, j)' => \/ StoredTwice(i, j) /\ imem'[j] = imem[j]
                                       \/ StoredOnce(i, j) /\ pc[j] = "scanned" /\ imem'[j].view = result[j]
              /\ SeenTwice(i, j)' => \/ SeenTwice(i, j) /\ second'[i][j] = second[i][j]
                                     \/ StoredTwice(i, j) /\ second'[i][j] = imem[j]
         /\ pc'[i] = "scanned" => \/ pc[i] = "scanned" /\ result'[i] = result[i]
                                  \/ \E j \in Writers : SeenTwice(i, j) /\ result'[i] = second[i][j].view
                                  \/ Agree(i)
  BY AutoDEF

LEMMA ViewsAreRecent == SpecS(seen) => []Borrowable
  <1>1. ASSUME NEW i \in Procs, TypeOK, Current, Genuine, pc[i] = "second", todo[i] = {}, Changed(i) = {}
        PROVE  Plain(second[i]) \in seen[i]
    <2>1. PICK m \in seen[i] : \A j \in Writers : m[j] = second[i][j].val  BY <1>1, AutoDEF
    <2>2. m = Plain(second[i])  BY <1>1, <2>1 DEF Current
    <2> QED BY <2>2
  <1>2. ASSUME TypeOK, Serials, Current, Genuine, Borrowable, [Next]_vars, seen' = Seen(seen)
        PROVE  Borrowable'
    <2>1. \A i \in Procs : Agree(i) => ~IsIdle(i) /\ result'[i] \in seen[i]
      BY <1>1, <1>2 DEF TypeOK, Agree, EndsScan, Goes, Sets, IsIdle
    <2>2. \A i \in Procs, j \in Writers : StoredOnce(i, j) \/ StoredTwice(i, j) \/ SeenTwice(i, j) => ~IsIdle(i)
      BY AutoDEF
    <2> QED BY <1>2, <2>1, <2>2, Stages DEF Borrowable, Seen, IsIdle, IsUnstored
  <1>3. Borrowable /\ UNCHANGED <<vars, seen>> => Borrowable'  BY AutoDEF
  <1>4. Init => Borrowable  BY AutoDEF
  <1> QED BY <1>2, <1>3, <1>4, Typed, SerialsRise, AlwaysCurrent, PassesAreGenuine, PTL DEF SpecS, Spec
-----------------------------------------------------------------------------
Listing == /\ h \in [Readers -> Seq(MemVals)]
           /\ \A i \in Readers : /\ IsIdle(i) <=> h[i] = << >>
                                 /\ ~IsIdle(i) => \A m \in seen[i] : \E k \in 1..Len(h[i]) : h[i][k] = m

LEMMA AlwaysListed == SpecH(h) => []Listing
  <1>1. TypeOK => mem \in MemVals  BY AutoDEF
  <1>2. TypeOK /\ [Next]_vars => \A i \in Readers : IsIdle(i) /\ ~IsIdle(i)' => imem' = imem  BY AutoDEF
  <1>3. ASSUME TypeOK, TypeOK', Current, Listing, [Next]_vars,
               [seen' = Seen(seen)]_<<vars, seen>>, [h' = Listed(h)]_<<vars, h>>
        PROVE  Listing'
    <2>1. mem \in MemVals /\ mem' \in MemVals /\ (imem' = imem => mem' = mem)  BY <1>3 DEF TypeOK, mem
    <2> QED BY <1>2, <1>3, <2>1 DEF Listing, Listed, Seen, Current, IsIdle, vars
  <1>4. Init /\ h = [i \in Readers |-> << >>] => Listing  BY AutoDEF
  <1> QED BY <1>3, <1>4, Typed, AlwaysCurrent, PTL DEF SpecH, SpecS, Spec

unstored == [i \in Writers |-> IF IsUnstored(i) THEN interface[i] ELSE NotRegVal]

N == INSTANCE NewLinearSnapshot WITH rstate <- h, wstate <- unstored

LEMMA Simulation ==
  ASSUME TypeOK, Listing, \A i \in Procs : pc[i] = "scanned" => result[i] \in seen[i], h' = Listed(h)
  PROVE  [Next]_vars => [N!Next]_N!vars
  <1>1. \A i \in Readers : Begin(i, NotMemVal) => N!BeginRd(i)  BY AutoDEF
  <1>2. \A i \in Writers, command \in RegVals : Begin(i, command) => N!BeginWr(i, command)  BY AutoDEF
  <1>3. ASSUME NEW i \in Procs, ReadFirst(i) \/ Turn(i) \/ ReadSecond(i) \/ Agree(i) \/ Borrow(i) \/ Retry(i)
        PROVE  UNCHANGED N!vars
    BY <1>3, AutoDEF
  <1>4. \A i \in Procs : Store(i) => i \in Writers /\ N!DoWr(i)  BY AutoDEF
  <1>5. \A i \in Procs : EndWr(i) => i \in Writers /\ N!EndWr(i)  BY AutoDEF
  <1>6. \A i \in Procs : EndRd(i) => i \in Readers /\ N!EndRd(i)  BY AutoDEF
  <1>7. UNCHANGED vars => UNCHANGED N!vars  BY AutoDEF
  <1> QED BY <1>1, <1>2, <1>3, <1>4, <1>5, <1>6, <1>7 DEF Next, Proceed, N!Next

THEOREM Safe == SpecH(h) => N!SafeSpec
  <1>1. Init /\ h = [i \in Readers |-> << >>] => N!Init  BY AutoDEF
  <1>2. UNCHANGED <<vars, h>> => UNCHANGED N!vars  BY AutoDEF
  <1>3. TypeOK /\ Listing /\ Borrowable /\ [h' = Listed(h)]_<<vars, h>> /\ [Next]_vars => [N!Next]_N!vars
    BY Simulation, <1>2 DEF Borrowable
  <1> QED BY <1>1, <1>3, Typed, AlwaysListed, ViewsAreRecent, PTL DEF SpecH, SpecS, N!SafeSpec, Spec
-----------------------------------------------------------------------------
ASSUME FewWriters == IsFiniteSet(Writers)

LEMMA Bounded == Cardinality(Writers) \in Nat
  BY FewWriters, FS_CardinalityType

LEMMA Counts == \A S \in SUBSET Writers :
                  /\ Cardinality(S) \in 0..Cardinality(Writers)
                  /\ \A j \in S : Cardinality(S \ {j}) = Cardinality(S) - 1
  BY FewWriters, FS_Subset, FS_CardinalityType, FS_RemoveElement

LEMMA Shrinks == ASSUME NEW S \in SUBSET Writers, NEW T \in SUBSET S, T # {}
                 PROVE  Cardinality(S \ T) < Cardinality(S)
  BY FewWriters, FS_Subset, FS_CardinalityType

\* Each round that fails finds a register that had not changed before.
THEOREM WaitFree == ASSUME NEW i \in Procs PROVE Spec => (~IsIdle(i) ~> IsIdle(i))
  <1> DEFINE Round(n) == Scans(i) /\ Cardinality(still[i]) <= n
             Ending == pc[i] \in {"scanned", "stored"}
             reads == Cardinality(todo[i]) + IF pc[i] = "first" THEN Cardinality(Writers) + 1 ELSE 0
  <1>1. Spec => \A n \in Nat : Round(n) ~> Ending \/ (n > 0 /\ Round(n - 1))
    <2>1. TypeOK /\ Retry(i) => Cardinality(still'[i]) < Cardinality(still[i])
      BY Shrinks DEF TypeOK, Retry, Sets
    <2> QED BY WF1Rank(Proceed(i), reads), <2>1, Typed, Bounded, Counts, AutoDEF
  <1>2. Spec => (Ending ~> IsIdle(i))
    BY WF1Rank(Proceed(i), IF pc[i] = "scanned" THEN 1 ELSE 0), Typed, AutoDEF
  <1>3. TypeOK /\ ~IsIdle(i) => Ending \/ Round(Cardinality(Writers))  BY Bounded, Counts, AutoDEF
  <1> HIDE DEF Round, Ending
  <1>4. Spec => \A n \in Nat : Round(n) ~> Ending  BY LeadsToNatInduction, <1>1
  <1> QED BY <1>2, <1>3, <1>4, Typed, Bounded

THEOREM Fair == SpecH(h) => N!Fairness
  <1>1. TypeOK => /\ \A i \in Readers : IsIdle(i) => interface[i] # NotMemVal
                  /\ \A i \in Writers : IsIdle(i) => interface[i] \notin RegVals
    BY DEF TypeOK
  <1>2. ASSUME NEW i \in Readers PROVE Spec => N!Fairness!1!(i)  BY <1>1, WaitFree, Typed
  <1>3. ASSUME NEW i \in Writers PROVE Spec => N!Fairness!2!(i)  BY <1>1, WaitFree, Typed
  <1> QED BY <1>2, <1>3 DEF N!Fairness, SpecH, SpecS
-----------------------------------------------------------------------------
Algorithm(m, c, t, one, two, s, r) ==
  INSTANCE Afek WITH imem <- m, pc <- c, todo <- t, first <- one, second <- two, still <- s, result <- r
New(memory, rstate, wstate) == INSTANCE NewLinearSnapshot WITH mem <- memory

THEOREM AfekImplementsNew ==
  (\EE m, c, t, one, two, s, r : Algorithm(m, c, t, one, two, s, r)!Spec)
    => \EE memory, rstate, wstate : New(memory, rstate, wstate)!Spec
  <1>1. SpecH(h) => N!Spec  BY Safe, Fair DEF N!Spec
  <1> QED BY Hiding, SetHistory, ListHistory, <1>1
=============================================================================
