structure ListPair = struct
  exception UnequalLengths

  fun foldl f total (x :: xs, y :: ys) = foldl f (f (x, y, total)) (xs, ys)
    | foldl _ total _ = total

  fun foldlEq f total (x :: xs, y :: ys) = foldlEq f (f (x, y, total)) (xs, ys)
    | foldlEq _ total ([], []) = total
    | foldlEq _ _ _ = raise UnequalLengths

  fun foldr f last (x :: xs, y :: ys) = f (x, y, foldr f last (xs, ys))
    | foldr _ last _ = last

  fun foldrEq f last (x :: xs, y :: ys) = f (x, y, foldrEq f last (xs, ys))
    | foldrEq _ last ([], []) = last
    | foldrEq _ _ _ = raise UnequalLengths

  fun unzip pairs = (map (fn (x, _) => x) pairs, map (fn (_, y) => y) pairs)
  fun app f lists = foldl (fn (x, y, ()) => f (x, y)) () lists
  fun appEq f lists = foldlEq (fn (x, y, ()) => f (x, y)) () lists
  fun map f lists = rev (foldl (fn (x, y, made) => f (x, y) :: made) [] lists)
  fun mapEq f lists = rev (foldlEq (fn (x, y, made) => f (x, y) :: made) [] lists)
  fun zip lists = map (fn pair => pair) lists
  fun zipEq lists = mapEq (fn pair => pair) lists

  fun exists holds (x :: xs, y :: ys) = holds (x, y) orelse exists holds (xs, ys)
    | exists _ _ = false

  fun all holds lists = not (exists (not o holds) lists)

  fun allEq holds (x :: xs, y :: ys) = holds (x, y) andalso allEq holds (xs, ys)
    | allEq _ (xs, ys) = null xs andalso null ys
end
