(* Turns a function that yields into one that is asked. *)
fun generator (produce : (int -> unit) -> unit) =
  let
    open SMLofNJ.Cont
    val asker = ref NONE
    val paused = ref NONE
    fun give item = throw (valOf (!asker)) item
    fun yield n = callcc (fn k => (paused := SOME k; give (SOME n)))
  in
    fn () => callcc (fn k =>
      ( asker := SOME k
      ; case !paused of
          SOME producer => throw producer ()
        | NONE => (produce yield; give NONE) ))
  end
