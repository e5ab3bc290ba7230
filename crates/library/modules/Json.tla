-------------------------------- MODULE Json --------------------------------
(* Reading and writing JSON in the TLC model checker. Only TLC gives the text
   and the contents of files, so they are unspecified here. *)

LOCAL Unspecified(name, operand) == (CHOOSE x : TRUE)[name, operand]

ToJson(value) == Unspecified("ToJson", value)
ToJsonArray(value) == Unspecified("ToJsonArray", value)
ToJsonObject(value) == Unspecified("ToJsonObject", value)
JsonSerialize(file, value) == TRUE
ndJsonSerialize(file, value) == TRUE
JsonDeserialize(file) == Unspecified("JsonDeserialize", file)
ndJsonDeserialize(file) == Unspecified("ndJsonDeserialize", file)
=============================================================================
