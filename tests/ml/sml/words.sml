(* Words of each size, and their overloaded numerals and operators. *)
fun line parts = print (String.concatWith " " parts ^ "\n")
fun attempt show f = show (f ()) handle e => exnName e

functor Table (W : WORD) = struct
  val some = map W.fromInt [0, 1, 2, 7, 127, 128, 255, 1000000, ~1, ~2, ~1000]
  val show = W.toString
  val found = fn NONE => "none" | SOME w => show w
  fun pairs f = app (fn a => line (map (fn b => attempt show (fn () => f (a, b))) some)) some
  fun shifts f =
    app (fn a => line (map (fn by => show (f (a, by))) [0w0, 0w1, 0w7, 0w8, 0w31, 0w32, 0w99])) some

  val () = line [Int.toString W.wordSize]
  val () = app pairs [W.+, W.-, W.*, W.div, W.mod, W.andb, W.orb, W.xorb, W.min, W.max]
  val () = app shifts [W.<<, W.>>, W.~>>]
  val () = line (map (show o W.notb) some @ map (show o W.~) some)
  val () = line (map (Int.toString o W.toIntX) some)
  val () = line (map (LargeInt.toString o W.toLargeInt) some)
  val () = line (map (LargeInt.toString o W.toLargeIntX) some)
  val () = line (map (LargeWord.toString o W.toLarge) some)
  val () = line (map (LargeWord.toString o W.toLargeX) some)
  val () = line (map (show o W.fromLargeInt) [~1, 300, 123456789012345678901234567890, ~0x1FFFFFFFFFFFFFFFF3])
  val () = line (map (fn radix => W.fmt radix (W.fromInt 171)) [StringCvt.BIN, StringCvt.OCT, StringCvt.DEC])
  val texts = ["", "0", " 1f", "0w1", "0wx1F", "0wX1", "0W1", "0x", "0xg", "0wx", "0X7", "~1", "+1", "100", "FFFFFFFFF", "0w"]
  val () =
    app (fn radix => line (map (fn text => attempt found (fn () => StringCvt.scanString (W.scan radix) text)) texts))
      [StringCvt.BIN, StringCvt.OCT, StringCvt.DEC, StringCvt.HEX]
end
structure A = Table (Word)
structure B = Table (Word8)
structure C = Table (Word32)

fun hash text = CharVector.foldl (fn (c, h) => h * 0w31 + Word.fromInt (ord c)) 0w7 text
fun parity 0w0 = "even" | parity 0w1 = "odd" | parity n = parity (n mod 0w2)
fun twice (byte : Word8.word) = byte + byte
val sum = foldl op + 0w0 [0wxFFFFFFFF, 0w2 : Word32.word]
val () = line [Word.toString (hash "a rather long text"), parity 0w77, Word8.toString (twice 0w200), Word32.toString sum]
val () = line (map Bool.toString [0w1 < 0w2, 0w0 - 0w1 > 0w5, 0w255 + 0w1 = (0w0 : Word8.word)])
val () = line [Word.toString (~ 0w1)]
