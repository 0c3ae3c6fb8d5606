(* The handler is meant for [find], but covers [use] too. *)
let with_default (find : string -> int) (use : int -> int) =
  try use (find "port") with Not_found -> use 80
