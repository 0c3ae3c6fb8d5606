exception Busy

let held = ref false

let with_lock (body : unit -> unit) =
  if !held then raise Busy;
  held := true;
  Fun.protect ~finally:(fun () -> held := false) body
