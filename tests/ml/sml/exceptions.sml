exception Plain
exception Code of int and Both of string * int and Fields of {line : int}
exception Wrapped of exn
exception Renamed = Code

fun attempt f = print ((f () handle e => exnName e ^ "/" ^ exnMessage e) ^ "\n")
val () = app (fn e => attempt (fn () => raise e))
  [Plain, Code 1, Renamed 2, Fail "why", Empty, Option, Div, Overflow, Subscript, Size, Chr, Domain,
   Match, Bind, Span, List.Empty, ListPair.UnequalLengths]
val () = attempt (fn () => Int.toString (1 div 0))
val () = attempt (fn () => Int.toString (1 mod 0 handle Div => 7))
val () = attempt (fn () => Int.toString (valOf Int.maxInt + 1))
val () = attempt (fn () => Int.toString (~ (valOf Int.minInt)))
val () = attempt (fn () => let fun grow n = grow (n * 2) in grow 1 end)
val () = attempt (fn () => (raise Renamed 1) handle Code 0 => "zero" | Code _ => "code")
val () = attempt (fn () => ((raise Plain) handle Div => "inner") handle Plain => "outer")
val () = attempt (fn () => (raise Wrapped (Both ("b", 1))) handle Wrapped (e as Both _) => raise e)
val () = attempt (fn () => (raise Both ("b", 1)) handle Both pair => #1 pair)
val () = attempt (fn () => (raise Fields {line = 3}) handle Fields {line} => Int.toString line)
val () = attempt (fn () => case hd (map Code [4]) of Code n => Int.toString n | _ => "other")
val () = attempt (fn () => raise (raise Plain))

fun generate () =
  let exception Local in (fn () => raise Local, fn f => f () handle Local => "mine") end
val (throw : unit -> string, catch) = generate ()
val (_ : unit -> string, other) = generate ()
val () = (attempt (fn () => catch throw); attempt (fn () => other throw))

fun find holds (items : 'a list) =
  let exception Found of 'a
  in (app (fn x => if holds x then raise Found x else ()) items; NONE) handle Found x => SOME x end
val () = attempt (fn () => valOf (find (fn text => size text = 2) ["a", "bc"]))

fun change _ 0 = []
  | change [] _ = raise Plain
  | change (coin :: coins) n =
      if coin > n then change coins n
      else coin :: change (coin :: coins) (n - coin) handle Plain => change coins n
val () = attempt (fn () => concat (map Int.toString (change [5, 2] 16)))
val () = raise Fail "uncaught"
