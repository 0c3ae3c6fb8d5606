(* A double-ended queue of at most four numbers. *)
open struct let items : int list ref = ref [] end
exception Full

let size () = List.length !items
let is_empty () = !items = []
let clear () = items := []
let push_front x = if size () = 4 then raise Full; items := x :: !items
let push_back x = if size () = 4 then raise Full; items := !items @ [x]
let front () = List.hd !items
let pop_front () = let x = front () in items := List.tl !items; x
let reverse () = items := List.rev !items
let iter visit = List.iter visit !items
let keep is_wanted = items := List.filter is_wanted !items
