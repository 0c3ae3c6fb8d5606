signature S = sig
  type 'a t eqtype u val e : 'a t datatype d = A | B of int exception E of int
  structure N : sig val x : u end
end
structure M = struct
  type 'a t = 'a list type u = int val e = [] datatype d = B of int | A exception E of int
  structure N = struct val x = 1 end
end
structure O :> S = M
structure T : S = M
val n = T.N.x + length T.e
val same = (O.N.x = O.N.x, T.A = M.A)

signature ORD = sig type t val compare : t * t -> order end
signature SET = sig type elt type set val empty : set val add : elt * set -> set end
functor Make (O : ORD) :> SET where type elt = O.t = struct
  type elt = O.t type set = elt list val empty = [] val add = op ::
end
structure S = Make (struct type t = int val compare = Int.compare end)
val s = S.add (1, S.empty)

functor Pair (type t val x : t structure B : sig val y : int end) = struct val p = (x, B.y) end
structure P = Pair (type t = string val x = "a" structure B = struct val y = 1 end)
val z = #1 P.p ^ "b"

signature T = sig type t val x : t end
functor Both (structure A : T structure B : T sharing type A.t = B.t) =
  struct val all = [A.x, B.x] end
functor Whole (structure A : T structure B : T sharing A = B) = struct val all = [A.x, B.x] end
structure I = struct type t = int val x = 1 end
structure R = Both (structure A = I structure B = I)
structure W = Whole (structure A = I structure B = I)
val total = hd R.all + hd W.all

local datatype t = A | B fun f A = 1 | f B = 2 in val a = A val g = f end
abstype q = Q of int list with val empty = Q [] fun isEmpty q = q = Q [] end
val n = g a

structure A = struct val x = 1 datatype t = C of int exception E end
structure B = struct open A val y = C x end
structure C = let val hidden = 2 in struct val z = hidden end end
val same = B.y = A.C 1
val w = let open A in x end
structure A = struct end and D = A
val v = D.x

structure M : sig type t val C : int -> t val E : exn val N : t end =
  struct datatype t = C of int | N exception E end
val c = M.C 1 = M.N

signature A = sig type t val x : t end
signature B = sig include A val y : t end
structure M :> B where type t = int = struct type t = int val x = 1 val y = 2 end
val n = M.x + M.y

structure A = struct datatype t = X | Y end
signature S = sig datatype t = datatype A.t val x : t end
structure B :> S = struct datatype t = datatype A.t val x = X end
val same = B.x = A.Y

functor Id (X : sig type t val x : t end) = X
structure A = struct datatype t = C val x = C end
structure B = Id (A)
val same = B.x = A.C

signature S = sig structure A : sig type t end val x : A.t end
structure I = struct type t = int end
structure M :> S where A = I = struct structure A = I val x = 1 end
val n = M.x + 1

datatype t = A | B
type t = int
val x = A
fun f (x, y) = (x = x, y, {a = 1, b = 2})
structure K = SMLofNJ.Cont
fun jump k = K.throw k 1
