fun memoise (f : int -> int) =
  let
    val known = ref []
  in
    fn x =>
      case List.find (fn (key, _) => key = x) (!known) of
        SOME (_, y) => y
      | NONE =>
          let val y = f x
          in known := (x, y) :: !known; y end
  end
