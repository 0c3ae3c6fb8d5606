(* One is the `int` of the same value. *)
structure Int32 = struct
  fun toInt (n : __Int32) : int = __cast n
  fun fromInt n : __Int32 =
    if n < ~0x80000000 orelse n > 0x7FFFFFFF then raise Overflow else __cast n

  type int = __Int32

  val precision = SOME 32
  val minInt : int option = SOME ~0x80000000
  val maxInt : int option = SOME 0x7FFFFFFF

  fun toLarge n = Int.toLarge (toInt n)
  fun fromLarge n = fromInt (Int.fromLarge n)
  fun compare (pair : int * int) = __compare pair
  fun sign n = Int.sign (toInt n)
  fun sameSign (a, b) = Int.sameSign (toInt a, toInt b)
  fun toString n = Int.toString (toInt n)
  fun fmt radix n = Int.fmt radix (toInt n)

  fun scan radix read source =
    Option.map (fn (n, rest) => (fromInt n, rest)) (Int.scan radix read source)

  fun fromString text = StringCvt.scanString (scan StringCvt.DEC) text
  fun ~ n = fromInt (Int.~ (toInt n))
  fun abs n = fromInt (Int.abs (toInt n))

  local
    fun checked operation (a, b) = fromInt (operation (toInt a, toInt b))
  in
    val min = checked Int.min
    val max = checked Int.max
    val quot = checked Int.quot
    val rem = checked Int.rem
    val op + = checked op +
    val op - = checked op -
    val op * = checked op *
    val op div = checked op div
    val op mod = checked op mod
  end

  fun op < (a : int, b) = __less a b
  fun op <= (a : int, b) = __atMost a b
  fun op > (a : int, b) = __less b a
  fun op >= (a : int, b) = __atMost b a
end
