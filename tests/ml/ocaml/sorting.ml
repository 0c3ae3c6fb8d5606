(* Each sort makes the comparisons that OCaml's makes, and leaves equal items where it does. *)
let seed = ref 1
let random n = seed := (!seed * 1103515245 + 12345) land 0xFFFFFFF; (!seed lsr 8) mod n
let trace = ref 0
let note n = trace := (!trace * 31 + n) land 0xFFFFFFF
let order (a, i) (b, j) = note i; note j; a - b
let in_place sort order items = let a = Array.of_list items in sort order a; Array.to_list a

let () =
  [ List.sort; List.stable_sort; List.fast_sort; List.sort_uniq; in_place Array.sort;
    in_place Array.stable_sort; in_place Array.fast_sort ]
  |> List.iter (fun sort ->
    for n = 0 to 30 do
      for _ = 1 to 3 do
        List.iter (fun (_, i) -> note i) (sort order (List.init n (fun i -> random (n + 1), i)))
      done;
      Printf.printf "%d " !trace
    done;
    print_newline ())
