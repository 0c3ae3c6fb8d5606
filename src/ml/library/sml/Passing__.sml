(* What the translations put in the place of the primitives that raise, and of `isolate`. *)
structure Passing__ = struct
  datatype 'a result = Ok of 'a | Error of exn

  fun or_exit (Ok v) = v
    | or_exit (Error _) =
        (TextIO.output (TextIO.stdErr, "uncaught exception\n"); OS.Process.exit OS.Process.failure)

  val most = case Int.maxInt of SOME n => n | NONE => 0
  val least = case Int.minInt of SOME n => n | NONE => 0

  fun add a b =
    if (if b > 0 then a > most - b else a < least - b) then Error Overflow else Ok (a + b)

  fun subtract a b =
    if (if b < 0 then a > most + b else a < least + b) then Error Overflow else Ok (a - b)

  fun multiply a b =
    let
      val overflows =
        if b > 0 then a > most div b orelse a < (least + b - 1) div b
        else if b < ~1 then a > least div b orelse a < (most + b + 1) div b
        else b = ~1 andalso a = least
    in
      if overflows then Error Overflow else Ok (a * b)
    end

  fun divide a b =
    if b = 0 then Error Div else if b = ~1 andalso a = least then Error Overflow else Ok (a div b)

  fun remainder a b = if b = 0 then Error Div else Ok (a mod b)

  fun isolate f =
    SMLofNJ.Cont.callcc (fn return =>
      let val x = SMLofNJ.Cont.callcc (fn k => SMLofNJ.Cont.throw return k)
      in f x handle _ => (); OS.Process.exit OS.Process.success end)
end
