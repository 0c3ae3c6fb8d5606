(* Callbacks come in OCaml's order, which depends on the shapes of the trees. *)
module M = Map.Make (Int)
module S = Set.Make (struct type t = int let compare = compare end)

let seed = ref 7
let random n = seed := (!seed * 1103515245 + 12345) land 0xFFFFFFF; (!seed lsr 8) mod n
let seen x = Printf.printf "%d " x; x
let even x = seen x mod 2 = 0
let set s = ignore (S.for_all (fun x -> seen x = x) s); print_newline ()
let map m = ignore (M.exists (fun k v -> Printf.printf "%d=%d " k v; false) m); print_newline ()
let ints items = List.iter (Printf.printf "%d,") items; print_newline ()
let attempt f = try ints (f ()) with Not_found -> print_endline "not found"

let sets xs ys =
  let open S in
  let a = of_list xs and b = List.fold_right add ys empty in
  List.iter set [ a; b; union a b; inter a b; diff a b; List.fold_right remove ys a; singleton 1 ];
  set (filter even a); set (map (fun x -> seen x * 7 mod 11) a);
  set (filter_map (fun x -> if even x then None else Some (x / 3)) b);
  (let yes, no = partition even b in set yes; set no);
  (let below, is_in, above = split 15 a in set below; set above;
    print_string (string_of_bool is_in));
  Printf.printf "%b %b %b %b %b " (subset (inter a b) a) (subset a b) (disjoint a b) (equal a b)
    (mem 3 a);
  ints [ compare a b; cardinal a; fold (fun x n -> seen x + n) a 0 ]; iter print_int b;
  ints (elements a);
  attempt (fun () -> [ min_elt a; max_elt a; choose b ]); attempt (fun () -> [ find 4 a ]);
  attempt (fun () -> [ find_first (fun x -> seen x > 9) a; find_last (fun x -> seen x < 9) a ]);
  ints (List.of_seq (Seq.append (to_rev_seq a) (to_seq_from 12 a))); set (add_seq (to_seq a) b)

let maps xs ys =
  let show = map in
  let open M in
  let build keys = of_seq (List.to_seq (List.mapi (fun i key -> key, i) keys)) in
  let a = build xs and b = build ys in
  show (merge (fun k x y -> if even k then x else y) a b);
  show (union (fun k x y -> if even k then Some (x - y) else None) a b);
  show (List.fold_left (fun m k -> update k (function None -> Some 0 | Some _ -> None) m) a ys);
  show (map seen a); show (mapi (fun k v -> seen k + v) b); show (filter (fun k _ -> even k) a);
  show (filter_map (fun k v -> if even k then Some (-v) else None) a);
  show (snd (partition (fun _ v -> even v) b)); show (List.fold_right remove xs b);
  (let below, at, above = split 15 a in show below; show above; ints (Option.to_list at));
  Printf.printf "%b %b %b " (equal ( = ) a a) (is_empty a) (for_all (fun k _ -> mem k b) a);
  ints [ compare ( - ) a b; cardinal a; fold (fun k v n -> seen k + v + n) a 0 ];
  iter (Printf.printf "%d:%d ") b; ints (List.map snd (bindings a));
  attempt (fun () -> List.map fst [ min_binding a; max_binding a; choose b ]);
  attempt (fun () -> find 4 a :: Option.to_list (find_opt 5 a));
  attempt (fun () -> List.map snd [ find_first (fun k -> k > 9) a; find_last (fun k -> k < 9) a ]);
  ints (List.of_seq (Seq.map fst (Seq.append (to_rev_seq a) (to_seq_from 12 a))))

let () =
  [ 0, 0; 1, 1; 1, 4; 5, 2; 6, 6; 3, 25; 40, 5; 30, 30; 17, 12 ]
  |> List.iter (fun (m, n) ->
    let xs = List.init m (fun _ -> random 40) in
    let ys = List.init n (fun _ -> random 40) in
    sets xs ys;
    maps xs ys)
