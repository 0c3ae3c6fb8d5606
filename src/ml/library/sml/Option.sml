structure Option = struct
  datatype option = datatype option
  exception Option = Option

  val getOpt = getOpt
  val isSome = isSome
  val valOf = valOf

  fun filter holds x = if holds x then SOME x else NONE
  fun mapPartial f (SOME x) = f x
    | mapPartial _ NONE = NONE
  fun join nested = mapPartial (fn inner => inner) nested
  fun app f (SOME x) = f x
    | app _ NONE = ()
  fun map f option = mapPartial (SOME o f) option
  fun compose (f, g) x = map f (g x)
  fun composePartial (f, g) x = mapPartial f (g x)
  fun isNone option = not (isSome option)
  fun fold f start (SOME x) = f (x, start)
    | fold _ start NONE = start
end
