let numbers = List.init 20_000 (fun i -> i * 7919 mod 10_007)

let () =
  let total = ref 0 in
  for round = 1 to 40 do
    let sorted = List.sort compare (List.map (fun n -> n * round mod 10_007) numbers) in
    total := !total + List.fold_left ( + ) 0 (List.filter (fun n -> n mod 3 = 0) sorted)
  done;
  print_int !total
