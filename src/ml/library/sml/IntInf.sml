structure IntInf = struct
  local
    structure D = Digits__
    type large = __IntInf

    fun small (n : large) : int = __cast n
    fun areSmall (a, b) = D.isSmall a andalso D.isSmall b

    (* The operation on `int`s, if that can do it. *)
    fun either (quick, slow) (a, b) =
      if areSmall (a, b) then
        Int.toLarge (quick (small a, small b)) handle Overflow => slow (D.ofLarge a, D.ofLarge b)
      else slow (D.ofLarge a, D.ofLarge b)

    fun addDigits ((s, a), (t, b)) =
      if s = t then D.toLarge (s, D.add (a, b))
      else if D.compare (a, b) = LESS then D.toLarge (t, D.subtract (b, a))
      else D.toLarge (s, D.subtract (a, b))

    fun add pair = either (op +, addDigits) pair
    fun subtract pair = either (op -, fn (a, (t, b)) => addDigits (a, (~t, b))) pair

    fun multiply pair =
      either (op *, fn ((s, a), (t, b)) => D.toLarge (s * t, D.multiply (a, b))) pair
  in
    val precision : int option = NONE
    val minInt : large option = NONE
    val maxInt : large option = NONE

    val toInt = Int.fromLarge
    val fromInt = Int.toLarge
    fun toLarge (n : large) = n
    fun fromLarge (n : large) = n
    fun sign n = if D.isSmall n then Int.sign (small n) else #1 (D.ofLarge n)
    fun sameSign (a, b) = sign a = sign b

    fun compare (a, b) =
      if areSmall (a, b) then __compare (a, b) else Int.compare (sign (subtract (a, b)), 0)

    fun min (a, b) = if compare (a, b) = LESS then a else b
    fun max (a, b) = if compare (a, b) = LESS then b else a
    fun abs n = if sign n < 0 then subtract (0, n) else n

    fun quotRem (a, b) =
      if areSmall (a, b) andalso b <> ~1 then
        (fromInt (Int.quot (small a, small b)), fromInt (Int.rem (small a, small b)))
      else
        let val ((s, a), (t, b)) = (D.ofLarge a, D.ofLarge b)
            val (quotient, left) = D.divide (a, b)
        in (D.toLarge (s * t, quotient), D.toLarge (s, left)) end

    fun divMod (a, b) =
      let val (quotient, left) = quotRem (a, b)
      in if sign left * sign b < 0 then (subtract (quotient, 1), add (left, b))
         else (quotient, left)
      end

    fun quot pair = #1 (quotRem pair)
    (* In SML/NJ the remainder of 0 is 0, even by 0. *)
    fun rem (a, b) = if a = 0 then a else #2 (quotRem (a, b))

    (* In SML/NJ a negative power is 0, even of 1. *)
    fun pow (_, 0) = 1
      | pow (n, 1) = n
      | pow (n, power) =
          if power < 0 then (if n = 0 then raise Div else 0)
          else multiply (pow (multiply (n, n), power div 2), pow (n, power mod 2))

    fun log2 n =
      if sign n <= 0 then raise Domain
      else if n = 1 then 0
      else if D.isSmall n then 1 + log2 (quot (n, 2))
      else 29 + log2 (quot (n, 0x20000000))

    local
      val both : int -> int -> int = _primitive "bit_and"
      val any : int -> int -> int = _primitive "bit_or"
      val onlyOne : int -> int -> int = _primitive "bit_xor"

      fun bitwise operation (a, b) =
        if areSmall (a, b) then fromInt (operation (small a) (small b))
        else
          let val ((a, x), (b, y)) = (divMod (a, 0x20000000), divMod (b, 0x20000000))
          in add (multiply (bitwise operation (a, b), 0x20000000), bitwise operation (x, y)) end
    in
      fun andb pair = bitwise both pair
      fun orb pair = bitwise any pair
      fun xorb pair = bitwise onlyOne pair
    end

    fun notb n = subtract (~1, n)
    fun << (n, by : word) = if n = 0 then n else multiply (n, pow (2, __cast by))

    fun ~>> (n, by : word) =
      if n = 0 orelse n = ~1 then n
      else if __cast by <= 29 then #1 (divMod (n, pow (2, __cast by)))
      else ~>> (#1 (divMod (n, 0x20000000)), __cast (__cast by - 29))

    fun toString n =
      if D.isSmall n then Int.toString (small n)
      else
        let val (sign, digits) = D.ofLarge n
            val padded = StringCvt.padLeft #"0" 9 o Int.toString
            val digits = rev digits
        in concat (Int.toString (sign * hd digits) :: map padded (tl digits)) end

    (* In SML/NJ its letters are small. *)
    fun fmt StringCvt.DEC n = toString n
      | fmt radix n =
          let fun from (n, later) =
                if D.isSmall n then concat (Int.fmt radix (small n) :: later)
                else
                  let val (high, low) = quotRem (n, fromInt (Numeral__.base radix))
                  in from (high, Numeral__.digit (Int.abs (small low)) :: later) end
          in String.map Char.toLower (from (n, [])) end

    fun scan radix =
      Numeral__.scanInteger
        (0, fn (n, base, digit) => add (multiply (n, fromInt base), fromInt digit)) radix

    fun fromString text = StringCvt.scanString (scan StringCvt.DEC) text

    type int = large

    fun ~ n = subtract (0, n)
    val op + = add
    val op - = subtract
    val op * = multiply
    fun op div pair = #1 (divMod pair)
    fun op mod (a, b) = if a = 0 then a else #2 (divMod (a, b))
    fun op < pair = compare pair = LESS
    fun op <= pair = compare pair <> GREATER
    fun op > pair = compare pair = GREATER
    fun op >= pair = compare pair <> LESS
  end
end
