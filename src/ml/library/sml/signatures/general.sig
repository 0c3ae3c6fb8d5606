signature GENERAL = sig
  type unit
  type exn
  exception Bind and Match and Chr and Div and Domain and Overflow and Size and Span and Subscript
  exception Fail of string
  datatype order = LESS | EQUAL | GREATER

  val exnName : exn -> string
  val exnMessage : exn -> string
  val ! : 'a ref -> 'a
  val := : 'a ref * 'a -> unit
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  val before : 'a * unit -> 'a
  val ignore : 'a -> unit
end
