exception Busy

local
  val held = ref false
in
  fun withLock (body : unit -> unit) =
    if !held then raise Busy
    else
      ( held := true
      ; body () handle e => (held := false; raise e)
      ; held := false )
end
