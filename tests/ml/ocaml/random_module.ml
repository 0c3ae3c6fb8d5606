let draw () =
  for bound = 1 to 80 do Printf.printf "%d " (Random.int (bound * bound * bound * 2000)) done;
  Printf.printf "%d %b\n" (Random.bits ()) (Random.bool ())

let () = draw (); List.iter (fun seed -> Random.init seed; draw ()) [ 42; -1; min_int ]
let () = try print_int (Random.int 0) with Invalid_argument message -> print_endline message
