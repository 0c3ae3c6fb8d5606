(* Array, Vector and CharVector. *)
fun test show f = print ((show (f ()) handle e => exnName e) ^ "\n")
fun commas items = String.concatWith "," (map Int.toString items)
fun int f = test Int.toString f
fun bool f = test Bool.toString f
fun seen x = (print (Int.toString x ^ " "); x)
fun even x = seen x mod 2 = 0
fun add (x, y) = seen x + y
fun weigh (i, x, total) = seen i * x + total

val () = let
  open Array
  val xs = fromList [3, 1, 4, 1, 5]
  val shown = test (commas o foldr op :: [])
  fun changed f = shown (fn () => let val a = tabulate (5, fn i => sub (xs, i)) in f a; a end)
in
  shown (fn () => array (2, length xs)); shown (fn () => array (~1, 0));
  shown (fn () => tabulate (3, seen)); shown (fn () => tabulate (~1, seen));
  int (fn () => sub (xs, 5)); int (fn () => sub (xs, ~1));
  changed (fn a => update (a, 0, 9)); changed (fn a => update (a, 5, 9));
  changed (modify (~ o seen)); changed (modifyi add);
  changed (fn a => copy {src = fromList [7, 8], dst = a, di = 3});
  changed (fn a => copy {src = a, dst = a, di = 1});
  changed (fn a => copyVec {src = vector xs, dst = a, di = 0});
  app (ignore o seen) xs; appi (ignore o add) xs;
  int (fn () => foldl add 0 xs); int (fn () => foldr add 0 xs);
  int (fn () => foldli weigh 0 xs); int (fn () => foldri weigh 0 xs);
  int (fn () => valOf (find even xs)); int (fn () => #1 (valOf (findi (even o #2) xs)));
  bool (fn () => exists even xs); bool (fn () => all even xs);
  bool (fn () => collate Int.compare (xs, fromList [3, 2]) = LESS);
  bool (fn () => xs = xs andalso fromList [1] <> fromList [1])
end

val () = let
  open Vector
  val xs = #[3, 1, 4, 1, 5]
  val shown = test (commas o foldr op :: [])
in
  shown (fn () => concat [xs, fromList [], vector [length xs], tabulate (2, seen)]);
  shown (fn () => update (xs, 1, 9)); shown (fn () => update (xs, 5, 9));
  int (fn () => sub (xs, 5));
  shown (fn () => map seen xs); shown (fn () => mapi add xs); appi (ignore o add) xs;
  int (fn () => foldl add 0 xs); int (fn () => foldri weigh 0 xs); bool (fn () => exists even xs);
  bool (fn () => xs = fromList [3, 1, 4, 1, 5] andalso xs <> #[3])
end

val () = let open CharVector in
  print (tabulate (3, fn i => chr (97 + i)) ^ update ("abc", 1, #"-") ^ map Char.toUpper "abc");
  test (fn text => text) (fn () => update ("abc", 3, #"-"));
  print (implode (foldl op :: [] "abc")); bool (fn () => all Char.isDigit "12")
end
