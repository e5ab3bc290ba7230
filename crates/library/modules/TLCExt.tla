------------------------------- MODULE TLCExt -------------------------------
(* Further hooks into the TLC model checker. Where only TLC can give an operator
   its value, that value is unspecified here. *)

LOCAL Unspecified(name, operands) == (CHOOSE x : TRUE)[name, operands]

AssertEq(a, b) == a = b
AssertError(err, exp) == Unspecified("AssertError", <<err, exp>>) = TRUE
PickSuccessor(exp) == TRUE
TLCDefer(exp) == TRUE
TLCNoOp(val) == val
TLCCache(exp, closure) == exp
TLCFP(val) == Unspecified("TLCFP", val)
TLCModelValue(str) == Unspecified("TLCModelValue", str)
TLCEvalDefinition(name) == Unspecified("TLCEvalDefinition", name)
TLCGetOrDefault(key, default) == Unspecified("TLCGetOrDefault", <<key, default>>)
TLCGetAndSet(key, Op(_, _), val, default) == TLCGetOrDefault(key, default)
Trace == Unspecified("Trace", << >>)
CounterExample == Unspecified("CounterExample", << >>)
ToTrace(example) == Unspecified("ToTrace", example)
=============================================================================
