structure List = struct
  datatype list = datatype list
  exception Empty = Empty

  val null = null
  val length = length
  val op @ = op @
  val hd = hd
  val tl = tl
  val rev = rev
  val app = app
  val map = map
  val foldl = foldl
  val foldr = foldr

  fun last [] = raise Empty
    | last [x] = x
    | last (_ :: rest) = last rest

  fun getItem [] = NONE
    | getItem (x :: rest) = SOME (x, rest)

  fun drop (items, 0) = items
    | drop ([], _) = raise Subscript
    | drop (_ :: rest, n) = if n < 0 then raise Subscript else drop (rest, n - 1)

  fun nth (items, n) = case drop (items, n) of x :: _ => x | [] => raise Subscript

  fun take (items, n) =
    let fun gather _ 0 taken = rev taken
          | gather [] _ _ = raise Subscript
          | gather (x :: rest) n taken = gather rest (n - 1) (x :: taken)
    in if n < 0 then raise Subscript else gather items n [] end

  fun concat lists = foldr op @ [] lists
  fun revAppend (front, back) = __onto front back
  fun concatMap f items = concat (map f items)

  fun mapPartial f items =
    rev (foldl (fn (x, kept) => case f x of SOME y => y :: kept | NONE => kept) [] items)

  fun find holds [] = NONE
    | find holds (x :: rest) = if holds x then SOME x else find holds rest

  fun filter holds [] = []
    | filter holds (x :: rest) = if holds x then x :: filter holds rest else filter holds rest

  fun partition holds items =
    let fun sort (x, (yes, no)) = if holds x then (x :: yes, no) else (yes, x :: no)
        val (yes, no) = foldl sort ([], []) items
    in (rev yes, rev no) end

  fun exists holds [] = false
    | exists holds (x :: rest) = holds x orelse exists holds rest

  fun all holds [] = true
    | all holds (x :: rest) = holds x andalso all holds rest

  fun tabulate (n, f) =
    let fun from i made = if i = n then rev made else from (i + 1) (f i :: made)
    in if n < 0 then raise Size else from 0 [] end

  fun collate (order : 'a * 'a -> order) (x :: xs, y :: ys) =
        (case order (x, y) of EQUAL => collate order (xs, ys) | other => other)
    | collate _ ([], []) = EQUAL
    | collate _ ([], _) = LESS
    | collate _ _ = GREATER

  (* What SML/NJ adds to the Basis. *)

  fun unfoldr step state =
    let fun from made state =
          case step state of SOME (x, next) => from (x :: made) next | NONE => made
    in from [] state end

  fun unfoldl step state = rev (unfoldr step state)
  fun reduce _ identity [] = identity
    | reduce f _ (first :: rest) = foldl f first rest

  fun __numbered items = rev (#2 (foldl (fn (x, (i, all)) => (i + 1, (i, x) :: all)) (0, []) items))
  fun appi f items = app f (__numbered items)
  fun mapi f items = map f (__numbered items)
  fun mapPartiali f items = mapPartial f (__numbered items)
  fun foldli f start items = foldl (fn ((i, x), t) => f (i, x, t)) start (__numbered items)
  fun foldri f last items = foldr (fn ((i, x), t) => f (i, x, t)) last (__numbered items)
  fun findi holds items = find holds (__numbered items)
  fun revMap f items = rev (map f items)
  fun revMapi f items = rev (mapi f items)
  fun revMapPartial f items = rev (mapPartial f items)
  fun revMapPartiali f items = rev (mapPartiali f items)
  fun concatMapi f items = concatMap f (__numbered items)
  fun foldMapl combine f start items = foldl (fn (x, t) => combine (f x, t)) start items
  fun foldMapr combine f last items = foldr (fn (x, t) => combine (f x, t)) last items
  fun splitAt (items, n) = (take (items, n), drop (items, n))
  fun update (items, i, x) = take (items, i) @ x :: drop (items, i + 1)
  val sub = nth
end
