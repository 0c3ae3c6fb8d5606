module Table = Map.Make (Int)

let () =
  let table = ref Table.empty in
  for n = 1 to 400_000 do
    let key = n * 7919 mod 50_021 in
    let before = try Table.find key !table with Not_found -> 0 in
    table := Table.add key (before + n) !table
  done;
  print_int (Table.fold (fun key value all -> (key * value + all) mod 1_000_003) !table 0)
