type t = int

let min = 0
let max = 0x10ffff
let bom = 0xfeff
let rep = 0xfffd
let is_valid n = (min <= n && n <= 0xd7ff) || (0xe000 <= n && n <= max)

let succ u =
  if u = max then invalid_arg "U+10FFFF has no successor" else if u = 0xd7ff then 0xe000 else u + 1

let pred u =
  if u = min then invalid_arg "U+0000 has no predecessor" else if u = 0xe000 then 0xd7ff else u - 1

let of_int n =
  if is_valid n then n else invalid_arg (Printf.sprintf "%X is not an Unicode scalar value" n)

let to_int u = u
let is_char u = u < 256
let of_char = int_of_char

let to_char u =
  if is_char u then char_of_int u
  else invalid_arg (Printf.sprintf "U+%04X is not a latin1 character" u)

let equal = ( = )
let compare = compare
let hash u = u
