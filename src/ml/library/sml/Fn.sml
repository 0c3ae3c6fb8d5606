structure Fn = struct
  fun id x = x
  fun const x _ = x
  fun apply (f, x) = f x
  val op o = op o
  fun curry f x y = f (x, y)
  fun uncurry f (x, y) = f x y
  fun flip f (x, y) = f (y, x)
  fun equal a b = a = b
  fun notEqual a b = a <> b

  fun repeat count =
    let fun from 0 _ x = x
          | from n f x = from (n - 1) f (f x)
    in if count < 0 then raise Domain else from count end
end
