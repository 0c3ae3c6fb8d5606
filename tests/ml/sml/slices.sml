(* ArraySlice, VectorSlice and Array2. *)
fun list f =
  print ((String.concatWith "," (map Int.toString (f ())) handle e => exnName e) ^ "\n")
fun seen x = (print (Int.toString x ^ " "); x)
fun items v = Vector.foldr op :: [] v
val bounds = [(1, SOME 3), (2, NONE), (5, NONE), (6, NONE), (~1, SOME 1), (3, SOME 3)]

val () = app (fn (start, count) => list (fn () =>
  let open VectorSlice
      val part = slice (#[3, 1, 4, 1, 5], start, count)
  in length part :: foldli (fn (i, x, all) => i * x :: all) [] part
     @ items (concat [part, full (map seen part)]) @ [sub (part, 1), #1 (valOf (getItem part))]
  end)) bounds

val () = app (fn (start, count) => list (fn () =>
  let open ArraySlice
      val a = Array.fromList [3, 1, 4, 1, 5]
      val part = slice (a, start, count)
  in modifyi (fn (i, x) => seen i + x) part; copy {src = part, dst = a, di = 0};
     update (subslice (part, 1, NONE), 0, 9); items (Array.vector a)
  end)) bounds

val () = app (fn order =>
  let open Array2
      val m = tabulate order (2, 3, fn (i, j) => seen (10 * i + j))
      val corner = {base = m, row = 1, col = 1, nrows = NONE, ncols = SOME 2}
  in update (m, 0, 1, 7); modify order (fn x => seen x + 1) m; modifyi order #2 corner;
     list (fn () => fold order op :: [nRows m, nCols m] m);
     list (fn () => items (row (m, 1)) @ items (column (m, 2))); list (fn () => [sub (m, 0, 3)]);
     list (fn () => fold order op :: [] (fromList [[1, 2], [3, 4]]));
     list (fn () => [nRows (fromList [[1], []])]); list (fn () => [nRows (array (~1, 1, 0))])
  end) [Array2.RowMajor, Array2.ColMajor]
