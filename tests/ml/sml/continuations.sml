open SMLofNJ.Cont

fun int n = print (Int.toString n ^ " ")
fun product items =
  callcc (fn k => foldl (fn (0, _) => throw k 0 | (x, p) => (int x; x * p)) 1 items)
val () = app int [1 + callcc (fn _ => 2), 1 + callcc (fn k => 10 * throw k 5), product [2, 0, 3]]

(* A continuation keeps its handlers, and may be resumed many times. *)
val () = int (callcc (fn k => throw k 1 handle _ => 2))
val () = int ((callcc (fn k => (throw k (fn () => raise Div)) handle Div => fn () => 1)) ()
              handle Div => 2)
val () =
  let val saved : int cont option ref = ref NONE
      val n = callcc (fn k => (saved := SOME k; 0))
  in int n; if n < 3 then throw (valOf (!saved)) (n + 1) else print "\n" end

structure Threads = struct
  val ready : unit cont list ref = ref []
  fun dispatch () = case !ready of k :: rest => (ready := rest; throw k ()) | [] => ()
  fun yield () = callcc (fn k => (ready := !ready @ [k]; dispatch ()))
  fun fork f = callcc (fn k => (ready := !ready @ [k]; f (); dispatch ()))
  fun wait () = if null (!ready) then () else (yield (); wait ())
end

fun worker name () = app (fn n => (print name; int n; Threads.yield ())) [1, 2, 3]
val () = (Threads.fork (worker "a"); Threads.fork (worker "b"); Threads.wait (); print "\n")

val () =
  let val choices : unit cont list ref = ref []
      fun fail () = case !choices of k :: rest => (choices := rest; throw k ()) | [] => raise Empty
      fun choose items = callcc (fn return =>
        (app (fn x => callcc (fn k => (choices := k :: !choices; throw return x))) items; fail ()))
      val range = List.tabulate (13, fn i => i + 1)
      val (a, b, c) = (choose range, choose range, choose range)
  in if a < b andalso a * a + b * b = c * c then app int [a, b, c] else (); fail () end
  handle Empty => print "done\n"
