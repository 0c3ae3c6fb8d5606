structure Int = struct
  type int = int

  val precision = SOME 63
  val minInt = SOME ~4611686018427387904
  val maxInt = SOME 4611686018427387903

  fun toInt (n : int) = n
  fun fromInt (n : int) = n
  fun toLarge (n : int) : __IntInf = __cast n
  fun fromLarge (n : __IntInf) : int = if __tag n = ~1 then __cast n else raise Overflow
  fun compare (pair : int * int) = __compare pair
  fun min (a : int, b) = if a < b then a else b
  fun max (a : int, b) = if a > b then a else b
  fun sign n = if n < 0 then ~1 else if n > 0 then 1 else 0
  (* SML/NJ takes 0 to be positive here. *)
  fun sameSign (a, b) = (a < 0) = (b < 0)
  fun quot (a, b) = if a mod b <> 0 andalso (a < 0) <> (b < 0) then a div b + 1 else a div b
  fun rem (a, b) = if a mod b <> 0 andalso (a < 0) <> (b < 0) then a mod b - b else a mod b

  local
    val decimal : int -> string = _primitive "text_of_int"
  in
    fun toString n =
      let val text = decimal n in if n < 0 then "~" ^ __slice text 1 (size text - 1) else text end
  end

  fun fmt radix n =
    let val base = Numeral__.base radix
        fun digits n =
          (if quot (n, base) = 0 then "" else digits (quot (n, base)))
          ^ Numeral__.digit (abs (rem (n, base)))
    in if n < 0 then "~" ^ digits n else digits n end

  fun scan radix = Numeral__.scanInteger (0, fn (n, base, digit) => n * base + digit) radix
  fun fromString text = StringCvt.scanString (scan StringCvt.DEC) text

  val ~ = ~
  val abs = abs
  val op + = op +
  val op - = op -
  val op * = op *
  val op div = op div
  val op mod = op mod
  val op < : int * int -> bool = op <
  val op <= : int * int -> bool = op <=
  val op > : int * int -> bool = op >
  val op >= : int * int -> bool = op >=
end
