(* Vectors, arrays and slices of characters and of bytes. *)
fun line parts = print (String.concatWith " " parts ^ "\n")
fun attempt f = f () handle e => exnName e

functor Table (
  structure V : MONO_VECTOR
  structure A : MONO_ARRAY where type elem = V.elem where type vector = V.vector
  structure VS : MONO_VECTOR_SLICE where type elem = V.elem where type vector = V.vector
  structure AS : MONO_ARRAY_SLICE where type elem = V.elem where type vector = V.vector
    where type array = A.array where type vector_slice = VS.slice
  val make : int -> V.elem
  val show : V.elem -> string
) = struct
  fun vector v = V.foldr (fn (x, rest) => show x ^ rest) "." v
  val array = vector o A.vector
  fun noisy i = (print (Int.toString i); make (97 + i))
  val v = V.tabulate (5, noisy)
  val a = A.tabulate (6, noisy)
  val places = [~1, 0, 2, 5, 6, 7]
  fun each f = line (map (fn i => attempt (fn () => f i)) places)

  val () = each (fn i => show (V.sub (v, i)) ^ show (A.sub (a, i)))
  val () = each (fn i => vector (V.update (v, i, make 48)))
  val () = each (fn i => array (A.array (i, make 49)))
  val () = each (fn i => vector (V.tabulate (i, noisy)))
  val () = each (fn i => array (A.tabulate (i, noisy)))
  val () = each (fn i => vector (VS.vector (VS.slice (v, i, NONE))))
  val () = each (fn i => vector (VS.vector (VS.subslice (VS.slice (v, 1, NONE), 1, SOME i))))
  val () = each (fn i => vector (AS.vector (AS.slice (a, i, SOME 1))))
  val () = each (fn i => show (VS.sub (VS.slice (v, 1, NONE), i)))
  val () = each (fn i => (AS.copy {src = AS.slice (a, 1, SOME 3), dst = a, di = i}; array a))
  val () = each (fn i => (AS.copyVec {src = VS.slice (v, 4, NONE), dst = a, di = i}; array a))
  val () = each (fn i => (A.copyVec {src = v, dst = a, di = i}; array a))
  val () = A.modifyi (fn (i, _) => noisy i) a
  val () = line [vector (V.concat [v, V.mapi (fn (i, _) => noisy i) v]), vector (VS.concat [VS.full v, VS.slice (v, 3, NONE)])]
  val () = line [VS.foldri (fn (i, x, rest) => Int.toString i ^ show x ^ rest) "" (VS.slice (v, 2, NONE))]
  val () = line [AS.foldli (fn (i, x, rest) => Int.toString i ^ show x ^ rest) "" (AS.slice (a, 2, NONE))]
  val () = line (map Bool.toString [a = a, a = A.tabulate (6, noisy), A.fromList [] = A.fromList []])
end

structure Chars = Table (
  structure V = CharVector and A = CharArray and VS = CharVectorSlice and AS = CharArraySlice
  val make = chr and show = str)
structure Bytes = Table (
  structure V = Word8Vector and A = Word8Array and VS = Word8VectorSlice and AS = Word8ArraySlice
  val make = Word8.fromInt and show = Word8.toString)

val bytes = Word8Array.array (5, 0w46)
val () = Byte.packString (bytes, 1, Substring.extract ("hello", 2, NONE))
val () = line [Byte.unpackString (Word8ArraySlice.full bytes), Byte.bytesToString (Byte.stringToBytes "hi")]
val () = line [Substring.string (CharVectorSlice.slice ("hello", 1, SOME 3)), Text.String.str (Byte.byteToChar 0w65)]

val escaped = ["", "a\\n", "\\x41g", "\\x", "\\x100", "\\101b", "\\1011", "\\8", "\\400", "\\?\\'", "'", "\"", "a\\q", "\\q", "a\n", "\\^A", "\\"]
val () = line (map (fn text => attempt (fn () => getOpt (Option.map String.toString (String.fromCString text), "none"))) escaped)
val () = line (map (fn text => attempt (fn () => getOpt (Option.map Char.toString (Char.fromCString text), "none"))) escaped)
val escaped = escaped @ ["\\ \\", "\\ \\\\q", "a\\ \\", "\\ \\\\\n\\", "a\"b", "\\ \\a", "\\ a"]
val () = line (map (fn text => getOpt (Option.map String.toString (String.fromString text), "none")) escaped)
val () = line (map (fn text => getOpt (Option.map Char.toString (Char.fromString text), "none")) escaped)
