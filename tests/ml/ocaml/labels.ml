(* Labelled and optional arguments. *)
let range ~first ~last = List.init (last - first + 1) (( + ) first)
let ratio ~num:n ~denom:(d : int) = n / d
let greet ?(greeting = "Hello") ?punctuation name =
  greeting ^ ", " ^ name ^ Option.value punctuation ~default:"."
let step ?by:(amount = 1) ~(from : int) () = from + amount
let forward ?greeting name = greet ?greeting ~punctuation:"!" name
let apply (f : num:int -> denom:int -> int) = f ~denom:2 ~num:10
let halve = ratio ~denom:2
let depends ?(a = 1) ?(b = a + 1) () = a * 10 + b

let () =
  let first = 2 and last = 4 in
  List.iter print_int (range ~last ~first);
  print_int (ratio ~denom:3 ~num:10 + halve ~num:8 + apply ratio + ratio 9 3);
  print_endline (greet "you" ^ greet ~greeting:"Hi" "me" ^ greet "all" ~punctuation:"?");
  print_endline (forward "a" ^ forward ~greeting:"Ho" "b" ^ greet ?punctuation:None "c");
  print_int (step ~from:1 () + step ~by:5 ~from:1 () + depends () + depends ~a:3 ());
  print_endline (String.concat " " (List.map greet [ "x"; "y" ]));
  print_endline ("z" |> greet);
  print_endline (greet @@ "w");
  [ 1; 2 ] |> ListLabels.map ~f:succ |> ListLabels.fold_left ~init:0 ~f:( + ) |> print_int;
  ListLabels.iter [ 3; 1; 2 ] ~f:print_int;
  ListLabels.(iteri (sort ~cmp:Int.compare (init ~len:3 ~f:( ~- ))) ~f:(Printf.printf "%d:%d "))
