let ints items = "[" ^ String.concat ";" (List.map string_of_int items) ^ "]"
let test show f = print_endline (try show (f ()) with e -> Printexc.to_string e)
let list = test ints and int = test string_of_int and bool = test string_of_bool
let option f = list (fun () -> Option.to_list (f ()))
let seen x = Printf.printf "%d " x; x
let even x = seen x mod 2 = 0
let add x y = seen x + y
let xs = [ 3; 1; 4; 1; 5 ] and ys = [ 9; 2; 6; 5; 3 ] and pairs = [ 1, 10; 2, 20; 1, 30 ]
open List

let () =
  list (fun () -> [ length xs; compare_lengths xs []; compare_lengths [] xs; hd xs; nth xs 2 ]);
  list (fun () -> map (compare_length_with xs) [ -1; 4; 5; 6 ] @ [ compare_length_with [] (-1) ]);
  int (fun () -> hd []); list (fun () -> tl []); int (fun () -> nth xs 5);
  int (fun () -> nth xs (-1));
  option (fun () -> nth_opt xs 9); option (fun () -> nth_opt [] (-1));
  list (fun () -> cons 0 (rev (tl xs))); list (fun () -> init 3 seen);
  list (fun () -> init (-1) seen);
  list (fun () -> concat [ append xs ys; rev_append xs ys; flatten [ []; [ 1 ] ] ]);
  bool (fun () -> equal (fun x y -> seen x = y) xs [ 3; 1 ]);
  int (fun () -> compare (fun x y -> seen x - y) xs [ 3; 1; 9 ]);
  int (fun () -> compare ( - ) [] xs);
  iter print_int xs; iteri (Printf.printf " %d:%d") xs;
  list (fun () -> map seen xs); list (fun () -> mapi add xs); list (fun () -> rev_map seen xs);
  list (fun () -> filter_map (fun x -> if even x then None else Some (-x)) xs);
  list (fun () -> concat_map (fun x -> [ seen x; 0 ]) xs);
  list (fun () -> let total, sums = fold_left_map (fun t x -> add x t, t) 0 xs in total :: sums);
  int (fun () -> fold_left add 0 xs); int (fun () -> fold_right add xs 0);
  iter (fun ys ->
    list (fun () -> iter2 (Printf.printf "%d%d ") xs ys; []);
    list (fun () -> map2 add xs ys); list (fun () -> rev_map2 add xs ys);
    int (fun () -> fold_left2 (fun t x y -> t + add x y) 0 xs ys);
    int (fun () -> fold_right2 (fun x y t -> t + add x y) xs ys 0);
    bool (fun () -> for_all2 (fun x y -> add x y > 0) xs ys);
    bool (fun () -> exists2 (fun x y -> add x y = 10) xs ys);
    list (fun () -> let a, b = split (combine xs ys) in b @ a)) [ ys; [ 1; 2 ] ];
  bool (fun () -> for_all even xs); bool (fun () -> exists even xs);
  bool (fun () -> mem [ 1 ] [ [ 1 ] ] && memq 4 xs && not (memq (ref 1) [ ref 1 ]));
  int (fun () -> find even xs); int (fun () -> find even []); option (fun () -> find_opt even ys);
  option (fun () -> find_map (fun x -> if even x then Some (x * x) else None) xs);
  list (fun () -> filter even ys); list (fun () -> find_all even xs);
  list (fun () -> filteri (fun i _ -> even i) xs);
  list (fun () -> let yes, no = partition even ys in yes @ no);
  list (fun () ->
    let l, r = partition_map (fun x -> if even x then Either.Left x else Right (-x)) ys in l @ r);
  list (fun () -> [ assoc 1 pairs; assq 2 pairs ]); int (fun () -> assoc 3 pairs);
  option (fun () -> assoc_opt 2 pairs); option (fun () -> assq_opt 3 pairs);
  bool (fun () -> mem_assoc 2 pairs && not (mem_assq 3 pairs));
  list (fun () -> map snd (remove_assoc 1 pairs @ remove_assq 2 pairs));
  list (fun () -> merge (fun x y -> seen x - y) [ 1; 4; 6 ] [ 2; 4; 9 ]);
  list (fun () -> of_seq (to_seq xs))

let () = list (fun () -> List.( :: ) (1, List.[]))
