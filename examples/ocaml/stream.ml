type stream = Cons of int * (unit -> stream)

let rec from n =
  Printf.printf "making %d\n" n;
  Cons (n, fun () -> from (n + 1))
