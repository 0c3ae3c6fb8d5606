let length items =
  let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest in
  count 0 items

let rec compare_lengths xs ys =
  match xs, ys with
  | _ :: xs, _ :: ys -> compare_lengths xs ys
  | [], [] -> 0
  | [], _ -> -1
  | _ -> 1

let rec compare_length_with items n =
  match items with
  | [] -> compare 0 n
  | _ :: rest -> if n > 0 then compare_length_with rest (n - 1) else 1

let cons x rest = x :: rest
let hd = function x :: _ -> x | [] -> failwith "hd"
let tl = function _ :: rest -> rest | [] -> failwith "tl"

let rec __nth items n =
  match items with
  | [] -> if n < 0 then invalid_arg "List.nth" else None
  | x :: rest -> if n = 0 then Some x else __nth rest (n - 1)

let nth items n = match __nth items n with Some x -> x | None -> failwith "nth"
let nth_opt items n = __nth items n

let rec __onto back = function [] -> back | x :: rest -> __onto (x :: back) rest
let rev items = __onto [] items

let init count f =
  let rec from i made = if i = count then rev made else from (i + 1) (f i :: made) in
  if count < 0 then invalid_arg "List.init" else from 0 []

let append front back = front @ back
let rev_append front back = __onto back front
let rec concat = function [] -> [] | items :: rest -> items @ concat rest
let flatten = concat

let rec equal same (xs : 'a list) (ys : 'a list) =
  match xs, ys with
  | x :: xs, y :: ys -> same x y && equal same xs ys
  | [], [] -> true
  | _ -> false

let rec compare order (xs : 'a list) (ys : 'a list) =
  match xs, ys with
  | x :: xs, y :: ys -> (match order x y with 0 -> compare order xs ys | other -> other)
  | _ -> compare_lengths xs ys

external __compare : 'a -> 'a -> int = "compare"

let rec iter (f : 'a -> unit) = function [] -> () | x :: rest -> f x; iter f rest

let iteri (f : int -> 'a -> unit) items =
  let rec from i = function [] -> () | x :: rest -> f i x; from (i + 1) rest in
  from 0 items

let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest

let mapi f items =
  let rec from i = function [] -> [] | x :: rest -> let y = f i x in y :: from (i + 1) rest in
  from 0 items

let rec __fold f total = function [] -> total | x :: rest -> __fold f (f total x) rest
let rev_map f items = __fold (fun made x -> f x :: made) [] items

let filter_map f items =
  rev (__fold (fun kept x -> match f x with Some y -> y :: kept | None -> kept) [] items)

let concat_map f items = rev (__fold (fun made x -> __onto made (f x)) [] items)

let fold_left_map f start items =
  let step (total, made) x = let total, y = f total x in total, y :: made in
  let total, made = __fold step (start, []) items in
  total, rev made

let fold_left = __fold

let rec fold_right f items last =
  match items with [] -> last | x :: rest -> f x (fold_right f rest last)

let rec __fold2 name f total xs ys =
  match xs, ys with
  | x :: xs, y :: ys -> __fold2 name f (f total x y) xs ys
  | [], [] -> total
  | _ -> invalid_arg name

let iter2 f xs ys = __fold2 "List.iter2" (fun () x y -> f x y) () xs ys
let map2 f xs ys = rev (__fold2 "List.map2" (fun made x y -> f x y :: made) [] xs ys)
let rev_map2 f xs ys = __fold2 "List.rev_map2" (fun made x y -> f x y :: made) [] xs ys
let fold_left2 f start xs ys = __fold2 "List.fold_left2" f start xs ys

let rec fold_right2 f xs ys last =
  match xs, ys with
  | x :: xs, y :: ys -> f x y (fold_right2 f xs ys last)
  | [], [] -> last
  | _ -> invalid_arg "List.fold_right2"

let rec for_all holds = function [] -> true | x :: rest -> holds x && for_all holds rest
let rec exists holds = function [] -> false | x :: rest -> holds x || exists holds rest

let rec for_all2 holds xs ys =
  match xs, ys with
  | x :: xs, y :: ys -> holds x y && for_all2 holds xs ys
  | [], [] -> true
  | _ -> invalid_arg "List.for_all2"

let rec exists2 holds xs ys =
  match xs, ys with
  | x :: xs, y :: ys -> holds x y || exists2 holds xs ys
  | [], [] -> false
  | _ -> invalid_arg "List.exists2"

let rec mem wanted = function [] -> false | x :: rest -> __compare x wanted = 0 || mem wanted rest
let rec memq wanted = function [] -> false | x :: rest -> x == wanted || memq wanted rest

let rec find holds = function
  | [] -> raise Not_found
  | x :: rest -> if holds x then x else find holds rest

let rec find_opt holds = function
  | [] -> None
  | x :: rest -> if holds x then Some x else find_opt holds rest

let rec find_map f = function
  | [] -> None
  | x :: rest -> match f x with None -> find_map f rest | found -> found

let filter holds items =
  let rec keep kept = function
    | [] -> rev kept
    | x :: rest -> keep (if holds x then x :: kept else kept) rest in
  keep [] items

let find_all = filter

let filteri holds items =
  let step (i, kept) x = i + 1, if holds i x then x :: kept else kept in
  rev (snd (__fold step (0, []) items))

let partition holds items =
  let step (yes, no) x = if holds x then x :: yes, no else yes, x :: no in
  let yes, no = __fold step ([], []) items in
  rev yes, rev no

let partition_map f items =
  let step (lefts, rights) x =
    match f x with
    | Either.Left y -> y :: lefts, rights
    | Either.Right y -> lefts, y :: rights in
  let lefts, rights = __fold step ([], []) items in
  rev lefts, rev rights

let rec assoc key = function
  | [] -> raise Not_found
  | (k, value) :: rest -> if __compare k key = 0 then value else assoc key rest

let rec assoc_opt key = function
  | [] -> None
  | (k, value) :: rest -> if __compare k key = 0 then Some value else assoc_opt key rest

let assq key pairs = snd (find (fun (k, _) -> k == key) pairs)
let assq_opt key pairs = find_map (fun (k, value) -> if k == key then Some value else None) pairs
let mem_assoc key pairs = exists (fun (k, _) -> __compare k key = 0) pairs
let mem_assq key pairs = exists (fun (k, _) -> k == key) pairs

let rec __without_first holds = function
  | [] -> []
  | x :: rest -> if holds x then rest else x :: __without_first holds rest

let remove_assoc key pairs = __without_first (fun (k, _) -> __compare k key = 0) pairs
let remove_assq key pairs = __without_first (fun (k, _) -> k == key) pairs
let split pairs = map fst pairs, map snd pairs
let combine xs ys = rev (__fold2 "List.combine" (fun made x y -> (x, y) :: made) [] xs ys)

(* Merge sort, which makes the comparisons that OCaml's makes. Merging reverses, so the halves of a
   run are sorted in the other direction. `short` sorts two or three items. *)
let __merge_sort short merge items =
  let rec run up n items =
    match n, items with
    | 2, a :: b :: rest -> short up a b None, rest
    | 3, a :: b :: c :: rest -> short up a b (Some c), rest
    | _ ->
      let first, rest = run (not up) (n / 2) items in
      let second, rest = run (not up) (n - n / 2) rest in
      merge (not up) first second [], rest in
  match items with
  | [] | [ _ ] -> items
  | _ -> fst (run true (length items) items)

let sort order items =
  let before up a b = (order a b <= 0) = up in
  let short up a b = function
    | None -> if before up a b then [ a; b ] else [ b; a ]
    | Some c when before up a b ->
      if before up b c then [ a; b; c ] else if before up a c then [ a; c; b ] else [ c; a; b ]
    | Some c ->
      if before up a c then [ b; a; c ] else if before up b c then [ b; c; a ] else [ c; b; a ] in
  let rec merge up xs ys made =
    match xs, ys with
    | [], rest | rest, [] -> __onto made rest
    | x :: more_xs, y :: more_ys ->
      if (order x y <= 0) = up then merge up more_xs ys (x :: made)
      else merge up xs more_ys (y :: made) in
  __merge_sort short merge items

let stable_sort = sort
let fast_sort = sort

let sort_uniq order items =
  let sign up a b = let c = __compare (order a b) 0 in if up then c else 0 - c in
  let pair up a b = match sign up a b with 0 -> [ a ] | -1 -> [ a; b ] | _ -> [ b; a ] in
  let short up a b = function
    | None -> pair up a b
    | Some c ->
      let place one two ~same ~after ~between ~first =
        match sign up one c with
        | 0 -> same
        | -1 -> after
        | _ -> match sign up two c with 0 -> same | -1 -> between | _ -> first in
      match sign up a b with
      | 0 -> pair up b c
      | -1 -> place b a ~same:[ a; b ] ~after:[ a; b; c ] ~between:[ a; c; b ] ~first:[ c; a; b ]
      | _ -> place a b ~same:[ b; a ] ~after:[ b; a; c ] ~between:[ b; c; a ] ~first:[ c; b; a ] in
  let rec merge up xs ys made =
    match xs, ys with
    | [], rest | rest, [] -> __onto made rest
    | x :: more_xs, y :: more_ys ->
      match sign up x y with
      | 0 -> merge up more_xs more_ys (x :: made)
      | -1 -> merge up more_xs ys (x :: made)
      | _ -> merge up xs more_ys (y :: made) in
  __merge_sort short merge items

let rec merge order xs ys =
  match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: more_xs, y :: more_ys ->
    if order x y <= 0 then x :: merge order more_xs ys else y :: merge order xs more_ys

let rec to_seq : 'a list -> 'a Seq.t =
  fun items () -> match items with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)

let of_seq items = rev (Seq.fold_left (fun made x -> x :: made) [] items)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list
