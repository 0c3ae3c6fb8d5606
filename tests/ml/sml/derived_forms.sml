(* Forms that the parser rewrites, and names that they depend on. *)

fun show n = print (Int.toString n ^ "\n");

20 + 1;
it * 2;
show it;

infix 5 ++
infixr 5 **
fun a ++ b = a - b
fun a ** b = a * b
val () = app show [1 ++ 2 ** 3, 7 ** 2 ++ 3]

infix oo
fun (f oo g) x : int = f (g x)
val () = show ((op ~ oo abs) ~0x10)

fun sum {a, b = c : int, d : int * int as (e, _)} = a + c + e + #2 d
val () = show (sum {d = (1, 2), b = 3, a = 4})

local
  datatype t = nil | :: of int * t
  fun total nil = 0
    | total (n :: rest) = n + total rest
in
  val () = show (total (1 :: 2 :: nil) + length [1, 2])
end

val () = show (length (1 :: [2] @ 3 :: []))
val () = let fun op :: (a, b) = a + b in show (1 :: 2 :: 3) end
val () = print "\065\^I\
               \b\n"
