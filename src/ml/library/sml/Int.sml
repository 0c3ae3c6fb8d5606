structure Int = struct
  type int = int

  val precision = SOME 63
  val minInt = SOME ~4611686018427387904
  val maxInt = SOME 4611686018427387903

  fun toInt (n : int) = n
  fun fromInt (n : int) = n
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

    fun base StringCvt.BIN = 2
      | base StringCvt.OCT = 8
      | base StringCvt.DEC = 10
      | base StringCvt.HEX = 16

    fun digitValue c =
      if #"0" <= c andalso c <= #"9" then ord c - 48
      else if #"A" <= c andalso c <= #"F" then ord c - 55
      else if #"a" <= c andalso c <= #"f" then ord c - 87
      else 16
  in
    fun toString n =
      let val text = decimal n in if n < 0 then "~" ^ __slice text 1 (size text - 1) else text end

    fun fmt radix n =
      let fun digits n =
            (if quot (n, base radix) = 0 then "" else digits (quot (n, base radix)))
            ^ __slice "0123456789ABCDEF" (abs (rem (n, base radix))) 1
      in if n < 0 then "~" ^ digits n else digits n end

    fun scan radix (read : (char, 'a) StringCvt.reader) source =
      let
        fun isDigit c = digitValue c < base radix
        fun skip chars source =
          case read source of
            SOME (c, rest) =>
              if List.exists (fn d => d = c) (explode chars) then SOME rest else NONE
          | NONE => NONE
        fun numeral sign source =
          let fun push (c, n) = n * base radix + sign * digitValue c
          in case StringCvt.splitl isDigit read source of
               ("", _) => NONE
             | (digits, rest) => SOME (foldl push 0 (explode digits), rest)
          end
        val start = StringCvt.skipWS read source
        val sign = if isSome (skip "~-" start) then ~1 else 1
        val start = getOpt (skip "~-+" start, start)
        val afterPrefix =
          if radix = StringCvt.HEX then Option.mapPartial (skip "xX") (skip "0" start) else NONE
      in
        case Option.mapPartial (numeral sign) afterPrefix of
          NONE => numeral sign start
        | found => found
      end
  end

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
