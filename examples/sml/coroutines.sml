local
  open SMLofNJ.Cont
  val ready : unit cont list ref = ref []
  fun wait k = ready := !ready @ [k]
  fun next () =
    case !ready of
      [] => ()
    | k :: rest => (ready := rest; throw k ())
in
  fun fork (task : unit -> unit) =
    callcc (fn parent => (wait parent; task (); next ()))

  fun yield () = callcc (fn k => (wait k; next ()))
end
