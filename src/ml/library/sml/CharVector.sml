structure CharVector = struct
  type vector = string
  type elem = char

  val maxLen = String.maxSize
  val fromList = implode
  val length = size
  val sub = String.sub
  val concat = concat
  val map = String.map
  fun tabulate (n, f) = if n > maxLen then raise Size else implode (List.tabulate (n, f))
  fun mapi f text = implode (Sequence__.mapi (length, sub) f text)
  fun update (text, i, c) = mapi (fn (j, d) => if i = j then c else d) text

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
end
