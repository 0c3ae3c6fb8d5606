fun int n = print (Int.toString n ^ " ")
infix 6 +++
infixr 6 ***
infix 1 |>
infix at
fun a +++ b = a * 10 + b
fun op *** (a, b) = a * 10 + b
fun x |> f = f x
fun (f at g) x = f (g x)
fun (x :: _) at 0 = x | (_ :: rest) at n = rest at (n - 1) | [] at _ = raise Subscript
val () = app int [1 +++ 2 +++ 3, 1 *** 2 *** 3, op +++ (4, 5), foldl op + 0 [1, 2], [7, 8] at 1]
val () = 1 + 2 |> (fn n => n * n) |> int
val () = let infix 9 - in int (2 * 5 - 3) end
val () = let nonfix + in int (+ (1, 2)) end
val () = int (2 * 5 - 3)

local infix 5 minus fun a minus b = a - b
in infixr 5 less fun a less b = a minus b end
val minus = 9 less 4 less 1
val () = int minus

infixr 5 :::
datatype 'a chain = End | op ::: of 'a * 'a chain
fun sum End = 0 | sum (x ::: rest) = x + sum rest
fun first (op ::: (x, _)) = x | first End = 0
val () = app int [sum (1 ::: 2 ::: End), first (foldr op ::: End [5, 6]), (op * ) (2, 3)]
structure Hidden = struct infix 7 twice fun a twice b = 2 * (a + b) end
val () = int (Hidden.twice (1, 2))
