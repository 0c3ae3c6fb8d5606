module Stack : sig
  type 'a t
  exception Empty
  val create : unit -> 'a t
  val push : 'a -> 'a t -> unit
  val pop : 'a t -> 'a
end = struct
  type 'a t = { mutable items : 'a list }
  exception Empty
  let create () = { items = [] }
  let push x s = s.items <- x :: s.items
  let pop s =
    match s.items with
    | [] -> raise Empty
    | x :: rest -> s.items <- rest; x
end
