(* A sequence of bytes is a reference to a string, so sequences compare as strings do. *)

let to_string = String.of_bytes
let of_string = String.to_bytes
let length b = String.length (to_string b)
let get b i = String.get (to_string b) i
let set = String.set
let make n c = of_string (String.make n c)
let create = String.create
let init n f = of_string (String.init n f)
let empty = of_string ""
let copy b = of_string (to_string b)
let sub_string b start n = String.sub (to_string b) start n
let sub b start n = of_string (sub_string b start n)
let fill = String.fill
let blit_string = String.blit
let blit source from b start n = String.__blit "Bytes.blit" (to_string source) from b start n

let extend b left right =
  let made = create (length b + left + right) in
  let from = max 0 (-left) and start = max 0 left in
  let n = min (length b - from) (length made - start) in
  if n > 0 then blit b from made start n;
  made

let concat between parts = of_string (String.concat (to_string between) (List.map to_string parts))
let cat a b = of_string (to_string a ^ to_string b)
let iter (f : char -> unit) b = for i = 0 to length b - 1 do f (get b i) done
let iteri (f : int -> char -> unit) b = for i = 0 to length b - 1 do f i (get b i) done
let map f b = init (length b) (fun i -> f (get b i))
let mapi f b = init (length b) (fun i -> f i (get b i))
let index b c = String.index (to_string b) c
let index_opt b c = String.index_opt (to_string b) c
let contains b c = String.contains (to_string b) c
let uppercase_ascii b = map Char.uppercase_ascii b
let lowercase_ascii b = map Char.lowercase_ascii b
let index_from b i c = String.index_from (to_string b) i c
let index_from_opt b i c = String.index_from_opt (to_string b) i c
let rindex b c = String.rindex (to_string b) c
let rindex_opt b c = String.rindex_opt (to_string b) c
let rindex_from b i c = String.rindex_from (to_string b) i c
let rindex_from_opt b i c = String.rindex_from_opt (to_string b) i c
let contains_from b i c = String.contains_from (to_string b) i c
let rcontains_from b i c = String.rcontains_from (to_string b) i c
let trim b = of_string (String.trim (to_string b))
let escaped b = of_string (String.escaped (to_string b))
let capitalize_ascii b = of_string (String.capitalize_ascii (to_string b))
let uncapitalize_ascii b = of_string (String.uncapitalize_ascii (to_string b))
let uppercase b = of_string (String.uppercase (to_string b))
let lowercase b = of_string (String.lowercase (to_string b))
let capitalize b = of_string (String.capitalize (to_string b))
let uncapitalize b = of_string (String.uncapitalize (to_string b))
let starts_with ~prefix b = String.starts_with ~prefix:(to_string prefix) (to_string b)
let ends_with ~suffix b = String.ends_with ~suffix:(to_string suffix) (to_string b)
let split_on_char c b = List.map of_string (String.split_on_char c (to_string b))

(* These see a change that is made on the way. *)
let __indices b = Seq.unfold (fun i -> if i < length b then Some (i, i + 1) else None) 0
let to_seq b = Seq.map (get b) (__indices b)
let to_seqi b = Seq.map (fun i -> i, get b i) (__indices b)
let fold_left f start b = Seq.fold_left f start (to_seq b)

let fold_right f b last =
  let rec from i total = if i < 0 then total else from (i - 1) (f (get b i) total) in
  from (length b - 1) last

let for_all holds b =
  let rec from i = i = length b || (holds (get b i) && from (i + 1)) in
  from 0

let exists holds b = not (for_all (fun c -> not (holds c)) b)
let get_uint8 b i = int_of_char (get b i)
let set_uint8 b i n = set b i (char_of_int (n land 255))
let unsafe_get = get
let unsafe_set = set
let unsafe_to_string = to_string
let unsafe_of_string = of_string

type t = bytes

let compare (a : t) (b : t) = compare a b
let equal (a : t) (b : t) = a = b
let of_seq chars : t = of_string (String.of_seq chars)
