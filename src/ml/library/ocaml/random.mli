val init : int -> unit
val bits : unit -> int
val int : int -> int
val bool : unit -> bool
