(* The order of evaluation. *)
let say text value = print_string text; value
let line = print_newline
type pair = { first : int; second : int }
type shape = Box of int * int

let _ = say "a" 1 + say "b" 2 * say "c" 3
let _ = say "d" 1, say "e" 2, say "f" 3
let _ = [ say "g" 1; say "h" 2 ]
let _ = say "i" 1 :: say "j" []
let _ = [| say "k" 1; say "l" 2 |]
let _ = Box (say "m" 1, say "n" 2)
let _ = { first = say "o" 1; second = say "p" 2 }
let _ = { second = say "q" 1; first = say "r" 2 }
let _ = { (say "s" { first = 1; second = 2 }) with second = say "t" 3 }
let _ = (say "u" ( + )) (say "v" 1) (say "w" 2)
let _ = let x = say "x" 1 and y = say "y" 2 in x + y
let () = line ()
let _ = say "a" true && say "b" false && say "c" true || say "d" true
let _ = say "e" "" ^ say "f" "" ^ say "g" ""
let _ = say "h" [] @ say "i" []
let () = say "j" (ref 0) := say "k" 1
let () = (say "l" [| 0 |]).(say "m" 0) <- say "n" 1
let () = for _ = say "o" 1 to say "p" 2 do print_string "." done
let _ = match say "q" 1, say "r" 2 with a, b -> a + b
let _ = let a, b = say "s" 1, say "t" 2 in a + b
let () = line ()
let _ = say "a" 1 |> say "b" succ |> say "c" succ
let _ = say "d" 1 |> ( + ) (say "e" 1)
let _ = say "f" succ @@ say "g" 1
let staged x = print_string "h"; fun y -> print_string "i"; x + y
let _ = staged (say "j" 1) (say "k" 2)
let labelled ~x ~y = x - y
let _ = labelled ~y:(say "l" 1) ~x:(say "m" 2)
let both = ( && )
let _ = both (say "n" false) (say "o" true)
let () = line ()
let next = let count = ref 0 in fun () -> incr count; !count
let () = Printf.printf "%d %d %d\n" (next ()) (next ()) (next ())
let () = let r = ref 1 in print_int (!r + (r := 10; !r)); print_int ((r := 5; 0) + !r); line ()

let () =
  let noisy n = print_int n; n in
  let attempt f = try f () with Match_failure _ -> print_endline " no match" in
  attempt (fun () -> let 1, x = try 2, 3 with _ -> 1, 4 in print_int x);
  attempt (fun () -> let x, 1 = match noisy 0 with 0 -> noisy 5, noisy 6 | _ -> 0, 1 in print_int x);
  attempt (fun () -> let Some x, y = try None, 3 with _ -> Some 1, 4 in print_int (x + y));
  attempt (fun () -> let x, [] = if true then noisy 7, [ noisy 8 ] else 0, [] in print_int x);
  attempt (fun () -> let { contents = 1 } = try { contents = 2 } with _ -> { contents = 1 } in ())
