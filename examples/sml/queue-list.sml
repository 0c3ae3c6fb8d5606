structure Queue :> sig
  type 'a t
  val empty : 'a t
  val add : 'a * 'a t -> 'a t
  val take : 'a t -> ('a * 'a t) option
end = struct
  type 'a t = 'a list
  val empty = []
  fun add (x, q) = q @ [x]
  fun take [] = NONE
    | take (x :: q) = SOME (x, q)
end
