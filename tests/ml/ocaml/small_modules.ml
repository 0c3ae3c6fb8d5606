(* Option, Result, Either, Int, Bool, Fun, Seq, Stack and Queue. *)
let test show f = print_endline (try show (f ()) with e -> Printexc.to_string e)
let list = test (fun items -> String.concat ";" (List.map string_of_int items))
let bools = test (fun items -> String.concat ";" (List.map Bool.to_string items))
let seen x = Printf.printf "%d " x; x

let () =
  [ None; Option.Some 1; Some 2 ] |> List.iter (fun o ->
    let open Option in
    list (fun () -> [ value o ~default:0; fold ~none:9 ~some:succ o; compare ( - ) o (some 1) ]);
    list (fun () -> [ get o ]); iter print_int o;
    list (fun () -> to_list (bind o some) @ to_list (join (map some o)) @ List.of_seq (to_seq o));
    bools (fun () -> [ is_none o; is_some o; equal ( = ) o none; to_result ~none:0 o = Ok 1 ]));
  [ Ok 1; Result.Error 2 ] |> List.iter (fun r ->
    let open Result in
    list (fun () ->
      [ value r ~default:0; fold ~ok:succ ~error:pred (map succ (map_error pred r)) ]);
    list (fun () -> [ get_ok r ]); list (fun () -> [ get_error r ]);
    iter print_int r; iter_error print_int r;
    list (fun () ->
      compare ~ok:( - ) ~error:( - ) r (ok 0) :: to_list (join (bind r (fun _ -> ok r))));
    bools (fun () ->
      [ is_ok r; is_error r; equal ~ok:( = ) ~error:( = ) r (error 2); to_option r = None ]));
  Either.[ left 1; right 2 ] |> List.iter (fun e ->
    let open Either in
    list (fun () -> [ fold ~left:succ ~right:pred (map ~left:succ ~right:succ (map_left succ e)) ]);
    bools (fun () ->
      [ is_left e; is_right e; find_left e = None; find_right (map_right succ e) = Some 3 ]));
  list (fun () ->
    Int.[ zero; one; minus_one; neg 2; add 1 2; sub 1 2; mul 2 3; div 7 2; rem 7 2; abs (-1);
                        logand 6 3; logor 6 3; logxor 6 3; lognot 0; shift_left 1 4;
                        shift_right (-8) 1;
                        shift_right_logical (-1) 60; compare 1 5; min 1 2; max 1 2 ]);
  list (fun () ->
    [ Bool.to_int true; Bool.compare false true; Fun.(flip const 1 (id 2)); Sys.int_size ]);
  bools (fun () -> [ Fun.negate (Int.equal 1) 1; Bool.(equal true (not false)); Unit.equal () () ])

let () =
  let open Seq in
  let upto n = unfold (fun i -> if i > n then None else Some (seen i, i + 1)) 1 in
  let odd_squares = upto 5 |> filter (fun x -> x mod 2 = 1) |> map (fun x -> seen (x * x)) in
  print_string "nothing yet ";
  list (fun () -> List.of_seq (append odd_squares (cons 0 (return 1))));
  list (fun () -> List.of_seq (flat_map upto (upto 3)));
  list (fun () -> List.of_seq (concat (return (filter_map (fun x -> Some (-x)) (upto 2)))));
  list (fun () -> iter print_int empty; [ fold_left ( + ) 0 (upto 4) ]);
  match upto 9 () with Nil -> () | Cons (x, _) -> print_int x

let () =
  let open Stack in
  let s = create () in
  list (fun () -> [ pop s ]); list (fun () -> [ top s ]);
  push 1 s; add_seq s (List.to_seq [ 2; 3 ]);
  let other = copy s in
  iter (fun x -> push (seen x) other) other;
  list (fun () -> [ length s; pop s; top s; fold ( - ) 0 s ]);
  list (fun () -> List.of_seq (to_seq other));
  clear s; bools (fun () -> [ is_empty s; pop_opt s = None; top_opt other = Some 1 ])

let () =
  let open Queue in
  let q = create () in
  list (fun () -> [ take q ]); list (fun () -> [ peek q ]);
  add 1 q; push 2 q; add_seq q (List.to_seq [ 3; 4 ]);
  let other = copy q in
  iter (fun x -> if seen x < 6 then add (x + 4) other) other;
  list (fun () -> [ length q; pop q; top q; fold ( - ) 0 q ]);
  transfer q other; add 0 other; list (fun () -> length other :: List.of_seq (to_seq other));
  bools (fun () -> [ is_empty q; take_opt q = None; peek_opt other = Some 1 ])
