fun int n = print (Int.toString n ^ " ")
fun ints items = (app int items; print "\n")
fun fact 0 = 1 | fact n = n * fact (n - 1)
fun pow (x : int, y : int) : int = if y = 0 then 1 else x * pow (x, y - 1)
fun even 0 = true | even n = odd (n - 1) and odd 0 = false | odd n = even (n - 1)
val rec gcd = fn (a, 0) => a | (a, b) => gcd (b, a mod b)
val rec up : int -> int = fn n => if n > 9 then n else down (n + 3) and down = fn n => up (n - 1)
fun ackermann 0 n = n + 1
  | ackermann m 0 = ackermann (m - 1) 1
  | ackermann m n = ackermann (m - 1) (ackermann m (n - 1))
fun loop (0, total) = total | loop (n, total) = loop (n - 1, total + 1)
val () = ints [fact 10, pow (2, 10), gcd (84, 36), up 0, ackermann 2 3, loop (300000, 0)]

fun id x = x
fun curry f x y = f (x, y)
fun twice f = f o f
fun 'a pair (x : 'a) = let val y : 'a = x in (x, y) end
val ('a, 'b) swap = fn (x : 'a, y : 'b) => (y, x)
fun member (_ : ''a, []) = false | member (x, y :: rest) = x = y orelse member (x, rest)
fun double x = x + x
fun earlier (a : string, b) = a < b
fun least (a, b) = if a < b then a else b
val empty = [] and (nothing, same) = (NONE, id)
val () = ints (twice twice double 1 :: size (id id "ab") :: #1 (swap (pair 3)) :: empty)
val () = ints [curry op - 5 3, least (2, 1), length ("a" :: empty), same 1, size (same "a")]
val () = print (Bool.toString (member ("a", ["a"]) andalso earlier ("a", "b") andalso even 10))

fun sort _ [] = []
  | sort less (pivot :: rest) =
      let val (below, above) = List.partition (fn x => less (x, pivot)) rest
      in sort less below @ pivot :: sort less above end
val () = ints (sort op > [3, 1, 4, 1, 5, 9, 2, 6])

datatype 'a fix = Roll of 'a fix -> 'a
fun y f = (fn (r as Roll x) => f (fn a => x r a)) (Roll (fn (r as Roll x) => f (fn a => x r a)))
val () = int (y (fn self => fn 0 => 1 | n => n * self (n - 1)) 5)

datatype 'a stream = Cons of 'a * (unit -> 'a stream)
fun from n = Cons (n, fn () => from (n + 1))
fun take 0 _ = [] | take n (Cons (x, rest)) = x :: take (n - 1) (rest ())
fun counter () = let val count = ref 0 in fn () => (count := !count + 1; !count) end
val next = counter ()
val () = ints (take 3 (from 5) @ [next (), next (), counter () ()])
