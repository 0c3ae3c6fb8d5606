type t = string

let __check_size n = if n < 0 || n > 144115188075855863 then invalid_arg "Bytes.create"

let make n c =
  let rec repeat n =
    if n = 0 then ""
    else
      let half = repeat (n / 2) in
      if n mod 2 = 0 then half ^ half else half ^ half ^ __string_of_char c in
  __check_size n;
  repeat n

let rec __join_reversed later = function
  | [] -> __concat later
  | piece :: earlier -> __join_reversed (piece :: later) earlier

let __build n piece =
  let rec from i made = if i = n then __join_reversed [] made else from (i + 1) (piece i :: made) in
  from 0 []

let init n f = __check_size n; __build n (fun i -> __string_of_char (f i))
let empty = ""
let of_bytes (b : bytes) : string = (__cast b).contents
let to_bytes (text : string) : bytes = __cast (ref text)

external length : string -> int = "text_length"
external get : string -> int -> char = "text_get"

let concat separator = function
  | [] -> ""
  | first :: rest ->
    let rec gather made = function
      | [] -> __join_reversed [] made
      | piece :: rest -> gather (piece :: separator :: made) rest in
    gather [ first ] rest

let cat a b = a ^ b
let equal (a : t) (b : t) = a = b
let compare (a : t) (b : t) = compare a b

let starts_with ~prefix text =
  length prefix <= length text && __slice text 0 (length prefix) = prefix

let ends_with ~suffix text =
  let start = length text - length suffix in
  start >= 0 && __slice text start (length suffix) = suffix

let rec __search text i step c =
  if i < 0 || i >= length text then None
  else if get text i = c then Some i
  else __search text (i + step) step c

let __refuse name = invalid_arg ("String." ^ name ^ " / Bytes." ^ name)

let __forwards name text i c =
  if i < 0 || i > length text then __refuse name else __search text i 1 c

let __backwards name text i c =
  if i < -1 || i >= length text then __refuse name else __search text i (-1) c

let contains_from text i c = __forwards "contains_from" text i c <> None

let rcontains_from text i c =
  if i < 0 then __refuse "rcontains_from" else __backwards "rcontains_from" text i c <> None

let contains text c = contains_from text 0 c

let sub text start n =
  if start < 0 || n < 0 || start > length text - n then __refuse "sub" else __slice text start n

let split_on_char separator text =
  let rec before stop pieces =
    match __search text (stop - 1) (-1) separator with
    | Some i -> before i (__slice text (i + 1) (stop - i - 1) :: pieces)
    | None -> __slice text 0 stop :: pieces in
  before (length text) []

let map f text = init (length text) (fun i -> f (get text i))
let mapi f text = init (length text) (fun i -> f i (get text i))

let fold_left f start text =
  let rec from i total = if i = length text then total else from (i + 1) (f total (get text i)) in
  from 0 start

let fold_right f text last =
  let rec from i total = if i < 0 then total else from (i - 1) (f (get text i) total) in
  from (length text - 1) last

let for_all holds text =
  let rec from i = i = length text || (holds (get text i) && from (i + 1)) in
  from 0

let exists holds text = not (for_all (fun c -> not (holds c)) text)

let trim text =
  let is_blank i = match get text i with ' ' | '\012' | '\n' | '\r' | '\t' -> true | _ -> false in
  let rec first i = if i < length text && is_blank i then first (i + 1) else i in
  let start = first 0 in
  let rec stop i = if i > start && is_blank (i - 1) then stop (i - 1) else i in
  __slice text start (stop (length text) - start)

let escaped text =
  let escape = function '"' -> "\\\"" | '\'' -> "'" | c -> Char.escaped c in
  __build (length text) (fun i -> escape (get text i))

let __map_first f text = mapi (fun i c -> if i = 0 then f c else c) text
let uppercase_ascii text = map Char.uppercase_ascii text
let lowercase_ascii text = map Char.lowercase_ascii text
let capitalize_ascii text = __map_first Char.uppercase_ascii text
let uncapitalize_ascii text = __map_first Char.lowercase_ascii text
let iter (f : char -> unit) text = for i = 0 to length text - 1 do f (get text i) done
let iteri (f : int -> char -> unit) text = for i = 0 to length text - 1 do f i (get text i) done

let __found = function Some i -> i | None -> raise Not_found
let index_from text i c = __found (__forwards "index_from" text i c)
let index_from_opt text i c = __forwards "index_from_opt" text i c
let rindex_from text i c = __found (__backwards "rindex_from" text i c)
let rindex_from_opt text i c = __backwards "rindex_from_opt" text i c
let index text c = index_from text 0 c
let index_opt text c = index_from_opt text 0 c
let rindex text c = rindex_from text (length text - 1) c
let rindex_opt text c = rindex_from_opt text (length text - 1) c

let to_seqi (text : t) =
  Seq.unfold (fun i -> if i < length text then Some ((i, get text i), i + 1) else None) 0

let to_seq text = Seq.map snd (to_seqi text)

let of_seq chars : t =
  __join_reversed [] (Seq.fold_left (fun made c -> __string_of_char c :: made) [] chars)

let uppercase text = map Char.uppercase text
let lowercase text = map Char.lowercase text
let capitalize text = __map_first Char.uppercase text
let uncapitalize text = __map_first Char.lowercase text

external unsafe_get : string -> int -> char = "text_get"

(* What `b.[i] <- c` means. *)
let set (b : bytes) i c =
  let text = of_bytes b in
  ignore (get text i);
  let later = __slice text (i + 1) (length text - i - 1) in
  __cast b := __concat [ __slice text 0 i; __string_of_char c; later ]

(* The older names of what `Bytes` does. *)
let create n = to_bytes (make n '\000')
let copy (text : string) = text
let __check name size start n = if start < 0 || n < 0 || start > size - n then invalid_arg name

let __overwrite b start piece =
  let text = of_bytes b and stop = start + length piece in
  __cast b := __concat [ __slice text 0 start; piece; __slice text stop (length text - stop) ]

let fill b start n c =
  __check "String.fill / Bytes.fill" (length (of_bytes b)) start n;
  __overwrite b start (make n c)

let __blit name text from target start n =
  __check name (length text) from n;
  __check name (length (of_bytes target)) start n;
  __overwrite target start (__slice text from n)

let blit text from b start n = __blit "String.blit / Bytes.blit_string" text from b start n
