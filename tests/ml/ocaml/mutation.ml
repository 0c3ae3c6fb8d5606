(* References, arrays and memoisation. *)
let make_counter () = let count = ref 0 in fun () -> incr count; !count
let a = make_counter () and b = make_counter ()
let () = ignore (a ()); ignore (a ()); Printf.printf "%d %d\n" (a ()) (b ())
let swap x y = let kept = !x in x := !y; y := kept
let () = let x = ref 1 and y = ref 2 in let alias = x in swap x y; decr alias; print_int x.contents
let knot = ref (fun (_ : int) -> 0)
let () = knot := (fun n -> if n = 0 then 1 else n * !knot (n - 1)); print_int (!knot 5)
let later = ref []
let () = for i = 1 to 3 do later := (fun () -> print_int i) :: !later done
let () = List.iter (fun f -> f ()) !later; print_newline ()

let memo_rec f =
  let known = Hashtbl.create 16 in
  let rec g x = try Hashtbl.find known x with Not_found -> let y = f g x in Hashtbl.add known x y;
  y in
  g

let () = print_int (memo_rec (fun fib n -> if n < 2 then n else fib (n - 1) + fib (n - 2)) 80)

let primes n =
  let is_prime = Array.make (n + 1) true in
  for i = 2 to n do
    if is_prime.(i) then begin
      Printf.printf " %d" i;
      let j = ref (i * i) in
      while !j <= n do is_prime.(!j) <- false; j := !j + i done
    end
  done

let distance s t =
  let m = String.length s and n = String.length t in
  let d = Array.make_matrix (m + 1) (n + 1) 0 in
  for i = 0 to m do
    for j = 0 to n do
      d.(i).(j) <-
        (if i = 0 || j = 0 then i + j
         else
           let change = if s.[i - 1] = t.[j - 1] then 0 else 1 in
           min (d.(i - 1).(j - 1) + change) (1 + min d.(i - 1).(j) d.(i).(j - 1)))
    done
  done;
  d.(m).(n)

let () = primes 40; Printf.printf "\n%d\n" (distance "kitten" "sitting")
let () = let rows = Array.make 2 [| 0 |] in rows.(0).(0) <- 7; print_int rows.(1).(0)

type ring = { label : int; mutable after : ring; mutable before : ring }

let alone label = let rec ring = { label; after = ring; before = ring } in ring

let () =
  let rec a = { label = 1; after = b; before = b }
  and b = { label = 2; after = a; before = alone 3 } in
  a.before <- a;
  Printf.printf "%d %d %d\n" a.after.after.label a.after.before.after.label a.before.label;
  Printf.printf "%b\n" ((alone 1).after == (alone 1).after)
