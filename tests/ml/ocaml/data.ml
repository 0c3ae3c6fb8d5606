(* Variants, records and aliases. *)
type day = Mon | Tue | Wed
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type ('k, 'v) table = ('k * 'v) list
type 'a rose = Rose of 'a * 'a forest and 'a forest = 'a rose list
type nat = Zero | Succ of nat
type student = { name : string; year : int; mutable grades : int list }
type pet = { name : string; legs : int }
type figure = Square of { side : int } | Rectangle of { width : int; mutable height : int }
type 'a sequence = Nil | Cons of 'a * 'a sequence
type ordering = A | B of int | C | D of string
type 'a node = { value : 'a; mutable next : 'a node option }
type weekday = day = Mon | Tue | Wed
type one = Same | Other and two = int -> one
type another = Same

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) as tree ->
    if x < y then Node (insert x left, y, right)
    else if x > y then Node (left, y, insert x right)
    else tree

let rec fold_tree f start = function
  | Leaf -> start
  | Node (left, x, right) -> f (fold_tree f start left) x (fold_tree f start right)

let tree = List.fold_right insert [ 5; 2; 8; 2; 9; 1 ] Leaf
let () = List.iter print_int (fold_tree (fun l x r -> l @ [ x ] @ r) [] tree)
let () = print_int (fold_tree (fun l _ r -> 1 + max l r) 0 tree)

let rec size (Rose (_, children)) = 1 + sizes children
and sizes = function [] -> 0 | first :: rest -> size first + sizes rest
let rec to_int = function Zero -> 0 | Succ n -> 1 + to_int n
let lookup key (table : (string, 'v) table) = List.assoc_opt key table
let () = print_int (size (Rose (1, [ Rose (2, []); Rose (3, []) ])) + to_int (Succ (Succ Zero)))

let ada = { name = "Ada"; year = 2; grades = [] }
let rex = { name = "Rex"; legs = 4 }
let student_name (s : student) = s.name
let pet_name p = p.name
let make name year = { name; year; grades = [ 0 ] }
let older = { ada with year = ada.year + 1 }
let () = ada.grades <- 90 :: ada.grades
let () = Printf.printf " %s %s %d\n" (student_name ada) (pet_name rex) (List.length older.grades)

let area = function Square { side } -> side * side | Rectangle r -> r.width * r.height
let stretch = function Rectangle r -> r.height <- 2 * r.height | Square _ -> ()
let () = let r = Rectangle { width = 2; height = 3 } in stretch r; print_int (area r)
let is_same (x : one) = match x with Same -> true | Other -> false
let () = Printf.printf " %b %b %b\n" (is_same Same) (Mon < Wed) (Cons (1, Nil) = Cons (1, Nil))

let show = function A -> "A" | B n -> string_of_int n | C -> "C" | D text -> text
let () = List.iter (fun x -> print_string (show x)) (List.sort compare [ D "d"; B 2; C; B 1; A ])
let ring = let a = { value = 1; next = None } in a.next <- Some { value = 2; next = Some a }; a
let rec walk n node = if n > 0 then (print_int node.value; Option.iter (walk (n - 1)) node.next)
let () = walk 5 ring
let () = try ignore (succ = succ) with Invalid_argument message -> print_endline message

module Church : sig
  type 'r fold = { fold : 'a 'b. ('a -> 'a) -> 'b -> 'a -> 'a; mutable tag : 'r }
  val twice : string fold
end = struct
  type 'r fold = { fold : 'x 'y. ('x -> 'x) -> 'y -> 'x -> 'x; mutable tag : 'r }
  let twice = { fold = (fun f _ x -> f (f x)); tag = "" }
end

let apply_both Church.{ fold; _ } = fold succ () 0, fold (( ^ ) "a") 0 ""

let () =
  let n, text = apply_both { Church.twice with tag = 1 } in
  Printf.printf "%d %s %b\n" n text (Church.twice.fold not 'c' true)
