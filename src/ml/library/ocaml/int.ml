type t = int

let zero = 0
let one = 1
let minus_one = -1
let neg n = 0 - n
external add : int -> int -> int = "add"
external sub : int -> int -> int = "subtract"
external mul : int -> int -> int = "multiply"
external div : int -> int -> int = "divide"
external rem : int -> int -> int = "remainder"
let succ = succ
let pred = pred
let abs = abs
let max_int = max_int
let min_int = min_int
external logand : int -> int -> int = "bit_and"
external logor : int -> int -> int = "bit_or"
external logxor : int -> int -> int = "bit_xor"
let lognot = lnot
external shift_left : int -> int -> int = "shift_left"
external shift_right : int -> int -> int = "shift_right_signed"
external shift_right_logical : int -> int -> int = "shift_right"
let equal (a : int) b = a = b
let compare (a : int) b = compare a b
let min (a : int) b = min a b
let max (a : int) b = max a b
let to_string n = string_of_int n
