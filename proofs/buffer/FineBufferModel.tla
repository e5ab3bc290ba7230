--------------------------- MODULE FineBufferModel --------------------------
EXTENDS FineBuffer

C == INSTANCE Channel WITH ch <- Contents
IsAChannel == C!Spec
=============================================================================
