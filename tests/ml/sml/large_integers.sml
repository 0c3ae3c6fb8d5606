(* Integers of any size and of 32 bits, and their overloaded numerals and operators. *)
fun line parts = print (String.concatWith " " parts ^ "\n")
fun attempt show f = show (f ()) handle e => exnName e

functor Table (structure I : INTEGER val some : LargeInt.int list) = struct
  val some = map I.fromLarge some
  val found = fn NONE => "none" | SOME n => I.toString n
  fun pairs show f = app (fn a => line (map (fn b => attempt show (fn () => f (a, b))) some)) some

  val () = app (pairs I.toString) [I.+, I.-, I.*, I.div, I.mod, I.quot, I.rem, I.min, I.max]
  val () = app (pairs Bool.toString) [I.<, I.<=, I.>, I.>=, op =, I.sameSign]
  val () = app (fn f => line (map (fn n => attempt I.toString (fn () => f n)) some)) [I.~, I.abs]
  val () = line (map (Int.toString o I.sign) some)
  val () = app (fn radix => line (map (I.fmt radix) some)) [StringCvt.BIN, StringCvt.OCT, StringCvt.HEX]
  val texts = ["", " 12x", "~7", "-7", "+7", "~", "0x1f", "0X1F", "~0x10", "0xg", "99999999999999999999999"]
  val () =
    app (fn radix => line (map (fn text => attempt found (fn () => StringCvt.scanString (I.scan radix) text)) texts))
      [StringCvt.BIN, StringCvt.DEC, StringCvt.HEX]
end

val large : IntInf.int list =
  [0, 1, ~1, 7, ~1000000000, 4611686018427387903, 4611686018427387904, ~4611686018427387904,
   ~4611686018427387905, 999999999999999999999999999, 1000000000000000000000000000,
   ~0xFEDCBA9876543210FEDCBA9876543210FEDCBA98, 500000000999999999000000001]
structure A = Table (structure I = IntInf val some = large)
structure B = Table (structure I = Int32 val some = [0, 1, ~1, 7, ~46341, 2147483647, ~2147483647] : LargeInt.int list)

val show = IntInf.toString
val () = app (A.pairs show) [IntInf.andb, IntInf.orb, IntInf.xorb, op + o IntInf.divMod, op - o IntInf.quotRem]
val () = app (fn n => line (map (fn by => show (IntInf.<< (n, by)) ^ "," ^ show (IntInf.~>> (n, by))) [0w0, 0w3, 0w70])) large
val () = app (fn n => line (map (fn k => attempt show (fn () => IntInf.pow (n, k))) [0, 1, 3, ~1, ~2])) large
val () = line (map (fn n => attempt Int.toString (fn () => IntInf.log2 n)) large @ map (show o IntInf.notb) large)

fun factorial (0 : IntInf.int) = 1 : IntInf.int
  | factorial n = n * factorial (n - 1)
fun name 100000000000000000000 = "that" | name 0 = "zero" | name (_ : IntInf.int) = "another"
val () = line [show (factorial 40), show (factorial 60 div factorial 58), show (abs (~ (factorial 25)))]
val () = line (map name [IntInf.pow (10, 20), factorial 30 - factorial 30, factorial 30, 5])
val () = line [attempt Int.toString (fn () => Int.fromLarge (factorial 30)), show (Int.toLarge 3 + 4)]
val () = let fun square x = x * x in line [show (square 10000000000)] end
val () = line [attempt Int32.toString (fn () => 2147483647 + 1)]
