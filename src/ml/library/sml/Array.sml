structure Array = struct
  type 'a array = 'a array
  type 'a vector = 'a vector

  val maxLen = 16777215
  val length : 'a array -> int = _primitive "length"

  local
    val make : int -> 'a -> 'a array = _primitive "new_array"
    val get : 'a array -> int -> 'a = _primitive "array_get"
    val set : 'a array -> int -> 'a -> unit = _primitive "array_set"
    fun checkSize n = if n < 0 orelse n > maxLen then raise Size else ()
  in
    fun array (n, x) = (checkSize n; make n x)
    fun sub (items, i) = if i < 0 orelse i >= length items then raise Subscript else get items i

    fun update (items, i, x) =
      if i < 0 orelse i >= length items then raise Subscript else set items i x

    fun fromList (items : 'a list) : 'a array =
      let val made = array (List.length items, __cast 0)
      in foldl (fn (x, i) => (set made i x; i + 1)) 0 items; made end
  end

  (* SML/NJ makes the first item before it checks the size. *)
  fun tabulate (0, _) = fromList []
    | tabulate (n, f) =
        let val made = array (n, f 0)
            fun from i = if i = n then made else (update (made, i, f i); from (i + 1))
        in from 1 end

  fun vector items = Vector.fromList (Sequence__.toList (length, sub) items)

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

  fun modifyi f items = appi (fn (i, x) => update (items, i, f (i, x))) items
  fun modify f items = modifyi (fn (_, x) => f x) items

  fun copyVec {src, dst, di} =
    if di < 0 orelse di > length dst - Vector.length src then raise Subscript
    else Vector.appi (fn (i, x) => update (dst, di + i, x)) src

  fun copy {src, dst, di} = copyVec {src = vector src, dst = dst, di = di}
  fun toList items = Sequence__.toList (length, sub) items
  fun fromVector items = fromList (Vector.toList items)
  val toVector = vector
end
