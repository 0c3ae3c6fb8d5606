signature STACK = sig
  type 'a stack
  exception Empty
  val empty : 'a stack
  val push : 'a * 'a stack -> 'a stack
  val pop : 'a stack -> 'a * 'a stack
end

structure Stack :> STACK = struct
  type 'a stack = 'a list
  exception Empty
  val empty = []
  val push = op ::
  fun pop [] = raise Empty | pop (x :: rest) = (x, rest)
end

fun int n = print (Int.toString n ^ " ")
val () = int (#1 (Stack.pop (Stack.push (1, Stack.empty))))
val () = let open Stack in int (#1 (pop empty)) handle List.Empty => () | Empty => int 0 end

signature ORDERED = sig type t val compare : t * t -> order end
signature SHOWN = sig include ORDERED val show : t -> string end
signature SET = sig
  structure Key : ORDERED
  type set
  val empty : set
  val add : Key.t * set -> set
  val items : set -> Key.t list
end

structure Numbers : SHOWN = struct type t = int open Int val show = toString end
and Words = struct type t = string val compare = String.compare end

functor Sorted (K : ORDERED) :> SET where type Key.t = K.t = struct
  structure Key = K
  type set = K.t list
  val empty = []
  fun add (x, []) = [x]
    | add (x, all as y :: rest) =
        case K.compare (x, y) of LESS => x :: all | EQUAL => all | GREATER => y :: add (x, rest)
  fun items set = set
end

functor Reverse (type t val compare : t * t -> order) = struct
  type t = t
  val compare = fn (a, b) => compare (b, a)
end

functor Move (structure A : SET structure B : SET sharing type A.Key.t = B.Key.t) = struct
  fun move set = foldl B.add B.empty (A.items set)
end

structure Up = Sorted (Numbers)
structure Down = Sorted (Reverse (type t = int val compare = Int.compare))
structure Mover = Move (structure A = Up structure B = Down)
val () = app int (Down.items (Mover.move (foldl Up.add Up.empty [2, 3, 1, 3])))
val () = print (Numbers.show (1 + 1))

functor Fresh () = struct exception Stop val count = ref 0 val () = print " made" end
structure A = Fresh () and B = Fresh ()
val () = (A.count := 1; raise A.Stop) handle B.Stop => () | A.Stop => int (!B.count)

structure Shapes :> sig
  datatype shape = Dot | Line of int
  eqtype id
  type size = int
  val id : int -> id
  val Wrap : int -> shape
  structure Inner : sig val size : shape -> size end
end = struct
  datatype shape = Dot | Line of int
  type id = int and size = int
  fun id n = n
  val Wrap = Line
  structure Inner = struct fun size Dot = 0 | size (Line n) = n end
end

structure Again = struct datatype shape = datatype Shapes.shape end
structure Secret = let val hidden = 4 in struct val shown = hidden + 1 end end
local open Shapes Secret in val () = int (Inner.size (Again.Line shown) + Inner.size (Wrap 1)) end
val () = print (Bool.toString (Shapes.id 1 = Shapes.id 1) ^ "\n")
