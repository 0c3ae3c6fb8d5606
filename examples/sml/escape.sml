(* Leaves [app] at the first zero, past any handler on the way. *)
fun product (app : (int -> unit) -> unit) =
  SMLofNJ.Cont.callcc (fn done =>
    let val total = ref 1
    in
      app (fn 0 => SMLofNJ.Cont.throw done 0
            | n => total := !total * n);
      !total
    end)
