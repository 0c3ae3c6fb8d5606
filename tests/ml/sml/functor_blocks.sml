(* Functors at run time: blocks in other orders, constructors as values, and new exceptions. *)
fun say n = print (Int.toString n ^ "\n")

functor Counter () = struct
  val count = ref 0
  fun next () = (count := !count + 1; !count)
  exception Stop
end
structure C1 = Counter () and C2 = Counter ()
val () = (C1.next (); say (C1.next ()); say (C2.next ()))
val () = (raise C1.Stop) handle C2.Stop => print "same\n" | C1.Stop => print "new\n"

signature SHAPE = sig
  datatype t = Line of int | Dot | Box of int * int
  type u
  val Wrap : int -> u
  val unwrap : u -> int
  exception Bad of string
  val Worse : exn
  structure Scale : sig val by : int end
end
functor Area (S : SHAPE) = struct
  open S
  fun area Dot = raise Bad "dot"
    | area (Line n) = if n < 0 then raise Worse else unwrap (Wrap n) + Scale.by
    | area (Box (a, b)) = a * b
end
structure Shape = struct
  structure Scale = struct val other = 1 val by = 3 end
  exception Worse and Bad of string
  datatype t = Box of int * int | Line of int | Dot
  datatype u = Wrap of int
  fun unwrap (Wrap n) = n
end
structure A = Area (Shape)
val () = app (say o A.area) [Shape.Line 5, A.Box (2, 4)]
val () = say (A.area A.Dot) handle Shape.Bad why => print (why ^ "\n")
val () = say (A.area (A.Line ~1)) handle e => print (exnName e ^ "\n")

signature ORD = sig type t val compare : t * t -> order end
functor Sort (O : ORD) :> sig val sort : O.t list -> O.t list end = struct
  fun insert (x, []) = [x]
    | insert (x, y :: ys) = if O.compare (x, y) = GREATER then y :: insert (x, ys) else x :: y :: ys
  fun sort items = foldl insert [] items
end
structure Up = Sort (struct open Int type t = int end)
structure Words = Sort (type t = string val compare = String.compare)
val () = app say (Up.sort [3, 1, 2])
val () = app print (Words.sort ["b\n", "a"])

abstype stack = Stack of int list with
  val empty = Stack []
  fun push (n, Stack s) = Stack (n :: s)
  fun size (Stack s) = length s
end
local val hidden = push (1, empty) in val shown = push (2, hidden) end
val () = say (size shown)
val () = let open Shape.Scale in say (by + other) end
