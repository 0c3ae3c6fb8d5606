(* The search trees of Map and Set. The heights of two siblings differ by two at most. Trees take
   the shapes that OCaml's do, since `=` and the order of callbacks can tell. *)

type ('k, 'v) t = Leaf | Node of ('k, 'v) t * 'k * 'v * ('k, 'v) t * int

let height = function Leaf -> 0 | Node (_, _, _, _, h) -> h

let node left key value right =
  let a = height left and b = height right in
  Node (left, key, value, right, 1 + if a > b then a else b)

(* A node whose sides may differ in height by three. *)
let balance left key value right =
  match left, right with
  | Node (outer, k, v, inner, h), _ when h > height right + 2 ->
    (match inner with
     | Node (a, mk, mv, b, h) when h > height outer ->
       node (node outer k v a) mk mv (node b key value right)
     | _ -> node outer k v (node inner key value right))
  | _, Node (inner, k, v, outer, h) when h > height left + 2 ->
    (match inner with
     | Node (a, mk, mv, b, h) when h > height outer ->
       node (node left key value a) mk mv (node b k v outer)
     | _ -> node (node left key value inner) k v outer)
  | _ -> node left key value right

(* A node whose sides have any heights. *)
let rec join left key value right =
  match left, right with
  | Leaf, Node (a, k, v, b, _) -> balance (join Leaf key value a) k v b
  | Node (a, k, v, b, h), _ when height right = 0 || h > height right + 2 ->
    balance a k v (join b key value right)
  | _, Node (a, k, v, b, h) when h > height left + 2 -> balance (join left key value a) k v b
  | _ -> node left key value right

let singleton key value = Node (Leaf, key, value, Leaf, 1)
let is_empty = function Leaf -> true | Node _ -> false
let found = function Some x -> x | None -> raise Not_found

let rec least = function
  | Leaf -> None
  | Node (Leaf, k, v, _, _) -> Some (k, v)
  | Node (left, _, _, _, _) -> least left

let rec greatest = function
  | Leaf -> None
  | Node (_, k, v, Leaf, _) -> Some (k, v)
  | Node (_, _, _, right, _) -> greatest right

let rec without_least = function
  | Leaf -> Leaf
  | Node (Leaf, _, _, right, _) -> right
  | Node (left, k, v, right, _) -> balance (without_least left) k v right

(* Two trees as one, with the least binding of the right one between them. *)
let glue make left right =
  match left, least right with
  | Leaf, _ -> right
  | _, None -> left
  | _, Some (k, v) -> make left k v (without_least right)

let join_some left key value right =
  match value with Some v -> join left key v right | None -> glue join left right

let rec lookup order key = function
  | Leaf -> Leaf
  | Node (left, k, _, right, _) as tree ->
    let c = order key k in
    if c = 0 then tree else lookup order key (if c < 0 then left else right)

(* Gives the same tree where nothing changes. *)
let rec update order key change tree =
  match tree with
  | Leaf -> (match change None with Some v -> singleton key v | None -> Leaf)
  | Node (left, k, v, right, h) ->
    let c = order key k in
    if c < 0 then
      let changed = update order key change left in
      if changed == left then tree else balance changed k v right
    else if c > 0 then
      let changed = update order key change right in
      if changed == right then tree else balance left k v changed
    else
      match change (Some v) with
      | Some value -> if value == v then tree else Node (left, key, value, right, h)
      | None -> glue balance left right

let rec split order key = function
  | Leaf -> Leaf, None, Leaf
  | Node (left, k, v, right, _) ->
    let c = order key k in
    if c < 0 then let below, at, above = split order key left in below, at, join above k v right
    else if c > 0 then
      let below, at, above = split order key right in join left k v below, at, above
    else left, Some v, right

let rec fold f tree total =
  match tree with
  | Leaf -> total
  | Node (left, k, v, right, _) -> fold f right (f k v (fold f left total))

let rec fold_back f tree total =
  match tree with
  | Leaf -> total
  | Node (left, k, v, right, _) -> fold_back f left (f k v (fold_back f right total))

let cardinal tree = fold (fun _ _ n -> n + 1) tree 0

let rec exists holds = function
  | Leaf -> false
  | Node (left, k, v, right, _) -> holds k v || exists holds left || exists holds right

let rec filter holds = function
  | Leaf -> Leaf
  | Node (left, k, v, right, _) as tree ->
    let below = filter holds left in
    let stays = holds k v in
    let above = filter holds right in
    if not stays then glue join below above
    else if below == left && above == right then tree
    else join below k v above

let rec partition holds = function
  | Leaf -> Leaf, Leaf
  | Node (left, k, v, right, _) ->
    let left_yes, left_no = partition holds left in
    let yes, no = if holds k v then Some v, None else None, Some v in
    let right_yes, right_no = partition holds right in
    join_some left_yes k yes right_yes, join_some left_no k no right_no

let rec first holds best = function
  | Leaf -> best
  | Node (left, k, v, right, _) ->
    if holds k then first holds (Some (k, v)) left else first holds best right

let rec last holds best = function
  | Leaf -> best
  | Node (left, k, v, right, _) ->
    if holds k then last holds (Some (k, v)) right else last holds best left

let rec ascending tree (rest : ('k * 'v) Seq.t) : ('k * 'v) Seq.t = fun () ->
  match tree with
  | Leaf -> rest ()
  | Node (left, k, v, right, _) -> ascending left (Seq.cons (k, v) (ascending right rest)) ()

let rec descending tree (rest : ('k * 'v) Seq.t) : ('k * 'v) Seq.t = fun () ->
  match tree with
  | Leaf -> rest ()
  | Node (left, k, v, right, _) -> descending right (Seq.cons (k, v) (descending left rest)) ()

let rec ascending_from order key tree rest =
  match tree with
  | Leaf -> rest
  | Node (left, k, v, right, _) ->
    let c = order k key and onwards = Seq.cons (k, v) (ascending right rest) in
    if c < 0 then ascending_from order key right rest
    else if c = 0 then onwards
    else ascending_from order key left onwards

let compare key_order value_order a b =
  let rec walk xs ys =
    match xs (), ys () with
    | Seq.Nil, Seq.Nil -> 0
    | Seq.Nil, _ -> -1
    | _, Seq.Nil -> 1
    | Seq.Cons ((j, x), xs), Seq.Cons ((k, y), ys) ->
      let c = match key_order j k with 0 -> value_order x y | c -> c in
      if c = 0 then walk xs ys else c in
  walk (ascending a Seq.empty) (ascending b Seq.empty)
