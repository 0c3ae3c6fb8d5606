structure Vector = struct
  type 'a vector = 'a vector

  val maxLen = 16777215
  val fromList = vector
  val length : 'a vector -> int = _primitive "length"
  fun tabulate (n, f) = if n > maxLen then raise Size else vector (List.tabulate (n, f))

  fun sub (items : 'a vector, i) : 'a =
    if i < 0 orelse i >= length items then raise Subscript else __field items i

  fun concat vectors = vector (List.concatMap (Sequence__.toList (length, sub)) vectors)
  fun mapi f items = vector (Sequence__.mapi (length, sub) f items)
  fun map f items = mapi (fn (_, x) => f x) items

  (* SML/NJ does not check the index. *)
  fun update (items, i, x) = mapi (fn (j, y) => if i = j then x else y) items

  fun appi f = Sequence__.appi (length, sub) f
  fun app f = Sequence__.app (length, sub) f
  fun foldli f = Sequence__.foldli (length, sub) f
  fun foldri f = Sequence__.foldri (length, sub) f
  fun foldl f = Sequence__.foldl (length, sub) f
  fun foldr f = Sequence__.foldr (length, sub) f
  fun findi f = Sequence__.findi (length, sub) f
  fun find f = Sequence__.find (length, sub) f
  fun exists f = Sequence__.exists (length, sub) f
  fun all f = Sequence__.all (length, sub) f
  fun collate f = Sequence__.collate (length, sub) f
  fun toList items = Sequence__.toList (length, sub) items
  fun append (items, x) = fromList (toList items @ [x])
  fun prepend (x, items) = fromList (x :: toList items)
end
