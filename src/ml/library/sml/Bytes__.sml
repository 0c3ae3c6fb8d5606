(* The vectors, arrays and slices of characters or of bytes. A vector is laid out as a string is,
   and its slice as a substring. *)
functor Bytes__ (type elem type vector type slice val ofChar : char -> elem) = struct
  local
    fun text (items : vector) : string = __cast items
    fun ofText (text : string) : vector = __cast text
    fun ofList (items : elem list) = ofText (implode (__cast items))
    fun unpacked items : elem Vector.vector = vector (map ofChar (explode (text items)))
    fun packed items = ofList (Vector.toList items)
    fun part (items : slice) : substring = __cast items
    fun ofPart (part : substring) : slice = __cast part
  in
    structure Vector : MONO_VECTOR = struct
      type elem = elem
      type vector = vector

      val maxLen = String.maxSize
      val fromList = ofList
      fun length items = size (text items)
      fun sub (items, i) = ofChar (String.sub (text items, i))
      fun tabulate (n, f) = if n > maxLen then raise Size else ofList (List.tabulate (n, f))
      fun concat vectors = ofText (String.concat (map text vectors))
      fun mapi f items = ofList (Sequence__.mapi (length, sub) f items)
      fun map f items = mapi (fn (_, x) => f x) items
      fun update (items, i, x) = mapi (fn (j, y) => if i = j then x else y) items
      fun toList items = Sequence__.toList (length, sub) items
      fun append (items, x) = concat [items, ofList [x]]
      fun prepend (x, items) = concat [ofList [x], items]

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

    structure VectorSlice : MONO_VECTOR_SLICE = struct
      type elem = elem
      type vector = vector
      type slice = slice

      fun length items = Substring.size (part items)
      fun sub (items, i) = ofChar (Substring.sub (part items, i))
      fun full items = ofPart (Substring.full (text items))
      fun subslice (items, start, count) = ofPart (Substring.slice (part items, start, count))
      fun slice (items, start, count) = subslice (full items, start, count)
      fun base items : vector * int * int = __cast (Substring.base (part items))
      fun vector items = ofText (Substring.string (part items))
      fun concat slices = Vector.concat (map vector slices)
      fun isEmpty items = length items = 0
      fun mapi f items = Vector.mapi f (vector items)
      fun map f items = Vector.map f (vector items)

      fun getItem items =
        if isEmpty items then NONE else SOME (sub (items, 0), subslice (items, 1, NONE))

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

    structure Arrays :> sig
      structure Whole : MONO_ARRAY where type elem = elem and type vector = vector
      structure Slice : MONO_ARRAY_SLICE
        where type elem = elem and type vector = vector and type vector_slice = slice
          and type array = Whole.array
    end = struct
      structure Types = struct
        type elem = elem
        type vector = vector
        type array = elem array
        type vector_slice = slice
        type slice = elem ArraySlice.slice
      end

      structure Whole = struct
        open Array Types
        fun tabulate (n, f) = if n < 0 orelse n > maxLen then raise Size else Array.tabulate (n, f)
        fun vector items = packed (Array.vector items)
        val toVector = vector
        fun fromVector items = Array.fromVector (unpacked items)
        fun copyVec {src, dst, di} = Array.copyVec {src = unpacked src, dst = dst, di = di}
      end

      structure Slice = struct
        open ArraySlice Types
        fun vector items = packed (ArraySlice.vector items)
        fun copyVec {src, dst, di} =
          Whole.copyVec {src = VectorSlice.vector src, dst = dst, di = di}
      end
    end
  end
end
