let primes_below limit =
  let is_prime = Array.make limit true and count = ref 0 in
  for n = 2 to limit - 1 do
    if is_prime.(n) then begin
      incr count;
      let multiple = ref (2 * n) in
      while !multiple < limit do
        is_prime.(!multiple) <- false;
        multiple := !multiple + n
      done
    end
  done;
  !count

let () = print_int (List.fold_left (fun all n -> all + primes_below n) 0 [1_000_000; 5_000_000])
