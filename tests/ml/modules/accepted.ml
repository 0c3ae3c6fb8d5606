module type S = sig
  type 'a t val e : 'a t exception E of int * int
  module N : sig type u = A | B of int t end
  module type U = sig end
end
module type S2 = S with type 'a t = 'a list
module O : S2 = struct
  type 'a t = 'a list let e = [] exception E of int * int
  module N = struct type u = A | B of int t end
  module type U = sig end
end
module O2 = O
module O3 = O.N
module P = struct include O let n = N.B [1] end

module M = struct
  type 'a t = 'a list let e = []
  type r = { mutable x : int; y : string }
  exception E of (int * int) exception F of { a : int }
  let x = 1 let x = "a" let r = { x = 1; y = "" }
end
module N = M
module L = List
let r = N.r
module type MT = module type of M
include M

module I = struct type t = int let c x = x let compare = compare end
module F (X : sig type t val c : t -> t end) (Y : sig type 'a t val e : 'a t end) = struct
  type t = X.t list let f (x : X.t) = X.c x let g = Y.e module Z = X
end
module G (X : sig type t val c : t -> t end) = struct type t = A of X.t let f (x : X.t) = A x end
module A = G (I)
module A2 = G (I)
module B = G (struct type t = int let c x = x end)
module H = F (I)
module K = H (struct type 'a t = 'a option let e = None end)
let a = [A.f 1; A2.f 2]
module type MT = module type of A
module Q = (A : sig type t end)
module P = struct include A type t = B end

let r = ref []
let s = ref None
let ( +++ ) a b = a
let ( mod ) = 1 and ( * ) = 2
let f ?(x = 1) ~y (z : 'b) (w : 'foo) = (z, w)
let g (x : 'b) y (z : 'a) = (x, y, z)
type +'a v
type ('b, 'a) pair = 'b * 'a
type _ u = int
type p = private int
type q = Q of (int -> int) * (int * int) list | R of (int * int) and e = |
module M = struct type nonrec q = q list end
exception X = Not_found

module U () = struct type t end
module V = U ()
module W = U (struct end)

module S = Set.Make (Int)
let s = S.add 1 S.empty

module M = Map.Make (String)
let m = M.add "a" 1 M.empty
let keys m = List.map fst (M.bindings m)

module S = Set.Make (struct type t = A | B let compare = compare end)

module type O = sig type t val compare : t -> t -> int end
module Wrap (X : O) : sig val size : X.t list -> int end = struct
  module S = Set.Make (X)
  let size items = S.cardinal (S.of_list items)
end
module W = Wrap (Char)
let n = let module S = Set.Make (Int) in S.empty

module type T = sig type t end
module G (X : T) : T = struct type t = X.t end
module Outer (X : T) = struct module Inner = G (X) let id (x : Inner.t) = x end
module I = struct type t = int end
module A = Outer (I)
module B = G (I)
module J = I
module C = G (J)
let f (x : B.t) : A.Inner.t = A.id x
let g (x : B.t) : C.t = x

module type T = sig type t end
module type FS = functor (X : T) -> T
module Apply (F : FS) (X : T) = F (X)
module Twice (F : FS) (X : T) = F (F (X))
module L (X : T) = struct type t = X.t list end
module I = struct type t = int end
module A = Apply (L) (I)
let x : A.t = [1]
module B = Twice (L) (I)
let y : B.t = [[1]]

module type T = sig type t end
module type Arrow = T -> T
module F (_ : T) = struct end

let h : (int, int) Hashtbl.t = Hashtbl.create 1
open Hashtbl
let h2 : (int, int) t = h
let l = lazy 1
let res = Ok 1
let b = Buffer.create 1
let e = Either.Left 1
let n = Stdlib.List.length
let c = Stdlib.compare
let q : int Queue.t = Queue.create ()
let sq = Seq.empty
let s = Stack.push

module type S = sig module M : sig type t end val x : M.t end
module I = struct type t = int let y = 1 end
module type T = S with module M = I
module type U = S with module M := I
module type V = S with type M.t = bool
module A : T = struct module M = I let x = 1 end
module B : U = struct let x = 1 end
module C : V = struct module M = struct type t = bool end let x = true end

module type S = sig type t = A end
module M = struct type t = A end
module type T = S with type t = M.t

module type Show = sig type t val show : t -> string end
module type Eq = sig type t val equal : t -> t -> bool end
module type Both = sig type t include Show with type t := t include Eq with type t := t end
module I : Both = struct type t = int let show = string_of_int let equal = ( = ) end
let f x = I.equal x x

module type Monad = sig
  type 'a t
  val return : 'a -> 'a t
  val ( >>= ) : 'a t -> ('a -> 'b t) -> 'b t
end
module Extend (M : Monad) = struct
  include M
  let map f m = m >>= fun x -> return (f x)
end
module O = Extend (struct
  type 'a t = 'a option let return x = Some x let ( >>= ) = Option.bind
end)
let x = O.map succ (Some 1)

module type Ord = sig type t val compare : t -> t -> int end
module type Heap = sig type elt type t val empty : t val add : elt -> t -> t end
module Make (O : Ord) : Heap with type elt = O.t = struct
  type elt = O.t type t = elt list let empty = [] let add x h = List.sort O.compare (x :: h)
end
module H = Make (Int)
let h = H.add 1 H.empty
module Sealed (O : Ord) : Heap = Make (O)
module S = Sealed (Int)

module type S = sig val x : int val x : bool end
module M : sig val id : int -> int val r : int list ref end = struct let id x = x let r = ref [] end

module P : sig type t = private int val make : int -> t type r = private { x : int } end = struct
  type t = int let make n = n type r = { x : int }
end
module Q = P
module R = struct include P end
module S : sig type t = private int end = P

module A = struct module B = struct type t = C let c = C end let d = B.c end
open A
let e = B.c
let f = A.B.(c, C)
let g = let open A.B in function C -> 1
module D = struct open B let h = c end

module L = (struct include List let twice l = l @ l end : sig end)

module M : sig module F : functor (X : sig type t val x : t val y : int end) -> sig val z : X.t end end =
struct
  module F (X : sig type t val x : t end) = struct let w = 1 let z = X.x end
end
module N = M.F (struct type t = bool let y = 1 let x = true end)

module M : sig type +'a t type -'a u val e : 'a t end = struct
  type 'a t = 'a list type 'a u = 'a -> unit let e = []
end
let e = (fun x -> x) M.e

module type S = sig module L = List val x : int L.t end
module M : S = struct module L = List let x = [1] end

open struct let hidden = 1 end
let shown = hidden
module _ = struct let x = 1 end

module M = struct type t = A | B and u = C of t end
type t = M.t = A | B
include (struct type v = int let v = 1 end : sig type v val v : v end)

module F () = struct end
module G (X : sig end) = F ()

module type T = sig type t end
module F (X : T) (Y : T) : T = X
module I = struct type t end
module B = F (I) (I)
let same (x : B.t) = let module H = F (I) in let module A = H (I) in ignore (x : A.t)

module M = Map.Make (struct type t = int let compare = compare end)
type !'a injective
