datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
datatype ('a, 'b) either = Left of 'a | Right of 'b
datatype expr = Number of int | Variable of string | Sum of expr list | Let of binding * expr
withtype binding = string * expr
datatype 'a rose = Rose of 'a * 'a forest and 'a forest = Nil | Trees of 'a rose * 'a forest
datatype copy = datatype either
type 'a table = (string * 'a) list and name = string

fun int n = print (Int.toString n ^ " ")
fun insert (x, Leaf) = Node (Leaf, x, Leaf)
  | insert (x, tree as Node (left, y, right)) =
      case Int.compare (x, y) of
        LESS => Node (insert (x, left), y, right)
      | GREATER => Node (left, y, insert (x, right))
      | EQUAL => tree
fun walk _ Leaf = () | walk f (Node (left, x, right)) = (walk f left; f x; walk f right)
val () = walk int (foldl insert Leaf [5, 2, 8, 2, 9])

fun eval (_ : int table) (Number n) = n
  | eval env (Variable x) = #2 (valOf (List.find (fn (y, _) => x = y) env))
  | eval env (Sum terms) = foldl op + 0 (map (eval env) terms)
  | eval env (Let ((x, e), body)) = eval ((x, eval env e) :: env) body
val () = int (eval [] (Let (("x", Number 2), Sum (Variable "x" :: map Number [3, 4]))))

fun count (Rose (_, children)) = 1 + counts children
and counts Nil = 0 | counts (Trees (first, rest)) = count first + counts rest
val () = int (count (Rose ("a", Trees (Rose ("b", Nil), Nil))))
val () = print (Bool.toString (insert (1, Leaf) = Node (Leaf, 1, Leaf) andalso Left 1 <> Right "a"))
val () = app (fn Left n => int n | Right text =>
  print text) ([Left 1, Right "r"] : (int, name) copy list)

abstype 'a queue = Queue of 'a list * 'a list with
  val empty = Queue ([], [])
  fun add (Queue (front, back), x) = Queue (front, x :: back)
  fun take (Queue ([], [])) = NONE
    | take (Queue ([], back)) = take (Queue (rev back, []))
    | take (Queue (x :: front, back)) = SOME (x, Queue (front, back))
end
val () = int (#1 (valOf (take (add (add (empty, 1), 2)))))

val local_type = let datatype t = A | B of int in case B 3 of A => 0 | B n => n end
datatype first = Same | Other
val old = Same
datatype second = Same of int
val () = case (old, Same local_type) of (Other, _) => () | (_, Same n) => int n
val account = {owner = "ada", balance = ref 5}
val () = (#balance account := 7; int (!(#balance account)); print (#owner account ^ "\n"))
