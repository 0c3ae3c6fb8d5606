val init : int -> unit
val bits : unit -> int
val int : int -> int
val bool : unit -> bool
val full_init : int array -> unit

module State : sig
  type t
  val make : int array -> t
  val copy : t -> t
  val bits : t -> int
  val int : t -> int -> int
  val bool : t -> bool
end

val get_state : unit -> State.t
val set_state : State.t -> unit
