signature OPTION = sig
  datatype 'a option = NONE | SOME of 'a
  exception Option

  val getOpt : 'a option * 'a -> 'a
  val isSome : 'a option -> bool
  val isNone : 'a option -> bool
  val valOf : 'a option -> 'a
  val filter : ('a -> bool) -> 'a -> 'a option
  val join : 'a option option -> 'a option
  val app : ('a -> unit) -> 'a option -> unit
  val map : ('a -> 'b) -> 'a option -> 'b option
  val mapPartial : ('a -> 'b option) -> 'a option -> 'b option
  val compose : ('a -> 'b) * ('c -> 'a option) -> 'c -> 'b option
  val composePartial : ('a -> 'b option) * ('c -> 'a option) -> 'c -> 'b option
  val fold : ('a * 'b -> 'b) -> 'b -> 'a option -> 'b
end
