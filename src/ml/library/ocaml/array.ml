type 'a t = 'a array

external length : 'a array -> int = "length"
external get : 'a array -> int -> 'a = "array_get"
external set : 'a array -> int -> 'a -> unit = "array_set"
external __make : int -> 'a -> 'a array = "new_array"

let make n x = if n < 0 || n >= 1 lsl 54 then invalid_arg "Array.make" else __make n x

let init n f =
  if n < 0 then invalid_arg "Array.init"
  else if n = 0 then [||]
  else begin
    let made = make n (f 0) in
    for i = 1 to n - 1 do set made i (f i) done;
    made
  end

let make_matrix rows columns x =
  let matrix = make rows [||] in
  for i = 0 to rows - 1 do set matrix i (make columns x) done;
  matrix

let append a b =
  let n = length a in
  init (n + length b) (fun i -> if i < n then get a i else get b (i - n))

let __check name a start n = if start < 0 || n < 0 || start > length a - n then invalid_arg name

let __fold_right f a last =
  let rec from i total = if i < 0 then total else from (i - 1) (f (get a i) total) in
  from (length a - 1) last

let __of_list = function
  | [] -> [||]
  | first :: _ as items ->
    let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest in
    let made = make (count 0 items) first in
    let rec store i = function [] -> made | x :: rest -> set made i x; store (i + 1) rest in
    store 0 items

let concat arrays =
  __of_list (__fold_right (__fold_right (fun x rest -> x :: rest)) (__of_list arrays) [])

let sub a start n = __check "Array.sub" a start n; init n (fun i -> get a (start + i))
let copy a = sub a 0 (length a)

let fill a start n x =
  __check "Array.fill" a start n;
  for i = start to start + n - 1 do set a i x done

let blit source from target start n =
  __check "Array.blit" source from n;
  __check "Array.blit" target start n;
  if from < start then for i = n - 1 downto 0 do set target (start + i) (get source (from + i)) done
  else for i = 0 to n - 1 do set target (start + i) (get source (from + i)) done

let to_list a = __fold_right (fun x rest -> x :: rest) a []
let of_list = __of_list
let iter (f : 'a -> unit) a = for i = 0 to length a - 1 do f (get a i) done
let iteri (f : int -> 'a -> unit) a = for i = 0 to length a - 1 do f i (get a i) done
let map f a = init (length a) (fun i -> f (get a i))
let mapi f a = init (length a) (fun i -> f i (get a i))

let fold_left f start a =
  let rec from i total = if i = length a then total else from (i + 1) (f total (get a i)) in
  from 0 start

let fold_left_map f start a =
  let total = ref start in
  let made = map (fun x -> let next, y = f !total x in total := next; y) a in
  !total, made

let fold_right = __fold_right
let __same_length message a b = if length a <> length b then invalid_arg message

let iter2 f a b =
  __same_length "Array.iter2: arrays must have the same length" a b;
  iteri (fun i x -> f x (get b i)) a

let map2 f a b =
  __same_length "Array.map2: arrays must have the same length" a b;
  mapi (fun i x -> f x (get b i)) a

let __some_index holds a =
  let rec from i = i < length a && (holds i || from (i + 1)) in
  from 0

let for_all holds a = not (__some_index (fun i -> not (holds (get a i))) a)
let exists holds a = __some_index (fun i -> holds (get a i)) a

let for_all2 holds a b =
  __same_length "Array.for_all2" a b;
  not (__some_index (fun i -> not (holds (get a i) (get b i))) a)

let exists2 holds a b =
  __same_length "Array.exists2" a b;
  __some_index (fun i -> holds (get a i) (get b i)) a

let mem wanted a = exists (fun x -> compare x wanted = 0) a
let memq wanted a = exists (fun x -> x == wanted) a

let rec __find_from i f a =
  if i = length a then None
  else match f (get a i) with None -> __find_from (i + 1) f a | found -> found

let find_opt holds a = __find_from 0 (fun x -> if holds x then Some x else None) a
let find_map f a = __find_from 0 f a
let split pairs = map fst pairs, map snd pairs
let combine a b = __same_length "Array.combine" a b; mapi (fun i x -> x, get b i) a

(* Heap sort on a ternary heap. It is not stable, and it leaves equal items where OCaml's does. *)
let sort order a =
  let less i j = order (get a i) (get a j) < 0 in
  let greatest_child size parent =
    let first = 3 * parent + 1 in
    let best = if first + 1 < size && less first (first + 1) then first + 1 else first in
    if first + 2 < size && less best (first + 2) then first + 2 else best in
  let rec sink size hole x =
    let child = greatest_child size hole in
    if child < size && order (get a child) x > 0 then (set a hole (get a child); sink size child x)
    else set a hole x in
  let rec hole_to_leaf size hole =
    let child = greatest_child size hole in
    if child < size then (set a hole (get a child); hole_to_leaf size child) else hole in
  let rec rise hole x =
    let parent = (hole - 1) / 3 in
    if hole > 0 && order (get a parent) x < 0 then (set a hole (get a parent); rise parent x)
    else set a hole x in
  let n = length a in
  for i = (n + 1) / 3 - 1 downto 0 do sink n i (get a i) done;
  for last = n - 1 downto 1 do
    let x = get a last in
    set a last (get a 0);
    rise (hole_to_leaf last 0) x
  done

(* Merge sort, with insertion for short runs. *)
let stable_sort order a =
  let rec insert start hole x =
    if hole > start && order (get a (hole - 1)) x > 0 then begin
      set a hole (get a (hole - 1));
      insert start (hole - 1) x
    end else set a hole x in
  let rec merge front i j stop hole =
    if i < length front then
      if j = stop || order (get front i) (get a j) <= 0 then begin
        set a hole (get front i);
        merge front (i + 1) j stop (hole + 1)
      end else begin
        set a hole (get a j);
        merge front i (j + 1) stop (hole + 1)
      end in
  let rec run start n =
    if n <= 5 then for i = start to start + n - 1 do insert start i (get a i) done
    else begin
      let half = n / 2 in
      run (start + half) (n - half);
      run start half;
      merge (sub a start half) 0 (start + half) (start + n) start
    end in
  run 0 (length a)

let fast_sort = stable_sort
let __indices a = Seq.unfold (fun i -> if i < length a then Some (i, i + 1) else None) 0
let to_seq a = Seq.map (get a) (__indices a)
let to_seqi a = Seq.map (fun i -> i, get a i) (__indices a)

let of_seq items =
  let backwards = of_list (Seq.fold_left (fun made x -> x :: made) [] items) in
  let n = length backwards in
  init n (fun i -> get backwards (n - 1 - i))

external unsafe_get : 'a array -> int -> 'a = "array_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "array_set"

let create = make
let create_matrix = make_matrix
