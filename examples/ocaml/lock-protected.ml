exception Busy

open struct let held = ref false end

let with_lock (body : unit -> unit) =
  if !held then raise Busy;
  held := true;
  Fun.protect ~finally:(fun () -> held := false) body
