let () =
  let total = ref 0 in
  for round = 1 to 200 do
    let buffer = Buffer.create 16 in
    for n = 1 to 2000 do
      Buffer.add_string buffer (string_of_int (n * round) ^ ",");
      Buffer.add_char buffer ' '
    done;
    let words = String.split_on_char ' ' (Buffer.contents buffer) in
    total := !total + String.length (String.uppercase_ascii (String.concat "-" words))
  done;
  print_int !total
