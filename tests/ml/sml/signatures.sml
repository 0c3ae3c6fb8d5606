(* The Basis's signatures by name, and what SML/NJ adds to its structures. *)
structure Check = struct
  structure A : ARRAY = Array and B : BOOL = Bool and C : CHAR = Char and G : GENERAL = General
  structure I : INTEGER = Int and L : LIST = List and O : OPTION = Option and P : LIST_PAIR = ListPair
  structure S : STRING = String and U : SUBSTRING = Substring and T : STRING_CVT = StringCvt
  structure V : VECTOR = Vector and W : VECTOR_SLICE = VectorSlice and X : ARRAY_SLICE = ArraySlice
  structure Y : INT_INF = IntInf and Z : WORD = LargeWord
end

signature MORE = sig include LIST val sum : int list -> int end
structure More :> MORE = struct open List val sum = foldl op + 0 end
functor Double (I : INTEGER) = struct fun show n = I.toString (I.* (I.fromInt n, I.fromInt 2)) end
structure D = Double (LargeInt)

fun line parts = print (String.concatWith " " parts ^ "\n")
fun attempt f = f () handle e => exnName e
val () = line [Int.toString (More.sum (More.tabulate (5, Fn.id))), D.show 21]

fun noisy (i, a, b) = (print (Int.toString i ^ a ^ b); a ^ b)
fun step (i, a, b, rest) = noisy (i, a, b) ^ rest
fun some (i, a, b) = if i = 1 then NONE else SOME (noisy (i, a, b))
val () =
  app (fn lists =>
        line (map (fn f => attempt (fn () => f lists))
          [concat o ListPair.mapi noisy, concat o ListPair.mapiEq noisy,
           (fn () => ".") o ListPair.appi (ignore o noisy), (fn () => ".") o ListPair.appiEq (ignore o noisy),
           concat o ListPair.mapPartiali some, concat o ListPair.mapPartialiEq some,
           concat o ListPair.mapPartial (fn (a, b) => some (0, a, b)),
           concat o ListPair.mapPartialEq (fn (a, b) => some (0, a, b)),
           ListPair.foldli step "", ListPair.foldliEq step "", ListPair.foldri step "", ListPair.foldriEq step ""]))
    [(["a", "b", "c"], ["x", "y", "z"]), (["a", "b"], ["x"])]

val () = line [Fn.repeat 3 (Fn.curry op ^ "a") "b", Fn.flip op ^ ("a", "b"), attempt (fn () => Fn.repeat ~1 Fn.id "a")]
val (lefts, rights) = Either.partition [Either.INL "a", Either.INR "b", Either.map (Fn.const "c", Fn.id) (Either.INL 1)]
val () = line (lefts @ rights @ [Either.proj (Either.INR "d"), Either.fold (op ^, #2) "f" (Either.INL "e")])
val (a, b) = (ref "a", ref "b")
val () = (Ref.swap (a, b); Ref.modify (fn s => s ^ s) a; line [!a, !b])
val once = SMLofNJ.Susp.delay (fn () => (print "once "; "x"))
val () = line [SMLofNJ.Susp.force once, SMLofNJ.Susp.force once]

val () = (let val SOME (x : int) = NONE in print "matched" end) handle Bind => print "Bind\n"
val () = let val (SOME f, [_]) = (SOME (fn x => x), [1]) in print (f "fits\n") end
