(* Recursion, higher-order functions and polymorphism. *)
let rec fact n = if n = 0 then 1 else n * fact (n - 1)
let rec pow (x : int) (y : int) : int = if y = 0 then 1 else x * pow x (y - 1)
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let rec gcd = fun a b -> if b = 0 then a else gcd b (a mod b)
let fib n = let rec go a b = function 0 -> a | n -> go b (a + b) (n - 1) in go 0 1 n
let rec count_to n total = if n = 0 then total else count_to (n - 1) (total + 1)
let () = Printf.printf "%d %d %b %d %d\n" (fact 25) (pow 2 10) (even 101) (gcd 84 36) (fib 90)
let () = Printf.printf "%d\n" (count_to 300_000 0)

let id x = x
let compose f g x = f (g x)
let twice f = compose f f
let curry f x y = f (x, y)
let uncurry f (x, y) = f x y
let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)
let rec fix f x = f (fix f) x
let s x y z = x z (y z)
let first_of : 'a -> 'b -> 'a = fun x _ -> x
let narrowed (x : 'a) : 'a = x + 1
let pair_up () = let wrap x = [ x ] in wrap 1, wrap "one"
let add3 a b c = a + b + c
let add_to_3 = add3 1 2
let () = Printf.printf "%d %s %d\n" (twice twice succ 0) (id id "id") (curry (uncurry ( - )) 5 3)
let () = Printf.printf "%d %d\n" (repeat 5 (( * ) 2) 1) (s first_of id (narrowed (add_to_3 4)))
let () = print_int (fix (fun self n -> if n < 2 then 1 else n * self (n - 1)) 6)

let zero _ x = x
let next n f x = f (n f x)
let times m n f = m (n f)
let to_int n = n succ 0
let () = print_int (to_int (times (next (next zero)) (next (next (next zero)))))

let rec sum_k items k = match items with [] -> k 0 | x :: rest -> sum_k rest (fun n -> k (n + x))
let rec ( -- ) i j = if i > j then [] else i :: (i + 1 -- j)
let () = sum_k (1 -- 1000) print_int
let squares n = 0 -- n |> List.map (fun x -> x * x) |> List.fold_left ( + ) 0
let adders = List.map ( + ) [ 1; 2; 3 ]
let () = List.iter (fun f -> Printf.printf " %d" (f (squares 3))) adders

type 'a nested = Flat of 'a | Deeper of ('a * 'a) nested
let rec depth : 'a. 'a nested -> int = function Flat _ -> 0 | Deeper inner -> 1 + depth inner
let same (type a) (x : a) (y : a) = x = y
let nothing = List.rev []
let () = Printf.printf " %d %b" (depth (Deeper (Flat (1, 2)))) (same (1 :: nothing) [ 1 ])
let () = print_endline (List.hd ("a" :: nothing))
