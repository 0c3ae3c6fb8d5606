module Queue : sig
  type 'a t
  val empty : 'a t
  val add : 'a -> 'a t -> 'a t
  val take : 'a t -> ('a * 'a t) option
end = struct
  type 'a t = 'a list * 'a list
  let empty = ([], [])
  let add x (front, back) = (front, x :: back)
  let rec take = function
    | [], [] -> None
    | [], back -> take (back, [])
    | x :: front, back -> Some (x, (front, back))
end
