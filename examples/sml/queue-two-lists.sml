structure Queue :> sig
  type 'a t
  val empty : 'a t
  val add : 'a * 'a t -> 'a t
  val take : 'a t -> ('a * 'a t) option
end = struct
  type 'a t = 'a list * 'a list
  val empty = ([], [])
  fun add (x, (front, back)) = (front, x :: back)
  fun take ([], []) = NONE
    | take ([], back) = take (back, [])
    | take (x :: front, back) = SOME (x, (front, back))
end
