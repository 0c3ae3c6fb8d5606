(* What the checker decides about how a program runs. *)
fun say text x = (print text; x)
fun show n = print (Int.toString n ^ "\n")
fun attempt f = (f (); print "returns\n") handle Match => print "Match\n" | Bind => print "Bind\n"

(* Records. *)
val r = {z = say "z" 1, a = say "a" 2, 10 = say "t" 3, 9 = say "n" 4}
val () = app show [#z r, #a r, #10 r, #9 r]
val {a, 9 = nine, ...} = r
val () = show (a * 10 + nine)
val () = app show (map #2 [{2 = 5, 1 = 6}, (7, 8)])
fun late r = (show (#c r); show (#a r); r : {a : int, b : int, c : int})
val _ = late {c = 3, b = 2, a = 1}
val () = if {a = 1, b = 2} = {b = 2, a = 1} then show 1 else show 0
val () = show (#only {only = 4})

(* Constructors. *)
datatype t = Zed of int * int | Mid | Abe of t | Nil
fun sum (Zed p) = op + p | sum Mid = 1 | sum (Abe t) = 10 + sum t | sum Nil = 0
val () = app (show o sum) (map Abe (map Zed [(1, 2)] @ [Mid, Nil]))
fun swap (op :: cell) = #2 cell @ [#1 cell] | swap nil = nil
val () = app show (swap (foldl op :: [] [1, 2, 3]))
val cells = map ref [1, 2]
val () = app (fn r as ref n => (r := n + 1; show (!r))) cells
datatype copy = datatype t
val () = show (sum (Abe Mid))
exception Pair of int * int
exception Same = Pair
val () = app (fn e => (raise e) handle Same p => show (#2 p)) (map Pair [(1, 2)])

(* When a pattern is matched. *)
fun clauses (SOME x) y = x + y
val () = attempt (fn () => clauses NONE)
val () = attempt (fn () => clauses NONE 1)
val () = attempt (fn () => (fn SOME x => fn y => x + y) NONE)
val () = attempt (fn () => let val SOME x = NONE : int option in x end)
fun peek (ref n) () = n
val () = let val r = ref 1 val g = peek r in r := 2; show (g ()) end
val () = let val r = ref 1 val g = (fn ref n => fn () => n) r in r := 2; show (g ()) end
val () = let val a = say "a" 1 and b = say "b" 2 in show (a + b) end
val () = show (say "f" (fn x => say "1" (fn y => x + y)) (say "x" 1) (say "y" 2))

(* A list of the program's own. *)
datatype own = :: of int * own | Another of int | End
fun total (n :: rest) = n + total rest | total (Another n) = n | total End = 0
val () = show (total (1 :: 2 :: Another 3))
