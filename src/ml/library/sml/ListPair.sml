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

  (* What SML/NJ adds to the Basis. *)

  fun __numbered (xs, ys) = (List.mapi (fn pair => pair) xs, ys)
  fun __indexed f ((i, x), y) = f (i, x, y)
  fun __indexedStep f ((i, x), y, total) = f (i, x, y, total)
  fun __kept options = List.mapPartial (fn option => option) options

  fun appi f lists = app (__indexed f) (__numbered lists)
  fun appiEq f lists = appEq (__indexed f) (__numbered lists)
  fun mapi f lists = map (__indexed f) (__numbered lists)
  fun mapiEq f lists = mapEq (__indexed f) (__numbered lists)
  fun mapPartial f lists = __kept (map f lists)
  fun mapPartialEq f lists = __kept (mapEq f lists)
  fun mapPartiali f lists = __kept (mapi f lists)
  fun mapPartialiEq f lists = __kept (mapiEq f lists)
  fun foldli f start lists = foldl (__indexedStep f) start (__numbered lists)
  fun foldliEq f start lists = foldlEq (__indexedStep f) start (__numbered lists)
  fun foldri f last lists = foldr (__indexedStep f) last (__numbered lists)
  fun foldriEq f last lists = foldrEq (__indexedStep f) last (__numbered lists)
end
