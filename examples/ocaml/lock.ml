exception Busy

let held = ref false

let with_lock (body : unit -> unit) =
  if !held then raise Busy;
  held := true;
  body ();
  held := false
