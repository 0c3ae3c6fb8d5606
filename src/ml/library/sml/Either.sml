structure Either = struct
  datatype ('a, 'b) either = INL of 'a | INR of 'b

  fun __cases (left, _) (INL x) = left x
    | __cases (_, right) (INR x) = right x

  fun isLeft e = __cases (fn _ => true, fn _ => false) e
  fun isRight e = not (isLeft e)
  fun asLeft e = __cases (SOME, fn _ => NONE) e
  fun asRight e = __cases (fn _ => NONE, SOME) e
  fun map (left, right) e = __cases (INL o left, INR o right) e
  fun app functions e : unit = __cases functions e
  fun fold (left, right) (start : 'c) e : 'c =
    __cases (fn x => left (x, start), fn x => right (x, start)) e
  fun proj e = __cases (fn x => x, fn x => x) e
  fun partition items = (List.mapPartial asLeft items, List.mapPartial asRight items)
end
