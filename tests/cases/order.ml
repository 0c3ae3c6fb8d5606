(* Each line prints the order in which its parts are evaluated. *)
let p s v = print_string s; v
let line f = (try ignore (f ()) with _ -> print_string "!"); print_newline ()
let f a = print_string "F"; fun b -> print_string "G"; a + b
type r = { a : int; b : int }
type pair = Pair of int * int
;;
line (fun () -> (p "f" f) (p "a" 1) (p "b" 2));;
line (fun () -> ((p "f" f) (p "a" 1)) (p "b" 2));;
line (fun () -> (fun x _ -> x) (p "a" 1) (p "b" 1));;
line (fun () -> fst (p "a" (succ, 1)) (p "b" 1));;
line (fun () -> (raise (p "a" Exit)) (p "b" 1));;
line (fun () -> p "a" 1 |> f (p "b" 2) |> p "g" succ);;
line (fun () -> f (p "a" 1) @@ p "b" 1);;
line (fun () -> let ( |> ) = ( |> ) in p "a" 1 |> p "f" succ);;
line (fun () -> for _ = p "a" 1 to p "b" 0 do () done);;
line (fun () -> for i = max_int - 1 to max_int do print_int (max_int - i) done);;
line (fun () -> (p "a" [| 0 |]).(p "b" 0) <- p "c" 1);;
line (fun () -> [p "a" 1; p "b" 1], [| p "c" 1; p "d" 1 |]);;
line (fun () -> match p "a" 1, p "b" 2 with 1, _ -> (0, 0) | whole -> whole);;
line (fun () -> match p "a" 1, p "b" 2 with _, _ -> () | exception Exit -> ());;
line (fun () -> match (p "a" 1, p "b" 2), p "c" 3 with (_, _), _ -> ());;
line (fun () -> match ((p "a" 1, p "b" 2) : int * int) with _, _ -> ());;
line (fun () -> match { a = p "a" 1; b = p "b" 2 } with { a; b } -> a + b);;
line (fun () -> match Pair (p "a" 1, p "b" 2) with Pair (a, b) -> a + b);;
line (fun () -> let x = p "a" 1 and y = p "b" 2 in x + y);;
line (fun () -> let x, y = p "a" 1, p "b" 2 in x + y);;
line (fun () -> let (), y = p "a" (), p "b" 2 in y);;
line (fun () -> let (), y = p "a" (), p "b" 2 and z = 1 in y + z);;
line (fun () -> let x, 0 = p "a" 1, p "b" 2 in x);;
line (fun () -> let x, 0 = p "s" (); (p "a" 1, p "b" 2) in x);;
line (fun () -> let x, 0 = let y = p "y" 1 in p "a" y, p "b" 2 in x);;
line (fun () -> let x, 0 = if p "c" true then p "a" 1, p "b" 2 else p "d" (1, 0) in x);;
line (fun () -> match lazy (p "a" 1), lazy (p "b" 1) with lazy x, lazy y -> x + y);;
line (fun () -> match 1, lazy (p "b" 1) with 2, lazy _ -> () | _ -> ());;
line (fun () -> match lazy (p "a" 1), 1 with lazy _, 2 -> () | _ -> ());;
line (fun () -> match 1, 2 with (x, _ | _, x) when p (string_of_int x) false -> () | _ -> ());;
let (), _ = p "a" (), p "b" 2
