(* Infinite data, by thunks and by lazy values. *)
type 'a stream = Cons of 'a * (unit -> 'a stream)

let rec from n = Cons (n, fun () -> from (n + 1))
let rec take n (Cons (x, rest)) = if n = 0 then [] else x :: take (n - 1) (rest ())
let rec filter holds (Cons (x, rest)) =
  if holds x then Cons (x, fun () -> filter holds (rest ())) else filter holds (rest ())
let rec sieve (Cons (p, rest)) = Cons (p, fun () -> sieve (filter (fun n -> n mod p > 0) (rest ())))
let rec ones = Cons (1, fun () -> ones)
let show items = print_endline (String.concat " " (List.map string_of_int items))
let () = show (take 10 (sieve (from 2))); show (take 3 ones)

type 'a delayed = More of 'a * 'a delayed Lazy.t

let tail (More (_, rest)) = Lazy.force rest
let rec sum (More (a, s)) (More (b, t)) = More (a + b, lazy (sum (Lazy.force s) (Lazy.force t)))
let rec fibs = More (1, lazy (More (1, lazy (sum fibs (tail fibs)))))
let rec nth (More (x, _) as s) n = if n = 0 then x else nth (tail s) (n - 1)
let () = show [ nth fibs 60 ]

let once = lazy (print_string "once "; 21)
let () = print_string (string_of_bool (Lazy.is_val once));
  show [ Lazy.force once + Lazy.force once ]
let failing : int Lazy.t = lazy (print_string "tried "; failwith "no")
let () = for _ = 1 to 2 do try ignore (Lazy.force failing) with Failure m -> print_string m done
let rec selfish : int Lazy.t = lazy (Lazy.force selfish)
let () = try ignore (Lazy.force selfish) with Lazy.Undefined -> print_endline " undefined"
let () = show Lazy.[ force (map succ (from_val 1)); force (map_val succ (from_fun (fun () -> 2))) ]
