exception Busy

open struct let held = ref false end

let with_lock (body : unit -> unit) =
  if !held then raise Busy;
  held := true;
  body ();
  held := false
