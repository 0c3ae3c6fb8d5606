exception Busy

local
  val held = ref false
in
  fun withLock (body : unit -> unit) =
    if !held then raise Busy
    else (held := true; body (); held := false)
end
