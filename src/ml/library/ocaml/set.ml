module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t
  val empty : t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val subset : t -> t -> bool
  val iter : (elt -> unit) -> t -> unit
  val map : (elt -> elt) -> t -> t
  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val split : elt -> t -> t * bool * t
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

module Make (Ord : OrderedType) : S with type elt = Ord.t = struct
  open Stdlib__Tree

  type elt = Ord.t
  type t = (elt, unit) Stdlib__Tree.t

  let empty = Leaf
  let is_empty = is_empty
  let cardinal = cardinal
  let mem x set = not (is_empty (lookup Ord.compare x set))
  let add x set = update Ord.compare x (fun _ -> Some ()) set
  let singleton x = singleton x ()
  let remove x set = update Ord.compare x (fun _ -> None) set

  let split x set =
    let below, at, above = split Ord.compare x set in
    below, at <> None, above

  let rec union a b =
    match a, b with
    | Leaf, other | other, Leaf -> other
    | _, Node (_, x, _, _, 1) -> add x a
    | Node (_, x, _, _, 1), _ -> add x b
    | Node (left, x, _, right, h), _ when h >= height b ->
      let below, _, above = split x b in
      join (union left below) x () (union right above)
    | _, Node (left, x, _, right, _) ->
      let below, _, above = split x a in
      join (union below left) x () (union above right)

  (* The elements of `a` that are in `b`, or those that are not. *)
  let rec select shared a b =
    match a, b with
    | Leaf, _ -> Leaf
    | _, Leaf -> if shared then Leaf else a
    | Node (left, x, _, right, _), _ ->
      let below, is_in, above = split x b in
      let stays = if is_in = shared then Some () else None in
      join_some (select shared left below) x stays (select shared right above)

  let inter a b = select true a b
  let diff a b = select false a b
  let compare a b = compare Ord.compare (fun () () -> 0) a b
  let equal a b = compare a b = 0
  let fold f set start = fold (fun x () total -> f x total) set start
  let iter f set = fold (fun x () -> f x) set ()
  let exists holds set = exists (fun x () -> holds x) set
  let for_all holds set = not (exists (fun x -> not (holds x)) set)
  let disjoint a b = not (exists (fun x -> mem x b) a)
  let subset a b = for_all (fun x -> mem x b) a
  let filter holds set = filter (fun x () -> holds x) set
  let partition holds set = partition (fun x () -> holds x) set
  let elements set = fold_back (fun x () rest -> x :: rest) set []

  let element = function Some (x, ()) -> Some x | None -> None
  let min_elt_opt set = element (least set)
  let min_elt set = found (min_elt_opt set)
  let max_elt_opt set = element (greatest set)
  let max_elt set = found (max_elt_opt set)
  let choose = min_elt
  let choose_opt = min_elt_opt

  let join_unordered left x () right =
    if (is_empty left || Ord.compare (max_elt left) x < 0)
       && (is_empty right || Ord.compare x (min_elt right) < 0)
    then join left x () right
    else union left (add x right)

  let rec filter_map f = function
    | Leaf -> Leaf
    | Node (left, x, _, right, _) as set ->
      let below = filter_map f left in
      let image = f x in
      let above = filter_map f right in
      match image with
      | Some y when y == x && below == left && above == right -> set
      | Some y -> join_unordered below y () above
      | None -> glue join_unordered below above

  let map f set = filter_map (fun x -> Some (f x)) set

  let find_opt x set =
    match lookup Ord.compare x set with Node (_, y, _, _, _) -> Some y | Leaf -> None

  let find x set = found (find_opt x set)
  let find_first_opt holds set = element (first holds None set)
  let find_first holds set = found (find_first_opt holds set)
  let find_last_opt holds set = element (last holds None set)
  let find_last holds set = found (find_last_opt holds set)

  let of_list items =
    let rec build n items =
      if n = 0 then Leaf, items
      else
        let left, rest = build (n / 2) items in
        let right, unused = build (n - n / 2 - 1) (List.tl rest) in
        node left (List.hd rest) () right, unused in
    if List.compare_length_with items 5 <= 0 then List.fold_left (fun set x -> add x set) Leaf items
    else
      let sorted = List.sort_uniq Ord.compare items in
      fst (build (List.length sorted) sorted)

  let to_seq_from x set = Seq.map fst (ascending_from Ord.compare x set Seq.empty)
  let to_seq set = Seq.map fst (ascending set Seq.empty)
  let to_rev_seq set = Seq.map fst (descending set Seq.empty)
  let add_seq items set = Seq.fold_left (fun set x -> add x set) set items
  let of_seq items = add_seq items Leaf
end
