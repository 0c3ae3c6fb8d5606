datatype suit = Clubs | Diamonds | Hearts | Spades
datatype card = Joker | Card of suit * int | Named of {name : string, rank : int}
type point = {x : int, y : int}

fun all show items = print (String.concatWith ", " (map show items) ^ "\n")
fun describe Joker = "joker"
  | describe (Card ((Hearts | Diamonds), _)) = "red"
  | describe (Card (whole as (_, 1))) = "ace " ^ Int.toString (#2 whole)
  | describe (Card _) = "card"
  | describe (Named {name, ...}) = name
fun shape nil = "empty" | shape [_] = "one" | shape [_, _] = "two" | shape (_ :: _ :: _) = "many"
fun word "yes" = 1 | word "" = 0 | word _ = ~1
fun letter #"a" = 1 | letter #"\n" = 2 | letter _ = 3
fun number ~1 = "minus" | number 0 = "zero" | number _ = "other"
fun norm ({x, y = 0} : point) = x | norm {x = a, y : int} = a * y
fun first ({x as 0, ...} : point) = x | first {y, ...} = y
fun content (ref (SOME n)) = n | content (ref NONE) = 0
fun second {1 = _, 2 = b} = b
fun both (all : int list as x :: _) = x + length all | both [] = 0
fun sum #[] = 0 | sum #[a, b] = a + b | sum _ = ~1
fun zip (x :: xs, y :: ys) = (x, y) :: zip (xs, ys) | zip _ = []
val (a, b) :: _ = zip ([1, 2], [3])
val {x = left, ...} = {x = 6, y = 7}
val whole as (c, SOME d) = (4, SOME 5)
val area = (fn r => #w r * #h r) {w = 2, h = 3}

val () = all describe [Joker, Card (Hearts, 1), Card (Clubs, 1), Named {rank = 1, name = "n"}]
val () = all shape [[], [1], [1, 2], [1, 2, 3]]
val () = all number [~1, 0, 1]
val () = all Int.toString [word "yes", word "", letter #"\n", norm {y = 2, x = 3}, both [5, 6]]
val () = all Int.toString [first {x = 1, y = 9}, content (ref (SOME 3)), second (1, 2), sum #[1, 2]]
val () = all Int.toString [a, b, left, c, d, #1 whole, area]
val () = (fn 1 => ()) 2 handle Match => print "Match "
val () = let val [x] = [] : unit list in x end handle Bind => print "Bind "
val partial = (fn f => f 1) let fun f 0 y = y + 1 in f end
val () = ignore (partial 2) handle Match => print "late\n"
