module Queue : sig
  type 'a t
  val empty : 'a t
  val add : 'a -> 'a t -> 'a t
  val take : 'a t -> ('a * 'a t) option
end = struct
  type 'a t = 'a list
  let empty = []
  let add x q = q @ [x]
  let take = function
    | [] -> None
    | x :: q -> Some (x, q)
end
