module M : sig val x : int end = struct end

module M : sig val x : int end = struct let x = "a" end

module M : sig val f : 'a -> 'a end = struct let f x = x + 0 end

module M : sig val r : 'a list ref end = struct let r = ref [] end

module M : sig type t val x : t end = struct type t = int let x = 1 end
let y = M.x + 1

module M : sig type 'a t end = struct type t end

module M : sig type t = A | B end = struct type t = B | A end

module M : sig type t = { x : int } end = struct type t = { mutable x : int } end

module M : sig type t = int end = struct type t = bool end

module M : sig type t = A end = struct type t = private A end

module M : sig type +'a t end = struct type 'a t = 'a ref end

module M : sig exception E of int end = struct exception E end

module M : sig module N : sig type t val x : t end end =
  struct module N = struct type t = int let x = true end end

module M : sig module type S = sig val x : int end end = struct module type S = sig end end

module M = struct type t type t end

module M = struct exception E exception E end

module M = struct type t include struct type t end end

module type S = sig module A : sig end module A : sig end end

module M = struct include struct type t = A let x = A end type t = B end

module F (X : sig type t val x : t end) = struct let y = X.x end
module M = F (struct type t = A let x = A end)

module F () = struct type t = A end
module A = F () module B = F ()
let same : A.t = B.A

module F (X : sig end) = struct type t = A end
module I = struct end module J = struct end
module A = F (I) module B = F (J)
let f (x : A.t) : B.t = x

module F (X : sig end) = struct type t end
module A = F (struct end) module B = F (struct end)
let f (x : A.t) : B.t = x

module G (X : Set.OrderedType) = struct module S = Set.Make (X) end
module A = G (Int) module B = G (Char)
let f (x : A.S.t) : B.S.t = x

module G (Y : sig end) (X : Set.OrderedType) = struct module S = Set.Make (X) end
module E = struct end module H = G (E)
module A = H (Int) module B = H (Char)
let f (x : A.S.t) : B.S.t = x

module type S = sig type t val x : t end
module M = struct type t = int let x = 1 end
module A : S = M module B : S = M
let same = A.x = B.x

module F (X : sig type t val x : t end) = struct let y = X.x + 1 end

module F () = struct type t end
module G (X : sig end) = F ()

module F () = struct end
module M = F (List)

module M = List (List)

module F (X : sig end) = struct let x = 1 end
let y = F.x

module type S = sig type t end with type u = int

module type S = sig type t = bool end with type t = int

module type S = sig type t = A end with type t = int

module type S = sig type 'a t end with type t = int

module type S = sig module L = List end
module M : S = struct module L = struct include List end end

let x = let module M = struct type t = A end in M.A

let r = ref []
module M = struct type t = A end
let () = r := [M.A]

module M : Missing = struct end

module M : sig module F : functor (X : sig end) -> sig end end =
  struct module F (X : sig val x : int end) = struct end end
