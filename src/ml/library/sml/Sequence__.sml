(* The traversals that arrays, vectors and strings share. Each takes a length and a way to read. *)
structure Sequence__ = struct
  fun foldli (length, sub) f start items =
    let fun from i total =
          if i = length items then total else from (i + 1) (f (i, sub (items, i), total))
    in from 0 start end

  fun foldri (length, sub) f last items =
    let fun from i total = if i < 0 then total else from (i - 1) (f (i, sub (items, i), total))
    in from (length items - 1) last end

  fun foldl access f = foldli access (fn (_, x, total) => f (x, total))
  fun foldr access f = foldri access (fn (_, x, total) => f (x, total))
  fun appi access f = foldli access (fn (i, x, ()) => f (i, x)) ()
  fun app access f = foldli access (fn (_, x, ()) => f x) ()
  fun toList access items = foldr access op :: [] items
  fun mapi access f items = rev (foldli access (fn (i, x, made) => f (i, x) :: made) [] items)

  fun findi (length, sub) holds items =
    let fun from i =
          if i = length items then NONE
          else let val found = (i, sub (items, i))
               in if holds found then SOME found else from (i + 1) end
    in from 0 end

  fun find access holds items =
    case findi access (fn (_, x) => holds x) items of SOME (_, x) => SOME x | NONE => NONE

  fun exists access holds items = isSome (find access holds items)
  fun all access holds items = not (exists access (not o holds) items)
  fun collate access order (a, b) = List.collate order (toList access a, toList access b)
end
