(* A word of at most 32 bits is the `int` of the same value. *)
functor Word__ (eqtype t val wordSize : int) = struct
  (* It marks a word as one, for a trace to show. *)
  val __marked : int -> word = _primitive "identity"
  fun __distance (by : word) = Int.min (__cast by, wordSize)

  type word = t
  val wordSize = wordSize

  local
    val both : int -> int -> int = _primitive "bit_and"
    val either : int -> int -> int = _primitive "bit_or"
    val onlyOne : int -> int -> int = _primitive "bit_xor"
    val left : int -> int -> int = _primitive "shift_left"
    val right : int -> int -> int = _primitive "shift_right_signed"
    val times : int -> int -> int = _primitive "multiply"

    val greatest = left 1 wordSize - 1
  in
    fun toInt (w : word) : int = __cast w
    fun toIntX w = if toInt w > greatest div 2 then toInt w - greatest - 1 else toInt w
    fun fromInt n : word = __cast (__marked (both n greatest))
    fun toLarge w : __Word32 = __cast (toInt w)
    fun toLargeX w : __Word32 = __cast (both (toIntX w) 0xFFFFFFFF)
    fun fromLarge (w : __Word32) = fromInt (__cast w)
    val toLargeWord = toLarge
    val toLargeWordX = toLargeX
    val fromLargeWord = fromLarge
    fun toLargeInt w = Int.toLarge (toInt w)
    fun toLargeIntX w = Int.toLarge (toIntX w)

    fun fromLargeInt n =
      let val (sign, digits) = Digits__.ofLarge n
          fun push (digit, high) = both (high * Digits__.base + digit) greatest
      in fromInt (sign * foldr push 0 digits) end

    fun andb (a, b) = fromInt (both (toInt a) (toInt b))
    fun orb (a, b) = fromInt (either (toInt a) (toInt b))
    fun xorb (a, b) = fromInt (onlyOne (toInt a) (toInt b))
    fun notb w = fromInt (greatest - toInt w)
    fun << (w, by) = fromInt (left (toInt w) (__distance by))
    fun >> (w, by) = fromInt (right (toInt w) (__distance by))
    fun ~>> (w, by) = fromInt (right (toIntX w) (__distance by))

    fun compare (pair : word * word) = __compare pair
    fun min (a : word, b) = if __less a b then a else b
    fun max (a : word, b) = if __less a b then b else a
    fun fmt radix w = Int.fmt radix (toInt w)
    fun toString w = fmt StringCvt.HEX w

    fun scan radix read source =
      Option.map (fn (n, rest) => (fromInt n, rest)) (Numeral__.scanWord greatest radix read source)

    fun fromString text = StringCvt.scanString (scan StringCvt.HEX) text

    val ~ = fn w => fromInt (~ (toInt w))
    val op + = fn (a, b) => fromInt (toInt a + toInt b)
    val op - = fn (a, b) => fromInt (toInt a - toInt b)
    val op * = fn (a, b) => fromInt (times (toInt a) (toInt b))
    val op div = fn (a, b) => fromInt (toInt a div toInt b)
    val op mod = fn (a, b) => fromInt (toInt a mod toInt b)
    fun op < (a : word, b) = __less a b
    fun op <= (a : word, b) = __atMost a b
    fun op > (a : word, b) = __less b a
    fun op >= (a : word, b) = __atMost b a
  end
end
