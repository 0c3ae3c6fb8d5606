structure Stack :> sig
  type 'a t
  val new : unit -> 'a t
  val push : 'a * 'a t -> unit
  val pop : 'a t -> 'a
end = struct
  type 'a t = 'a list ref
  fun new () = ref []
  fun push (x, s) = s := x :: !s
  fun pop s =
    case !s of
      [] => raise Empty
    | x :: rest => (s := rest; x)
end
