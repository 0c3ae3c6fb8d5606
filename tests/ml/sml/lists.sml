(* List, ListPair and Option. *)
fun test show f = print ((show (f ()) handle e => exnName e) ^ "\n")
fun list f = test (String.concatWith "," o map Int.toString) f
fun int f = test Int.toString f
fun bool f = test Bool.toString f
fun option f = test (fn SOME n => Int.toString n | NONE => "none") f
fun seen x = (print (Int.toString x ^ " "); x)
fun even x = seen x mod 2 = 0
fun add (x, y) = seen x + y
val xs = [3, 1, 4, 1, 5] and ys = [9, 2, 6, 5, 3]

val () = let open List in
  list (fn () => [length xs, hd xs, last xs, nth (xs, 2)] @ tl (rev xs)); bool (fn () => null xs);
  int (fn () => hd []); list (fn () => tl []); int (fn () => last []);
  app (fn n => (int (fn () => nth (xs, n)); list (fn () => take (xs, n));
                list (fn () => drop (xs, n)); list (fn () => tabulate (n, seen)))) [~1, 0, 2, 5, 6];
  option (fn () => Option.map #1 (getItem xs)); list (fn () => concat [xs, [], revAppend (xs, ys)]);
  list (fn () => map seen xs); list (fn () => mapPartial (Option.filter even) ys);
  option (fn () => find even xs); list (fn () => filter even ys);
  list (fn () => op @ (partition even ys)); int (fn () => foldl add 0 xs);
  int (fn () => foldr add 0 xs); bool (fn () => exists even xs); bool (fn () => all even ys);
  list (fn () => concatMap (fn x => [x, x]) xs);
  bool (fn () => collate Int.compare (xs, ys) = LESS andalso collate Int.compare (xs, [3]) =
    GREATER)
end

val () = app (fn ys => let open ListPair fun add3 (x, y, t) = add (x, y) + t in
  list (fn () => op @ (unzip (zip (xs, ys)))); list (fn () => #1 (unzip (zipEq (xs, ys))));
  list (fn () => map add (xs, ys)); list (fn () => mapEq add (xs, ys));
  int (fn () => (app (ignore o add) (xs, ys); appEq (ignore o add) (xs, ys); 0));
  int (fn () => foldl add3 0 (xs, ys)); int (fn () => foldlEq add3 0 (xs, ys));
  int (fn () => foldr add3 0 (xs, ys)); int (fn () => foldrEq add3 0 (xs, ys));
  bool (fn () => all op <> (xs, ys)); bool (fn () => allEq op <> (xs, ys));
  bool (fn () => exists (even o add) (xs, ys))
end) [ys, [1, 2]]

val () = app (fn x => let open Option in
  int (fn () => getOpt (x, 0)); int (fn () => valOf x); bool (fn () => isSome x);
  option (fn () => join (SOME x)); option (fn () => map seen x); app (ignore o seen) x;
  option (fn () => mapPartial (filter even) x); option (fn () => compose (~, fn () => x) ());
  option (fn () => composePartial (SOME, fn () => x) ())
end) [NONE, SOME 2]

val () = let open List fun upTo n = if n = 3 then NONE else SOME (n, n + 1) in
  list (fn () => reduce op - 0 xs :: unfoldl upTo 0 @ unfoldr upTo 0); appi (ignore o add) xs;
  list (fn () =>
    mapi add xs @ revMapi add xs @ revMap seen xs @ concatMapi (fn (i, x) => [i, x]) xs);
  list (fn () => mapPartiali (SOME o add) xs @ revMapPartial (Option.filter even) ys);
  int (fn () => foldli (fn (i, x, t) => add (i, x) - t) 0 xs);
  int (fn () => foldri (fn (i, x, t) => add (i, x) - t) 0 xs);
  int (fn () => foldMapl op - seen 0 xs + foldMapr op - seen 0 xs + #1 (valOf (findi op = xs)));
  app (fn i => (list (fn () => update (xs, i, sub (ys, 0))); list (fn () => #2 (splitAt (xs, i)))))
    [~1, 1, 5, 6];
  int (fn () => Option.fold add 1 (SOME 2)); bool (fn () => Option.isNone (SOME 1));
  list (fn () => Array.toList (Array.fromVector (Vector.prepend (0, Vector.append (#[1], 2)))))
end
