(* Buckets, their order and their growth are OCaml's, so that a traversal meets the bindings in the
   same order. A bucket has its latest binding first. *)

type ('a, 'b) binding = { mutable key : 'a; mutable data : 'b }

type ('a, 'b) t = {
  mutable size : int;
  mutable buckets : ('a, 'b) binding list array;
  first_width : int;
}

external hash : 'a -> int = "hash"

let sized n =
  let rec width w = if w >= n then w else width (2 * w) in
  { size = 0; buckets = Array.make (width 16) []; first_width = width 16 }

let create ?(random = false) n =
  if random then invalid_arg "Riposte has no random hash tables" else sized n

let clear table =
  table.size <- 0;
  Array.fill table.buckets 0 (Array.length table.buckets) []

let reset table =
  if Array.length table.buckets = table.first_width then clear table
  else (table.size <- 0; table.buckets <- Array.make table.first_width [])

let copy table =
  let copy_bucket = List.map (fun { key; data } -> { key; data }) in
  { table with buckets = Array.map copy_bucket table.buckets }

let length table = table.size

let fold f table start =
  Array.fold_left (List.fold_left (fun total b -> f b.key b.data total)) start table.buckets

let iter f table = fold (fun key data () -> f key data) table ()

let filter_map_inplace f table =
  let survives b =
    match f b.key b.data with
    | Some data -> b.data <- data; true
    | None -> table.size <- table.size - 1; false in
  let buckets = table.buckets in
  Array.iteri (fun i bucket -> buckets.(i) <- List.filter survives bucket) buckets

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

let stats table =
  let lengths = Array.map List.length table.buckets in
  let max_bucket_length = Array.fold_left max 0 lengths in
  let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
  Array.iter (fun n -> bucket_histogram.(n) <- bucket_histogram.(n) + 1) lengths;
  let num_buckets = Array.length lengths in
  { num_bindings = table.size; num_buckets; max_bucket_length; bucket_histogram }

let to_seq table =
  Seq.map (fun b -> b.key, b.data) (Seq.flat_map List.to_seq (Array.to_seq table.buckets))

let to_seq_keys table = Seq.map fst (to_seq table)
let to_seq_values table = Seq.map snd (to_seq table)

(* What depends on the keys' hash function and equality. *)
module Keyed = struct
  let index hash table key = hash key land (Array.length table.buckets - 1)
  let bucket hash table key = table.buckets.(index hash table key)

  let grow hash table =
    let old = table.buckets in
    let buckets = Array.make (2 * Array.length old) [] in
    table.buckets <- buckets;
    let place b = let i = index hash table b.key in buckets.(i) <- b :: buckets.(i) in
    Array.iter (List.iter place) old;
    Array.iteri (fun i bucket -> buckets.(i) <- List.rev bucket) buckets

  let insert hash table i key data =
    table.buckets.(i) <- { key; data } :: table.buckets.(i);
    table.size <- table.size + 1;
    if table.size > 2 * Array.length table.buckets then grow hash table

  let add hash table key data = insert hash table (index hash table key) key data

  (* `seek key bucket` is the bucket from that key's latest binding on. *)
  let find_opt hash seek table key =
    match seek key (bucket hash table key) with b :: _ -> Some b.data | [] -> None

  let find hash seek table key =
    match seek key (bucket hash table key) with b :: _ -> b.data | [] -> raise Not_found

  let rec seek same key = function
    | b :: rest when not (same key b.key) -> seek same key rest
    | rest -> rest

  let find_all hash same table key =
    List.filter_map (fun b -> if same b.key key then Some b.data else None) (bucket hash table key)

  let mem hash same table key = List.exists (fun b -> same b.key key) (bucket hash table key)

  let remove hash same table key =
    let rec without = function
      | [] -> []
      | b :: rest when same b.key key -> table.size <- table.size - 1; rest
      | b :: rest -> b :: without rest in
    let i = index hash table key in
    table.buckets.(i) <- without table.buckets.(i)

  let replace hash seek table key data =
    let i = index hash table key in
    match seek key table.buckets.(i) with
    | b :: _ -> b.key <- key; b.data <- data
    | [] -> insert hash table i key data
end

let same a b = compare a b = 0
let rec seek key = function b :: rest when not (same key b.key) -> seek key rest | rest -> rest
let add table key data = Keyed.add hash table key data
let find table key = Keyed.find hash seek table key
let find_opt table key = Keyed.find_opt hash seek table key
let find_all table key = Keyed.find_all hash same table key
let mem table key = Keyed.mem hash same table key
let remove table key = Keyed.remove hash same table key
let replace table key data = Keyed.replace hash seek table key data
let store_all store table pairs = Seq.iter (fun (key, data) -> store table key data) pairs
let add_seq table pairs = store_all add table pairs
let replace_seq table pairs = store_all replace table pairs
let of_seq pairs = let table = sized 16 in replace_seq table pairs; table

module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (H : HashedType) = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t

  let seek key bucket = Keyed.seek H.equal key bucket
  let seek_flipped key bucket = Keyed.seek (fun a b -> H.equal b a) key bucket

  let create = sized
  let clear = clear
  let reset = reset
  let copy = copy
  let add table key data = Keyed.add H.hash table key data
  let remove table key = Keyed.remove H.hash H.equal table key
  let find table key = Keyed.find H.hash seek table key
  let find_opt table key = Keyed.find_opt H.hash seek table key
  let find_all table key = Keyed.find_all H.hash H.equal table key
  let replace table key data = Keyed.replace H.hash seek_flipped table key data
  let mem table key = Keyed.mem H.hash H.equal table key
  let iter = iter
  let filter_map_inplace = filter_map_inplace
  let fold = fold
  let length = length
  let stats = stats
  let to_seq = to_seq
  let to_seq_keys = to_seq_keys
  let to_seq_values = to_seq_values
  let add_seq table pairs = store_all add table pairs
  let replace_seq table pairs = store_all replace table pairs
  let of_seq pairs = let table = sized 16 in replace_seq table pairs; table
end
