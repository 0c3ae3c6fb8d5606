structure Array2 = struct
  datatype traversal = RowMajor | ColMajor

  (* The items are row by row. Two arrays are equal only if they are the same. *)
  datatype 'a array = __Matrix of (int * int * 'a Array.array) ref

  fun dimensions (__Matrix (ref (rows, columns, _))) = (rows, columns)
  fun nRows matrix = #1 (dimensions matrix)
  fun nCols matrix = #2 (dimensions matrix)

  fun array (rows, columns, x) =
    if rows < 0 orelse columns < 0 then raise Size
    else __Matrix (ref (rows, columns, Array.array (rows * columns handle Overflow => ~1, x)))

  fun fromList lists =
    let val columns = case lists of [] => 0 | first :: _ => length first
    in if List.exists (fn row => length row <> columns) lists then raise Size
       else __Matrix (ref (length lists, columns, Array.fromList (List.concat lists)))
    end

  local
    fun check (i, n) = if i < 0 orelse i >= n then raise Subscript else i

    fun place (__Matrix (ref (rows, columns, items)), i, j) =
      (items, check (i, rows) * columns + check (j, columns))

    fun count (start, n) f = if n = 0 then () else (f start : unit; count (start + 1, n - 1) f)

    fun each RowMajor (rows, columns) f = count rows (fn i => count columns (fn j => f (i, j)))
      | each ColMajor (rows, columns) f = count columns (fn j => count rows (fn i => f (i, j)))

    fun span (start, given, whole) =
      let val n = getOpt (given, whole - Int.max (start, 0))
      in if start < 0 orelse n < 0 orelse start > whole - n then raise Subscript else (start, n) end

    fun whole matrix = {base = matrix, row = 0, col = 0, nrows = NONE, ncols = NONE}
  in
    type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}

    fun sub position = Array.sub (place position)

    fun update (matrix, i, j, x) =
      let val (items, index) = place (matrix, i, j) in Array.update (items, index, x) end

    fun row (matrix, i) =
      (check (i, nRows matrix); Vector.tabulate (nCols matrix, fn j => sub (matrix, i, j)))

    fun column (matrix, j) =
      (check (j, nCols matrix); Vector.tabulate (nRows matrix, fn i => sub (matrix, i, j)))

    fun tabulate order (rows, columns, f : int * int -> 'a) : 'a array =
      let val made = array (rows, columns, __cast 0)
      in each order ((0, rows), (0, columns)) (fn (i, j) => update (made, i, j, f (i, j))); made end

    fun appi order f ({base, row, col, nrows, ncols} : 'a region) =
      each order (span (row, nrows, nRows base), span (col, ncols, nCols base))
        (fn (i, j) => f (i, j, sub (base, i, j)))

    fun foldi order f start region =
      let val total = ref start
      in appi order (fn (i, j, x) => total := f (i, j, x, !total)) region; !total end

    fun modifyi order f (region : 'a region) =
      appi order (fn (i, j, x) => update (#base region, i, j, f (i, j, x))) region

    fun app order f matrix = appi order (fn (_, _, x) => f x) (whole matrix)
    fun fold order f start matrix = foldi order (fn (_, _, x, t) => f (x, t)) start (whole matrix)
    fun modify order f matrix = modifyi order (fn (_, _, x) => f x) (whole matrix)
  end
end
