(* What the checker decides about how a program runs. *)
let say text x = print_string text; x
let line () = print_newline ()
let show n = print_int n; line ()
let attempt f = try ignore (f ()); print_endline "returns" with Match_failure _ -> print_endline "fails"

(* Labels, and the order in which their arguments are evaluated. *)
let f ~a ~b c = say "f" (a * 100 + b * 10 + c)
let () = show (f ~b:(say "b" 2) (say "c" 3) ~a:(say "a" 1))
let () = show (f (say "a" 1) (say "b" 2) (say "c" 3))
let () = let g = (say "F" f) (say "c" 3) ~b:(say "b" 2) in print_string "|"; show (g ~a:1)
let () = let g = f ~b:(say "b" 2) in print_string "|"; let h = g 3 in show (h ~a:1)
let staged ~a = print_string "1"; fun ~b -> print_string "2"; fun ~c -> a + b + c
let () = let g = staged ~c:(say "c" 1) ~a:(say "a" 2) in print_string "|"; show (g ~b:3)
let () = let g = staged ~b:(say "b" 1) in print_string "|"; let h = g ~a:1 in print_string "|"; show (h ~c:3)

(* Defaults wait for the last argument. *)
let d ?(x = say "x" 1) ?(y = say "y" (x + 1)) a b = x + y + a + b
let () = let g = d 10 in print_string "|"; show (g 20); show (g 30)
let () = show (d ~y:5 1 2); show (d ?x:(Some 7) 1 2); show (d 1 2 ~x:3)
let e ?(x = say "x" 1) a = function 0 -> x | n -> a + n
let () = let g = e 1 in print_string "|"; show (g 0); show (g 1)
let inc ?(by = 1) n = n + by
let () = List.iter show (List.map inc [1; 2]); show (3 |> inc); show (inc ~by:2 @@ 3)
let opt ?x () = match x with None -> 0 | Some n -> n
let () = show (opt ()); show (opt ~x:4 ())

(* A pattern that may fail is matched when its argument is given. *)
let () = attempt (fun () -> (fun (Some x) y -> x + y) None)
let () = attempt (fun () -> (fun (a, b) (Some y) z -> a + b + y + z) (1, 2))
let () = attempt (fun () -> let Some x = None in x)
let () = let r = ref 1 in let g = (fun { contents } () -> contents) r in r := 2; show (g ())
let () = let g = (fun (lazy x) () -> x) (lazy (say "l" 1)) in print_string "|"; show (g ())

(* Pipes, and connectives as values. *)
let () = show (say "x" 1 |> say "f" succ |> say "g" succ); show (say "f" succ @@ say "x" 1)
let () = ignore (say "a" false && say "b" true); ignore (( || ) (say "c" true) (say "d" true)); line ()
let () = let both = ( && ) in ignore (both (say "a" false) (say "b" true)); line ()
let () = match say "a" 1, say "b" 2 with x, y -> show (x + y)
let () = let x, y = say "a" 1, say "b" 2 in show (x + y)
let () = let (), y = say "a" (), say "b" 2 in show y
let x, () = say "a" 1, say "b" ()
let () = let a = say "a" 1 and b = say "b" 2 in show (a + b)

(* Records. *)
type point = { x : int; mutable y : int; z : int }
let p = { z = say "z" 3; x = say "x" 1; y = say "y" 2 }
let q = { (say "p" p) with z = say "z" 4; x = say "x" 5 }
let () = p.y <- 7; show q.y; (say "r" q).y <- say "v" 8; show (p.y + q.y)
let () = show { p with x = (p.y <- 20; 0) }.y; show { p with z = (p.y <- 30; 0) }.y
type shape = Dot | Box of { mutable w : int; h : int } | Pair of int * int | Tag of { name : string }
let grow = function Box b as s -> b.w <- b.w + 1; s | Tag t -> Tag { name = t.name ^ "!" } | s -> s
let area = function Box { w; h } | Pair (w, h) -> w * h | Tag { name } -> String.length name | Dot -> 0
let copy = function Box b -> Box { b with h = 10 } | s -> s
let () = List.iter (fun s -> show (area (copy (grow s)))) [Dot; Box { w = 1; h = 2 }; Pair (2, 3); Tag { name = "" }]
exception Coded of { code : int; mutable seen : bool }
let () = try raise (Coded { code = 3; seen = false }) with Coded c -> c.seen <- true; if c.seen then show c.code
let () = try raise (Coded { code = 4; seen = false }) with Coded { code; _ } -> show code

(* Exceptions. *)
let name e = print_endline (Printexc.to_string e)
module M = struct exception B of int * string let local () = let exception L in L end
module F (X : sig end) = struct exception D end
module G = F (struct end)
let () = List.iter name [M.B (1, "a"); M.local (); G.D; Exit; Not_found; Queue.Empty; Lazy.Undefined]
let either g = match g () with None | exception Exit -> 0 | Some n -> n
let () = show (either (fun () -> raise Exit) + either (fun () -> None) + either (fun () -> Some 2))
exception Match_failure
let () = try (function 1 -> ()) 2 with Match_failure -> show 1 | _ -> show 2

(* Recursive values. *)
type stream = Cons of int * stream Lazy.t
let rec map f (Cons (n, rest)) = Cons (f n, lazy (map f (Lazy.force rest)))
let rec naturals = Cons (0, lazy (map succ naturals))
let rec nth (Cons (n, lazy rest)) i = if i = 0 then n else nth rest (i - 1)
let rec fib = let calls = ref 0 in fun n -> incr calls; if n < 2 then !calls else fib (n - 1) + fib (n - 2)
type counter = { next : int -> int }
let rec counter = { next } and next n = if n = 0 then 0 else 1 + counter.next (n - 1)
let () = show (nth naturals 5); show (fib 4); show (counter.next 3)
let () = Printf.printf "%b %b\n" (Lazy.is_val (lazy 1)) (Lazy.is_val (lazy (succ 1)))
