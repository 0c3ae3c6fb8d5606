local
  val items = Array.array (8, 0)
  val count = ref 0
in
  fun add x =
    (Array.update (items, !count, x); count := !count + 1)

  fun clear () = (Array.modify (fn _ => ~1) items; count := 0)

  (* The bound is read once, before the first callback. *)
  fun app (visit : int -> unit) =
    let
      val bound = !count
      fun loop i =
        if i = bound then ()
        else (visit (Array.sub (items, i)); loop (i + 1))
    in loop 0 end
end
