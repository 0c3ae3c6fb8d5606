module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type key
  type !+'a t
  val empty : 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val add : key -> 'a -> 'a t -> 'a t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (Ord : OrderedType) : S with type key = Ord.t = struct
  open Stdlib__Tree

  type key = Ord.t
  type 'a t = (key, 'a) Stdlib__Tree.t

  let empty = Leaf
  let is_empty = is_empty
  let singleton = singleton
  let fold = fold
  let exists = exists
  let filter = filter
  let partition = partition
  let cardinal = cardinal
  let mem key map = not (is_empty (lookup Ord.compare key map))
  let update key change map = update Ord.compare key change map
  let add key value map = update key (fun _ -> Some value) map
  let remove key map = update key (fun _ -> None) map
  let split key map = split Ord.compare key map

  let rec merge f a b =
    match a, b with
    | Node (left, k, v, right, h), _ when h >= height b ->
      let below, at, above = split k b in
      join_some (merge f left below) k (f k (Some v) at) (merge f right above)
    | _, Node (left, k, v, right, _) ->
      let below, at, above = split k a in
      join_some (merge f below left) k (f k at (Some v)) (merge f above right)
    | _ -> Leaf

  let rec union f a b =
    match a, b with
    | Leaf, other | other, Leaf -> other
    | Node (left, k, v, right, h), _ when h >= height b ->
      let below, at, above = split k b in
      let left = union f left below in
      let right = union f right above in
      join_some left k (match at with Some other -> f k v other | None -> Some v) right
    | _, Node (left, k, v, right, _) ->
      let below, at, above = split k a in
      let left = union f below left in
      let right = union f above right in
      join_some left k (match at with Some other -> f k other v | None -> Some v) right

  let compare order a b = compare Ord.compare order a b
  let equal same a b = compare (fun x y -> if same x y then 0 else 1) a b = 0
  let iter f map = fold (fun k v () -> f k v) map ()
  let for_all holds map = not (exists (fun k v -> not (holds k v)) map)

  let rec filter_map f = function
    | Leaf -> Leaf
    | Node (left, k, v, right, _) ->
      let left = filter_map f left in
      let value = f k v in
      join_some left k value (filter_map f right)

  let bindings map = fold_back (fun k v rest -> (k, v) :: rest) map []
  let min_binding map = found (least map)
  let min_binding_opt = least
  let max_binding map = found (greatest map)
  let max_binding_opt = greatest
  let choose = min_binding
  let choose_opt = least

  let find key map =
    match lookup Ord.compare key map with Node (_, _, v, _, _) -> v | Leaf -> raise Not_found

  let find_opt key map =
    match lookup Ord.compare key map with Node (_, _, v, _, _) -> Some v | Leaf -> None

  let find_first_opt holds map = first holds None map
  let find_first holds map = found (first holds None map)
  let find_last_opt holds map = last holds None map
  let find_last holds map = found (last holds None map)

  let rec mapi f = function
    | Leaf -> Leaf
    | Node (left, k, v, right, h) ->
      let left = mapi f left in
      let value = f k v in
      Node (left, k, value, mapi f right, h)

  let map f map = mapi (fun _ v -> f v) map
  let to_seq map = ascending map Seq.empty
  let to_rev_seq map = descending map Seq.empty
  let to_seq_from key map = ascending_from Ord.compare key map Seq.empty
  let add_seq pairs map = Seq.fold_left (fun map (k, v) -> add k v map) map pairs
  let of_seq pairs = add_seq pairs Leaf
end
