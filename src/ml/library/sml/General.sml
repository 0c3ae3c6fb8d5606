structure General = struct
  type unit = unit
  type exn = exn
  exception Bind = Bind and Match = Match and Chr = Chr and Div = Div and Domain = Domain
  exception Fail = Fail and Overflow = Overflow and Size = Size and Span = Span
  exception Subscript = Subscript
  datatype order = datatype order

  val exnName = exnName
  val exnMessage = exnMessage
  val ! = !
  val op := = op :=
  val op o = op o
  val op before = op before
  val ignore = ignore
end
