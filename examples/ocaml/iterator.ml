open struct
  let items = Array.make 8 0
  let count = ref 0
end

let add x =
  items.(!count) <- x;
  incr count

let clear () =
  Array.fill items 0 8 (-1);
  count := 0

(* The bound is read once, before the first callback. *)
let iter (visit : int -> unit) =
  for i = 0 to !count - 1 do
    visit items.(i)
  done
