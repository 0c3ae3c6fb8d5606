let ints a = String.concat ";" (List.map string_of_int (Array.to_list a))
let test show f = print_endline (try show (f ()) with e -> Printexc.to_string e)
let array = test ints and int = test string_of_int and bool = test string_of_bool
let seen x = Printf.printf "%d " x; x
let even x = seen x mod 2 = 0
let add x y = seen x + y
let xs = [| 3; 1; 4; 1; 5 |]
let changed f = array (fun () -> let a = Array.copy xs in f a; a)
open Array

let () =
  array (fun () -> make 2 (length xs)); array (fun () -> make (-1) 0); int (fun () -> get xs 5);
  array (fun () -> init 3 seen); array (fun () -> init 0 seen); array (fun () -> init (-1) seen);
  array (fun () -> concat (to_list (make_matrix 2 2 7)));
  int (fun () -> length (make_matrix (-1) 1 0));
  array (fun () -> append xs (of_list [ 8; 9 ])); array (fun () -> sub xs 1 3);
  array (fun () -> sub xs 5 0); array (fun () -> sub xs 4 2);
  changed (fun a -> set a 0 0); changed (fun a -> a.(-1) <- 0);
  changed (fun a -> fill a 1 2 0); changed (fun a -> fill a 4 2 0);
  changed (fun a -> blit a 0 a 1 4); changed (fun a -> blit a 1 a 0 4);
  changed (fun a -> blit a 0 a 2 4);
  iter print_int xs; iteri (Printf.printf " %d:%d") xs;
  array (fun () -> map seen xs); array (fun () -> mapi add xs);
  int (fun () -> fold_left add 0 xs); int (fun () -> fold_right add xs 0);
  array (fun () -> snd (fold_left_map (fun t x -> add x t, t) 0 xs));
  List.iter (fun ys ->
    int (fun () -> iter2 (Printf.printf "%d%d ") xs ys; 0); array (fun () -> map2 add xs ys);
    bool (fun () -> for_all2 (fun x y -> add x y > 2) xs ys);
    bool (fun () -> exists2 (fun x y -> add x y = 8) xs ys);
    array (fun () -> let a, b = split (combine xs ys) in append a b)) [ xs; [||] ];
  bool (fun () -> for_all even xs); bool (fun () -> exists even xs);
  bool (fun () -> mem 4 xs && not (memq 9 xs));
  int (fun () -> Option.get (find_opt even xs));
  int (fun () -> Option.get (find_map (fun x -> if even x then Some (-x) else None) xs));
  array (fun () -> of_seq (to_seq xs)); array (fun () -> of_seq (Seq.map fst (to_seqi xs)))
