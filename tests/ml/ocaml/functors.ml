module type ORDERED = sig
  type t
  val compare : t -> t -> int
end

module type SET = sig
  type elt
  type t
  val empty : t
  val add : elt -> t -> t
  val elements : t -> elt list
end

module Sorted (O : ORDERED) : SET with type elt = O.t = struct
  type elt = O.t
  type t = elt list
  let empty = []
  let rec add x = function
    | y :: rest when O.compare x y > 0 -> y :: add x rest
    | y :: _ as all when O.compare x y = 0 -> all
    | all -> x :: all
  let elements set = set
end

module Reverse = functor (O : ORDERED) -> struct
  type t = O.t
  let compare a b = O.compare b a
end

module Pair (A : ORDERED) (B : ORDERED) = struct
  type t = A.t * B.t
  let compare (a, b) (c, d) = match A.compare a c with 0 -> B.compare b d | n -> n
end

module Extend (S : SET) = struct
  include S
  let of_list items = List.fold_right add items empty
end

module Down = Extend (Sorted (Reverse (Int)))
module Pairs = Extend (Sorted (Pair (String) (struct type t = int let compare = compare end)))
let () = List.iter print_int Down.(elements (of_list [ 2; 3; 1; 3 ]))
let () = List.iter (fun (s, n) ->
  Printf.printf " %s%d" s n) Pairs.(elements (of_list [ "b", 1; "a", 2 ]))

module Fresh () = struct
  exception Stop
  let count = ref 0
  let () = print_string " made"
end

module A = Fresh ()
module B = Fresh ()
let () = incr A.count; try raise A.Stop with B.Stop -> () | A.Stop -> print_int !B.count

module First = Sorted (Int)
module Second = Sorted (Int)
let () = List.iter print_int (First.elements (Second.add 7 First.empty))

module type TRANSFORM = functor (O : ORDERED) -> ORDERED with type t = O.t
module Twice (F : TRANSFORM) (O : ORDERED) = F (F (O))
module Same = Twice (Reverse) (Int)
let () = print_int (Same.compare 1 2)

module type MONAD = sig
  type 'a t
  val return : 'a -> 'a t
  val ( >>= ) : 'a t -> ('a -> 'b t) -> 'b t
end

module Traverse (M : MONAD) = struct
  open M
  let rec map f = function
    | [] -> return []
    | x :: rest -> f x >>= fun y -> map f rest >>= fun ys -> return (y :: ys)
end

module State = struct
  type 'a t = int -> 'a * int
  let return x state = x, state
  let ( >>= ) m f state = let x, state = m state in f x state
end

module Numbering = Traverse (State)
let () = List.iter print_int (fst (Numbering.map (fun x n -> x * n, n + 1) [ 5; 5; 5 ] 1))
