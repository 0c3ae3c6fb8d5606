open SMLofNJ.Cont
exception Stop of int

fun say text = print (text ^ "\n")
fun noisy n = (print ("<" ^ Int.toString n ^ ">"); n)
fun checked n = if noisy n < 0 then raise Stop n else n

fun attempt label f =
  say (label ^ " gives " ^ Int.toString (f ()))
  handle Stop n => say (label ^ " stops at " ^ Int.toString n)
       | e => say (label ^ " raises " ^ exnName e)

val () = attempt "operands" (fn () => noisy 1 + checked 2 * noisy 3 - checked 4)
val () = attempt "div" (fn () => 1 div noisy 0)
val () = attempt "mod" (fn () => ~7 mod noisy 2 + 1 mod noisy 0)
val () = attempt "overflow" (fn () => valOf Int.maxInt + noisy 1)
val () = attempt "operator" (fn () => foldl op+ 0 [1, 2, valOf Int.maxInt])
val () = attempt "subscript" (fn () => Array.sub (Array.array (1, 0), 1) + ord (String.sub ("", 0)))
val () = attempt "bind" (fn () => let val [x] = [noisy 1, 2] in x end)

fun slow a = (noisy a; fn b => a + b)
val () = attempt "applied first" (fn () => slow 1 (checked 2))

val () = attempt "past a handler" (fn () => callcc (fn k => throw k 1 handle _ => 2))
val () = attempt "out of callcc" (fn () => callcc (fn k => checked ~1))
val () = attempt "named" (fn () => let fun leave k = 1 + throw k (checked 5) in callcc leave + 1 end)

val () = attempt "back into a handler" (fn () =>
  let
    val saved = ref NONE
    val n = checked (callcc (fn k => (saved := SOME k; 1))) handle Stop _ => 7
  in
    if n = 1 then throw (valOf (!saved)) ~1 else n
  end)

val () = attempt "one cell" (fn () =>
  let
    val saved = ref NONE
    val (cell, n) = (ref 0, callcc (fn k => (saved := SOME k; 0)))
  in
    cell := !cell + 1;
    if n < 2 then throw (valOf (!saved)) (n + 1) else !cell
  end)

val () = attempt "while" (fn () => let val n = ref 1 in while checked (!n) < 3 do n := !n - 1; 0 end)
