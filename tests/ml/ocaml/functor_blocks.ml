(* Functors and sealing at run time: the order of effects, blocks in other orders, new exceptions. *)
module type ANY = sig end
module Two (A : ANY) (B : ANY) = struct let () = print_string "body " end
module R = Two (struct let () = print_string "a " end) (struct let () = print_string "b " end)

module Counter () = struct
  let count = ref 0
  let next () = incr count; !count
  exception Stop
end
module C1 = Counter ()
module C2 = Counter ()
let () = ignore (C1.next ()); Printf.printf "%d %d\n" (C1.next ()) (C2.next ())
let () = try raise C1.Stop with C2.Stop -> print_endline "same" | C1.Stop -> print_endline "new"

module type SHAPE = sig
  type t = Dot | Line of int | Box of { mutable side : int }
  exception Bad of string
  module Scale : sig val by : int end
  val ( + ) : int -> int -> int
  val ( && ) : bool -> bool -> bool
end
module Area (S : SHAPE) = struct
  open S
  let area = function
    | Dot -> raise (Bad "dot")
    | Line n -> n + Scale.by
    | Box b -> b.side <- b.side * Scale.by; b.side
  let both () = (print_string "l"; false) && (print_string "r"; true)
end
module Shape = struct
  let ( && ) = ( && )
  let unused = 0
  module Scale = struct let other = 1 let by = 3 end
  let ( + ) = ( - )
  exception Bad of string
  type t = Dot | Line of int | Box of { mutable side : int }
end
module A = Area (Shape)
let () = Printf.printf "%d %d %b\n" (A.area (Line 5)) (A.area (Box { side = 2 })) (A.both ())
let () = try ignore (A.area Shape.Dot) with Shape.Bad why -> print_endline why

module type PAIR = sig val x : int val y : int end
module Swap (P : sig val y : int val x : int end) = struct let z = 0 let y = P.x let x = P.y end
module Twice (F : functor (P : PAIR) -> PAIR) (P : PAIR) = F (F (F (P)))
module T = Twice (Swap) (struct let y = 2 let w = 9 let x = 1 end)
let () = Printf.printf "%d %d\n" T.x T.y

module Sealed : sig module Swap : functor (P : PAIR) -> sig val x : int end end = struct
  module Swap = Swap
end
let () = let module S = Sealed.Swap (T) in print_int S.x

module Words = Map.Make (String)
module Down = Set.Make (struct type t = int let compare a b = compare b a end)
let count words =
  List.fold_left (fun m w -> Words.update w (fun n -> Some (1 + Option.value n ~default:0)) m)
    Words.empty words
let () = Words.iter (Printf.printf " %s=%d") (count ["b"; "a"; "b"])
let () = Down.iter (Printf.printf " %d") (Down.of_list [1; 3; 2])

let distinct (type a) (compare : a -> a -> int) items =
  let module S = Set.Make (struct type t = a let compare = compare end) in
  S.elements (S.of_list items)
let () = List.iter print_char (distinct compare ['b'; 'a'; 'b'])

module Table = Hashtbl.Make (struct type t = int let equal = ( = ) let hash n = n land 7 end)
let () = let t = Table.create 4 in Table.add t 9 "nine"; print_endline (Table.find t 9)

module List = struct
  include List
  let length items = 100 + length items
end
let () = Printf.printf "%d %d\n" (List.length [1]) (Stdlib.List.length (List.rev [1]))

module M = struct exception B module N = struct exception C of int end end
module F (X : ANY) = struct exception D end
module G = F (M)
let local = let module Z = struct exception Z end in Z.Z
let () =
  List.iter (fun e -> print_endline (Printexc.to_string e))
    [M.B; M.N.C 1; G.D; local; Exit; Not_found; Queue.Empty; Lazy.Undefined]
