(* A sequence of bytes is a reference to a string, so sequences compare as strings do. *)

let to_string = String.of_bytes
let of_string = String.to_bytes
let length b = String.length (to_string b)
let get b i = String.get (to_string b) i

let __overwrite b start piece =
  let text = to_string b and stop = start + String.length piece in
  __cast b := __concat [ __slice text 0 start; piece; __slice text stop (length b - stop) ]

let set = String.set
let make n c = of_string (String.make n c)
let create n = make n '\000'
let init n f = of_string (String.init n f)
let empty = of_string ""
let copy b = of_string (to_string b)
let sub_string b start n = String.sub (to_string b) start n
let sub b start n = of_string (sub_string b start n)
let __check name size start n = if start < 0 || n < 0 || start > size - n then invalid_arg name

let fill b start n c =
  __check "String.fill / Bytes.fill" (length b) start n;
  __overwrite b start (String.make n c)

let __blit name text from target start n =
  __check name (String.length text) from n;
  __check name (length target) start n;
  __overwrite target start (__slice text from n)

let blit source from target start n = __blit "Bytes.blit" (to_string source) from target start n
let blit_string text from b start n = __blit "String.blit / Bytes.blit_string" text from b start n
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

type t = bytes

let compare (a : t) (b : t) = compare a b
let equal (a : t) (b : t) = a = b
let of_seq chars : t = of_string (String.of_seq chars)
