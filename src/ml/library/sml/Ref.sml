structure Ref = struct
  datatype ref = datatype ref

  val ! = !
  val op := = op :=
  fun swap (a, b) = let val first = !a in a := !b; b := first end
  fun app f cell : unit = f (!cell)
  fun map f cell = ref (f (!cell))
  fun modify f cell = cell := f (!cell)
end
