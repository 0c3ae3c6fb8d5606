let () =
  let table = Hashtbl.create 16 in
  for n = 1 to 1_500_000 do
    let key = n * 7919 mod 100_003 in
    match Hashtbl.find_opt table key with
    | Some count -> Hashtbl.replace table key (count + 1)
    | None -> Hashtbl.add table key 1
  done;
  print_int (Hashtbl.fold (fun key count all -> (31 * all + key * count) mod 1_000_003) table 0)
