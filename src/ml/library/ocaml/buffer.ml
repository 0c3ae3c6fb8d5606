(* The pieces are latest first. Reading joins them into one. *)
type t = { mutable pieces : string list; mutable size : int }

let create (_ : int) = { pieces = []; size = 0 }

let contents buffer =
  match buffer.pieces with
  | [ whole ] -> whole
  | pieces ->
    let rec join later = function [] -> __concat later | x :: rest -> join (x :: later) rest in
    let whole = join [] pieces in
    buffer.pieces <- [ whole ];
    whole

let slice name text start n =
  if start < 0 || n < 0 || start > __length text - n then invalid_arg name else __slice text start n

let to_bytes buffer : bytes = __cast (ref (contents buffer))
let sub buffer start n = slice "Buffer.sub" (contents buffer) start n
let nth buffer i = __get (slice "Buffer.nth" (contents buffer) i 1) 0
let length buffer = buffer.size
let clear buffer = buffer.pieces <- []; buffer.size <- 0
let reset = clear
let output_buffer channel buffer = output_string channel (contents buffer)

let truncate buffer n =
  buffer.pieces <- [ slice "Buffer.truncate" (contents buffer) 0 n ];
  buffer.size <- n

let add_string buffer text =
  buffer.pieces <- text :: buffer.pieces;
  buffer.size <- buffer.size + __length text

let add_char buffer c = add_string buffer (__string_of_char c)
let add_bytes buffer (b : bytes) = add_string buffer !(__cast b)

let add_substring buffer text start n =
  add_string buffer (slice "Buffer.add_substring/add_subbytes" text start n)

let add_buffer buffer other = add_string buffer (contents other)
let add_seq buffer chars = Seq.iter (add_char buffer) chars
let of_seq chars = let buffer = create 0 in add_seq buffer chars; buffer

let add_subbytes buffer (b : bytes) start n = add_substring buffer !(__cast b) start n

let to_seqi buffer =
  Seq.unfold (fun i -> if i < buffer.size then Some ((i, nth buffer i), i + 1) else None) 0

let to_seq buffer = Seq.map snd (to_seqi buffer)
