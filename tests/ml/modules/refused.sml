structure M :> sig type t val x : t end = struct type t = int val x = 1 end
val y = M.x + 1

structure M :> sig type t val x : t end = struct type t = int val x = 1 end
val y = M.x = M.x

structure M : sig eqtype t end = struct type t = int -> int end

structure M : sig val f : 'a -> bool end = struct fun f x = x = x end

structure M : sig datatype t = A end = struct datatype t = A | B end

structure M : sig type t end = struct datatype t = Aa end
val x = M.Aa

structure M : sig exception E end = struct val E = Div end

functor F () = struct datatype t = A end
structure A = F () structure B = F ()
val same = A.A = B.A

functor Id (X : sig type t end) = struct open X end
structure B = Id (struct datatype t = C end)
val c = B.C

signature S = sig type t type t end

signature S = sig val x : int val x : int end

signature S = sig type t = int end where type t = bool

signature T = sig type t end
functor F (structure A : T structure B : T sharing type A.t = B.t) = struct end
structure R = F (structure A = struct type t = int end structure B = struct type t = bool end)

signature S = sig type t type 'a u sharing type t = u end

abstype t = Tt with val x = Tt end
val y = x = x

local val hidden = 1 in end
val shown = hidden

structure F = struct end
structure G = Missing (F)
