------------------------------- MODULE Memory -------------------------------
(* The memory as processors see it: only memInt (Specifying Systems, section 5.3). *)
EXTENDS MemoryInterface

Inner(mem, ctl, buf) == INSTANCE InternalMemory

Spec == \EE mem, ctl, buf : Inner(mem, ctl, buf)!ISpec
=============================================================================
