exception Empty
exception Code of int
exception Both of string * int
exception Wrapped of exn
exception Renamed = Code

let attempt f = print_endline (try f () with e -> Printexc.to_string e)
let safe_div a b = try Some (a / b) with Division_by_zero -> None

let () =
  List.iter (fun e -> attempt (fun () -> raise e))
    [ Not_found; Exit; Failure "a \"b\""; Invalid_argument "c"; Stack.Empty; Queue.Empty; Empty;
      Code (-3); Both ("d", 4); Wrapped Exit; Renamed 5; End_of_file; Stack_overflow;
      Lazy.Undefined; Assert_failure ("f.ml", 1, 2); Match_failure ("f.ml", 3, 4) ];
  attempt (fun () -> string_of_int (1 mod 0));
  attempt (fun () -> [| "a" |].(1));
  attempt (fun () -> String.make 1 "abc".[-1]);
  attempt (fun () -> try raise (Renamed 1) with Code n when n > 1 -> "big" | Code _ -> "small");
  attempt (fun () -> try try raise Empty with Not_found -> "inner" with Empty | Exit -> "outer");
  attempt (fun () -> try raise (Wrapped (Code 2)) with Wrapped (Code _ as e) -> raise e);
  attempt (fun () -> try assert false with Assert_failure (_, l, c) -> Printf.sprintf "%d:%d" l c);
  attempt (fun () -> match List.hd [] with x -> x | exception Failure message -> message);
  attempt (fun () -> match 1 with _ -> raise Exit | exception Exit -> "too wide");
  attempt (fun () -> match raise Exit with None | (exception Exit) -> "none" | Some x -> x);
  attempt (fun () ->
    Fun.protect ~finally:(fun () -> print_string "finally ") (fun () -> raise Empty));
  attempt (fun () -> Fun.protect ~finally:(fun () -> raise Exit) (fun () -> "lost"));
  attempt (fun () -> string_of_bool (Code 1 = Code 1 && Empty <> Exit && safe_div 1 0 = None))

let generate () =
  let exception Local in
  (fun () -> raise Local), fun f -> try f () with Local -> "mine"

let () =
  let throw, catch = generate () and _, other = generate () in
  attempt (fun () -> catch throw);
  attempt (fun () -> other throw)

let first_negative (type a) (measure : a -> int) items =
  let exception Found of a in
  try List.iter (fun x -> if measure x < 0 then raise_notrace (Found x)) items; None
  with Found x -> Some x

let () = Option.iter print_int (first_negative Fun.id [ 1; -2; -3 ])
let () = try for i = 1 to 9 do print_int i;
  if i = 3 then raise Exit done with Exit -> print_newline ()
let () = Printexc.register_printer (function Code n -> Some ("code " ^ string_of_int n) | _ -> None)
let () = attempt (fun () -> raise (Code 7))
let () = print_endline "last"; failwith "uncaught"
