let draw () =
  for bound = 1 to 80 do Printf.printf "%d " (Random.int (bound * bound * bound * 2000)) done;
  Printf.printf "%d %b\n" (Random.bits ()) (Random.bool ())

let () = draw (); List.iter (fun seed -> Random.init seed; draw ()) [ 42; -1; min_int ]
let () = try print_int (Random.int 0) with Invalid_argument message -> print_endline message

let () =
  let state = Random.State.make (Array.init 70 succ) in
  let twin = Random.State.copy state in
  Printf.printf "%d %d\n" (Random.State.int state 1000) (Random.State.bits twin);
  Random.full_init [||];
  let saved = Random.get_state () in
  draw ();
  Random.set_state saved;
  Printf.printf "%d %b\n" (Random.bits ()) (Random.State.bool saved)
