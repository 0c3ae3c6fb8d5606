structure VectorSlice = struct
  abstype 'a slice = Slice of 'a vector * int * int with
    fun base (Slice parts) = parts
    fun full items = Slice (items, 0, Vector.length items)

    fun subslice (Slice (items, offset, whole), start, count) =
      let val n = case count of SOME n => n | NONE => whole - Int.max (start, 0)
      in if start < 0 orelse n < 0 orelse start > whole - n then raise Subscript
         else Slice (items, offset + start, n)
      end
  end

  fun slice (items, start, count) = subslice (full items, start, count)
  fun length part = #3 (base part)
  fun isEmpty part = length part = 0

  fun sub (part, i) =
    let val (items, start, _) = base (subslice (part, i, SOME 1)) in Vector.sub (items, start) end

  fun getItem part = if isEmpty part then NONE else SOME (sub (part, 0), subslice (part, 1, NONE))
  fun vector part = Vector.fromList (Sequence__.toList (length, sub) part)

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

  fun concat parts = Vector.concat (map vector parts)
  fun mapi f part = Vector.mapi f (vector part)
  fun map f part = Vector.map f (vector part)
end
