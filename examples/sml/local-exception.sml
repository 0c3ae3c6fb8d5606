(* Each call has an exception of its own. *)
fun exists (app : (int -> unit) -> unit) =
  let exception Found
  in
    (app (fn n => if n < 0 then raise Found else ()); false)
    handle Found => true
  end
